"""This module holds a quick estimate of a plan's CNOTs, for ranking candidates.

No printed count comes from here.
"""

import math
from dataclasses import replace
from itertools import pairwise

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import Circuit, Diagonal
from stokesc.ir.schedule.stages import Factor
from stokesc.ir.terms.hamiltonian import FourierShift, Hamiltonian
from stokesc.methods.schrodinger.evolution_parameters import TimeStepping
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.hoist_phases import flipped_qubits
from stokesc.passes.schedule.pair_bonds import paired_terms
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import in_sequence

# A Gray code takes one, and real sets of parities a little more.
_CNOTS_PER_PARITY = 1.15
# Those of a shift lie further apart, as each has another bit of the wavenumber.
_CNOTS_PER_SHIFT_PARITY = 1.3


class CostModel:
    """This is a linear model of a formula's cost: CNOTs ≈ fixed + stages·Σ (price of each group
    that a stage runs).
    """

    def __init__(self, hamiltonian: Hamiltonian, cutoff: float) -> None:
        self.groups = hamiltonian.groups
        paired = paired_terms(hamiltonian, in_sequence(self.groups, TimeStepping(1).sequence))
        layout = hamiltonian.layout
        lowered = {
            group: group_factors(group, layout, 1.0, cutoff, paired) for group in self.groups
        }
        moving = flipped_qubits(factor for found in lowered.values() for factor in found)
        # The groups of a shift share its phase, which runs only where they begin or end.
        self.shifts = {group for group in self.groups if isinstance(group[0], FourierShift)}
        self.shift_price = 0.0
        for group in self.shifts:
            phase, *frame = lowered[group][0].frame
            assert isinstance(phase, Diagonal)
            self.shift_price = _CNOTS_PER_SHIFT_PARITY * len(phase.phase)
            lowered[group][0] = replace(lowered[group][0], frame=tuple(frame))
        prices = {group: _price(found, hamiltonian, moving) for group, found in lowered.items()}
        self.prices = {group: each_time for group, (each_time, _) in prices.items()}
        # Preparing and reading the eta register, and as much again for the gauge.
        self.fixed: float = (3.0 if hamiltonian.real_couplings else 1.5) * 2**layout.nq
        self.fixed += sum(once for _, once in prices.values())

    def cnots(self, formula: TimeStepping) -> float:
        """Estimate the CNOTs of a formula."""
        groups = in_sequence(self.groups, formula.sequence)
        prices = [self.prices[group] for group in groups]
        if formula.order == 1 or len(prices) < 2:
            return self.fixed + formula.steps * (sum(prices) + 2 * self.shift_price)
        borders = sum((a in self.shifts) != (b in self.shifts) for a, b in pairwise(groups))
        stage = 2 * (sum(prices) + borders * self.shift_price) - prices[0] - prices[-1]
        ends = prices[0] + 2 * self.shift_price * (groups[0] in self.shifts)
        return self.fixed + formula.stages * stage + ends

    def affordable(self, formula: TimeStepping, budget: float) -> int:
        """Return the most steps that cost less than the budget."""
        one_step, two_steps = (self.cnots(formula._replace(steps=steps)) for steps in (1, 2))
        return (
            math.floor(min((budget - 1e-9 - one_step) / max(two_steps - one_step, 1e-3), 1e9)) + 1
        )


def _price(factors: list[Factor], hamiltonian: Hamiltonian, moving: int) -> tuple[float, float]:
    """Return the factors' CNOTs each time that they run, and those of the parities that
    `hoist-phases` takes.
    """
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
