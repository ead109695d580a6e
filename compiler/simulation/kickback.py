"""This module runs gates whose registers only pick phases up, on many samples at once.

A phase gradient is an eigenstate of addition, so adding to it is a phase, and it need not be held
in superposition. A few qubits are held as dense amplitudes. All others have one classical value in
each sample, which the gates between two dense rotations change as columns of bits.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from stokesc.ir.gates import Gate, target_matrix
from stokesc.ir.polynomial import Array
from stokesc.simulation.columns import CLASSICAL, Columns, DamagedCircuit, packed, unpacked


class PhaseRegister(NamedTuple):
    """This is a register in an eigenstate of addition, for which adding 1 gives the phase `angle`.

    Each sample tries the gates on one of its `values`.
    """

    qubits: Sequence[int]
    angle: float
    values: Array


class KickbackRun:
    """This is a state that gates are applied to.

    Args:
        dense: The qubits that the amplitudes run over, lowest bit first.
        amplitudes: The state as [value of those qubits, sample]. The samples are a power of two,
            and at least 64.
        fixed: The bit in each sample of every qubit that the gates may only read.
        registers: The registers that pick phases up.
        first_ancilla: The qubits from this one on start at 0.
    """

    def __init__(
        self,
        dense: Sequence[int],
        amplitudes: Array,
        fixed: Mapping[int, Array],
        registers: Sequence[PhaseRegister],
        first_ancilla: int,
    ) -> None:
        self._dense = list(dense)
        self._samples = amplitudes.shape[1]
        # Axis i of the state is the qubit dense[i].
        self._state = amplitudes.reshape((2,) * len(dense) + (-1,)).transpose(self._reversal)
        self._registers = registers
        self._first_ancilla = first_ancilla
        self._fixed = {qubit: packed(bits) for qubit, bits in fixed.items()}
        self._tried = {
            qubit: packed(values >> place & 1)
            for qubits, _, values in registers
            for place, qubit in enumerate(qubits)
        }
        self._ancillas: dict[int, Array] = {}

    @property
    def _reversal(self) -> list[int]:
        return [*reversed(range(len(self._dense))), len(self._dense)]

    def after(self, gates: Iterable[Gate]) -> Array:
        """Apply the `gates`, and return the amplitudes up to a global phase.

        Raises:
            DamagedCircuit: The gates change a fixed qubit, rotate one that is not dense, or leave
                an ancilla dirty.
        """
        for is_diagonal, run in groupby(gates, lambda gate: gate.name in (*CLASSICAL, "rz")):
            if is_diagonal:
                self._permute(list(run))
                continue
            for gate in run:
                if gate.qubits[0] not in self._dense:
                    raise DamagedCircuit("it rotates a qubit that should only be read")
                axis = self._dense.index(gate.qubits[0])
                rotated = np.tensordot(target_matrix(gate), self._state, (1, axis))
                self._state = np.moveaxis(rotated, 0, axis)
        if self._ancillas:
            raise DamagedCircuit("it leaves an ancilla dirty")
        return np.asarray(self._state.transpose(self._reversal).reshape(-1, self._samples))

    def _permute(self, gates: list[Gate]) -> None:
        """Apply gates that only permute basis states and give them phases."""
        used = {qubit for gate in gates for qubit in gate.qubits}
        touched = [qubit for qubit in self._dense if qubit in used]
        known = {*touched, *self._fixed, *self._tried}
        if any(qubit < self._first_ancilla for qubit in used - known):
            raise DamagedCircuit("it acts on a qubit that is not its own")
        count = self._samples << len(touched)
        words = self._samples // 64
        given = {
            qubit: np.repeat(np.array([0, 2**64 - 1], np.uint64), words << place)
            for place, qubit in enumerate(touched)
        }
        columns = Columns(
            self._first_ancilla, {**self._fixed, **self._tried, **self._ancillas, **given}
        )
        phases = np.zeros(count)
        for is_rotation, run in groupby(gates, lambda gate: gate.name == "rz"):
            if not is_rotation:
                columns.apply(run)
                continue
            for _, (qubit,), (angle,) in run:
                phases += angle * unpacked(columns.column(qubit), count)
        phases += np.pi * unpacked(columns.signs(), count)
        for qubits, angle, values in self._registers:
            if not used.isdisjoint(qubits):
                added = _number(columns, qubits, count).reshape(-1, self._samples) - values
                phases += angle * added.ravel()
        self._keep_ancillas(columns, used)
        self._move(touched, _number(columns, touched, count), np.exp(1j * phases))

    def _keep_ancillas(self, columns: Columns, used: set[int]) -> None:
        """Note the ancillas that stay set. They may depend on the sample alone."""
        for qubit in used:
            rows = columns.column(qubit)
            rows = np.resize(rows, max(len(rows), self._samples // 64)).reshape(
                -1, self._samples // 64
            )
            if qubit in self._fixed and (rows != self._fixed[qubit]).any():
                raise DamagedCircuit("it changes a qubit that should only be read")
            if qubit >= self._first_ancilla:
                if (rows != rows[0]).any():
                    raise DamagedCircuit("it leaves an ancilla entangled")
                self._ancillas[qubit] = rows[0]
                if not rows[0].any():
                    del self._ancillas[qubit]

    def _move(self, touched: list[int], targets: Array, factors: Array) -> None:
        """Take each value of the `touched` qubits to its target in each sample, with its factor."""
        axes = [self._dense.index(qubit) for qubit in reversed(touched)]
        places = range(-1 - len(axes), -1)
        state = np.moveaxis(self._state, axes, places)
        rows = state.reshape(-1, len(factors)) * factors
        destinations = targets * self._samples + np.arange(len(factors)) % self._samples
        moved = np.zeros_like(rows)
        moved[:, destinations] = rows
        self._state = np.moveaxis(moved.reshape(state.shape), places, axes)


def _number(columns: Columns, qubits: Sequence[int], count: int) -> Array:
    """Return the number that some `qubits` hold, in each of `count` states."""
    total = np.zeros(count, np.int64)
    for place, qubit in enumerate(qubits):
        total |= unpacked(columns.column(qubit), count).astype(np.int64) << place
    return total
