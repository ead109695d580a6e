"""The pass product-formula turns groups of terms into a schedule of their exponentials."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.schedule.formulas import BY_ORDER, Weights, step_factors
from stokesc.ir.schedule.stages import Factor, Loop, Schedule, Stage, factors
from stokesc.ir.schedule.symbols import half_cell_phase
from stokesc.ir.terms.eta import Weight, coupling_phase
from stokesc.ir.terms.hamiltonian import (
    AxisTerm,
    FourierDifference,
    FourierShift,
    Hamiltonian,
    Term,
    Terms,
)
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.pair_bonds import paired_terms

Group = tuple[Term, ...]


@dataclass(frozen=True)
class ProductFormula(Pass):
    """This pass approximates exp(iT·Σ_g H_g) by a Trotter formula of the groups H_g.

    It takes n = `steps` steps of τ = T/n, with T = `time`.

    Order 1 is Lie's (Π_g exp(iτH_g))ⁿ. Order 2 is Strang's formula and order 4 that of Blanes and
    Moan, unless `weights` gives another symmetric one, as in `ir.formulas`. The ends of
    neighbouring steps are merged. `sequence` lists the parts in the order in which they act.
    `cutoff` drops the small parities of long Fourier mode registers.
    """

    name: ClassVar[str] = "product-formula"

    time: float
    steps: int
    order: int
    sequence: tuple[str, ...] = ()
    cutoff: float = 0.0
    pair_bonds: bool = True
    weights: Weights = ()

    def __post_init__(self) -> None:
        if self.weights and not math.isclose(math.fsum(self.weights), 0.5, abs_tol=1e-12):
            raise ValueError("the weights of a symmetric formula must add up to 1/2")

    def run(self, hamiltonian: Hamiltonian) -> Schedule:
        groups = in_sequence(hamiltonian.groups, self.sequence)
        paired = paired_terms(hamiltonian, groups) if self.pair_bonds else set()

        def exponential(group: int, time: float) -> list[Factor]:
            return group_factors(groups[group], hamiltonian.layout, time, self.cutoff, paired)

        return framed(hamiltonian, self.stages(exponential, len(groups)))

    def stages(
        self, exponential: Callable[[int, float], list[Factor]], groups: int
    ) -> tuple[Stage, ...]:
        """Return the whole product, given the `exponential` of each of so many `groups`
        for a time.
        """
        known = cache(exponential)

        def product(runs: Iterable[tuple[int, float]]) -> tuple[Stage, ...]:
            times = ((group, share * self.time / self.steps) for group, share in runs)
            return tuple(factor for run in times for factor in known(*run))

        if self.order == 1 or groups < 2:
            return (Loop("step", product(step_factors((), groups)), self.steps),)
        end, *inner, _ = step_factors(self.weights or BY_ORDER[self.order], groups)
        joined = product([*inner, (0, 2 * end[1])])
        loops = [Loop("step", joined, self.steps - 1)] if self.steps > 1 else []
        return (*product([end]), *loops, *product([*inner, end]))

    def describe(self, before: Terms, after: Schedule) -> str:
        count = sum(1 for _ in factors(after.body))
        formula = f"{len(self.weights)} fitted weights" if self.weights else f"order {self.order}"
        return f"{formula}, {counted(self.steps, 'step')}: {counted(count, 'factor')}"


def in_sequence(groups: Sequence[Group], sequence: Sequence[str]) -> list[Group]:
    """Return the groups in the order in which they act."""
    split = {term.part for group in groups for term in group if isinstance(term, FourierShift)}

    def place(group: Group) -> tuple[int, int]:
        term = group[0]
        part = sequence.index(term.part) if term.part in sequence else len(sequence)
        if term.blocks.diagonal:
            return part, 0
        # The last group runs once in a stage and the others twice, so it is the dear one, with η.
        if isinstance(term, FourierDifference) and part == len(sequence) - 1:
            return part, int(term.coefficient.weight is not Weight.ONE)
        # A split gradient is a mirror image, as `pair_bonds` needs. Its shift ends the sweep.
        if term.part in split:
            from_the_middle = 1 if term.coefficient.weight is Weight.ONE else 2
            is_later = isinstance(term, FourierShift) == (part > 0)
            return part, from_the_middle if is_later else -from_the_middle
        # The two halves of a difference nearly cancel on smooth data, so keep them side by side.
        if term.coefficient.weight is Weight.ONE:
            return part, 2 if isinstance(term, AxisTerm) else 3
        return part, 1 if isinstance(term, AxisTerm) else 0

    return sorted(groups, key=place)


def framed(hamiltonian: Hamiltonian, body: tuple[Stage, ...]) -> Schedule:
    """Return a schedule of `body` inside the basis changes that the terms call for."""
    layout = hamiltonian.layout
    slopes = {
        term.axis
        for term in hamiltonian.terms
        if isinstance(term, FourierDifference) and not term.blocks.diagonal
    }
    half_cell = half_cell_phase(layout, slopes.pop()) if slopes else ()
    gauge: poly.Polynomial = ()
    if hamiltonian.real_couplings:
        chi = poly.placed(poly.from_values(coupling_phase(hamiltonian.eta.values())), layout.eta)
        gauge = poly.product(chi, tuple((1 << qubit, -0.5) for qubit in layout.block))
    return Schedule(layout, hamiltonian.eta, hamiltonian.resolved_bits, half_cell, gauge, body)
