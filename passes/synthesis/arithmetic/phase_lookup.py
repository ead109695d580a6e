"""This module builds a phase oracle from a table, after Gidney (arXiv 2505.15917).

Each address gets a sign, and only the products of the address's own bits are computed and
uncomputed.

The address has three parts. Its `columns` and its `rows` are each spread over a qubit for every
value, so that a row's signs are CZ gates. The rest picks a group of rows, and raises its flag.
Under a flag, one Toffoli gate serves two rows, by Winograd's identity for a sum of products:

    (u + M)·(v + L) = u·L + v·M + L·M,

where u and v say which row it is, and L and M are their entries. L·M is a row too, for CZ gates.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise, zip_longest
from operator import xor
from typing import NamedTuple

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, Operation, as_block, cx, inverse, negate, x
from stokesc.ir.polynomial import qubits_of
from stokesc.passes.synthesis.arithmetic.table_lookup import SumQubit

# Up to this many bits, every way to split a table is tried.
_SEARCHED_BITS = 3


class Branch(NamedTuple):
    """A branch writes a table as a sum modulo 2 of three parts, split by its highest address bit.

    Attributes:
        toffolis: The Toffoli gates that the branch takes.
        rows: For a leaf, which is one group, its rows. Each is an integer with a bit for each
            column.
        always: The part that acts whatever the bit is.
        on_zero: The part that acts where the bit is 0.
        on_one: The part that acts where the bit is 1.
    """

    toffolis: int
    rows: Sequence[int] = ()
    always: "Branch | None" = None
    on_zero: "Branch | None" = None
    on_one: "Branch | None" = None


def branches(rows: Sequence[int], group: int, has_flag: bool = False) -> Branch | None:
    """Return the cheapest split that is found, for groups of so many rows.

    None if all of them are 0.

    A half that is zero, or the same as the other, is skipped. With no flag, CZ gates alone will do.
    """
    if not any(rows):
        return None
    if len(rows) == group:
        return Branch(len(set(rows)) // 2 * has_flag, rows)
    low, high = rows[: len(rows) // 2], rows[len(rows) // 2 :]
    change = list(map(xor, low, high))
    splits = [((), low, high), (low, (), change), (high, change, ())]
    if len(rows) > group << _SEARCHED_BITS:
        splits = [min(splits, key=lambda parts: sum(len(set(part)) for part in parts))]
    found = []
    for whole, *halves in splits:
        parts = [
            branches(whole, group, has_flag),
            *(branches(half, group, True) for half in halves),
        ]
        toffolis = sum(part.toffolis for part in parts if part) + (has_flag and any(parts[1:]))
        found.append(Branch(toffolis, (), *parts))
    return min(found, key=lambda branch: branch.toffolis)


def snake_path(bits: Sequence[tuple[int, int]], d: int) -> list[int]:
    """Return the cells of a block in `d` dimensions, back and forth along each axis in turn.

    Each of the address's `bits` is an axis and a place in that axis's index. Neighbours on the path
    are neighbours in space, so a smooth table seldom changes along it.
    """
    values = np.arange(2 ** len(bits))
    place = np.zeros_like(values)
    for axis in reversed(range(d)):
        own = [(index, bit) for index, (along, bit) in enumerate(bits) if along == axis]
        cell = sum(((values >> index & 1) << bit for index, bit in own), np.zeros_like(values))
        size = 2 ** len(own)
        place = place * size + np.where(place % 2, size - 1 - cell, cell)
    return list(np.argsort(place).tolist())


def edges_in(row: int, columns: int) -> int:
    """Return a mask of the columns at which the row differs from the column before.

    Each of them takes one gate.
    """
    return (row ^ row << 1) & (1 << columns) - 1


def spread(root: int, bits: Sequence[int], ancillas: Ancillas) -> tuple[list[Gate], list[int]]:
    """Return gates that decode the `bits` into a one-hot code, and the qubits of that code.

    The qubit for a value is 1 where the bits hold that value and the `root` is 1.
    """
    gates: list[Gate] = []
    flags = [root]
    for bit in bits:
        children = ancillas.take(len(flags))
        for parent, child in zip(flags, children, strict=True):
            gates += [Gate("and", (parent, bit, child)), cx(child, parent)]
        flags += children
    return gates, flags


def _spread_everywhere(bits: Sequence[int], ancillas: Ancillas) -> tuple[list[Gate], list[int]]:
    """Return a one-hot code with no root.

    The new flags add up to their bit, so the last of them needs no AND.
    """
    flags = ancillas.take(1)
    gates = [x(flags[0])]
    for bit in bits:
        *children, last = ancillas.take(len(flags))
        gates += [Gate("and", (p, bit, c)) for p, c in zip(flags, children, strict=False)]
        gates += [cx(other, last) for other in (bit, *children)]
        gates += map(cx, (*children, last), flags)
        flags += [*children, last]
    return gates, flags


def phase_lookup(
    table: Branch | None,
    columns: Sequence[int],
    rows: Sequence[int],
    groups: Sequence[int],
    ancillas: Ancillas,
) -> list[Operation]:
    """Return gates that negate each address whose entry in the `table` is 1.

    The code of the columns is first summed into a thermometer code, so that a run of equal entries
    takes no gates.

    Args:
        table: The table, as `branches` splits it.
        columns: A one-hot code of the column. At most one of these qubits is 1.
        rows: The address bits that give the row within a group.
        groups: The address bits that give the group.
        ancillas: Clean qubits, which are returned clean.
    """
    with ancillas.scope():
        spreading, row_flags = _spread_everywhere(rows, ancillas)
        there = as_block("spread_rows", spreading)
        there += as_block("sum_columns", [cx(a, b) for a, b in pairwise(reversed(columns))])
        lookup = _Lookup(columns, row_flags, ancillas)
        return [*there, *visit_groups(table, groups, None, ancillas, lookup.group), *inverse(there)]


def visit_groups(
    table: Branch | None,
    bits: Sequence[int],
    flag: int | None,
    ancillas: Ancillas,
    group: Callable[[Sequence[int], int | None], Sequence[Operation]],
) -> list[Operation]:
    """Return gates that raise a flag for each group of the `table` in turn, by unary iteration.

    Args:
        table: The table, as `branches` splits it.
        bits: The address bits that give the group, lowest first.
        flag: The qubit without which nothing happens, or None.
        ancillas: Clean qubits for the flags.
        group: It returns the gates for the rows of one group, under that group's flag.
    """
    if table is None:
        return []
    if table.rows:
        return list(as_block("look_up_rows", group(table.rows, flag)))
    *lower, bit = bits
    gates = visit_groups(table.always, lower, flag, ancillas, group)
    if not (table.on_zero or table.on_one):
        return gates
    with ancillas.scope():
        (own,) = [bit] if flag is None else ancillas.take(1)
        raising = [] if flag is None else [Gate("and", (flag, bit, own))]
        gates += [*raising, *visit_groups(table.on_one, lower, own, ancillas, group)]
        if table.on_zero:
            to_zero = x(own) if flag is None else cx(flag, own)
            gates += [to_zero, *visit_groups(table.on_zero, lower, own, ancillas, group), to_zero]
    return [*gates, *inverse(raising)]


class _Lookup:
    def __init__(
        self, columns: Sequence[int], row_flags: Sequence[int], ancillas: Ancillas
    ) -> None:
        self._columns = columns
        self._row_flags = row_flags
        self._first, self._second = map(SumQubit, ancillas.take(2))

    def _terms(self, row: int) -> list[int]:
        return [self._columns[edge] for edge in qubits_of(edges_in(row, len(self._columns)))]

    def group(self, rows: Sequence[int], flag: int | None) -> list[Gate]:
        """Return the gates of one group.

        Equal rows share their gates, and the commonest row is the background of all.
        """
        ((background, _),) = Counter(rows).most_common(1) if 0 not in rows else [(0, 0)]
        users: dict[int, list[int]] = {}
        for row, row_flag in zip(rows, self._row_flags, strict=True):
            if row != background:
                users.setdefault(row ^ background, []).append(row_flag)
        first = self._first
        second = self._second
        gates: list[Gate] = []
        if flag is None:
            for row, flags in users.items():
                gates += [
                    *first.becomes(flags),
                    *(negate(first.qubit, q) for q in self._terms(row)),
                ]
            return [*gates, *first.becomes(()), *map(negate, self._terms(background))]
        distinct = list(users)
        pairs = list(zip_longest(distinct[::2], distinct[1::2], fillvalue=0))
        for row, other in pairs:
            gates += first.becomes([*users[row], *self._terms(other)])
            gates += second.becomes([*users.get(other, ()), *self._terms(row)])
            gates.append(negate(first.qubit, second.qubit, flag))
        left = reduce(xor, (row & other for row, other in pairs), background)
        gates += [negate(flag, column) for column in self._terms(left)]
        return [*gates, *first.becomes(()), *second.becomes(())]
