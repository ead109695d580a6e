"""This module computes the error and the kept share of many candidate plans at once, on a few
typical wavenumbers.

Arrays name their axes in this order: point (a candidate), variant (of its profile), mode, alias,
field (u or p), block.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger import profiles
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, TimeStepping
from stokesc.methods.schrodinger.loading import LoadedData
from stokesc.methods.schrodinger.planner.block_model import BlockModel
from stokesc.methods.schrodinger.planner.exact_blocks import (
    exact_responses,
    generator,
    largest_gap,
    spectral_intervals,
    transfer_gaps,
)
from stokesc.methods.schrodinger.planner.typical_modes import TypicalModes
from stokesc.methods.schrodinger.profiles import Interval, Profile
from stokesc.options import EtaOptions
from stokesc.problem.error_norms import Errors

# Among plans that meet the goal, noise is weighed against error as if for this many shots.
_NOMINAL_SHOTS = 2e4
# A few free parameters could fit a tiny circuit to one answer. So the error on any other data of
# the band must stay within this factor of the tolerance, unless the user fixed nq or the steps.
_WORST_CASE_LEEWAY = 5
# A kept share that is 16 times too small is as bad as an error that is twice too large.
_KEPT_EXPONENT = 0.25
# e^x overflows soon after this, and such a candidate is hopeless anyway.
_HIGHEST_EXPONENT = 100.0
_AS_MATRICES = ["einsum_path", (0, 1)]

# A candidate is a point of logarithms: R, three block scales, and the smooth step's w and z.
RADIUS = 0
SCALES = slice(1, 4)
SMOOTH = slice(4, 6)
_FIRST_STEP = (1.0, 1.8)
# How far, as a logarithm, the first candidates stray from the first guess.
_SCALE_SPREAD, _STEP_SPREAD = 0.7, 0.4


class _FirstGuess(NamedTuple):
    """This is the first guess of R: the room in q beside the interval, the largest useful |η|, and
    the doubt in log R.
    """

    margin: float
    largest_eta: float
    spread: float


_FIRST_GUESSES = {
    "fitted": _FirstGuess(3, 2.5, 0.35),
    "smooth": _FirstGuess(11, 8, 0.7),
    "kink": _FirstGuess(11, 30, 0.7),
}


class Goal(NamedTuple):
    """This is the error to stay within, and the share of the shots to keep."""

    tolerance: float
    kept: float

    def violation(self, error: Any, kept: Any) -> Any:
        """Return 1 where the goal is met, and more the further it is missed."""
        too_few = np.maximum(self.kept / np.maximum(kept, 1e-100), 1)
        return np.maximum(error / self.tolerance, 1) * too_few**_KEPT_EXPONENT


class CandidateScores(NamedTuple):
    """This holds the scores of candidate parameters.

    Its `score` is at most 1 where the goal is met, and then smaller with less noise and error.
    """

    score: float
    error: float
    kept: float
    point: Array
    variant: int

    @property
    def feasible(self) -> bool:
        return self.score <= 1


class Scorer:
    """This is the objective function of the search, for one scheme, profile and nq.

    The `plan` holds the scales that points vary.
    """

    def __init__(
        self, data: TypicalModes, plan: EvolutionParameters, profile: str, options: EtaOptions
    ) -> None:
        self.data = data
        self.plan = plan
        self.profile = profile
        self.model = BlockModel(plan, data.modes)
        self.leeway = math.inf if options.nq or options.steps or options.dt else _WORST_CASE_LEEWAY
        guess = _FIRST_GUESSES[profile]
        width = data.interval(np.array(plan.scales)).width
        radius = max((width + guess.margin) / math.tau, 2**plan.eta.nq / (2 * guess.largest_eta))
        self.start = np.log([options.radius or radius, 1, 1, 1, *_FIRST_STEP])
        self.spread = np.zeros(len(self.start))
        if not options.radius:
            self.spread[RADIUS] = guess.spread
        if "scale-blocks" not in plan.disabled:
            self.spread[SCALES] = np.where(np.array(plan.scales[1:]) > 0, _SCALE_SPREAD, 0)
        if profile == "smooth":
            self.spread[SMOOTH] = _STEP_SPREAD
        self._scored: dict[tuple[bytes, TimeStepping | None, Goal], CandidateScores] = {}

    def work(self, formula: TimeStepping | None) -> float:
        """Estimate the microseconds that scoring one point takes.

        The search is bounded by this, and not by a clock.
        """
        size = 2**self.plan.eta.nq
        rows = len(self.model.rows)
        # These numbers are fitted to timings: an eigensolver or a product for each block, and an
        # SVD or a few transforms for the profile.
        block = 9.0
        if formula:
            step = (1 + rows / 4) * formula.stages / formula.steps
            block = (rows / 4) ** 2 * (step + 0.5 * math.log2(formula.steps))
        fit = 130 + size**2 / 12 + size**3 / 2500 if self.profile == "fitted" else 600 + size
        return float(size * len(self.data.modes) * block + fit)

    def score(self, point: Array, formula: TimeStepping | None, goal: Goal) -> CandidateScores:
        # The search for the fewest steps asks for the same ones again and again.
        key = (point.tobytes(), formula, goal)
        if key not in self._scored:
            # The outcome keeps its point, which must not change with the caller's array.
            self._scored[key] = self.scores(point[None].copy(), formula, goal)[0]
        return self._scored[key]

    def scores(
        self, points: Array, formula: TimeStepping | None, goal: Goal
    ) -> list[CandidateScores]:
        """Score each point with its best variant of the profile.

        No formula means exact evolution.
        """
        scales = _ratios(points) * self.plan.scales
        weights, costs = self._profiles(points, scales)
        gaps = self._gaps(points, weights, formula)
        errors = np.maximum(self._errors(gaps, scales), largest_gap(gaps) / self.leeway)
        kept, variances = self._kept_and_variance(scales, costs)
        scores = _ranked(goal.violation(errors, kept), errors, variances)
        return [
            CandidateScores(
                scores[i, variant], errors[i, variant], kept[i, variant], points[i], variant
            )
            for i, variant in enumerate(scores.argmin(axis=1).tolist())
        ]

    def plan_for(self, outcome: CandidateScores, formula: TimeStepping) -> EvolutionParameters:
        """Return the circuit's parameters at a scored point."""
        point = outcome.point
        scales = _ratios(point[None])[0] * self.plan.scales
        interval = self.data.interval(scales)
        eta = self._eta(point)
        if self.profile == "fitted":
            weights = profiles.fitted_weights([eta], [_bounded(interval)])[0, outcome.variant]
            profile = profiles.fitted_profile(weights, float(profiles.RIDGES[outcome.variant]))
        else:
            profile = self._sliced(point, interval)[outcome.variant]
        scaled = tuple(map(float, scales))
        return replace(self.plan, eta=eta, scales=scaled, profile=profile, formula=formula)

    def _profiles(self, points: Array, scales: Array) -> tuple[Array, Array]:
        """Return the weights on the U(η), as [point, variant, η], and their cost, as [point,
        variant].
        """
        parameters = self.data.loading.parameters
        intervals = spectral_intervals(generator(self.data.band_modes, parameters, scales))
        if self.profile == "fitted":
            grids = list(map(self._eta, points))
            weights = profiles.fitted_weights(grids, list(map(_bounded, intervals)))
            return weights, np.maximum(np.abs(weights).sum(axis=2), 1e-100)
        sliced = [self._sliced(*pair) for pair in zip(points, intervals, strict=True)]
        weights = np.array([[profile.weights for profile in variants] for variants in sliced])
        return weights, np.array([[profile.cost for profile in variants] for variants in sliced])

    def _gaps(self, points: Array, weights: Array, formula: TimeStepping | None) -> Array:
        """Return what the circuit does less what it should, on all six axes."""
        modes = self.data.modes
        loading = self.data.loading
        ratios = _ratios(points)
        scales = ratios * self.plan.scales
        etas = np.array([self._eta(point).values() for point in points])
        if formula is None:
            responses = exact_responses(generator(modes, loading.parameters, scales), etas)
        else:
            responses = self.model.responses(etas, ratios, formula)
        responses = responses[:, :, :, loading.aliases_read(responses.shape[3])]
        summed = weights @ responses.reshape(*etas.shape, -1)
        transfers = summed.reshape(*weights.shape[:2], *responses.shape[2:])
        return transfer_gaps(transfers, modes, loading.parameters, scales[:, None])

    def _errors(self, gaps: Array, scales: Array) -> Array:
        """Return the larger relative error of u and p on the data, as [point, variant]."""
        loading = self.data.loading
        columns = _inverse(scales)[:, None, :, None] * self.data.columns
        moments = columns @ columns.conj().swapaxes(-1, -2)
        weighted = np.einsum("pvkaob,pkbc->pvkaoc", gaps, moments, optimize=_AS_MATRICES)
        squares = np.abs((weighted * gaps.conj()).real.sum(axis=(2, 3, 5)))
        squares = squares * scales[:, None, :2] ** 2
        # Every component carries a copy of the pressure.
        squares /= np.array([1, len(loading.components)]) * np.square(loading.norms.pair)
        return np.asarray(np.sqrt(squares + np.square(loading.missed)).max(axis=-1))

    def _kept_and_variance(self, scales: Array, costs: Array) -> tuple[Array, Array]:
        """Return the kept share, and the squared relative error of one shot, as [point,
        variant].
        """
        data = self.data
        inverse = _inverse(scales)
        loaded = (inverse**2 @ data.power_in)[:, None] * costs**2
        kept = (inverse[:, :2] ** 2 @ data.power_out)[:, None] / loaded
        counted = [name not in data.loading.norms.vanishing for name in Errors._fields]
        variance = shot_variances(data.loading, scales).max(axis=-1, where=counted, initial=0)
        return kept, loaded * variance[:, None]

    def _eta(self, point: Array) -> EtaGrid:
        if not self.spread[RADIUS]:
            return self.plan.eta
        return replace(self.plan.eta, radius=math.exp(point[RADIUS]))

    def _sliced(self, point: Array, interval: Interval) -> list[Profile]:
        width, margin = np.exp(point[SMOOTH])
        smooth = (float(width), float(margin)) if self.profile == "smooth" else None
        first = interval.high
        eta = self._eta(point)
        return [profiles.sliced_profile(eta, first, first + w, smooth) for w in profiles.WINDOWS]


