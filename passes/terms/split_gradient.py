"""The pass split-gradient applies the gradient's two bonds alternately, which needs no table."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.layout import EtaLayout
from stokesc.ir.schedule.symbols import has_three_modes
from stokesc.ir.terms.hamiltonian import (
    BlockCoupling,
    Coefficient,
    FourierDifference,
    FourierShift,
    Hamiltonian,
    Term,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class SplitGradient(Pass):
    """This pass writes each difference c·(S − 1) between two blocks as the terms c·S and −c.

    S is the cyclic shift of N cells. On the wavenumber k it is the phase e^{iθ}, with θ = 2πk/N,
    which takes one rotation for each bit of k. The size 2·sin(θ/2) of S − 1 takes one for each
    value of k. The two terms do not commute, and on long Fourier modes they nearly cancel. So they
    are split only if the band, the range of k that is evolved, reaches short Fourier modes.
    """

    name: ClassVar[str] = "split-gradient"

    def run(self, hamiltonian: Hamiltonian) -> Hamiltonian:
        terms = [half for term in hamiltonian.terms for half in _split(term, hamiltonian.layout)]
        if len(terms) == len(hamiltonian.terms):
            return hamiltonian
        return hamiltonian.with_terms(terms)

    def describe(self, before: Hamiltonian, after: Hamiltonian) -> str:
        count = len(after.terms) - len(before.terms)
        return f"split {counted(count, 'difference')} into a shift and a constant"


def _split(term: Term, layout: EtaLayout) -> list[Term]:
    if not isinstance(term, FourierDifference) or term.blocks.diagonal:
        return [term]
    band = layout.band(term.axis)
    if band < max(2, layout.nx - 1) or has_three_modes(layout.nx, band):
        return [term]
    value, weight = term.coefficient
    return [
        FourierShift(term.part, term.blocks, term.coefficient, term.axis),
        BlockCoupling(term.part, term.blocks, Coefficient(-value, weight)),
    ]
