"""The pass measure-uncompute uncomputes each AND by a measurement, which takes no T gate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    Gate,
    IfBit,
    Measure,
    Operation,
    h,
    negate,
    occurrences,
    substitute,
    x,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class UncomputeByMeasurement(Pass):
    """This pass applies measurement-based uncomputation (Gidney, arXiv 1709.06648).

    A qubit that holds a·b is measured in the X basis. The outcome 1 leaves the sign (−1)^(a·b),
    which a CZ gate corrects. The outcomes go to the file's last bit, which its own measurement
    overwrites in the end.
    """

    name: ClassVar[str] = "measure-undoing"

    def run(self, circuit: Circuit) -> Circuit:
        bit = max(circuit.bits - 1, 0)

        def lowered(gate: Gate | Diagonal) -> Sequence[Operation]:
            if not isinstance(gate, Gate) or not gate.name.endswith("and"):
                return [gate]
            if gate.name == "and":
                return [gate._replace(name="ccx")]
            *controls, target = gate.qubits
            return [h(target), Measure(target, bit), IfBit(bit, (negate(*controls), x(target)))]

        return replace(circuit, body=substitute(circuit.body, lowered))

    def describe(self, before: Circuit, after: Circuit) -> str:
        gates = occurrences(before.body)
        count = sum(times for gate, times in gates if getattr(gate, "name", "") == "unand")
        return f"uncomputed {counted(count, 'AND')} by measurement"
