"""This module fits a symmetric formula's weights to the Hamiltonian's blocks.

It never sees the data.

The weights minimise ‖read(V(w)ⁿ − exp(iTH))‖² on a few blocks, where V(w) is one of n steps. That
has many local minima, so seeded starts are tried until a fixed amount of work is spent. Each is
fitted with as many steps as would beat the cheapest formula so far.
"""

import math
from collections.abc import Callable, Iterator
from itertools import cycle

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.schedule.formulas import BLANES_MOAN, MOST_WEIGHTS, Weights
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, TimeStepping
from stokesc.methods.schrodinger.planner.block_model import BlockModel
from stokesc.methods.schrodinger.planner.cnot_estimate import CostModel
from stokesc.methods.schrodinger.planner.fewest_steps import fewest_steps

# Work is counted in about a microsecond. A longer circuit has more to gain, and gets more of it.
_WORK_PER_STAGE, _MOST_WORK = 1e5, 4e6
_CALL_WORK, _PRODUCT_WORK = 250.0, 0.3
# Fewer stages than this leave too little to gain, and the default must stay quick.
FEWEST_STAGES = 5
# The dearest parts, gradient and diffusion, are at the ends of a sweep and run once in a stage.
_SPLITTINGS = ("GSD", "DSG")
# A search with room for fewer fits than this seldom finds anything.
_FEWEST_FITS = 8
_FEW_STAGES = 3 * MOST_WEIGHTS
_MOST_ITERATIONS = 40
# A fit ends when an iteration gains less than this share.
_LEAST_GAIN = 2e-3
_DIFFERENCE_STEP = 1e-7
# More weights reach lower errors, but make a step dearer and the good minima rarer.
_WEIGHT_COUNTS = (5, 8, 6, 7, 4, 8, 5, 7, 6, 3)


class WeightFit:
    """This is a least-squares fit of a symmetric formula's weights.

    `etas` is [k]. `read` takes what matters from differences of [set, k, mode, row, row].
    """

    def __init__(
        self, model: BlockModel, etas: Array, read: Callable[[Array], Array] = np.asarray
    ) -> None:
        self.model = model
        self.etas = etas
        self.read = read
        self.exact = model.exact(etas)
        self.work = 0.0

    def cheapest(
        self, costs: CostModel, budget: float, is_enough: Callable[[TimeStepping], bool]
    ) -> TimeStepping | None:
        """Return the cheapest fitted formula found that `is_enough` and costs less than
        `budget`.
        """
        stages = costs.affordable(TimeStepping(1, 2, _SPLITTINGS[0]), budget) + 1
        allowed = min(_WORK_PER_STAGE * stages, _MOST_WORK)
        if stages < FEWEST_STAGES or _FEWEST_FITS * self._one_fit_work() > allowed:
            return None
        best = None
        for weights, splitting in zip(_starts(stages), cycle(_SPLITTINGS)):
            if self.work > allowed or costs.cnots(TimeStepping(2, 2, splitting)) >= budget:
                break
            formula = TimeStepping(1, 2, splitting, weights)
            while (steps := costs.affordable(formula, budget)) > 0:
                formula = self.fitted(formula._replace(steps=steps))
                if not is_enough(formula):
                    break
                best = _with_fewest_steps(formula, is_enough)
                budget = costs.cnots(best)
            self.work += _CALL_WORK
        return best

    def at_the_same_cost(self, formula: TimeStepping) -> TimeStepping | None:
        """Fit one step with as many stages as the formula has, from even weights.

        They end near Gauss's quadrature.
        """
        if formula.order == 1 or not 1 < formula.stages <= MOST_WEIGHTS:
            return None
        return self.fitted(TimeStepping(1, 2, formula.splitting, _even(formula.stages)))

    def fitted(self, start: TimeStepping) -> TimeStepping:
        """Return the local minimum near the start's weights. The last one keeps their sum at ½."""
        from scipy.optimize import least_squares

        def whole(free: Array) -> Array:
            return np.append(free, 0.5 - free.sum())

        def residuals(free: Array) -> Array:
            return np.asarray(self._residuals(whole(free)[None], start)[0])

        def jacobian(free: Array) -> Array:
            moved = whole(free) + _DIFFERENCE_STEP * np.eye(len(free) + 1)
            found = self._residuals(moved, start)
            return np.asarray((found[:-1] - found[-1]).T / _DIFFERENCE_STEP)

        free = np.array(start.weights[:-1])
        result = least_squares(
            residuals,
            free,
            jacobian,
            method="lm",
            x_scale=1.0,
            ftol=_LEAST_GAIN,
            max_nfev=_MOST_ITERATIONS,
        )
        return start._replace(fitted=tuple(whole(result.x).tolist()))

    def _residuals(self, weights: Array, formula: TimeStepping) -> Array:
        """Return the residuals, real numbers as [set, residual], for `weights` as [set, weight]."""
        self.work += self._work(len(weights), weights.shape[1], formula.steps)
        distinct, places = np.unique(weights, return_inverse=True)
        times = distinct * self.model.plan.parameters.time / formula.steps
        sweeps = self.model.sweeps(self.etas, formula.sequence, np.append(times, -times))
        # A backward sweep undoes a forward one for the opposite time.
        forwards, uncomputation = np.split(sweeps, 2)
        backwards = uncomputation.conj().swapaxes(-1, -2)
        first, *later = np.hstack([places, places[:, ::-1]]).T
        step = forwards[first]
        for direction, place in zip(cycle((backwards, forwards)), later):
            step = direction[place] @ step
        gaps = self.read(np.linalg.matrix_power(step, formula.steps) - self.exact)
        return np.ascontiguousarray(gaps).reshape(len(weights), -1).view(float)

    def _work(self, sets: int, count: int, steps: int) -> float:
        products = sets * (2 * count + 2 * math.log2(steps)) + 8 * count
        return _CALL_WORK + _PRODUCT_WORK * products * self.exact.size / 16

    def _one_fit_work(self) -> float:
        return _MOST_ITERATIONS / 2 * self._work(MOST_WEIGHTS, MOST_WEIGHTS, 1)


