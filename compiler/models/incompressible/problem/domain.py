"""This module holds a flow with walls or solids, as arrays that have one entry along each axis they
ignore.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences, Layers
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.ir.walk.operator import Operator
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.boundaries.places import Places
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters
from stokesc.models.incompressible.problem.sampling import averaged, layer, squeezed
from stokesc.options import SHARP


@dataclass(frozen=True, eq=False)
class ComputationalDomain:
    """This is the computed box, which the `extension` relates to the user's.

    It has no open side.

    `vectors` has the components of "velocity" and "force", and of the open sides' push "pressure"
    if that cannot join the force because the force fades. `speeds` has the velocity of each wall
    and inlet. Only `own_weights`, `own_force` and the open sides' `own_pressures`, over the
    density, lie on the user's box. To match the inflow, the given outflow
    was changed by up to the share `outflow_change`.
    """

    parameters: IncompressibleParameters
    grid: Grid
    geometry: Geometry
    vectors: Mapping[str, list[Array]]
    speeds: Mapping[Side, list[Array]]
    own_weights: list[Array]
    own_force: list[Array]
    own_pressures: Mapping[Side, Array]
    extension: MirrorExtension
    outflow_change: float = 0.0

    @property
    def cells(self) -> int:
        """Return the number of cells, without the axes along which nothing changes."""
        return math.prod(self.geometry.shape)

    @property
    def own_grid(self) -> Grid:
        """Return the grid of the user's box."""
        return self.extension.own_grid(self.grid)

    @property
    def cell_volume(self) -> float:
        """Return the volume of one cell, which spans the box along a flat axis."""
        return self.parameters.volume * self.extension.copies / self.cells

    @cached_property
    def own_fluid(self) -> Array:
        """Return an array on the user's box that is True in the fluid cells."""
        return self.extension.own_cells(self.geometry.fluid)

    @cached_property
    def places(self) -> Places:
        crossed = (*self.extension.open_sides, *self.extension.inlets)
        return Places(self.own_fluid, self.own_grid.closed, crossed)

    @cached_property
    def known_pressure(self) -> Array:
        """Return what the computed pressure lacks, on the cells of `own_fluid`."""
        grid = replace(self.own_grid, shape=self.own_fluid.shape)
        return self.extension.whole_pressure(np.zeros(grid.shape), self.own_fluid, grid)

    @cached_property
    def differences(self) -> Differences:
        return Differences(self.geometry, self.grid.spacings)

    @property
    def momentum(self) -> MomentumOperator:
        """Return the operator −aΔ + σ on this domain."""
        parameters = self.parameters
        return MomentumOperator(self.differences, parameters.viscosity, parameters.resistance)

    def operator(self, mass: float) -> Operator:
        """Return the steady flow's operator K with this mass."""
        return Operator.steady(self.momentum, mass)

    def layers(self, source: str) -> Layers:
        """Return the data of a `source` by place.

        A vector lies on the faces, the "walls" on edges, and the "inlets" on cells.
        """
        if source == "walls":
            return self._on_edges()
        if source == "inlets":
            parts_by_side = [self.divergence(side) for side in self.inlets]
            return {(0, None): reduce(np.add, parts_by_side)} if parts_by_side else {}
        parts = enumerate(self.vectors.get(source, []))
        return {(1 << axis, None): values for axis, values in parts if values.any()}

    @property
    def inlets(self) -> list[Side]:
        return [side for side, speeds in self.speeds.items() if speeds[side.axis].any()]

    def divergence(self, side: Side) -> Array:
        """Return g = ±U/h: what the given velocity U across a side adds to the fluid cells beside
        it.
        """
        return np.asarray(layer(side, self.grid) * self._outflow(side) * self._fluid_beside(side))

    def _outflow(self, side: Side) -> Array:
        outward = (2 * side.end - 1) * self.speeds[side][side.axis]
        return np.asarray(outward / self.grid.spacings[side.axis])

    def _fluid_beside(self, side: Side) -> Array:
        """Return the fluid cells beside a side, from the solids' own arrays, as the whole grid may
        be too large to hold.
        """
        fluid = np.ones((1,) * self.grid.d, dtype=bool)
        for cells in self.geometry.solids:
            fluid = fluid & ~cells.take([-side.end], side.axis)
        return fluid

    def _on_edges(self) -> Layers:
        """Return the values on the edges whose curl is the walls' push 2V/h², for their tangential
        speed V.

        An inlet's g adds ∇g to the viscous term. Along the side that is no part of Δu, so V is
        lowered by (h²/2)·∂g to take it out again.
        """
        layers: Layers = {}
        for side, speeds in self.speeds.items():
            axis, end = side
            h = self.grid.spacings[axis]
            for tangent in sorted(set(range(self.grid.d)) - {axis}):
                speed = speeds[tangent]
                if side in self.inlets:
                    speed = speed - h**2 / 2 * self._inflow_slope(side, tangent)
                if speed.any():
                    key = (1 << axis | 1 << tangent, 1 - end)
                    last = layer(Side(axis, 1), self.grid) * (math.sqrt(2) / h * (1 - 2 * end))
                    values = self.geometry.sign(axis, 1 << tangent) * last * speed
                    layers[key] = layers.get(key, 0) + values
        return layers

    def _inflow_slope(self, side: Side, tangent: int) -> Array:
        """Return ∂g along the `tangent`, on the open faces beside the side."""
        outflow = self._outflow(side)
        fluid = self._fluid_beside(side)
        slope = (np.roll(outflow, -1, tangent) - outflow) / self.grid.spacings[tangent]
        if tangent in self.geometry.closed:
            np.moveaxis(slope, tangent, 0)[-1] = 0
        return squeezed(slope * (fluid & np.roll(fluid, -1, tangent)))

    def weights(self, measure: MeasuredQuantity) -> Layers:
        """Return a mean's weights on the user's box.

        Along a flat axis the flow is constant, so only their mean counts.
        """
        if measure.name == "mean":
            return {(1 << measure.components[0], None): np.ones((1,) * self.grid.d)}
        flat = tuple(self.geometry.flat)
        parts = enumerate(self.own_weights)
        return {(1 << a, None): w.mean(axis=flat, keepdims=True) for a, w in parts if w.any()}

    def on_grid(self, grid: Grid, solids: Sequence[Array]) -> "ComputationalDomain":
        """Return the same flow past other `solids` on another grid.

        Data is averaged, never refined.
        """
        varying = {axis for cells in solids for axis in range(grid.d) if cells.shape[axis] > 1}
        active = varying.union(self.geometry.active)
        own = self.extension.own_grid(grid)
        upper_faces = {a: averaged(faces, own) for a, faces in self.extension.upper_faces.items()}
        balanced = (
            None if self.extension.balanced is None else averaged(self.extension.balanced, own)
        )
        return ComputationalDomain(
            parameters=self.parameters,
            grid=grid,
            geometry=flat_but(
                active,
                grid,
                (
                    *self.geometry.walls,
                    *(Solid(cells, self.parameters.corners == SHARP) for cells in solids),
                ),
            ),
            vectors={name: _averaged(vector, grid) for name, vector in self.vectors.items()},
            speeds={side: _averaged(speed, grid) for side, speed in self.speeds.items()},
            own_weights=_averaged(self.own_weights, own),
            own_force=_averaged(self.own_force, own),
            own_pressures={side: averaged(p, own) for side, p in self.own_pressures.items()},
            extension=replace(self.extension, upper_faces=upper_faces, balanced=balanced),
        )


def flat_but(active: Collection[int], grid: Grid, terms: Iterable[Wall | Solid]) -> Geometry:
    """Return the geometry on a `grid` on which the flow changes only along the `active` axes."""
    shape = (cells if axis in active else 1 for axis, cells in enumerate(grid.shape))
    return Geometry(tuple(shape), tuple(terms))


def _averaged(vector: list[Array], grid: Grid) -> list[Array]:
    return [averaged(component, grid) for component in vector]
