"""This module converts between the user's box and the larger one, with no open side, on which its
flow is computed.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.mirrors.reflections import Reflection, doubled
from stokesc.models.incompressible.problem.sampling import along


@dataclass(frozen=True, eq=False)
class MirrorExtension:
    """This is the way from the user's box to the computed one, which each of the `reflections`
    doubles in turn.

    The computed pressure lacks the linear part level + Σ slopes[c]·x_c, which meets the means on
    the `open_sides`. The flow is given on the `inlets`, and the arrays hold it where that is an
    upper side: `upper_faces` has the velocity across each such side, by its axis.

    The computed pressure also lacks the `balanced` one, if the force's part that it balances was
    taken out. That is on the user's cells, with one entry along each axis on which it is constant.
    """

    reflections: tuple[Reflection, ...] = ()
    open_sides: tuple[Side, ...] = ()
    level: float = 0.0
    slopes: tuple[float, ...] = ()
    inlets: tuple[Side, ...] = ()
    upper_faces: Mapping[int, Array] = field(default_factory=dict)
    balanced: Array | None = None

    @property
    def copies(self) -> int:
        """Return how many times the computed box holds the user's."""
        return 1 << len(self.reflections)

    @property
    def through_axes(self) -> list[int]:
        """Return the axes that are open at both ends, and so are periodic in the computed box."""
        return [
            side.axis for side in self.open_sides if side.end and side.opposite in self.open_sides
        ]

    @property
    def has_one_way_through(self) -> bool:
        """Return whether the same flow passes each section of the box, as it does in a
        closed one.
        """
        return not self.inlets and len(self.open_sides) == 2 * len(self.through_axes) <= 2

    def own_grid(self, computed: Grid) -> Grid:
        """Return the user's grid, given the computed one."""
        closed = tuple(sorted({*computed.closed, *self.through_axes}))
        return replace(doubled(computed, self.reflections, -1), closed=closed)

    def computed_grid(self, own: Grid) -> Grid:
        """Return the computed grid, given the user's."""
        closed = tuple(axis for axis in own.closed if axis not in self.through_axes)
        return replace(doubled(own, self.reflections), closed=closed)

    def computed_cells(self, cells: Array) -> Array:
        """Return an array on the user's cells, joined to its mirror images."""
        for reflection in self.reflections:
            cells = reflection.unfold_cells(cells)
        return cells

    def computed_terms(self, own: Geometry) -> tuple[Wall | Solid, ...]:
        """Return the walls and solids of the computed box.

        An axis with one open side gets the image of its other side in that place.
        """
        mirrored = {reflection.axis for reflection in self.reflections}
        walls = [
            Wall(wall.axis, (any(wall.slip), any(wall.slip))) if wall.axis in mirrored else wall
            for wall in own.walls
            if wall.axis not in self.through_axes
        ]
        solids = (term for term in own.terms if isinstance(term, Solid))
        return (*walls, *(replace(s, cells=self.computed_cells(s.cells)) for s in solids))

    def own_cells(self, values: Array) -> Array:
        """Return the user's part of an array on the computed box."""
        for reflection in reversed(self.reflections):
            values = reflection.own_half(values)
        return values

    def fold(self, values: Array, stagger: int | None) -> Array:
        """Return a field on the user's box, as the mean over its mirror images."""
        for reflection in reversed(self.reflections):
            values = reflection.fold(values, stagger)
        return values

    def fold_errors(self, errors: Array, stagger: int | None) -> Array:
        """Return the standard errors of `fold`, given independent errors on the computed box."""
        for reflection in reversed(self.reflections):
            errors = reflection.fold_errors(errors, stagger)
        return errors

    def given_velocity(self, components: Sequence[int], fluid: Array) -> Array:
        """Return what the inlets put on the upper sides, as [component, x, y, …] on the user's
        cells.
        """
        velocity = np.zeros((len(components), *fluid.shape))
        for values, axis in zip(velocity, components, strict=True):
            if axis in self.upper_faces:
                np.moveaxis(values, axis, 0)[-1:] = np.moveaxis(self.upper_faces[axis], axis, 0)
        return np.asarray(velocity * fluid)

    def whole_pressure(self, folded: Array, fluid: Array, own: Grid) -> Array:
        """Return the `folded` pressure with its linear and its balanced part.

        A piece of fluid with no open side has zero mean.
        """
        if not self.open_sides and self.balanced is None:
            return folded
        geometry = Geometry(own.shape, (*map(Wall, own.closed), Solid(~fluid)))
        pressure = folded + (0 if self.balanced is None else self.balanced)
        has_level = np.zeros_like(fluid)
        if self.open_sides:
            pressure = pressure + self.linear_pressure(own)
        for axis, end in self.open_sides:
            has_level |= np.isin(geometry.pieces, geometry.pieces.take(-end, axis)) & fluid
        return np.where(has_level, pressure, geometry.without_means(pressure))

    def linear_pressure(self, own: Grid) -> Array:
        """Return the pressure's linear part at the cells' centres, with one entry along each axis
        on which it has no slope.
        """
        pressure = np.full((1,) * own.d, self.level)
        for axis in np.flatnonzero(self.slopes).tolist():
            centres = (np.arange(own.shape[axis]) + own.origin) * own.spacings[axis]
            pressure = pressure + self.slopes[axis] * along(centres, axis, own.d)
        return pressure
