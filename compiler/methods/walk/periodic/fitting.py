"""This module computes polynomials for functions of λ on a band.

The fit sees the band's λ, and never the data.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.fourier_encoding import Signal
from stokesc.ir.walk.sequence import MAX_SUP_NORM

# Where the band lies among the angles, in quarter turns. A polynomial is flat at 0, and flat or
# zero at 1, so a margin lets it bend. A narrow window needs more of a degree to see detail.
_WINDOWS = ((0.0, 1.0), (0.0, 0.85), (0.15, 1.0), (0.12, 0.88), (0.3, 0.9), (0.25, 0.7))
# How far a polynomial may rise above its function's peak, off the band. Shots grow as its square.
_HEADROOM = 1.3
_RIDGES = np.logspace(-12, 0, 37)
_FITTED_POINTS = 400


class Fit(NamedTuple):
    """This is a polynomial size·Σ coefficients[j]·T_j(x) that stands for a function.

    `worst` is its error over the function's peak.
    """

    coefficients: Array
    size: float
    worst: float

    def at(self, angles: Array) -> Array:
        """Return the polynomial's values at x = cos(angle)."""
        return self.size * _series(self.coefficients, angles)


def signals(values: Array, with_knee: bool) -> Iterator[Signal]:
    """Yield the ways to lay the band's λ, rising and distinct, over the angles."""
    knee = float(values[values > 0][0]) / 2 if with_knee else None
    low, high = Signal(0.0, 1.0, knee).angle(values[[0, -1]])
    for start, stop in _WINDOWS:
        rate = (stop - start) * math.pi / 2 / (high - low) if high > low else 0.0
        yield Signal(float(start * math.pi / 2 - rate * low), float(rate), knee)


def fit(values: Array, angles: Array, targets: Array, degree: int) -> Fit:
    """Fit P(cos θ_i) ≈ targets[i] by least squares, with the least ridge that keeps the headroom.

    Args:
        values: The band's distinct eigenvalues λ_i, rising.
        angles: θ_i for each of them, in radians.
        targets: The function's value at each of them.
        degree: That of P, which has the same parity.
    """
    peak = float(np.abs(targets).max(initial=0))
    coefficients = np.zeros(degree + 1)
    if not peak:
        return Fit(coefficients, 1.0, 0.0)
    orders = np.arange(degree % 2, degree + 1, 2)
    rows, weights = _weighted_points(values)
    basis = weights[:, None] * np.cos(angles[rows, None] * orders)
    left, singular, right = np.linalg.svd(basis, full_matrices=False)
    gains = singular / (singular**2 + _RIDGES[:, None] ** 2)
    trials = gains * (left.T @ (weights * targets[rows] / peak)) @ right
    everywhere = np.linspace(0, math.pi / 2, 16 * degree + 1)
    sup_norms = np.abs(trials @ np.cos(orders[:, None] * everywhere)).max(axis=1)
    choice = int(np.argmax(sup_norms <= _HEADROOM))
    size = max(float(sup_norms[choice]), 1e-3) / MAX_SUP_NORM
    coefficients[orders] = trials[choice] / size
    worst = np.abs(size * _series(coefficients, angles) - targets / peak).max()
    return Fit(coefficients, peak * size, float(worst))


def _weighted_points(values: Array) -> tuple[Array, Array]:
    """Return the points of the fit and their weights.

    Each octave of λ counts the same, so that the few long modes are not outvoted.
    """
    rows = np.arange(len(values))
    if len(rows) > _FITTED_POINTS:
        spaced = np.geomspace(1, len(rows), _FITTED_POINTS // 2) - 1
        even = np.linspace(0, len(rows) - 1, _FITTED_POINTS // 2)
        rows = np.unique(np.rint([*spaced, *even]).astype(int))
    chosen = values[rows]
    # A little over an octave, so that rounding never decides what is inside.
    near = (chosen[:, None] <= 1.43 * chosen) & (chosen <= 1.43 * chosen[:, None])
    weights = 1 / np.sqrt(near.sum(axis=1))
    return rows, weights / np.linalg.norm(weights)


def _series(coefficients: Array, angles: Array) -> Array:
    return np.polynomial.chebyshev.chebval(np.cos(angles), coefficients)
