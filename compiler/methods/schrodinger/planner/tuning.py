"""A seeded evolution strategy for a plan's continuous parameters."""

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.plan import Formula
from stokesc.methods.schrodinger.planner.objective import Goal, Objective, Outcome

# In the units of `Objective.work`.
_WORK = 3e5
_CHEAP_WORK = 3e3
_HOPELESS_WORK = 8e4
_FEWEST_POINTS, _MOST_POINTS = 32, 600
_REACH = 7


def too_slow(objective: Objective, formula: Formula | None) -> bool:
    """Exact evolution gets more time, since every later stage starts from its result."""
    return objective.work(formula) > _HOPELESS_WORK * (1 if formula else 10)


def worth_tuning(objective: Objective, formula: Formula, untuned: Outcome) -> bool:
    """Tuning gains up to a factor of twenty on short circuits, and little on long ones."""
    return untuned.score <= (20 if objective.work(formula) < _CHEAP_WORK else 1.3)


def tune(
    objective: Objective,
    start: Array,
    formula: Formula | None,
    goal: Goal,
    polish: bool = False,
) -> Outcome:
    """The best point found. Unless asked to `polish`, it stops at the first that meets the goal."""
    best = objective.best(start[None], formula, goal)[0]
    work, spread = objective.work(formula), objective.spread
    if not spread.any() or too_slow(objective, formula):
        return best
    budget = int(np.clip(_WORK / work, _FEWEST_POINTS, _MOST_POINTS)) // (
        3 if work > _HOPELESS_WORK else 1
    )
    size = int(np.sqrt(2 * budget))
    random = np.random.default_rng(0)
    shares = np.log(size // 3 + 0.5) - np.log(np.arange(1, size // 3 + 1))
    shares /= shares.sum()
    mean, covariance = start, np.diag((spread * min(1, 0.3 + budget / 200)) ** 2)
    lowest, highest = objective.start - _REACH * spread, objective.start + _REACH * spread
    for _ in range(budget // size):
        if best.feasible and not polish:
            break
        root = np.linalg.cholesky(covariance + 1e-12 * np.eye(len(start)))
        points = np.clip(
            mean + random.standard_normal((size, len(start))) @ root.T, lowest, highest
        )
        ranked = sorted([best, *objective.best(points, formula, goal)], key=lambda o: o.score)
        best = ranked[0]
        moves = np.array([outcome.point for outcome in ranked[: len(shares)]]) - mean
        covariance = 0.5 * covariance + 0.6 * (moves.T * shares) @ moves
        mean = mean + shares @ moves
    return best
