"""Polynomials of an operator that approximate the flow, what they give, and their least degree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy import sparse
from scipy.fft import dct

from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.sequence import MAX_SUP_NORM
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.shares import WORST_CASE_LEEWAY, allowed_error
from stokesc.models.incompressible.enclosure import Enclosure, Layers
from stokesc.models.incompressible.measures import ErrorMetric, Measure
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.passes.walk.signal_processing import Series

# Below this an even polynomial would have degree 0, so its first phase would be its last one too.
LEAST_DEGREE = 3
# Products with one entry of the operator that the search for the least degree may take. A large
# grid keeps a degree that will do, and that may be somewhat above the least.
_SEARCH_WORK = 10**10

# The velocity on the open faces, and the pressure in all cells.
FlowFields: TypeAlias = tuple[Array, Array]


class Response(NamedTuple):
    """Each field in `gains` gets gain·P(operator) of the source, on its own sites."""

    series: Series
    gains: dict[str, float]


class Approximation(NamedTuple):
    """The operator D = gradient + β·curl + adjoints + m, and polynomials of D/α.

    β is `curl`, m the `mass` on edges, and α the subnormalisation `norm`. A source is a weighted
    sum of the flow's `Enclosure.layers`. `worst` is the polynomials' largest error, as a
    share of their largest value.
    """

    curl: float
    mass: float
    norm: float
    sources: Mapping[str, Mapping[str, float]]
    responses: Sequence[Response]
    worst: float

    @property
    def degree(self) -> int:
        return max(len(part.series.coefficients) for part in self.responses) - 1

    def layers(self, source: str, enclosure: Enclosure) -> Layers:
        """Σ weight·data, over the kinds of data that make up the source."""
        weights = self.sources[source].items()
        return {
            key: w * layer for name, w in weights for key, layer in enclosure.layers(name).items()
        }


def chebyshev_series(function: Callable[[Array], Array], size: int) -> Array:
    """c_j for j < size, where Σ c_j·T_j(x) equals the function at `size` Chebyshev nodes."""
    coefficients = dct(function(np.cos(np.pi * (np.arange(size) + 0.5) / size))) / size
    coefficients[0] /= 2
    return np.asarray(coefficients)


def sup_norm(coefficients: Array) -> float:
    """The largest |P| on [−1, 1], to a part in a thousand."""
    values = dct(coefficients, 3, 32 * len(coefficients)) + coefficients[0]
    return float(np.abs(values).max()) / 2


def bounded(source: str, field: str, coefficients: Array) -> tuple[Series, float]:
    """The polynomial with its last term's parity, scaled for signal processing, and its scale."""
    kept = coefficients.copy()
    kept[len(kept) % 2 :: 2] = 0
    size = (sup_norm(kept) or 1.0) / MAX_SUP_NORM
    return Series(source, field, tuple((kept / size).tolist())), size


def outlined(
    source: str, field: str, function: Callable[[Array], Array], degree: int
) -> tuple[Series, float]:
    """As `bounded`, for a polynomial of any `degree` that follows the `function`.

    The series has no coefficients, and serves only to estimate the shots.
    """
    size = float(np.abs(function(np.geomspace(0.1 / degree, 1, 4000))).max())
    return Series(source, field, ()), (size or 1.0) / MAX_SUP_NORM


def too_deep(degree: float, cause: str) -> LimitError:
    return LimitError(
        f"the polynomial needs a degree of about {degree:,.0f}, past the limit of {MAX_DEGREE:,}, "
        f"as {cause}"
    )


class Emulated(NamedTuple):
    """An approximation, and the fields that it gives."""

    approximation: Approximation
    fields: FlowFields


