"""This module offers the profiles of η that a dye's planner chooses from.

Their weights are fits of e^x on an interval, and see nothing else. The dye's own rates of diffusion
only say which intervals are worth a fit.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.profiles import RIDGES, Interval, fitted_weights

_LANCZOS_STEPS = 40
# The intervals that are fitted, as shares of the one that holds nearly all of the dye.
_WIDTHS = (0.15, 0.25, 0.4, 0.65, 1.0, 1.5)
# The periods 2πR that are tried, as multiples of that interval plus this much.
_PERIODS, _PADDING = np.geomspace(0.25, 4, 17), 2.0


class ProfileFits(NamedTuple):
    """This holds the `weights` of many fits on one grid of `eta`, as [fit, k], with
    their `ridges`.
    """

    eta: EtaGrid
    weights: Array
    ridges: Array

    @classmethod
    def of(cls, eta: EtaGrid, width: float, most_cost: float) -> Self:
        """Return the fits around an interval of this `width` whose cost Σ|c_k| is within
        the most.
        """
        if not eta.nq:
            return cls(eta, np.ones((1, 1), complex), np.zeros(1))
        intervals = [Interval(-share * width, 0.0) for share in _WIDTHS]
        weights = fitted_weights([eta] * len(intervals), intervals).reshape(-1, 2**eta.nq)
        costs = np.abs(weights).sum(axis=1)
        is_kept = costs <= max(most_cost, costs.min())
        return cls(eta, weights[is_kept], np.tile(RIDGES, len(intervals))[is_kept])

    @property
    def etas(self) -> Array:
        """Return the values of η that must be simulated. Their opposites give the conjugate dye."""
        return self.eta.values()[: 2 ** (self.eta.nq - 1)] if self.eta.nq else np.zeros(1)

    def sums(self, states: Array) -> Array:
        """Return Σ c_k·U(η_k)·c for each fit, given the `states` U(η)·c for the `etas`."""
        half = np.tensordot(self.weights[:, : len(states)], states, 1)
        return np.asarray(half.real * (2 if self.eta.nq else 1))


class DiffusionRates(NamedTuple):
    """This holds eigenvalues `x` of T·H₁, and the `shares` of the dye's squared norm on them."""

    x: Array
    shares: Array

    @classmethod
    def of(cls, diffusion: Any, dyes: Sequence[Array]) -> Self:
        """Return the mean spectrum of some `dyes` under the matrix T·H₁, by Lanczos's method."""
        spectra = [_spectrum(diffusion, dye.ravel()) for dye in dyes]
        x, shares = map(np.concatenate, zip(*spectra, strict=True))
        return cls(x, shares / len(dyes))

    def width(self, neglected: float) -> float:
        """Return the length of the interval outside which the dye has only the `neglected` norm."""
        order = np.argsort(self.x)
        beyond = int(np.searchsorted(np.cumsum(self.shares[order]), neglected**2))
        return max(-float(self.x[order[min(beyond, len(order) - 1)]]), 1e-3)

    def error_of(self, fits: ProfileFits) -> float:
        """Return the least error that any of the `fits` would have if nothing advected."""
        sums = fits.sums(np.exp(1j * np.outer(fits.etas, self.x)))
        return float(np.sqrt((np.square(sums - np.exp(self.x)) @ self.shares).min()))


def radii_for(width: float) -> list[float]:
    """Return the values of R that are worth trying for an interval of this `width`."""
    return [float(f"{period * (width + _PADDING) / math.tau:.3g}") for period in _PERIODS]


def _spectrum(matrix: Any, vector: Array) -> tuple[Array, Array]:
    norm = np.linalg.norm(vector)
    basis = [vector / norm]
    images = [matrix @ basis[0]]
    while len(basis) < _LANCZOS_STEPS:
        spanned = np.array(basis)
        rest = images[-1] - spanned.T @ (spanned @ images[-1])
        rest -= spanned.T @ (spanned @ rest)
        if np.linalg.norm(rest) <= 1e-9 * np.linalg.norm(images[-1]):
            break
        basis.append(rest / np.linalg.norm(rest))
        images.append(matrix @ basis[-1])
    values, vectors = np.linalg.eigh(np.array(basis) @ np.array(images).T)
    return values, (norm * vectors[0]) ** 2
