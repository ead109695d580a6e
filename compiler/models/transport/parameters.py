"""This module holds the numbers that define the transport of a dye, and its grid."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from stokesc.errors import InputError, LimitError
from stokesc.grid import Grid
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.problem.parameters import with_defaults
from stokesc.options import STEADY
from stokesc.validation import real

KEYS = (
    "d",
    "nx",
    "cells",
    "length",
    "time",
    "diffusivity",
    "dye",
    "velocity",
    "solid",
    "boundary",
    "units",
)


@dataclass(frozen=True)
class TransportParameters:
    """This holds the box, the final `time` and the `diffusivity` κ.

    `nx` and `length` are one number if all axes agree, and `unit` is that of length.
    """

    d: int
    nx: int | tuple[int, ...]
    length: float | tuple[float, ...]
    time: float
    diffusivity: float
    unit: str | None = None

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        """Check the given `values`, and fill in a unit box with 16 cells a side."""
        for name in sorted(values.keys() - KEYS):
            raise InputError(
                f"the transport model takes no {name}, as its flow is given; leave it out"
            )
        if values.get("time", STEADY) == STEADY:
            raise InputError("the transport model needs a time; give the final one as a number")
        if missing := [name for name in ("dye", "diffusivity") if name not in values]:
            example = {"dye": '"1 + cos(2*pi*x)"', "diffusivity": "0.01, or 0 for none"}[missing[0]]
            raise InputError(
                f"the transport model needs a {missing[0]}; give one such as {example}"
            )
        box = with_defaults(values)
        if not box.grid.fills_registers:
            raise InputError("the transport model needs a power of two of cells a side; give nx")
        if box.grid.points > MAX_POINTS:
            raise LimitError(
                f"the dye has {box.grid.points:,} cells, past the limit of {MAX_POINTS:,}; lower nx"
            )
        diffusivity = real("diffusivity", values["diffusivity"], allow_zero=True)
        return cls(box.d, box.nx, box.length, box.duration, diffusivity, box.unit)

    @property
    def grid(self) -> Grid:
        """Return the grid of the incompressible model, with the dye in the place of the
        pressure.
        """
        per_axis = {"nx": self.nx, "length": self.length}
        return with_defaults({"d": self.d, "time": self.time, **per_axis}).grid
