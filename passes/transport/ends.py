"""This module builds the two ends of a dye's circuit: its loading, and its read-out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import widen
from stokesc.ir.gates import Gate, Operation, as_block, inverse
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.transport import DyeLayout
from stokesc.passes.schedule.ends import CircuitEnds, load_waves
from stokesc.passes.synthesis.state_preparation import prepare_state


@dataclass(frozen=True, eq=False)
class DyeEnds(CircuitEnds):
    """This pair of ends loads the dye and the profile of η, and takes the dye back to its cells.

    Attributes:
        layout: The registers.
        dye: The encoded dye. Along an axis with a band, it has a point for each value of that.
        profile: The amplitudes of the η register, whose magnitudes are unprepared in the end.
        read_bits: For each axis, how many of its highest bits are resolved for the read-out.
        to_cells: Whether those are resolved at all. The dye's norm does not need it.
        structured: Whether state preparation searches for structure in the data.
    """

    layout: DyeLayout
    dye: Array
    profile: Array
    read_bits: Sequence[int]
    to_cells: bool
    structured: bool

    @cached_property
    def prepare(self) -> Sequence[Operation]:
        layout = self.layout
        state = np.fft.fftn(self.dye, axes=layout.waves).ravel("F")
        registers = (
            layout.wavenumber_qubits(axis) if axis in layout.waves else layout.axis(axis)
            for axis in range(layout.d)
        )
        qubits = [qubit for register in registers for qubit in register]
        loading = load_waves(layout, state / np.linalg.norm(state), qubits, self.structured)
        return [*as_block("load_data", loading), *as_block("load_profile", self._magnitudes)]

    @cached_property
    def _magnitudes(self) -> list[Gate]:
        return prepare_state(np.abs(self.profile), self.layout.eta, self.structured)

    @cached_property
    def profile_phase(self) -> poly.Polynomial:
        return poly.placed(poly.from_values(np.angle(self.profile)), self.layout.eta)

    @cached_property
    def read_out(self) -> Sequence[Operation]:
        to_cells = []
        for axis in self.layout.waves if self.to_cells else ():
            bits = self.layout.axis_qubits[axis]
            to_cells += widen(self.layout, axis, bits - self.read_bits[axis], bits)
        return [
            *as_block("read_profile", inverse(self._magnitudes)),
            *as_block("to_space", to_cells),
        ]
