"""The pass cancel-ladders removes pairs of gates that undo each other."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.toffolis import is_toffoli
from stokesc.ir.gates import (
    Block,
    Circuit,
    Diagonal,
    Gate,
    Leaf,
    LoopedBlock,
    NonUnitary,
    Operation,
    Repeat,
    SharedBlock,
    leaves,
    once_each,
    refill,
    repeated,
    touched,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass

_ROTATIONS = ("rz", "ry", "mcrz")
# Two of these on the same qubits are one, or none.
_PAIRED = (*_ROTATIONS, "h", "x", "cx", "ccx")
_Key = tuple[str, tuple[int, ...]]


@dataclass(frozen=True)
class CancelLadders(Pass):
    """This pass cancels equal CNOTs and other self-inverse gates, across gates that commute with
    them.

    It also joins rotations that meet, and cancels across the seam between two time steps.
    """

    name: ClassVar[str] = "cancel-ladders"

    def run(self, circuit: Circuit) -> Circuit:
        return replace(circuit, body=tuple(op for part in circuit.body for op in _cancel([part])))

    def describe(self, before: Circuit, after: Circuit) -> str:
        return f"cancelled {counted((cx_count(before) - cx_count(after)) // 2, 'pair')} of CNOTs"


def roles(leaf: Leaf) -> list[tuple[int, str]]:
    """Return each qubit of a gate with the Pauli basis in which the gate is diagonal on it.

    The basis is "" where there is none. Gates that agree on all their shared qubits commute.
    """
    if isinstance(leaf, Repeat | NonUnitary) or is_toffoli(leaf):
        return [(qubit, "") for qubit in touched(leaf)]
    if isinstance(leaf, Diagonal) or leaf.name in ("rz", "mcrz", "gphase", "z", "cz"):
        return [(qubit, "z") for qubit in leaf.qubits]
    if leaf.name == "cx":
        return [(leaf.qubits[0], "z"), (leaf.qubits[1], "x")]
    return [(leaf.qubits[0], "" if leaf.name == "u3" else leaf.name)]


@dataclass
class _Run:
    """A run is a sequence of gates that are diagonal in the same basis on one qubit.

    Any of them can be moved to the end of the run.
    """

    role: str
    members: dict[_Key, int] = field(default_factory=dict)
    size: int = 0


def _sweep(found: Sequence[Leaf], join: bool) -> tuple[list[Leaf | None], list[tuple[int, int]]]:
    """Return what is left of each gate, and the indices of the pairs that cancelled."""
    left: list[Leaf | None] = list(found)
    pairs = []
    wires: defaultdict[int, list[_Run]] = defaultdict(lambda: [_Run("")])
    for index, leaf in enumerate(found):
        places = roles(leaf)
        key = (leaf.name, leaf.qubits) if isinstance(leaf, Gate) and leaf.name in _PAIRED else None
        partners = {wires[qubit][-1].members.get(key) for qubit, _ in places} if key else set()
        partner = partners.pop() if len(partners) == 1 else None
        earlier = None if partner is None else left[partner]
        if key and partner is not None and isinstance(earlier, Gate) and isinstance(leaf, Gate):
            angle = earlier.angles[0] + leaf.angles[0] if leaf.name in _ROTATIONS else 0.0
            if angle == 0:
                left[partner] = left[index] = None
                pairs.append((partner, index))
                for qubit, _ in places:
                    run = wires[qubit][-1]
                    del run.members[key]
                    run.size -= 1
                    if not run.size:
                        wires[qubit].pop()
                continue
            if join:
                left[partner] = earlier._replace(angles=(angle,))
                left[index] = None
                continue
        for qubit, role in places:
            if not role or wires[qubit][-1].role != role:
                wires[qubit].append(_Run(role))
            run = wires[qubit][-1]
            run.size += 1
            if key:
                run.members[key] = index
    return left, pairs


def _cancel(operations: Sequence[Operation]) -> tuple[Operation, ...]:
    again = once_each(_cancel)

    def inside(leaf: Leaf) -> Sequence[Operation]:
        if isinstance(leaf, SharedBlock):
            return again(leaf)
        if isinstance(leaf, LoopedBlock):
            return [LoopedBlock(Block(leaf.block.name, _cancel(leaf.block.body)), leaf.times)]
        return _across_seam(leaf) if isinstance(leaf, Repeat) else [leaf]

    opened = refill(operations, map(inside, leaves(operations)))
    left, _ = _sweep(list(leaves(opened)), join=True)
    return refill(opened, ([] if leaf is None else [leaf] for leaf in left))


def _across_seam(repeat: Repeat) -> tuple[Operation, ...]:
    """Rewrite (head·middle·tail)ⁿ as head·middleⁿ·tail where the tail undoes the head."""
    body = _cancel(repeat.block.body)
    found = list(leaves(body))
    _, pairs = _sweep(found + found, join=False)
    tail = {first for first, _ in pairs}
    head = {second - len(found) for _, second in pairs}
    if tail & head or any(not first < len(found) <= second for first, second in pairs):
        tail = head = set()
    middle = refill(body, ([] if i in head or i in tail else [g] for i, g in enumerate(found)))
    return (
        *(found[index] for index in sorted(head)),
        *repeated(repeat.block.name, middle, repeat.times),
        *(found[index] for index in sorted(tail)),
    )
