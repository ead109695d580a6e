"""The pass trim-measured removes gates that only add a phase to each measured outcome."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.circuit.counts import gate_counts
from stokesc.ir.gates import Circuit, Gate, Operation, leaves, refill
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.gates.cancel_ladders import roles


@dataclass(frozen=True)
class TrimMeasured(Pass):
    """This pass goes back from the measurements, and tracks the basis in which each qubit is read.

    A gate that is diagonal in that basis on all its qubits cannot change the counts, and is
    removed.
    """

    name: ClassVar[str] = "trim-measured"

    def run(self, circuit: Circuit) -> Circuit:
        if not circuit.measured:
            return circuit
        read_in = dict.fromkeys(range(circuit.layout.qubits), "z")
        replacements: list[Sequence[Operation]] = []
        for leaf in reversed(list(leaves(circuit.body))):
            places = roles(leaf)
            unseen = all(read_in[qubit] == role for qubit, role in places)
            replacements.append([] if unseen else [leaf])
            for qubit, role in places:
                if isinstance(leaf, Gate) and leaf.name == "h":
                    read_in[qubit] = {"z": "x", "x": "z"}.get(read_in[qubit], "none")
                elif read_in[qubit] != role:
                    read_in[qubit] = "none"
        return replace(circuit, body=refill(circuit.body, reversed(replacements)))

    def describe(self, before: Circuit, after: Circuit) -> str:
        dropped = gate_counts(before).total() - gate_counts(after).total()
        return f"dropped {counted(dropped, 'gate')} that no measurement can see"
