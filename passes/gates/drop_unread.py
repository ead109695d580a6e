"""drop-unread: leave out rotations that cannot change a kept outcome."""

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
    """Z is 1 on a qubit that is still in |0⟩, and on one that will be kept only if it reads 0.

    `kept_zero` is the mask of the latter. Discarded outcomes change; kept ones do not.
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
