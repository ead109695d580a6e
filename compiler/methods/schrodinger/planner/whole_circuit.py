"""Planning a whole circuit: the method, the profile and every number in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.methods.schrodinger import profiles
from stokesc.methods.schrodinger.loading import Loading
from stokesc.methods.schrodinger.plan import Plan, paper_defaults
from stokesc.methods.schrodinger.planner.objective import Goal
from stokesc.methods.schrodinger.planner.prediction import Prediction, predict
from stokesc.methods.schrodinger.planner.search import Candidate, Search
from stokesc.methods.schrodinger.planner.typical_waves import Data
from stokesc.methods.schrodinger.schemes import Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.options import Options

# Room for what the search's reduced data and rounding leave out.
_MARGIN = 0.98
# A rival is built and counted if its estimate is within this factor of the best.
_RIVAL = 1.15
_PAPER_SMOOTH = (0.7, 2.0)


@dataclass(frozen=True)
class Confirmed:
    plan: Plan
    prediction: Prediction
    estimate: float = math.inf


def plan_whole(loading: Loading, options: Options, schemes: Sequence[Scheme]) -> list[Confirmed]:
    """The best plan of each method that could be the cheapest."""
    data = Data(loading)
    if schemes[0].as_printed:
        return [_paper(data, options)]
    search, leader, goal = _lead(data, options, schemes[0])
    found = [_confirmed(search, leader, goal)]
    if len(schemes) > 1 and loading.parameters.d <= limits.MAX_D_REAL_SPACE:
        rival = search.rival(leader, schemes[1], goal, _RIVAL * found[0].estimate)
        found += [_confirmed(search, rival, goal)] if rival else []
    if not options.pinning and min(one.prediction.error for one in found) > options.tol:
        raise _out_of_reach(loading, options)
    return found


def _paper(data: Data, options: Options) -> Confirmed:
    loading = data.loading
    plan = paper_defaults(loading.parameters, options)
    interval = data.interval(np.array(UNSCALED))
    smooth = _PAPER_SMOOTH if options.profile == "smooth" else None
    profile = profiles.paper_profile(plan.eta, interval, smooth)
    plan = replace(plan, layout=loading.layout(plan.eta.nq), profile=profile)
    # The paper reads the whole grid, so its own errors outside the band are not projected away.
    return Confirmed(plan, predict(plan, loading, project=isinstance(options.band, int)))


def _lead(data: Data, options: Options, scheme: Scheme) -> tuple[Search, Candidate, Goal]:
    """Fitted weights are the cheapest profile; the smooth one takes over where they end."""
    wanted = Goal(_MARGIN * options.tol, options.min_kept / _MARGIN)
    too_long = (options.nq or 0) > limits.MAX_NQ_FITTED
    pinned = bool(options.pinning)
    for profile in (options.profile,) if options.profile else ("fitted", "smooth")[too_long:]:
        search = Search(data, options, scheme, profile, wanted)
        if not search.sizes():
            continue
        goal = search.reachable()
        # Exact evolution promised the goal. If the steps fall short of it, give way step by step.
        goals = [goal, goal._replace(kept=goal.kept / 3), goal._replace(kept=0.0)]
        goals += [Goal(goal.tolerance * factor, 0.0) for factor in (1.5, 4, 1e9)]
        for goal in goals:
            if (pinned or goal.tolerance <= wanted.tolerance) and (leader := search.cheapest(goal)):
                return search, leader, goal
    raise _out_of_reach(data.loading, options)


def _out_of_reach(loading: Loading, options: Options) -> LimitError:
    return LimitError(
        f"no circuit within the limits (nq {limits.MAX_NQ}, {limits.MAX_STEPS:,} steps) was found "
        f"that reaches --tol {options.tol:g}; {loading.advice()}"
    )


def _confirmed(search: Search, candidate: Candidate, goal: Goal) -> Confirmed:
    """The search saw only typical waves. Check on all, and ask for more if it was too hopeful."""
    aim = goal
    for attempt in range(5):
        plan = candidate.plan
        prediction = predict(plan, search.data.loading)
        over = prediction.error / max(goal.tolerance, 0.995 * search.options.tol)
        under = _MARGIN * goal.kept / max(prediction.kept, 1e-300)
        if max(over, under) <= 1 or attempt == 4:
            break
        aim = Goal(
            min(aim.tolerance, candidate.outcome.error * 0.96 / over if over > 1 else math.inf),
            max(aim.kept, candidate.outcome.kept * under * 1.02) if over <= 1 else aim.kept,
        )
        retry = search.refined(candidate, aim) or search.refined(candidate, aim._replace(kept=0.0))
        if retry is None:
            break
        candidate = retry
    return Confirmed(plan, prediction, candidate.cnots)
