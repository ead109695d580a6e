"""This module collects all the numbers that `preview` gives of one solution, with their grid
errors.
"""

from collections.abc import Callable, Sequence
from typing import Any

from stokesc.errors import InputError
from stokesc.formats.scan import size_text
from stokesc.models.base import Figures
from stokesc.models.incompressible.boundaries.conditions import FLOW_RATE
from stokesc.models.incompressible.figures.engineering import TOTALS, EngineeringNumbers
from stokesc.models.incompressible.figures.grid_comparison import grid_errors
from stokesc.models.incompressible.figures.grid_error import add_permeability
from stokesc.models.incompressible.figures.refinement import other_grid, refinement_warnings
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.solving.coarsening import changes_pores
from stokesc.models.incompressible.solving.solution import Solution


def figures_of(
    flow: GivenFlow,
    solution: Solution,
    on_cells: Callable[[Sequence[int]], GivenFlow] | None,
    body: int | None,
) -> Figures:
    """Return the numbers of a `solution` of the `flow`.

    Args:
        flow: The flow on the user's cells.
        solution: Its solution, which is on fewer cells if those are too many.
        on_cells: Gives the same problem on a grid of another shape.
        body: The one body to label, if any is asked for.
    """
    own = EngineeringNumbers(solution, _has_own_rates(flow))
    values = _with_porosity(own, flow)
    figures = Figures(labels=own.labels(body))
    axis = flow.pushed_axis()
    other = None if axis is None else add_permeability(figures, solution, axis, flow)
    # A permeability is compared at the same pressure, but a pump keeps its rate.
    if (axis is None or flow.boundary.pumps) and on_cells and solution.domain is flow.domain:
        try:
            other = other_grid(flow, on_cells)
        except InputError as refusal:
            other = None
            if "pressure_drop" in values and flow.has_solid:
                unknown = f"the grid's error is unknown, as another grid is refused: {refusal}"
                figures.warnings.append(unknown)
    errors = grid_errors(values, None, 0)
    if other:
        compared = EngineeringNumbers(other.solution, own.has_own_rates)
        errors = grid_errors(values, _with_porosity(compared, flow), other.gain)
        if axis is None or flow.boundary.pumps:
            figures.warnings.extend(refinement_warnings(flow, values, compared))
    figures.lines[:0] = own.lines(errors)
    for name in figures.values.keys() & {"permeability", "darcy"}:
        errors[name] = figures.values["grid_error"]
    figures.values.update({name: value for name, value in values.items() if name not in TOTALS})
    if flow.solid:
        figures.values["porosity"] = float(flow.domain.geometry.fluid.mean())
    figures.values["grid_errors"] = {name: e for name, e in errors.items() if name not in TOTALS}
    if changes_pores(solution.domain, flow.domain):
        figures.warnings.append(
            f"the flow was solved on only {size_text(solution.domain.own_grid.shape)} cells, which "
            "change the pores, so its numbers are not to be used; crop the solid, or give a scan "
            'cells = "scan"'
        )
    return figures


def _has_own_rates(flow: GivenFlow) -> bool:
    """Return whether a side has a list of several flow rates."""
    sources = (field.source for vector in flow.boundary.velocities.values() for field in vector)
    return any(isinstance(own, dict) and "," in own.get(FLOW_RATE, "") for own in sources)


def _with_porosity(numbers: EngineeringNumbers, flow: GivenFlow) -> dict[str, Any]:
    domain = numbers.solution.domain
    porosity = float(domain.geometry.fluid.mean())
    return ({"porosity": porosity} if flow.solid else {}) | numbers.values
