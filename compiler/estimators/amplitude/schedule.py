"""This module fixes a schedule of runs for an amplitude a = sin θ that is known within a factor of
two.

A run of m calls succeeds with the chance sin²(mθ), and so has the Fisher information 4m² on θ.
"""

import math
from collections import Counter
from typing import NamedTuple

from stokesc.estimators.amplitude.runs import AmplifiedRun
from stokesc.limits import MAX_RUNS

# In simulation these took the fewest calls: m falls by this ratio from run to run, and the k-th
# run is made 1 + k·(this rise) times. A larger ratio lets the estimate slip to a wrong branch.
_RATIO, _RISE = 1.15, 0.15
# The shortest run costs little, and alone rules out the far end of the range.
_SHORTEST_REPEATS = 8
# The simulated error over 1/√(Fisher information).
_INEFFICIENCY = 1.2
# Under a bound on the longest run, each shorter one gets this share of the last one's repeats.
_FALLING_REPEATS = 0.6


class RunSchedule(NamedTuple):
    """This holds the `runs`, longest first, for an amplitude from `low` to `high`, and the file's
    `shots`.
    """

    runs: tuple[AmplifiedRun, ...]
    low: float
    high: float
    shots: int

    @property
    def calls(self) -> int:
        """Return the calls of one shot."""
        return sum(run.calls * run.times for run in self.runs)


def round_below(value: float, bits: int = 2) -> float:
    """Round down to so many binary digits. Two digits leave the numbers 2^k and 1.5·2^k."""
    mantissa, exponent = math.frexp(value)
    return math.ldexp(math.floor(mantissa * 2**bits), exponent - bits)


def schedule_for(guess: float, error: float, most_calls: int | None = None) -> RunSchedule:
    """Return the runs that give an amplitude the standard `error`.

    Only the range around its `guess` is used, and no run has more than `most_calls`.
    """
    low = round_below(max(guess, 2 * error))
    high = min(2 * low, 1.0)
    # An amplitude that is lost in its error may be zero.
    low = min(low, 0.5) if guess >= low else 0.0
    wanted = (_INEFFICIENCY / error) ** 2 * (1 - low**2)
    longest = 1.0
    while _information(runs := _ladder(longest, high)) < wanted:
        longest = max(1.01 * longest, longest + 0.5)
        if most_calls and _odd_below(longest) > most_calls:
            break
    if len(runs) == 1:
        # Plain sampling has no wrong branch, and loses nothing.
        wanted /= _INEFFICIENCY**2
    weights = {calls: _FALLING_REPEATS**index for index, calls in enumerate(runs)}
    more = max(wanted - _information(runs), 0) / _information(weights)
    repeats = {calls: times + more * weights[calls] for calls, times in runs.items()}
    shots = math.ceil(sum(repeats.values()) / (MAX_RUNS - len(runs)))
    planned = tuple(
        AmplifiedRun(calls, math.ceil(times / shots)) for calls, times in repeats.items()
    )
    return RunSchedule(planned, low, high, shots)


def _ladder(longest: float, high: float) -> dict[int, float]:
    """Return the repeats of each length, down to a run whose chance only rises over the whole
    range.
    """
    runs: Counter[int] = Counter()
    for step in range(10**4):
        calls = _odd_below(longest / _RATIO**step)
        runs[calls] += math.floor(1.5 + _RISE * step)
        if calls * math.asin(high) <= math.pi / 2:
            break
    runs[calls] *= _SHORTEST_REPEATS
    return dict(runs)


def _odd_below(value: float) -> int:
    return max((int(value) - 1) // 2 * 2 + 1, 1)


def _information(runs: dict[int, float]) -> float:
    return sum(4 * times * calls**2 for calls, times in runs.items())
