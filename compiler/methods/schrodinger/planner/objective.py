"""The error and the kept share of many candidate plans at once, on a few typical wave numbers."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from stokesc.ir.eta import EtaGrid
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger import profiles
from stokesc.methods.schrodinger.loading import Loading
from stokesc.methods.schrodinger.plan import Formula, Plan
from stokesc.methods.schrodinger.planner.block_model import BlockModel
from stokesc.methods.schrodinger.planner.exact_blocks import (
    exact_responses,
    generator,
    largest_gap,
    spectral_intervals,
    transfer_gaps,
)
from stokesc.methods.schrodinger.planner.typical_waves import Data
from stokesc.methods.schrodinger.profiles import Interval, Profile
from stokesc.options import Options
from stokesc.problem.error_norms import Errors

# Among plans that meet the goal, noise is weighed against error as if for this many shots.
_NOMINAL_SHOTS = 2e4
# A few free parameters could fit a tiny circuit to one answer. So the error on any other data of
# the band must stay within this factor of the tolerance, unless the user fixed nq or the steps.
_WORST_CASE_LEEWAY = 5
# A first guess at R, for each profile: the room beside the interval, and the largest useful |η|.
_STARTS = {"fitted": (3, 2.5), "smooth": (11, 8), "kink": (11, 30)}
_AS_MATRICES = ["einsum_path", (0, 1)]

# A candidate is a point of logarithms: R, three block scales, and the smooth step's w and z.
RADIUS, SCALES, SMOOTH = 0, slice(1, 4), slice(4, 6)


class Goal(NamedTuple):
    tolerance: float
    kept: float

    def violation(self, error: Any, kept: Any) -> Any:
        """1 where the goal is met. The error weighs far more than the kept share."""
        too_few = np.maximum(self.kept / np.maximum(kept, 1e-100), 1)
        return np.maximum(error / self.tolerance, 1) * too_few**0.25


class Outcome(NamedTuple):
    """`score` is at most 1 where the goal is met, and then smaller with less noise and error."""

    score: float
    error: float
    kept: float
    point: Array
    variant: int

    @property
    def feasible(self) -> bool:
        return self.score <= 1


class Objective:
    """Scores points for one method, profile and nq. `plan` holds the scales that points vary."""

    def __init__(self, data: Data, plan: Plan, profile: str, options: Options) -> None:
        self.data, self.plan, self.profile = data, plan, profile
        self.model = BlockModel(plan, data.waves)
        self.leeway = math.inf if options.nq or options.steps or options.dt else _WORST_CASE_LEEWAY
        width, size = data.interval(np.array(plan.scales)).width, 2**plan.eta.nq
        margin, largest_eta = _STARTS[profile]
        radius = max((width + margin) / math.tau, size / (2 * largest_eta))
        self.start = np.log([options.radius or radius, 1, 1, 1, 1, 1.8])
        self.spread = np.zeros(6)
        self.spread[RADIUS] = 0 if options.radius else 0.35 if profile == "fitted" else 0.7
        if "scale-blocks" not in plan.disabled:
            self.spread[SCALES] = 0.7 * (np.array(plan.scales[1:]) > 0)
        self.spread[SMOOTH] = 0.4 * (profile == "smooth")

    def work(self, formula: Formula | None) -> float:
        """Roughly the microseconds for one point. The search is bounded by this, not by a clock."""
        size, rows = 2**self.plan.eta.nq, len(self.model.rows)
        block = 9.0
        if formula:
            block = (rows / 4) ** 2 * (1 + rows / 4 + 0.5 * math.log2(formula.steps))
        fit = 130 + size**2 / 12 + size**3 / 2500 if self.profile == "fitted" else 600 + size
        return float(size * len(self.data.waves) * block + fit)

    def best(self, points: Array, formula: Formula | None, goal: Goal) -> list[Outcome]:
        """Each point with its best variant of the profile. No formula means exact evolution."""
        data, loading = self.data, self.data.loading
        ratios = _ratios(points)
        scales = ratios * self.plan.scales
        etas = np.array([self._eta(point).values() for point in points])
        intervals = spectral_intervals(generator(data.band_waves, loading.parameters, scales))
        variants = [self._variants(*pair) for pair in zip(points, intervals, strict=True)]
        weights, costs = (np.array(part) for part in zip(*variants, strict=True))
        if formula is None:
            responses = exact_responses(generator(data.waves, loading.parameters, scales), etas)
        else:
            responses = self.model.responses(etas, ratios, formula)
        responses = responses[:, :, :, loading.aliases_read(responses.shape[3])]
        summed = weights @ responses.reshape(*etas.shape, -1)
        gaps = transfer_gaps(
            summed.reshape(*costs.shape, *responses.shape[2:]),
            data.waves,
            loading.parameters,
            scales[:, None],
        )
        inverse = np.divide(1, scales, out=np.zeros_like(scales), where=scales > 0)
        columns = inverse[:, None, :, None] * data.columns
        moments = columns @ columns.conj().swapaxes(-1, -2)
        products = (
            np.einsum("pvkaob,pkbc->pvkaoc", gaps, moments, optimize=_AS_MATRICES) * gaps.conj()
        )
        squares = np.abs(products.real.sum(axis=(2, 3, 5))) * scales[:, None, :2] ** 2
        squares /= np.array([1, len(loading.components)]) * np.square(loading.norms.pair)
        errors = np.sqrt(squares + np.square(loading.missed)).max(axis=-1)
        errors = np.maximum(errors, largest_gap(gaps) / self.leeway)
        loaded = (inverse**2 @ data.power_in)[:, None] * costs**2
        kept = (inverse[:, :2] ** 2 @ data.power_out)[:, None] / loaded
        noise = loaded * _deciding_variance(loading, scales)[:, None] / _NOMINAL_SHOTS
        violation = goal.violation(errors, kept)
        total = np.log1p(np.sqrt(errors**2 + noise))
        scores = np.nan_to_num(np.where(violation > 1, violation, total / (1 + total)), nan=np.inf)
        return [
            Outcome(scores[i, v], errors[i, v], kept[i, v], points[i], int(v))
            for i, v in enumerate(scores.argmin(axis=1))
        ]

    def plan_for(self, outcome: Outcome, formula: Formula) -> Plan:
        point = outcome.point
        scales = _ratios(point[None])[0] * self.plan.scales
        interval, eta = self.data.interval(scales), self._eta(point)
        if self.profile == "fitted":
            weights = profiles.fitted_weights(eta, _bounded(interval))[outcome.variant]
            profile = profiles.fitted_profile(weights, float(profiles.RIDGES[outcome.variant]))
        else:
            profile = self._sliced(point, interval)[outcome.variant]
        scaled = tuple(map(float, scales))
        return replace(self.plan, eta=eta, scales=scaled, profile=profile, formula=formula)

    def _eta(self, point: Array) -> EtaGrid:
        fixed = not self.spread[RADIUS]
        return replace(
            self.plan.eta, radius=self.plan.eta.radius if fixed else math.exp(point[RADIUS])
        )

    def _variants(self, point: Array, interval: Interval) -> tuple[Array, Array]:
        if self.profile == "fitted":
            weights = profiles.fitted_weights(self._eta(point), _bounded(interval))
            return weights, np.maximum(np.abs(weights).sum(axis=1), 1e-100)
        sliced = self._sliced(point, interval)
        return np.array([one.weights for one in sliced]), np.array([one.cost for one in sliced])

    def _sliced(self, point: Array, interval: Interval) -> list[Profile]:
        width, margin = np.exp(point[SMOOTH])
        smooth = (float(width), float(margin)) if self.profile == "smooth" else None
        first, eta = interval.high, self._eta(point)
        return [profiles.sliced_profile(eta, first, first + w, smooth) for w in profiles.WINDOWS]


def shot_variances(loading: Loading, scales: Array) -> Array:
    """The squared relative error of one shot, as […, u or p], for a state and profile of size 1.

    Every amplitude has the variance 1/4, and decoding keeps as many as the band has waves.
    """
    count = len(loading.components)
    per_field = scales[..., :2] ** 2 * [count, 1 / count] / np.square(loading.norms.pair)
    return np.asarray(loading.band_size / 4 * per_field)


def _deciding_variance(loading: Loading, scales: Array) -> Array:
    counted = [name not in loading.norms.vanishing for name in Errors._fields]
    return np.asarray(shot_variances(loading, scales).max(axis=-1, where=counted, initial=0))


def _bounded(interval: Interval) -> Interval:
    """Hopeless candidates must not overflow."""
    return Interval(interval.low, min(interval.high, 100.0))


def _ratios(points: Array) -> Array:
    return np.exp(np.insert(points[:, SCALES], 0, 0.0, axis=1))
