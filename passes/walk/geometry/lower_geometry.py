"""The pass lower-geometry turns walls and solids into the gates that compute the projector."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.passes.base import Pass
from stokesc.passes.walk.assembling import assembled


@dataclass(frozen=True)
class LowerGeometry(Pass):
    """This pass gives a block encoding the cheapest gates for its projector.

    The planner sized the clean qubits for the cheapest gates within `offered` ancillas, which this
    pass therefore finds again.
    """

    name: ClassVar[str] = "lower-geometry"

    objective: CostObjective
    offered: int

    def run(self, sequence: PhaseSequence) -> PhaseSequence:
        encoding = sequence.encoding
        assert isinstance(encoding, BlockEncoding)
        first = encoding.layout.clean_qubits.start
        ancillas = Ancillas(range(first, first + self.offered))
        encoding = assembled(encoding, self.objective, ancillas)
        if ancillas.most > len(encoding.layout.clean_qubits):
            raise OutOfAncillas("this geometry needs more ancillas than were planned")
        return replace(sequence, encoding=encoding)

    def describe(self, before: PhaseSequence, after: PhaseSequence) -> str:
        assert isinstance(after.encoding, BlockEncoding) and after.encoding.marking
        return f"marked {after.encoding.marking.way}"
