"""This module says how the qubits of one periodic axis hold its cells and its wavenumbers.

An axis of N cells has one digit for each prime factor of N, as in a mixed-radix fast Fourier
transform (Cooley and Tukey, 1965). A digit of radix 2 is one qubit. One of an odd radix p runs from
−(p − 1)/2 to (p − 1)/2, and has its magnitude in the lower qubits and its sign in the highest. A
value of all the axis's qubits is a code, and with an odd radix some codes are never used.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Self

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.polynomial import Array, Polynomial


def prime_factors(number: int) -> list[int]:
    """Return the prime factors of a positive `number` in rising order, each as often as
    it occurs.
    """
    factors = []
    for factor in range(2, math.isqrt(number) + 1):
        while number % factor == 0:
            factors.append(factor)
            number //= factor
    return factors + [number] * (number > 1)


def digit_width(radix: int) -> int:
    """Return the qubits of one digit."""
    return 1 if radix == 2 else (radix // 2).bit_length() + 1


@dataclass(frozen=True)
class AxisDigits:
    """This is the encoding of an axis whose digits have the prime `radices`, lowest first.

    The Fourier transform leaves each digit of the wavenumber in the qubits of a digit of the cell,
    but with their order of significance reversed.
    """

    radices: tuple[int, ...]

    @classmethod
    def of(cls, length: int, is_mirrored: bool = False) -> Self:
        """Return the digits of an axis of this `length`.

        Binary digits come first, so that the lowest qubits address a compact block of cells. If the
        axis `is_mirrored`, its highest digit is binary too, and tells the two halves apart.
        """
        half = [2] * is_mirrored
        return cls((*prime_factors(length // math.prod(half)), *half))

    @property
    def length(self) -> int:
        """Return the number N of cells."""
        return math.prod(self.radices)

    @property
    def width(self) -> int:
        """Return the number of qubits."""
        return sum(map(digit_width, self.radices))

    @property
    def binary_digits(self) -> int:
        """Return how many of the lowest digits are binary."""
        return next((i for i, radix in enumerate(self.radices) if radix != 2), len(self.radices))

    def qubits(self, digit: int) -> range:
        """Return the places of one digit's qubits within the axis's register."""
        starts = [0, *accumulate(map(digit_width, self.radices))]
        return range(starts[digit], starts[digit + 1])

    def value(self, digit: int) -> Polynomial:
        """Return one digit's value, as a polynomial of the register's bits."""
        *magnitude, top = self.qubits(digit)
        if not magnitude:
            return poly.is_set(top)
        size = poly.weighted_bits((qubit, 2**place) for place, qubit in enumerate(magnitude))
        return poly.product(poly.parity(top), size)

    def weighted_digits(self, weights: list[int]) -> Polynomial:
        """Return the sum of the lowest digits, each times its entry in `weights`."""
        return poly.collect(
            term
            for digit, weight in enumerate(weights)
            for term in poly.scaled(self.value(digit), weight)
        )

    @property
    def cell_weights(self) -> list[int]:
        """Return the number of cells that each digit stands for."""
        return [math.prod(self.radices[:digit]) for digit in range(len(self.radices))]

    @property
    def mode_weights(self) -> list[int]:
        """Return the wavenumber that each digit stands for after the transform."""
        return [math.prod(self.radices[digit + 1 :]) for digit in range(len(self.radices))]

    @cached_property
    def is_used(self) -> Array:
        """Return which codes stand for a cell.

        No magnitude is too large in them, and none is −0.
        """
        codes = np.arange(2**self.width)
        is_used = np.ones(len(codes), bool)
        for digit, radix in enumerate(self.radices):
            *magnitude, sign = self.qubits(digit)
            if magnitude:
                size = (codes >> magnitude[0]) % 2 ** len(magnitude)
                is_used &= (size <= radix // 2) & (size >= codes >> sign & 1)
        return is_used

    @cached_property
    def cells(self) -> Array:
        """Return the cell of each code, or −1 for a code that is not used."""
        cells = self._on_codes(self.weighted_digits(self.cell_weights))
        return np.where(self.is_used, cells - cells[self.is_used].min(), -1)

    @cached_property
    def code_of_cell(self) -> Array:
        """Return the code of each cell."""
        return np.argsort(self.cells)[-self.length :]

    @cached_property
    def wavenumbers(self) -> Array:
        """Return the wavenumber of each code, which may be negative. It is 0 for an unused code."""
        return np.asarray(self._on_codes(self.weighted_digits(self.mode_weights)) * self.is_used)

    @cached_property
    def code_of_mode(self) -> Array:
        """Return the code of each wavenumber modulo N."""
        used = np.flatnonzero(self.is_used)
        return used[np.argsort(self.wavenumbers[used] % self.length)]

    def _on_codes(self, polynomial: Polynomial) -> Array:
        return np.rint(poly.evaluate(polynomial, np.arange(2**self.width))).astype(np.int64)
