"""The pass to-fourier rewrites cyclic shifts in the Fourier basis, where they are diagonal."""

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
    """This pass writes each cyclic shift c·S as c·(S − 1) + c.

    The constant cancels where the Hamiltonian has its opposite.
    """

    name: ClassVar[str] = "to-fourier"

    def run(self, level: T) -> T:
        terms = replace_cycles(level, lambda cycle: [FourierDifference(*cycle)])
        if terms is None:
            return level
        for difference in [term for term in terms if isinstance(term, FourierDifference)]:
            if (partner := _constant(difference, -1)) in terms:
                terms.remove(partner)
            else:
                terms.append(_constant(difference, 1))
        return level.with_terms(terms)

    def describe(self, before: Terms, after: Terms) -> str:
        differences = sum(isinstance(term, FourierDifference) for term in after.terms)
        shifts = counted(differences, "cyclic shift")
        return f"found {shifts}: {counted(len(before.terms), 'term')} became {len(after.terms)}"


def _constant(difference: FourierDifference, sign: int) -> Term:
    value, weight = difference.coefficient
    if difference.blocks.diagonal:
        return BlockDiagonal(
            difference.part, difference.blocks, Coefficient(2 * sign * value, weight)
        )
    return BlockCoupling(difference.part, difference.blocks, Coefficient(sign * value, weight))
