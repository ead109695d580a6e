"""This module leads from a flow's fields and sides to its domain, in which a mirror image closes
each open side.

Across an open side the normal velocity is even, and the tangential one is odd. So is the pressure,
once its given value there has been turned into a force.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid
from stokesc.models.incompressible.boundaries.conditions import Boundary, Side, walls_on
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.problem.domain import ComputationalDomain, flat_but
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.problem.sampling import along, sampled, squeezed
from stokesc.options import SHARP
from stokesc.problem.fields import Field

_ROUNDING = 1e-12


def domain_of(
    parameters: IncompressibleParameters,
    grid: Grid,
    vectors: Mapping[str, tuple[Field, ...]],
    boundary: Boundary,
    solid: Array | None,
) -> ComputationalDomain:
    """Sample a flow's data on a `grid`, which may be coarser than the data's own, and mirror its
    open sides away.

    `vectors` has the fields "velocity", "force" and "weights". `solid` is True in the solid cells.
    """
    box = _OwnBox(grid, boundary, parameters.density)
    extension = box.extension
    data = {name: box.vector(vectors[name]) for name in ("velocity", "force")}
    if parameters.decay:
        data["pressure"] = box.push()
    else:
        data["force"] = list(map(np.add, data["force"], box.push()))
    data = {name: box.unfolded(vector) for name, vector in data.items()}
    speeds = box.unfolded_speeds()
    solids = [] if solid is None else [Solid(solid, parameters.corners == SHARP)]
    terms = extension.computed_terms(
        Geometry(grid.shape, (*walls_on(grid, boundary.slip), *solids))
    )
    shapes = [part.shape for vector in (*data.values(), *speeds.values()) for part in vector]
    sizes = np.broadcast_shapes(*shapes, *(extension.computed_cells(s.cells).shape for s in solids))
    active = {axis for axis, size in enumerate(sizes) if size > 1}
    active = active.union(extension.computed_grid(grid).closed) or set(grid.closed) or {0}
    # An axis on which nothing changes is its own mirror image.
    extension = replace(
        extension, reflections=tuple(r for r in extension.reflections if r.axis in active)
    )
    computed = extension.computed_grid(grid)
    weights = [sampled(field, grid) for field in vectors["weights"]]
    force = [sampled(field, grid) for field in vectors["force"]]
    geometry = flat_but(active, computed, terms)
    return ComputationalDomain(
        parameters, computed, geometry, data, speeds, weights, force, box.pressures, extension
    )


def inlets_of(boundary: Boundary, grid: Grid) -> tuple[Side, ...]:
    """Return the sides whose given velocity crosses them."""
    return _OwnBox(grid, boundary, 1.0).extension.inlets


@dataclass(frozen=True)
class _OwnBox:
    """This is the user's box, while its data is sampled and mirrored.

    Along an axis with an open side, a normal component starts with the lower side's face.
    """

    grid: Grid
    boundary: Boundary
    density: float

    @cached_property
    def _reflections(self) -> tuple[Reflection, ...]:
        """Return a mirror for each axis with an open side.

        If both are open, it stands at the upper one.
        """
        ends = dict(sorted(self.boundary.pressures))
        return tuple(Reflection(axis, end) for axis, end in ends.items())

    @cached_property
    def pressures(self) -> dict[Side, Array]:
        fields = self.boundary.pressures.items()
        return {side: sampled(field, self.grid, side) / self.density for side, field in fields}

    @cached_property
    def _speeds(self) -> dict[Side, list[Array]]:
        found = {}
        for side, fields in self.boundary.velocities.items():
            speeds = self.vector(fields, side)
            # A formula such as sin(pi*y) leaves rounding on the wall.
            across = fields[side.axis]
            point = [np.array([0.37 * n]) for n in self.grid.shape]
            inside = across.anywhere(point) if across.rule else np.zeros(1)
            largest = max(np.abs(np.nan_to_num(speed)).max() for speed in [*speeds, inside])
            if np.abs(speeds[side.axis]).max() <= _ROUNDING * largest:
                speeds[side.axis] = np.zeros((1,) * self.grid.d)
            found[side] = speeds
        return found

    @cached_property
    def extension(self) -> MirrorExtension:
        """Return the mirror extension.

        Its linear pressure falls along the axis with the largest drop.
        """
        means = {side: float(values.mean()) for side, values in self.pressures.items()}
        drops = {
            s: means[s] - means[s.opposite] for s in means if not s.end and s.opposite in means
        }
        level = next(iter(means.values()), 0.0)
        slopes = [0.0] * self.grid.d
        if drops:
            lower = max(drops, key=lambda side: abs(drops[side]))
            level = means[lower]
            slopes[lower.axis] = -drops[lower] / self.grid.lengths[lower.axis]
        across = {side: speeds[side.axis] for side, speeds in self._speeds.items()}
        inlets = tuple(side for side in across if across[side].any())
        upper_faces = {side.axis: across[side] for side in inlets if side.end}
        return MirrorExtension(
            self._reflections, tuple(means), level, tuple(slopes), inlets, upper_faces
        )

    def vector(self, fields: tuple[Field, ...], *sides: Side) -> list[Array]:
        """Sample a vector in the box, or on one of its `sides`.

        Stored values go on to a lower open face.
        """
        vector = [sampled(field, self.grid, *sides) for field in fields]
        for axis in {reflection.axis for reflection in self._reflections}:
            if vector[axis].shape[axis] > 1:
                lower = vector[axis].take([0], axis)
                if fields[axis].rule and Side(axis, 0) in self.pressures:
                    lower = sampled(fields[axis], self.grid, *sides, Side(axis, 0))
                vector[axis] = _with_lower_face(vector[axis], lower, axis)
        return vector

    def push(self) -> list[Array]:
        """Return the force that stands for the open sides' pressures p₀, given the linear pressure
        q.

        It is −∇q, and ±2(p₀ − q)/h on the sides' own faces, which the ghost value 2p₀ − p gives.
        """
        grid = self.grid
        slopes = self.extension.slopes
        force = [np.full((1,) * grid.d, -slope) for slope in slopes]
        for (axis, end), pressure in self.pressures.items():
            linear = pressure.mean() if slopes[axis] else self.extension.linear_pressure(grid)
            if (rest := pressure - linear).any():
                faces = along(
                    np.arange(grid.shape[axis] + 1) == end * grid.shape[axis], axis, grid.d
                )
                force[axis] = force[axis] + (1 - 2 * end) * 2 * rest * faces / grid.spacings[axis]
        return force

    def unfolded(self, vector: list[Array], side: Side | None = None) -> list[Array]:
        for reflection in self._reflections:
            if side is None or side.axis != reflection.axis:
                cells = self.grid.shape[reflection.axis]
                vector = [reflection.unfold(part, c, cells) for c, part in enumerate(vector)]
        return [squeezed(part) for part in vector]

    def unfolded_speeds(self) -> dict[Side, list[Array]]:
        """Return each side's velocity on the computed box.

        A side's image takes the place of the open side opposite it.
        """
        found = {side: self.unfolded(speeds, side) for side, speeds in self._speeds.items()}
        for reflection in self._reflections:
            if speeds := found.get(Side(reflection.axis, 1 - reflection.end)):
                image = [reflection.sign(c) * part for c, part in enumerate(speeds)]
                found[Side(reflection.axis, reflection.end)] = image
        return found


def _with_lower_face(values: Array, lower: Array, axis: int) -> Array:
    shape = np.broadcast_shapes(values.shape, lower.shape)
    first = np.broadcast_to(lower, (*shape[:axis], 1, *shape[axis + 1 :]))
    return np.concatenate([first, np.broadcast_to(values, shape)], axis)
