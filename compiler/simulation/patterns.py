"""This module encodes basis states of hundreds of qubits, each as one integer.

A lookup's ancillas only ever hold functions of the site, so few patterns of them occur. A state
keeps its other qubits in its low bits, and above them the number of its ancillas' pattern.
"""

from collections.abc import Sequence

import numpy as np

from stokesc.ir.polynomial import Array, qubits_of
from stokesc.simulation.actions import Action


class Patterns:
    """This numbers the patterns of the qubits from `direct` up to `qubits`.

    Pattern 0 has them all at 0.
    """

    def __init__(self, direct: int, qubits: int) -> None:
        self._direct = direct
        self._pooled = qubits - direct
        self._rows = [bytes((self._pooled + 7) // 8)]
        self._numbers = {self._rows[0]: 0}
        # For each list of steps and its qubits: the inputs so far, rising, and what each gave.
        self._known: dict[tuple[int, tuple[int, ...]], tuple[Array, Array, Array]] = {}

    def after(self, action: Action, states: Array) -> tuple[Array, Array]:
        """Return the states that the action's `steps` make of these, and the phase that
        each gains.
        """
        idle = sum(1 << qubit for qubit in set(range(self._direct)) - set(action.qubits))
        inputs, places = np.unique(states & ~idle, return_inverse=True)
        key = id(action.steps), action.qubits
        known = self._known.get(key, (inputs[:0], inputs[:0], np.zeros(0, dtype=complex)))
        if (new := np.setdiff1d(inputs, known[0], assume_unique=True)).size:
            joined = [
                np.concatenate(pair)
                for pair in zip(known, (new, *self._run(action, new)), strict=True)
            ]
            order = np.argsort(joined[0])
            known = self._known[key] = joined[0][order], joined[1][order], joined[2][order]
        rows = np.searchsorted(known[0], inputs)[places]
        return known[1][rows] | states & idle, known[2][rows]

    def _run(self, action: Action, states: Array) -> tuple[Array, Array]:
        """Run the steps on all the states at once, with one row of bits for each qubit."""
        bits = self._bits(states)
        phases = np.ones(len(states), dtype=complex)
        for qubits, _, targets, factors, _ in action.steps:
            assert targets is not None and factors is not None
            rows = [bits[action.qubits[qubit]] for qubit in qubits]
            local = sum(row << bit for bit, row in enumerate(rows))
            if (factors != 1).any():
                phases *= factors.take(local)
            changes = (targets ^ np.arange(len(targets))).astype(np.uint8)
            flips = changes.take(local)
            for bit in qubits_of(int(np.bitwise_or.reduce(changes))):
                rows[bit] ^= flips >> bit & 1
        return self._states(bits), phases

    def _bits(self, states: Array) -> Array:
        packed = b"".join(map(self._rows.__getitem__, (states >> self._direct).tolist()))
        by_state = np.frombuffer(packed, np.uint8).reshape(len(states), -1)
        pooled = np.unpackbits(by_state.T, axis=0, count=self._pooled)
        direct = states >> np.arange(self._direct)[:, None] & 1
        return np.concatenate([direct.astype(np.uint8), pooled])

    def _states(self, bits: Array) -> Array:
        rows: Sequence[bytes] = [
            row.tobytes() for row in np.packbits(bits[self._direct :], axis=0).T
        ]
        for row in rows:
            if row not in self._numbers:
                self._numbers[row] = len(self._rows)
                self._rows.append(row)
        numbers = np.array([self._numbers[row] for row in rows])
        return np.asarray(
            numbers << self._direct | (1 << np.arange(self._direct)) @ bits[: self._direct]
        )
