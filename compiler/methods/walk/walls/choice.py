"""Finding the gap and the mass, or the penalty, and then the least degree."""

import math
from functools import partial
from typing import NamedTuple

from stokesc.errors import LimitError
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.shares import NEGLIGIBLE_SHARE
from stokesc.methods.walk.walls import steady
from stokesc.methods.walk.walls.design import LEAST_DEGREE, Design, Trial, too_deep
from stokesc.methods.walk.walls.in_time import Penalised
from stokesc.models.incompressible.solution import Solution
from stokesc.problem.error_norms import size_of

# Shares of the tolerance. The degree grows as the root of the penalty, and only as the logarithm
# of the polynomial's accuracy, so the penalty gets most.
_PENALTY_SHARES, _SETTLED_SHARE = (0.7, 0.85), 0.5
_PENALTY_TRIES = 8
# A polynomial this far inside the tolerance stands for its function.
_EXACT_SHARE = 1e-4
# The best mass hardly depends on the grid, unless a solid's shape does.
_MASS_CELLS = 512
STIFF = 'the penalty makes a flow in time stiff; lower nx, raise --tol, or use time = "steady"'


class Choice(NamedTuple):
    """`budget` has the errors beside the polynomials'. A steady design has a `gap`."""

    design: Design
    budget: dict[str, float]
    gap: steady.Gap | None = None
    penalised: Penalised | None = None


def choose(trial: Trial, tolerance: float, is_final: bool) -> Choice:
    """A flow that has settled by its time is solved as a steady one.

    Unless the choice `is_final`, its accuracy will be carried over to a finer grid.
    """
    solution, parameters = trial.solution, trial.solution.enclosure.parameters
    solution.check_flows()
    if parameters.is_steady:
        return _steady(trial, tolerance, {}, is_final)
    fades = parameters.decay and solution.sources["force"].any()
    if not fades and (unsettled := trial.error(solution.steady)) <= _SETTLED_SHARE * tolerance:
        return _steady(trial, tolerance, {"settling": unsettled}, is_final)
    return _in_time(trial, tolerance)


def _steady(trial: Trial, tolerance: float, budget: dict[str, float], is_final: bool) -> Choice:
    solution, enclosure = trial.solution, trial.solution.enclosure
    is_small = enclosure.cells <= _MASS_CELLS or enclosure.geometry.solids
    mass = steady.best_mass(solution if is_small else Solution(enclosure.coarsened(_MASS_CELLS)))
    gap = steady.gap_for(solution, mass)
    steady.check_degree(steady.degree_for(enclosure, gap, tolerance))
    design_of = partial(steady.steady_design, enclosure, gap)
    for share in (0.5, _EXACT_SHARE):
        enough = steady.degree_for(enclosure, gap, share * tolerance)
        if design := trial.least(design_of, enough, tolerance):
            # A finer grid's gap is not known well enough to be exact there.
            if is_final and design.degree > LEAST_DEGREE:
                exact_at_gap = partial(design_of, exact_at_gap=True)
                design = trial.least(exact_at_gap, design.degree - 2, tolerance) or design
            polynomial = trial.error(trial.result(design), solution.steady)
            return Choice(design, budget | {"polynomial": polynomial}, gap)
    steady.check_degree(enough)
    raise _out_of_reach(tolerance)


def _in_time(trial: Trial, tolerance: float) -> Choice:
    enclosure, pressure = trial.solution.enclosure, trial.judge.solution[1]
    has_pressure = size_of(pressure) > NEGLIGIBLE_SHARE * tolerance * trial.judge.norms.pressure
    fields = (
        ("velocity",)
        if trial.measure.name == "fields" and not has_pressure
        else trial.measure.fields
    )
    least, most = (share * tolerance for share in _PENALTY_SHARES)
    # The penalty's error is about proportional to β². Without a pressure none may be needed.
    squared, best = min(tolerance, 0.25) if "pressure" in fields else 1.0, None
    for _ in range(_PENALTY_TRIES):
        penalised = Penalised(enclosure, math.sqrt(squared), fields)
        check_stiffness(penalised, tolerance)
        enough = penalised.degree_for(_EXACT_SHARE * tolerance)
        exact = trial.result(penalised.design(enough))
        error = trial.error(exact)
        if error <= most and (best is None or penalised.curl > best[0].curl):
            best = penalised, enough, exact
        if error <= most and (error >= least or squared >= 0.25):
            break
        factor = min(max((least + most) / 2 / max(error, 1e-300), 1 / 16), 4)
        squared = float(f"{min(squared * factor, 0.25):.3g}")
    if best is None:
        raise _out_of_reach(tolerance)
    penalised, enough, exact = best
    if (design := trial.least(penalised.design, enough, tolerance)) is None:
        raise too_deep(enough, STIFF)
    polynomial = trial.error(trial.result(design), exact)
    budget = {"penalty": trial.error(exact), "polynomial": polynomial}
    return Choice(design, budget, penalised=penalised)


def check_stiffness(penalised: Penalised, tolerance: float) -> None:
    """The bound is at most half again as large as the degree that is then found."""
    if (bound := penalised.degree_bound(tolerance)) > 1.5 * MAX_DEGREE:
        raise too_deep(bound, STIFF)


def _out_of_reach(tolerance: float) -> LimitError:
    return LimitError(
        f"no polynomial meets the tolerance {tolerance:g}, as one field is too small beside the "
        "data; raise --tol, or shorten the time"
    )
