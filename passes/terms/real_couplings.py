"""The pass real-couplings uses one rotation for a coupling's parts in H₁ and in H₂."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import Hamiltonian, reweighted
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class RealCouplings(Pass):
    """This pass adds c·η and −ic up to c·|η − i|·e^{iχ}, and removes χ by a phase on the block
    bits.

    |η − i| is not linear in the bits of η, so this pays only for a short η register.
    """

    name: ClassVar[str] = "real-couplings"

    def run(self, hamiltonian: Hamiltonian) -> Hamiltonian:
        couplings = [term for term in hamiltonian.terms if not term.blocks.diagonal]
        scaled = [term for term in couplings if term.coefficient.weight is Weight.ETA]
        partners = {reweighted(term, -1j, Weight.ONE) for term in scaled}
        if 2 * len(scaled) != len(couplings) or not partners <= set(couplings):
            return hamiltonian
        return hamiltonian.with_terms(
            term if term.blocks.diagonal else reweighted(term, 1, Weight.MODULUS)
            for term in hamiltonian.terms
            if term not in partners
        )

    def describe(self, before: Hamiltonian, after: Hamiltonian) -> str:
        joined = counted(len(before.terms) - len(after.terms), "coupling")
        return f"joined the parts in H₁ and H₂ of {joined}"
