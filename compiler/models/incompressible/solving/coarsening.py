"""This module holds a coarser grid for a flow that is too large to solve, which keeps what is
connected.
"""

import math
from typing import NamedTuple

import numpy as np

from stokesc import limits
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import averaged
from stokesc.models.incompressible.solving.conduction import Conduction
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.solids.connectivity import has_open_way
from stokesc.solids.shrinking import misplaced_share

# A piece of fluid with this share of all fluid is a chamber, and a smaller one a mere pocket.
_CHAMBER_SHARE = 0.05
_MOST_THRESHOLDS = 32
# A coarse grid may put this share of the pores' volume in the wrong phase.
_MISPLACED = 0.1


class _Connections(NamedTuple):
    """This holds the axes along which a way is open, and the number of separate chambers."""

    ways: frozenset[int]
    chambers: int

    @classmethod
    def of(cls, geometry: Geometry) -> "_Connections":
        ways = frozenset(axis for axis in geometry.active if has_open_way(geometry, axis))
        volumes = np.bincount(geometry.pieces[geometry.fluid], minlength=1)
        return cls(ways, int((volumes > _CHAMBER_SHARE * volumes.sum()).sum()))

    def keep(self, fine: "_Connections") -> bool:
        """Return whether these connections keep all those of the `fine` grid."""
        return self.ways >= fine.ways and 0 < self.chambers <= max(fine.chambers, 1)


def most_solved_cells(domain: ComputationalDomain) -> int:
    """Return the most cells on which a polynomial is planned.

    A flow in time gets fewer, as it takes many more products.
    """
    most = limits.MAX_SOLVED_CELLS[len(domain.geometry.active)]
    return most if domain.parameters.is_steady else most // 4


def is_solvable(domain: ComputationalDomain) -> bool:
    """Return whether the domain is small enough for the single solve that `preview` and `verify`
    make.
    """
    axes = len(domain.geometry.active)
    most = limits.MAX_REFERENCE_CELLS[axes]
    if not domain.parameters.is_steady:
        return domain.cells <= most // 4
    if domain.cells <= most * domain.extension.copies:
        return True
    is_held = axes == 3 and domain.cells <= 2 * limits.MAX_POINTS
    return is_held and int(domain.geometry.fluid.sum()) <= limits.MAX_VOLUME_FLUID


def solved_once(domain: ComputationalDomain, accuracy: float) -> Solution:
    """Return a solution that is exact to rounding if that is quick, and else to the `accuracy`."""
    is_large = len(domain.geometry.active) == 3 and domain.cells > limits.MAX_SOLVED_CELLS[3]
    is_rough = is_large and domain.parameters.is_steady
    kind = Solution if domain.parameters.is_viscous else Conduction
    return kind(domain, is_planned_on=False, accuracy=accuracy * is_rough)


def coarse_for_planning(domain: ComputationalDomain) -> ComputationalDomain:
    """Return the coarsest grid that resolves the passages, or else the finest that can
    be solved.
    """
    axes = len(domain.geometry.active)
    most = most_solved_cells(domain)
    cells = most * limits.COARSE_CELLS[axes] // limits.MAX_SOLVED_CELLS[axes]
    while cells < most and not resolves(coarsened(domain, cells), domain):
        cells <<= axes
    return coarsened(domain, min(cells, most))


def changes_pores(coarse: ComputationalDomain, fine: ComputationalDomain) -> bool:
    """Return whether the coarse grid's solid is so unlike the fine one's that its flow
    is another.
    """
    if coarse is fine or not fine.geometry.solids:
        return False
    shares = averaged(~fine.geometry.fluid, coarse.grid)
    return misplaced_share(shares, ~coarse.geometry.fluid) > _MISPLACED or not resolves(
        coarse, fine
    )


def resolves(coarse: ComputationalDomain, fine: ComputationalDomain) -> bool:
    """Return whether the coarse grid has the very solid of the fine one, or its connections with
    room.

    There is room if the fluid stays connected where it is at least two coarse cells wide.
    """
    from scipy.ndimage import maximum_filter

    if not fine.geometry.solids:
        return True
    solid = ~fine.geometry.fluid
    if (averaged(solid, coarse.grid) == ~coarse.geometry.fluid).all():
        return True
    widths = 2 * np.array(fine.geometry.shape) // coarse.geometry.shape
    thickened = fine.on_grid(fine.grid, [maximum_filter(solid, widths, mode="wrap")])
    connections = _Connections.of(fine.geometry)
    is_alike = _Connections.of(coarse.geometry) == connections
    return is_alike and _Connections.of(thickened.geometry).keep(connections)


def coarsened(domain: ComputationalDomain, most_cells: int) -> ComputationalDomain:
    """Return the same flow on at most so many cells.

    A cell is solid from some share of solid on. That is the share nearest to a half at which the
    coarse grid has the fine one's connections or, if there is none, loses none of them.
    """
    grid = _coarse_grid(domain, most_cells)
    if not domain.geometry.solids:
        return domain.on_grid(grid, [])
    (cells,) = domain.geometry.solids
    shares = averaged(cells, grid)
    fine = _Connections.of(domain.geometry)
    too_open = []
    for threshold in _thresholds(shares):
        coarse = domain.on_grid(grid, [shares >= threshold])
        found = _Connections.of(coarse.geometry)
        if found == fine:
            return coarse
        if found.keep(fine):
            too_open.append(coarse)
    if too_open:
        return too_open[0]
    # Every cell's solid then cuts something off. One cell stays, so that the flow is held back.
    return domain.on_grid(grid, [np.arange(shares.size).reshape(shares.shape) == shares.argmax()])


def _coarse_grid(domain: ComputationalDomain, most_cells: int) -> Grid:
    """Halve the finest axes until the grid has at most so many cells."""
    extension = domain.extension
    grid = domain.grid
    active = domain.geometry.active
    while math.prod(grid.shape[axis] for axis in active) > most_cells:
        spacings = {axis: grid.spacings[axis] for axis in active if grid.shape[axis] > 4}
        finest = [axis for axis, h in spacings.items() if h < 1.5 * min(spacings.values())]
        grid = extension.computed_grid(extension.own_grid(grid).scaled(0.5, finest))
    return grid


def _thresholds(shares: Array) -> list[float]:
    """Return the thresholds that leave both solid and fluid, from the nearest to a half to the
    furthest.
    """
    found = np.unique(shares)[1:]
    if len(found) > _MOST_THRESHOLDS:
        picked = np.linspace(0, len(found) - 1, _MOST_THRESHOLDS).astype(int)
        found = np.union1d(found[picked], found[found >= 0.5][:1])
    # The first share from a half on gives the same cells as a half does.
    rounding = int(np.searchsorted(found, 0.5))
    return [found[i] for i in sorted(range(len(found)), key=lambda i: abs(i - rounding))]
