"""This module holds real functions of bits, as sums of parities: Σ coefficient · Z_mask."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
# Pairs of (mask, coefficient). Bit q of a mask stands for Z on qubit q; mask 0 is the constant.
Polynomial: TypeAlias = tuple[tuple[int, float], ...]

ONE: Polynomial = ((0, 1.0),)
_ROUNDING = 1e-14


def qubits_of(mask: int) -> tuple[int, ...]:
    """Return the set bits of a mask, lowest first."""
    found = []
    while mask:
        lowest = mask & -mask
        found.append(lowest.bit_length() - 1)
        mask ^= lowest
    return tuple(found)


def mask_of(qubits: Iterable[int]) -> int:
    """Return the integer that has these bits set."""
    return sum(1 << qubit for qubit in set(qubits))


def support(polynomial: Polynomial) -> int:
    """Return the mask of every qubit that the polynomial reads."""
    union = 0
    for mask, _ in polynomial:
        union |= mask
    return union


def collect(terms: Iterable[tuple[int, float]], negligible: float = 0.0) -> Polynomial:
    """Add like terms, and drop those that cancel or are no larger than `negligible`."""
    total: dict[int, float] = {}
    size: dict[int, float] = {}
    for mask, value in terms:
        total[mask] = total.get(mask, 0.0) + value
        size[mask] = size.get(mask, 0.0) + abs(value)
    return tuple(
        (mask, value)
        for mask, value in sorted(total.items())
        if abs(value) > max(negligible, _ROUNDING * size[mask])
    )


def scaled(polynomial: Polynomial, factor: float) -> Polynomial:
    """Return the polynomial times a factor."""
    return tuple((mask, value * factor) for mask, value in polynomial)


def product(left: Polynomial, right: Polynomial) -> Polynomial:
    """Return the product (Σ a_m·Z_m)·(Σ b_n·Z_n) = Σ a_m·b_n·Z_(m XOR n)."""
    return collect((a ^ b, x * y) for a, x in left for b, y in right)


def parity(qubit: int) -> Polynomial:
    """Return Z on the qubit: 1 where it holds 0, and −1 where it holds 1."""
    return ((1 << qubit, 1.0),)


def is_set(qubit: int, value: int = 1) -> Polynomial:
    """Return the polynomial that is 1 where the qubit holds `value`, and 0 elsewhere."""
    return ((0, 0.5), (1 << qubit, -0.5 if value else 0.5))


def weighted_bits(weights: Iterable[tuple[int, float]]) -> Polynomial:
    """Return Σ weight · bit, for pairs of (qubit, weight)."""
    return collect(term for qubit, weight in weights for term in scaled(is_set(qubit), weight))


def placed(polynomial: Polynomial, qubits: Sequence[int]) -> Polynomial:
    """Move a polynomial of bits 0, 1, … onto the given qubits."""
    return tuple(
        (mask_of(qubits[bit] for bit in qubits_of(mask)), value) for mask, value in polynomial
    )


def walsh_transform(values: Array) -> Array:
    """Return c_m = 2^(−n)·Σ_i (−1)^(bits of i AND m)·values[i]: the coefficient of each
    parity Z_m.
    """
    table = np.array(values, dtype=float)
    for bit in range(len(table).bit_length() - 1):
        pairs = table.reshape(-1, 2, 1 << bit)
        table = np.stack([pairs[:, 0] + pairs[:, 1], pairs[:, 0] - pairs[:, 1]], axis=1).ravel() / 2
    return table


def from_values(values: Array) -> Polynomial:
    """Return the polynomial that is values[i] on basis state i, for 2^n values."""
    coefficients = walsh_transform(values)
    kept = np.flatnonzero(np.abs(coefficients) > _ROUNDING * np.abs(values).max())
    return tuple((int(mask), float(coefficients[mask])) for mask in kept)


def evaluate(polynomial: Polynomial, states: Array) -> Array:
    """Return the polynomial's value on each basis state."""
    total = np.zeros(np.shape(states))
    for mask, value in polynomial:
        total += value * (1.0 - 2.0 * (np.bitwise_count(states & mask) & 1))
    return total
