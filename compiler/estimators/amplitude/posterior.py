"""This module says what the runs' outcomes say of the angle θ, where a run of m calls succeeds with
sin²(mθ).
"""

import math
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# An angle whose log-likelihood is this far below the best is dropped.
_NEGLIGIBLE = 30
_MOST_CELLS = 4096
# The most that mθ may change over a cell, for that run to be used on it.
_RESOLVED = 0.3


class Tally(NamedTuple):
    """This counts, for each length of run, its `calls`, its `tries` and its successes,
    the `hits`.
    """

    calls: Array
    tries: Array
    hits: Array

    def log_likelihood(self, angles: Array) -> Array:
        """Return the logarithm of the tally's likelihood, for each of the angles θ."""
        from scipy.special import xlogy

        phases = np.outer(angles, self.calls)
        misses = self.tries - self.hits
        logs = xlogy(self.hits, np.sin(phases) ** 2) + xlogy(misses, np.cos(phases) ** 2)
        return np.asarray(logs.sum(axis=1))

    @property
    def best_possible(self) -> float:
        """Return the log-likelihood if each length of run had a chance of its own."""
        from scipy.special import xlogy

        shares = self.hits / self.tries
        return float((xlogy(self.hits, shares) + xlogy(self.tries - self.hits, 1 - shares)).sum())

    @property
    def information(self) -> float:
        """Return the Fisher information on θ, which is 4m² for each try of m calls."""
        return float(4 * self.tries @ self.calls**2)


class Posterior(NamedTuple):
    """This is the posterior of the amplitude: the `weights`, which add up to 1, of a grid of
    `amplitudes`.

    `log_evidence` is the logarithm of the mean likelihood.
    """

    amplitudes: Array
    weights: Array
    best_log_likelihood: float
    log_evidence: float

    def mean_and_spread(self, power: int) -> tuple[float, float]:
        """Return the mean and the standard deviation of the amplitude to this power."""
        values = self.amplitudes**power
        mean = float(self.weights @ values)
        return mean, math.sqrt(self.weights @ (values - mean) ** 2)


def posterior(tally: Tally, low: float, high: float) -> Posterior:
    """Return the posterior for a flat prior on θ, with sin θ from `low` to `high`.

    Cells of θ are split again and again, and the runs that they resolve rule most of them out.
    """
    first = math.asin(low)
    span = math.asin(min(high, 1)) - first
    width = span
    angles = np.array([first + width / 2])
    while True:
        width /= 8
        angles = (angles[:, None] + width * (np.arange(8) - 3.5)).ravel()
        is_resolved = tally.calls * width <= _RESOLVED
        used = Tally(*(column[is_resolved] for column in tally))
        logs = used.log_likelihood(angles)
        if is_resolved.all() and width**2 * tally.information < 0.02:
            weights = np.exp(logs - logs.max())
            best = float(logs.max())
            log_evidence = best + math.log(weights.sum() * width / span)
            return Posterior(np.sin(angles), weights / weights.sum(), best, log_evidence)
        # A cell may hold a far better angle than its centre.
        is_kept = logs >= logs.max() - _NEGLIGIBLE - 2 * used.information * width**2
        angles = angles[is_kept][np.argsort(-logs[is_kept])[:_MOST_CELLS]]
