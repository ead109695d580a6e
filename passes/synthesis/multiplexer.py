"""This module builds a multiplexed rotation whose angle matters only on given control patterns.

Rotations by θ₀, θ₁, … with a CNOT onto the target between them rotate it by Σ ±θ_i, where each sign
is the parity of the controls passed so far. So the task is a short sequence through parities whose
signs span the wanted angles.
"""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array, mask_of, qubits_of, walsh_transform

_EQUAL = 1e-9
_SEARCHED_UP_TO = 300


class RotationSequence(NamedTuple):
    """A rotation sequence alternates rotations of a target with CNOTs onto it.

    It starts and ends with a rotation, so it has one more angle than it has controls.
    """

    controls: tuple[int, ...]
    angles: tuple[float, ...]


def net_effect(sequence: RotationSequence, patterns: Array) -> tuple[Array, Array]:
    """Return the sequence's total angle on each pattern, and whether it also flips the target
    there.
    """
    parities = np.bitwise_xor.accumulate([0, *(1 << control for control in sequence.controls)])
    flipped = np.bitwise_count(patterns & parities[-1]) % 2 == 1
    if len(parities) <= _SEARCHED_UP_TO:
        return (-1.0) ** np.bitwise_count(patterns[:, None] & parities) @ sequence.angles, flipped
    size = 2 << max(sequence.controls)
    return size * walsh_transform(np.bincount(parities, sequence.angles, size))[
        patterns % size
    ], flipped


def shortest_sequence(patterns: Array, angles: Array, budget: int) -> RotationSequence | None:
    """Return a sequence of at most `budget` CNOTs that rotates by angles[i] on patterns[i].

    The result is None if no such sequence is found.
    """
    # Angles may differ by more than rounding in all, and yet by no more from one to the next.
    if np.ptp(angles) < _EQUAL or not (needed := _needed_controls(patterns, angles)):
        return RotationSequence((), (float(angles[0]),))
    complete = 2 ** len(needed) - 1
    if complete > 1 and len(patterns) <= _SEARCHED_UP_TO:
        available = qubits_of(int(np.bitwise_or.reduce(patterns ^ patterns[0])))
        for controls in dict.fromkeys((needed, available)):
            if sequence := _greedy(patterns, angles, controls, min(budget, complete - 1)):
                return sequence
    # Dense data gains nothing here over the generic synthesis, which is quicker to find.
    dense = len(patterns) > _SEARCHED_UP_TO and 2 * complete > budget
    return None if complete > budget or dense else _gray_code(patterns, angles, needed)


def _needed_controls(patterns: Array, angles: Array) -> tuple[int, ...]:
    """Drop every control without which the patterns still determine the angle."""
    mask = int(np.bitwise_or.reduce(patterns ^ patterns[0]))
    for bit in qubits_of(mask):
        seen = patterns & (mask ^ 1 << bit)
        order = np.argsort(seen, kind="stable")
        if not np.any((np.diff(seen[order]) == 0) & (np.abs(np.diff(angles[order])) > _EQUAL)):
            mask ^= 1 << bit
    return qubits_of(mask)


def _gray_code(patterns: Array, angles: Array, controls: tuple[int, ...]) -> RotationSequence:
    table = np.zeros(2 ** len(controls))
    table[sum((patterns >> bit & 1) << i for i, bit in enumerate(controls))] = angles
    shares = walsh_transform(table)
    steps = range(len(table))
    return RotationSequence(
        tuple(controls[(step & -step).bit_length() - 1] for step in steps[1:]),
        tuple(float(shares[step ^ step >> 1]) for step in steps),
    )


def _greedy(
    patterns: Array, angles: Array, controls: tuple[int, ...], budget: int
) -> RotationSequence | None:
    """Build a sequence by always stepping to the near parity that explains most of what is left."""
    signs = {bit: 1.0 - 2.0 * (patterns >> bit & 1) for bit in controls}

    @cache
    def moves_of(length: int) -> tuple[list[tuple[int, ...]], Array]:
        """Return each set of so many controls, and its parity's signs as [set, pattern]."""
        moves = list(combinations(controls, length))
        masks = np.array([mask_of(move) for move in moves])
        return moves, 1.0 - 2.0 * (np.bitwise_count(patterns & masks[:, None]) % 2)

    columns = [np.ones(len(patterns))]
    basis = np.array(columns) / np.sqrt(len(patterns))
    residual = angles - angles.mean()
    path: list[int] = []
    while np.abs(residual).max() > _EQUAL:
        for length in range(1, min(len(controls), budget - len(path), 3) + 1):
            moves, rotated = moves_of(length)
            reached = rotated * columns[-1]
            novel = reached - (reached @ basis.T) @ basis
            size = np.linalg.norm(novel, axis=1)
            if size.max() > 1e-6:
                break
        else:
            return None
        explained = np.where(size > 1e-6, np.abs(novel @ residual) / np.maximum(size, 1e-6), -1)
        choice = int(np.round(explained, 9).argmax())
        for bit in moves[choice]:
            path.append(bit)
            columns.append(columns[-1] * signs[bit])
        basis = np.vstack([basis, novel[choice] / size[choice]])
        residual = residual - basis[-1] * (basis[-1] @ residual)
    solution = np.linalg.lstsq(np.array(columns).T, angles, rcond=None)[0]
    return RotationSequence(tuple(path), tuple(map(float, solution)))
