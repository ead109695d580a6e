"""The pass narrow-axes leaves out the qubits of an axis that no gate touches."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.gates import Circuit, Diagonal, Gate, placed, substitute
from stokesc.ir.layout import Layout
from stokesc.ir.level import InvalidIR
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class NarrowAxes(Pass):
    """This pass shortens each register to its highest qubits, as many as it has in `layout`.

    The highest qubits of an axis give the cell on a coarser grid.
    """

    name: ClassVar[str] = "narrow-axes"

    layout: Layout

    def run(self, circuit: Circuit) -> Circuit:
        places = [-1] * circuit.layout.qubits
        for name, kept in self.layout.registers().items():
            for old, new in zip(
                reversed(circuit.layout.registers()[name]), reversed(kept), strict=False
            ):
                places[old] = new

        def moved(gate: Gate | Diagonal) -> list[Gate | Diagonal]:
            if any(places[qubit] < 0 for qubit in gate.qubits):
                raise InvalidIR("a gate acts on a qubit that is not read out")
            return [placed(gate, places)]

        return replace(circuit, layout=self.layout, body=substitute(circuit.body, moved))

    def describe(self, before: Circuit, after: Circuit) -> str:
        return f"left out {counted(before.layout.qubits - after.layout.qubits, 'idle qubit')}"