@dataclass(frozen=True, eq=False)
class Emulator:
    """Runs approximations on the sparse operator, and compares with the solution."""

    solution: Solution
    measure: Measure

    @cached_property
    def metric(self) -> ErrorMetric:
        return self.solution.metric(self.measure)

    def error(self, found: FlowFields, expected: FlowFields | None = None) -> float:
        """The largest relative error of what is measured, by default against the solution."""
        return self.metric.error(
            self.solution.pair(found), expected and self.solution.pair(expected)
        )

    def result(self, approximation: Approximation) -> FlowFields:
        """The velocity and the pressure that the circuit holds."""
        faces, cells = self.solution.operators.gradient.shape
        places = {"pressure": slice(cells), "velocity": slice(cells, cells + faces)}
        found = {"velocity": np.zeros(faces), "pressure": np.zeros(cells)}
        twice = 2 * self._operator(approximation)
        for source in approximation.sources:
            responses = [part for part in approximation.responses if part.series.source == source]
            sums = _applied(
                twice,
                self._state(approximation, source),
                [r.series.coefficients for r in responses],
            )
            for part, total in zip(responses, sums, strict=True):
                for field, gain in part.gains.items():
                    found[field] += gain * total[places[field]]
        return found["velocity"], found["pressure"]

    def least(
        self,
        approximation_of: Callable[[int], Approximation],
        enough: int,
        tolerance: float,
        too_low: int = 0,
    ) -> Emulated | None:
        """By bisection among the odd degrees above `too_low`, up to `enough`."""
        low = max(too_low, LEAST_DEGREE - 2) // 2
        high = max(min(enough, MAX_DEGREE - 1), LEAST_DEGREE) // 2
        if (best := self._if_it_will_do(approximation_of(2 * high + 1), tolerance)) is None:
            return None
        runs_left = _SEARCH_WORK // (self._entries * (2 * high + 1))
        while high - low > 1 and runs_left:
            middle = (low + high) // 2
            approximation = approximation_of(2 * middle + 1)
            runs_left -= _is_fair(approximation, tolerance)
            if emulated := self._if_it_will_do(approximation, tolerance):
                best = emulated
                high = middle
            else:
                low = middle
        return best

    def _if_it_will_do(self, approximation: Approximation, tolerance: float) -> Emulated | None:
        if not _is_fair(approximation, tolerance):
            return None
        fields = self.result(approximation)
        is_close = self.error(fields) <= allowed_error(tolerance, self.measure)
        return Emulated(approximation, fields) if is_close else None

    @property
    def _entries(self) -> int:
        """Of the operator."""
        operators = self.solution.operators
        return int(2 * (operators.gradient.nnz + operators.curl.nnz) + operators.curl.shape[0])

    def _operator(self, approximation: Approximation) -> Any:
        """On cells, faces and edges."""
        gradient = self.solution.operators.gradient
        curl = approximation.curl * self.solution.operators.curl
        mass = approximation.mass * sparse.eye_array(curl.shape[0])
        blocks = [[None, gradient.T, None], [gradient, None, curl.T], [None, curl, mass]]
        operator = sparse.block_array(blocks, format="csr") / approximation.norm
        # Products are limited by memory's speed, and short indices make them faster.
        operator.indices = operator.indices.astype(np.int32)
        operator.indptr = operator.indptr.astype(np.int32)
        return operator

    def _state(self, approximation: Approximation, source: str) -> Array:
        operators = self.solution.operators
        layers = approximation.layers(source, self.solution.enclosure)
        cells = operators.on_cells(layers)
        return np.concatenate([cells, operators.on_faces(layers), operators.on_edges(layers)])


def _is_fair(approximation: Approximation, tolerance: float) -> bool:
    return approximation.worst <= WORST_CASE_LEEWAY * tolerance


def _applied(twice: Any, state: Array, series: Sequence[Sequence[float]]) -> list[Array]:
    """Each series of the operator on the state, by Chebyshev's recurrence."""
    sums = [np.zeros(len(state)) for _ in series]
    previous = twice @ state / 2
    current = state
    for order in range(max(map(len, series))):
        for total, coefficients in zip(sums, series, strict=True):
            if order < len(coefficients) and coefficients[order]:
                total += coefficients[order] * current
        following = twice @ current
        following -= previous
        previous, current = current, following
    return sums
