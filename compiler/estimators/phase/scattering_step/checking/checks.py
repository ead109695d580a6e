"""This module checks the scattering step's transforms, oracle and ends by running their gates.

Each check raises `DamagedCircuit` if the gates do not do what they should.
"""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from stokesc.estimators.phase.checks import counter_values, require, require_alike
from stokesc.estimators.phase.scattering_step.checking.file_parts import (
    ScatteringGates,
    line_qubits,
)
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.ir.gates import Gate, cx, target_matrix, x
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import PeriodicBox
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.ir.scattering.operator import ScatteringOperator
from stokesc.ir.scattering.step import solid_in_box
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import Columns, packed, unpacked
from stokesc.simulation.kickback import KickbackRun, PhaseRegister
from stokesc.simulation.states import SparseState, after, permuted

ROUNDING = 1e-8
# A transform is run on at least so many random states, and on so many amplitudes in all.
_FEWEST_STATES, _AMPLITUDES = 64, 2**15
# A computed oracle is run on at most so many cells.
_MOST_PLACES = 2**18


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


def check_oracles(gates: ScatteringGates, medium: BoxedMedium, layout: WalkLayout) -> str:
    """Check the step's oracle and the fold's against the `medium`, and say on which cells."""
    sign = layout.register("counter")[-1]
    direction = layout.qubit("direction")
    check = _check_at_places if medium.computed else _check_everywhere
    cells = check([x(sign), *gates.oracle, x(sign)], sign, {}, medium, layout)
    inner = gates.oracle[1:-1]
    copy = cx(direction, sign)
    if gates.oracle != [x(sign), *inner, x(sign)] or gates.last_oracle != [copy, *inner, copy]:
        check(gates.last_oracle, direction, {sign: np.zeros(1, np.uint64)}, medium, layout)
    return "every cell" if cells == math.prod(medium.box.shape) else f"{cells:,} seeded cells"


def _check_everywhere(
    gates: list[Gate],
    control: int,
    clean: dict[int, Array],
    medium: BoxedMedium,
    layout: WalkLayout,
) -> int:
    """Check that the gates negate the solid where the `control` is 1, and return the cells tried.

    The `clean` qubits must stay 0.
    """
    box = medium.box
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
    codes = np.ix_(*(axis.digits.code_of_cell for axis in box.axes))
    _require_signs(by_code[(*codes, 0)], by_code[(*codes, 1)], solid_in_box(box, medium.solid()))
    return math.prod(box.shape)


def _check_at_places(
    gates: list[Gate],
    control: int,
    clean: dict[int, Array],
    medium: BoxedMedium,
    layout: WalkLayout,
) -> int:
    """Do the same for a computed solid. A large one is tried in seeded places."""
    assert medium.computed
    box = medium.box
    count = min(math.prod(box.shape), _MOST_PLACES)
    # A column has a power of two of states, so the cells repeat.
    size = max(1 << (count - 1).bit_length(), 64)
    if count == math.prod(box.shape):
        cells = np.array(np.unravel_index(np.arange(size) % count, box.shape))
    else:
        cells = np.random.default_rng(0).integers(box.shape, size=(size, layout.d)).T
    given = {**clean, control: packed(np.arange(2 * size) >= size)}
    for number, (axis, own) in enumerate(zip(box.axes, cells, strict=True)):
        codes = axis.digits.code_of_cell[own]
        given |= {q: packed(codes >> place & 1) for place, q in enumerate(layout.axis(number))}
    columns = Columns(layout.measured, given)
    columns.run(gates)
    require(not columns.inputs, "it acts on a qubit that is not its own")
    is_kept = (unpacked(columns.column(q), 2 * size) == unpacked(given[q], 2 * size) for q in given)
    require(all(map(np.all, is_kept)), "it moves cells")
    own_cells = np.array([axis.own_cells[own] for axis, own in zip(box.axes, cells, strict=True)])
    images = 2 * np.array(medium.computed.shape)[:, None] - 1 - own_cells
    is_solid = medium.computed.model.is_solid(list(np.minimum(own_cells, images)))
    off, on = unpacked(columns.signs(), 2 * size).reshape(2, -1)
    _require_signs(off, on, is_solid | (own_cells < 0).any(axis=0))
    return count


def _require_signs(off: Array, on: Array, is_solid: Array) -> None:
    """Require the signs of the solid with the control `on`, and none with it `off`."""
    # A sign on everything is a global phase.
    require(
        (off == off.flat[0]).all() and (on ^ off == is_solid).all(), "its signs are not the solid's"
    )
