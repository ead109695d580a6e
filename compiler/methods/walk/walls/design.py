"""A design is an operator and polynomials of it. Here is what it gives, and its least degree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.fft import dct

from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.shares import WORST_CASE_LEEWAY, allowed_error
from stokesc.models.incompressible.enclosure import Enclosure, Layers
from stokesc.models.incompressible.measures import Judge, Measure
from stokesc.models.incompressible.solution import Solution
from stokesc.passes.synthesis.phases import LARGEST_VALUE
from stokesc.passes.walk.signal_processing import Series

# Below this a reflection's two ends would meet.
LEAST_DEGREE = 3


class Route(NamedTuple):
    """Each field in `gains` gets gain·P(operator) of the source, on its own sites."""

    series: Series
    gains: dict[str, float]


class Design(NamedTuple):
    """The operator has the weight `curl` and the `mass` on edges, and is divided by `norm`.

    A source is a weighted sum of the flow's velocity, force and walls. `worst` is the polynomials'
    largest error, as a share of their largest value.
    """

    curl: float
    mass: float
    norm: float
    sources: Mapping[str, Mapping[str, float]]
    routes: Sequence[Route]
    worst: float

    @property
    def degree(self) -> int:
        return max(len(route.series.coefficients) for route in self.routes) - 1

    def layers(self, source: str, enclosure: Enclosure) -> Layers:
        weights = self.sources[source].items()
        return {key: w * one for name, w in weights for key, one in enclosure.layers(name).items()}


def chebyshev_series(function: Callable[[Array], Array], size: int) -> Array:
    """The first `size` coefficients, by interpolation."""
    coefficients = dct(function(np.cos(np.pi * (np.arange(size) + 0.5) / size))) / size
    coefficients[0] /= 2
    return np.asarray(coefficients)


def height(coefficients: Array) -> float:
    """The largest |P| on [−1, 1], to a part in a thousand."""
    values = dct(coefficients, 3, 32 * len(coefficients)) + coefficients[0]
    return float(np.abs(values).max()) / 2


def bounded(source: str, field: str, coefficients: Array) -> tuple[Series, float]:
    """The polynomial with its last term's parity, scaled for signal processing, and its scale."""
    kept = coefficients.copy()
    kept[len(kept) % 2 :: 2] = 0
    size = (height(kept) or 1.0) / LARGEST_VALUE
    return Series(source, field, tuple((kept / size).tolist())), size


def too_deep(degree: float, cause: str) -> LimitError:
    return LimitError(
        f"the polynomial needs a degree of about {degree:,.0f}, past the limit of {MAX_DEGREE:,}, "
        f"as {cause}"
    )


@dataclass(frozen=True, eq=False)
class Trial:
    """Runs designs on the sparse operator, and compares with the solution."""

    solution: Solution
    measure: Measure

    @cached_property
    def judge(self) -> Judge:
        return self.solution.judge(self.measure)

    def error(
        self, found: tuple[Array, Array], expected: tuple[Array, Array] | None = None
    ) -> float:
        return self.judge.error(
            self.solution.pair(found), expected and self.solution.pair(expected)
        )

    def result(self, design: Design) -> tuple[Array, Array]:
        """The velocity and the pressure that the circuit holds."""
        faces, cells = self.solution.operators.gradient.shape
        places = {"pressure": slice(cells), "velocity": slice(cells, cells + faces)}
        found = {"velocity": np.zeros(faces), "pressure": np.zeros(cells)}
        twice = 2 * self._operator(design)
        for source in design.sources:
            routes = [route for route in design.routes if route.series.source == source]
            sums = _applied(
                twice, self._state(design, source), [r.series.coefficients for r in routes]
            )
            for route, total in zip(routes, sums, strict=True):
                for field, gain in route.gains.items():
                    found[field] += gain * total[places[field]]
        return found["velocity"], found["pressure"]

    def least(
        self, design_of: Callable[[int], Design], enough: int, tolerance: float
    ) -> Design | None:
        """By bisection among the odd degrees up to `enough`."""

        def will_do(half: int) -> bool:
            design = design_of(2 * half + 1)
            is_fair = design.worst <= WORST_CASE_LEEWAY * tolerance
            return is_fair and self.error(self.result(design)) <= allowed_error(
                tolerance, self.measure
            )

        low, high = LEAST_DEGREE // 2 - 1, max(min(enough, MAX_DEGREE - 1), LEAST_DEGREE) // 2
        if not will_do(high):
            return None
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if will_do(middle) else (middle, high)
        return design_of(2 * high + 1)

    def _operator(self, design: Design) -> Any:
        """On cells, faces and edges."""
        gradient, curl = (
            self.solution.operators.gradient,
            design.curl * self.solution.operators.curl,
        )
        mass = design.mass * sparse.eye_array(curl.shape[0])
        blocks = [[None, gradient.T, None], [gradient, None, curl.T], [None, curl, mass]]
        return sparse.block_array(blocks, format="csr") / design.norm

    def _state(self, design: Design, source: str) -> Array:
        operators, layers = self.solution.operators, design.layers(source, self.solution.enclosure)
        cells = np.zeros(operators.gradient.shape[1])
        return np.concatenate([cells, operators.on_faces(layers), operators.on_edges(layers)])


def _applied(twice: Any, state: Array, series: Sequence[Sequence[float]]) -> list[Array]:
    """Each series of the operator on the state, by Chebyshev's recurrence."""
    sums = [np.zeros(len(state)) for _ in series]
    previous, current = twice @ state / 2, state
    for order in range(max(map(len, series))):
        for total, coefficients in zip(sums, series, strict=True):
            if order < len(coefficients) and coefficients[order]:
                total += coefficients[order] * current
        previous, current = current, twice @ current - previous
    return sums
