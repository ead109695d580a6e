"""This module warns of fields that are legal but probably not what was meant.

Each warning names a fix.
"""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.problem.error_norms import size_of
from stokesc.problem.fields import Field, zero_everywhere

_PROBES = 512
# A smaller jump than this share of the field does no harm.
_JUMP = 0.01
# A divergence of this share of the gradient is no rounding, and no noise of a measurement.
_CLEAR_DIVERGENCE = 0.1


def field_warnings(fields: Sequence[Field], velocity: Sequence[Field]) -> list[str]:
    """Warn of `fields` that miss the grid or jump at the box's edge, and of a `velocity` whose axes
    seem swapped.
    """
    warnings = _swapped_axes(velocity)
    for field in fields:
        if field.rule is None:
            continue
        if field.misses_the_grid:
            warnings.append(zero_everywhere(field))
        elif (axis := _jumping_axis(field)) is not None:
            warnings.append(
                f"{field.label} is not periodic along axis {axis}, so it jumps at the edge of the "
                "box; write it with multiples of 2*pi/L, or let it fall to zero there"
            )
    return warnings


def _swapped_axes(velocity: Sequence[Field]) -> list[str]:
    """Warn if swapping the axes removes the velocity's divergence.

    Arrays from meshgrid, images and MATLAB run [y, x].
    """
    grid = velocity[0].grid
    bare = [f for f in velocity if f.assumed_order]
    if not bare or not 2 <= grid.d <= 3:
        return []
    as_given = [field.on_grid() for field in velocity]
    shares = {}
    for order in permutations(range(grid.d)):
        if tuple(grid.shape[axis] for axis in order) == grid.shape:
            pairs = zip(velocity, as_given, strict=True)
            swapped = [v.transpose(np.argsort(order)) if f in bare else v for f, v in pairs]
            shares["".join("xyz"[axis] for axis in order)] = _divergence_share(swapped, grid)
    given = shares["xyz"[: grid.d]]
    best = min(shares, key=shares.__getitem__)
    if given < _CLEAR_DIVERGENCE or shares[best] > given / 3:
        return []
    fix = "transpose the arrays, so that they run [x, y, …]"
    if all("file" in field.source for field in bare):
        fix = f'add order = "{best}" beside file = …, or order = "{"xyz"[: grid.d]}" if it is right'
    return [f"the velocity is nearly free of divergence only with its axes swapped; {fix}"]


def _divergence_share(velocity: list[Array], grid: Grid) -> float:
    """Return the divergence as a share of the whole gradient, whether the values sit on the faces
    or all at the same points.
    """
    backward = [
        [(component - np.roll(component, 1, axis)) / h for axis, h in enumerate(grid.spacings)]
        for component in velocity
    ]
    own = [row[axis] for axis, row in enumerate(backward)]
    centred = [(component + np.roll(component, -1, axis)) / 2 for axis, component in enumerate(own)]
    divergence = min(size_of(np.sum(own, axis=0)), size_of(np.sum(centred, axis=0)))
    return divergence / max(size_of(np.array(backward)), 1e-300)


def _jumping_axis(field: Field) -> int | None:
    """Return an axis along which the formula differs between the two edges of the box."""
    grid = field.grid
    shape = np.array(field.grid.shape)[:, None]
    inside = np.random.default_rng(0).integers(shape, size=(grid.d, _PROBES)).astype(float)
    size = np.abs(field.at(list(inside))).max()
    for axis, cells in enumerate(grid.shape):
        if axis in grid.closed:
            continue
        edges = []
        for edge in (0, cells):
            points = inside.copy()
            points[axis] = edge - grid.offset(axis, field.stagger)
            edges.append(field.anywhere(list(points)))
        with np.errstate(invalid="ignore"):
            if not np.abs(edges[0] - edges[1]).max() <= _JUMP * size:
                return axis
    return None
