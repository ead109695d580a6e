"""This module lets two kinds of bond cancel on the force blocks, in place of controlling them.

Diffusion acts only where the upper block bit is 0. Without that control the even bonds apply X₀ to
the force blocks too. If the odd bonds' increment is switched off there and their sign flipped, they
apply −X₀, and the two cancel exactly. That halves the parities of both, at the price of one more
control on the increment.

The two terms of a split gradient cancel likewise, if the shift's phase is switched off there.
"""

from collections import Counter
from collections.abc import Sequence

from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import (
    BlockCoupling,
    BlockPair,
    ControlledShift,
    FourierShift,
    Hamiltonian,
    OddBonds,
    Term,
)


def paired_terms(hamiltonian: Hamiltonian, groups: Sequence[Sequence[Term]]) -> set[Term]:
    """Return the terms whose pairing is exact with the groups in this order, and saves CNOTs."""
    if _diffusion_can_pair(hamiltonian, groups):
        return {term for term in hamiltonian.terms if term.blocks.diagonal}
    return _paired_gradient(groups)


def _paired_gradient(groups: Sequence[Sequence[Term]]) -> set[Term]:
    """Return the gradient's terms, if its groups follow each other and the second half undoes the
    first.
    """
    blocks = BlockPair(0, 1)
    places = [i for i, group in enumerate(groups) if any(term.blocks == blocks for term in group)]
    terms = (
        [term for group in groups[places[0] : places[-1] + 1] for term in group] if places else []
    )
    is_mirrored = all(
        first.blocks == blocks
        and {type(first), type(last)} == {FourierShift, BlockCoupling}
        and first.coefficient == (-last.coefficient.value, last.coefficient.weight)
        for first, last in zip(terms, reversed(terms), strict=True)
    )
    return set(terms) if is_mirrored else set()


def _diffusion_can_pair(hamiltonian: Hamiltonian, groups: Sequence[Sequence[Term]]) -> bool:
    terms = [term for term in hamiltonian.terms if term.blocks.diagonal]
    even, odd = (
        Counter(
            (term.blocks, term.coefficient, term.axis) for term in terms if isinstance(term, kind)
        )
        for kind in (ControlledShift, OddBonds)
    )
    if not odd or even != odd or any(blocks.row > 1 for blocks, _, _ in odd):
        return False
    # Nothing that moves data between blocks may come between the two.
    bonded = [
        index
        for index, group in enumerate(groups)
        if any(
            term.blocks.diagonal and isinstance(term, ControlledShift | OddBonds) for term in group
        )
    ]
    if not all(
        term.blocks.diagonal for group in groups[bonded[0] : bonded[-1] + 1] for term in group
    ):
        return False
    forced = any(term.blocks.column > 1 for term in hamiltonian.terms)
    wavenumber_bits = len(hamiltonian.layout.wavenumber_qubits(0, resolved=1))
    return forced and 2 * len(hamiltonian.eta.polynomial(Weight.ETA)) > wavenumber_bits + 1
