"""With walls, the pass block-encode makes all the terms one step, and the geometry its
projector.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.level import InvalidIR
from stokesc.ir.terms.hamiltonian import BlockDiagonal, FourierDifference
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.lattice import Lattice, fourier_lattice
from stokesc.ir.walk.operator import Operator
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class EncodeLattice(Pass):
    """This pass turns the terms of the operator K into a step U and a projector Π with Π·U·Π = K/α.

    An operator has a spacing for each axis, one weight for the curl, one mass and one drag. Those
    are read off the terms, and any terms that they do not give back are refused.
    """

    name: ClassVar[str] = "block-encode"

    def run(self, terms: Lattice) -> BlockEncoding:
        geometry = terms.geometry
        gradient = dict.fromkeys(geometry.active, 0.0)
        curl = 1.0
        mass = 0.0
        drag: complex = 0.0
        # Differences from the cells come first, since a curl is relative to them.
        for term, total in sorted(terms.summed().items(), key=lambda item: item[0].blocks.column):
            site = term.blocks.column
            if isinstance(term, BlockDiagonal) and site.bit_count() == 1:
                drag = total if total.imag else total.real
            elif isinstance(term, BlockDiagonal):
                mass = total.real
            elif isinstance(term, FourierDifference) and not site:
                gradient[term.axis] = total.real
            elif isinstance(term, FourierDifference) and gradient.get(term.axis):
                curl = total.real / gradient[term.axis] * geometry.sign(term.axis, site)
        if min(gradient.values()) <= 0 or len(gradient) > len(geometry.active):
            raise InvalidIR("a step needs a difference in the Fourier basis on each active axis")
        # The gradient has the norm γα, and the drag fills the rest of the faces: |drag| = α(1 −
        # γ²).
        ratio = abs(drag) / (4 * math.hypot(*gradient.values()))
        face = 1 / (ratio + math.hypot(ratio, 1))
        spacings = tuple(face / gradient.get(axis, 1) for axis in range(geometry.d))
        operator = Operator(Differences(geometry, spacings), min(curl, 1.0), mass, face, drag)
        if differing := terms.differing(fourier_lattice(terms.layout, operator)):
            row, column = differing[0].blocks
            raise InvalidIR(
                "a step encodes the gradient, one weight on the whole curl, one mass on all "
                f"edges and one drag on all faces, and the {type(differing[0]).__name__} between "
                f"the sites {row} and {column} does not fit that"
            )
        return BlockEncoding(operator, terms.layout)

    def describe(self, before: Lattice, after: BlockEncoding) -> str:
        return f"made {counted(len(before.terms), 'term')} one step, and the geometry its projector"
