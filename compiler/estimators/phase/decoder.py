"""From the counter's wavenumber to a number, and from its speed to trust in the error bar."""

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
# such shot in 10⁵, whose tangent may be huge.
_FARTHEST = 25
_MOST_LEFT_OUT = 0.05
# The mean speed over its expected value must lie within these, which widen for few shots by the
# second pair over √shots. Slow modes of a tight medium hold some shots back.
_SPEEDS, _WIDENING = (0.62, 1.4), (0.2, 0.5)
_FEW_SHOTS = 5


@dataclass(frozen=True)
class PhaseDecoder(Decoder[Measurement]):
    """`measurement` makes the result from the kept share, |tan(k/2)| and the error of that.

    A wave that covers X places in the main run has the spread π/(2X) in k. One shot's relative
    error is that over sin k. So the circuit's `spread` is right if the timing run shows the speed
    X/steps.
    """

    judges_counts: ClassVar[bool] = True

    runs: PhaseRuns
    spread: float
    measurement: Callable[[float, float, float | None], Measurement]

    @property
    def _size(self) -> int:
        return 1 << self.runs.counter_qubits

    def exact(self, probabilities: Array) -> Measurement:
        """From those of each run, as [run, outcome]."""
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

    def spread_of(self, probabilities: Array) -> float:
        """One shot's relative standard error, from the main run's probabilities."""
        tangents, shares = self._kept(np.arange(self._size), probabilities)
        mean = np.average(tangents, weights=shares)
        return (
            math.sqrt(np.average((tangents / mean - 1) ** 2, weights=shares)) if mean else math.inf
        )

    def _kept(self, outcomes: Array, shares: Array) -> tuple[Array, Array]:
        """|tan(k/2)| and the share of each outcome that is not far out."""
        tangents = np.abs(np.tan(np.pi * outcomes / self._size))
        order = np.argsort(tangents)
        median = tangents[order[np.argmax(np.cumsum(shares[order]) >= shares.sum() / 2)]]
        is_near = np.abs(tangents - median) <= _FARTHEST * self.spread * median
        return tangents[is_near], shares[is_near]

    def _decoded(
        self, main: tuple[Array, Array], timing: tuple[Array, Array], shots: float | None
    ) -> Measurement:
        """Each run is its outcomes and their shares. Exact probabilities have no `shots`."""
        tangents, shares = self._kept(*main)
        kept = min(float(shares.sum()), 1.0)
        tangent = float(np.average(tangents, weights=shares))
        speed = self._speed(tangent, *timing)
        widening = np.divide(_WIDENING, math.sqrt(shots or math.inf))
        is_slow = speed < _SPEEDS[0] - widening[0]
        is_fast = speed > _SPEEDS[1] + widening[1]
        error: float | None = 0.0
        if shots is not None:
            one_shot = self.spread * tangent / (max(speed, 0.1) if is_slow else 1)
            error = one_shot / math.sqrt(shots * kept) if math.isfinite(shots) else None
        found = self.measurement(kept, tangent, error)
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

    def _speed(self, tangent: float, places: Array, shares: Array) -> float:
        """The timing wave's, over the one that gives the `spread`. 0 if no wave could do it."""
        wave = self.runs.timing
        if shares[places > wave.steps // 2].sum() > _MOST_LEFT_OUT:
            return 0.0
        # The wave's middle reaches 0 after a period.
        measured = np.average(np.minimum(places, wave.steps // 2) + 0.5, weights=shares) / (
            wave.steps - wave.period
        )
        sine = 2 * tangent / (1 + tangent**2)
        return float(measured * 2 * self.spread * sine * self.runs.main.period / math.pi)
