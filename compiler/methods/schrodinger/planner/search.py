"""The search for the cheapest whole circuit that meets a goal, with one kind of profile."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from stokesc import limits
from stokesc.ir.eta import EtaGrid
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.plan import Formula, Plan
from stokesc.methods.schrodinger.planner.cnot_estimate import CostModel
from stokesc.methods.schrodinger.planner.fewest_steps import fewest_steps
from stokesc.methods.schrodinger.planner.objective import RADIUS, Goal, Objective, Outcome
from stokesc.methods.schrodinger.planner.tuning import too_slow, tune, worth_tuning
from stokesc.methods.schrodinger.planner.typical_waves import Data
from stokesc.methods.schrodinger.profiles import fitted_profile
from stokesc.methods.schrodinger.schemes import Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.options import Options
from stokesc.progress import progress

_FORMULAS: tuple[Formula, ...] = (Formula(1, 2, "GSD"), Formula(1, 2, "DSG"), Formula(1, 2, "SGD"))
_FORMULAS += (
    Formula(1, 1, "SGD"),
    Formula(1, 1, "GSD"),
    Formula(1, 1, "DGS"),
    Formula(1, 1, "SDG"),
)
_REAL_COUPLINGS_BELOW = 4
_ROOM_FOR_STEPS = 0.7
_SMALL_CIRCUIT = 500
# About a second for each point: beyond that a second method is not planned.
_RIVAL_WORK = 1e6


@dataclass(frozen=True)
class Candidate:
    objective: Objective
    formula: Formula
    outcome: Outcome
    cnots: float

    @property
    def plan(self) -> Plan:
        return self.objective.plan_for(self.outcome, self.formula)


class Search:
    """First each nq is tuned for exact evolution, then the steps are cut while the goal holds."""

    def __init__(
        self, data: Data, options: Options, scheme: Scheme, profile: str, goal: Goal
    ) -> None:
        self.data, self.options, self.scheme, self.profile = data, options, scheme, profile
        self.goal = goal
        self.steps = options.steps_for(data.loading.parameters.time)
        self.formulas = [f for f in _FORMULAS if options.order in (None, f.order)]
        unscaled = "scale-blocks" in options.disable_pass
        self.scales = np.array(UNSCALED) if unscaled else data.balanced_scales()
        self.width = data.interval(self.scales).width
        self._limits: dict[int, Outcome] = {}

    def sizes(self) -> range:
        """The values of nq worth trying: the waves in q must be resolved across the interval."""
        if self.options.nq:
            return range(self.options.nq, self.options.nq + 1)
        most = limits.MAX_NQ_FITTED if self.profile == "fitted" else limits.MAX_NQ
        fewest = max(1, int(math.log2(max(self.width / 2, 1))))
        extra = {"fitted": 4, "smooth": 6, "kink": 12}[self.profile]
        return range(fewest, min(most, max(fewest, 2) + extra) + 1)

    def objective(self, nq: int, scheme: Scheme) -> Objective:
        loading, options = self.data.loading, self.options
        eta = EtaGrid(nq, options.radius or 1.0, symmetric=self.profile == "fitted")
        plan = Plan(
            loading.parameters,
            scheme,
            loading.layout(nq),
            eta,
            self.formulas[0],
            loading.components,
            fitted_profile(np.ones(2**nq), 0.0),
            tuple(map(float, self.scales)),
            real_couplings=eta.counting_bits < _REAL_COUPLINGS_BELOW,
            # Dropped parities of the wave number may spend about a tenth of the tolerance.
            cutoff=0.02 * min(options.tol, 0.1) / max(1.0, self.width),
            disabled=options.disable_pass,
        )
        return Objective(self.data, plan, self.profile, options)

    def limit(self, nq: int) -> Outcome:
        """The best that any number of steps could give, or that the given number does."""
        if nq not in self._limits:
            objective = self.objective(nq, self.scheme)
            start = objective.start.copy()
            if (smaller := self._limits.get(nq - 1)) and smaller.error < 3 * self.goal.tolerance:
                start[RADIUS + 1 :] = smaller.point[RADIUS + 1 :]
            formulas: Iterable[Formula | None] = [None]
            goal = self.goal._replace(tolerance=self.goal.tolerance * _ROOM_FOR_STEPS)
            if self.steps:
                formulas, goal = (
                    (f._replace(steps=self.steps) for f in self.formulas[:3]),
                    self.goal,
                )
            found = (tune(objective, start, formula, goal, polish=True) for formula in formulas)
            self._limits[nq] = min(found, key=lambda outcome: outcome.score)
        return self._limits[nq]

    def reachable(self) -> Goal:
        """The goal, relaxed if need be: first in the kept share, and only then in the error."""
        tolerance, kept = self.goal
        outcomes: list[Outcome] = []
        # With these given, the error has a floor that no nq gets under.
        capped = self.steps or self.options.radius or isinstance(self.options.band, int)
        for nq in progress(self.sizes(), "sizing the eta register"):
            outcomes.append(outcome := self.limit(nq))
            if outcome.error <= tolerance and outcome.kept >= kept:
                return self.goal
            accurate = [one.kept for one in outcomes if one.error <= tolerance]
            stalled = (
                capped and len(outcomes) > 2 and 0.9 * outcomes[-2].error < outcome.error < 0.5
            )
            # Each further qubit doubles the work, and gains less and less.
            if len(accurate) > 1 + (4 * max(accurate, default=0) > kept) or (
                stalled and not accurate
            ):
                break
        if accurate:
            return Goal(tolerance, min(kept, 0.5 * max(accurate)))
        best = min(outcomes, key=lambda outcome: outcome.error)
        return Goal(1.15 * best.error, min(kept, 0.5 * best.kept))

    def cheapest(self, goal: Goal) -> Candidate | None:
        best, idle = None, 0
        for nq in progress(self.sizes(), f"planning {self.scheme.name}"):
            budget = best.cnots if best else math.inf
            objective = self.objective(nq, self.scheme)
            costs = CostModel(objective.model.hamiltonian, objective.plan.cutoff)
            least = min(costs.cnots(f._replace(steps=self.steps or 1)) for f in self.formulas)
            if least >= budget or idle > (budget < _SMALL_CIRCUIT):
                break
            limit, found = self.limit(nq), None
            # A product formula's own error can cancel some of the profile's, so try near misses.
            if goal.violation(limit.error, limit.kept) <= (
                3 if least < _SMALL_CIRCUIT / 4 else 1.2
            ):
                found = self._best_formula(objective, limit.point, self.formulas, goal, budget)
            best, idle = found or best, 0 if found else idle + (best is not None)
            if best and too_slow(best.objective, best.formula):
                break
        return best and self._polished(best, goal)

    def rival(
        self, leader: Candidate, scheme: Scheme, goal: Goal, budget: float
    ) -> Candidate | None:
        """Another method on the leader's registers, starting from the leader's parameters."""
        objective = self.objective(leader.objective.plan.eta.nq, scheme)
        if objective.work(leader.formula) > _RIVAL_WORK:
            return None
        formulas = [f for f in self.formulas if f.order == leader.formula.order]
        found = self._best_formula(objective, leader.outcome.point, formulas, goal, budget)
        return found and self._polished(found, goal)

    def refined(self, candidate: Candidate, goal: Goal) -> Candidate | None:
        """The same registers and formula for a stricter goal, at up to three times the cost."""
        point, budget = candidate.outcome.point, 3 * candidate.cnots
        return self._best_formula(
            candidate.objective, point, [candidate.formula], goal, budget, True
        )

    def _polished(self, candidate: Candidate, goal: Goal) -> Candidate:
        start = candidate.outcome.point
        return replace(
            candidate, outcome=tune(candidate.objective, start, candidate.formula, goal, True)
        )

    def _best_formula(
        self,
        objective: Objective,
        start: Array,
        formulas: Iterable[Formula],
        goal: Goal,
        budget: float,
        insist: bool = False,
    ) -> Candidate | None:
        costs, best = CostModel(objective.model.hamiltonian, objective.plan.cutoff), None
        for formula in formulas:
            most = min(costs.affordable(formula, budget), self.steps or limits.MAX_STEPS)
            if most < (self.steps or 1):
                continue
            longest = formula._replace(steps=most)
            untuned = objective.best(start[None], longest, goal)[0]
            hopeful = insist or math.isinf(budget) or worth_tuning(objective, longest, untuned)
            if hopeful and (outcome := tune(objective, start, longest, goal)).feasible:
                found = (
                    (longest, outcome) if self.steps else _cut(objective, longest, outcome, goal)
                )
                best = Candidate(objective, *found, costs.cnots(found[0]))
                budget, start = best.cnots, best.outcome.point
                if too_slow(objective, best.formula):
                    break
        return best


def _cut(
    objective: Objective, formula: Formula, outcome: Outcome, goal: Goal
) -> tuple[Formula, Outcome]:
    """Take the fewest steps for these parameters, tune for fewer still, and go round again."""

    def untuned(steps: int) -> Outcome:
        return objective.best(outcome.point[None], formula._replace(steps=steps), goal)[0]

    steps, failing, improved = formula.steps, 0, True
    while True:
        if improved:
            steps = fewest_steps(lambda count: untuned(count).feasible, steps) or steps
            outcome = untuned(steps)
        fewer = formula._replace(steps=max(2 * steps // 3, (failing + steps) // 2))
        if not failing < fewer.steps <= 0.9 * steps or too_slow(objective, fewer):
            return formula._replace(steps=steps), outcome
        attempt = tune(objective, outcome.point, fewer, goal)
        if improved := attempt.feasible:
            steps, outcome = fewer.steps, attempt
        else:
            failing = fewer.steps
