"""The incompressible model in a manifest."""

from typing import Any, Literal

from stokesc.grid import Grid
from stokesc.models.incompressible.parameters import Parameters, with_defaults
from stokesc.readout.manifest import ProblemRecord, Restore, Source

_PARAMETERS = ("d", "nx", "length", "viscosity", "time", "decay")


class IncompressibleRecord(ProblemRecord):
    model: Literal["incompressible"] = "incompressible"
    d: int
    nx: int | list[int]
    length: float | list[float]
    viscosity: float
    time: float | Literal["steady"]
    decay: float
    velocity: list[Source]
    force: list[Source]
    overridden: list[Literal["d", "nx", "length", "viscosity", "time", "decay"]]
    # The relaxed model's, so that a report has the same keys for both.
    eps: None = None
    pressure: None = None

    @property
    def parameters(self) -> Parameters:
        return with_defaults(self._numbers())

    @property
    def grid(self) -> Grid:
        return self.parameters.grid

    def arguments(self, restored: Restore) -> dict[str, Any]:
        return self._numbers() | {
            "model": self.model,
            "velocity": [restored("velocity", one, axis) for axis, one in enumerate(self.velocity)],
            "force": [restored("force", one, axis) for axis, one in enumerate(self.force)],
        }

    def overrides(self) -> dict[str, Any]:
        return {"model": self.model} | {name: getattr(self, name) for name in self.overridden}

    def _numbers(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _PARAMETERS}
