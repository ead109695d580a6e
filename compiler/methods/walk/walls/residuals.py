"""This module builds polynomials P(x) that approximate 1/x on [δ, 1], where δ is the gap.

Each is given by its relative error r(x) = 1 − x·P(x), which is even, has the degree 2k for the
order k, and is 1 at x = 0. T_k is the Chebyshev polynomial of degree k.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir.polynomial import Array

# A taper takes this share of the degree, and acts from so many times the gap on. Both were tuned
# on slits, an orifice and rock, where anything from 0.2 and 4 to 0.25 and 3 does about as well.
_TAPER_SHARE, _TAPER_START = 0.25, 3.0


class Residual(NamedTuple):
    """This is a relative error r(x) as a `function`, and its `worst` size on [δ, 1]."""

    function: Callable[[Array], Array]
    worst: float

    def inverse(self, x: Array) -> Array:
        """Return the polynomial P(x) = (1 − r(x))/x."""
        return np.asarray((1 - self.function(x)) / x)


Shape: TypeAlias = Callable[[float, int], Residual]


def minimax(delta: float, order: int) -> Residual:
    """Return r(x) = T_k(y(x))/T_k(y(0)) with y = (1 + δ² − 2x²)/(1 − δ²), which has the least worst
    case.
    """
    worst = 1 / math.cosh(min(2 * order * math.atanh(delta), 700))

    def function(x: Array) -> Array:
        # With y = cos 2φ, which keeps its digits near y = 1.
        sines = np.sqrt((x**2 - delta**2) / (1 - delta**2) + 0j)
        return np.asarray(worst * np.cos(2 * order * np.arcsin(sines)).real)

    return Residual(function, worst)


def exact_at_gap(delta: float, order: int) -> Residual:
    """Return the minimax residual on a range so much wider that its first zero lies at δ.

    In an open medium, a force drives most of the flow there.
    """
    to_zero = math.sin(math.pi / (4 * order)) ** 2
    return minimax(math.sqrt(max((delta**2 - to_zero) / (1 - to_zero), delta**2 / 4)), order)


def tapered(delta: float, order: int) -> Residual:
    """Return the minimax residual times a second one, which makes the error far smaller well above
    δ.

    In a tight medium the drive goes mostly into pressure there. Those modes' velocities nearly
    cancel, so an even error would swamp the slow flow that is left.
    """
    taper_order = int(_TAPER_SHARE * order)
    main = minimax(delta, order - taper_order)
    taper = minimax(min(_TAPER_START * delta, (1 + delta) / 2), taper_order)
    worst = main.worst * float(taper.function(np.array(delta)))
    return Residual(lambda x: main.function(x) * taper.function(x), worst)
