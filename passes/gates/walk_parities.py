"""The pass walk-parities turns phase polynomials into CNOT ladders and RZ gates."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.gates import Circuit, Diagonal, Gate, cx, rz, substitute
from stokesc.ir.polynomial import qubits_of
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.gates.merge_diagonals import parity_count
from stokesc.passes.synthesis.parity_tours import tours


@dataclass(frozen=True)
class WalkParities(Pass):
    """This pass gives each parity a CNOT ladder, in an order in which neighbouring ladders cancel.

    It saves nothing by itself, and `cancel-ladders` collects the gain.
    """

    name: ClassVar[str] = "walk-parities"

    def run(self, circuit: Circuit) -> Circuit:
        return replace(circuit, body=substitute(circuit.body, _ladders))

    def describe(self, before: Circuit, after: Circuit) -> str:
        return f"put {counted(parity_count(before.body), 'parity', 'parities')} in Gray-code order"


def _ladders(operation: Gate | Diagonal) -> list[Gate]:
    if isinstance(operation, Gate):
        return [operation]
    angles = dict(operation.phase)
    gates = [Gate("gphase", (), (angles.pop(0),))] if 0 in angles else []
    gates += [rz(-2 * a, m.bit_length() - 1) for m, a in angles.items() if m.bit_count() == 1]
    for target, masks in tours([mask for mask in angles if mask.bit_count() > 1]):
        for mask in masks:
            ladder = [cx(qubit, target) for qubit in qubits_of(mask ^ 1 << target)]
            gates += [*ladder, rz(-2 * angles[mask], target), *ladder]
    return gates
