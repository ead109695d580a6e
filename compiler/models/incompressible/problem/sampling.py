"""This module samples fields as arrays that have one entry along each axis on which they do not
change.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.problem.fields import Field, check_finite
from stokesc.solids.medium import DrawnMedium
from stokesc.solids.shrinking import solid_shares

# A formula's solid is drawn on about 2^this points, by the number of axes that it names.
_DRAWING_BITS = {0: 0, 1: 14, 2: 20, 3: 21}


def sampled(field: Field, grid: Grid, *sides: Side, inset: float = 0.0) -> Array:
    """Sample a field at its own points or, given `sides`, at their feet on those sides, `inset`
    cells inside.
    """
    if field.values is not None:
        return squeezed(averaged(field.values, grid))
    varying = {axis for axis in range(grid.d) if _is_named(field, axis)} - {s.axis for s in sides}
    if math.prod(grid.shape[axis] for axis in varying) > MAX_POINTS:
        raise LimitError(
            f"{field.label} would need over the limit of {MAX_POINTS:,} points; lower nx"
        )
    lines = [np.arange(n if axis in varying else 1.0) for axis, n in enumerate(grid.shape)]
    for axis, end in sides:
        lines[axis] += abs(end * grid.shape[axis] - inset) - grid.offset(axis, field.stagger)
    values = replace(field, grid=grid).anywhere(np.meshgrid(*lines, indexing="ij", sparse=True))
    check_finite(values, field.label)
    return squeezed(values * (bool(sides) or not field.misses_the_grid))


def finer_by(grid: Grid, axes: Sequence[int], most_bits: int) -> Grid:
    """Return the grid with its cells halved along these `axes`, until together they have about
    2^most_bits.
    """
    spare_bits = max(most_bits - sum(grid.axis_qubits[axis] for axis in axes), 0)
    return grid.scaled(2 ** (spare_bits // max(len(axes), 1)), axes)


def along(line: Array, axis: int, d: int) -> Array:
    """Return a line of values as an array of d axes."""
    return line.reshape([-1 if other == axis else 1 for other in range(d)])


def layer(side: Side, grid: Grid) -> Array:
    """Return an array that is 1 in the cells beside a side, and 0 elsewhere."""
    cells = grid.shape[side.axis]
    return along(1.0 * (np.arange(cells) == side.end * (cells - 1)), side.axis, grid.d)


def squeezed(values: Array, noise: float = 0.0) -> Array:
    """Return the values with one entry along each axis on which they change by no more than the
    `noise`.
    """
    for axis in range(values.ndim):
        if np.ptp(values, axis=axis).max() <= noise:
            values = values.take([0], axis)
    return np.array(values)


def averaged(values: Array, grid: Grid) -> Array:
    """Average the values over each cell of a grid that is no finer than they are."""
    shape = tuple(map(min, values.shape, grid.shape))
    if any(np.mod(values.shape, shape)):
        return solid_shares(values, shape)
    for axis, cells in enumerate(shape):
        if values.shape[axis] > cells:
            parts = (*values.shape[:axis], cells, -1, *values.shape[axis + 1 :])
            values = values.reshape(parts).mean(axis=axis + 1)
    return np.asarray(values, dtype=float)


def drawn_medium(field: Field, grid: Grid) -> DrawnMedium | None:
    """Return a formula's solid on a fine grid.

    None if it has stored cells, or the grid is as fine.
    """
    named = [axis for axis in range(grid.d) if _is_named(field, axis)]
    fine = finer_by(grid, named, _DRAWING_BITS[len(named)])
    if field.rule is None or fine == grid:
        return None

    def cells_on(on: Grid) -> Array:
        return np.broadcast_to(_as_drawn(field, on), on.shape)

    picture = _as_drawn(field, fine)
    return DrawnMedium("the solid", picture, (), None, "", "negate it", (), cells_on=cells_on)


def _as_drawn(field: Field, grid: Grid) -> Array:
    """Draw a formula's solid on a grid. A point where the formula has no value is fluid."""
    lines = [np.arange(n if _is_named(field, axis) else 1.0) for axis, n in enumerate(grid.shape)]
    points = np.meshgrid(*lines, indexing="ij", sparse=True)
    return np.asarray(replace(field, grid=grid).anywhere(points) >= 0.5)


def _is_named(field: Field, axis: int) -> bool:
    return field.named_axes is None or axis in field.named_axes


def solid_cells(field: Field, grid: Grid) -> Array | None:
    """Return an array that is True in the solid cells of the grid, or None if no cell is solid."""
    values = sampled(field, grid)
    is_own_grid = grid.shape == field.grid.shape
    if is_own_grid and ((values < 0) | (values != np.round(values))).any():
        raise InputError(
            f"{field.label} takes values from {values.min():.3g} to {values.max():.3g}, but a cell "
            "is solid or not; give 0 and 1, or a condition such as x < 0.5"
        )
    if (values >= 0.5).all():
        raise InputError(f"{field.label} fills every cell, so there is no fluid; shrink the solid")
    return values >= 0.5 if (values >= 0.5).any() else None
