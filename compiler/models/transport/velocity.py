"""This module puts a given velocity on the faces, where it must have no divergence and cross no
wall.
"""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import Grid, axis_names
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.problem.sampling import sampled, squeezed
from stokesc.problem.fields import Field, check_finite
from stokesc.problem.given_fields import Inputs

# As shares of the largest velocity: what is only rounding, what is removed without a word, and what
# is the most that is removed at all.
_ROUNDING, _UNSAID, _MOST_REMOVED = 1e-12, 1e-5, 1e-3
_GAUSS_POINTS = 6


def face_velocities(fields: Sequence[Field], geometry: Geometry, inputs: Inputs) -> list[Array]:
    """Return each component on the cells' upper faces, with no divergence on the grid.

    A formula is taken at the faces' centres if that gives none. Otherwise its mean over each face
    is taken, which by Gauss's theorem gives none if the formula has none.

    Raises:
        InputError: The flow has a divergence, or crosses a wall or a solid.
    """
    grid = fields[0].grid
    faces = [sampled(field, grid) for field in fields]
    if _largest_divergence(faces, grid)[0] > _ROUNDING and any(field.rule for field in fields):
        faces = [
            own if field.rule is None else _face_means(field)
            for field, own in zip(fields, faces, strict=True)
        ]
        inputs.notes.append("velocity as the mean of its formula over each face")
    faces = _closed(faces, fields, geometry)
    share, size, cell = _largest_divergence(faces, grid)
    if share > _MOST_REMOVED:
        raise InputError(
            f"the velocity has a divergence of {size:.3g} in the cell at {_place(cell, grid)}; "
            "give "
            "one with div u = 0 that fits the sides, or take a solved flow as "
            '{ flow = "NAME.toml" }'
        )
    if share > _UNSAID:
        inputs.notes.append(
            f"velocity without a divergence of up to {abs(size):.2g}, which was removed"
        )
    return _projected(faces, geometry, grid) if share > _ROUNDING else faces


def _face_means(field: Field) -> Array:
    grid = field.grid
    named = range(grid.d) if field.named_axes is None else field.named_axes
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    rules = [
        zip(nodes / 2, weights / 2, strict=True)
        if axis in named and axis != field.stagger
        else [(0, 1)]
        for axis in range(grid.d)
    ]
    cells = np.ix_(*(np.arange(n if axis in named else 1) for axis, n in enumerate(grid.shape)))
    total = np.zeros(1)
    for rule in product(*rules):
        points = [own + node for own, (node, _) in zip(cells, rule, strict=True)]
        total = total + math.prod(weight for _, weight in rule) * field.anywhere(points)
    check_finite(total, field.label)
    return squeezed(total, _ROUNDING * np.abs(total).max())


def _largest_divergence(faces: Sequence[Array], grid: Grid) -> tuple[float, float, tuple[int, ...]]:
    """Return the largest divergence as a share of the largest u/h, as it is, and its cell."""
    divergence = _divergence(faces, grid)
    cell = np.unravel_index(np.abs(divergence).argmax(), divergence.shape)
    scale = max(np.abs(u).max() / h for u, h in zip(faces, grid.spacings, strict=True))
    return abs(divergence[cell]) / (scale or 1), float(divergence[cell]), tuple(map(int, cell))


def _divergence(faces: Sequence[Array], grid: Grid) -> Array:
    parts = ((u - np.roll(u, 1, axis)) / grid.spacings[axis] for axis, u in enumerate(faces))
    return np.asarray(sum(parts))


def _closed(faces: Sequence[Array], fields: Sequence[Field], geometry: Geometry) -> list[Array]:
    """Return the velocity with exactly 0 on the walls and solids, or refuse one that
    crosses them.
    """
    if not geometry.terms:
        return list(faces)
    grid = fields[0].grid
    fastest = max(np.abs(u).max() for u in faces)
    for axis, (u, is_open) in enumerate(zip(faces, geometry.open_faces, strict=True)):
        crossing = u * ~is_open
        cell = np.unravel_index(np.abs(crossing).argmax(), crossing.shape)
        if abs(crossing[cell]) > _MOST_REMOVED * fastest:
            raise InputError(
                f"the velocity crosses a wall or a solid at {_place(cell, grid, axis)}, where it "
                f"is {crossing[cell]:.3g} along {'xyz'[axis]}; make it 0 there, or take a solved "
                "flow "
                'as { flow = "NAME.toml" }'
            )
    return [squeezed(u * is_open) for u, is_open in zip(faces, geometry.open_faces, strict=True)]


def _place(cell: Sequence[int | np.integer], grid: Grid, stagger: int | None = None) -> str:
    points = ((i + grid.offset(axis, stagger)) * grid.spacings[axis] for axis, i in enumerate(cell))
    return ", ".join(
        f"{name} = {x:.4g}" for name, x in zip(axis_names(grid.d), points, strict=True)
    )


def _projected(faces: Sequence[Array], geometry: Geometry, grid: Grid) -> list[Array]:
    """Return the velocity without the gradient that gives its small divergence."""
    from stokesc.ir.walk.differences import Differences, Layers
    from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
    from stokesc.models.incompressible.sparse_solves import EXACT_POISSON, Projection

    differences = Differences(geometry, grid.spacings)
    layers: Layers = {(1 << axis, None): u for axis, u in enumerate(faces)}
    given = differences.gathered(layers, differences.faces)
    free = Projection(SymmetricSubspace(differences, ()), 1e3 * EXACT_POISSON).free_part(given)
    return [squeezed(u, _ROUNDING * np.abs(free).max()) for u in differences.as_vector(free)]
