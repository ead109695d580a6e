"""The two ends of a whole circuit: loading the data and the profile, and reading out."""

import math

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.counts import cx_count
from stokesc.ir.fourier import to_position, widen
from stokesc.ir.gates import Circuit, Diagonal, Gate, Operation, cx, inverse, repeated, ry, rz
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array
from stokesc.ir.waves import half_cell_phase, has_three_waves
from stokesc.methods.schrodinger.plan import Plan
from stokesc.passes.schedule.lower_to_gates import Ends
from stokesc.passes.schedule.product_formula import framed
from stokesc.passes.synthesis.state_preparation import prepare_state

# Cosine and sine of one wave number, as its two signs: (+k, −k) = basis · (cos, sin).
_COSINE_SINE = np.array([[1, -1j], [1, 1j]]) / math.sqrt(2)


def whole_ends(plan: Plan, waves: Array, state: Array, read_bits: int) -> Ends:
    """`state` is the data to load, as [wave, component, block]. The highest `read_bits` of each
    axis are read out.
    """
    assert plan.profile is not None
    layout, amplitudes = plan.layout, plan.profile.amplitudes
    frames = framed(plan.grouped(), ())
    axes, structured = range(layout.d), "sparse-preparation" not in plan.disabled
    # The half-cell phase of the way in is a property of the loaded numbers, and costs no gate.
    dense, qubits = _dense_state(layout, waves, state, bool(frames.half_cell))
    placing = [gate for a in axes for gate in widen(layout, a, 0, frames.resolved_bits)]
    prepare: list[Operation] = [
        *repeated("load_data", _load(layout, dense, qubits, structured), 1),
        *repeated("load_profile", prepare_state(amplitudes, layout.eta, structured), 1),
        *repeated("to_cells", placing, 1),
    ]
    if plan.profile.slices:
        unprepare = inverse(to_position(layout.eta))
    else:
        unprepare = inverse(prepare_state(np.abs(amplitudes), layout.eta, structured))
    first = max(frames.resolved_bits, layout.nx - read_bits)
    widening = [gate for a in axes for gate in widen(layout, a, first, layout.nx)]
    to_centres = [Diagonal(frames.half_cell)] if frames.half_cell else []
    read_out: list[Operation] = [
        *repeated("read_profile", unprepare, 1),
        *repeated("to_faces", inverse(to_centres), 1),
        *repeated("to_space", widening, 1),
    ]
    return Ends(tuple(prepare), tuple(read_out))


def _dense_state(
    layout: EtaLayout, waves: Array, state: Array, centred: bool
) -> tuple[Array, list[int]]:
    """The amplitudes on the qubits that hold data: the bands, the block, the component."""
    qubits: list[int] = []
    index = np.zeros(len(waves), dtype=np.int64)
    for axis in range(layout.d):
        register = layout.wave_qubits(axis)
        index |= (waves[:, axis] % 2 ** len(register)) << len(qubits)
        qubits += register
    dense = np.zeros((2**layout.component_bits, 4, 2 ** len(qubits)), dtype=complex)
    dense[: state.shape[1], :, index] = state.transpose(1, 2, 0)
    qubits += [*layout.block, *layout.component]
    if not centred:
        return dense.ravel(), qubits
    local = {qubit: bit for bit, qubit in enumerate(qubits)}
    phase = poly.placed(half_cell_phase(layout, 0), [local.get(q, 0) for q in range(layout.qubits)])
    return dense.ravel() * np.exp(1j * poly.evaluate(phase, np.arange(dense.size))), qubits


def _load(layout: EtaLayout, dense: Array, qubits: list[int], structured: bool) -> list[Gate]:
    """Real fields are real, and often sparser, in cosines and sines. Take the cheaper basis."""
    narrow = [a for a in range(layout.d) if has_three_waves(layout.nx, layout.band(a))]
    if not structured or not narrow:
        return prepare_state(dense, qubits, structured)
    real, to_signs = dense.copy(), []
    for axis in narrow:
        moving, sign = layout.wave_qubits(axis)
        pairs = real.reshape(-1, 2, 2, 2 ** qubits.index(moving))
        pairs[:, :, 1] = np.einsum("sc,asb->acb", _COSINE_SINE.conj(), pairs[:, :, 1])
        # A Hadamard on the sign, controlled by k ≠ 0, takes a single CNOT.
        to_signs += [
            rz(-math.pi / 2, sign),
            ry(math.pi / 4, sign),
            cx(moving, sign),
            ry(-math.pi / 4, sign),
        ]
    options = [prepare_state(real, qubits) + to_signs]
    if np.count_nonzero(np.abs(dense) > 1e-11) < np.count_nonzero(np.abs(real) > 1e-11) * 1.5:
        options.append(prepare_state(dense, qubits))
    return min(options, key=lambda gates: cx_count(Circuit(layout, tuple(gates))))
