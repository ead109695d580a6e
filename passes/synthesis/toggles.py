"""These functions flip a qubit by any function of others, up to a phase on each basis state.

Three ways are tried, and the cheapest is taken. A table serves any function. A sum of cubes, each
one multi-controlled gate, serves boxes. Classes of rows serve round shapes, whose rows repeat.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.counts import mcrz_bound
from stokesc.ir.gates import Diagonal, Gate, h
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.passes.synthesis.rotations import controlled_ry

# The bits that a cube reads, with their values.
Cube: TypeAlias = tuple[tuple[int, int], ...]
# Past so many distinct parts, a function is too irregular for cubes.
_MOST_PARTS = 3000
_TOFFOLI_CNOTS = 3


class Toggle(NamedTuple):
    """A toggle holds gates that flip a target qubit by a Boolean function of other qubits.

    Attributes:
        gates: The gates, which leave their ancillas set.
        cnots: An estimate of their CNOTs.
        kind: The construction, in words for the report.
        ancillas: The number of ancillas that they use.
    """

    gates: list[Gate | Diagonal]
    cnots: float
    kind: str
    ancillas: int = 0


_NONE = Toggle([], math.inf, "nothing")


def toggle_by(function: Polynomial, target: int) -> list[Gate | Diagonal]:
    """Return H·exp(iπ·f·Z/2)·H, which is target ⊕= f up to a phase, for a `function` f
    of 0 or 1.
    """
    phase = poly.scaled(poly.product(function, poly.parity(target)), math.pi / 2)
    return [h(target), Diagonal(phase), h(target)] if phase else []


def cheapest_toggle(
    table: Array,
    registers: Sequence[Sequence[int]],
    target: int,
    ancillas: Sequence[int],
    most: int,
) -> Toggle:
    """Return the cheapest gates for target ⊕= table[x₀, x₁, …], up to a phase on each basis state.

    Args:
        table: Booleans, with an axis of 2^n entries for each register of n qubits.
        registers: The qubits of each index x_j, lowest bit first.
        target: The qubit that is flipped.
        ancillas: Two clean qubits, which the gates may leave set.
        most: Past so many CNOTs the result has no gates, and an infinite cost.
    """
    best = _plain(table.ravel("F"), [q for register in registers for q in register], target, most)
    for axis in range(table.ndim if table.ndim > 1 else 0):
        rest = [q for other, register in enumerate(registers) if other != axis for q in register]
        rows = np.moveaxis(table, axis, 0).reshape(table.shape[axis], -1, order="F")
        found = _by_rows(rows, (registers[axis], rest), target, ancillas, min(best.cnots, most))
        best = min(best, found, key=lambda toggle: toggle.cnots)
    return best


def _by_rows(
    rows: Array,
    registers: tuple[Sequence[int], Sequence[int]],
    target: int,
    ancillas: Sequence[int],
    most: float,
) -> Toggle:
    """Return a toggle that goes through the classes of equal rows.

    One ancilla says whether the row is of a class, and the other holds that class's row.
    """
    classes: dict[bytes, Array] = {}
    for index, row in enumerate(rows):
        if row.any():
            classes.setdefault(row.tobytes(), np.zeros(len(rows), dtype=bool))[index] = True
    held = [(np.zeros(len(rows), dtype=bool), np.zeros_like(rows[0]))]
    held += sorted(
        ((members, rows[members.argmax()]) for members in classes.values()),
        key=lambda p: p[1].sum(),
    )
    gates: list[Gate | Diagonal] = []
    cnots = 0.0
    for before, after in pairwise(held):
        for old, new, qubits, holder in zip(before, after, registers, ancillas, strict=True):
            change = _plain(old ^ new, qubits, holder, most - cnots)
            gates, cnots = gates + change.gates, cnots + change.cnots
        gates.append(Gate("rccx", (*ancillas, target)))
        cnots += _TOFFOLI_CNOTS
        if cnots >= most:
            return _NONE
    return Toggle(gates, cnots, f"{len(classes)} classes of rows", len(ancillas))


def _plain(table: Array, qubits: Sequence[int], target: int, most: float) -> Toggle:
    """Return a table or cubes, which need no ancilla. Bit i of the table's index is qubits[i]."""
    masks = np.flatnonzero(poly.walsh_transform(table))
    table_cnots = min(2 ** int(np.bitwise_or.reduce(masks)).bit_count(), 2 * len(masks))
    cubes = _cubes(table)
    cube_cnots = math.inf if cubes is None else sum(map(_cube_cnots, cubes))
    if min(table_cnots, cube_cnots) > most:
        return _NONE
    if cubes is None or table_cnots < cube_cnots:
        function = poly.placed(poly.from_values(table), qubits)
        return Toggle(toggle_by(function, target), table_cnots, "a table")
    controls = ({qubits[bit]: value for bit, value in cube} for cube in cubes)
    gates = [gate for cube in controls for gate in controlled_ry(math.pi, cube, target)]
    return Toggle(list(gates), cube_cnots, f"{len(cubes)} multi-controlled gates")


def _cube_cnots(cube: Cube) -> int:
    return min(1 << len(cube), mcrz_bound(len(cube) + 1))


def _cubes(table: Array) -> list[Cube] | None:
    """Return cubes whose sum modulo 2 is the table, by Sasao's pseudo-Kronecker expansion.

    Of a table's two halves and their difference, any two give the table, so the costliest goes.
    """
    known: dict[tuple[int, int], list[Cube]] = {}

    def expand(values: int, bits: int) -> list[Cube]:
        if not values or not bits or len(known) > _MOST_PARTS:
            return [()] if values else []
        if (values, bits) not in known:
            size = 1 << bits - 1
            high = values >> size
            low = values & (1 << size) - 1
            lows, highs, changes = (expand(half, bits - 1) for half in (low, high, low ^ high))
            clear, isset = ((bits - 1, 0),), ((bits - 1, 1),)
            options = [
                lows + [cube + isset for cube in changes],
                highs + [cube + clear for cube in changes],
                [cube + clear for cube in lows] + [cube + isset for cube in highs],
            ]
            known[values, bits] = min(options, key=lambda cubes: (len(cubes), sum(map(len, cubes))))
        return known[values, bits]

    packed = int.from_bytes(np.packbits(table, bitorder="little").tobytes(), "little")
    found = expand(packed, len(table).bit_length() - 1)
    return None if len(known) > _MOST_PARTS else found
