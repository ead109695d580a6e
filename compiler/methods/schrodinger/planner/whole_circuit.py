"""This module plans a whole circuit: the scheme, the profile and every number in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.methods.schrodinger import profiles
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, paper_defaults
from stokesc.methods.schrodinger.loading import LoadedData
from stokesc.methods.schrodinger.planner.prediction import Prediction, predict
from stokesc.methods.schrodinger.planner.scoring import CandidateScores, Goal
from stokesc.methods.schrodinger.planner.search import Candidate, Search
from stokesc.methods.schrodinger.planner.typical_modes import TypicalModes
from stokesc.methods.schrodinger.schemes import Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.options import EtaOptions

# Room for what the search's reduced data and rounding leave out.
_MARGIN, _CONFIRMED_MARGIN = 0.98, 0.995
_RETRIES = 4
# A rival is built and counted if its estimate is within this factor of the best.
_RIVAL = 1.15
# The width of the smooth step, and its distance from the first slice in widths.
_PAPER_SMOOTH = (0.7, 2.0)


@dataclass(frozen=True)
class ConfirmedCandidate:
    """This is a plan with its prediction on all of the data, and its estimated CNOTs."""

    plan: EvolutionParameters
    prediction: Prediction
    estimate: float = math.inf


def plan_whole(
    loading: LoadedData, options: EtaOptions, schemes: Sequence[Scheme]
) -> list[ConfirmedCandidate]:
    """Return the best plan of each method that could be the cheapest."""
    data = TypicalModes(loading)
    if schemes[0].as_printed:
        return [_paper(data, options)]
    search, leader, goal = _lead(data, options, schemes[0])
    candidates = [leader]
    if len(schemes) > 1 and loading.parameters.d <= limits.MAX_D_REAL_SPACE:
        candidates += filter(None, [search.rival(leader, schemes[1], goal, _RIVAL * leader.cnots)])
    found: list[ConfirmedCandidate] = []
    for candidate in sorted(candidates, key=lambda option: option.cnots):
        settled = [earlier.estimate for earlier in found if earlier.prediction.error <= options.tol]
        if candidate.cnots <= _RIVAL * min(settled, default=math.inf):
            found.append(_confirmed(search, candidate, goal))
    if not options.pinning and min(confirmed.prediction.error for confirmed in found) > options.tol:
        raise _out_of_reach(loading, options)
    return found


def _paper(data: TypicalModes, options: EtaOptions) -> ConfirmedCandidate:
    loading = data.loading
    plan = paper_defaults(loading.parameters, options)
    interval = data.interval(np.array(UNSCALED))
    smooth = _PAPER_SMOOTH if options.profile == "smooth" else None
    profile = profiles.paper_profile(plan.eta, interval, smooth)
    plan = replace(plan, layout=loading.layout(plan.eta.nq), profile=profile)
    # The paper reads the whole grid, so its own errors outside the band are not projected away.
    return ConfirmedCandidate(plan, predict(plan, loading, project=isinstance(options.band, int)))


def _lead(
    data: TypicalModes, options: EtaOptions, scheme: Scheme
) -> tuple[Search, Candidate, Goal]:
    wanted = Goal(_MARGIN * options.tol, options.min_kept / _MARGIN)
    for profile in _profiles_to_try(options):
        search = Search(data, options, scheme, profile, wanted)
        if not search.sizes():
            continue
        for goal in _giving_way(search.reachable()):
            may_miss = options.pinning or goal.tolerance <= wanted.tolerance
            if may_miss and (leader := search.cheapest(goal)):
                return search, leader, goal
    raise _out_of_reach(data.loading, options)


def _profiles_to_try(options: EtaOptions) -> list[str]:
    """Return the profiles in the order in which they are tried.

    The fitted profile is the cheapest; the smooth one takes over where it ends.
    """
    if options.profile:
        return [options.profile]
    if options.nq and options.nq > limits.MAX_NQ_FITTED:
        return ["smooth"]
    return ["fitted", "smooth"]


def _giving_way(goal: Goal) -> list[Goal]:
    """Return ever weaker goals.

    Exact evolution promised the goal. If the steps fall short, the kept share goes first.
    """
    fewer_kept = [goal._replace(kept=kept) for kept in (goal.kept, goal.kept / 3, 0.0)]
    return fewer_kept + [Goal(goal.tolerance * factor, 0.0) for factor in (1.5, 4, 1e9)]


def _out_of_reach(loading: LoadedData, options: EtaOptions) -> LimitError:
    return LimitError(
        f"no circuit within the limits (nq {limits.MAX_NQ}, {limits.MAX_STEPS:,} steps) was found "
        f"that reaches --tol {options.tol:g}; {loading.advice()}"
    )


def _confirmed(search: Search, candidate: Candidate, goal: Goal) -> ConfirmedCandidate:
    """Check a candidate on all Fourier modes, and search again if the typical ones were too
    hopeful.
    """
    loading = search.data.loading
    target = goal
    allowed = max(goal.tolerance, _CONFIRMED_MARGIN * search.options.tol)
    found = ConfirmedCandidate(candidate.plan, predict(candidate.plan, loading), candidate.cnots)
    for _ in range(_RETRIES):
        over = found.prediction.error / allowed
        under = _MARGIN * goal.kept / max(found.prediction.kept, 1e-300)
        if max(over, under) <= 1:
            break
        target = _stricter(target, candidate.outcome, over, under)
        retry = search.refined(candidate, target) or search.refined(
            candidate, target._replace(kept=0.0)
        )
        if retry is None:
            break
        candidate = retry
        found = ConfirmedCandidate(
            candidate.plan, predict(candidate.plan, loading), candidate.cnots
        )
    return found


def _stricter(target: Goal, hoped: CandidateScores, over: float, under: float) -> Goal:
    """Ask the search for what it missed by, and a few percent more. The error comes first."""
    if over > 1:
        return target._replace(tolerance=min(target.tolerance, hoped.error * 0.96 / over))
    return target._replace(kept=max(target.kept, hoped.kept * under * 1.02))
