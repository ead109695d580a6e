"""This module builds the two ends of a whole circuit: the state preparation and the read-out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import to_position, widen
from stokesc.ir.gates import Diagonal, Gate, Operation, as_block, cx, inverse, ry, rz
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array
from stokesc.ir.schedule.stages import Schedule
from stokesc.ir.schedule.symbols import half_cell_phase, has_three_modes
from stokesc.passes.synthesis.state_preparation import cheapest, prepare_state

# Cosine and sine of one wavenumber, as its two signs: (+k, −k) = basis · (cos, sin).
_COSINE_SINE = np.array([[1, -1j], [1, 1j]]) / math.sqrt(2)


class CircuitEnds:
    """The ends are what a whole circuit runs around the evolution, in place of its Fourier
    transforms.

    This base class runs nothing, and serves to count the evolution alone.
    """

    @property
    def prepare(self) -> Sequence[Operation]:
        """Return the operations that run before the evolution."""
        return ()

    @property
    def profile_phase(self) -> poly.Polynomial:
        """Return a phase of η alone that `prepare` leaves to the evolution, with which
        it commutes.
        """
        return ()

    @property
    def read_out(self) -> Sequence[Operation]:
        """Return the operations that run between the evolution and the measurements."""
        return ()


@dataclass(frozen=True, eq=False)
class DataEnds(CircuitEnds):
    """This pair of ends loads a problem's data and the profile of η, and reads the fields out.

    Attributes:
        basis: The schedule in whose basis the data is loaded.
        modes: The wavenumbers that hold data, as [mode, axis].
        state: The data, as [mode, component, block].
        profile: The initial amplitudes of the η register.
        slices: Whether η is transformed to the position p for the read-out. If not, it is
            post-selected on the magnitudes of the profile.
        read_bits: The number of each axis's highest bits that are read out.
        structured: Whether state preparation searches for structure in the data.
    """

    basis: Schedule
    modes: Array
    state: Array
    profile: Array
    slices: bool
    read_bits: int
    structured: bool

    # The pass table lowers each level to gates, and so asks again.
    @cached_property
    def prepare(self) -> Sequence[Operation]:
        layout = self.basis.layout
        # The half-cell phase of the way in is a property of the loaded numbers, and costs no gate.
        dense, qubits = _dense_state(layout, self.modes, self.state, bool(self.basis.half_cell))
        profile = np.abs(self.profile) if self.profile_phase else self.profile
        return [
            *as_block("load_data", load_waves(layout, dense, qubits, self.structured)),
            *as_block("load_profile", prepare_state(profile, layout.eta, self.structured)),
            *as_block("to_cells", _widened(layout, 0, self.basis.resolved_bits)),
        ]

    @cached_property
    def profile_phase(self) -> poly.Polynomial:
        """Return the argument of the profile's amplitudes, as a polynomial of η's bits.

        It is odd in η, like the phase `Schedule.gauge` that makes the couplings real. So the two
        have the same parities, and this one costs no CNOT there. Without a gauge it is empty.
        """
        if self.slices or not self.basis.gauge:
            return ()
        return poly.placed(poly.from_values(np.angle(self.profile)), self.basis.layout.eta)

    @cached_property
    def read_out(self) -> Sequence[Operation]:
        layout = self.basis.layout
        kept: Sequence[Operation] = to_position(layout.eta)
        if not self.slices:
            kept = prepare_state(np.abs(self.profile), layout.eta, self.structured)
        first = max(self.basis.resolved_bits, layout.nx - self.read_bits)
        to_centres = [Diagonal(self.basis.half_cell)] if self.basis.half_cell else []
        return [
            *as_block("read_profile", inverse(kept)),
            *as_block("to_faces", inverse(to_centres)),
            *as_block("to_space", _widened(layout, first, layout.nx)),
        ]


def _widened(layout: EtaLayout, start: int, stop: int) -> list[Operation]:
    return [gate for axis in range(layout.d) for gate in widen(layout, axis, start, stop)]


def _dense_state(
    layout: EtaLayout, modes: Array, state: Array, centred: bool
) -> tuple[Array, list[int]]:
    """Return the amplitudes on the qubits that hold data: the bands, the block, the component."""
    qubits: list[int] = []
    index = np.zeros(len(modes), dtype=np.int64)
    for axis in range(layout.d):
        register = layout.wavenumber_qubits(axis)
        index |= (modes[:, axis] % 2 ** len(register)) << len(qubits)
        qubits += register
    dense = np.zeros((2**layout.component_bits, 4, 2 ** len(qubits)), dtype=complex)
    dense[: state.shape[1], :, index] = state.transpose(1, 2, 0)
    qubits += [*layout.block, *layout.component]
    if not centred:
        return dense.ravel(), qubits
    local = {qubit: bit for bit, qubit in enumerate(qubits)}
    phase = poly.placed(half_cell_phase(layout, 0), [local.get(q, 0) for q in range(layout.qubits)])
    return dense.ravel() * np.exp(1j * poly.evaluate(phase, np.arange(dense.size))), qubits


def load_waves(layout: EtaLayout, dense: Array, qubits: list[int], structured: bool) -> list[Gate]:
    """Return the gates that load the data, in the cheaper of two bases.

    Real fields are real, and often sparser, in cosines and sines than in complex exponentials.
    """
    narrow = [a for a in range(layout.d) if has_three_modes(len(layout.axis(a)), layout.band(a))]
    if not structured or not narrow:
        return prepare_state(dense, qubits, structured)
    real = dense.copy()
    to_signs = []
    for axis in narrow:
        moving, sign = layout.wavenumber_qubits(axis)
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
    return cheapest(options)
