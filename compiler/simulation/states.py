"""This module runs the IR's gates on a state from which the ancillas are left out.

A stretch of gates that permute and negate runs as columns of bits, and must end with its ancillas
at 0. All other gates act on one qubit.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

import numpy as np

from stokesc.ir.gates import Block, Gate, Operation, SharedBlock, target_matrix
from stokesc.ir.polynomial import Array
from stokesc.simulation.columns import CLASSICAL, Columns, DamagedCircuit, packed, unpacked

_ROUNDING = 1e-14
_MOST_AMPLITUDES = 2**25


class SparseState(NamedTuple):
    """This is a state vector, stored as the `amplitudes` of distinct basis `states`."""

    states: Array
    amplitudes: Array

    @classmethod
    def zero(cls) -> "SparseState":
        return cls(np.zeros(1, np.int64), np.ones(1, complex))

    @classmethod
    def summed(cls, states: Array, amplitudes: Array) -> "SparseState":
        """Return the state whose `amplitudes` are added up over basis `states` that may repeat."""
        distinct, places = np.unique(states, return_inverse=True)
        parts = (np.bincount(places, part) for part in (amplitudes.real, amplitudes.imag))
        return cls(distinct, next(parts) + 1j * next(parts))

    def where(self, is_kept: Array) -> "SparseState":
        return SparseState(self.states[is_kept], self.amplitudes[is_kept])

    def overlap(self, other: "SparseState") -> complex:
        """Return ⟨self|other⟩."""
        _, own, others = np.intersect1d(self.states, other.states, True, return_indices=True)
        return complex(np.vdot(self.amplitudes[own], other.amplitudes[others]))

    def gap(self, other: "SparseState", factor: complex = 1) -> float:
        """Return the largest entry of self − factor·other."""
        states = np.concatenate([self.states, other.states])
        amplitudes = np.concatenate([self.amplitudes, -factor * other.amplitudes])
        return float(np.abs(SparseState.summed(states, amplitudes).amplitudes).max(initial=0))


def gates_of(operations: Iterable[Operation]) -> Iterator[Gate]:
    """Yield the gates of some `operations` one by one, with every block and repetition
    written out.
    """
    for operation in operations:
        if isinstance(operation, Gate):
            yield operation
        elif isinstance(operation, Block):
            yield from gates_of(operation.body)
        elif isinstance(operation, SharedBlock):
            yield from gates_of(operation.block.body)
        else:
            raise DamagedCircuit("it has a loop, a measurement or a reset out of place")


def stretches(gates: Iterable[Gate]) -> Iterator[list[Gate] | Gate]:
    """Split gates into lists of those that permute and negate, and the single gates
    between them.
    """
    for is_classical, run in groupby(gates, key=lambda gate: gate.name in CLASSICAL):
        stretch = list(run)
        yield from [stretch] if is_classical else stretch


def after(gates: Iterable[Gate], state: SparseState, first_ancilla: int) -> SparseState:
    """Return the `state` after the `gates`.

    The qubits from `first_ancilla` on must return to 0 between the one-qubit gates.
    """
    for part in stretches(gates):
        if isinstance(part, list):
            states, is_negated = permuted(part, state.states, first_ancilla)
            state = SparseState(states, np.where(is_negated, -state.amplitudes, state.amplitudes))
        else:
            state = _after_one_qubit_gate(_matrix(part, first_ancilla), part.qubits[0], state)
    return state


def permuted(gates: list[Gate], states: Array, first_ancilla: int) -> tuple[Array, Array]:
    """Return where each of the `states` goes, and whether it is negated."""
    count = len(states)
    # The last word is filled up with states that are there already.
    filled = np.resize(states, count + -count % 64)
    read = {qubit for gate in gates for qubit in gate.qubits if qubit < first_ancilla}
    given = {qubit: packed(filled >> qubit & 1) for qubit in read}
    columns = Columns(first_ancilla, given)
    columns.run(gates)
    for qubit, before in given.items():
        if (change := columns.column(qubit) ^ before).any():
            states = states ^ unpacked(change, count).astype(np.int64) << qubit
    return states, unpacked(columns.signs(), count)


def _matrix(gate: Gate, first_ancilla: int) -> Array:
    if gate.qubits[0] >= first_ancilla:
        raise DamagedCircuit("it rotates an ancilla")
    return target_matrix(gate)


def _after_one_qubit_gate(matrix: Array, qubit: int, state: SparseState) -> SparseState:
    bits = state.states >> qubit & 1
    if not matrix[0, 1]:
        return SparseState(state.states, state.amplitudes * matrix.diagonal()[bits])
    rest, places = np.unique(state.states & ~(1 << qubit), return_inverse=True)
    if len(rest) > _MOST_AMPLITUDES:
        raise DamagedCircuit("it spreads a state over too many others")
    pairs = np.zeros((2, len(rest)), complex)
    pairs[bits, places] = state.amplitudes
    result = SparseState(np.concatenate([rest, rest | 1 << qubit]), (matrix @ pairs).ravel())
    return result.where(np.abs(result.amplitudes) > _ROUNDING)


def on_all_states(gates: Iterable[Gate], first_ancilla: int) -> list[Callable[[Array], Array]]:
    """Compile `gates` into functions on a dense state, which can be applied again and again."""
    everything = np.arange(2**first_ancilla)
    actions: list[Callable[[Array], Array]] = []
    for part in stretches(gates):
        if isinstance(part, list):
            states, is_negated = permuted(part, everything, first_ancilla)
            sources = np.argsort(states)
            actions.append(partial(_gathered, sources, np.where(is_negated[sources], -1.0, 1.0)))
        else:
            actions.append(partial(_mixed, _matrix(part, first_ancilla), part.qubits[0]))
    return actions


def _gathered(sources: Array, signs: Array, state: Array) -> Array:
    return np.asarray(state[sources] * signs)


def _mixed(matrix: Array, qubit: int, state: Array) -> Array:
    low, high = state.reshape(-1, 2, 2**qubit).swapaxes(0, 1)
    return np.stack([row[0] * low + row[1] * high for row in matrix], axis=1).ravel()
