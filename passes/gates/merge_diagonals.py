"""The pass merge-diagonals lets neighbouring phase polynomials share one parity network."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Leaf,
    Operation,
    Repeat,
    flipped,
    inverse,
    leaves,
    refill,
    repeated,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.parity_tours import network_cnots


@dataclass(frozen=True)
class MergeDiagonals(Pass):
    """This pass moves each parity back, past gates that commute with it, onto an equal parity.

    Diagonal gates that follow each other become one, where that saves CNOTs.
    """

    name: ClassVar[str] = "merge-diagonals"

    def run(self, circuit: Circuit) -> Circuit:
        # Loading, evolution and read-out stay apart, so that each means what its name says.
        return replace(circuit, body=tuple(op for part in circuit.body for op in _merged([part])))

    def describe(self, before: Circuit, after: Circuit) -> str:
        merged = parity_count(before.body) - parity_count(after.body)
        return f"merged {counted(merged, 'parity', 'parities')} into equal ones"


def parity_count(operations: Sequence[Operation]) -> int:
    """Count the parities of all phase polynomials, with a repeated block counted once."""
    return sum(
        parity_count(leaf.block.body) if isinstance(leaf, Repeat) else len(leaf.phase)
        for leaf in leaves(operations)
        if isinstance(leaf, Repeat | Diagonal)
    )


def _merged(operations: Sequence[Operation]) -> tuple[Operation, ...]:
    operations = refill(operations, map(_across_seam, leaves(operations)))
    found = list(leaves(operations))
    phases: dict[int, list[tuple[int, float]]] = {}
    home: dict[int, int] = {}
    last_flip: dict[int, int] = {}
    for index, leaf in enumerate(found):
        if not isinstance(leaf, Diagonal):
            last_flip |= dict.fromkeys(poly.qubits_of(flipped(leaf)), index)
            continue
        phases[index] = []
        for mask, angle in leaf.phase:
            blocked = max((last_flip.get(qubit, -1) for qubit in poly.qubits_of(mask)), default=-1)
            if home.get(mask, -1) <= blocked:
                home[mask] = index
            phases[home[mask]].append((mask, angle))

    _join_neighbours(phases)

    def replacement(index: int) -> Sequence[Operation]:
        leaf = found[index]
        if isinstance(leaf, Repeat):
            return repeated(leaf.block.name, _merged(leaf.block.body), leaf.times)
        if index not in phases:
            return [leaf]
        return [Diagonal(phase)] if (phase := poly.collect(phases[index])) else []

    return refill(operations, map(replacement, range(len(found))))


def _across_seam(leaf: Leaf) -> Sequence[Operation]:
    """Rewrite (Φ·M·Φ†)ⁿ as Φ·Mⁿ·Φ†, for a diagonal Φ."""
    if not isinstance(leaf, Repeat) or len(inside := list(leaves(leaf.block.body))) < 2:
        return [leaf]
    first, *middle, last = inside
    if not isinstance(first, Diagonal) or inverse([first]) != (last,):
        return [leaf]
    body = refill(leaf.block.body, iter([[], *([part] for part in middle), []]))
    return [first, *repeated(leaf.block.name, body, leaf.times), last]


def _join_neighbours(phases: dict[int, list[tuple[int, float]]]) -> None:
    """Add each diagonal to a larger neighbour, where one parity network is shorter than two."""

    def cnots(phase: list[tuple[int, float]]) -> int:
        return network_cnots(tuple(mask for mask, _ in poly.collect(phase)))

    for index in phases:
        if not (phases[index] and phases.get(index + 1)):
            continue
        smaller, larger = sorted((phases[index], phases[index + 1]), key=len)
        if cnots(smaller + larger) < cnots(smaller) + cnots(larger):
            larger.extend(smaller)
            smaller.clear()
