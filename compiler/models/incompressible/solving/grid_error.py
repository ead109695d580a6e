"""The grid's share in a permeability: its classical value on this grid and on a finer one."""

import math
from collections.abc import Callable

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_REFERENCE_CELLS
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.solids.connectivity import has_open_way
from stokesc.solids.scan import size_text

# The finer grid halves the cells at least so often, by the number of axes along which anything
# changes, and then until it has the scan's pixels. It stays within the quick size if it can.
_HALVINGS = {1: 2, 2: 2, 3: 1}
_QUICK_CELLS = 2**19


def permeability(solution: Solution, axis: int, push: float) -> float:
    """a·U/f, for the mean velocity U along the `axis` and the uniform force f, the `push`."""
    enclosure = solution.enclosure
    if not has_open_way(enclosure.geometry, axis):
        return 0.0
    mean = solution.differences.as_vector(solution.steady[0])[axis].mean()
    return float(enclosure.parameters.viscosity * mean / push)


def grid_error_lines(
    solution: Solution,
    force: list[float],
    solid_on: Callable[[Grid], Array | None],
    pixels: tuple[int, ...],
    is_unlike: Callable[[Grid], bool],
) -> list[str]:
    """For a uniform `force` along one axis. `solid_on` gives the solid's cells on any grid.

    `pixels` is the shape of the scan, if there is one. On a grid that `is_unlike` the solid, the
    cells are another medium.
    """
    pushed = np.flatnonzero(force)
    if len(pushed) != 1:
        return []
    axis = int(pushed[0])
    enclosure = solution.enclosure
    own = permeability(solution, axis, force[axis])
    line = f"permeability  {own:.5g} on {size_text(enclosure.own_grid.shape)} cells"
    lengths = enclosure.own_grid.lengths
    flow_rate = (
        own * force[axis] / enclosure.parameters.viscosity * np.prod(lengths) / lengths[axis]
    )
    rate = [f"flow rate     {flow_rate:.5g}"] if enclosure.folding.open_sides else []
    if (grid := _finer_grid(enclosure, pixels)) is None:
        unknown = "grid error    unknown, as no finer grid can be solved; try a lower nx too"
        return [line, unknown, *rate]
    cells = solid_on(grid)
    solids = [] if cells is None else [enclosure.folding.computed_cells(cells)]
    finer = enclosure.on_grid(enclosure.folding.computed_grid(grid), solids)
    fine = permeability(Solution(finer, is_planned_on=False), axis, force[axis])
    error = _compared(own, fine)
    if own and fine and is_unlike(grid):
        error = "unknown, as the finer grid changes the pores too; neither value is to be used"
    return [f"{line}, and {fine:.5g} on {size_text(grid.shape)}", f"grid error    {error}", *rate]


def _finer_grid(enclosure: Enclosure, pixels: tuple[int, ...]) -> Grid | None:
    grid = enclosure.own_grid
    # A scan may change along an axis that these cells leave flat.
    active = range(grid.d) if pixels else enclosure.geometry.active
    axes = len(active)
    cells = enclosure.folding.copies * math.prod(grid.shape[axis] for axis in active)
    to_pixels = int(np.ceil(np.log2(np.divide(pixels or grid.shape, grid.shape))).max())
    halvings = max(_HALVINGS[axes], to_pixels)
    while halvings > 1 and cells << axes * halvings > _QUICK_CELLS:
        halvings -= 1
    if cells << axes * halvings > MAX_REFERENCE_CELLS[axes]:
        return None
    return grid.scaled(2**halvings, active)


def _compared(own: float, fine: float) -> str:
    if own and fine:
        return f"about {own / fine - 1:+.1%} against the finer grid, which has an error of its own"
    if own == fine:
        return "none that shows, as no way is open on either grid"
    return f"total, as only {'this' if own else 'the finer'} grid has an open way; raise nx"