def shot_variances(loading: LoadedData, scales: Array) -> Array:
    """Return the squared relative error of one shot, as […, u or p], for a state and profile of
    size 1.

    Every amplitude has the variance 1/4, and decoding keeps as many as the band has Fourier modes.
    """
    count = len(loading.components)
    per_field = scales[..., :2] ** 2 * [count, 1 / count] / np.square(loading.norms.pair)
    return np.asarray(loading.band_size / 4 * per_field)


def _ranked(violation: Array, errors: Array, variances: Array) -> Array:
    """Return one score for each candidate.

    A miss scores its violation, above 1. A hit scores its error and noise, squeezed below 1.
    """
    total = np.log1p(np.sqrt(errors**2 + variances / _NOMINAL_SHOTS))
    return np.nan_to_num(np.where(violation > 1, violation, total / (1 + total)), nan=np.inf)


def _bounded(interval: Interval) -> Interval:
    return Interval(interval.low, min(interval.high, _HIGHEST_EXPONENT))


def _inverse(scales: Array) -> Array:
    """Return 1 over each scale, but 0 for an empty block, whose scale is 0."""
    return np.divide(1, scales, out=np.zeros_like(scales), where=scales > 0)


def _ratios(points: Array) -> Array:
    """Return the factor on each block's scale, as [point, block]. The velocity's is 1."""
    return np.exp(np.insert(points[:, SCALES], 0, 0.0, axis=1))
