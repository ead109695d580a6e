"""This module builds a table lookup (QROM) in about the square root of the table's size in
Toffolis.

The address is split into a column x, a row y within a group, and the group z. Each part is decoded
into one-hot ancillas, and then

    table[z, y, x] = ⊕_z [group z]·⊕_y [row y]·table[z, y, :](x).

A row's function of x is a sum of the column's code, so it takes CNOTs and no Toffoli (Low,
Kliuchnikov and Schaeffer, arXiv 1812.00954). Ancillas are left set, for the caller to uncompute.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit, Gate, cx, inverse, x
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.toggles import Toggle

# A sum of qubits modulo 2. It may hold the constant _TRUE.
Sum: TypeAlias = frozenset[int]
_TRUE = -1
_ALWAYS: Sum = frozenset([_TRUE])
# How many widths of the column are tried, from the widest that could fit.
_WIDTHS_TRIED = 4


class Split(NamedTuple):
    """An address is split into a column, a row and a group.

    The lowest `column_bits` are the column, and the next `row_bits` are the row.

    Groups are decoded all at once if they are `kept`. Else they are visited one by one, in few
    ancillas but with each sum uncomputed. `paired` halves the products by Winograd's identity.
    """

    column_bits: int
    row_bits: int
    kept: bool
    paired: bool


class _Interval(NamedTuple):
    """The `qubit` is 1 for the addresses from `start` up to the next interval's start."""

    start: int
    qubit: int


def cheapest_lookup(
    tables: Sequence[tuple[Array, Sequence[int]]],
    target: int,
    ancillas: int,
    objective: CostObjective,
) -> Toggle | None:
    """Return the cheapest gates for target ⊕= table[address], up to a phase on each basis state.

    The result is None if there are too few `ancillas`.

    Args:
        tables: One function in several orders, each as its values and the address's qubits.
        target: The qubit that is flipped. The ancillas follow it.
        ancillas: The most that the gates may take.
        objective: The cost that is minimised.
    """
    found = []
    layout = WalkLayout((target + 1 + ancillas,))
    for table, address in tables:
        for split in _splits(len(address), ancillas, objective):
            pool = Ancillas(range(target + 1, layout.qubits))
            with suppress(OutOfAncillas):
                gates = _Lookup(pool, split).gates(table, address, target)
                cost = _cost(gates, objective)
                found.append((cost, pool.most, gates, split))
                found = [min(found, key=lambda option: option[:2])]
    if not found:
        return None
    _, used, gates, split = found[0]
    rows = 2 ** (len(tables[0][1]) - split.column_bits)
    kind = f"a lookup of {rows:,} rows and {2**split.column_bits:,} columns"
    return Toggle(list(gates), CostObjective().cost(Circuit(layout, tuple(gates))), kind, used)


def _cost(gates: list[Gate], objective: CostObjective) -> tuple[int, int]:
    """Return the objective's own count, and the other one to break ties."""
    ands = sum(len(gate.qubits) == 3 for gate in gates)
    cnots = 3 * ands + sum(gate.name == "cx" for gate in gates)
    return (ands, cnots) if objective.is_t else (cnots, ands)


