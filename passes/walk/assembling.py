"""This module gives a block encoding its gates."""

from dataclasses import replace

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Operation, shared
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.block_encoding import STEP, BlockEncoding
from stokesc.passes.walk.geometry.marking import marking
from stokesc.passes.walk.steps.cell_step import cell_step
from stokesc.passes.walk.steps.fourier_step import fourier_step


def assembled(
    encoding: BlockEncoding, objective: CostObjective, ancillas: Ancillas
) -> BlockEncoding:
    """Return the encoding with the gates of its step and of its projector.

    The projector's gates are uncomputed before each step, so both may take all the `ancillas`.
    """
    step = shared(STEP, select(encoding, ancillas))
    marks = marking(encoding.layout, encoding.geometry, ancillas, objective)
    return replace(encoding, select=step, marking=marks)


def select(
    encoding: BlockEncoding, ancillas: Ancillas, where: Polynomial | None = None
) -> tuple[Operation, ...]:
    """Return the gates of the reflection U.

    Given a polynomial `where` of the values 0 and 1, they act only where that is 1.
    """
    return (cell_step if encoding.layout.is_wide else fourier_step)(encoding, ancillas, where)
