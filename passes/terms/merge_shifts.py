"""merge-shifts: one increment in place of a ladder for each shift term."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.terms.hamiltonian import ControlledShift, CyclicShift, OddBonds, T, Term, Terms
from stokesc.passes.base import Pass
from stokesc.passes.terms.cycles import Cycle, replace_cycles


@dataclass(frozen=True)
class MergeShifts(Pass):
    """Within a block, S + S† = X₀ + Inc†·X₀·Inc. Between blocks, all of S is one pairing."""

    name: ClassVar[str] = "merge-shifts"

    def run(self, level: T) -> T:
        terms = replace_cycles(level, _merged)
        return level if terms is None else level.with_terms(terms)

    def describe(self, before: Terms, after: Terms) -> str:
        return f"merged shifts with wraps: {len(before.terms)} terms became {len(after.terms)}"


def _merged(cycle: Cycle) -> list[Term]:
    if cycle.blocks.diagonal:
        return [ControlledShift(*cycle, j=1), OddBonds(*cycle)]
    return [CyclicShift(*cycle)]
