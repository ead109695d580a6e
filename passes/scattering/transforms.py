"""The pass lower-transforms takes the lines of all cells to the glued Fourier modes."""

import math
from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, Operation, cx, h, inverse, rz
from stokesc.ir.polynomial import qubits_of
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.ir.scattering.step import GLUE, TO_MODES, ScatteringStep
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.arithmetic.fourier_transform import fourier_transform
from stokesc.passes.synthesis.arithmetic.phase_gradient import controlled_rotation


@dataclass(frozen=True)
class LowerTransforms(Pass):
    """This pass writes the Fourier transform of each axis, and the gluing of each site's copies.

    A line that lies half a cell up or down the axis j has the phase e^{±iπ·k_j/N_j}. Once that is
    taken out, a Hadamard gate on each `side` qubit leaves 0 just on the glued states.
    """

    name: ClassVar[str] = "lower-transforms"

    def run(self, step: ScatteringStep) -> ScatteringStep:
        layout = step.layout
        ancillas = Ancillas(layout.clean_qubits)
        gradient = layout.register("gradient")
        transforms: list[Operation] = []
        gluing: list[Gate] = []
        for axis, own in enumerate(step.box.axes):
            transforms += fourier_transform(own.digits, layout.axis(axis), gradient, ancillas)
            gluing += inverse(_half_cell_phase(own.digits, axis, layout, ancillas))
        return step.lowered(
            {TO_MODES: transforms, GLUE: [*gluing, *map(h, layout.register("side"))]}
        )

    def describe(self, before: ScatteringStep, after: ScatteringStep) -> str:
        lengths = " x ".join(map(str, after.box.shape))
        return (
            f"transforms of {lengths} cells, at a T cost of {after.t_cost('transforms'):,} a step"
        )


def _half_cell_phase(
    digits: AxisDigits, axis: int, layout: WalkLayout, ancillas: Ancillas
) -> list[Gate]:
    """Return the phase e^{iπ·k/N} on the upper side along an `axis`, and its inverse on the lower.

    It must be exact, or states that are not glued would couple to the flow.
    """
    qubits = layout.axis(axis)
    site, side = layout.register("site")[axis], layout.register("side")[axis]
    binary = qubits[: digits.binary_digits]
    gradient = layout.register("gradient")
    gates = (
        controlled_rotation(binary[::-1], len(binary) + 1, gradient, ancillas, site, side)
        if binary
        else []
    )
    # The other digits have angles that no phase gradient holds.
    for mask, weight in digits.weighted_digits(
        [0] * len(binary) + digits.mode_weights[len(binary) :]
    ):
        angle = math.pi * weight / digits.length
        parity = [cx(qubits[place], side) for place in qubits_of(mask)]
        gates += [
            *parity,
            rz(-angle, side),
            cx(site, side),
            rz(angle, side),
            cx(site, side),
            *parity,
        ]
    return gates
