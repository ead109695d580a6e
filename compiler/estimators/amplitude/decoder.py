"""This module decodes the runs' bits into a number and its error bar."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from stokesc.errors import InputError
from stokesc.estimators.amplitude.posterior import Posterior, Tally, posterior
from stokesc.ir.polynomial import Array
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder
from stokesc.results.measurement import Measurement

# The prior reaches from the first of these times the range's low end, to the second times its high
# end. An edge near the amplitude would cut its peak off, and leave a wrong value with a narrow bar.
_PRIOR_REACH = (0.6, 1.35)
# The range's ends are round numbers, which the gates may miss by this share.
MARGIN = 0.05
# An amplitude outside the prior is believed if its log-likelihood is this much higher.
_BETTER_OUTSIDE = 9
# Noise is suspected if it makes the counts this much likelier than the prior's amplitudes do.
_NOISE_ODDS = 30
_SIGMAS = 6
# Probabilities are fitted as if they came from so many shots.
_MANY_SHOTS = 1e6


@dataclass(frozen=True)
class RunsDecoder(Decoder[Measurement]):
    """This decoder takes the posterior's mean and standard deviation of a^power, for the amplitude
    a.

    `measurement` makes the result from a², that mean, and that deviation.
    """

    judges_counts: ClassVar[bool] = True

    runs: Sequence[tuple[int, int]]
    low: float
    high: float
    power: int
    measurement: Callable[[float, float, float | None], Measurement]

    def exact(self, probabilities: Array) -> Measurement:
        """Decode the flag's probabilities after one call."""
        share = float(probabilities[1])
        return self.measurement(share, share ** (self.power / 2), 0.0)

    def drawn(
        self, probabilities: Array, shots: int, random: np.random.Generator, raw: bool = False
    ) -> Measurement:
        """Decode outcomes of the runs that are drawn for so many shots of the file."""
        calls, times = np.array(self.runs, dtype=float).T
        chances = np.sin(calls * math.asin(min(math.sqrt(probabilities[1]), 1))) ** 2
        if times.max() * shots >= 2**63:
            raise InputError(f"{shots:,} shots of so many runs cannot be drawn; take fewer")
        hits = random.binomial(times.astype(np.int64) * shots, chances)
        return self._decoded(Tally(calls, times * shots, hits), shots)

    def sampled(self, counts: Counts, raw: bool) -> Measurement:
        return self._decoded(self._tally(counts), counts.shots)

    def _tally(self, counts: Counts) -> Tally:
        calls, times = np.array(self.runs).T
        starts = np.cumsum(times) - times
        hits = np.zeros(len(calls))
        for outcome, weight in counts.weights.items():
            bits = np.frombuffer(f"{outcome:0{counts.width}b}".encode(), np.uint8)[::-1] - ord("0")
            hits += weight * np.add.reduceat(bits.astype(int), starts)
        shots = _MANY_SHOTS if math.isinf(counts.shots) else counts.shots
        tries = times * float(shots)
        return Tally(calls.astype(float), tries, np.clip(hits * shots / counts.total, 0, tries))

    def _decoded(self, tally: Tally, shots: float) -> Measurement:
        inside = posterior(tally, _PRIOR_REACH[0] * self.low, _PRIOR_REACH[1] * self.high)
        mean, spread = inside.mean_and_spread(self.power)
        is_counted = math.isfinite(shots)
        found = self.measurement(inside.mean_and_spread(2)[0], mean, spread if is_counted else None)
        found = replace(found, shots=round(shots) if is_counted else None)
        if not self._fits(tally, inside):
            warning = (
                f"the counts fit no amplitude from {self.low:.3g} to {self.high:.3g}, the "
                "range that the runs were planned for, so the value is not to be used; check that "
                "they come from this very file, on a machine without noise"
            )
        elif _could_be_noise(tally, inside):
            warning = (
                "every run succeeded about half of the time, as it would for the amplitude 0.707, "
                "but also under pure noise; check the machine before you trust the value"
            )
        else:
            return found
        return replace(found, notes=(*found.notes, warning), warnings=(warning,))

    def _fits(self, tally: Tally, inside: Posterior) -> bool:
        """Return whether the estimate is in the range, none is far likelier, and the deviance is
        that of a χ².
        """
        mean, spread = inside.mean_and_spread(1)
        beyond = max((1 - MARGIN) * self.low - mean, mean - (1 + MARGIN) * self.high)
        if beyond > 3 * spread:
            return False
        anywhere = posterior(tally, 0, 8 * self.high)
        if anywhere.best_log_likelihood > inside.best_log_likelihood + _BETTER_OUTSIDE:
            return False
        deviance = 2 * (tally.best_possible - inside.best_log_likelihood)
        lengths = len(tally.calls)
        return deviance <= lengths + _SIGMAS * (math.sqrt(2 * lengths) + 2)


def _could_be_noise(tally: Tally, inside: Posterior) -> bool:
    """Return whether fair coins explain the tally far better than the posterior does.

    At θ = π/4 every run is a fair coin. Runs too few to tell that from other θ say nothing.
    """
    as_coins = float(tally.log_likelihood(np.array([math.pi / 4]))[0])
    return as_coins > inside.log_evidence + math.log(_NOISE_ODDS)
