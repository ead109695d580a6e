"""This module prepares any state on n qubits by Qiskit's method, in 2^n − n − 1 CNOTs."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from stokesc.ir.gates import Gate, cx, global_phase, ry, rz
from stokesc.ir.polynomial import Array

_TRIES = 3


def generic_preparation(amplitudes: Array, bits: Sequence[int]) -> list[Gate] | None:
    """Return gates that prepare the `amplitudes` on the qubits `bits`, or None if Qiskit fails.

    On smooth states Qiskit's rounding error grows until it finds a gate not unitary. A random
    rotation of each qubit makes the state rough, and is undone without a CNOT.
    """
    from qiskit.circuit.library import StatePreparation

    random = np.random.default_rng(0)
    undo: list[Gate] = []
    for _ in range(_TRIES):
        try:
            return _unrolled(StatePreparation(amplitudes, normalize=True).definition, bits) + undo
        except ValueError:
            for index, bit in enumerate(bits):
                twist, tilt = random.uniform(1, 2, size=2)
                cos, sin = np.cos(tilt / 2), np.sin(tilt / 2)
                matrix = np.array([[cos, -sin], [sin, cos]]) * [1, np.exp(1j * twist)]
                amplitudes = (matrix @ amplitudes.reshape(-1, 2, 1 << index)).ravel()
                undo = [ry(-tilt, bit), rz(-twist, bit), global_phase(-twist / 2), *undo]
    return None


def _unrolled(circuit: Any, bits: Sequence[int]) -> list[Gate]:
    """Return a Qiskit circuit as CNOTs with at most one u3 between them on each qubit."""
    from qiskit.synthesis import OneQubitEulerDecomposer

    euler = OneQubitEulerDecomposer("U3")
    gates: list[Gate] = []
    waiting: dict[int, Array] = {}
    phases: list[float] = []

    def flush(bit: int) -> None:
        if bit in waiting:
            theta, phi, lam, phase = euler.angles_and_phase(waiting.pop(bit))
            gates.append(Gate("u3", (bit,), (float(theta), float(phi), float(lam))))
            phases.append(phase)

    def visit(definition: Any, wires: Sequence[int]) -> None:
        phases.append(float(definition.global_phase))
        wire_of = dict(zip(definition.qubits, wires, strict=True))
        for instruction in definition.data:
            on = [wire_of[qubit] for qubit in instruction.qubits]
            if instruction.name == "cx":
                flush(on[0])
                flush(on[1])
                gates.append(cx(*on))
            elif len(on) == 1 and instruction.matrix is not None:
                waiting[on[0]] = instruction.matrix @ waiting.get(on[0], np.eye(2))
            else:
                visit(instruction.operation.definition, on)

    visit(circuit, bits)
    for bit in sorted(waiting):
        flush(bit)
    return [*gates, global_phase(math.fsum(phases))]
