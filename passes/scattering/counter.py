"""The pass lower-counter writes the port of the scattering step, and both ends of a run."""

from dataclasses import dataclass
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, cx, h, inverse, negate, x
from stokesc.ir.scattering.step import COUNT_UP, MIRROR_COUNTER, OPEN_PORT, ScatteringStep
from stokesc.passes.base import Pass
from stokesc.passes.scattering.rotations import onto_first_axis
from stokesc.passes.synthesis.arithmetic.adders import add
from stokesc.passes.synthesis.arithmetic.phase_gradient import prepare_gradient


@dataclass(frozen=True)
class LowerCounter(Pass):
    """This pass adds one to the counter on the port, which is the mean flow along the force.

    A run applies S in one branch and S† in the other, and the counter rises in both. The second
    branch is the first one backwards in time. So its counter is complemented in the end, and the
    two halves of the window then form a whole arch of the sine.
    """

    name: ClassVar[str] = "lower-counter"

    def run(self, step: ScatteringStep) -> ScatteringStep:
        counter = step.layout.register("counter")
        direction = step.layout.qubit("direction")
        mirror = [*(cx(direction, qubit) for qubit in counter), cx(counter[-1], direction)]
        return step.lowered(
            {COUNT_UP: _count_up(step), OPEN_PORT: _open(step), MIRROR_COUNTER: mirror}
        )

    def describe(self, before: ScatteringStep, after: ScatteringStep) -> str:
        qubits = len(after.layout.register("counter"))
        return f"a counter of {qubits} qubits, at a T cost of {after.t_cost('counter'):,} a step"


def _count_up(step: ScatteringStep) -> list[Gate]:
    """Add one on the glued state along s at k = 0, and negate it, as all of S is negated."""
    assert step.angles
    layout = step.layout
    ancillas = Ancillas(step.angles.free)
    zeros = dict.fromkeys([*layout.register("side"), *layout.register("site")[1:]], 0)
    raising, (flag,) = gathered(zeros | {step.angles.is_mean: 1}, 1, ancillas)
    adding = add([flag], layout.register("counter"), ancillas)
    return [*raising, negate(flag), *adding, *inverse(raising)]


def _open(step: ScatteringStep) -> list[Gate]:
    """Prepare the port's state in the Fourier basis. The window has left `direction` at 1."""
    layout = step.layout
    sites = layout.register("site")
    direction = layout.qubit("direction")
    along_force = [x(sites[0]), *inverse(onto_first_axis(step.operator.exact.force_angles, sites))]
    lines = [*along_force, *map(h, layout.register("side"))]
    return [*prepare_gradient(layout.register("gradient")), *lines, x(direction), h(direction)]
