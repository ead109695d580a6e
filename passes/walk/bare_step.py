"""This module gives a block encoding's step and projector as circuits, for other
algorithms to use.
"""

import math
from dataclasses import replace

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit, Diagonal
from stokesc.ir.layout import ANCILLA
from stokesc.ir.polynomial import scaled
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.passes.synthesis.toggles import toggle_by
from stokesc.passes.walk.assembling import assembled


def step_and_projector(
    operator: Operator, objective: CostObjective, qubits: int
) -> tuple[Circuit, Circuit]:
    """Return the circuit of U on the cells' own index, and one that flips the qubit `flag` inside
    Π.

    They take at most so many `qubits`, and raise `OutOfAncillas` if that is too few.
    """
    geometry = operator.geometry
    has_mass = operator.curl_weight < 1 and geometry.d > 1
    sizes = {"site": geometry.d, "coin": 1, "mass": int(has_mass), "part": int(operator.is_complex)}
    sizes |= {"flag": 1, ANCILLA: 1}
    layout = WalkLayout(geometry.axis_qubits, tuple(sizes.items()))
    ancillas = Ancillas(range(layout.measured, qubits))
    encoding = assembled(BlockEncoding(operator, layout), objective, ancillas)
    projector = encoding.projector
    # The toggle has the phase i inside Π.
    flip = [*toggle_by(projector, layout.qubit("flag")), Diagonal(scaled(projector, -math.pi / 2))]
    layout = replace(layout, others=tuple((sizes | {ANCILLA: ancillas.most}).items()))
    return Circuit(layout, encoding.select), Circuit(layout, tuple(encoding.while_marked(flip)))
