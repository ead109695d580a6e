"""A quick estimate of a plan's CNOTs, for ranking candidates. No printed count comes from here."""

import math

from stokesc.ir import polynomial as poly
from stokesc.ir.counts import cx_count
from stokesc.ir.gates import Circuit
from stokesc.ir.terms import Hamiltonian, Term
from stokesc.methods.schrodinger.plan import Stepping
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.pair_bonds import bonds_can_pair
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import in_sequence

# A Gray code takes one, and real sets of parities a little more.
_CNOTS_PER_PARITY = 1.15


class CostModel:
    """CNOTs ≈ fixed + steps·Σ (price of each group that a step runs)."""

    def __init__(self, hamiltonian: Hamiltonian, cutoff: float) -> None:
        self.groups = hamiltonian.groups
        paired = bonds_can_pair(hamiltonian, self.groups)
        self.prices = {group: _price(group, hamiltonian, cutoff, paired) for group in self.groups}
        layout = hamiltonian.layout
        # Preparing and reading the eta register, and as much again for the gauge.
        self.fixed: float = (3.0 if hamiltonian.real_couplings else 1.5) * 2**layout.nq

    def cnots(self, formula: Stepping) -> float:
        prices = [self.prices[group] for group in in_sequence(self.groups, formula.sequence)]
        if formula.order == 1 or len(prices) < 2:
            return self.fixed + formula.steps * sum(prices)
        return self.fixed + formula.steps * (2 * sum(prices) - prices[0] - prices[-1]) + prices[0]

    def affordable(self, formula: Stepping, budget: float) -> int:
        """The most steps that cost less than the budget."""
        one_step, two_steps = (self.cnots(formula._replace(steps=steps)) for steps in (1, 2))
        return (
            math.floor(min((budget - 1e-9 - one_step) / max(two_steps - one_step, 1e-3), 1e9)) + 1
        )


def _price(group: tuple[Term, ...], hamiltonian: Hamiltonian, cutoff: float, paired: bool) -> float:
    total = 0.0
    for factor in group_factors(group, hamiltonian.layout, 1.0, cutoff, paired):
        total += 2 * cx_count(Circuit(hamiltonian.layout, factor.frame))
        for rotation in PhasePolynomials().expanded(factor).rotations:
            in_eta = len(hamiltonian.eta.polynomial(rotation.weight))
            reads = poly.support(rotation.phase).bit_count()
            # A rotation on one qubit alone needs no CNOT.
            if reads > 1 or (reads == 1 and in_eta > 1):
                total += _CNOTS_PER_PARITY * len(rotation.phase) * in_eta
    return total
