"""A flow with walls or solids, as arrays that have one entry along each axis they ignore."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.boundary import Side
from stokesc.models.incompressible.measures import Measure
from stokesc.models.incompressible.parameters import IncompressibleParameters
from stokesc.problem.fields import Field, check_finite

# Values by site and by the coin's state there: None for |+⟩, or the side of an edge in a wall.
Layers: TypeAlias = dict[tuple[int, int | None], Array]
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Enclosure:
    """`vectors` has the components of "velocity", "force" and "weights", and `speeds` a wall's."""

    parameters: IncompressibleParameters
    grid: Grid
    geometry: Geometry
    vectors: Mapping[str, list[Array]]
    speeds: Mapping[Side, list[Array]]

    @property
    def cells(self) -> int:
        """Not counting flat axes."""
        return 1 << sum(self.geometry.bits)

    @property
    def spacings(self) -> list[float]:
        """Of the active axes."""
        return [self.grid.spacings[axis] for axis in self.geometry.active]

    def layers(self, source: str) -> Layers:
        """A vector lies on the faces. The "walls" lie on edges, whose curl is their push 2U/h²."""
        if source != "walls":
            parts = enumerate(self.vectors[source])
            return {(1 << axis, None): values for axis, values in parts if values.any()}
        layers: Layers = {}
        for (axis, end), speeds in self.speeds.items():
            last = np.zeros([self.grid.shape[a] if a == axis else 1 for a in range(self.grid.d)])
            last.flat[-1] = math.sqrt(2) / self.grid.spacings[axis] * (-1 if end else 1)
            for along, speed in enumerate(speeds):
                if speed.any():
                    key = (1 << axis | 1 << along, 1 - end)
                    values = self.geometry.sign(axis, 1 << along) * last * speed
                    layers[key] = layers.get(key, 0) + values
        return layers

    def weights(self, measure: Measure) -> Layers:
        """The flow does not change along a flat axis, so only their mean along it counts."""
        if measure.name == "mean":
            return {(1 << measure.components[0], None): np.ones((1,) * self.grid.d)}
        layers = self.layers("weights").items()
        flat = tuple(self.geometry.flat)
        return {key: values.mean(axis=flat, keepdims=True) for key, values in layers}

    def on_grid(self, grid: Grid, solids: Sequence[Array]) -> "Enclosure":
        """The same flow past other `solids` on another grid. Data is averaged, never refined."""
        terms: list[Wall | Solid] = [*map(Wall, grid.closed), *map(Solid, solids)]
        varying = {axis for cells in solids for axis in range(grid.d) if cells.shape[axis] > 1}
        active = varying.union(self.geometry.active)
        bits = tuple(n if axis in active else 0 for axis, n in enumerate(grid.bits))
        vectors = {
            name: [averaged(component, grid) for component in vector]
            for name, vector in self.vectors.items()
        }
        speeds = {
            side: [averaged(component, grid) for component in speed]
            for side, speed in self.speeds.items()
        }
        return Enclosure(self.parameters, grid, Geometry(bits, tuple(terms)), vectors, speeds)


def enclosure_of(
    parameters: IncompressibleParameters,
    grid: Grid,
    vectors: Mapping[str, tuple[Field, ...]],
    walls: Mapping[Side, tuple[Field, ...]],
    solid: Array | None,
) -> Enclosure:
    """`grid` may be coarser than the fields' own."""
    arrays = {name: [sampled(field, grid) for field in vector] for name, vector in vectors.items()}
    speeds = {side: _sliding(side, fields, grid) for side, fields in walls.items()}
    solids = [] if solid is None else [solid]
    terms: list[Wall | Solid] = [*map(Wall, grid.closed), *map(Solid, solids)]
    every = [
        array
        for vector in (arrays["velocity"], arrays["force"], *speeds.values())
        for array in vector
    ]
    sizes = np.broadcast_shapes(*(array.shape for array in every + solids))
    bits = (n if sizes[axis] > 1 or axis in grid.closed else 0 for axis, n in enumerate(grid.bits))
    return Enclosure(parameters, grid, Geometry(tuple(bits), tuple(terms)), arrays, speeds)


def sampled(field: Field, grid: Grid, wall: Side | None = None) -> Array:
    """At the field's points or, with a `wall`, at their feet on it."""
    if field.values is not None:
        return _squeezed(averaged(field.values, grid))
    named = range(grid.d) if field.named_axes is None else field.named_axes
    varying = [axis for axis in named if wall is None or axis != wall.axis]
    if math.prod(grid.shape[axis] for axis in varying) > MAX_POINTS:
        raise LimitError(
            f"{field.label} would need over the limit of {MAX_POINTS:,} points; lower nx"
        )
    lines = [np.arange(n if axis in varying else 1.0) for axis, n in enumerate(grid.shape)]
    if wall:
        lines[wall.axis] += wall.end * grid.shape[wall.axis] - grid.offset(wall.axis, field.stagger)
    values = replace(field, grid=grid).anywhere(np.meshgrid(*lines, indexing="ij", sparse=True))
    check_finite(values, field.label)
    return _squeezed(values * (wall is not None or not field.misses_the_grid))


def _sliding(side: Side, fields: tuple[Field, ...], grid: Grid) -> list[Array]:
    speeds = [sampled(field, grid, side) for field in fields]
    # A formula such as sin(pi*y) leaves rounding on the wall.
    inside = np.abs(
        np.nan_to_num(fields[side.axis].anywhere([np.array([0.37 * n]) for n in grid.shape]))
    )
    largest = max(float(np.abs(speed).max()) for speed in [*speeds, inside])
    if np.abs(speeds[side.axis]).max() > _ROUNDING * largest:
        raise InputError(
            f"the wall {side} has a velocity along {str(side)[0]}, but no flow can pass through a "
            f"wall; set velocity[{side.axis}] to 0, and drive a channel with a force"
        )
    speeds[side.axis] = np.zeros((1,) * grid.d)
    return speeds


def _squeezed(values: Array) -> Array:
    for axis in range(values.ndim):
        if not np.ptp(values, axis=axis).any():
            values = values.take([0], axis)
    return np.array(values)


def averaged(values: Array, grid: Grid) -> Array:
    """Over each cell of a grid that is no finer than the values."""
    for axis, cells in enumerate(grid.shape):
        if values.shape[axis] > cells:
            parts = (*values.shape[:axis], cells, -1, *values.shape[axis + 1 :])
            values = values.reshape(parts).mean(axis=axis + 1)
    return np.asarray(values, dtype=float)


def solid_cells(field: Field, grid: Grid) -> Array | None:
    """None if no cell is solid."""
    values = sampled(field, grid)
    is_own_grid = grid.bits == field.grid.bits
    if is_own_grid and ((values < 0) | (values != np.round(values))).any():
        raise InputError(
            f"{field.label} takes values from {values.min():.3g} to {values.max():.3g}, but a cell "
            "is solid or not; give 0 and 1, or a condition such as x < 0.5"
        )
    if (values >= 0.5).all():
        raise InputError(f"{field.label} fills every cell, so there is no fluid; shrink the solid")
    return values >= 0.5 if (values >= 0.5).any() else None
