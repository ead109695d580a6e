"""This module records the relaxed model in a manifest.

It lists the parameters again, so that the format is fixed.
"""

from typing import Any, Literal

from stokesc.grid import Grid
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.readout.manifest import ProblemRecord, Restore, Source
from stokesc.results.setting import Setting


class RelaxedRecord(ProblemRecord):
    """This holds the relaxed model's parameters and the sources of its fields, as a manifest stores
    them.
    """

    model: Literal["relaxed"] = "relaxed"
    d: int
    nx: int
    length: float
    viscosity: float
    eps: float
    time: float
    decay: float
    velocity: list[Source]
    force: list[Source]
    pressure: Source | None
    overridden: list[Literal["d", "nx", "length", "viscosity", "eps", "time", "decay"]]

    @property
    def parameters(self) -> RelaxedParameters:
        return RelaxedParameters(
            self.d, self.nx, self.length, self.viscosity, self.eps, self.time, self.decay
        )

    @property
    def grid(self) -> Grid:
        return self.parameters.grid

    @property
    def setting(self) -> Setting:
        return Setting(self.time, self.viscosity, has_usual_sign=False)

    def arguments(self, restored: Restore) -> dict[str, Any]:
        return vars(self.parameters) | {
            "velocity": [
                restored("velocity", source, axis) for axis, source in enumerate(self.velocity)
            ],
            "force": [restored("force", source, axis) for axis, source in enumerate(self.force)],
            "pressure": self.pressure and restored("pressure", self.pressure, None),
        }

    def overrides(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.overridden}
