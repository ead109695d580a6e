"""This module holds the terms of a periodic box: −Δ, as the same shifts and wraps that the
Hamiltonian has.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from stokesc.ir.checks import check_groups
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.printer import group_lines
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import (
    BlockDiagonal,
    BlockPair,
    Coefficient,
    Term,
    Terms,
    cyclic_shift,
)
from stokesc.ir.walk.layout import WalkLayout

ONE_BLOCK = BlockPair(0, 0)


@dataclass(frozen=True)
class Laplacian(Terms, Level):
    """This is the operator −Δ, as the sum of the terms in `groups`.

    The terms of one group commute.
    """

    layout: WalkLayout
    groups: tuple[tuple[Term, ...], ...]

    def check(self) -> None:
        for term in self.terms:
            value, weight = term.coefficient
            if term.blocks != ONE_BLOCK or value.imag or weight is not Weight.ONE:
                raise InvalidIR(f"{term} must be real, and lie in block 0")
        check_groups(self)

    def lines(self) -> Iterator[str]:
        yield f"terms of −Δ on {' x '.join(str(2**bits) for bits in self.layout.axis_qubits)} cells"
        yield from group_lines(self)

    def matrix(self) -> Any:
        """Return the sparse matrix on the cells, with axis 0 running fastest."""
        from stokesc.ir.meaning import on_grid

        shape = [2**qubits for qubits in self.layout.axis_qubits]
        halves = [t.coefficient.value.real * on_grid(t, shape) for t in self.terms]
        pairs = zip(self.terms, halves, strict=True)
        return sum(half if isinstance(t, BlockDiagonal) else half + half.T for t, half in pairs)


def negative_laplacian(layout: WalkLayout, spacings: Sequence[float]) -> Laplacian:
    """Return the terms of −Δ = Σ_c (2 − S_c − S_c†)/h_c², where S_c is the cyclic shift and h_c =
    spacings[c].
    """
    terms: list[Term] = []
    for axis, h in enumerate(spacings):
        part = f"axis {axis}"
        bond = Coefficient(-1 / h**2, Weight.ONE)
        terms += cyclic_shift(part, ONE_BLOCK, bond, axis, layout.axis_qubits[axis])
        terms.append(BlockDiagonal(part, ONE_BLOCK, Coefficient(2 / h**2, Weight.ONE)))
    return Laplacian(layout, ()).with_terms(terms)
