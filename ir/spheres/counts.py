"""This module says how many spheres a block of the medium holds.

In the Boolean model that number has Poisson's distribution. A circuit needs a largest number, and
merely cutting the tail off would make the medium too regular. So the distribution is tilted, until
it has Poisson's mean and variance again, and leaves a cell uncovered as often.
"""

import math
from typing import NamedTuple, Self

import numpy as np

# No more than this share of Poisson's distribution is cut off.
_TAIL = 0.015
# A block's random number has so many bits, and more where spheres are rare.
_FEWEST_BITS, _MOST_BITS = 10, 24
_NEWTON_STEPS = 30
# Below this mean, two spheres are enough. With more than so many, the mean and the variance are.
_RARE, _FEW = 0.1, 5


class SphereCounts(NamedTuple):
    """A block has the sphere n just if its random number of so many `bits` is below threshold n."""

    bits: int
    thresholds: tuple[int, ...]

    @classmethod
    def of(cls, mean: float, cover: float) -> Self:
        """Return the thresholds for this `mean` number of spheres in a block.

        `cover` is the typical chance that one of them covers a cell nearby.
        """
        counts = np.arange(most_spheres(mean) + 1)
        poisson = counts * math.log(mean) - mean - [math.lgamma(n + 1) for n in counts]
        # Each of these has the mean 0 under Poisson's distribution.
        uncovered = (1 - cover) ** counts - math.exp(-mean * cover)
        moments = np.array([counts - mean, counts * (counts - 1) - mean**2, uncovered])
        moments = moments[: 3 if 2 < counts[-1] <= _FEW else 2]
        tilts = np.zeros(len(moments))
        for _ in range(_NEWTON_STEPS):
            chances = np.exp(poisson + tilts @ moments)
            tilts -= np.linalg.solve(moments * chances @ moments.T, moments @ chances)
        beyond = np.cumsum(chances[:0:-1])[::-1] / chances.sum()
        bits = min(_FEWEST_BITS + max(-math.ceil(math.log2(mean)), 0), _MOST_BITS)
        # Rounding the running sums keeps the mean right.
        sums = np.rint(np.cumsum(beyond) * 2**bits).astype(int)
        return cls(bits, tuple(filter(None, np.diff(sums, prepend=0).tolist())))


def most_spheres(mean: float) -> int:
    """Return the most spheres that a block with this `mean` may hold."""
    count = 0
    below = chance = math.exp(-mean)
    while count < 2 + (mean > _RARE) or below < 1 - _TAIL:
        count += 1
        chance *= mean / count
        below += chance
    return count
