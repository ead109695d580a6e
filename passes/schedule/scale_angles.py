"""The pass scale-angles multiplies by η without repetition, since η is linear in its bits."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir import polynomial as poly
from stokesc.ir.schedule.stages import Factor, Rotation, Schedule
from stokesc.ir.terms.eta import Weight
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class ScaleAngles(Pass):
    """This pass multiplies each rotation's phase by its weight, written in the bits of η."""

    name: ClassVar[str] = "scale-angles"

    def run(self, schedule: Schedule) -> Schedule:
        def scale(factor: Factor) -> Factor:
            return replace(factor, rotations=tuple(in_bits(r, schedule) for r in factor.rotations))

        return schedule.map_factors(scale)

    def describe(self, before: Schedule, after: Schedule) -> str:
        rotations = len(before.eta.polynomial(Weight.ETA))
        return f"η by {counted(rotations, 'scaled angle')}, in place of repetitions"


def in_bits(rotation: Rotation, schedule: Schedule) -> Rotation:
    """Return weight(η)·phase as one polynomial, with η written in the bits of its register."""
    if rotation.weight is Weight.ONE:
        return rotation
    weight = poly.placed(schedule.eta.polynomial(rotation.weight), schedule.layout.eta)
    return Rotation(poly.product(rotation.phase, weight), rotation.controls)
