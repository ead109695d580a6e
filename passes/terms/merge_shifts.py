"""The pass merge-shifts uses one increment in place of a CNOT ladder for each shift term."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.terms.hamiltonian import ControlledShift, CyclicShift, OddBonds, T, Term, Terms
from stokesc.passes.base import Pass
from stokesc.passes.terms.cycles import Cycle, replace_cycles


@dataclass(frozen=True)
class MergeShifts(Pass):
    """This pass replaces the shifts and the wrap of an axis by terms that use an increment, Inc.

    For the cyclic shift S within a block, S + S† = X₀ + Inc†·X₀·Inc. Between two blocks, all of S
    is one pairing of basis states.
    """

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
