"""This module runs gates that only permute and negate basis states, on many states at once.

Each qubit's values in all the states are packed into a column of bits, so a gate is one bitwise
operation.

A column is an array of 64-bit words, and stands for itself repeated. So a qubit that depends on
only the first few inputs has a short column, however many inputs there are.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from stokesc.ir.gates import SIGNS, Gate
from stokesc.ir.polynomial import Array

FLIPS = ("x", "cx", "ccx", "unand")
CLASSICAL = (*FLIPS, *SIGNS.values())
_ZEROS = np.zeros(1, np.uint64)
_WORD_BITS = 6
_MOST_INPUTS = 30
# A sum modulo 2 of columns, by their lengths.
_Sum = dict[int, Array]


class DamagedCircuit(ValueError):
    """This error says that gates cannot be what they should be, and why."""


def packed(bits: Array) -> Array:
    """Pack an array of bits into a column of 64-bit words."""
    return np.packbits(np.pad(bits, (0, -len(bits) % 64)), bitorder="little").view(np.uint64)


def unpacked(column: Array, count: int) -> Array:
    """Return the first `count` bits of a column, which repeats as often as needed."""
    words = np.resize(column, -(-count // 64))
    return np.unpackbits(words.view(np.uint8), count=count, bitorder="little").view(bool)


def _combined(operation: np.ufunc, first: Array, second: Array) -> Array:
    short, long = sorted((first, second), key=len)
    return np.asarray(operation(long.reshape(-1, len(short)), short)).ravel()


def _add(total: _Sum, column: Array) -> None:
    size = len(column)
    total[size] = total[size] ^ column if size in total else column


def _whole(total: _Sum) -> Array:
    column = _ZEROS
    for size in sorted(total):
        column = _combined(np.bitwise_xor, column, total[size])
    return column


class Columns:
    """This is a simulation by columns.

    The qubits from `first_ancilla` on start at 0, and the `given` ones start as their columns.

    Any other takes both values. It becomes the next of the `inputs` when a gate first meets it.
    """

    def __init__(self, first_ancilla: int, given: Mapping[int, Array] | None = None) -> None:
        self._first_ancilla = first_ancilla
        self._values = {qubit: {len(column): column} for qubit, column in (given or {}).items()}
        self._signs: _Sum = {}
        # For a qubit, the signs that it has yet to multiply. This spares most long products.
        self._waiting: dict[int, _Sum] = {}
        self.inputs: dict[int, Array] = {}

    def run(self, gates: Iterable[Gate]) -> None:
        """Apply the `gates`, and raise `DamagedCircuit` unless they leave the ancillas at 0."""
        self.apply(gates)
        if any(self.column(qubit).any() for qubit in self._values if qubit >= self._first_ancilla):
            raise DamagedCircuit("it leaves an ancilla dirty")

    def apply(self, gates: Iterable[Gate]) -> None:
        """Apply the `gates`, which may leave ancillas set."""
        for name, qubits, _ in gates:
            if name not in CLASSICAL:
                raise DamagedCircuit(f"it has the gate {name} among those that permute and negate")
            columns = [self.column(qubit) for qubit in qubits[: len(qubits) - (name in FLIPS)]]
            if name in FLIPS:
                self._flip(qubits[-1], self._product(columns))
            else:
                longest = max(range(len(qubits)), key=lambda place: len(columns[place]))
                del columns[longest]
                _add(self._waiting.setdefault(qubits[longest], {}), self._product(columns))
            if name == "unand":
                if self.column(qubits[-1]).any():
                    raise DamagedCircuit(
                        "it measures a qubit that does not hold the AND which it uncomputes"
                    )
                self._values[qubits[-1]] = {}

    def column(self, qubit: int) -> Array:
        total = self._sum(qubit)
        if len(total) != 1:
            column = _whole(total)
            total = self._values[qubit] = {len(column): column}
        return next(iter(total.values()))

    def signs(self) -> Array:
        """Return the column of the states that were negated."""
        for qubit in list(self._waiting):
            self._settle(qubit)
        return _whole(self._signs)

    def has_moved(self, qubit: int) -> bool:
        return bool(_combined(np.bitwise_xor, self.column(qubit), self.inputs[qubit]).any())

    def _sum(self, qubit: int) -> _Sum:
        if qubit not in self._values:
            column = _ZEROS if qubit >= self._first_ancilla else self._new_input(qubit)
            self._values[qubit] = {len(column): column}
        return self._values[qubit]

    def _new_input(self, qubit: int) -> Array:
        bit = len(self.inputs)
        if bit >= _MOST_INPUTS:
            raise DamagedCircuit("it reads too many qubits")
        if bit < _WORD_BITS:
            self.inputs[qubit] = packed(np.arange(64) >> bit & 1)
        else:
            self.inputs[qubit] = np.repeat([_ZEROS[0], ~_ZEROS[0]], 2 ** (bit - _WORD_BITS))
        return self.inputs[qubit]

    def _product(self, columns: list[Array]) -> Array:
        if len(columns) == 2:
            return _combined(np.bitwise_and, *columns)
        return columns[0] if columns else ~_ZEROS

    def _flip(self, qubit: int, where: Array) -> None:
        if qubit in self._waiting:
            self._settle(qubit)
        _add(self._sum(qubit), where)

    def _settle(self, qubit: int) -> None:
        factor = _whole(self._waiting.pop(qubit))
        _add(self._signs, _combined(np.bitwise_and, self.column(qubit), factor))
