"""to-fourier: shift plus wrap is cyclic, so the Fourier transform makes it diagonal."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.terms.hamiltonian import (
    BlockCoupling,
    BlockDiagonal,
    Coefficient,
    FourierDifference,
    T,
    Term,
    Terms,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.terms.cycles import replace_cycles


@dataclass(frozen=True)
class ToFourier(Pass):
    """Write each cycle c·S as c·(S − 1) + c, and cancel the constant against its partner."""

    name: ClassVar[str] = "to-fourier"

    def run(self, level: T) -> T:
        terms = replace_cycles(level, lambda cycle: [FourierDifference(*cycle)])
        if terms is None:
            return level
        for mode in [term for term in terms if isinstance(term, FourierDifference)]:
            if (partner := _constant(mode, -1)) in terms:
                terms.remove(partner)
            else:
                terms.append(_constant(mode, 1))
        return level.with_terms(terms)

    def describe(self, before: Terms, after: Terms) -> str:
        modes = sum(isinstance(term, FourierDifference) for term in after.terms)
        shifts = counted(modes, "cyclic shift")
        return f"found {shifts}: {counted(len(before.terms), 'term')} became {len(after.terms)}"


def _constant(mode: FourierDifference, sign: int) -> Term:
    value, weight = mode.coefficient
    if mode.blocks.diagonal:
        return BlockDiagonal(mode.part, mode.blocks, Coefficient(2 * sign * value, weight))
    return BlockCoupling(mode.part, mode.blocks, Coefficient(sign * value, weight))
