"""A quick estimate of a plan's CNOTs, for ranking candidates. No printed count comes from here."""

import math

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import Circuit
from stokesc.ir.schedule.stages import Factor
from stokesc.ir.terms.hamiltonian import Hamiltonian
from stokesc.methods.schrodinger.plan import Stepping
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.hoist_phases import flipped_qubits
from stokesc.passes.schedule.pair_bonds import bonds_can_pair
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import in_sequence

# A Gray code takes one, and real sets of parities a little more.
_CNOTS_PER_PARITY = 1.15


class CostModel:
    """CNOTs ≈ fixed + stages·Σ (price of each group that a stage runs)."""

    def __init__(self, hamiltonian: Hamiltonian, cutoff: float) -> None:
        self.groups = hamiltonian.groups
        paired = bonds_can_pair(hamiltonian, self.groups)
        layout = hamiltonian.layout
        lowered = {
            group: group_factors(group, layout, 1.0, cutoff, paired) for group in self.groups
        }
        moving = flipped_qubits(factor for found in lowered.values() for factor in found)
        prices = {group: _price(found, hamiltonian, moving) for group, found in lowered.items()}
        self.prices = {group: each_time for group, (each_time, _) in prices.items()}
        # Preparing and reading the eta register, and as much again for the gauge.
        self.fixed: float = (3.0 if hamiltonian.real_couplings else 1.5) * 2**layout.nq
        self.fixed += sum(once for _, once in prices.values())

    def cnots(self, formula: Stepping) -> float:
        prices = [self.prices[group] for group in in_sequence(self.groups, formula.sequence)]
        if formula.order == 1 or len(prices) < 2:
            return self.fixed + formula.steps * sum(prices)
        return self.fixed + formula.stages * (2 * sum(prices) - prices[0] - prices[-1]) + prices[0]

    def affordable(self, formula: Stepping, budget: float) -> int:
        """The most steps that cost less than the budget."""
        one_step, two_steps = (self.cnots(formula._replace(steps=steps)) for steps in (1, 2))
        return (
            math.floor(min((budget - 1e-9 - one_step) / max(two_steps - one_step, 1e-3), 1e9)) + 1
        )


def _price(factors: list[Factor], hamiltonian: Hamiltonian, moving: int) -> tuple[float, float]:
    """The CNOTs each time that they run, and those of the parities that `hoist-phases` takes."""
    each_time = once = 0.0
    for factor in factors:
        each_time += 2 * cx_count(Circuit(hamiltonian.layout, factor.frame))
        for rotation in PhasePolynomials().expanded(factor).rotations:
            in_eta = len(hamiltonian.eta.polynomial(rotation.weight))
            reads = poly.support(rotation.phase).bit_count()
            # A rotation on one qubit alone needs no CNOT.
            if reads > 1 or (reads == 1 and in_eta > 1):
                staying = sum(bool(mask & moving) for mask, _ in rotation.phase)
                each_time += _CNOTS_PER_PARITY * staying * in_eta
                once += _CNOTS_PER_PARITY * (len(rotation.phase) - staying) * in_eta
    return each_time, once
