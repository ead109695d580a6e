"""Finding the gap and the mass, or the penalty, and then the least degree."""

import math
from functools import partial
from typing import NamedTuple

from stokesc.errors import LimitError
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.shares import NEGLIGIBLE_SHARE
from stokesc.methods.walk.walls import residuals, steady
from stokesc.methods.walk.walls.design import (
    LEAST_DEGREE,
    Design,
    FlowFields,
    Trial,
    Tried,
    too_deep,
)
from stokesc.methods.walk.walls.gap import Gap, widest_gap
from stokesc.methods.walk.walls.in_time import Penalised
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.problem.error_norms import size_of

# Shares of the tolerance. The degree grows as the root of the penalty, and only as the logarithm
# of the polynomial's accuracy, so the penalty gets most.
_PENALTY_SHARES, _SETTLED_SHARE = (0.7, 0.85), 0.5
_PENALTY_TRIES = 8
# A polynomial this far inside the tolerance stands for its function.
_EXACT_SHARE = 1e-4
# A steady polynomial's relative error, as shares of the tolerance, in the order in which they are
# tried. In a tight medium the velocity is a small part of the state, and needs the later ones.
_STEADY_SHARES = (0.5, 0.05, 1e-3, 1e-6)
STIFF = 'the penalty makes a flow in time stiff; lower nx, raise --tol, or use time = "steady"'


class Choice(NamedTuple):
    """The design gives the `fields`, and `budget` has each error alone.

    A steady design has a `gap`, and a tapered polynomial if the medium `is_tight`. One in time is
    `penalised`.
    """

    design: Design
    fields: FlowFields
    budget: dict[str, float]
    gap: Gap | None = None
    penalised: Penalised | None = None
    is_tight: bool = False


def choose(trial: Trial, tolerance: float, is_final: bool) -> Choice:
    """A flow that has settled by its time is solved as a steady one.

    Unless the choice `is_final`, its accuracy will be carried over to a finer grid.
    """
    trial.solution.check_flows()
    if (budget := steady_budget(trial, tolerance)) is None:
        return _in_time(trial, tolerance)
    return _steady(trial, tolerance, budget, is_final)


def steady_budget(trial: Trial, tolerance: float) -> dict[str, float] | None:
    """The error of taking the flow for a steady one, or None if that is too large."""
    solution = trial.solution
    parameters = solution.enclosure.parameters
    if parameters.is_steady:
        return {}
    fades = parameters.decay and solution.sources["force"].any()
    if not fades and (unsettled := trial.error(solution.steady)) <= _SETTLED_SHARE * tolerance:
        return {"settling": unsettled}
    return None


def _steady(trial: Trial, tolerance: float, budget: dict[str, float], is_final: bool) -> Choice:
    enclosure = trial.solution.enclosure
    gap = widest_gap(trial.solution)
    steady.check_degree(steady.degree_for(enclosure, gap, tolerance))
    tried = _in_an_open_medium(trial, gap, tolerance, is_final)
    is_tight = tried is None
    tried = tried or _in_a_tight_medium(trial, gap, tolerance)
    polynomial = trial.error(tried.fields, trial.solution.steady)
    budget = budget | {"polynomial": polynomial}
    return Choice(tried.design, tried.fields, budget, gap, is_tight=is_tight)


def steady_degrees(enclosure: Enclosure, gap: Gap, tolerance: float) -> list[int]:
    """Those up to which the least degree is sought, in turn."""
    return [steady.degree_for(enclosure, gap, share * tolerance) for share in _STEADY_SHARES]


def _in_an_open_medium(trial: Trial, gap: Gap, tolerance: float, is_final: bool) -> Tried | None:
    enclosure = trial.solution.enclosure
    design_of = partial(steady.steady_design, enclosure, gap)
    enough = steady_degrees(enclosure, gap, tolerance)[0]
    tried = trial.least(partial(design_of, residuals.minimax), enough, tolerance)
    # A finer grid's gap is not known well enough to be exact there.
    if tried and is_final and tried.design.degree > LEAST_DEGREE:
        lower = tried.design.degree - 2
        return trial.least(partial(design_of, residuals.exact_at_gap), lower, tolerance) or tried
    return tried


def _in_a_tight_medium(trial: Trial, gap: Gap, tolerance: float) -> Tried:
    enclosure = trial.solution.enclosure
    design_of = partial(steady.steady_design, enclosure, gap, residuals.tapered)
    too_low = 0
    for enough in steady_degrees(enclosure, gap, tolerance):
        if tried := trial.least(design_of, enough, tolerance, too_low):
            return tried
        steady.check_degree(enough)
        too_low = enough
    raise _out_of_reach(tolerance)


def _in_time(trial: Trial, tolerance: float) -> Choice:
    enclosure, pressure = trial.solution.enclosure, trial.metric.solution[1]
    has_pressure = size_of(pressure) > NEGLIGIBLE_SHARE * tolerance * trial.metric.norms.pressure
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
    if (tried := trial.least(penalised.design, enough, tolerance)) is None:
        raise too_deep(enough, STIFF)
    budget = {"penalty": trial.error(exact), "polynomial": trial.error(tried.fields, exact)}
    return Choice(tried.design, tried.fields, budget, penalised=penalised)


def check_stiffness(penalised: Penalised, tolerance: float) -> None:
    """The bound is at most half again as large as the degree that is then found."""
    if (bound := penalised.degree_bound(tolerance)) > 1.5 * MAX_DEGREE:
        raise too_deep(bound, STIFF)


def _out_of_reach(tolerance: float) -> LimitError:
    return LimitError(
        f"no polynomial meets the tolerance {tolerance:g}, as one field is too small beside the "
        "data; raise --tol, or shorten the time"
    )
