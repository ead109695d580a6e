"""This module finds whether the fluid has a connected path through the box."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry


@dataclass(frozen=True, eq=False)
class Pores:
    """This holds the connected regions of the pixels or cells of `fluid`, which join across their
    faces.

    The `closed` axes end in walls.
    """

    fluid: Array
    closed: Sequence[int]

    @cached_property
    def _ends(self) -> list[tuple[Array, Array]]:
        """Return, for each axis, the number of the pore at each place of the first and the last
        layer.

        The solid has the number 0, and pores do not join across the box's sides.
        """
        from scipy.ndimage import label

        pores, _ = label(self.fluid)
        return [(pores.take(0, axis), pores.take(-1, axis)) for axis in range(pores.ndim)]

    def cross(self, axis: int) -> bool:
        """Return whether a way leads from one end of an axis to the other.

        It may pass periodic sides.
        """
        first, last = (set(np.unique(end).tolist()) - {0} for end in self._ends[axis])
        links = self._links(axis, (*self.closed, axis))
        waiting = list(first)
        while waiting:
            met = {other for other, _ in links.get(waiting.pop(), [])} - first
            first |= met
            waiting += met
        return bool(first & last)

    def run_round(self, axis: int) -> bool:
        """Return whether a way leads from a pore to its own copy in a later box along a periodic
        axis.

        Each pore is given the box in which a walk across the sides first meets it. A second
        meeting in another box closes such a way.
        """
        links = self._links(axis, self.closed)
        boxes: dict[int, int] = {}
        for start in links:
            waiting = [] if start in boxes else [(start, 0)]
            while waiting:
                pore, box = waiting.pop()
                if pore not in boxes:
                    boxes[pore] = box
                    waiting += [(other, box + step) for other, step in links[pore]]
                elif boxes[pore] != box:
                    return True
        return False

    def _links(self, along: int, closed: Sequence[int]) -> dict[int, list[tuple[int, int]]]:
        """Return, for each pore, the pores that it meets across a side, and how many boxes `along`
        the axis they lie.
        """
        links: dict[int, list[tuple[int, int]]] = {}
        for axis, (first, last) in enumerate(self._ends):
            if axis in closed:
                continue
            pairs = np.stack([np.ravel(last), np.ravel(first)], axis=1)
            for before, after in np.unique(pairs[pairs.all(axis=1)], axis=0).tolist():
                links.setdefault(before, []).append((after, int(axis == along)))
                links.setdefault(after, []).append((before, -int(axis == along)))
        return links


def has_open_way(geometry: Geometry, axis: int) -> bool:
    """Return whether a mean flow along the axis is possible at all."""
    if axis in geometry.closed or not geometry.solids:
        return axis not in geometry.closed
    # A solid has one entry along an axis on which it does not change, however long that is.
    fluid = ~np.any(np.broadcast_arrays(*geometry.solids), axis=0)
    fluid = fluid.reshape((1,) * (geometry.d - fluid.ndim) + fluid.shape)
    return Pores(fluid, geometry.closed).run_round(axis)
