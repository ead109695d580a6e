"""The pass voxel-oracle gives each solid cell of the periodic box the sign −1."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import flip_if
from stokesc.ir.gates import Gate, as_block, cx, inverse, shared, x
from stokesc.ir.scattering.box import AxisAddress, BoxAxis
from stokesc.ir.scattering.step import LAST_ORACLE, ORACLE, ScatteringStep
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class LowerOracle(Pass):
    """This pass asks the geometry for its phase oracle.

    A mirror image is read from its original.
    """

    name: ClassVar[str] = "voxel-oracle"

    def run(self, step: ScatteringStep) -> ScatteringStep:
        layout = step.layout
        ancillas = Ancillas(layout.clean_qubits)
        axes = [(own, layout.axis(axis)) for axis, own in enumerate(step.box.axes)]
        mirroring = [
            gate for own, qubits in axes for gate in _onto_lower_half(own, qubits, ancillas)
        ]
        there = as_block("mirror_cells", mirroring)
        sign = layout.register("counter")[-1]
        signs = step.solid.phase_oracle([address_of(*pair) for pair in axes], sign, ancillas)
        oracle = shared("negate_solid", [*there, *signs, *inverse(there)])
        # After the last step the counter's sign is 0, and can hold `direction` as the control.
        copy = cx(layout.qubit("direction"), sign)
        return step.lowered(
            {ORACLE: [x(sign), *oracle, x(sign)], LAST_ORACLE: [copy, *oracle, copy]}
        )

    def describe(self, before: ScatteringStep, after: ScatteringStep) -> str:
        cells = " x ".join(map(str, after.solid.shape))
        return (
            f"a sign for each of {cells} cells, at a T cost of {after.t_cost('geometry'):,} a step"
        )


def address_of(axis: BoxAxis, qubits: range) -> AxisAddress:
    """Return the `qubits` that address the geometry along an `axis`, without a mirror's
    own qubit.
    """
    kept = qubits[: len(qubits) - axis.is_mirrored]
    in_box = axis.digits.cells[: 2 ** len(kept)]
    return AxisAddress(kept, (axis.own_cells[in_box] + 1) * (in_box >= 0) - 1)


def _onto_lower_half(axis: BoxAxis, qubits: range, ancillas: Ancillas) -> list[Gate]:
    """Take a cell x of a mirrored axis's upper half to N − 1 − x, which negates every digit."""
    if not axis.is_mirrored:
        return []
    is_upper = qubits[-1]
    gates = []
    for digit in range(len(axis.digits.radices) - 1):
        *magnitude, sign = (qubits[place] for place in axis.digits.qubits(digit))
        gates.append(cx(is_upper, sign))
        if magnitude:
            gates += flip_if(dict.fromkeys(magnitude, 0) | {is_upper: 1}, sign, ancillas)
    return gates
