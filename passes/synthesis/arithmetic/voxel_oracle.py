"""This module builds the phase oracle of a table with one bit for each voxel.

The lowest address bits pick a voxel within a small block. They are the columns, and each block's
voxels are one row of the table. The next bit picks one of two twin rows, some more pick the pair,
and the rest raise the flag of a group of pairs, as in `phase_lookup`. A row that is all solid or
all fluid takes no Toffoli gate.

One Toffoli gate serves three other rows. Let r and r′ be the indicators of two pairs, and g and g′
the group's flag on one twin and on the other. If X and Y are the rows of the pair r, and Z is one
row of r′, each as a function of the columns, then modulo 2

    (r + Z)·(r′ + X + g′)·(Y + g) = r·g·X + r·g′·Y + r′·g·Z + (products of only two kinds).

The left side is one CCZ gate, and the other products are taken back by CZ gates.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, Operation, as_block, cx, inverse, negate
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.scattering.box import AxisAddress
from stokesc.passes.synthesis.arithmetic.phase_lookup import (
    Branch,
    branches,
    edges_in,
    snake_path,
    visit_groups,
)
from stokesc.passes.synthesis.arithmetic.table_lookup import SumQubit

# Beside the codes and the flags of the groups: the root's flag, a twin's flag and two factors.
_OTHER_ANCILLAS = 4
# So many of the largest blocks that fit are tried as columns, each with so many sizes of a group.
_TRIED_BLOCKS, _TRIED_GROUPS = 3, 3
_MOST_ROW_BITS = 19


class OracleCost(NamedTuple):
    """This holds the cost of an oracle.

    Attributes:
        decoding: The ANDs that decode the columns and the pairs.
        flags: The ANDs that raise the flags.
        triples: The CCZ gates.
        cnots: An estimate of the CNOT and CZ gates.
        ancillas: The clean qubits that it takes.
    """

    decoding: int
    flags: int
    triples: int
    cnots: int
    ancillas: int

    @property
    def toffolis(self) -> int:
        return self.decoding + self.flags + self.triples


class OracleSplit(NamedTuple):
    """This is a table whose address has so many bits for the `columns` and for the `pairs`.

    `path` is the order of the columns, and `table` has the rows in it.
    """

    columns: int
    pairs: int
    path: list[int]
    table: Branch | None
    cost: OracleCost


def voxel_oracle(
    is_negated: Array, addresses: Sequence[AxisAddress], control: int, ancillas: Ancillas
) -> list[Operation]:
    """Return gates that negate each cell that `is_negated`, where the `control` qubit is 1.

    The array has an axis for each of the `addresses`, and their padding is never negated. Of the
    splits of the address that fit the free `ancillas`, that of the fewest Toffoli gates is taken.
    """
    fixed, addresses = without_padding_bits(addresses)
    padded = np.pad(is_negated, [(0, 1)] * len(addresses))
    table = padded[np.ix_(*(address.cells for address in addresses))]
    qubits = [addresses[axis].qubits[place] for axis, place in _address_bits(table.shape)]
    with ancillas.scope():
        split = cheapest_split(table, ancillas.free)
        (root,) = ancillas.take(1)
        with ancillas.scope():
            gather, last = gathered({control: 1} | fixed, 2, ancillas)
        raising = [*gather, Gate("and" if last[1:] else "cx", (*last, root)), *inverse(gather)]
        signs = _signs(split, qubits, root, ancillas)
    return [*raising, *signs, *inverse(raising)]


def without_padding_bits(
    addresses: Sequence[AxisAddress],
) -> tuple[dict[int, int], list[AxisAddress]]:
    """Return the value of each qubit whose other value is all padding, and the other qubits."""
    fixed = {}
    left = []
    for qubits, cells in addresses:
        for place in reversed(range(len(qubits))):
            halves = cells.reshape(-1, 2, 1 << place)
            used = np.flatnonzero((halves >= 0).any(axis=(0, 2))).tolist()
            if len(used) == 1:
                fixed[qubits[place]] = used[0]
                cells = halves[:, used[0]].ravel()
        left.append(AxisAddress([qubit for qubit in qubits if qubit not in fixed], cells))
    return fixed, left


def _address_bits(shape: Sequence[int]) -> list[tuple[int, int]]:
    """Return each bit as its axis and its place.

    Low bits come first, so that blocks are compact.
    """
    bits = [(axis, place) for axis, n in enumerate(shape) for place in range(n.bit_length() - 1)]
    return sorted(bits, key=lambda bit: bit[1])


def cheapest_split(table: Array, ancillas: int) -> OracleSplit:
    """Return the split of the fewest Toffoli gates within so many `ancillas`.

    The `table` has a power of two of entries along each axis.
    """
    splits = list(oracle_splits(table, ancillas))
    if not splits:
        raise OutOfAncillas("the table of the solid needs more ancillas than are free")
    return min(splits, key=lambda split: (split.cost.toffolis, split.cost.ancillas))


def oracle_splits(table: Array, ancillas: int, more_bits: int = 0) -> Iterator[OracleSplit]:
    """Yield the splits of a `table` that are worth trying within so many `ancillas`.

    If it is a sample of a table whose address has `more_bits`, their flags are left room for.
    """
    bits = _address_bits(table.shape)
    stored = sorted(bits)
    by_bit = table.reshape((2,) * len(bits), order="F")
    entries = by_bit.transpose([stored.index(bit) for bit in bits]).ravel("F")
    if not bits:
        yield OracleSplit(0, 0, [0], branches(entries.tolist(), 1), OracleCost(0, 0, 0, 0, 1))
        return

    def taken(columns: int, pairs: int) -> int:
        groups = len(bits) + more_bits - columns - 1 - pairs
        return _products(columns) + _products(pairs) + groups + _OTHER_ANCILLAS

    most = min((len(bits) + more_bits + 1) // 2, len(bits) - 1)
    least = max(len(bits) - _MOST_ROW_BITS, 0)
    fitting = [c for c in range(most, least - 1, -1) if taken(c, 0) <= ancillas]
    for columns in fitting[:_TRIED_BLOCKS]:
        path = snake_path(bits[:columns], table.ndim)
        packed = np.packbits(entries.reshape(-1, 2**columns)[:, path], axis=1, bitorder="little")
        rows = [int.from_bytes(row.tobytes(), "little") for row in packed]
        sizes = range(min(len(bits) - columns - 1, columns + 1), -1, -1)
        for pairs in [size for size in sizes if taken(columns, size) <= ancillas][:_TRIED_GROUPS]:
            tree = branches(rows, 2 << pairs, has_flag=True)
            flags, triples, cnots = _tree_cost(tree, 2**columns)
            decoding = _products(columns) + _products(pairs)
            cost = OracleCost(decoding, flags, triples, cnots, taken(columns, pairs))
            yield OracleSplit(columns, pairs, path, tree, cost)


def _products(bits: int) -> int:
    """Return the number of products of two or more of so many `bits`."""
    return (1 << bits) - bits - 1


def _tree_cost(table: Branch | None, columns: int) -> tuple[int, int, int]:
    """Return the ANDs of the flags, the CCZ gates, and about the CNOTs of a table."""
    if table is None:
        return 0, 0, 0
    if table.rows:
        own = _Group.of(table.rows, columns).triples
        changes = sum(edges_in(row, columns).bit_count() for triple in own for row in triple.rows)
        # A row is summed and taken out again, and about half as much is left for CZ gates.
        return 1, len(own), 5 * changes // 2
    parts = [_tree_cost(part, columns) for part in (table.always, table.on_zero, table.on_one)]
    flags, triples, cnots = map(sum, zip(*parts, strict=True))
    return flags + bool(table.on_zero or table.on_one), triples, cnots


class _Triple(NamedTuple):
    """This holds the `rows` X, Y and Z of one CCZ gate, as the module's docstring names them.

    r is the sum of the pairs `both`, r′ that of the pairs `single`, and g is on the `twin` 0 or 1.
    """

    twin: int
    both: tuple[int, ...]
    single: tuple[int, ...]
    rows: tuple[int, int, int]


class _Group(NamedTuple):
    """This is one group of pairs of rows, split into what takes CZ gates and what takes CCZ gates.

    Attributes:
        starts: For each twin, the pairs whose row has a 1 in its first column.
        backgrounds: For each twin, its commonest row. All its other rows are relative to that.
        triples: The rest.
    """

    starts: list[list[int]]
    backgrounds: list[int]
    triples: list[_Triple]

    @classmethod
    def of(cls, rows: Sequence[int], columns: int) -> "_Group":
        twins = [rows[0::2], rows[1::2]]
        starts = [[pair for pair, row in enumerate(twin) if row & 1] for twin in twins]
        twins = [[row ^ (row & 1) * ((1 << columns) - 1) for row in twin] for twin in twins]
        backgrounds = [0 if 0 in twin else Counter(twin).most_common(1)[0][0] for twin in twins]
        alike: dict[tuple[int, int], list[int]] = {}
        for pair, (first, second) in enumerate(zip(*twins, strict=True)):
            alike.setdefault((first ^ backgrounds[0], second ^ backgrounds[1]), []).append(pair)
        return cls(starts, backgrounds, _in_triples(alike))


def _in_triples(alike: dict[tuple[int, int], list[int]]) -> list[_Triple]:
    """Deal the rows out to CCZ gates. `alike` has the pairs that hold each two twin rows."""
    whole = [(rows, tuple(pairs)) for rows, pairs in alike.items() if all(rows)]
    singles = [
        (twin, rows[twin], tuple(pairs))
        for rows, pairs in alike.items()
        for twin in (0, 1)
        if rows[twin] and not rows[1 - twin]
    ]
    while len(whole) > len(singles) + 1:
        rows, pairs = whole.pop()
        singles += [(twin, rows[twin], pairs) for twin in (0, 1)]
    triples = []
    for rows, pairs in whole:
        twin, row, single = singles.pop() if singles else (0, 0, ())
        triples.append(_Triple(twin, pairs, single, (rows[twin], rows[1 - twin], row)))
    while singles:
        twin, row, single = singles.pop()
        other_twin, other, pairs = singles.pop() if singles else (twin, 0, ())
        pair_rows = (other, 0) if other_twin == twin else (0, other)
        triples.append(_Triple(twin, pairs, single, (*pair_rows, row)))
    return sorted(triples)


def _decoded(bits: Sequence[int], ancillas: Ancillas) -> tuple[list[Gate], dict[int, int]]:
    """Return gates that turn the `bits` into a one-hot code, and its qubit for each value but 0.

    The qubits first hold each product of the bits, so the bits themselves are among them.
    """
    wires = {1 << place: bit for place, bit in enumerate(bits)}
    gates = []
    for value in range(1, 2 ** len(bits)):
        if value not in wires:
            highest = 1 << value.bit_length() - 1
            (wires[value],) = ancillas.take(1)
            gates.append(Gate("and", (wires[value ^ highest], wires[highest], wires[value])))
    for mask in (1 << place for place in range(len(bits))):
        gates += [cx(wires[value | mask], wires[value]) for value in wires if not value & mask]
    return gates, wires


def _signs(
    split: OracleSplit, bits: Sequence[int], root: int, ancillas: Ancillas
) -> list[Operation]:
    """Return the gates that negate the table's addresses where the `root` is 1."""
    if not bits:
        return [negate(root)] * bool(split.table)
    decoding, one_hot = _decoded(bits[: split.columns], ancillas)
    # In this thermometer code, a run of equal entries takes no gate.
    columns = [one_hot[value] for value in split.path[1:]]
    decoding += [cx(later, earlier) for earlier, later in reversed(list(pairwise(columns)))]
    twin_bit, *higher = bits[split.columns :]
    of_pairs, pair_flags = _decoded(higher[: split.pairs], ancillas)
    there = as_block("decode_address", decoding + of_pairs)
    lookup = _TripleLookup(columns, pair_flags, twin_bit, ancillas)
    groups = visit_groups(split.table, higher[split.pairs :], root, ancillas, lookup.group)
    return [*there, *groups, *as_block("finish_rows", lookup.leftovers()), *inverse(there)]