def fit_under_profile(
    plan: EvolutionParameters, modes: Array, aliases_read: Callable[[int], list[int]]
) -> WeightFit:
    """Return the fit for a whole circuit, which reads u and p of Σ_k w_k·U(η_k), with the profile's
    weights w.
    """
    assert plan.profile
    profile = plan.profile.weights
    model = BlockModel(plan, modes)
    planes = model.plane_waves()
    aliases = aliases_read(1 << model.coins)

    def read(gaps: Array) -> Array:
        return model.by_alias(np.tensordot(profile, gaps, (0, 1)) @ planes)[:, :, aliases]

    return WeightFit(model, plan.eta.values(), read)


def _with_fewest_steps(
    formula: TimeStepping, is_enough: Callable[[TimeStepping], bool]
) -> TimeStepping:
    steps = fewest_steps(lambda count: is_enough(formula._replace(steps=count)), formula.steps)
    return formula._replace(steps=steps or formula.steps)


def _even(count: int) -> Weights:
    return (0.5 / count,) * count


def _starts(stages: int) -> Iterator[Weights]:
    """Yield the starts of the fit: published and even weights first.

    Then random ones with Σw³ = 0, as order 4 requires.

    Many even weights pay only at a loose tolerance, where the `stages` to beat are few.
    """
    yield from (BLANES_MOAN, BLANES_MOAN, _even(2), _even(3))
    if stages <= _FEW_STAGES:
        for count in range(MOST_WEIGHTS, 3, -1):
            yield from (_even(count), _even(count))
    random = np.random.default_rng(0)
    for count in cycle(_WEIGHT_COUNTS):
        for _ in range(2):
            positive = random.uniform(0.2, 1, count - 1)
            weights = np.insert(positive, random.integers(count), -np.cbrt((positive**3).sum()))
            yield tuple((weights / (2 * weights.sum())).tolist())
