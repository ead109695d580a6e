"""This module tabulates a falling function for linear interpolation in fixed point.

The highest bits of the argument select an interval, for which tables hold a value and a slope. Each
lower bit then adds or subtracts the slope, shifted down by that bit's place. A shifted slope a of k
bits stands for a + ½, so that it is rounded and not cut off. With the argument's bit b, the number

    2^k + a  if b = 0,        or  2^k − 1 − a  if b = 1,

is the wanted ±(a + ½) plus a constant, and is never negative. The values allow for the constants.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from stokesc.ir.polynomial import Array

# This keeps a value that lies exactly halfway from being rounded by the machine's own errors.
_TIE_BREAK = 1e-7


def nearest(values: Array | float) -> Array:
    """Return the nearest whole numbers."""
    return np.asarray(np.floor(values + (0.5 + _TIE_BREAK))).astype(np.int64)


@dataclass(frozen=True, eq=False)
class InterpolatedTable:
    """This holds the two tables of one function, whose results have so many bits as its `width`.

    Attributes:
        values: For each interval, the function's mean less the constants, modulo 2^width.
        slopes: For each interval, a quarter of the function's fall across it.
        low_bits: The bits of the argument that lie below those of the interval.
    """

    values: Array
    slopes: Array
    low_bits: int
    width: int

    @classmethod
    def of(
        cls, function: Callable[[Array, Array], Array], high_bits: int, low_bits: int, width: int
    ) -> Self:
        """Tabulate a `function`, which takes some arguments and the start of each one's
        interval.
        """
        stride = 2**low_bits
        starts = stride * np.arange(2**high_bits)
        first, middle, last = (function(starts - 0.5 + stride * x, starts) for x in (0, 0.5, 1))
        slopes = nearest((first - last) / 4 - 0.5) * (low_bits > 0)
        constants = sum(2**bits - 0.5 for _, bits in _terms(slopes, low_bits))
        means = (first + 4 * middle + last) / 6 if low_bits else middle
        return cls(nearest(means - constants) % 2**width, slopes, low_bits, width)

    @property
    def terms(self) -> list[tuple[int, int]]:
        """Return each bit of the argument that counts, with the slope's highest bits that it adds.

        The least of them comes first.
        """
        return _terms(self.slopes, self.low_bits)

    def at(self, arguments: Array) -> Array:
        """Return the interpolated function at whole `arguments`, modulo 2^width."""
        intervals = arguments >> self.low_bits
        slopes = self.slopes[intervals]
        total = self.values[intervals]
        for place, bits in self.terms:
            shifted = slopes >> self.low_bits - 1 - place
            total = total + 2**bits + np.where(arguments >> place & 1, -1 - shifted, shifted)
        return np.asarray(total % 2**self.width)


def _terms(slopes: Array, low_bits: int) -> list[tuple[int, int]]:
    widths = (int(slopes.max()).bit_length() - (low_bits - 1 - place) for place in range(low_bits))
    return [(place, bits) for place, bits in enumerate(widths) if bits > 0]
