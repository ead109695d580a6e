"""This module decodes the counter's wavenumber into a number, and checks its error bar against the
measured delay.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.ir.polynomial import Array
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder
from stokesc.results.measurement import Measurement

# Shots further from the median than so many standard errors are left out. A sound run has about one
# such shot in 10⁵, whose value may be huge.
_FARTHEST = 25
_MOST_LEFT_OUT = 0.05
# The mean speed over its expected value must lie within these, which widen for few shots.
_SPEEDS = (0.62, 1.4)
# The sine window's mean absolute deviation, over its standard deviation. The shots' own scatter
# replaces the planned one if it is larger by the second share over √shots.
_MEAN_DEVIATION, _SCATTER_NOISE = 0.774, 1.0
_FEW_SHOTS = 5
# The step in k of the central difference that gives the slope of the value.
_SLOPE_STEP = 1e-6


@dataclass(frozen=True)
class PhaseDecoder(Decoder[Measurement]):
    """This decoder averages a function of the measured wavenumber k over the shots.

    A window that spans X places after the main run has the spread π/X in k. So the circuit's
    `spread` is right only if the wave has the planned speed, which the timing run measures.

    Attributes:
        runs: The windows, and the steps of each run.
        spread: The relative standard error of one shot that the circuit was built for.
        value_at: It gives the value for each wavenumber from 0 to π.
        measurement: It makes the result from the kept share, the mean value and its error.
    """

    judges_counts: ClassVar[bool] = True

    runs: PhaseRuns
    spread: float
    value_at: Callable[[Array], Array]
    measurement: Callable[[float, float, float | None], Measurement]

    @property
    def _size(self) -> int:
        return 1 << self.runs.counter_qubits

    def exact(self, probabilities: Array) -> Measurement:
        """Decode the probabilities of both runs, given as [run, outcome]."""
        if not probabilities.size:
            return self.measurement(0.0, math.nan, 0.0)
        outcomes = np.arange(self._size)
        return self._decoded((outcomes, probabilities[0]), (outcomes, probabilities[1]), None)

    def drawn(
        self, probabilities: Array, shots: int, random: np.random.Generator, raw: bool = False
    ) -> Measurement:
        main, timing = (Counts.drawn(own, shots, random).frequencies() for own in probabilities)
        return self._decoded(main, timing, shots)

    def sampled(self, counts: Counts, raw: bool) -> Measurement:
        bits = self.runs.counter_qubits
        main, timing = (counts.part(first, bits).frequencies() for first in (0, bits))
        return self._decoded(main, timing, counts.shots)

    def _decoded(
        self, main: tuple[Array, Array], timing: tuple[Array, Array], shots: float | None
    ) -> Measurement:
        """Return the measurement, with a warning if the shots disagree or the delay is not as
        planned.

        Each run is its outcomes and their shares. Exact probabilities have no `shots`.
        """
        wavenumbers, values, shares = _kept(*main, self._size, self.value_at, self.spread)
        kept = min(float(shares.sum()), 1.0)
        value = float(np.average(values, weights=shares))
        speed = self._speed(float(np.average(wavenumbers, weights=shares)), *timing)
        widening = np.divide(self.runs.port.speed_scatter, math.sqrt(shots or math.inf))
        is_slow = speed < _SPEEDS[0] - widening[0]
        is_fast = speed > _SPEEDS[1] + widening[1]
        error: float | None = 0.0
        if shots is not None:
            one_shot = self.spread * abs(value) / (max(speed, 0.1) if is_slow else 1)
            scatter = float(np.average(np.abs(values - value), weights=shares)) / _MEAN_DEVIATION
            if scatter > one_shot * (1 + _SCATTER_NOISE / math.sqrt(shots)):
                one_shot = scatter
            error = one_shot / math.sqrt(shots * kept) if math.isfinite(shots) else None
        found = self.measurement(kept, value, error)
        found = replace(found, shots=round(shots) if shots and error is not None else None)
        if kept < 1 - _MOST_LEFT_OUT or not speed:
            warning = (
                "the shots do not agree with each other or with this circuit, so the value is not "
                "to be used; check that they come from this very file, on a machine without noise"
            )
        elif is_slow or is_fast:
            bar = "has been widened by that" if is_slow else "may be too wide"
            fix = "compile with a --tol that allows for it"
            if (shots or math.inf) < _FEW_SHOTS:
                fix = f"so few shots can mislead in a tight medium, so take {_FEW_SHOTS}"
            warning = (
                f"the measured delay is {1 / speed:.2g} times the one that the circuit was built "
                f"for, so the error bar is not to be trusted, and {bar}; {fix}"
            )
        else:
            return found
        return replace(found, notes=(*found.notes, warning), warnings=(warning,))

    def _speed(self, wavenumber: float, places: Array, shares: Array) -> float:
        """Return the timing wave's speed over the planned one, or 0 if no wave could have it."""
        window = self.runs.timing
        stride = self.runs.port.stride
        farthest = window.steps // stride
        if shares[places > farthest].sum() > _MOST_LEFT_OUT:
            return 0.0
        # The window's middle reaches the place 0 after half of its period.
        steps_inside = window.steps - stride * window.period / 2
        measured = np.average(np.minimum(places, farthest) + 0.5, weights=shares) / steps_inside
        below, middle, above = self.value_at(wavenumber + np.array([-1, 0, 1]) * _SLOPE_STEP)
        if below == above:
            return 0.0
        spread_of_k = self.spread * abs(middle * 2 * _SLOPE_STEP / (above - below))
        return float(measured * stride * self.runs.main.period * spread_of_k / math.pi)


def spread_of(probabilities: Array, value_at: Callable[[Array], Array], planned: float) -> float:
    """Return one shot's relative standard error, without the outliers that decoding leaves out.

    Args:
        probabilities: The distribution of the counter's wavenumber, by outcome.
        value_at: It gives the measured value for each wavenumber from 0 to π.
        planned: The predicted relative standard error, by which outliers are judged.
    """
    size = len(probabilities)
    _, values, shares = _kept(np.arange(size), probabilities, size, value_at, planned)
    mean = np.average(values, weights=shares)
    return math.sqrt(np.average((values / mean - 1) ** 2, weights=shares)) if mean else math.inf


def _kept(
    outcomes: Array, shares: Array, size: int, value_at: Callable[[Array], Array], spread: float
) -> tuple[Array, Array, Array]:
    """Return |k|, the value and the share of each outcome that is not far from the median.

    The counter has `size` outcomes.
    """
    wavenumbers = math.tau * np.minimum(outcomes, size - outcomes) / size
    values = value_at(wavenumbers)
    order = np.argsort(values)
    median = values[order[np.argmax(np.cumsum(shares[order]) >= shares.sum() / 2)]]
    is_near = np.abs(values - median) <= _FARTHEST * spread * abs(median)
    return wavenumbers[is_near], values[is_near], shares[is_near]