class _TripleLookup:
    """This writes the gates of each group, and collects the products that depend on no group."""

    def __init__(
        self, columns: Sequence[int], pair_flags: dict[int, int], twin_bit: int, ancillas: Ancillas
    ) -> None:
        self._columns = columns
        self._pair_flags = pair_flags
        self._twin_bit = twin_bit
        self._first, self._second, self._third = map(SumQubit, ancillas.take(3))
        self._left_by_pair = [0] * (len(pair_flags) + 1)

    def _terms(self, row: int) -> list[int | None]:
        """Return the qubits whose sum is a row that starts with 0."""
        edges = qubits_of(edges_in(row, len(self._columns) + 1))
        return [self._columns[edge - 1] for edge in edges]

    def _any_of(self, pairs: Sequence[int]) -> list[int | None]:
        """Return the terms of the indicator of some `pairs`.

        That of pair 0 is 1 plus all others.
        """
        if 0 not in pairs:
            return [self._pair_flags[pair] for pair in pairs]
        chosen = set(pairs)
        return [None, *(flag for pair, flag in self._pair_flags.items() if pair not in chosen)]

    def group(self, rows: Sequence[int], flag: int | None) -> list[Operation]:
        """Return the gates of one group's `rows` under its `flag`."""
        assert flag is not None
        starts, left, triples = _Group.of(rows, len(self._columns) + 1)
        for twin, both, single, (first, second, third) in triples:
            left[twin] ^= third & first
            left[1 - twin] ^= third & second
            for pairs, product in ((both, first & second), (single, third & second)):
                for pair in pairs:
                    self._left_by_pair[pair] ^= product
            if product := first & second & third:
                self._left_by_pair = [row ^ product for row in self._left_by_pair]
        # The third factor's qubit holds the flag g of one twin, and then that of the other.
        twin_flag = self._third.qubit
        raising = Gate("and", (flag, self._twin_bit, twin_flag))
        gates: list[Gate] = []
        for twin in (1, 0):
            terms = [*self._any_of(starts[twin]), *self._terms(left[twin])]
            gates += [
                negate(twin_flag) if term is None else negate(twin_flag, term) for term in terms
            ]
            gates += self._triples([triple for triple in triples if triple.twin == twin], flag)
            gates.append(cx(flag, twin_flag))
        return [raising, *as_block("negate_rows", gates), *inverse([raising])]

    def _triples(self, triples: Sequence[_Triple], flag: int) -> list[Gate]:
        if not triples:
            return []
        first, second, third = self._first, self._second, self._third
        other_twin = [cx(flag, second.qubit), cx(third.qubit, second.qubit)]
        gates = list(other_twin)
        for _, both, single, rows in triples:
            gates += first.becomes([*self._any_of(both), *self._terms(rows[2])])
            gates += second.becomes([*self._any_of(single), *self._terms(rows[0])])
            gates += third.becomes(self._terms(rows[1]))
            gates.append(negate(first.qubit, second.qubit, third.qubit))
        return [*gates, *first.becomes(()), *second.becomes(()), *third.becomes(()), *other_twin]

    def leftovers(self) -> list[Gate]:
        """Return the gates that take back the products of a pair and a column, for all groups."""
        everywhere, *rows = self._left_by_pair
        gates = [negate(term) for term in self._terms(everywhere) if term is not None]
        for pair, row in enumerate(rows, start=1):
            terms = self._terms(row ^ everywhere)
            gates += [negate(self._pair_flags[pair], term) for term in terms if term is not None]
        return gates
