"""This module formulates steady flow as the inverse of the operator, with a mass on its edges and
no penalty.
"""

import math

from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.walls.approximation import (
    LEAST_DEGREE,
    Approximation,
    PolynomialResponse,
    bounded,
    chebyshev_series,
    outlined,
    too_deep,
)
from stokesc.methods.walk.walls.gap import Gap, relative_gap
from stokesc.methods.walk.walls.residuals import Shape
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.passes.walk.signal_processing import Series

SOURCE = "force and walls"
_FIELDS = "velocity and pressure"


def degree_for(domain: ComputationalDomain, gap: Gap, error: float) -> int:
    """Return the least degree at which 1/x is within the relative `error` for δ ≤ |x| ≤ 1.

    It is 2k − 1 with k = ⌈arcosh(1/error)/(2·artanh δ)⌉, where δ is the gap over the norm.
    """
    half = math.acosh(1 / min(error, 0.9)) / (2 * math.atanh(relative_gap(domain, gap)))
    return max(2 * math.ceil(half) - 1, LEAST_DEGREE)


def check_degree(degree: int) -> None:
    """Refuse a degree that is past the limit."""
    if degree > MAX_DEGREE:
        raise too_deep(
            degree,
            "the operator's gap is so small; lower nx, widen narrow passages, or raise --tol",
        )


def steady_approximation(
    domain: ComputationalDomain, gap: Gap, shape: Shape, degree: int
) -> Approximation:
    """Return the polynomial (1 − r(x))/x of an odd `degree`, whose relative error r has the
    `shape`.
    """
    residual = shape(relative_gap(domain, gap), (degree + 1) // 2)
    series, size = bounded(SOURCE, _FIELDS, chebyshev_series(residual.inverse, degree + 1))
    return _approximation(domain, gap, series, size, residual.worst)


def steady_outline(
    domain: ComputationalDomain, gap: Gap, shape: Shape, degree: int
) -> Approximation:
    """Return what `steady_approximation` does, for any `degree` and without the coefficients."""
    residual = shape(relative_gap(domain, gap), (degree + 1) // 2)
    series, size = outlined(SOURCE, _FIELDS, residual.inverse, degree)
    return _approximation(domain, gap, series, size, residual.worst)


def _approximation(
    domain: ComputationalDomain, gap: Gap, series: Series, size: float, worst: float
) -> Approximation:
    operator = domain.operator(gap.mass)
    norm = operator.norm
    # In one dimension there are no edges, and any unit of pressure will do.
    pressure = -domain.parameters.viscosity * (gap.mass or gap.value)
    shares = operator.source_shares(pressure)
    part = PolynomialResponse(
        series, {"velocity": operator.face_weight * size / norm, "pressure": pressure * size / norm}
    )
    return Approximation(operator, {SOURCE: shares}, [part], worst)
