"""This module holds the search for the cheapest whole circuit that meets a goal, with one kind of
profile.

Each nq is first tuned for exact evolution. Then each product formula is tuned, and its steps are
cut for as long as the goal holds. Last, fitted weights may replace the cheapest formula.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from stokesc import limits
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, TimeStepping
from stokesc.methods.schrodinger.planner.cnot_estimate import CostModel
from stokesc.methods.schrodinger.planner.fewest_steps import fewest_steps
from stokesc.methods.schrodinger.planner.scoring import CandidateScores, Goal, Scorer
from stokesc.methods.schrodinger.planner.tuning import too_slow, tune, worth_tuning
from stokesc.methods.schrodinger.planner.typical_modes import TypicalModes
from stokesc.methods.schrodinger.planner.weight_fit import FEWEST_STAGES, fit_under_profile
from stokesc.methods.schrodinger.profiles import fitted_profile
from stokesc.methods.schrodinger.schemes import Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.options import EtaOptions
from stokesc.progress import progress

_FORMULAS = (
    *(TimeStepping(1, 2, splitting) for splitting in ("GSD", "DSG", "SGD")),
    *(TimeStepping(1, 1, splitting) for splitting in ("SGD", "GSD", "DGS", "SDG")),
    *(TimeStepping(1, 4, splitting) for splitting in ("GSD", "DSG")),
)
# With the steps given, only this many formulas are tried when nq is sized.
_FORMULAS_FOR_SIZING = 3
# How many qubits beyond the least may be needed: the rougher the profile, the more.
_EXTRA_QUBITS = {"fitted": 4, "smooth": 6, "kink": 12}
# With more counting bits, |η − i| has more parities than real couplings save.
_REAL_COUPLINGS_BELOW = 4
# Dropped parities of the wavenumber then spend about a tenth of the tolerance.
_CUTOFF_SHARE = 0.02
# The share of the tolerance that the profile may use. The rest is left to the product formula.
_ROOM_FOR_STEPS = 0.7
# A formula's own error can cancel some of the profile's, so a miss by this factor is still tried.
_NEAR_MISS = 1.2
# The parameters were tuned for another formula, so fitted weights that miss by this get a tuning.
_NEAR_FIT = 10
# Where a goal is out of reach, the new one leaves the steps this much room beside the best found.
_RELAXED_ERROR, _RELAXED_KEPT = 1.15, 0.5
# About a second for each point: beyond that a second scheme is not planned.
_RIVAL_WORK = 1e6


@dataclass(frozen=True)
class Candidate:
    """This is a formula with tuned parameters, and its estimated CNOTs."""

    scorer: Scorer
    formula: TimeStepping
    outcome: CandidateScores
    cnots: float

    @property
    def plan(self) -> EvolutionParameters:
        return self.scorer.plan_for(self.outcome, self.formula)


class Search:
    """This is the search for the cheapest whole circuit with one scheme and one kind of profile."""

    def __init__(
        self, data: TypicalModes, options: EtaOptions, scheme: Scheme, profile: str, goal: Goal
    ) -> None:
        self.data = data
        self.options = options
        self.scheme = scheme
        self.profile = profile
        self.goal = goal
        self.steps = options.steps_for(data.loading.parameters.time)
        self.formulas = [f for f in _FORMULAS if options.allows_order(f.order)]
        unscaled = "scale-blocks" in options.disable_pass
        self.scales = np.array(UNSCALED) if unscaled else data.balanced_scales()
        self.width = data.interval(self.scales).width
        self._limits: dict[int, CandidateScores] = {}

    def sizes(self) -> range:
        """Return the values of nq worth trying: the Fourier modes in q must be resolved across the
        interval.
        """
        if self.options.nq:
            return range(self.options.nq, self.options.nq + 1)
        most = limits.MAX_NQ_FITTED if self.profile == "fitted" else limits.MAX_NQ
        fewest = max(1, int(math.log2(max(self.width / 2, 1))))
        return range(fewest, min(most, max(fewest, 2) + _EXTRA_QUBITS[self.profile]) + 1)

    def reachable(self) -> Goal:
        """Return the goal, relaxed if need be: first in the kept share, and only then in
        the error.
        """
        tolerance, kept = self.goal
        outcomes: list[CandidateScores] = []
        for nq in progress(self.sizes(), "sizing the eta register"):
            outcomes.append(outcome := self._limit(nq))
            if outcome.error <= tolerance and outcome.kept >= kept:
                return self.goal
            if self._more_qubits_gain_little(outcomes):
                break
        if shares := [outcome.kept for outcome in outcomes if outcome.error <= tolerance]:
            return Goal(tolerance, min(kept, _RELAXED_KEPT * max(shares)))
        best = min(outcomes, key=lambda outcome: outcome.error)
        return Goal(_RELAXED_ERROR * best.error, min(kept, _RELAXED_KEPT * best.kept))

    def cheapest(self, goal: Goal) -> Candidate | None:
        """Return the cheapest candidate over all nq that meets the goal, or None."""
        best = None
        for nq in progress(self.sizes(), f"planning {self.scheme.name}"):
            budget = best.cnots if best else math.inf
            scorer = self._scorer(nq, self.scheme)
            costs = CostModel(scorer.model.hamiltonian, scorer.plan.cutoff)
            if budget <= min(costs.cnots(f._replace(steps=self.steps or 1)) for f in self.formulas):
                break
            limit = self._limit(nq)
            found = None
            if goal.violation(limit.error, limit.kept) <= _NEAR_MISS:
                found = self._best_formula(scorer, limit.point, self.formulas, goal, budget)
            if best and not found:
                break
            best = found
            if best and too_slow(best.scorer, best.formula):
                break
        return best and self._finished(best, goal)

    def rival(
        self, leader: Candidate, scheme: Scheme, goal: Goal, budget: float
    ) -> Candidate | None:
        """Try another scheme on the leader's registers, starting from the leader's parameters."""
        scorer = self._scorer(leader.scorer.plan.eta.nq, scheme)
        if scorer.work(leader.formula) > _RIVAL_WORK:
            return None
        formulas = [f for f in self.formulas if (f.order == 1) == (leader.formula.order == 1)]
        found = self._best_formula(scorer, leader.outcome.point, formulas, goal, budget)
        return found and self._finished(found, goal)

    def refined(self, candidate: Candidate, goal: Goal) -> Candidate | None:
        """Return the same registers and formula for a stricter goal, at up to three
        times the cost.
        """
        point = candidate.outcome.point
        budget = 3 * candidate.cnots
        return self._best_formula(
            candidate.scorer, point, [candidate.formula], goal, budget, insist=True
        )

    def _finished(self, candidate: Candidate, goal: Goal) -> Candidate:
        if self.options.leaves_formula_open:
            candidate = self._with_fitted_weights(candidate, goal) or candidate
        return _polished(candidate, goal)

    def _with_fitted_weights(self, candidate: Candidate, goal: Goal) -> Candidate | None:
        """Return the candidate's registers with a cheaper formula, if one is found."""
        scorer = candidate.scorer
        if candidate.formula.stages < FEWEST_STAGES or too_slow(scorer, candidate.formula):
            return None

        @cache
        def scored(formula: TimeStepping) -> CandidateScores:
            untuned = scorer.score(candidate.outcome.point, formula, goal)
            if untuned.score <= _NEAR_FIT and worth_tuning(scorer, formula, untuned):
                return tune(scorer, untuned.point, formula, goal)
            return untuned

        costs = CostModel(scorer.model.hamiltonian, scorer.plan.cutoff)
        loading = self.data.loading
        fit = fit_under_profile(candidate.plan, loading.band_outline(), loading.aliases_read)
        formula = fit.cheapest(costs, candidate.cnots, lambda found: scored(found).feasible)
        return formula and Candidate(scorer, formula, scored(formula), costs.cnots(formula))

    def _scorer(self, nq: int, scheme: Scheme) -> Scorer:
        loading = self.data.loading
        options = self.options
        eta = EtaGrid(nq, options.radius or 1.0, symmetric=self.profile == "fitted")
        plan = EvolutionParameters(
            loading.parameters,
            scheme,
            loading.layout(nq),
            eta,
            self.formulas[0],
            loading.components,
            fitted_profile(np.ones(2**nq), 0.0),
            tuple(map(float, self.scales)),
            real_couplings=eta.counting_bits < _REAL_COUPLINGS_BELOW,
            cutoff=_CUTOFF_SHARE * min(options.tol, 0.1) / max(1.0, self.width),
            disabled=options.disable_pass,
        )
        return Scorer(self.data, plan, self.profile, options)

    def _limit(self, nq: int) -> CandidateScores:
        """Return the best that any number of steps could give, or that the given number does."""
        if nq in self._limits:
            return self._limits[nq]
        scorer = self._scorer(nq, self.scheme)
        start = scorer.start
        if self.steps:
            formulas = [f._replace(steps=self.steps) for f in self.formulas[:_FORMULAS_FOR_SIZING]]
            found = [tune(scorer, start, formula, self.goal, polish=True) for formula in formulas]
        else:
            goal = self.goal._replace(tolerance=self.goal.tolerance * _ROOM_FOR_STEPS)
            found = [tune(scorer, start, None, goal, polish=True)]
        self._limits[nq] = min(found, key=lambda outcome: outcome.score)
        return self._limits[nq]

    def _more_qubits_gain_little(self, outcomes: list[CandidateScores]) -> bool:
        """Return whether to stop raising nq, as each further qubit doubles the work."""
        shares = [outcome.kept for outcome in outcomes if outcome.error <= self.goal.tolerance]
        if shares:
            # A kept share within a factor of four of the goal is worth one more try.
            return len(shares) > (2 if 4 * max(shares) > self.goal.kept else 1)
        # With these given, the error has a floor that no nq gets under.
        has_floor = self.steps or self.options.radius or isinstance(self.options.band, int)
        has_stalled = len(outcomes) > 2 and 0.9 * outcomes[-2].error < outcomes[-1].error < 0.5
        return bool(has_floor) and has_stalled

    def _best_formula(
        self,
        scorer: Scorer,
        start: Array,
        formulas: Iterable[TimeStepping],
        goal: Goal,
        budget: float,
        insist: bool = False,
    ) -> Candidate | None:
        """Return the cheapest formula below the `budget`.

        Unless it must `insist`, hopeless ones are not tuned.
        """
        costs = CostModel(scorer.model.hamiltonian, scorer.plan.cutoff)
        best = None
        for formula in formulas:
            most = min(costs.affordable(formula, budget), self.steps or limits.MAX_STEPS)
            if most < (self.steps or 1):
                continue
            formula = formula._replace(steps=most)
            may_skip = math.isfinite(budget) and not insist
            if may_skip and not worth_tuning(scorer, formula, scorer.score(start, formula, goal)):
                continue
            if not (outcome := tune(scorer, start, formula, goal)).feasible:
                continue
            if not self.steps:
                formula, outcome = _with_fewer_steps(scorer, formula, outcome, goal)
            best = Candidate(scorer, formula, outcome, costs.cnots(formula))
            budget = best.cnots
            start = outcome.point
            if too_slow(scorer, formula):
                break
        return best


