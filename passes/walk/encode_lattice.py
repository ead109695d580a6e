"""block-encode, with walls: all the terms become one step, and the geometry its projector."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.level import InvalidIR
from stokesc.ir.terms.hamiltonian import BlockDiagonal, WaveDifference
from stokesc.ir.walk.block_encoding import BlockEncoding, step_norm
from stokesc.ir.walk.lattice import Lattice, lattice_in_waves
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class EncodeLattice(Pass):
    """From the terms of D to a step U and a projector Π with Π·U·Π = D/α.

    A step has the weight 2/(h·α) for each axis, one weight for the curl, and one mass. Those are
    read off the terms, and any terms that they do not give back are refused.
    """

    name: ClassVar[str] = "block-encode"

    def run(self, terms: Lattice) -> BlockEncoding:
        geometry = terms.geometry
        gradient = dict.fromkeys(geometry.active, 0.0)
        curl = 1.0
        mass = 0.0
        # Differences from the cells come first, since a curl is relative to them.
        for operator, total in sorted(
            terms.summed().items(), key=lambda item: item[0].blocks.column
        ):
            site = operator.blocks.column
            if isinstance(operator, BlockDiagonal):
                mass = total.real
            elif isinstance(operator, WaveDifference) and not site:
                gradient[operator.axis] = total.real
            elif isinstance(operator, WaveDifference) and gradient.get(operator.axis):
                curl = total.real / gradient[operator.axis] * geometry.sign(operator.axis, site)
        if min(gradient.values()) <= 0 or len(gradient) > len(geometry.active):
            raise InvalidIR("a step needs a difference in the Fourier basis on each active axis")
        spacings = {axis: 1 / size for axis, size in gradient.items()}
        curl = min(curl, 1.0)
        _check_reproduced(terms, [spacings.get(axis, 1) for axis in range(geometry.d)], curl, mass)
        norm = step_norm(list(spacings.values()))
        weights = tuple(2 / h / norm for h in spacings.values())
        return BlockEncoding(terms.layout, geometry, weights, curl, mass / norm, norm)

    def describe(self, before: Lattice, after: BlockEncoding) -> str:
        return f"made {counted(len(before.terms), 'term')} one step, and the geometry its projector"


def _check_reproduced(terms: Lattice, spacings: list[float], curl: float, mass: float) -> None:
    encoded = lattice_in_waves(terms.layout, terms.geometry, spacings, curl, mass)
    if differing := terms.differing(encoded):
        kind = type(differing[0]).__name__
        row, column = differing[0].blocks
        raise InvalidIR(
            "a step encodes the gradient, one weight on the whole curl and one mass on all edges, "
            f"and the {kind} between the sites {row} and {column} does not fit that"
        )
