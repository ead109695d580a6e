"""This module prepares a state from |0⟩ with few CNOTs, by using its zeros and its repetitions.

The search runs backwards: it returns one qubit after another to |0⟩, always a cheap one. A qubit
that is in a product with the rest is free, and one that copies another costs a CNOT. Otherwise a
qubit needs a rotation that depends on the rest, but only on the patterns that occur. What is left
of dense data goes to Qiskit's generic synthesis.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from stokesc.ir.gates import Gate, cx, global_phase, inverse, ry, rz
from stokesc.ir.polynomial import Array
from stokesc.passes.synthesis.generic_preparation import generic_preparation
from stokesc.passes.synthesis.multiplexer import RotationSequence, net_effect, shortest_sequence

_ZERO = 1e-11
_BEAM_WIDTH = 6
_BEAM_UP_TO = 48


@dataclass(frozen=True)
class _Progress:
    """The search has reached the state that is left after `gates`, given by its nonzero entries."""

    patterns: Array
    amplitudes: Array
    gates: tuple[Gate, ...] = ()
    cnots: int = 0

    @property
    def live(self) -> list[int]:
        """Return the qubits that are not yet in |0⟩."""
        union = int(np.bitwise_or.reduce(self.patterns))
        return [bit for bit in range(union.bit_length()) if union >> bit & 1]

    @property
    def generic_cnots(self) -> int:
        """Return the CNOTs that generic synthesis would take for the state that is left."""
        return int(2 ** len(self.live)) - len(self.live) - 1


def prepare_state(amplitudes: Array, qubits: Sequence[int], structured: bool = True) -> list[Gate]:
    """Return gates that prepare the normalised `amplitudes`, up to a global phase.

    Bit i of an amplitude's index is qubits[i]. Unless the state is `structured`, only generic
    synthesis is tried.
    """
    return [gate for gate in prepare_exactly(amplitudes, qubits, structured) if gate.qubits]


def prepare_exactly(
    amplitudes: Array, qubits: Sequence[int], structured: bool = True
) -> list[Gate]:
    """Return the gates of `prepare_state`, together with the global phase."""
    amplitudes = np.asarray(amplitudes, dtype=complex) / np.linalg.norm(amplitudes)
    patterns = np.flatnonzero(np.abs(amplitudes) > _ZERO)
    best = _Progress(patterns, amplitudes[patterns])
    beam = [best] if structured else []
    while beam:
        options = [found for state in beam for bit in state.live if (found := _release(state, bit))]
        options.sort(key=lambda state: state.cnots + min(len(state.patterns), state.generic_cnots))
        distinct = {state.patterns.tobytes(): state for state in reversed(options)}
        ranked = [state for state in options if distinct[state.patterns.tobytes()] is state]
        best = min([*ranked, best], key=lambda state: state.cnots + state.generic_cnots)
        beam = ranked[: _BEAM_WIDTH if ranked and len(ranked[0].patterns) <= _BEAM_UP_TO else 1]
    gates = _rest(best) + list(inverse(best.gates))
    return [gate._replace(qubits=tuple(qubits[bit] for bit in gate.qubits)) for gate in gates]


def cheapest(preparations: Iterable[list[Gate]]) -> list[Gate]:
    """Return the first of the preparations that have the fewest CNOTs."""
    return min(preparations, key=lambda gates: sum(gate.name == "cx" for gate in gates))


def _release(state: _Progress, bit: int, budget: int = 0) -> _Progress | None:
    """Take one qubit back to |0⟩ within a budget of CNOTs, by default that of generic synthesis."""
    rest, slot = np.unique(state.patterns & ~(1 << bit), return_inverse=True)
    pairs = np.zeros((len(rest), 2), dtype=complex)
    pairs[slot, state.patterns >> bit & 1] = state.amplitudes
    budget = budget or 2 ** (len(state.live) - 1) - 1
    gates: list[Gate] = []
    # First make each pair real up to a common phase, then rotate it onto |0⟩.
    both = np.abs(pairs).min(axis=1) > _ZERO
    twist = _wrapped(np.angle(pairs[both, 1] * pairs[both, 0].conj()))
    if np.abs(twist).max(initial=0) > 1e-9:
        if (sequence := shortest_sequence(rest[both], -twist, budget)) is None:
            return None
        gates += _apply(sequence, rest, pairs, bit, "rz")
        budget -= len(sequence.controls)
    larger = pairs[np.arange(len(rest)), np.abs(pairs).argmax(axis=1)]
    real = (pairs * larger.conj()[:, None]).real
    # A CNOT reflects the pair's direction about 45°, so measure directions from there.
    direction = _wrapped(np.arctan2(real[:, 1], real[:, 0]) - math.pi / 4)
    if (sequence := shortest_sequence(rest, -direction, budget)) is None:
        return None
    angles = [2 * angle for angle in sequence.angles[:-1]] + [2 * sequence.angles[-1] - math.pi / 2]
    gates += _apply(RotationSequence(sequence.controls, tuple(angles)), rest, pairs, bit, "ry")
    cnots = state.cnots + sum(gate.name == "cx" for gate in gates)
    return _Progress(rest, pairs[:, 0], state.gates + tuple(gates), cnots)


def _wrapped(angles: Array) -> Array:
    """Return angles modulo π. The cut is off centre so that rounding never splits equal angles."""
    return (angles + 1.5) % math.pi - 1.5


def _apply(
    sequence: RotationSequence, rest: Array, pairs: Array, bit: int, axis: str
) -> list[Gate]:
    """Return the sequence as gates. `pairs` is updated in place."""
    angles, flipped = net_effect(sequence, rest)
    cos = np.cos(angles / 2)[:, None]
    sin = np.sin(angles / 2)[:, None]
    pairs[:] = cos * pairs + sin * [-1, 1] * (1j * pairs if axis == "rz" else pairs[:, ::-1])
    pairs[flipped] = pairs[flipped, ::-1]
    gates = []
    for control, angle in zip((None, *sequence.controls), sequence.angles, strict=True):
        if control is not None:
            gates.append(cx(control, bit))
        if abs(angle) > 1e-12:
            gates.append((rz if axis == "rz" else ry)(angle, bit))
    return gates


def _rest(state: _Progress) -> list[Gate]:
    """Return gates that prepare what the search has left."""
    live = state.live
    if not live:
        return [global_phase(np.angle(state.amplitudes[0]))]
    dense = np.zeros(2 ** len(live), dtype=complex)
    dense[sum((state.patterns >> bit & 1) << i for i, bit in enumerate(live))] = state.amplitudes
    if (gates := generic_preparation(dense, live)) is not None:
        return gates
    # Plain multiplexed rotations cannot fail, at up to twice the CNOTs.
    released = _Progress(state.patterns, state.amplitudes)
    for bit in live:
        released = _release(released, bit, budget=2 ** (len(live) + 2)) or released
    return _rest(released) + list(inverse(released.gates))
