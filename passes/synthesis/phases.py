"""This module finds the phases of quantum signal processing with `nlft-qsp`, and checks them."""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.ir.level import InvalidIR
from stokesc.ir.walk.sequence import response

_ACCURACY = 1e-9
_NOTHING = 1e-14
# One more than a prime, so that the checked points share no period with any polynomial.
_MOST_POINTS = 1010


def phases_for(coefficients: Sequence[float]) -> tuple[float, ...]:
    """Return the phases of the sequence that applies P = Σ c_j·T_j(x), a polynomial of one parity.

    The `coefficients` are the c_j, and T_j is the Chebyshev polynomial of degree j.
    """
    degree = len(coefficients) - 1
    used = max((j for j, value in enumerate(coefficients) if abs(value) > _NOTHING), default=None)
    if used is None:
        return (0.0,) * (degree + 1)
    inner = [math.asin(coefficients[0])] if used == 0 else _from_library(coefficients[: used + 1])
    # Between zero phases, queries only rotate the part that is not read.
    padding = [0.0] * ((degree - used) // 2)
    phases = (*padding, *inner, *padding)
    points = np.cos(np.linspace(0, np.pi, min(2 * degree + 3, _MOST_POINTS)))
    gap = np.abs(response(phases, points) - np.polynomial.chebyshev.chebval(points, coefficients))
    if len(phases) != degree + 1 or not gap.max() <= _ACCURACY * max(degree, 1):
        raise InvalidIR(f"the phases miss their polynomial of degree {degree} by {gap.max():.1e}")
    return phases


def _from_library(coefficients: Sequence[float]) -> list[float]:
    """Return the phases by the inverse nonlinear Fourier transform of the polynomial b(z).

    For the degree n and x = cos θ, z^(−n/2)·b(z) is i·P(x) at z = e^{2iθ}.
    """
    from nlft_qsp import Polynomial
    from nlft_qsp.solvers import nlfft
    from nlft_qsp.solvers.completion import weiss

    degree = len(coefficients) - 1
    orders = [abs(2 * index - degree) for index in range(degree + 1)]
    b = Polynomial([1j * coefficients[order] / (2 if order else 1) for order in orders])
    sequence = nlfft.inlft(weiss.complete(b, _ACCURACY / 100), b)
    return [math.atan(value.imag) for value in sequence.coeffs]
