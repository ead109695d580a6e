"""The pass lower-scattering rotates the lines by the angles of S(k).

The gates apply −S, whose global sign does not matter. So they need to act only on the glued states
across s, on the edge along s, and on the port. The rotations that lead there need no control, as
they cancel around everything else.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, cx, h, inverse, negate, ry, rz
from stokesc.ir.scattering.step import SCATTER, ScatteringStep, align_node
from stokesc.passes.base import Pass
from stokesc.passes.scattering.angles import force_register_values
from stokesc.passes.synthesis.arithmetic.phase_gradient import controlled_rotation, phase_by

_ROUNDING = 1e-12


@dataclass(frozen=True)
class LowerScattering(Pass):
    """This pass writes the rotations of the components onto s, and the phases of S(k)."""

    name: ClassVar[str] = "lower-scattering"

    def run(self, step: ScatteringStep) -> ScatteringStep:
        aligning = {align_node(axis): _align(step, axis) for axis in range(step.layout.d - 1)}
        scatter = _scatter if step.operator.exact.is_viscous else _conduct
        return step.lowered({**aligning, SCATTER: scatter(step)})

    def describe(self, before: ScatteringStep, after: ScatteringStep) -> str:
        cost = after.t_cost("rotations")
        return f"rotations by additions into a phase gradient, at a T cost of {cost:,} a step"


def onto_first_axis(angles: Sequence[float], sites: Sequence[int]) -> list[Gate]:
    """Return the Givens rotations of the `sites` by fixed `angles`, as `direction_angles` gives
    them.
    """
    gates = []
    for axis, angle in reversed(list(enumerate(angles))):
        first, second = sites[axis : axis + 2]
        rotation = [ry(-angle, second), cx(first, second), ry(angle, second), cx(first, second)]
        gates += [cx(second, first), *rotation, cx(second, first)] if angle else []
    return gates


def _fixed_phase(angle: float, flag: int, target: int) -> list[Gate]:
    """Return e^{i·angle·Z} on the `target`, where the `flag` is 1."""
    return [rz(-angle, target), cx(flag, target), rz(angle, target), cx(flag, target)]


def _align(step: ScatteringStep, axis: int) -> list[Gate]:
    """Return the rotation that takes the next component of s, or at k = 0 of the force, into
    `axis`.

    It is a Givens rotation of two neighbouring `site` qubits, which acts where just one is set.
    """
    assert step.angles
    register, free = step.angles.directions[axis]
    sites = step.layout.register("site")
    first, second = sites[axis : axis + 2]
    bits = step.operator.precision.direction
    ancillas = Ancillas(free)
    basis = [cx(second, first), rz(-math.pi / 2, second), h(second)]
    rotation = controlled_rotation(
        register, bits, step.layout.register("gradient"), ancillas, first, second
    )
    # The force's direction is exact, even where the register cannot hold it.
    held = math.tau * force_register_values(step.operator)[axis] / 2**bits
    if abs(rest := step.operator.exact.force_angles[axis] - held) > _ROUNDING:
        raising, (flag,) = gathered({step.angles.is_mean: 1, first: 1}, 1, ancillas)
        rotation += [*raising, *_fixed_phase(rest, flag, second), *inverse(raising)]
    signs = zip(step.angles.is_negative, sites, strict=True) if second == sites[-1] else ()
    positive = [negate(*is_negative, site) for is_negative, site in signs if is_negative]
    return [*positive, *basis, *rotation, *inverse(basis)]


def _scatter(step: ScatteringStep) -> list[Gate]:
    """Return −S, or −S† where `direction` is 1, on each velocity across s and on the edges."""
    assert step.angles
    angles = step.angles
    layout = step.layout
    precision = step.operator.precision
    gradient = layout.register("gradient")
    direction = layout.qubit("direction")
    is_edge, *across = layout.register("site")
    ancillas = Ancillas(angles.free)
    mixing = phase_by(angles.mixing, precision.mixing, gradient, ancillas, sign=is_edge)
    mixing = [h(is_edge), *inverse(mixing), h(is_edge)] if mixing else []
    gluing, (is_glued,) = gathered(dict.fromkeys(layout.register("side"), 0), 1, ancillas)
    gates = []
    with ancillas.scope():
        # Across s, just one of the other site bits is set.
        raising = [cx(other, across[0]) for other in across[1:]]
        is_low, is_high = ancillas.take(2)
        raising.append(Gate("and", (is_glued, across[0], is_low)))
        splitting = [Gate("and", (is_low, is_edge, is_high)), cx(is_high, is_low)]
        gates += [*raising, negate(is_low), *splitting]
        for register, flag in ((angles.low, is_low), (angles.high, is_high)):
            gates += controlled_rotation(
                register, precision.phase, gradient, ancillas, flag, direction
            )
        gates += inverse([*raising, *splitting])
    if across[1:]:
        raising, (flag,) = gathered(dict.fromkeys([is_glued, *across], 1), 1, ancillas)
        phase = _fixed_phase(step.operator.exact.edge_phase, flag, direction)
        gates += [*raising, negate(flag), *phase, *inverse(raising)]
    return [*mixing, *gluing, *gates, *inverse(gluing), *inverse(mixing)]


def _conduct(step: ScatteringStep) -> list[Gate]:
    """Return the same for conduction, in which all that lies across s gets one fixed phase."""
    assert step.angles
    layout = step.layout
    _, across, *others = layout.register("site")
    parity = [cx(other, across) for other in others]
    is_glued_across = dict.fromkeys(layout.register("side"), 0) | {across: 1}
    raising, (flag,) = gathered(is_glued_across, 1, Ancillas(step.angles.free))
    phase = _fixed_phase(step.operator.exact.conduction_phase, flag, layout.qubit("direction"))
    return [*parity, *raising, negate(flag), *phase, *inverse([*parity, *raising])]