def _polished(candidate: Candidate, goal: Goal) -> Candidate:
    """Return the same gates, with the least error and noise."""
    start = candidate.outcome.point
    outcome = tune(candidate.scorer, start, candidate.formula, goal, polish=True)
    return replace(candidate, outcome=outcome)


def _with_fewer_steps(
    scorer: Scorer, formula: TimeStepping, outcome: CandidateScores, goal: Goal
) -> tuple[TimeStepping, CandidateScores]:
    """Take the fewest steps for these parameters, tune for fewer still, and go round again."""

    def untuned(steps: int) -> CandidateScores:
        return scorer.score(outcome.point, formula._replace(steps=steps), goal)

    steps = formula.steps
    failing = 0
    improved = True
    while True:
        if improved:
            steps = fewest_steps(lambda count: untuned(count).feasible, steps) or steps
            outcome = untuned(steps)
        # Aim for a third fewer, or halfway to what failed. Under a tenth is not worth a tuning.
        fewer = formula._replace(steps=max(2 * steps // 3, (failing + steps) // 2))
        if not failing < fewer.steps <= 0.9 * steps or too_slow(scorer, fewer):
            return formula._replace(steps=steps), outcome
        attempt = tune(scorer, outcome.point, fewer, goal)
        if improved := attempt.feasible:
            steps = fewer.steps
            outcome = attempt
        else:
            failing = fewer.steps
