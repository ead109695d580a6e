"""This module lays the walk's geometry out as the table of a phase oracle.

A site is a face or an edge of a cell, and it is marked if a wall or a solid changes it. The table
has a 1 for each site that is not. Its address is split into columns, rows and groups in the way
that takes the fewest Toffoli gates within the ancillas. `phase_lookup` makes the gates.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.passes.synthesis.arithmetic.phase_lookup import Branch, branches, edges_in, snake_path

# A bit of the cell's index, as its axis and its place there.
Bit = tuple[int, int]
# So many of the largest blocks that fit are tried as columns.
_TRIED_BLOCKS = 3
_MOST_ROW_BITS = 19
# The flags of the port and of the coin, and the two sums.
_OTHER_ANCILLAS = 4


class OracleTable(NamedTuple):
    """An oracle table holds the faces and edges that are not marked, laid out for a phase oracle.

    Attributes:
        sites: The kinds of face and edge. A column is one of them in one cell of a small block.
        block: The address bits that give the cell within the block.
        path: The order of the block's cells, from neighbour to neighbour.
        rows: The address bits that give the row within a group.
        groups: The remaining address bits.
        mirrored: The axes whose upper half is read from the lower.
        branch: The table's entries, or None if all are 0.
        ancillas: The ancillas that the oracle takes.
        toffolis: The Toffoli gates that it takes.
        cnots: An estimate of its CNOTs.
    """

    sites: list[int]
    block: list[Bit]
    path: list[int]
    rows: list[Bit]
    groups: list[Bit]
    mirrored: tuple[int, ...]
    branch: Branch | None
    ancillas: int
    toffolis: int
    cnots: int


def table_sites(d: int) -> list[int]:
    """Return the sites of a cell that the table covers, which are its faces and edges."""
    return [site for site in range(2**d) if site.bit_count() in (1, 2)]


def ancillas_for(d: int, block: int, rows: int, groups: int) -> int:
    """Return the ancillas of an oracle in `d` dimensions whose address is split into `block`,
    `rows` and `groups` bits.
    """
    sites = len(table_sites(d))
    return (
        _OTHER_ANCILLAS
        + (1 << d)
        - 1
        + sites * ((1 << block) - 1)
        + (1 << rows)
        + max(groups - 1, 0)
    )


def spreading_toffolis(d: int, block: int, rows: int) -> int:
    """Return the Toffoli gates that decode the site, the block and the row into one-hot codes."""
    return (1 << d) - 1 + len(table_sites(d)) * ((1 << block) - 1) + (1 << rows) - rows - 1


def splits(d: int, bits: int, ancillas: int) -> Iterator[tuple[int, list[int]]]:
    """Yield the bits of the block that are worth trying, each with those of the rows."""
    largest = min(math.ceil((bits - math.log2(len(table_sites(d)))) / 2), bits)
    fitting = (
        (
            block,
            [
                r
                for r in range(bits - block + 1)
                if ancillas_for(d, block, r, bits - block - r) <= ancillas
            ],
        )
        for block in range(max(largest, 0), -1, -1)
    )
    yield from [(block, rows[-5:]) for block, rows in fitting if rows][:_TRIED_BLOCKS]


@lru_cache(maxsize=2)
def oracle_table(geometry: Geometry, ancillas: int) -> OracleTable | None:
    """Return the table with the fewest Toffoli gates, or None if so few `ancillas` will not do."""
    sites = table_sites(geometry.d)
    marks = geometry.padded_marks()
    unmarked = np.array([~marks[site] for site in sites])
    images = [axis for axis in range(geometry.d) if _is_mirrored(unmarked, sites, axis)]
    choices = chain.from_iterable(combinations(images, n) for n in range(len(images) + 1))
    if unmarked.size > 2**20:
        choices = chain([tuple(images)])
    tables = (table for axes in choices for table in _tables(unmarked, sites, axes, ancillas))
    return min(tables, key=lambda table: (table.toffolis, table.ancillas), default=None)


def _folded(values: Array, site: int, axis: int) -> Array:
    """Return the upper half in the order of the lower.

    A face's image lies one cell before its cell's.
    """
    lower, upper = np.split(values, 2, axis)
    return np.concatenate([lower, np.roll(np.flip(upper, axis), -(site >> axis & 1), axis)], axis)


def _is_mirrored(unmarked: Array, sites: Sequence[int], axis: int) -> bool:
    """Return whether the table is its own mirror image, but for the two end planes, which have
    none.
    """
    if unmarked.shape[1 + axis] < 8:
        return False
    folded = np.array([_folded(own, site, axis) for own, site in zip(unmarked, sites, strict=True)])
    lower, upper = np.split(np.moveaxis(folded, 1 + axis, 0), 2)
    return int((lower != upper).reshape(len(lower), -1).any(axis=1).sum()) <= 2


def _tables(
    unmarked: Array, sites: list[int], mirrored: tuple[int, ...], ancillas: int
) -> Iterator[OracleTable]:
    """Yield the table under each split of its address that is worth trying."""
    d = unmarked.ndim - 1
    widths = [size.bit_length() - 1 for size in unmarked.shape[1:]]
    stored = [(axis, place) for axis in range(d) for place in range(widths[axis])]
    halves = [(axis, widths[axis] - 1) for axis in mirrored]
    # Low bits first, so that each block is compact, and many are all solid.
    bits = sorted(stored, key=lambda bit: (bit in halves, bit[::-1]))
    by_address = []
    for values, site in zip(unmarked, sites, strict=True):
        for axis in mirrored:
            values = _folded(values, site, axis)
        by_bit = values.reshape((2,) * len(bits), order="F")
        by_address.append(by_bit.transpose(list(map(stored.index, bits))).ravel("F"))
    mirror_toffolis = sum(2 * (widths[axis] - 1) for axis in mirrored)
    for block, row_bits in splits(d, len(bits), ancillas):
        if len(bits) - block > _MOST_ROW_BITS:
            continue
        path = snake_path(bits[:block], d)
        entries = np.hstack([values.reshape(-1, 2**block)[:, path] for values in by_address])
        packed = np.packbits(entries, axis=1, bitorder="little")
        rows = [int.from_bytes(row.tobytes(), "little") for row in packed]
        cnots = 2 * sum(edges_in(row, entries.shape[1]).bit_count() for row in set(rows))
        for count in row_bits:
            branch = branches(rows, 2**count)
            toffolis = (
                mirror_toffolis
                + spreading_toffolis(d, block, count)
                + (branch.toffolis if branch else 0)
            )
            parts = bits[block : block + count], bits[block + count :]
            taken = ancillas_for(d, block, *map(len, parts))
            yield OracleTable(
                sites, bits[:block], path, *parts, mirrored, branch, taken, toffolis, cnots
            )
