"""Compile Stokes flow, periodic or with walls, into small, verified quantum circuits.

The names below are the public API; docs/python.md describes them. Each is imported on first use,
so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from stokesc.circuit.compilation import Compilation
    from stokesc.circuit.estimate import estimate
    from stokesc.compiling import compile
    from stokesc.errors import InputError, StokescError
    from stokesc.models.problem import Problem
    from stokesc.passes.base import Pass
    from stokesc.results.dye import Dye
    from stokesc.results.fields import Fields
    from stokesc.results.measurement import Measurement
    from stokesc.running.preview import Preview, preview
    from stokesc.running.simulate import decode
    from stokesc.running.verify import Verification, verify
    from stokesc.simulating import simulate

__all__ = [
    "Compilation",
    "Dye",
    "Fields",
    "InputError",
    "Measurement",
    "Pass",
    "Preview",
    "Problem",
    "StokescError",
    "Verification",
    "compile",
    "decode",
    "estimate",
    "preview",
    "simulate",
    "verify",
]

_HOMES = {
    "circuit.compilation": ("Compilation",),
    "compiling": ("compile",),
    "circuit.estimate": ("estimate",),
    "errors": ("InputError", "StokescError"),
    "passes.base": ("Pass",),
    "models.problem": ("Problem",),
    "results.dye": ("Dye",),
    "results.fields": ("Fields",),
    "results.measurement": ("Measurement",),
    "running.preview": ("Preview", "preview"),
    "running.simulate": ("decode",),
    "simulating": ("simulate",),
    "running.verify": ("Verification", "verify"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"stokesc.{module}"), name)
    raise AttributeError(f"module 'stokesc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
