"""This module holds the relaxed model's initial data by wavenumber."""

from dataclasses import dataclass

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.problem.fourier_series import ROUNDING


@dataclass(frozen=True, eq=False)
class RelaxedSpectrum:
    """This holds the relaxed model's initial data as Fourier series.

    Field value in cell i = Σ coefficient·e^{2πi·k·i/N}, over the rows k of `modes`.

    `velocity` and `force` have a column for each axis. Row 0 is k = 0. A pressure that was not
    given is div u/ε.
    """

    parameters: RelaxedParameters
    modes: Array
    velocity: Array
    force: Array
    pressure: Array
    pressure_was_given: bool

    @property
    def slopes(self) -> Array:
        """Return |D⁺| on each mode, which is the grid's own wavenumber."""
        return np.asarray(np.linalg.norm(forward_difference(self.modes, self.parameters), axis=1))

    def divergence(self, vector: Array) -> Array:
        """Return div v/ε with backward differences. What cancels to rounding is exactly zero."""
        terms = -forward_difference(self.modes, self.parameters).conj() * vector
        total = terms.sum(axis=1)
        significant = np.abs(total) > 100 * ROUNDING * np.abs(terms).sum(axis=1)
        return np.where(significant, total, 0) / self.parameters.eps


def forward_difference(modes: Array, parameters: RelaxedParameters) -> Array:
    """Return the symbol D⁺ = (e^{2πik/N} − 1)/h of the forward difference, as [mode, axis]."""
    half_angle = np.pi * modes / parameters.cells
    return np.asarray(2j * np.sin(half_angle) * np.exp(1j * half_angle) / parameters.h)
