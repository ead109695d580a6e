"""expand-toffolis: Toffoli gates and ANDs become CNOTs and rotations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.gates import Circuit, Diagonal, Gate, occurrences, substitute
from stokesc.ir.toffolis import expanded, is_toffoli
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class ExpandToffolis(Pass):
    """Up to this pass each is one gate, which can be counted and inverted as such."""

    name: ClassVar[str] = "expand-toffolis"

    def run(self, circuit: Circuit) -> Circuit:
        def rule(gate: Gate | Diagonal) -> Sequence[Gate | Diagonal]:
            return expanded(gate) if is_toffoli(gate) else [gate]

        return replace(circuit, body=substitute(circuit.body, rule))

    def describe(self, before: Circuit, after: Circuit) -> str:
        count = sum(times for gate, times in occurrences(before.body) if is_toffoli(gate))
        return f"expanded {count:,} Toffoli gates and ANDs"
