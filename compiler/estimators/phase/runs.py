"""This module chooses the two runs of phase estimation: their windows and their numbers
of steps.

A shot sends a wave along a counter into the step's port. The main run measures the wavenumber with
which it comes back, which gives the value. The timing run measures how far it gets, which checks
the error bar.
"""

import math
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_WALK_STEPS

# The window's tails are heavy, so the root mean square of a few hundred shots often passes one
# shot's standard error. The main run is longer by this share, but by at most so many steps.
_MARGIN, _MOST_MARGIN = 0.036, 350
# The relation between the wavenumber and the number is then still nearly linear.
_LOOSEST = 0.1
# The timing run takes 17 delays, which it cuts down to 10 in order to stay within so many steps.
# Its wave enters during a share of its steps.
_TIMING_DELAYS, _TIMING_STEPS, _TIMING_SHARE = (10, 17), 4000, 0.82


class PortTiming(NamedTuple):
    """This says how a step moves the wave while the counter is negative and the port is shut.

    Attributes:
        stride: The steps that the wave takes for each place on the counter.
        is_folded: Whether the step is symmetric in time. Half of the window is then enough, as a
            fold adds its mirror image.
        fold_steps: The steps that the fold takes.
        speed_scatter: How much further than usual one shot's speed may lie below and above the
            planned one, as shares of that.
    """

    stride: int
    is_folded: bool = False
    fold_steps: int = 0
    speed_scatter: tuple[float, float] = (0.2, 0.5)


class SineWindow(NamedTuple):
    """A run starts with the counter at −n, with amplitudes ∝ sin(πn/period) for n = 1…length.

    It then takes so many `steps`. The sine is the window of the least variance (Babbush et al.,
    arXiv 1805.03662).
    """

    length: int
    period: int
    steps: int

    @classmethod
    def whole(cls, length: int, steps: int) -> "SineWindow":
        """Return one whole arch of the sine."""
        return cls(length, length + 1, steps)

    @classmethod
    def main(cls, length: int, port: PortTiming) -> "SineWindow":
        """Return the main run's window, which runs until all of it has entered the port."""
        period = 2 * length + 1 if port.is_folded else length + 1
        return cls(length, period, port.stride * length)

    @property
    def amplitudes(self) -> Array:
        """Return the normalised amplitudes for n = 1…length."""
        sine = np.sin(np.pi * np.arange(1, self.length + 1) / self.period)
        return np.asarray(sine / np.linalg.norm(sine))

    @property
    def squared_sum(self) -> float:
        """Return Σ sin²(πn/period), from its closed form."""
        angle = math.pi / self.period
        return (2 * self.length + 1 - math.sin((2 * self.length + 1) * angle) / math.sin(angle)) / 4


class PhaseRuns(NamedTuple):
    """A shot has two runs: the `main` one measures the wavenumber, and the `timing` one
    the delay.
    """

    port: PortTiming
    main: SineWindow
    timing: SineWindow

    @property
    def counter_qubits(self) -> int:
        """Return the counter's width with its sign bit. No wave passes the place `main.length`."""
        return self.main.length.bit_length() + 1

    @property
    def steps(self) -> int:
        """Return the steps of one shot."""
        return self.main.steps + self.port.fold_steps + self.timing.steps


def runs_for(port: PortTiming, unit_spread: float, delay: float, tolerance: float) -> PhaseRuns:
    """Return the shortest runs whose one shot has the relative standard error `tolerance`.

    Args:
        port: How the step moves the wave.
        unit_spread: One shot's relative standard error, times the period of the main window.
        delay: The steps that the wave is expected to take for each place, once it has entered.
        tolerance: The standard error to stay within.
    """
    period = unit_spread / min(tolerance, _LOOSEST)
    period += min(_MARGIN * period, _MOST_MARGIN)
    if period > MAX_WALK_STEPS:
        raise InputError(
            f"the wave would take {period:.2g} steps, past the limit of {MAX_WALK_STEPS:.0e}; "
            "raise --tol, or check that the force drives a flow"
        )
    main = SineWindow.main(math.ceil(period / 2 if port.is_folded else period), port)
    fewest, most = np.multiply(_TIMING_DELAYS, delay)
    steps = min(math.ceil(np.clip(_TIMING_STEPS, fewest, most)), main.steps)
    return PhaseRuns(port, main, SineWindow.whole(int(_TIMING_SHARE / port.stride * steps), steps))


def lengthened(runs: PhaseRuns, factor: float) -> PhaseRuns:
    """Return the `runs` with a main run that is longer by this `factor`."""
    return runs._replace(main=SineWindow.main(math.ceil(factor * runs.main.length), runs.port))
