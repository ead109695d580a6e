"""lower-geometry: walls and solids become the gates that compute the projector."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.ancillas import Ancillas
from stokesc.ir.walk.lattice_encoding import LatticeEncoding
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.passes.base import Pass
from stokesc.passes.walk.marking import marking, solid_toggle


@dataclass(frozen=True)
class LowerGeometry(Pass):
    """The marking is undone before each step, so it may take all the `work` ancillas."""

    name: ClassVar[str] = "lower-geometry"

    def run(self, sequence: PhaseSequence) -> PhaseSequence:
        encoding = sequence.encoding
        assert isinstance(encoding, LatticeEncoding)
        ancillas = Ancillas(encoding.layout.register("work"))
        gates = marking(encoding.layout, encoding.geometry, ancillas)
        return replace(sequence, encoding=replace(encoding, marking=gates))

    def describe(self, before: PhaseSequence, after: PhaseSequence) -> str:
        assert isinstance(after.encoding, LatticeEncoding)
        geometry = after.encoding.geometry
        if not geometry.solids:
            return "marked each wall by an AND of its axis's qubits"
        return f"marked the solid by {solid_toggle(after.encoding.layout.bits, geometry).kind}"
