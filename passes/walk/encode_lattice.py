"""block-encode, with walls: all the terms become one step, and the geometry its projector."""

import math
from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.level import InvalidIR
from stokesc.ir.terms import BlockDiagonal, WaveDifference
from stokesc.ir.walk.lattice import Lattice
from stokesc.ir.walk.lattice_encoding import LatticeEncoding, step_norm
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class EncodeLattice(Pass):
    name: ClassVar[str] = "block-encode"

    def run(self, lattice: Lattice) -> LatticeEncoding:
        geometry = lattice.geometry
        differences = [term for term in lattice.terms if isinstance(term, WaveDifference)]
        masses = [
            term.coefficient.value.real for term in lattice.terms if isinstance(term, BlockDiagonal)
        ]
        gradient = {t.axis: t.coefficient.value.real for t in differences if t.blocks.column == 0}
        if len(differences) + len(masses) != len(lattice.terms) or gradient.keys() != set(
            geometry.active
        ):
            raise InvalidIR("a step needs a difference in the Fourier basis on each active axis")
        curls = [
            t.coefficient.value.real / gradient[t.axis] * geometry.sign(t.axis, t.blocks.column)
            for t in differences
            if t.blocks.column
        ]
        curl, mass = min(_common(curls, 1.0), 1.0), _common(masses, 0.0)
        spacings = [1 / gradient[axis] for axis in geometry.active]
        norm = step_norm(spacings)
        weights = tuple(2 / h / norm for h in spacings)
        return LatticeEncoding(lattice.layout, geometry, weights, curl, mass / norm, norm)

    def describe(self, before: Lattice, after: LatticeEncoding) -> str:
        return f"made {len(before.terms)} terms one step, and the geometry its projector"


def _common(values: list[float], default: float) -> float:
    if not all(math.isclose(value, values[0]) for value in values):
        raise InvalidIR("a step gives all the edges one weight and one mass")
    return values[0] if values else default
