"""Polynomials that stand for 1/x on [δ, 1], by their relative error r(x) = 1 − x·P(x).

r is even, of degree 2k for the order k, and r(0) = 1. Each shape is a function of δ and k.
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
    """`worst` is the largest |r| on [δ, 1]."""

    function: Callable[[Array], Array]
    worst: float

    def inverse(self, x: Array) -> Array:
        """P(x)."""
        return np.asarray((1 - self.function(x)) / x)


Shape: TypeAlias = Callable[[float, int], Residual]


def minimax(delta: float, order: int) -> Residual:
    """T_k(y(x))/T_k(y(0)) with y = (1 + δ² − 2x²)/(1 − δ²), which has the least worst case."""
    worst = 1 / math.cosh(min(2 * order * math.atanh(delta), 700))

    def function(x: Array) -> Array:
        # With y = cos 2φ, which keeps its digits near y = 1.
        sines = np.sqrt((x**2 - delta**2) / (1 - delta**2) + 0j)
        return np.asarray(worst * np.cos(2 * order * np.arcsin(sines)).real)

    return Residual(function, worst)


def exact_at_gap(delta: float, order: int) -> Residual:
    """The minimax one on a range so much wider that its first zero lies at δ.

    In an open medium, a force drives most of the flow there.
    """
    to_zero = math.sin(math.pi / (4 * order)) ** 2
    return minimax(math.sqrt(max((delta**2 - to_zero) / (1 - to_zero), delta**2 / 4)), order)


def tapered(delta: float, order: int) -> Residual:
    """The minimax one times a second, which makes the error far smaller well above δ.

    In a tight medium the drive goes mostly into pressure there. Those modes' velocities nearly
    cancel, so an even error would swamp the slow flow that is left.
    """
    taper_order = int(_TAPER_SHARE * order)
    main = minimax(delta, order - taper_order)
    taper = minimax(min(_TAPER_START * delta, (1 + delta) / 2), taper_order)
    worst = main.worst * float(taper.function(np.array(delta)))
    return Residual(lambda x: main.function(x) * taper.function(x), worst)
