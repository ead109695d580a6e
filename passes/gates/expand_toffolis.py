"""The pass expand-toffolis rewrites Toffoli gates and ANDs in the gates that a file can hold."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import ClassVar

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.circuit.toffolis import expanded, is_toffoli
from stokesc.ir.gates import Circuit, Gate, Operation, h, occurrences, shared, substitute
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class ExpandToffolis(Pass):
    """This pass lowers each Toffoli gate and AND in the way that suits the cost objective.

    Up to this pass each is one gate, which can be counted and inverted as such. Where T gates are
    the cost, they become `ccx`. Where CNOTs are, each becomes its definition, which in a circuit
    with spare ancillas stays a named gate, so that a simulation sees a permutation.
    """

    name: ClassVar[str] = "expand-toffolis"

    objective: CostObjective = field(default_factory=CostObjective)

    def run(self, circuit: Circuit) -> Circuit:
        is_wide = circuit.layout.measured < circuit.layout.qubits

        @cache
        def lowered(gate: Gate) -> Sequence[Operation]:
            if gate.name == "ccz":
                hadamard = h(gate.qubits[-1])
                return [hadamard, *lowered(gate._replace(name="ccx")), hadamard]
            if (
                self.objective.measures_uncomputation
                and gate.name.endswith("and")
                and len(gate.qubits) == 3
            ):
                return [gate]
            if self.objective.is_t and len(gate.qubits) == 3:
                return [gate._replace(name="ccx")]
            if is_wide:
                return shared("toffoli" if gate.name == "ccx" else "conjunction", expanded(gate))
            return expanded(gate)

        body = substitute(circuit.body, lambda gate: lowered(gate) if is_toffoli(gate) else [gate])
        return replace(circuit, body=body)

    def describe(self, before: Circuit, after: Circuit) -> str:
        count = sum(times for gate, times in occurrences(before.body) if is_toffoli(gate))
        verb = "kept" if self.objective.is_t else "expanded"
        gates = counted(count, "Toffoli gate or AND", "Toffoli gates and ANDs")
        return f"{verb} {gates}" + " as ccx" * self.objective.is_t
