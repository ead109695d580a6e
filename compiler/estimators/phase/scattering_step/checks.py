"""This module checks the scattering step's transforms, oracle and ends by running their gates.

Each check raises `DamagedCircuit` if the gates do not do what they should.
"""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from stokesc.estimators.phase.checks import counter_values, require, require_alike
from stokesc.estimators.phase.scattering_step.file_parts import ScatteringGates, line_qubits
from stokesc.ir.gates import Gate, cx, target_matrix, x
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import PeriodicBox
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.ir.scattering.operator import ScatteringOperator
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import Columns, unpacked
from stokesc.simulation.kickback import KickbackRun, PhaseRegister
from stokesc.simulation.states import SparseState, after, permuted

ROUNDING = 1e-8
# A transform is run on at least so many random states, and on so many amplitudes in all.
_FEWEST_STATES, _AMPLITUDES = 64, 2**15


def gradient_register(layout: WalkLayout, samples: int) -> PhaseRegister:
    """Return the phase gradient, with a seeded value for each of the `samples`."""
    qubits = layout.register("gradient")
    values = np.random.default_rng(1).integers(2 ** len(qubits), size=samples)
    return PhaseRegister(qubits, math.pi / 2 ** len(qubits), values)


def random_amplitudes(*shape: int) -> Array:
    """Return seeded complex numbers."""
    return np.random.default_rng(0).standard_normal((*shape, 2)).view(complex)[..., 0]


def check_transforms(gates: ScatteringGates, box: PeriodicBox, layout: WalkLayout) -> None:
    """Check that each axis gets its Fourier transform, and the exact inverse of that."""
    require(gates.first_to_cells == gates.to_cells, "the opening's inverse is not the step's")
    forwards, backwards = (_by_axis(part, layout) for part in (gates.to_modes, gates.to_cells))
    for axis, own in enumerate(box.axes):
        _check_transform(forwards[axis], backwards[axis], own.digits, layout.axis(axis), layout)


def _by_axis(gates: Sequence[Gate], layout: WalkLayout) -> list[list[Gate]]:
    """Deal the gates out to the axes. One that touches no axis goes with the gate before it."""
    axis_of = {qubit: axis for axis in range(layout.d) for qubit in layout.axis(axis)}
    found: list[list[Gate]] = [[] for _ in range(layout.d)]
    order = [0]
    for gate in gates:
        axis = next((axis_of[qubit] for qubit in gate.qubits if qubit in axis_of), order[-1])
        require(axis == order[-1] or not found[axis], "the gates of its axes are mixed")
        order.append(axis)
        found[axis].append(gate)
    return found


def _check_transform(
    forwards: list[Gate],
    backwards: list[Gate],
    digits: AxisDigits,
    qubits: range,
    layout: WalkLayout,
) -> None:
    """Check one transform, which may have any phase on each cell and on each wavenumber."""
    samples = max(_AMPLITUDES >> len(qubits), _FEWEST_STATES)
    gradient = gradient_register(layout, samples)

    def run(gates: list[Gate], amplitudes: Array) -> Array:
        return KickbackRun(qubits, amplitudes, {}, [gradient], layout.measured).after(gates)

    # The inverse takes k = 0 to the cells' own phases.
    mean = np.zeros((2 ** len(qubits), samples), complex)
    mean[0] = math.sqrt(digits.length)
    values = random_amplitudes(digits.length, samples)
    given = run(backwards, mean)[:, :1] * values[digits.cells] * digits.is_used[:, None]
    found = run(forwards, given)
    expected = (
        np.fft.fft(values, axis=0, norm="ortho")[digits.wavenumbers] * digits.is_used[:, None]
    )
    phases = np.exp(1j * np.angle(np.sum(found * expected.conj(), axis=1, keepdims=True)))
    require(np.abs(found - phases * expected).max() < ROUNDING, "it is not Fourier's")
    require(is_alike(run(backwards, found), given), "its inverse does not undo it")


def is_alike(found: Array, expected: Array) -> bool:
    """Return whether two arrays of amplitudes are equal up to a global phase."""
    phase = np.exp(1j * np.angle(np.vdot(expected, found)))
    return bool(np.abs(found - phase * expected).max() < ROUNDING)


