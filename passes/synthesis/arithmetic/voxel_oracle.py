"""This module builds the phase oracle of a table with one bit for each voxel."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.gates import Operation, as_block, inverse
from stokesc.ir.polynomial import Array
from stokesc.passes.synthesis.arithmetic.phase_lookup import Branch, branches, phase_lookup, spread


class _Split(NamedTuple):
    """The address has so many bits for the `columns` and the `rows`. The rest picks a group."""

    toffolis: int
    columns: int
    rows: int
    branch: Branch | None


def voxel_oracle(
    table: Array, registers: Sequence[Sequence[int]], control: int, ancillas: Ancillas
) -> list[Operation]:
    """Return gates that negate each voxel where the `table` is True and the `control` qubit is 1.

    The table has 2ⁿ entries along an axis whose entry in `registers` has n qubits. Of the ways to
    split the address that fit the free `ancillas`, that of the fewest Toffoli gates is taken.
    """
    stored = [(place, qubit) for bits in registers for place, qubit in enumerate(bits)]
    # Low bits first, so that each row of the lookup is a compact block, and many are alike.
    order = sorted(range(len(stored)), key=lambda index: stored[index][0])
    entries = table.reshape((2,) * len(stored), order="F").transpose(order).ravel("F")
    address = [stored[index][1] for index in order]
    if not (splits := list(_splits(entries, ancillas.free))):
        raise OutOfAncillas("the table needs more ancillas than are free")
    _, columns, rows, branch = min(splits, key=lambda split: split.toffolis)
    with ancillas.scope():
        gates, flags = spread(control, address[:columns], ancillas)
        there = as_block("spread_columns", gates)
        higher = address[columns:]
        signs = phase_lookup(branch, flags, higher[:rows], higher[rows:], ancillas)
    return [*there, *signs, *inverse(there)]


def _splits(entries: Array, ancillas: int) -> Iterator[_Split]:
    bits = len(entries).bit_length() - 1
    for columns in range(bits // 2 + 1):
        packed = np.packbits(entries.reshape(-1, 2**columns), axis=1, bitorder="little")
        table = [int.from_bytes(row.tobytes(), "little") for row in packed]
        for rows in range(bits - columns + 1):
            groups = bits - columns - rows
            if 2**columns + 1 + 2**rows + max(groups - 1, 0) <= ancillas:
                branch = branches(table, 2**rows)
                spreading = 2**columns + 2**rows - rows - 2
                yield _Split(spreading + (branch.toffolis if branch else 0), columns, rows, branch)
