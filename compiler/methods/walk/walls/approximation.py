"""This module computes polynomials of an operator that approximate the flow, what they give, and
their least degree.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy.fft import dct
from scipy.linalg.blas import dgemm

from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.operator import Operator
from stokesc.ir.walk.sequence import MAX_SUP_NORM
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.error_shares import WORST_CASE_LEEWAY, allowed_error
from stokesc.models.incompressible.measures.quantity import ErrorMetric, MeasuredQuantity, Pair
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.passes.walk.signal_processing import Series

# Below this an even polynomial would have degree 0, so its first phase would be its last one too.
LEAST_DEGREE = 3
# Products with one entry of the operator that the search for the least degree may take. A large
# grid keeps a degree that will do, and that may be somewhat above the least.
_SEARCH_WORK = 10**10
# A recurrence of more work than the first serves the next so many trials of the search at once.
_QUICK_WORK, _MOST_AHEAD = 10**7, 6
_BATCH = 32

# The velocity on the open faces, and the pressure in the fluid cells.
FlowFields: TypeAlias = tuple[Array, Array]


class PolynomialResponse(NamedTuple):
    """This is a polynomial P that gives each field in `gains` as gain·P(operator) of the source, on
    the field's own sites.
    """

    series: Series
    gains: dict[str, float]


class Approximation(NamedTuple):
    """This holds polynomials of the `operator` over its norm, each applied to one of the `sources`.

    A source is a weighted sum of the flow's `ComputationalDomain.layers`. `worst` is the
    polynomials' largest error, as a share of their largest value.
    """

    operator: Operator
    sources: Mapping[str, Mapping[str, float]]
    responses: Sequence[PolynomialResponse]
    worst: float

    @property
    def degree(self) -> int:
        return max(len(part.series.coefficients) for part in self.responses) - 1

    def layers(self, source: str, domain: ComputationalDomain) -> Layers:
        """Return a source as Σ weight·data, over the kinds of data that make it up."""
        weights = self.sources[source].items()
        return {key: w * layer for name, w in weights for key, layer in domain.layers(name).items()}


def chebyshev_series(function: Callable[[Array], Array], size: int) -> Array:
    """Return the coefficients c_j for j < size, where Σ c_j·T_j(x) equals the function at `size`
    Chebyshev nodes.
    """
    coefficients = dct(function(np.cos(np.pi * (np.arange(size) + 0.5) / size))) / size
    coefficients[0] /= 2
    return np.asarray(coefficients)


def sup_norm(coefficients: Array) -> float:
    """Return the largest |P| on [−1, 1], to a part in a thousand."""
    values = dct(coefficients, 3, 32 * len(coefficients)) + coefficients[0]
    return float(np.abs(values).max()) / 2


def bounded(source: str, field: str, coefficients: Array) -> tuple[Series, float]:
    """Return the polynomial with its last term's parity, scaled for signal processing, and its
    scale.
    """
    kept = coefficients.copy()
    kept[len(kept) % 2 :: 2] = 0
    size = (sup_norm(kept) or 1.0) / MAX_SUP_NORM
    return Series(source, field, tuple((kept / size).tolist())), size


def outlined(
    source: str, field: str, function: Callable[[Array], Array], degree: int
) -> tuple[Series, float]:
    """Return what `bounded` does, for a polynomial of any `degree` that follows the `function`.

    The series has no coefficients, and serves only to estimate the shots.
    """
    size = float(np.abs(function(np.geomspace(0.1 / degree, 1, 4000))).max())
    return Series(source, field, ()), (size or 1.0) / MAX_SUP_NORM


def too_deep(degree: float, cause: str) -> LimitError:
    """Return the refusal of a degree that is past the limit, with its cause."""
    return LimitError(
        f"the polynomial needs a degree of about {degree:,.0f}, past the limit of {MAX_DEGREE:,}, "
        f"as {cause}"
    )


class EmulatedFlow(NamedTuple):
    """This is an approximation, and the fields that it gives."""

    approximation: Approximation
    fields: FlowFields


@dataclass(frozen=True, eq=False)
class Emulator:
    """This is a classical model of the circuit, which runs approximations on the sparse operator
    and compares them with the solution.
    """

    solution: Solution
    measure: MeasuredQuantity

    @cached_property
    def metric(self) -> ErrorMetric:
        return self.solution.metric(self.measure)

    def error(self, found: FlowFields, expected: FlowFields | None = None) -> float:
        """Return the largest relative error of what is measured, by default against the
        solution.
        """
        return self.metric.error(self.pair(found), expected and self.pair(expected))

    def pair(self, fields: FlowFields) -> Pair:
        return self.solution.pair(fields, self.measure)

    def results(self, approximations: Sequence[Approximation]) -> list[FlowFields]:
        """Return the velocity and the pressure that each one's circuit holds.

        They must share their operator and their sources, so that one recurrence serves them all.
        """
        first = approximations[0]
        operator = first.operator
        faces, cells = operator.differences.gradient.shape
        kept = operator.matrix.shape[0] if operator.is_complex else cells + faces
        found = [{"pressure": np.zeros(cells), "velocity": np.zeros(faces)} for _ in approximations]
        for source in first.sources:
            parts = [
                (fields, response)
                for fields, approximation in zip(found, approximations, strict=True)
                for response in approximation.responses
                if response.series.source == source
            ]
            state = operator.state(first.layers(source, self.solution.domain))
            series = [response.series.coefficients for _, response in parts]
            sums = _applied(operator.matrix / operator.norm, state, series, kept)
            for (fields, response), total in zip(parts, sums, strict=True):
                pressure, velocity, _ = operator.parts(total)
                own = {"pressure": pressure, "velocity": velocity}
                for field, gain in response.gains.items():
                    fields[field] = fields[field] + gain * own[field]
        return [(fields["velocity"], fields["pressure"]) for fields in found]

    def least(
        self,
        approximation_of: Callable[[int], Approximation],
        enough: int,
        tolerance: float,
        too_low: int = 0,
    ) -> EmulatedFlow | None:
        """Find the least odd degree that meets the tolerance, by bisection above `too_low` and up
        to `enough`.
        """
        low = max(too_low, LEAST_DEGREE - 2) // 2
        high = max(min(enough, MAX_DEGREE - 1), LEAST_DEGREE) // 2
        candidate = cache(lambda half: approximation_of(2 * half + 1))

        def is_fair(half: int) -> bool:
            return candidate(half).worst <= WORST_CASE_LEEWAY * tolerance

        work = candidate(high).operator.matrix.nnz * (2 * high + 1)
        trials_left = _SEARCH_WORK // work
        ahead = 1 if work < _QUICK_WORK else _MOST_AHEAD
        results: dict[int, FlowFields] = {}

        def accepted(half: int) -> EmulatedFlow | None:
            if not is_fair(half):
                return None
            if half not in results:
                coming = [half, *_middles(low, high, min(ahead, trials_left), is_fair)]
                results.clear()
                results.update(zip(coming, self.results(list(map(candidate, coming))), strict=True))
            is_close = self.error(results[half]) <= allowed_error(tolerance, self.measure)
            return EmulatedFlow(candidate(half), results[half]) if is_close else None

        best = accepted(high)
        while best and high - low > 1 and trials_left:
            middle = (low + high) // 2
            emulated = accepted(middle)
            trials_left -= is_fair(middle)
            best = emulated or best
            low, high = (low, middle) if emulated else (middle, high)
        return best


def _middles(low: int, high: int, trials: int, is_fair: Callable[[int], bool]) -> list[int]:
    """Return all that a bisection between the two may try next.

    What is not fair fails with no trial.
    """
    middle = (low + high) // 2
    if middle == low or not trials:
        return []
    if not is_fair(middle):
        return _middles(middle, high, trials, is_fair)
    halves = ((low, middle), (middle, high))
    return [middle, *(m for half in halves for m in _middles(*half, trials - 1, is_fair))]


def _applied(matrix: Any, state: Array, series: Sequence[Sequence[float]], kept: int) -> Array:
    """Return each series of the matrix on the state, as [series, first `kept` entries].

    Chebyshev's recurrence gives the terms, and they are added up a batch at a time.
    """
    coefficients = np.zeros((len(series), max(map(len, series))))
    for row, own in zip(coefficients, series, strict=True):
        row[: len(own)] = own
    twice = 2 * matrix
    # Products are limited by memory's speed, and short indices make them faster.
    twice.indices = twice.indices.astype(np.int32)
    twice.indptr = twice.indptr.astype(np.int32)
    # In this order BLAS adds to the sums in place.
    sums = np.zeros((kept, len(series)), order="F")
    terms = np.empty((kept, _BATCH), order="F")
    orders: list[int] = []
    previous = matrix @ state
    current = state
    for order, column in enumerate(coefficients.T):
        if column.any():
            terms[:, len(orders)] = current[:kept]
            orders.append(order)
        if orders and (len(orders) == _BATCH or order == coefficients.shape[1] - 1):
            batch = terms[:, : len(orders)]
            sums = dgemm(1.0, batch, coefficients[:, orders].T, 1.0, sums, overwrite_c=True)
            orders.clear()
        following = twice @ current
        following -= previous
        previous, current = current, following
    return np.asarray(sums.T)
