"""This module holds what a picture shows of a flow beside its fields: the time, the units and the
sides.
"""

from collections.abc import Mapping
from typing import NamedTuple

from stokesc.ir.polynomial import Array

# Where along a wall its speed is drawn, as shares of the box.
WALL_PLACES = (0.1, 0.3, 0.5, 0.7, 0.9)
WALL, SLIP, OPEN, PUMPED, INLET = "wall", "slip", "open", "pump", "inlet"


class WallView(NamedTuple):
    """This is one side of the box, at the `end` 0 or 1 of an axis.

    `speeds` is [component, place], and NaN where a function gives it. An INLET is any side whose
    given velocity crosses it, inwards or outwards.
    """

    axis: int
    end: int
    speeds: Array
    kind: str = WALL

    @property
    def is_crossed(self) -> bool:
        return self.kind in (OPEN, PUMPED, INLET)

    @property
    def sets_pressure(self) -> bool:
        return self.kind in (OPEN, PUMPED)


class Setting(NamedTuple):
    """This is what pictures need to know of a problem.

    `time` is None for a steady flow. The paper's pressure is minus the usual one. `plane` has the
    axis and the coordinate of a slice that the user chose.
    """

    time: float | None
    viscosity: float
    has_usual_sign: bool
    walls: tuple[WallView, ...] = ()
    units: Mapping[str, str] = {}
    length_unit: str | None = None
    plane: tuple[int, float] | None = None

    @property
    def when(self) -> str:
        seconds = " s" if self.units.get("velocity") == "m/s" else ""
        return "steady" if self.time is None else f"t = {self.time:.4g}{seconds}"

    @property
    def pressure_label(self) -> str:
        name = self.labelled("pressure", "pressure")
        return name if self.has_usual_sign else f"{name}\n(the paper's sign: minus the usual)"

    def labelled(self, name: str, kind: str) -> str:
        """Return a `name` with the unit of its `kind` of result, if that is known."""
        return f"{name} ({self.units[kind]})" if kind in self.units else name


class Label(NamedTuple):
    """This is a name in a picture, at a `point` of the box."""

    text: str
    point: tuple[float, ...]
