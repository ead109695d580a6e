"""This module computes the grid's share in a permeability, from its classical value on other grids
and corners.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.formats.scan import size_text
from stokesc.grid import Grid
from stokesc.limits import MAX_REFERENCE_CELLS
from stokesc.models.base import Figures
from stokesc.models.incompressible.figures.grid_comparison import OtherGrid
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.sampling import solid_cells
from stokesc.models.incompressible.solving.coarsening import solved_once
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.options import ROUNDED, SHARP
from stokesc.results.measurement import number_text
from stokesc.solids.advice import Downsampling
from stokesc.solids.connectivity import has_open_way
from stokesc.units import darcies_a_square

# Of a volume's residual: for its own permeability, right to 0.1%, and for one to compare it with.
GLIMPSE_ACCURACY, _COMPARED_ACCURACY = 1e-4, 2e-3
# The finer grid halves the cells at least so often, by the number of axes along which anything
# changes, and then until it has the scan's pixels. It stays within the quick size if it can.
_HALVINGS = {1: 2, 2: 2, 3: 1}
_QUICK_CELLS = 2**19
_FEWEST_CELLS = 8


def permeability(solution: Solution, axis: int) -> Any:
    """Return a·U/f, for the mean velocity U along the `axis` and the uniform force f along it.

    With a frequency it is complex.
    """
    domain = solution.domain
    if not has_open_way(domain.geometry, axis):
        return 0.0
    mean = solution.differences.as_vector(solution.steady_velocity)[axis].mean()
    return (domain.parameters.viscosity * mean / domain.vectors["force"][axis].item()).item()


def permeability_text(value: complex, unit: str | None) -> str:
    """Return a permeability as text, also in darcy if the unit of length is known."""
    in_darcy = (
        f" {unit}^2, or {number_text(value * darcies_a_square(unit), 4)} darcy," if unit else ""
    )
    return f"{number_text(value, 5)}{in_darcy}"


def add_permeability(
    figures: Figures, solution: Solution, axis: int, flow: GivenFlow
) -> OtherGrid | None:
    """Add the permeability and its grid's error to the figures, for a flow that a uniform force
    along the `axis` drives.

    Return the grid that it was compared with.
    """
    domain = solution.domain
    grid = domain.own_grid
    unit = flow.parameters.unit
    own = figures.values["permeability"] = permeability(solution, axis)
    if unit:
        figures.values["darcy"] = own * darcies_a_square(unit)
    line = f"permeability  {permeability_text(own, unit)} on {size_text(grid.shape)} cells"
    solution.release()
    others = {}
    compared = None
    if finer := _finer_grid(domain, flow):
        compared = _solved_on(finer, domain, flow)
        others["the finer grid"] = permeability(compared, axis)
        line += f", and {number_text(others['the finer grid'], 5)} on {size_text(finer.shape)}"
    is_volume = len(domain.geometry.active) == 3
    if not finer and min(grid.shape[a] for a in domain.geometry.active) >= _FEWEST_CELLS:
        compared = _solved_on(grid.scaled(0.5, domain.geometry.active), domain, flow)
        others["a coarser grid"] = permeability(compared, axis)
    if compared:
        compared.release()
    if is_volume and domain.geometry.solids and domain.parameters.is_viscous:
        corners = ROUNDED if domain.geometry.is_sharp else SHARP
        other = replace(domain, parameters=replace(domain.parameters, corners=corners))
        other = other.on_grid(domain.grid, domain.geometry.solids)
        others[f"{corners} corners"] = permeability(solved_once(other, _COMPARED_ACCURACY), axis)
    gain = _gain(own, others["the finer grid"], finer, domain, flow, axis) if finer else 1.0
    error, text = _grid_error(own, others, gain, is_volume)
    if own and finer and _is_another_medium(flow, finer):
        error = None
        text = "unknown, as the finer grid changes the pores too; neither value is to be used"
    figures.values["grid_error"] = error
    figures.lines.extend([line, f"grid error    {text}"])
    if _is_at_own_pixels(flow, grid) and np.ptp(grid.spacings) == 0:
        figures.lines.insert(-1, f"in pixels^2   {number_text(own / grid.spacings[0] ** 2, 5)}")
    return OtherGrid(compared, gain if finer else 0.5) if compared and error is not None else None


def _gain(
    own: Any, fine: Any, finer: Grid, domain: ComputationalDomain, flow: GivenFlow, axis: int
) -> float:
    """Return the factor rᵖ by which the error falls on the `finer` grid, with r times the cells.

    A solid that is redrawn on each grid has an error of the order p = 1. A scan at its own pixels
    stays the same, so p is measured, between 1 and 2, on a third grid that lies between the two.
    """
    grid = domain.own_grid
    ratio = max(np.divide(finer.shape, grid.shape).tolist())
    if ratio != 4 or not _is_at_own_pixels(flow, grid):
        return float(ratio)
    middle = permeability(_solved_on(grid.scaled(2, domain.geometry.active), domain, flow), axis)
    at_half = abs(own - middle) / abs(middle - fine) if middle != fine else 2
    return float(np.clip(at_half, 2, 4) ** 2)


def _is_at_own_pixels(flow: GivenFlow, grid: Grid) -> bool:
    return flow.medium is not None and flow.medium.solid.shape == grid.shape


def _grid_error(
    own: Any, others: dict[str, Any], gain: float, is_volume: bool
) -> tuple[float | None, str]:
    """Return the largest relative error that the `others` suggest, and its line of text.

    The finer grid has 1/`gain` of the error, so Richardson's extrapolation gives the true value.
    """
    fine = others.get("the finer grid")
    if fine is not None and not (own and fine):
        if own == fine:
            return 0.0, "none that shows, as no way is open on either grid"
        return (
            None,
            f"total, as only {'this' if own else 'the finer'} grid has an open way; raise nx",
        )
    changes = {name: own / other - 1 for name, other in others.items() if other}
    if not own or not changes:
        return None, "unknown, as no other grid that has an open way can be solved"
    if fine:
        limit = fine - (own - fine) / (gain - 1)
        # An extrapolation to less than half the finer value is past its range.
        changes["the finer grid"] = (own - limit) / (limit if abs(limit / fine - 1) < 0.5 else fine)
    name = max(changes, key=lambda name: abs(changes[name]))
    error = abs(changes[name])
    figure = f"{error:.1%}" if isinstance(own, complex) else f"{changes[name]:+.1%}"
    if fine and not is_volume:
        return error, f"about {figure}, extrapolated from the finer grid"
    return error, f"up to about {figure}, against {name}, the furthest of: {', '.join(changes)}"


def _solved_on(grid: Grid, domain: ComputationalDomain, flow: GivenFlow) -> Solution:
    cells = flow.medium.cells(grid) if flow.medium else flow.solid and solid_cells(flow.solid, grid)
    solids = [domain.extension.computed_cells(cells)] if isinstance(cells, np.ndarray) else []
    other = domain.on_grid(domain.extension.computed_grid(grid), solids)
    return solved_once(other, _COMPARED_ACCURACY)


def _is_another_medium(flow: GivenFlow, grid: Grid) -> bool:
    medium = flow.finest_solid
    return medium is not None and Downsampling(medium, grid).is_another_medium()


def _finer_grid(domain: ComputationalDomain, flow: GivenFlow) -> Grid | None:
    grid = domain.own_grid
    medium = flow.finest_solid
    pixels = (
        medium.solid.shape if medium and (flow.medium or _is_another_medium(flow, grid)) else ()
    )
    # A scan may change along an axis that these cells leave flat.
    is_shrunk = flow.medium and not _is_at_own_pixels(flow, grid)
    active = range(grid.d) if is_shrunk else domain.geometry.active
    axes = len(active)
    cells = math.prod(grid.shape[axis] for axis in active)
    to_pixels = int(np.ceil(np.log2(np.divide(pixels or grid.shape, grid.shape))).max())
    halvings = max(_HALVINGS[axes], to_pixels)
    while halvings > 1 and cells * domain.extension.copies << axes * halvings > _QUICK_CELLS:
        halvings -= 1
    if cells << axes * halvings > MAX_REFERENCE_CELLS[axes]:
        return None
    return grid.scaled(2**halvings, active)
