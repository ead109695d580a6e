"""These functions build rotations and flips that depend on other qubits, with no phase
left over.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Gate, cx, h, mcrz, ry, rz, x
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.passes.synthesis.multiplexer import RotationSequence, shortest_sequence

_UNLIMITED = 2**40
_NO_ROTATION = 1e-12


def sequence_for(patterns: Array, values: Array) -> RotationSequence:
    """Return a rotation sequence whose angle is values[i] on patterns[i].

    Its angle on other patterns does not matter.
    """
    patterns, first = np.unique(patterns, return_index=True)
    if not len(patterns):
        return RotationSequence((), (0.0,))
    # The search compares angles of about 1.
    unit = float(np.abs(values).max()) or 1.0
    sequence = shortest_sequence(patterns, values[first] / unit, _UNLIMITED)
    assert sequence is not None
    return scaled(sequence, unit)


def scaled(sequence: RotationSequence, factor: float) -> RotationSequence:
    """Return the sequence with each angle multiplied by `factor`."""
    return RotationSequence(sequence.controls, tuple(factor * angle for angle in sequence.angles))


def parities_of(sequence: RotationSequence, qubits: Sequence[int]) -> Polynomial:
    """Return the sequence's angle as a polynomial in Z, where bit i of a pattern is qubits[i]."""
    masks = np.bitwise_xor.accumulate(
        [0, *(1 << control for control in sequence.controls)]
    ).tolist()
    negligible = _NO_ROTATION * max(map(abs, sequence.angles))
    return poly.placed(poly.collect(zip(masks, sequence.angles, strict=True), negligible), qubits)


def multiplexed_ry(sequence: RotationSequence, qubits: Sequence[int], target: int) -> list[Gate]:
    """Return gates for RY(θ(x)) on the target, where θ is the sequence's angle.

    Bit i of x is qubits[i].

    Its gates commute as a whole, so they may also run backwards.
    """
    gates = []
    flips = 0
    for control, angle in zip((None, *sequence.controls), sequence.angles, strict=True):
        if control is not None:
            gates.append(cx(qubits[control], target))
            flips ^= 1 << control
        if abs(angle) > _NO_ROTATION:
            gates.append(ry(angle, target))
    return gates + [cx(qubits[control], target) for control in poly.qubits_of(flips)]


def controlled_ry(angle: float, controls: Mapping[int, int], target: int) -> list[Gate]:
    """Return gates for an RY that acts where each of the `controls` holds its given value."""
    zeros = [x(qubit) for qubit, value in controls.items() if not value]
    there = [rz(-math.pi / 2, target), h(target)]
    back = [h(target), rz(math.pi / 2, target)]
    return [*zeros, *there, mcrz(angle, list(controls), target), *back, *zeros]


def controlled_flip(controls: Mapping[int, int], target: int) -> list[Gate | Diagonal]:
    """Return gates for an X that acts where each of the `controls` holds its given value.

    Its CNOTs double with each control.
    """
    phase = poly.scaled(poly.is_set(target), math.pi)
    for qubit, value in controls.items():
        phase = poly.product(phase, poly.is_set(qubit, value))
    return [h(target), Diagonal(phase), h(target)]


def prepare_each(states: Array, selectors: Sequence[int], qubits: Sequence[int]) -> list[Gate]:
    """Return gates that take |0⟩ to the real state states[s], where the `selectors` hold s."""
    gates = []
    for bit, qubit in enumerate(qubits):
        # As [selector, higher bits, this bit, lower bits].
        parts = states.reshape(len(states), -1, 2, 2**bit)
        sizes = parts[:, 0] if bit == len(qubits) - 1 else np.linalg.norm(parts, axis=1)
        angles = 2 * np.arctan2(sizes[:, 1], sizes[:, 0]).ravel()
        occurs = np.flatnonzero(sizes.any(axis=1) | ~np.any(states, axis=1, keepdims=True))
        gates += multiplexed_ry(
            sequence_for(occurs, angles[occurs]), [*qubits[:bit], *selectors], qubit
        )
    return gates
