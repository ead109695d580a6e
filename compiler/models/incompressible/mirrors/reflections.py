"""This module holds mirror images across a side, which double an axis.

| across         | normal velocity | tangential velocity and pressure |
| an open side   | even            | odd                              |
| a slip side    | odd             | even                             |

A wall acts like an open side on a flow that runs along it and has no pressure.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array


class Reflection(NamedTuple):
    """This is a mirror that joins the box to its image across one `end` of the `axis`: 0 the lower,
    1 the upper.

    In the methods, `stagger` is the axis of a vector's component, or None for a pressure. An array
    may have a single entry along the axis if it does not change there.
    """

    axis: int
    end: int
    is_slip: bool = False

    def sign(self, stagger: int | None) -> int:
        """Return 1 if this component is even across the mirror, and −1 if it is odd."""
        return 1 if (stagger == self.axis) != self.is_slip else -1

    def unfold(self, values: Array, stagger: int | None, cells: int) -> Array:
        """Return the field on both halves, from its values on the box's `cells`.

        A normal component may start with one more value, on the lower side's face. Else that is 0.
        """
        sign = self.sign(stagger)
        if values.shape[self.axis] == 1 and (sign > 0 or not values.any()):
            return values
        own = self._first(values, cells)
        image = sign * own[::-1]
        if stagger == self.axis:
            lower = own[:1] if len(own) > cells else 0 * own[:1]
            image = np.concatenate([image[1:cells], sign * lower])
            own = own[-cells:].copy()
            # An odd field vanishes on the mirror.
            own[-1] *= sign > 0
        return self._joined(own, image)

    def unfold_cells(self, cells: Array) -> Array:
        """Return an array on the cells, joined to its image."""
        own = np.moveaxis(cells, self.axis, 0)
        return cells if len(own) == 1 else self._joined(own, own[::-1])

    def spread(self, weights: Array, stagger: int, cells: int) -> Array:
        """Return weights on both halves whose mean with a field is that of these `weights` on the
        box.
        """
        own = self._first(weights, cells)
        alone = self._joined(own, 0 * own)
        return np.asarray(alone + self.sign(stagger) * self.flipped(alone, stagger))

    def fold(self, values: Array, stagger: int | None) -> Array:
        """Return the box's half of the mean of a field and its mirror image."""
        return self.own_half(values + self.sign(stagger) * self.flipped(values, stagger)) / 2

    def fold_errors(self, errors: Array, stagger: int | None) -> Array:
        """Return the standard errors of `fold`, for independent ones.

        A face on the mirror is its own image, and so gains nothing.
        """
        folded = self.own_half(np.hypot(errors, self.flipped(errors, stagger))) / 2
        if stagger == self.axis:
            np.moveaxis(folded, self.axis, 0)[-1] *= 0 if self.is_slip else np.sqrt(2)
        return folded

    def own_half(self, values: Array) -> Array:
        """Return the half of an array that lies in the box itself."""
        if values.shape[self.axis] == 1:
            return values
        return np.split(values, 2, self.axis)[1 - self.end]

    def flipped(self, values: Array, stagger: int | None) -> Array:
        """Return the mirror image of a field, without its sign."""
        return np.roll(np.flip(values, self.axis), -int(stagger == self.axis), self.axis)

    def _first(self, values: Array, cells: int) -> Array:
        """Return the values with the mirror's axis first, and written out along it."""
        moved = np.moveaxis(values, self.axis, 0)
        return np.repeat(moved, cells, 0) if len(moved) == 1 else moved

    def _joined(self, own: Array, image: Array) -> Array:
        return np.moveaxis(np.concatenate([own, image] if self.end else [image, own]), 0, self.axis)


def doubled(grid: Grid, reflections: Iterable[Reflection], times: int = 1) -> Grid:
    """Return the grid with twice as many cells for each reflection. `times` = −1 undoes that."""
    lengths = list(grid.lengths)
    for reflection in reflections:
        grid = grid.scaled(2.0**times, [reflection.axis])
        lengths[reflection.axis] *= 2.0**times
    return replace(grid, lengths=tuple(lengths))
