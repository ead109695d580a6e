"""This module holds what a picture shows of a flow beside its fields: the time, the units and the
sides.
"""

from collections.abc import Mapping
from typing import NamedTuple

from stokesc.ir.polynomial import Array

# Where along a wall its speed is drawn, as shares of the box.
WALL_PLACES = (0.1, 0.3, 0.5, 0.7, 0.9)
WALL, SLIP, OPEN, INLET = "wall", "slip", "open", "inlet"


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
        return self.kind in (OPEN, INLET)


class Setting(NamedTuple):
    """This is what pictures need to know of a problem.

    `time` is None for a steady flow. The paper's pressure is minus the usual one.
    """

    time: float | None
    viscosity: float
    has_usual_sign: bool
    walls: tuple[WallView, ...] = ()
    units: Mapping[str, str] = {}

    @property
    def when(self) -> str:
        return "steady" if self.time is None else f"t = {self.time:.4g}"

    @property
    def pressure_label(self) -> str:
        sign = "usual sign" if self.has_usual_sign else "the paper's sign: minus the usual"
        unit = f" in {self.units['pressure']}" if "pressure" in self.units else ""
        return f"pressure{unit} ({sign})"


class Label(NamedTuple):
    """This is a name in a picture, at a `point` of the box."""

    text: str
    point: tuple[float, ...]