def check_opening(gates: list[Gate], operator: ScatteringOperator, layout: WalkLayout) -> None:
    """Check that the gates prepare the phase gradient, both directions, and the port's lines."""
    gradient = layout.register("gradient")
    lines = line_qubits(layout)
    for place, qubit in enumerate(gradient):
        matrices = [target_matrix(gate) for gate in gates if gate.qubits == (qubit,)]
        found = reduce(lambda state, matrix: matrix @ state, matrices, np.array([1.0, 0.0]))
        expected = np.exp([0, -1j * math.pi / 2 ** (len(gradient) - place)]) / math.sqrt(2)
        require(is_alike(found, expected), "its phase gradient is wrong")
    others = [gate for gate in gates if gate.qubits[1:] or gate.qubits[0] not in gradient]
    require(
        all(q in lines for gate in others for q in gate.qubits), "it acts on a qubit not its own"
    )
    start = SparseState(np.array([1 << lines[-1]]), np.ones(1, complex))
    sides = np.arange(2 << layout.d) << layout.d
    states = np.concatenate([sides | 1 << axis for axis in range(layout.d)]) << lines.start
    amplitudes = np.repeat(operator.force, len(sides)) / math.sqrt(len(sides)) + 0j
    fault = "its state is not the force"
    require_alike(after(others, start, layout.measured), SparseState(states, amplitudes), fault)


def check_mirror(gates: list[Gate], layout: WalkLayout) -> None:
    """Check that the counter is complemented where `direction` is 1, and that this is cleared."""
    counter = layout.register("counter")
    direction = layout.qubit("direction")
    own = {direction, *counter}
    require(all(own.issuperset(gate.qubits) for gate in gates), "it acts on a qubit not its own")
    values = counter_values(layout) % 2 ** (len(counter) - 1) << counter.start
    complements = values ^ (2 ** len(counter) - 1) << counter.start
    moved, is_negated = permuted(
        gates, np.concatenate([values, values | 1 << direction]), layout.measured
    )
    is_mirrored = (moved == np.concatenate([values, complements])).all() and not is_negated.any()
    require(is_mirrored, "it does not mirror the counter")


def check_oracles(
    gates: ScatteringGates, is_solid: Array, box: PeriodicBox, layout: WalkLayout
) -> None:
    """Check the step's oracle and the fold's on every cell of the `box`, which `is_solid` marks."""
    sign = layout.register("counter")[-1]
    direction = layout.qubit("direction")
    _check_oracle([x(sign), *gates.oracle, x(sign)], sign, {}, is_solid, box, layout)
    inner = gates.oracle[1:-1]
    copy = cx(direction, sign)
    if gates.oracle != [x(sign), *inner, x(sign)] or gates.last_oracle != [copy, *inner, copy]:
        clean_sign = {sign: np.zeros(1, np.uint64)}
        _check_oracle(gates.last_oracle, direction, clean_sign, is_solid, box, layout)


def _check_oracle(
    gates: list[Gate],
    control: int,
    clean: dict[int, Array],
    is_solid: Array,
    box: PeriodicBox,
    layout: WalkLayout,
) -> None:
    """Check that the gates negate the solid where the `control` is 1. The `clean` qubits stay 0."""
    address = [*range(sum(layout.axis_qubits)), control]
    columns = Columns(layout.measured, clean)
    columns.run(gates)
    require(set(columns.inputs) <= set(address), "it acts on a qubit that is not its own")
    is_moved = any(map(columns.has_moved, list(columns.inputs)))
    require(not is_moved and not any(columns.column(q).any() for q in clean), "it moves cells")
    # The columns run over the qubits in the order in which the gates met them.
    order = [*columns.inputs, *(qubit for qubit in address if qubit not in columns.inputs)]
    by_bit = unpacked(columns.signs(), 2 ** len(order)).reshape((2,) * len(order), order="F")
    by_code = by_bit.transpose([order.index(qubit) for qubit in address])
    by_code = by_code.reshape([*(2**bits for bits in layout.axis_qubits), 2], order="F")
    codes = np.ix_(*(np.argsort(axis.digits.cells)[-axis.length :] for axis in box.axes))
    off, on = by_code[(*codes, 0)], by_code[(*codes, 1)]
    # A sign on everything is a global phase.
    require(
        (off == off.flat[0]).all() and (on ^ off == is_solid).all(), "its signs are not the solid's"
    )
