"""This module carries a known state beside the flow, so that their interference shows the signs.

Where the sign qubit is 1 the gates also act on the sign state, which starts as |0…0⟩. No gate is
controlled to spare it. It is followed qubit by qubit instead, and where a gate would entangle it,
one CNOT from the sign qubit returns that qubit to |0⟩ first.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from stokesc.ir.gates import Diagonal, Gate, Operation, cx, h, ry, rz, substitute, target_matrix
from stokesc.ir.polynomial import Array, qubits_of

ZERO = np.array([1, 0], dtype=complex)
ONE = np.array([0, 1], dtype=complex)
PLUS = (ZERO + ONE) / math.sqrt(2)
_ROUNDING = 1e-11


class SignBranch:
    """A sign branch tracks the reference state of a Hadamard test through a circuit's gates.

    Without a `sign` qubit there is no such state, and no gate is added.
    """

    def __init__(self, sign: Sequence[int]) -> None:
        self._signs = sign
        self._states: defaultdict[int, Array] = defaultdict(ZERO.copy, dict.fromkeys(sign, ONE))
        self._phase = 0.0

    def split(self, share: float) -> list[Gate]:
        """Return gates that put the sign qubit in √(1 − share)·|0⟩ + √share·|1⟩."""
        return [ry(2 * math.asin(math.sqrt(share)), sign) for sign in self._signs]

    def interfere(self) -> list[Gate]:
        """Return the Hadamard gate that ends a Hadamard test."""
        return [h(sign) for sign in self._signs]

    def follow(self, operations: Sequence[Operation]) -> tuple[Operation, ...]:
        """Return the same operations for the flow, with the gates that keep the sign state a
        product.
        """
        return substitute(operations, self._through) if self._signs else tuple(operations)

    def steer(self, wanted: Mapping[int, Array]) -> list[Gate]:
        """Return gates that take the sign state to the `wanted` state of each qubit, with no phase.

        The qubits that are not named are taken to |0⟩.
        """
        if not self._signs:
            return []
        qubits = sorted((self._states.keys() | wanted.keys()) - {*self._signs})
        gates = [
            gate for qubit in qubits for gate in self._rotate_to(qubit, wanted.get(qubit, ZERO))
        ]
        # RZ(φ) gives the sign state e^{iφ} against the flow, and both the same e^{−iφ/2}.
        gates.append(rz(-self._phase, self._signs[0]))
        self._phase = 0.0
        return gates

    def _through(self, gate: Gate | Diagonal) -> list[Gate | Diagonal]:
        if isinstance(gate, Gate) and gate.name == "gphase":
            self._phase += gate.angles[0]
            return [gate]
        controls = gate.qubits[:-1]
        fixes = [fix for q in controls if self._bit(q) is None for fix in self._rotate_to(q, ZERO)]
        self._apply(gate)
        return [*fixes, gate]

    def _bit(self, qubit: int) -> int | None:
        """Return the qubit's value, or None if it is in a superposition."""
        zero, one = self._states[qubit]
        return 0 if abs(one) < _ROUNDING else 1 if abs(zero) < _ROUNDING else None

    def _apply(self, gate: Gate | Diagonal) -> None:
        """Apply to the sign state a gate all of whose qubits but the last hold a definite value."""
        if isinstance(gate, Gate):
            if all(map(self._bit, gate.qubits[:-1])):
                self._states[gate.qubits[-1]] = target_matrix(gate) @ self._states[gate.qubits[-1]]
            return
        last = max(gate.qubits, default=-1)
        angle = 0.0
        for mask, value in gate.phase:
            qubits = qubits_of(mask)
            value *= (-1) ** sum(bool(self._bit(qubit)) for qubit in qubits if qubit != last)
            if last in qubits:
                angle += value
            else:
                self._phase += value
        if gate.qubits:
            self._states[last] = np.exp([1j * angle, -1j * angle]) * self._states[last]

    def _rotate_to(self, qubit: int, wanted: Array) -> list[Gate]:
        """Return gates that take one qubit of the sign state to the `wanted` state, with one CNOT.

        A rotation by π about the axis midway between two states swaps them.
        """
        start = _bloch(self._states[qubit])
        end = _bloch(wanted)
        gates = []
        if np.abs(start - end).max() > _ROUNDING:
            axis = start + end
            if np.abs(axis).max() < 1e-6:
                axis = np.cross(start, np.eye(3)[np.abs(start).argmin()])
            latitude = math.atan2(axis[2], math.hypot(*axis[:2]))
            azimuth = math.atan2(axis[1], axis[0])
            there = [rz(-azimuth, qubit), ry(latitude, qubit)]
            back = [ry(-latitude, qubit), rz(azimuth, qubit)]
            gates = [g for g in (*there, cx(self._signs[0], qubit), *back) if g.angles != (0.0,)]
        for gate in gates:
            self._apply(gate)
        self._phase += cmath.phase(np.vdot(wanted, self._states[qubit]))
        self._states[qubit] = wanted
        return gates


def _bloch(state: Array) -> Array:
    coherence = 2 * state[0].conjugate() * state[1]
    return np.array([coherence.real, coherence.imag, abs(state[0]) ** 2 - abs(state[1]) ** 2])
