"""This module looks numbers up in tables (QROM), in about the square root of their size in gates.

The address is split into column bits and row bits. All products of the column bits are computed,
and so are those of the row bits. Any function of the columns alone, or of the rows alone, is then a
sum modulo 2 of those products, and takes only CNOTs.

One bit of a table is a matrix over the rows and the columns. Less its first row and its first
column, it is a sum of as many terms u(row)·L(column) as its rank. One Toffoli gate serves two
terms, by Winograd's identity for inner products:

    u·L + v·M = (u + M)·(v + L) + u·v + L·M.
"""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.gates import Gate, cx, inverse, x
from stokesc.ir.polynomial import Array

# The two qubits that hold the factors of each Toffoli gate.
_FACTORS = 2
# The splits of the address that are tried lie within so many bits of the largest that fits.
_TRIED_SPLITS = 4

# A sum modulo 2 of products of address bits, each given by the mask of its bits. 0 stands for 1.
Sum = frozenset[int]


class _OutputBit(NamedTuple):
    """One bit of a table is the `linear` sum, plus the product of each pair of `factors`."""

    linear: Sum
    factors: list[tuple[Sum, Sum]]


class _Split(NamedTuple):
    """This holds all the output bits under one split of the address, and the products they need."""

    bits: list[_OutputBit]
    products: list[int]

    @property
    def pairs(self) -> int:
        return sum(len(bit.factors) for bit in self.bits)

    @property
    def later_pairs(self) -> int:
        """Return the pairs of factors that find their output qubit in use."""
        return sum(len(bit.factors[1:]) for bit in self.bits)

    def toffolis(self, keeps: bool) -> int:
        """Return the Toffoli gates of the lookup and of its inverse together."""
        again = 0 if keeps else len(self.products) + self.later_pairs
        return len(self.products) + self.pairs + again

    def ancillas(self, keeps: bool) -> int:
        return len(self.products) + _FACTORS + self.later_pairs * keeps


def table_lookup(
    tables: Sequence[Array], address: Sequence[int], ancillas: Ancillas, keeps: bool = False
) -> tuple[list[Gate], list[list[int]]]:
    """Return gates that write each table's entry into a new register, and those registers.

    The inverse of the gates clears the registers again. The split of the address is the one that
    takes the fewest Toffoli gates for both together, within the free ancillas.

    Args:
        tables: Arrays of whole numbers that are not negative, with an entry for every address.
        address: The qubits of the address, lowest first.
        ancillas: The registers are taken from these, and stay taken.
        keeps: Whether the intermediate products stay set too. The inverse then takes no Toffoli
            gate at all.
    """
    registers = [ancillas.take(int(table.max()).bit_length()) for table in tables]
    columns = [
        (table.astype(np.int64) >> place & 1).astype(bool)
        for table, register in zip(tables, registers, strict=True)
        for place in range(len(register))
    ]
    outputs = [qubit for register in registers for qubit in register]
    free = ancillas.free
    largest = min(len(address) // 2 + 3, len(address), free.bit_length())
    splits = (_split(columns, bits) for bits in range(largest, -1, -1)[:_TRIED_SPLITS])
    fitting = [split for split in splits if split.ancillas(keeps) <= free]
    if not fitting:
        raise OutOfAncillas("a table needs more ancillas than are free")
    best = min(fitting, key=lambda split: (split.toffolis(keeps), split.ancillas(keeps)))
    if keeps:
        return _gates(best, address, outputs, ancillas, keeps), registers
    with ancillas.scope():
        return _gates(best, address, outputs, ancillas, keeps), registers


def _split(tables: Sequence[Array], column_bits: int) -> _Split:
    bits = [_output_bit(table.reshape(-1, 2**column_bits)) for table in tables]
    sums = [part for bit in bits for pair in [(bit.linear,), *bit.factors] for part in pair]
    products = set()
    for mask in frozenset().union(*sums):
        # Each product is its highest bit times a shorter product.
        while mask.bit_count() > 1:
            products.add(mask)
            mask ^= 1 << mask.bit_length() - 1
    return _Split(bits, sorted(products))


def _output_bit(matrix: Array) -> _OutputBit:
    """Decompose one bit of a table, given as [row, column], by Gaussian elimination modulo 2."""
    shift = matrix.shape[1].bit_length() - 1
    of_columns = matrix[0].copy()
    of_rows = matrix[:, 0] ^ matrix[0, 0]
    rest = matrix ^ of_columns ^ of_rows[:, None]
    terms = []
    while rest.any():
        row, column = divmod(int(rest.argmax()), rest.shape[1])
        terms.append((rest[:, column].copy(), rest[row].copy()))
        rest ^= np.outer(*terms[-1])
    nothing = (np.zeros_like(of_rows), np.zeros_like(of_columns))
    factors = []
    for (u, first), (v, second) in zip_longest(terms[::2], terms[1::2], fillvalue=nothing):
        factors.append(
            (_as_sum(u, shift) | _as_sum(second, 0), _as_sum(v, shift) | _as_sum(first, 0))
        )
        of_rows ^= u & v
        of_columns ^= first & second
    return _OutputBit(_as_sum(of_rows, shift) ^ _as_sum(of_columns, 0), factors)


def _as_sum(values: Array, shift: int) -> Sum:
    """Return the algebraic normal form of a function of the address bits from `shift` on."""
    coefficients = values.copy()
    for bit in range(len(values).bit_length() - 1):
        pairs = coefficients.reshape(-1, 2, 1 << bit)
        pairs[:, 1] ^= pairs[:, 0]
    return frozenset((np.flatnonzero(coefficients) << shift).tolist())


class SumQubit:
    """This is an ancilla that holds a sum modulo 2 of other qubits, and perhaps of the
    constant 1.
    """

    def __init__(self, qubit: int) -> None:
        self.qubit = qubit
        self._terms: set[int | None] = set()

    def becomes(self, terms: Iterable[int | None]) -> list[Gate]:
        """Return the gates that change the sum to that of the `terms`, in which None is 1."""
        before, self._terms = self._terms, set(terms)
        changed = before ^ self._terms
        qubits = sorted(term for term in changed if term is not None)
        return [x(self.qubit)] * (None in changed) + [cx(term, self.qubit) for term in qubits]


def _gates(
    split: _Split, address: Sequence[int], outputs: Sequence[int], ancillas: Ancillas, keeps: bool
) -> list[Gate]:
    wires = {1 << place: qubit for place, qubit in enumerate(address)}
    products = []
    for mask in split.products:
        highest = 1 << mask.bit_length() - 1
        (wires[mask],) = ancillas.take(1)
        products.append(Gate("and", (wires[mask ^ highest], wires[highest], wires[mask])))
    spare = iter(ancillas.take(split.later_pairs * keeps))
    gates = list(products)
    with ancillas.scope():
        first, second = map(SumQubit, ancillas.take(_FACTORS))
        for bit, output in zip(split.bits, outputs, strict=True):
            for place, (one, other) in enumerate(bit.factors):
                gates += first.becomes(map(wires.get, one)) + second.becomes(map(wires.get, other))
                if place and keeps:
                    product = next(spare)
                    gates += [
                        Gate("and", (first.qubit, second.qubit, product)),
                        cx(product, output),
                    ]
                else:
                    gates.append(
                        Gate("ccx" if place else "and", (first.qubit, second.qubit, output))
                    )
            gates += SumQubit(output).becomes(map(wires.get, bit.linear))
        gates += first.becomes(()) + second.becomes(())
    return gates if keeps else [*gates, *inverse(products)]
