"""product-formula: from groups of terms to a schedule of order 1 or 2."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.eta import Weight, coupling_phase
from stokesc.ir.schedule import Loop, Schedule, Stage, factors
from stokesc.ir.terms import AxisTerm, Hamiltonian, Term, WaveDifference
from stokesc.ir.waves import half_cell_phase
from stokesc.passes.base import Pass
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.pair_bonds import bonds_can_pair

Group = tuple[Term, ...]


@dataclass(frozen=True)
class ProductFormula(Pass):
    """exp(iT·Σ_g H_g) for the groups H_g, in n = `steps` steps of τ = T/n, with T = `time`.

    Order 1 is Lie's (Π_g exp(iτH_g))ⁿ. Order 2 is Strang's, which runs the groups for τ/2 forwards
    and then backwards; the ends of neighbouring steps are merged. `sequence` lists the parts in the
    order in which they act. `cutoff` drops the small parities of long wave registers.
    """

    name: ClassVar[str] = "product-formula"

    time: float
    steps: int
    order: int
    sequence: tuple[str, ...] = ()
    cutoff: float = 0.0
    pair_bonds: bool = True

    def run(self, hamiltonian: Hamiltonian) -> Schedule:
        def run_for(groups: Sequence[Group], share: float) -> tuple[Stage, ...]:
            time = share * self.time / self.steps
            lowered = (
                group_factors(g, hamiltonian.layout, time, self.cutoff, paired) for g in groups
            )
            return tuple(factor for group in lowered for factor in group)

        groups = in_sequence(hamiltonian.groups, self.sequence)
        paired = self.pair_bonds and bonds_can_pair(hamiltonian, groups)
        if self.order == 1 or len(groups) < 2:
            return framed(hamiltonian, (Loop("step", run_for(groups, 1), self.steps),))
        ends = run_for(groups[:1], 0.5)
        sides = run_for(groups[1:-1], 0.5)
        inner = (*sides, *run_for(groups[-1:], 1), *reversed(sides))
        if self.steps == 1:
            return framed(hamiltonian, (*ends, *inner, *ends))
        loop = Loop("step", inner + run_for(groups[:1], 1), self.steps - 1)
        return framed(hamiltonian, (*ends, loop, *inner, *ends))

    def describe(self, before: Hamiltonian, after: Schedule) -> str:
        count = sum(1 for _ in factors(after.body))
        steps = "1 step" if self.steps == 1 else f"{self.steps} steps"
        return f"order {self.order}, {steps}: {count} factors"


def in_sequence(groups: Sequence[Group], sequence: Sequence[str]) -> list[Group]:
    """The groups in the order in which they act."""

    def place(group: Group) -> tuple[int, int]:
        term = group[0]
        part = sequence.index(term.part) if term.part in sequence else len(sequence)
        if term.blocks.diagonal:
            return part, 0
        # The two halves of a difference nearly cancel on smooth data, so keep them side by side.
        if term.coefficient.weight is Weight.ONE:
            return part, 2 if isinstance(term, AxisTerm) else 3
        return part, 1 if isinstance(term, AxisTerm) else 0

    return sorted(groups, key=place)


def framed(hamiltonian: Hamiltonian, body: tuple[Stage, ...]) -> Schedule:
    """A schedule of `body` inside the basis changes that the terms call for."""
    layout = hamiltonian.layout
    slopes = {
        term.axis
        for term in hamiltonian.terms
        if isinstance(term, WaveDifference) and not term.blocks.diagonal
    }
    half_cell = half_cell_phase(layout, slopes.pop()) if slopes else ()
    gauge: poly.Polynomial = ()
    if hamiltonian.real_couplings:
        chi = poly.placed(poly.from_values(coupling_phase(hamiltonian.eta.values())), layout.eta)
        gauge = poly.product(chi, tuple((1 << qubit, -0.5) for qubit in layout.block))
    return Schedule(layout, hamiltonian.eta, hamiltonian.resolved_bits, half_cell, gauge, body)
