"""The pass product-formula turns a dye's groups of terms into a schedule of their exponentials."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import to_position
from stokesc.ir.gates import Diagonal, cx, h, inverse, rz
from stokesc.ir.level import InvalidIR
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.schedule.stages import Factor, Rotation, Schedule
from stokesc.ir.schedule.symbols import band_angles
from stokesc.ir.terms.transport import DyeHamiltonian, DyeLayout
from stokesc.ir.terms.varying import VaryingBonds, VaryingDifference, VaryingTerm
from stokesc.passes.schedule.factors import Frame
from stokesc.passes.schedule.product_formula import ProductFormula

# A bond is idle if its coefficient is below this share of the largest, which is rounding.
_IDLE = 1e-13


@dataclass(frozen=True)
class VaryingProductFormula(ProductFormula):
    """This is the product formula of a dye. Its `sequence` starts with the part that acts first."""

    def run(self, hamiltonian: Any) -> Schedule:
        assert isinstance(hamiltonian, DyeHamiltonian)
        layout = hamiltonian.layout
        if not set(layout.waves) <= set(wave_axes(hamiltonian)):
            raise InvalidIR("the terms vary along an axis that was planned in the Fourier basis")
        groups = groups_in_sequence(hamiltonian, self.sequence)

        def exponential(group: int, time: float) -> list[Factor]:
            return [exponential_of(groups[group], layout, time)]

        body = self.stages(exponential, len(groups)) if groups else ()
        return Schedule(layout, hamiltonian.eta, 0, (), (), body)


def wave_axes(hamiltonian: DyeHamiltonian) -> list[int]:
    """Return the axes whose wavenumbers no term mixes, so that they can stay in the
    Fourier basis.
    """
    mixed: set[int] = set()
    for term in hamiltonian.varying_terms:
        mixed |= term.pattern.axes | (set() if isinstance(term, VaryingDifference) else {term.axis})
    return [axis for axis in range(hamiltonian.layout.d) if axis not in mixed]


def groups_in_sequence(
    hamiltonian: DyeHamiltonian, sequence: Sequence[str]
) -> list[list[VaryingTerm]]:
    """Return the groups in the order in which they act.

    The even and the odd bonds of one part nearly cancel on a smooth dye, so they stay side by side.
    """
    waves = wave_axes(hamiltonian)

    def place(group: Sequence[VaryingTerm]) -> tuple[int, int, int]:
        # A term that commutes with all others says nothing of its group.
        term = max(group, key=lambda own: own.axis not in waves or bool(own.pattern.axes))
        part = sequence.index(term.part) if term.part in sequence else len(sequence)
        return part, term.axis, getattr(term, "parity", 0)

    return sorted(hamiltonian.varying_groups, key=place)


def exponential_of(group: Sequence[VaryingTerm], layout: DyeLayout, time: float) -> Factor:
    """Return exp(i·time·Σ group). The terms of one axis share their change of basis."""
    frames: dict[Frame, None] = {}
    rotations = []
    for term in group:
        if isinstance(term, VaryingDifference):
            frame, phase = _in_fourier_basis(term, layout)
        elif isinstance(term, VaryingBonds):
            frame, phase = _on_bonds(term, layout)
        else:
            raise InvalidIR(f"{term} has not been merged into even and odd bonds")
        frames[frame] = None
        rotations.append(Rotation(poly.scaled(phase, time), (), term.coefficient.weight))
    return Factor(group[-1].part, sum(frames, ()), tuple(rotations))


def _as_polynomial(values: Array, registers: Sequence[Sequence[int]]) -> Polynomial:
    """Return an array as a function of the `registers` of those axes on which it changes."""
    read = [
        qubit
        for size, own in zip(values.shape, registers, strict=True)
        if size > 1
        for qubit in own
    ]
    return poly.placed(poly.from_values(values.ravel("F")), read)


def _in_fourier_basis(term: VaryingDifference, layout: DyeLayout) -> tuple[Frame, Polynomial]:
    qubits = layout.axis(term.axis)
    symbol = term.symbol(band_angles(len(qubits), layout.band(term.axis)))
    of_modes = _as_polynomial(symbol, [layout.wavenumber_qubits(term.axis)])
    pattern = _as_polynomial(term.pattern.array, list(map(layout.axis, range(layout.d))))
    frame = () if term.axis in layout.waves else inverse(to_position(qubits))
    return frame, poly.product(of_modes, pattern)


def _on_bonds(term: VaryingBonds, layout: DyeLayout) -> tuple[Frame, Polynomial]:
    """Return a frame in which a bond's two cells differ in the lowest bit alone, and its phase.

    For the odd bonds, the upper bits are raised by one where that bit is 1.
    """
    coin, *upper = layout.axis(term.axis)
    registers = [upper if axis == term.axis else layout.axis(axis) for axis in range(layout.d)]
    values = np.roll(term.pattern.array, term.parity, term.axis)
    pattern = _as_polynomial(values, registers)
    frame: Frame = ()
    if term.parity:
        carried = upper[: _longest_carry(values, term.axis, len(upper))]
        frame = _increment(coin, carried, term.axis in term.pattern.axes)
    value = term.coefficient.value
    if term.diffuses:
        return (*frame, h(coin)), poly.product(pattern, ((1 << coin, value.real), (0, -value.real)))
    sign = 1 if term.parity else -1
    return (*frame, rz(-math.pi / 2, coin), h(coin)), poly.product(
        pattern, ((1 << coin, sign * value.imag),)
    )


def _longest_carry(values: Array, axis: int, bits: int) -> int:
    """Return how many of the upper `bits` the increment must reach.

    A carry past k bits is needed only by every 2^k-th odd bond. Those are often idle, since walls
    and the borders between vortices tend to halve the box.
    """
    along = np.abs(np.moveaxis(values, axis, 0))
    idle = (k for k in range(1, bits) if along[:: 2**k].max() <= _IDLE * along.max())
    return next(idle, bits)


def _increment(control: int, qubits: Sequence[int], is_read: bool) -> Frame:
    """Add the `control` to a register. Unless that `is_read`, it is left in its Fourier basis."""
    if len(qubits) < 2:
        return tuple(cx(control, qubit) for qubit in qubits)
    # The lowest qubit holds the highest bit of the wavenumber, whose phase is a CZ gate.
    lowest, *others = qubits
    angles = poly.weighted_bits(
        (qubit, -math.pi / 2**place) for place, qubit in enumerate(others, 1)
    )
    adding = (
        h(lowest),
        cx(control, lowest),
        h(lowest),
        Diagonal(poly.product(angles, poly.is_set(control))),
    )
    return (*inverse(to_position(qubits)), *adding, *(to_position(qubits) if is_read else ()))
