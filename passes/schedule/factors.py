"""This module writes the exponential of a commuting group as basis changes around diagonal
rotations.
"""

import cmath
import math
from collections.abc import Collection, Sequence

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Gate, cx, flipped, h, rz
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.schedule.stages import Factor, Rotation
from stokesc.ir.schedule.symbols import symbols
from stokesc.ir.terms import hamiltonian as t

Frame = tuple[Gate | Diagonal, ...]


def group_factors(
    group: Sequence[t.Term],
    layout: EtaLayout,
    time: float,
    cutoff: float = 0.0,
    paired: Collection[t.Term] = (),
) -> list[Factor]:
    """Return the factors of exp(i·time·Σ group).

    Terms share a factor where their basis changes allow it.

    The `paired` terms are right only together: see `pair_bonds`.
    """
    by_frame: dict[Frame, list[Rotation]] = {}
    for term in group:
        frame, phase, controls = _diagonalise(term, layout, cutoff, term in paired)
        rotation = Rotation(poly.scaled(phase, time), controls, term.coefficient.weight)
        by_frame.setdefault(frame, []).append(rotation)
    factors: list[Factor] = []
    flips = reads = 0
    for frame, rotations in by_frame.items():
        new_flips, new_reads = _footprint(frame, rotations)
        if factors and not (flips & new_reads or reads & new_flips):
            last = factors.pop()
            factors.append(Factor(last.name, last.frame + frame, (*last.rotations, *rotations)))
            flips, reads = flips | new_flips, reads | new_reads
        else:
            factors.append(Factor(group[-1].part.partition("_")[0], frame, tuple(rotations)))
            flips, reads = new_flips, new_reads
    return factors


def _footprint(frame: Frame, rotations: Sequence[Rotation]) -> tuple[int, int]:
    """Return the qubits that the frame flips, and all that the factor touches."""
    flips = reads = 0
    for gate in frame:
        flips |= flipped(gate)
        reads |= poly.mask_of(gate.qubits)
    for rotation in rotations:
        reads |= poly.support(rotation.phase) | poly.mask_of(q for q, _ in rotation.controls)
    return flips, reads


def _diagonalise(
    term: t.Term, layout: EtaLayout, cutoff: float, paired: bool
) -> tuple[Frame, Polynomial, tuple[tuple[int, int], ...]]:
    value = term.coefficient.value
    row, column = ({q: block >> i & 1 for i, q in enumerate(layout.block)} for block in term.blocks)
    frame: Frame = ()
    shape = poly.ONE
    if isinstance(term, t.BlockDiagonal):
        return (), poly.scaled(shape, value.real), tuple(row.items())
    if paired:
        del row[layout.block[1]], column[layout.block[1]]
    if isinstance(term, t.FourierDifference):
        found = symbols(layout.nx, layout.band(term.axis), cutoff)
        modes = layout.wavenumber_qubits(term.axis)
        if term.blocks.diagonal:
            shape = poly.placed(found.laplacian, modes)
            return (), poly.scaled(shape, value.real), tuple(row.items())
        shape = poly.placed(found.slope, modes)
    elif isinstance(term, t.ControlledShift):
        for bit, qubit in enumerate(layout.axis(term.axis)[: term.j], start=1):
            row[qubit] = int(bit < term.j)
            column[qubit] = int(bit == term.j)
    elif isinstance(term, t.BoundaryWrap):
        for qubit in layout.axis(term.axis):
            row[qubit], column[qubit] = 1, 0
    elif isinstance(term, t.OddBonds):
        coin = layout.axis(term.axis)[0]
        row[coin], column[coin] = 1, 0
        angle = _increment_angle(layout, term.axis)
        if paired:
            forced, unforced = (poly.is_set(layout.block[1], value) for value in (1, 0))
            angle = poly.product(angle, unforced) + poly.scaled(forced, math.pi)
        frame = _phase_frame(angle, ((coin, -1.0),))
    elif isinstance(term, t.FourierShift):
        angle = poly.scaled(layout.wavenumber(term.axis), math.tau / 2**layout.nx)
        if paired:
            angle = poly.product(angle, poly.is_set(layout.block[1], 0))
        pivot = next(qubit for qubit in row if row[qubit] != column[qubit])
        frame = _phase_frame(angle, ((pivot, 1.0),))
    elif isinstance(term, t.CyclicShift):
        coin = layout.axis(term.axis)[0]
        pivot = next(qubit for qubit in row if row[qubit] != column[qubit])
        # On the half-cell lattice p₀, u₀, p₁, u₁, … the block bit is one more low bit.
        half_step = _phase_frame(_increment_angle(layout, term.axis), ((pivot, 0.5), (coin, -0.5)))
        frame = (*half_step, cx(pivot, coin))
    ladder, pivot, size, controls = _transition(row, column, value)
    return frame + ladder, poly.product(poly.scaled(shape, size), poly.parity(pivot)), controls


def _increment_angle(layout: EtaLayout, axis: int) -> Polynomial:
    """Return the phase that adds 1 to an axis's upper bits, which are held in the Fourier basis."""
    return poly.scaled(layout.wavenumber(axis, resolved=1), 4 * math.pi / 2**layout.nx)


def _phase_frame(angle: Polynomial, amount: tuple[tuple[int, float], ...]) -> Frame:
    """Return the phase angle·Σ weight·bit."""
    bits = poly.mask_of(qubit for qubit, _ in amount)
    # What does not depend on those bits commutes with the rotation inside.
    phase = tuple(
        term for term in poly.product(angle, poly.weighted_bits(amount)) if term[0] & bits
    )
    return (Diagonal(phase),) if phase else ()


def _transition(
    row: dict[int, int], column: dict[int, int], value: complex
) -> tuple[Frame, int, float, tuple[tuple[int, int], ...]]:
    """Write value·|row⟩⟨column| + h.c. as a controlled Z inside a CNOT ladder (the paper's Lemma
    3.1).
    """
    *others, pivot = sorted(qubit for qubit in row if row[qubit] != column[qubit])
    if row[pivot]:
        row = column
        value = value.conjugate()
    # Of ±value take the one with the smaller phase, so that both signs share a frame.
    size = math.copysign(abs(value), value.real or value.imag)
    phase = cmath.phase(value / size) if size else 0.0
    frame = [
        *(cx(pivot, qubit) for qubit in others),
        *([rz(phase, pivot)] if phase else []),
        h(pivot),
    ]
    return tuple(frame), pivot, size, tuple(sorted(c for c in row.items() if c[0] != pivot))
