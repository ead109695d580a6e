"""The pass centre-eta moves the mean of η into a coupling's part in H₂, where it costs nothing."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import Hamiltonian, Term, reweighted
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class CentreEta(Pass):
    """This pass writes c·η − ic as c·(η − η̄) + c·(η̄ − i), where η̄ is the mean of η.

    η is a constant plus one parity for each of its nq bits. Without the constant, a coupling's part
    in H₁ has nq rotations in place of nq + 1, and its part in H₂ only rotates about another axis.
    """

    name: ClassVar[str] = "centre-eta"

    def run(self, hamiltonian: Hamiltonian) -> Hamiltonian:
        mean = hamiltonian.eta.mean
        terms = set(hamiltonian.terms)
        changed: dict[Term, Term] = {}
        for term in hamiltonian.terms:
            partner = reweighted(term, -1j, Weight.ONE)
            if mean and term.coefficient.weight is Weight.ETA and partner in terms:
                changed[term] = reweighted(term, 1, Weight.CENTRED)
                changed[partner] = reweighted(term, mean - 1j, Weight.ONE)
        if not changed:
            return hamiltonian
        return hamiltonian.with_terms(changed.get(term, term) for term in hamiltonian.terms)

    def describe(self, before: Hamiltonian, after: Hamiltonian) -> str:
        count = sum(term.coefficient.weight is Weight.CENTRED for term in after.terms)
        return f"moved the mean of η into the part in H₂ of {counted(count, 'coupling')}"
