"""This module holds a seeded evolution strategy for a plan's continuous parameters."""

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.evolution_parameters import TimeStepping
from stokesc.methods.schrodinger.planner.scoring import CandidateScores, Goal, Scorer

# In the units of `Scorer.work`: for one tuning, for a point that is cheap to score, and for one
# that is too slow to tune. Exact evolution gets more, since every later stage starts from it.
_WORK = 3e5
_CHEAP_WORK = 3e3
_SLOW_WORK = 8e4
_SLOW_EXACT_WORK = 8e5
_FEWEST_POINTS, _MOST_POINTS = 32, 600
# Tuning gains up to this factor on short circuits, and on long ones.
_GAIN_IF_CHEAP, _GAIN_OTHERWISE = 20, 1.3
# No point strays further from the first guess than this many spreads.
_REACH = 7
# The next covariance is made of the last one, and of the best moves. It grows if they agree.
_MEMORY, _LEARNING = 0.5, 0.6


def too_slow(scorer: Scorer, formula: TimeStepping | None) -> bool:
    """Return whether scoring this formula takes too long for any tuning."""
    return scorer.work(formula) > (_SLOW_WORK if formula else _SLOW_EXACT_WORK)


def worth_tuning(scorer: Scorer, formula: TimeStepping, untuned: CandidateScores) -> bool:
    """Return whether tuning could plausibly bring the `untuned` point to the goal."""
    is_cheap = scorer.work(formula) < _CHEAP_WORK
    return untuned.score <= (_GAIN_IF_CHEAP if is_cheap else _GAIN_OTHERWISE)


def tune(
    scorer: Scorer, start: Array, formula: TimeStepping | None, goal: Goal, polish: bool = False
) -> CandidateScores:
    """Return the best point found from the `start`.

    Unless asked to `polish`, it stops at the first that meets the goal.
    """
    best = scorer.score(start, formula, goal)
    spread = scorer.spread
    if not spread.any() or too_slow(scorer, formula):
        return best
    budget = _points_to_try(scorer.work(formula))
    size = int(np.sqrt(2 * budget))
    shares = _shares_of_the_best(size // 3)
    random = np.random.default_rng(0)
    # With few points to try, they stay near the start.
    mean = start
    covariance = np.diag((spread * min(1, 0.3 + budget / 200)) ** 2)
    lowest = scorer.start - _REACH * spread
    highest = scorer.start + _REACH * spread
    for _ in range(budget // size):
        if best.feasible and not polish:
            break
        root = np.linalg.cholesky(covariance + 1e-12 * np.eye(len(start)))
        drawn = mean + random.standard_normal((size, len(start))) @ root.T
        outcomes = scorer.scores(np.clip(drawn, lowest, highest), formula, goal)
        ranked = sorted([best, *outcomes], key=lambda outcome: outcome.score)
        best = ranked[0]
        moves = np.array([outcome.point for outcome in ranked[: len(shares)]]) - mean
        covariance = _MEMORY * covariance + _LEARNING * (moves.T * shares) @ moves
        mean = mean + shares @ moves
    return best


def _points_to_try(work: float) -> int:
    budget = int(np.clip(_WORK / work, _FEWEST_POINTS, _MOST_POINTS))
    return budget // 3 if work > _SLOW_WORK else budget


def _shares_of_the_best(count: int) -> Array:
    """Return the usual logarithmic weights by rank."""
    shares = np.log(count + 0.5) - np.log(np.arange(1, count + 1))
    return np.asarray(shares / shares.sum())
