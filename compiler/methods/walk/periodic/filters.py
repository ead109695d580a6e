"""This module computes the least degree at which polynomials meet the tolerance on a band, and what
they then give.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import Band, eigenvalues_of
from stokesc.ir.walk.fourier_encoding import Signal
from stokesc.methods.walk.error_shares import WORST_CASE_LEEWAY, allowed_error
from stokesc.methods.walk.periodic.fitting import Fit, fit, signals
from stokesc.models.incompressible.measures.quantity import ErrorMetric, Pair
from stokesc.models.incompressible.solving.responses import to_pressure, to_velocity
from stokesc.models.incompressible.solving.spectrum import Spectrum

# Past this degree the signal with a knee always wins, and needs far less.
_MOST_DEGREE = 160
_EVERY_DEGREE_UP_TO = 24


class Filters(NamedTuple):
    """This holds the polynomials of one `degree`, with one for each channel from a source to a
    field.
    """

    signal: Signal
    degree: int
    fits: dict[tuple[str, str], Fit]

    @property
    def worst_case(self) -> float:
        return max(fitted.worst for fitted in self.fits.values())


@dataclass(frozen=True, eq=False)
class BandModel:
    """This holds the circuit's action on the data, mode by mode."""

    spectrum: Spectrum
    band: Band
    channels: Sequence[tuple[str, str]]
    metric: ErrorMetric

    @cached_property
    def loaded(self) -> Array:
        """Return which of the data's Fourier modes lie in the band."""
        return self.band.holds(self.spectrum.modes, self.spectrum.parameters.grid.spacings)

    @cached_property
    def values(self) -> Array:
        """Return the band's λ, rising and distinct."""
        grid = self.spectrum.parameters.grid
        values = np.sort(
            eigenvalues_of(self.band.modes(grid.spacings), grid.axis_qubits, grid.spacings)
        )
        return np.asarray(values[np.diff(values, prepend=-np.inf) > 1e-9 * values])

    @cached_property
    def _parts(self) -> list[Array]:
        """Return what each channel acts on."""
        return [
            self.spectrum.along(source) if field == "pressure" else self.spectrum.across(source)
            for source, field in self.channels
        ]

    def result(self, filters: Filters) -> Pair:
        """Return the fields that the polynomials give: Σ P(cos θ(λ))·(its part of the data)."""
        angles = filters.signal.angle(np.where(self.loaded, self.spectrum.eigenvalues, 0))
        velocity, pressure = map(np.zeros_like, self.metric.solution)
        for channel, part in zip(self.channels, self._parts, strict=True):
            response = np.where(self.loaded, filters.fits[channel].at(angles), 0)
            if channel[1] == "pressure":
                pressure += response * part
            else:
                velocity += response * part.T
        return velocity, pressure

    def ideal(self) -> Pair:
        """Return what exact functions would give on the band."""
        velocity, pressure = self.spectrum.solution
        return velocity * self.loaded, pressure * self.loaded

    def least_filters(self, tolerance: float, with_knee: bool, most: float) -> Filters | None:
        """Return the polynomials of the least degree that meet the tolerance, or None if no degree
        up to `most` does.
        """
        goal = self.metric.solution
        allowed = allowed_error(tolerance, self.metric.measure)
        if self.metric.error(self.ideal()) > allowed:
            goal = self.ideal()
        for degree in _degrees(min(most, _MOST_DEGREE)):
            trials = [self._filters(signal, degree) for signal in signals(self.values, with_knee)]
            for filters in sorted(trials, key=lambda trial: round(trial.worst_case / tolerance, 3)):
                if filters.worst_case > WORST_CASE_LEEWAY * tolerance:
                    break
                if self.metric.error(self.result(filters), goal) <= allowed:
                    return filters
        return None

    def _filters(self, signal: Signal, degree: int) -> Filters:
        fits = {}
        for way in self.channels:
            values = self.values_for(way)
            fits[way] = fit(values, signal.angle(values), self.target(way, values), degree)
        return Filters(signal, degree, fits)

    def values_for(self, way: tuple[str, str]) -> Array:
        """Return the eigenvalues on which a channel acts. The mean has no pressure."""
        return self.values[self.values > 0] if way[1] == "pressure" else self.values

    def target(self, way: tuple[str, str], values: Array) -> Array:
        """Return the exact function of λ for one way from a source to a field."""
        if way[1] == "pressure":
            return to_pressure(values, self.spectrum.parameters)
        return to_velocity(way[0], values, self.spectrum.parameters)


def _degrees(most: float) -> Iterator[int]:
    """Yield the degrees to try.

    Past the first few they rise in odd steps of about 5%, so that both parities are tried.
    """
    degree = 0
    while degree <= most:
        yield degree
        degree += 1 if degree < _EVERY_DEGREE_UP_TO else degree // 20 | 1
