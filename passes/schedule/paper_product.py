"""This pass builds the paper's product formula, which is of first order and applies η by
repetition.
"""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import ClassVar

from stokesc.ir.schedule.stages import Factor, Loop, Schedule, Stage, factors
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import Hamiltonian, Term
from stokesc.passes.base import Pass
from stokesc.passes.schedule.factors import group_factors
from stokesc.passes.schedule.product_formula import framed
from stokesc.passes.schedule.repetition import by_repetition


@dataclass(frozen=True)
class PaperProduct(Pass):
    """This pass builds V = U₁₁(a)·U₁₁(a₁)·U₁₂·U₁₃·U₁₄·U₂₁·U₂₂, each U a product of the blocks W₁ …
    W₇.

    A part of H₁ runs as M/2 inverse and M − 1 controlled repetitions of its product at τ/R. Each
    term has a ladder and an MCRZ of its own, and the controls sit on the MCRZ alone.
    """

    name: ClassVar[str] = "product-formula"

    time: float
    steps: int

    def run(self, hamiltonian: Hamiltonian) -> Schedule:
        layout = hamiltonian.layout
        step = self.time / self.steps
        body: list[Stage] = []
        for part, weight, terms in paper_stages(hamiltonian):
            product = [factor for term in terms for factor in group_factors([term], layout, step)]
            if weight is Weight.ETA:
                body += by_repetition(part, product, hamiltonian.eta, layout)
            else:
                body.append(Loop(f"{part}_h2", tuple(map(_unnamed, product)), 1))
        return framed(hamiltonian, (Loop("step", tuple(body), self.steps),))

    def describe(self, before: Hamiltonian, after: Schedule) -> str:
        count = sum(1 for _ in factors(after.body))
        steps = "1 step" if self.steps == 1 else f"{self.steps} steps"
        return f"the paper's W₁ … W₇, {steps}: {count} factors"


def paper_stages(hamiltonian: Hamiltonian) -> list[tuple[str, Weight, list[Term]]]:
    """Return the terms of each of the paper's U_ij, in the order in which they act."""
    runs = groupby(hamiltonian.terms, key=lambda term: (term.part, term.coefficient.weight))
    return [(part, weight, list(terms)) for (part, weight), terms in runs]


def _unnamed(factor: Factor) -> Factor:
    return replace(factor, name="")
