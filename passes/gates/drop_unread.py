"""The pass drop-unread leaves out rotations that cannot change a post-selected outcome."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Circuit, Diagonal, Operation, Repeat, flipped, leaves, refill, repeated
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.gates.merge_diagonals import parity_count


@dataclass(frozen=True)
class DropUnread(Pass):
    """This pass replaces Z by 1 on the qubits that are known to be 0.

    These are the qubits that are still in |0⟩, and those that are post-selected on 0 with no
    further change. The probabilities of the discarded outcomes change, and those of the kept ones
    do not.

    Attributes:
        kept_zero: The bit mask of the qubits that are post-selected on 0.
    """

    name: ClassVar[str] = "drop-unread"

    kept_zero: int = 0

    def run(self, circuit: Circuit) -> Circuit:
        if not circuit.measured:
            return circuit
        forward = _strip(circuit.body, 2**circuit.layout.qubits - 1, 1)
        return replace(circuit, body=_strip(forward, self.kept_zero, -1))

    def describe(self, before: Circuit, after: Circuit) -> str:
        dropped = parity_count(before.body) - parity_count(after.body)
        return f"dropped {counted(dropped, 'parity', 'parities')} on qubits known to be 0"


def _strip(operations: Sequence[Operation], zero: int, direction: int) -> tuple[Operation, ...]:
    replacements: list[Sequence[Operation]] = []
    for leaf in list(leaves(operations))[::direction]:
        zero &= ~flipped(leaf)
        if isinstance(leaf, Repeat):
            body = _strip(leaf.block.body, zero, direction)
            replacements.append(repeated(leaf.block.name, body, leaf.times))
        elif isinstance(leaf, Diagonal):
            phase = poly.collect((mask & ~zero, angle) for mask, angle in leaf.phase)
            replacements.append([Diagonal(phase)] if phase else [])
        else:
            replacements.append([leaf])
    return refill(operations, iter(replacements[::direction]))
