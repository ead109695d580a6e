"""This module finds one-qubit gates V with a given expectation value ⟨0|V†·Z·V|0⟩, exactly in
Clifford and T where possible.

A rotation by any other angle takes about twenty T gates. Where a weight may be a little off its
best value, one of these expectation values will do instead, for a few T gates and with no error.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from stokesc.ir.gates import Gate, h, ry, rz, x
from stokesc.ir.polynomial import Array

_MOST_T_GATES = 13
_EIGHTH = math.pi / 4
_ROUNDING = 1e-12
# Eighth rotations about x, y and z, each way.
_ROTATIONS = [
    rotation
    for angle in (_EIGHTH, -_EIGHTH)
    for rotation in ([h(0), rz(angle, 0), h(0)], [ry(angle, 0)], [rz(angle, 0)])
]
# They take |0⟩ to ±x, ±y and ±z on the Bloch sphere.
_STARTS = [
    *([*flip, h(0), *quarter] for quarter in ([], [rz(math.pi / 2, 0)]) for flip in ([], [x(0)])),
    [],
    [x(0)],
]


class _Level(NamedTuple):
    """This holds the Bloch `vectors` that first occur with so many T gates, each a `rotation` of a
    `parent`.
    """

    vectors: Array
    parents: Array
    rotations: Array


def nearest_exact(z_expectation: float, low: float, high: float) -> float:
    """Return the expectation value from `low` to `high` that takes the fewest T gates, or
    `z_expectation` itself if none is exact.
    """
    for t_gates in range(_MOST_T_GATES + 1):
        expectations = _level(t_gates).vectors[:, 2]
        if len(inside := expectations[(low <= expectations) & (expectations <= high)]):
            return float(inside[np.abs(inside - z_expectation).argmin()])
    return z_expectation


def rotation_to(z_expectation: float, qubit: int) -> list[Gate]:
    """Return gates that take the qubit from |0⟩ to this expectation value of Z: Clifford and T
    gates if they are exact, or else one RY.
    """
    for t_gates in range(_MOST_T_GATES + 1):
        gaps = np.abs(_level(t_gates).vectors[:, 2] - z_expectation)
        if gaps.min() < _ROUNDING:
            return [gate._replace(qubits=(qubit,)) for gate in _word(t_gates, int(gaps.argmin()))]
    return [ry(math.acos(z_expectation), qubit)]


def _word(t_gates: int, index: int) -> list[Gate]:
    if not t_gates:
        return _STARTS[index]
    level = _level(t_gates)
    return [*_word(t_gates - 1, level.parents[index]), *_ROTATIONS[level.rotations[index]]]


@cache
def _level(t_gates: int) -> _Level:
    """Return the Bloch vectors that first occur with so many T gates.

    Two rotations in a row about one axis are a Clifford gate, and so lead to nothing new.
    """
    if not t_gates:
        return _Level(np.kron(np.eye(3), [[1], [-1]]), np.arange(6), np.full(6, -1))
    vectors, _, rotations = _level(t_gates - 1)
    found = []
    for rotation in range(len(_ROTATIONS)):
        parents = np.flatnonzero((rotations < 0) | (rotations % 3 != rotation % 3))
        first = (rotation + 1) % 3
        second = (rotation + 2) % 3
        rotated = vectors[parents]
        plane = (rotated[:, first] + 1j * rotated[:, second]) * np.exp(
            1j * _EIGHTH * (-1) ** (rotation // 3)
        )
        rotated[:, first], rotated[:, second] = plane.real, plane.imag
        found.append((rotated, parents, np.full(len(parents), rotation)))
    vectors, parents, rotations = map(np.concatenate, zip(*found, strict=True))
    keys = np.rint(vectors * 2**20).astype(np.int64) @ [1, 2**21, 2**42]
    kept = np.unique(keys, return_index=True)[1]
    return _Level(vectors[kept], parents[kept], rotations[kept])
