"""This module holds the openings of a box's sides, and the bodies in it, with the numbers that
users give them.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.ir.words import counted
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.results.measurement import Place


@dataclass(frozen=True, eq=False)
class Places:
    """This holds the openings and the bodies of the user's `fluid` cells.

    All but the `closed` axes are periodic.

    Fluid may pass the `crossed` sides, and those of a periodic axis. Pieces are numbered from 1, in
    the order of their first cells, with x slowest. Users count them from 0.
    """

    fluid: Array
    closed: tuple[int, ...]
    crossed: tuple[Side, ...]

    @cached_property
    def bodies(self) -> Array:
        """Return the number of each solid cell's body, and 0 in the fluid."""
        return self._pieces(~self.fluid)

    @cached_property
    def openings(self) -> dict[Side, Array]:
        """Return the number of each opening, in the layer of cells beside each side that
        has one.
        """
        periodic = [axis for axis in range(self.fluid.ndim) if axis not in self.closed]
        found = {}
        for side in sorted({*self.crossed, *(Side(a, end) for a in periodic for end in (0, 1))}):
            is_open = self.fluid.take([-side.end], side.axis)
            if side.axis in periodic:
                is_open = is_open & self.fluid.take([side.end - 1], side.axis)
            if is_open.any():
                found[side] = self._pieces(is_open)
        return found

    def _pieces(self, cells: Array) -> Array:
        return Geometry(cells.shape, (*map(Wall, self.closed), Solid(~cells))).pieces

    def opening(self, side: Side, number: int | None) -> Array:
        """Return the cells of one opening in the side's layer, or of all.

        A coarser grid may have fewer openings.
        """
        numbers = self.openings[side]
        return np.asarray(
            numbers > 0 if number is None else numbers == min(number + 1, numbers.max())
        )

    def side_named(self, name: str, opening: int | None) -> Side:
        """Return the side of this name.

        If it or its `opening` does not exist, refuse it and list those that do.
        """
        counts = {str(side): int(numbers.max()) for side, numbers in self.openings.items()}
        if name not in counts or not 0 <= (opening or 0) < counts[name]:
            listed = [f"{side} (opening {_numbered(count)})" for side, count in counts.items()]
            missing = f"{name} has no opening {opening}"
            if name not in counts:
                missing = f"no fluid passes a side {shown(name)}"
            fix = f"choose from {', '.join(listed)}" if listed else "open one in [boundary]"
            raise InputError(f"{missing}; {fix}")
        return Side.named(name)

    def check(self, place: Place) -> None:
        """Refuse a place that this flow lacks, as a stored circuit may be held against another
        problem.
        """
        if place.side is None:
            self.check_body(place.body)
        else:
            self.side_named(place.side, place.opening)

    def check_body(self, number: int | None) -> None:
        """Refuse the number of a body that does not exist."""
        if not (count := int(self.bodies.max())):
            raise InputError("this flow has no solid for a force to act on; add one")
        if not 0 <= (number or 0) < count:
            raise InputError(
                f"there is no body {number}, as the solid has {counted(count, 'piece')}; choose "
                f"--body {_numbered(count)}, or drop it for all"
            )


def _numbered(count: int) -> str:
    return {1: "0", 2: "0 or 1"}.get(count, f"0 to {count - 1}")
