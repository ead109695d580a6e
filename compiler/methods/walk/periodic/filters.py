"""The least degree at which polynomials meet the tolerance on a band, and what they then give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import Band, eigenvalues_of
from stokesc.ir.walk.wave_encoding import Signal
from stokesc.methods.walk.periodic.fitting import Fit, fit, signals
from stokesc.methods.walk.shares import MARGIN, WORST_CASE_LEEWAY
from stokesc.models.incompressible.responses import to_pressure, to_velocity
from stokesc.models.incompressible.spectrum import Modes, Spectrum
from stokesc.problem.error_norms import Errors, Norms, relative_errors

# Past this degree the signal with a knee always wins, and needs far less.
_MOST_DEGREE = 160
_EVERY_DEGREE_UP_TO = 24


class Filters(NamedTuple):
    """A polynomial for each way from a source to a field."""

    signal: Signal
    degree: int
    fits: dict[tuple[str, str], Fit]

    @property
    def worst_case(self) -> float:
        return max(one.worst for one in self.fits.values())


@dataclass(frozen=True, eq=False)
class BandModel:
    """The circuit's action on the data, wave by wave."""

    spectrum: Spectrum
    band: Band
    channels: Sequence[tuple[str, str]]
    components: Sequence[int]
    norms: Norms

    @cached_property
    def loaded(self) -> Array:
        """Which of the data's waves lie in the band."""
        return self.band.holds(self.spectrum.waves, self.spectrum.parameters.grid.spacings)

    @cached_property
    def values(self) -> Array:
        """The band's λ, rising and distinct."""
        grid = self.spectrum.parameters.grid
        values = np.sort(eigenvalues_of(self.band.waves(grid.spacings), grid.bits, grid.spacings))
        return np.asarray(values[np.diff(values, prepend=-np.inf) > 1e-9 * values])

    @cached_property
    def _parts(self) -> list[Array]:
        """What each channel acts on."""
        return [
            self.spectrum.along(source) if field == "pressure" else self.spectrum.across(source)
            for source, field in self.channels
        ]

    def result(self, filters: Filters) -> Modes:
        angles = filters.signal.angle(np.where(self.loaded, self.spectrum.eigenvalues, 0))
        velocity, pressure = map(np.zeros_like, self.spectrum.solution)
        for channel, part in zip(self.channels, self._parts, strict=True):
            response = np.where(self.loaded, filters.fits[channel].at(angles), 0)
            if channel[1] == "pressure":
                pressure += response * part
            else:
                velocity += response[:, None] * part
        return Modes(velocity, pressure)

    def errors(self, found: Modes, expected: Modes) -> Errors:
        pairs = [(one.velocity[:, self.components], one.pressure) for one in (found, expected)]
        return relative_errors(pairs[0], pairs[1], self.norms)

    def ideal(self) -> Modes:
        """What exact functions would give on the band."""
        velocity, pressure = self.spectrum.solution
        return Modes(velocity * self.loaded[:, None], pressure * self.loaded)

    def least_filters(self, tolerance: float, with_knee: bool, most: float) -> Filters | None:
        """None if no degree up to `most` will do. Where the band itself misses the tolerance,
        the polynomials alone are held to it."""
        goal = self.spectrum.solution
        if max(self.errors(self.ideal(), goal)) > MARGIN * tolerance:
            goal = self.ideal()
        for degree in _degrees(min(most, _MOST_DEGREE)):
            trials = [self._filters(signal, degree) for signal in signals(self.values, with_knee)]
            for filters in sorted(trials, key=lambda one: round(one.worst_case / tolerance, 3)):
                if filters.worst_case > WORST_CASE_LEEWAY * tolerance:
                    break
                if max(self.errors(self.result(filters), goal)) <= MARGIN * tolerance:
                    return filters
        return None

    def _filters(self, signal: Signal, degree: int) -> Filters:
        parameters, fits = self.spectrum.parameters, {}
        for source, field in self.channels:
            values = self.values
            if field == "pressure":
                values = values[values > 0]
                targets = to_pressure(values, parameters)
            else:
                targets = to_velocity(source, values, parameters)
            fits[source, field] = fit(values, signal.angle(values), targets, degree)
        return Filters(signal, degree, fits)


def _degrees(most: float) -> Iterator[int]:
    """Past the first few, in odd steps of about 5%, so that both parities are tried."""
    degree = 0
    while degree <= most:
        yield degree
        degree += 1 if degree < _EVERY_DEGREE_UP_TO else degree // 20 | 1