def _splits(bits: int, ancillas: int, objective: CostObjective) -> Iterator[Split]:
    """Yield the splits of the address that are worth trying.

    Equal columns share an ancilla, so more columns may fit than there are ancillas.
    """
    widest = min(ancillas.bit_length(), bits // 2 + 2, bits)
    for column_bits in range(widest, max(widest - _WIDTHS_TRIED, -1), -1):
        rest = bits - column_bits
        most = min(rest, ancillas.bit_length())
        row_bits = {0, most, max(most - 1, 0), max(most - 2, 0), min((rest + 1) // 2, most)}
        for options in product(
            sorted(row_bits), (True, False), [True] if objective.is_t else [True, False]
        ):
            yield Split(column_bits, *options)


class _Lookup:
    def __init__(self, ancillas: Ancillas, split: Split) -> None:
        self._ancillas = ancillas
        self._split = split
        self._gates: list[Gate] = []
        # The two qubits that hold the factors of a product, and the sum that each holds now.
        self._factors: dict[int, Sum] = {}
        self._rows: list[_Interval] = []
        self._steps: Array = np.array([_TRUE])

    def gates(self, table: Array, address: Sequence[int], target: int) -> list[Gate]:
        column_bits, row_bits, kept, *_ = self._split
        values = table.reshape(-1, 2**row_bits, 2**column_bits)
        self._factors = dict.fromkeys(self._ancillas.take(2), frozenset())
        columns = self._decode(values.transpose(2, 0, 1), address[:column_bits])
        self._rows = self._decode(values.transpose(1, 0, 2), address[column_bits:][:row_bits])
        self._steps = self._thermometer(columns)
        values = values[:, [row.start for row in self._rows]][..., [c.start for c in columns]]
        group_qubits = address[column_bits + row_bits :]
        if not kept:
            self._visit(values, group_qubits, _TRUE, target, self._ancillas.take(1)[0])
            return self._gates
        groups = self._decode(values, group_qubits)
        classes = list(_classes(values[[group.start for group in groups]]))
        sums = [target] if len(groups) == 1 else self._ancillas.take(len(classes))
        for (rows, is_group), holder in zip(classes, sums, strict=False):
            self._add_rows(rows, holder)
            if holder != target:
                self._multiply(_sum(is_group, groups), frozenset([holder]), target)
        return self._gates

    def _decode(self, values: Array, qubits: Sequence[int]) -> list[_Interval]:
        """Return a one-hot code, with one AND for each split of an interval whose
        entries differ.
        """
        changes = (values[1:] != values[:-1]).reshape(len(values) - 1, values[0].size).any(axis=1)

        def split(start: int, bits: int, qubit: int) -> list[_Interval]:
            if not changes[start : start + 2**bits - 1].any():
                return [_Interval(start, qubit)]
            upper = self._and(qubit, qubits[bits - 1])
            if qubit == _TRUE:
                (qubit,) = self._ancillas.take(1)
                self._gates.append(x(qubit))
            self._gates.append(cx(upper, qubit))
            return split(start, bits - 1, qubit) + split(start + 2 ** (bits - 1), bits - 1, upper)

        return split(0, len(qubits), _TRUE)

    def _and(self, control: int, bit: int) -> int:
        (ancilla,) = self._ancillas.take(1)
        self._gates.append(_flip([control, bit], ancilla, "and"))
        return ancilla

    def _thermometer(self, columns: list[_Interval]) -> Array:
        """Change the one-hot code so that qubit k says whether x ≥ column k.

        A row then costs a CNOT only where it changes.
        """
        qubits = [column.qubit for column in columns[1:]]
        self._gates += [cx(later, earlier) for later, earlier in pairwise(reversed(qubits))]
        return np.array([_TRUE, *qubits])

    def _of_column(self, row: Array) -> Sum:
        changes = row.copy()
        changes[1:] ^= row[:-1]
        return frozenset(self._steps[changes].tolist())

    def _add_rows(self, rows: Array, target: int) -> None:
        """Add ⊕_j a_j·b_j to the target, where b_j marks a class of equal rows, and a_j is that
        row.

        Since b₁b₂ = 0, Winograd's identity is a₁b₁ ⊕ a₂b₂ = (a₁ ⊕ b₂)(a₂ ⊕ b₁) ⊕ a₁a₂. The last
        term is again a function of the column alone.
        """
        terms = [(row, _sum(where, self._rows)) for row, where in _classes(rows)]
        rest = np.zeros(rows.shape[1], dtype=bool)
        paired = len(terms) // 2 * 2 * self._split.paired
        for (a1, b1), (a2, b2) in zip(terms[:paired:2], terms[1:paired:2], strict=True):
            self._multiply(self._of_column(a1) ^ b2, self._of_column(a2) ^ b1, target)
            rest ^= a1 & a2
        for a, b in terms[paired:]:
            self._multiply(self._of_column(a), b, target)
        self._add(self._of_column(rest), target)

    def _visit(
        self, groups: Array, qubits: Sequence[int], control: int, target: int, holder: int
    ) -> None:
        """Visit the groups by unary iteration (Babbush et al., arXiv 1805.03662), where `control`
        is 1.
        """
        if (groups == groups[0]).all():
            if groups.any():
                self._add_rows(groups[0], holder)
                self._gates.append(_flip([control, holder], target))
                self._add_rows(groups[0], holder)
            return
        lower, upper = np.split(groups, 2)
        with self._ancillas.scope():
            (half,) = self._ancillas.take(1)
            to_upper = _flip([control, qubits[-1]], half, "and")
            other_half = _flip([control], half)
            self._gates += [to_upper, other_half]
            self._visit(lower, qubits[:-1], half, target, holder)
            self._gates.append(other_half)
            self._visit(upper, qubits[:-1], half, target, holder)
            self._gates += inverse([to_upper])

    def _multiply(self, first: Sum, second: Sum, target: int) -> None:
        """Add first·second to the target, modulo 2."""
        if _ALWAYS in (first, second):
            self._add(first if second == _ALWAYS else second, target)
            return
        controls: list[int] = []
        for wanted, holder in zip((first, second), list(self._factors), strict=True):
            if len(wanted) == 1 and first != second:
                controls += wanted
                continue
            self._add(self._factors[holder] ^ wanted, holder)
            self._factors[holder] = wanted
            controls.append(holder)
        self._gates.append(_flip(controls, target))

    def _add(self, terms: Sum, target: int) -> None:
        self._gates += [_added(qubit, target) for qubit in sorted(terms)]


def _classes(values: Array) -> Iterator[tuple[Array, Array]]:
    """Return each distinct entry that is not all zero, and where it stands."""
    places: dict[bytes, Array] = {}
    for index, entry in enumerate(values):
        if entry.any():
            places.setdefault(entry.tobytes(), np.zeros(len(values), dtype=bool))[index] = True
    return ((values[where.argmax()], where) for where in places.values())


def _sum(where: Array, code: Sequence[_Interval]) -> Sum:
    """Return the sum of qubits that is 1 on the intervals for which `where` is True."""
    return (
        _ALWAYS if where.all() else frozenset(code[i].qubit for i in np.flatnonzero(where).tolist())
    )


def _flip(controls: Sequence[int], target: int, product: str = "rccx") -> Gate:
    """Return a flip of the target under the controls that are not constant.

    Two such controls take the gate named `product`.
    """
    qubits = [qubit for qubit in controls if qubit != _TRUE]
    return Gate(("x", "cx", product)[len(qubits)], (*qubits, target))


@lru_cache(maxsize=2**14)
def _added(qubit: int, target: int) -> Gate:
    """Return a CNOT, as a shared object, since a table takes the same few many times."""
    return _flip([qubit], target)
