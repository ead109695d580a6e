"""This module formulates flow in time, with a penalty on the divergence: u_t = −a(curl†curl +
div†div/β²)u + f.

That is −a/β² times the square of the operator with the curl's weight β. The pressure is the
penalty's force, a(1/β² − 1)·(−div u), and so takes one more factor of the operator.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.operator import Operator
from stokesc.methods.walk.walls.approximation import (
    LEAST_DEGREE,
    Approximation,
    PolynomialResponse,
    bounded,
    chebyshev_series,
    outlined,
    sup_norm,
)
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.solution import response

_SOURCES = ("velocity", "force", "pressure", "walls")


@dataclass(frozen=True, eq=False)
class PenaltyFormulation:
    """This is unsteady Stokes flow, with incompressibility enforced by a penalty on the divergence.

    Attributes:
        domain: The flow.
        curl: The curl's weight β in (0, 1]. The penalty is a·(1/β² − 1), so β = 1 has none and
            gives no pressure.
        fields: The fields that are computed.
    """

    domain: ComputationalDomain
    curl: float
    fields: Sequence[str]

    @cached_property
    def operator(self) -> Operator:
        return Operator(self.domain.differences, self.curl)

    @property
    def norm(self) -> float:
        return self.operator.norm

    def degree_bound(self, error: float) -> int:
        """Return the bound 2·√(K·L) + L, with the stiffness K = aT·(α/β)² and L = ln(10/error).

        The coefficients of exp(−Kx²) fall as exp(−j²/4K), and the other functions are its means.
        """
        parameters = self.domain.parameters
        stiffness = parameters.viscosity * parameters.duration * (self.norm / self.curl) ** 2
        digits = math.log(10 / min(error, 1))
        return math.ceil(2 * math.sqrt(stiffness * digits) + digits) | 1

    @cached_property
    def _series(self) -> dict[tuple[str, str], Array]:
        size = 2 * self.degree_bound(1e-16)
        return {way: chebyshev_series(partial(self.function, *way), size) for way in self._ways}

    @property
    def _ways(self) -> list[tuple[str, str]]:
        """Return the pairs of a source that the flow has, and a field."""
        sources = [name for name in _SOURCES if self.domain.layers(name)]
        return [(source, field) for field in self.fields for source in sources]

    def function(self, source: str, field: str, x: Array) -> Array:
        """Return what takes a source to a field, on the eigenvalues x of D/α.

        With λ = (αx/β)² it is the flow's `response` r(λ). Moving walls add the factor a·αx/β, and a
        pressure the factor a·(1/β² − 1)·αx. Here a is the viscosity, and β the `curl`.
        """
        parameters = self.domain.parameters
        rate = self.norm / self.curl
        values = response(source, (rate * x) ** 2, parameters)
        if source == "walls":
            values = values * parameters.viscosity * rate * x
        if field == "pressure":
            values = values * parameters.viscosity * (self.curl**-2 - 1) * self.norm * x
        return values

    def _cut(self, way: tuple[str, str], degree: int) -> int:
        """Return how many coefficients a way keeps: it is odd if one of its two ends is off the
        faces.
        """
        is_odd = (way[0] == "walls") != (way[1] == "pressure")
        return degree + 1 if is_odd else degree

    def worst(self, degree: int) -> float:
        """Return the largest Σ |c_j| that is cut off at this degree, over its function's
        sup norm.
        """
        tails = {
            way: np.abs(series[self._cut(way, degree) :]).sum()
            for way, series in self._series.items()
        }
        return float(max(tail / self._sup_norms[way] for way, tail in tails.items()))

    @cached_property
    def _sup_norms(self) -> dict[tuple[str, str], float]:
        return {way: sup_norm(series) or 1.0 for way, series in self._series.items()}

    def degree_for(self, error: float) -> int:
        """Return the least odd degree whose `worst` is within the error."""
        degrees = range(LEAST_DEGREE, self.degree_bound(1e-16), 2)
        return degrees[
            min(bisect_left(degrees, True, key=lambda n: self.worst(n) <= error), len(degrees) - 1)
        ]

    def approximation(self, degree: int) -> Approximation:
        """Return the polynomials of an odd `degree`. The even ones have one less."""
        responses = []
        for way, coefficients in self._series.items():
            series, size = bounded(*way, coefficients[: self._cut(way, degree)])
            responses.append(PolynomialResponse(series, {way[1]: size}))
        return self._approximation(responses, self.worst(degree))

    def outline(self, error: float) -> Approximation:
        """Return an approximation with this worst case and any degree, without its coefficients."""
        responses = []
        for way in self._ways:
            series, size = outlined(*way, partial(self.function, *way), self.degree_bound(error))
            responses.append(PolynomialResponse(series, {way[1]: size}))
        return self._approximation(responses, error)

    def _approximation(self, responses: list[PolynomialResponse], worst: float) -> Approximation:
        sources = {source: {source: 1.0} for source, _ in self._ways}
        return Approximation(self.operator, sources, responses, worst)
