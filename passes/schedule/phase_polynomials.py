"""The pass phase-polynomials turns the rotations of a factor into one sum of parities."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.schedule.stages import Factor, Rotation, Schedule, factors
from stokesc.ir.terms.eta import Weight
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class PhasePolynomials(Pass):
    """This pass expands the controls, adds equal parities, and drops angles up to `negligible`."""

    name: ClassVar[str] = "phase-polynomials"

    negligible: float = 0.0

    def run(self, schedule: Schedule) -> Schedule:
        return schedule.map_factors(self.expanded)

    def expanded(self, factor: Factor) -> Factor:
        """Return the factor with one phase polynomial for each weight, and no controls."""
        by_weight: dict[Weight, list[tuple[int, float]]] = {}
        for rotation in factor.rotations:
            by_weight.setdefault(rotation.weight, []).extend(without_controls(rotation))
        phases = {
            weight: poly.collect(terms, self.negligible) for weight, terms in by_weight.items()
        }
        return replace(factor, rotations=tuple(Rotation(p, (), w) for w, p in phases.items() if p))

    def describe(self, before: Schedule, after: Schedule) -> str:
        rotations = sum(len(r.phase) for f in factors(before.body) for r in f.rotations)
        parities = sum(len(r.phase) for f in factors(after.body) for r in f.rotations)
        became = counted(parities, "parity", "parities")
        return f"{counted(rotations, 'controlled rotation')} became {became}"


def without_controls(rotation: Rotation) -> Polynomial:
    """Return phase·Π_q [control q holds its value] as one polynomial."""
    projector = poly.ONE
    for qubit, value in rotation.controls:
        projector = poly.product(projector, poly.is_set(qubit, value))
    return poly.product(rotation.phase, projector)
