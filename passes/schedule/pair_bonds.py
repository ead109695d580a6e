"""Letting the even and odd bonds cancel on the force blocks, in place of controlling them.

Diffusion acts only where the upper block bit is 0. Without that control the even bonds apply X₀ to
the force blocks too. If the odd bonds' increment is switched off there and their sign flipped, they
apply −X₀, and the two cancel exactly. That halves the parities of both, at the price of one more
control on the increment.
"""

from collections import Counter
from collections.abc import Sequence

from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import ControlledShift, Hamiltonian, OddBonds, Term


def bonds_can_pair(hamiltonian: Hamiltonian, groups: Sequence[Sequence[Term]]) -> bool:
    """Whether that is exact for the groups in this order, and saves CNOTs."""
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
    wave_bits = len(hamiltonian.layout.wave_qubits(0, resolved=1))
    return forced and 2 * len(hamiltonian.eta.polynomial(Weight.ETA)) > wave_bits + 1
