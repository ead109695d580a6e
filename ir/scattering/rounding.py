"""This module rounds the angles of S(k) exactly as the circuit's arithmetic does.

In a small box, one table holds the angles of every Fourier mode. In any other they come from tables
of one variable:

1. A table for each axis gives ℓ_j = ln |s_j| in fixed point. Its highest bit is 0 just where s_j
   is.
2. Two of these have the distance Δ = |ℓ_a − ℓ_b|. Interpolated tables of Δ give the angle
   arctan(e^−Δ), and ln √(1 + e^−2Δ), which takes the larger of them to ln √(s_a² + s_b²). In a
   volume this is done twice. The last sum need not be close, and is not interpolated.
3. A table of the highest bits of ln s gives the three angles of the block.

An angle of b bits is a whole multiple of 2π/2^b.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stokesc.ir.circuit.interpolation import InterpolatedTable, nearest
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.operator import (
    Angles,
    BlockAngles,
    Modes,
    ScatteringOperator,
    direction_angles,
)

# The sum of two slopes of 0 has the logarithm ln √2, and rounding adds a few units to any sum.
_SUM_OF_ZEROS, _SPARE_UNITS = 0.35, 12


class Precision(NamedTuple):
    """This holds the bits of each register.

    Attributes:
        direction: Of the angles that rotate the components onto s.
        mixing: Of the angle between a velocity and its edge.
        phase: Of the block's two phases.
        logarithm: Of each ln |s_j|, or 0 if one table holds all the angles.
        distance: The highest bits of Δ, which address its tables. The others are interpolated.
        size: The highest bits of ln s, which address the table of the block's angles.
    """

    direction: int
    mixing: int
    phase: int
    logarithm: int = 0
    distance: int = 0
    size: int = 0

    @property
    def is_possible(self) -> bool:
        """Return whether each register has bits enough to work, and each table is not too long."""
        addresses = self[4:]
        if not self.logarithm:
            return min(self[:3]) >= FEWEST_BITS.mixing and not any(addresses)
        is_wide = all(bits >= least for bits, least in zip(self, FEWEST_BITS, strict=True))
        return is_wide and max(addresses) <= min(self.logarithm, MOST_ADDRESS_BITS)


FEWEST_BITS = Precision(direction=5, mixing=5, phase=5, logarithm=8, distance=3, size=5)
MOST_ADDRESS_BITS = 16


class AngleRegisters(NamedTuple):
    """This holds the angles as the whole numbers that the circuit computes."""

    directions: list[Array]
    block: BlockAngles


def in_bits(angles: Array | float, bits: int) -> Array:
    """Return the nearest whole multiples of 2π/2^`bits`."""
    return nearest(angles * 2**bits / math.tau)


@dataclass(frozen=True)
class RoundedOperator:
    """This is the `exact` operator S(k) with its angles rounded to a `precision`."""

    exact: ScatteringOperator
    precision: Precision

    @property
    def is_one_table(self) -> bool:
        """Return whether one table holds the angles of every mode, so that nothing is added."""
        return not self.precision.logarithm

    def angles(self, modes: Modes) -> Angles:
        """Return the angles that the circuit applies on some Fourier `modes`."""
        directions, (mixing, low, high) = self.registers(modes)
        direction, mixing_unit, phase = (math.tau / 2**bits for bits in self.precision[:3])
        block = BlockAngles(mixing_unit * mixing, phase * low, phase * high)
        if not self.exact.is_viscous:
            # Conduction's one phase is a fixed rotation, which no register rounds.
            block = self.exact.block_angles(low)
        return self.exact.completed(modes, [direction * angle for angle in directions], block)

    def registers(self, modes: Modes) -> AngleRegisters:
        """Return the registers' values on some `modes`, before the force's direction is put in."""
        bits = self.precision.direction
        if self.is_one_table:
            slopes = [self.exact.slope(axis, k) for axis, k in enumerate(modes)]
            size = np.sqrt(sum(slope**2 for slope in slopes))
            angles = [in_bits(angle, bits) for angle in direction_angles(slopes)]
            return AngleRegisters(angles, self._rounded_block(size))
        *differences, address = self.addresses(modes)
        angles = []
        for difference in differences:
            small = self.angle_table.at(np.abs(difference))
            angles.append(np.where(difference > 0, 2**bits // 4 - small, small) % 2**bits)
        return AngleRegisters(angles, BlockAngles(*(table[address] for table in self.size_table)))

    def addresses(self, modes: Modes) -> list[Array]:
        """Return the difference of logarithms for each direction's angle, and then the bits of ln
        s.
        """
        *logarithms, rest = (self.logarithms(axis, k) for axis, k in enumerate(modes))
        differences: list[Array] = []
        for axis, own in reversed(list(enumerate(logarithms))):
            differences.insert(0, rest - own)
            distance = np.abs(rest - own)
            if axis:
                addition = self.sum_table.at(distance)
            else:
                addition = (
                    self.last_sum_table[distance >> self._interpolated] << self.last_sum_shift
                )
            rest = (np.maximum(rest, own) + addition) % 2**self.precision.logarithm
        return [*differences, rest >> self.precision.logarithm - self.precision.size]

    def logarithms(self, axis: int, wavenumbers: Array) -> Array:
        """Return ln |s_j| in fixed point along one `axis`, or 0 where s_j is 0."""
        slopes = self.exact.slope(axis, wavenumbers)
        above_least = np.log(np.maximum(slopes / self._least_slope, 1)) / self._unit
        return np.asarray((self._least_logarithm + nearest(above_least)) * (slopes > 0))

    @cached_property
    def angle_table(self) -> InterpolatedTable:
        """Return the table of arctan(e^−Δ)."""
        bits = self.precision.direction
        return self._table(lambda ratio: np.arctan(ratio) * 2**bits / math.tau, bits)

    @cached_property
    def sum_table(self) -> InterpolatedTable:
        """Return the table of ln √(1 + e^−2Δ)."""
        return self._table(self._addition, self.precision.logarithm)

    @property
    def last_sum_shift(self) -> int:
        """Return how many of the lowest bits the last sum leaves out, as no address reads them."""
        return max(self.precision.logarithm - self.precision.size - 2, 0)

    @cached_property
    def last_sum_table(self) -> Array:
        """Return ln √(1 + e^−2Δ) in the middle of each interval of Δ, without its lowest bits."""
        stride = 2**self._interpolated
        starts = stride * np.arange(2**self.precision.distance)
        additions = self._addition(self._ratio(starts + (stride - 1) / 2, starts))
        return nearest(additions / 2**self.last_sum_shift)

    @cached_property
    def size_table(self) -> BlockAngles:
        """Return the block's angles for each value of the highest bits of ln s."""
        stride = 2 ** (self.precision.logarithm - self.precision.size)
        middles = stride * np.arange(2**self.precision.size) + (stride - 1) / 2
        sizes = self._least_slope * np.exp(self._unit * (middles - self._least_logarithm))
        return self._rounded_block(sizes * (middles >= self._half))

    def _table(self, of_ratio: Callable[[Array], Array], width: int) -> InterpolatedTable:
        def function(distances: Array, starts: Array) -> Array:
            return of_ratio(self._ratio(distances, starts))

        return InterpolatedTable.of(function, self.precision.distance, self._interpolated, width)

    def _ratio(self, distances: Array, starts: Array) -> Array:
        """Return e^−Δ. It is 0 in the intervals from half the range on, where one slope is 0."""
        return np.asarray(np.exp(-self._unit * distances) * (starts < self._half))

    def _addition(self, ratio: Array) -> Array:
        return np.asarray(np.log1p(ratio**2) / 2 / self._unit)

    @property
    def _interpolated(self) -> int:
        return self.precision.logarithm - self.precision.distance

    def _rounded_block(self, size: Array) -> BlockAngles:
        mixing, low, high = self.exact.block_angles(size)
        if not self.exact.is_viscous:
            return BlockAngles(*np.zeros((3, *np.shape(size)), np.int64))
        bits = self.precision
        return BlockAngles(
            in_bits(mixing, bits.mixing), in_bits(low, bits.phase), in_bits(high, bits.phase)
        )

    @cached_property
    def _least_slope(self) -> float:
        axes = [axis for axis, length in enumerate(self.exact.shape) if length > 1]
        return min(float(self.exact.slope(axis, np.array(1))) for axis in axes)

    @property
    def _half(self) -> int:
        return 1 << self.precision.logarithm - 1

    @property
    def _least_logarithm(self) -> int:
        """Return the register's value at the least slope, which is half its range above any 0."""
        return self._half + math.ceil(_SUM_OF_ZEROS / self._unit) + _SPARE_UNITS

    @cached_property
    def _unit(self) -> float:
        """Return the step of the logarithms, at which the largest s still fits its register."""
        axes = zip(self.exact.spacings, self.exact.shape, strict=True)
        largest = 2 * math.hypot(*(1 / spacing for spacing, length in axes if length > 1))
        span = math.log(largest / self._least_slope) + 2 * _SUM_OF_ZEROS
        return span / (self._half - 2 * _SPARE_UNITS)
