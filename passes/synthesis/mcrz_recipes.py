"""These functions decompose a multi-controlled RZ, with one recipe for each number of qubits."""

import math
from collections.abc import Sequence
from functools import cache

from stokesc.ir.gates import Gate, Recipe, RecipeStep, cx, expand, h, inverse, ry, rz

_PHASES = {"t": math.pi / 4, "tdg": -math.pi / 4, "s": math.pi / 2, "sdg": -math.pi / 2}


@cache
def gray_code(width: int) -> Recipe:
    """Return the recipe with one rotation and one CNOT for each subset of the controls."""
    subsets = 2 ** (width - 1)
    target = width - 1
    steps = []
    for count in range(1, subsets + 1):
        control = min((count & -count).bit_length() - 1, width - 2)
        angle = (1 if count % 2 else -1) / subsets
        steps += [RecipeStep(rz(angle, target), scales=True), RecipeStep(cx(control, target))]
    return tuple(steps)


@cache
def split_controls(width: int) -> Recipe:
    """Return the recipe of Vale et al. (arXiv 2302.06377), which takes 16·width − 40 CNOTs at most.

    Four rotations stand between flips by either half of the controls.

    Each half borrows the other as dirty ancillas, so a flip by k controls takes 8k − 6 CNOTs.
    """
    target = width - 1
    halves = range(width // 2), range(width // 2, target)
    steps: list[RecipeStep] = []
    for quarter in range(4):
        steps += map(RecipeStep, _flip(halves[quarter % 2], target, halves[1 - quarter % 2]))
        steps.append(RecipeStep(rz(0.25 if quarter % 2 else -0.25, target), scales=True))
    return tuple(steps)


def _flip(controls: Sequence[int], target: int, borrowed: Sequence[int]) -> list[Gate]:
    """Return an X under all the controls, by the chain of Iten et al. (arXiv 1501.06911)."""
    if len(controls) <= 3:
        return [h(target), *_phase_on_all_ones([*controls, target]), h(target)]
    quarter_turn = math.pi / 4
    # Toffolis up to a sign. Their second halves cancel down the chain, and their signs in pairs.
    down: list[Gate] = []
    for link in reversed(range(1, len(controls) - 2)):
        ancilla = borrowed[link]
        down += [ry(quarter_turn, ancilla), cx(controls[link + 1], ancilla)]
        down += [ry(quarter_turn, ancilla), cx(borrowed[link - 1], ancilla)]
    down += [
        ry(quarter_turn, borrowed[0]),
        cx(controls[0], borrowed[0]),
        ry(quarter_turn, borrowed[0]),
    ]
    toffoli = _flip([controls[-1], borrowed[len(controls) - 3]], target, ())
    return [*toffoli, *down, cx(controls[1], borrowed[0]), *inverse(down)] * 2


def _phase_on_all_ones(qubits: Sequence[int]) -> list[Gate]:
    """Return a sign on |1…1⟩: ever smaller MCRZ gates, each on one qubit fewer."""
    gates = []
    angle = math.pi
    for width in range(len(qubits), 1, -1):
        gates += expand(Gate("mcrz", tuple(qubits[:width]), (angle,)), gray_code(width))
        angle /= 2
    return [*gates, rz(angle, qubits[0]), Gate("gphase", (), (angle / 2,))]


@cache
def qiskit_recipe(width: int) -> Recipe:
    """Return Qiskit's own synthesis of an MCRZ on `width` qubits."""
    from qiskit import QuantumCircuit
    from qiskit.circuit import Parameter

    theta = Parameter("theta")
    synthesis = QuantumCircuit(width)
    synthesis.mcrz(theta, list(range(width - 1)), width - 1)
    steps = []
    phase = float(synthesis.global_phase)
    for instruction in synthesis.data:
        qubits = tuple(synthesis.find_bit(qubit).index for qubit in instruction.qubits)
        if instruction.is_parameterized():
            share = float(instruction.params[0].bind({theta: 1.0}))
            steps.append(RecipeStep(Gate(instruction.name, qubits, (share,)), scales=True))
        elif instruction.name in ("p", *_PHASES):
            angle = _PHASES.get(instruction.name) or float(instruction.params[0])
            steps.append(RecipeStep(rz(angle, qubits[0])))
            phase += angle / 2
        else:
            steps.append(RecipeStep(Gate(instruction.name, qubits)))
    return (*steps, RecipeStep(Gate("gphase", (), (phase,))))
