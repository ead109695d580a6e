"""This module works out once, from its gates, what each gate that a file defines does.

A narrow gate becomes a matrix. One that only permutes basis states and changes their phases becomes
a table. A wide gate that is made of such tables, as a table lookup is, stays a list of them.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from stokesc.emit.flatten import IDLE
from stokesc.ir.polynomial import Array

_WIDEST_MATRIX = 6
_WIDEST_TABLE = 20
# A table of this many qubits is quicker to fill than a list of steps is to run.
_NARROW_TABLE = 12
_ROUNDING = 1e-13


class Action(NamedTuple):
    """This is the effect of a gate: a `matrix`, the `targets` and `factors` of a table, or `steps`
    that are all narrow tables.

    Bit i is qubits[i], and the steps number their qubits likewise.
    """

    qubits: tuple[int, ...]
    matrix: Array | None = None
    targets: Array | None = None
    factors: Array | None = None
    steps: tuple["Action", ...] = ()


class Definitions:
    """This converts a circuit's gates to actions, and remembers those of each defined gate."""

    def __init__(self) -> None:
        self._known: dict[tuple[Any, ...], list[Action]] = {}

    def actions(self, circuit: Any, wires: Sequence[int]) -> Iterator[Action]:
        wire_of = dict(zip(circuit.qubits, wires, strict=True))
        gates = (gate for gate in circuit.data if gate.name not in (*IDLE, "measure"))
        for is_standard, run in groupby(gates, key=lambda gate: gate.is_standard_gate()):
            placed = [(gate, tuple(wire_of[qubit] for qubit in gate.qubits)) for gate in run]
            if is_standard:
                yield from _fused(Action(on, gate.matrix) for gate, on in placed)
                continue
            for gate, on in placed:
                for action in self._of(gate):
                    yield action._replace(qubits=tuple(on[qubit] for qubit in action.qubits))

    def _of(self, instruction: Any) -> list[Action]:
        if (key := (instruction.name, *instruction.params)) not in self._known:
            self._known[key] = self._worked_out(instruction.operation.definition)
        return self._known[key]

    def _worked_out(self, definition: Any) -> list[Action]:
        """Return a defined gate's actions.

        One that is made of other named blocks is left in its parts.
        """
        width = definition.num_qubits
        parts = list(self.actions(definition, range(width)))
        if width > _NARROW_TABLE and all(_is_narrow_table(part) for part in parts):
            return [Action(tuple(range(width)), steps=tuple(parts))]
        is_plain = all(gate.is_standard_gate() or gate.params for gate in definition.data)
        is_plain = is_plain or all(map(_is_narrow_table, parts))
        if not is_plain or len(parts) == 1 or any(part.steps for part in parts):
            return parts
        if width <= _WIDEST_TABLE and (table := _as_table(parts, width)):
            return [table]
        return list(_fused(parts))


def _is_narrow_table(action: Action) -> bool:
    return action.targets is not None and len(action.qubits) <= _WIDEST_MATRIX


def _fused(actions: Iterable[Action]) -> Iterator[Action]:
    """Merge neighbouring actions that together touch few qubits."""
    run: list[Action] = []
    qubits: set[int] = set()
    for action in actions:
        if len(qubits | set(action.qubits)) > _WIDEST_MATRIX and run:
            yield _product(run, sorted(qubits))
            run = []
            qubits = set()
        run.append(action)
        qubits |= set(action.qubits)
    if run:
        yield _product(run, sorted(qubits))


def _product(run: Sequence[Action], qubits: Sequence[int]) -> Action:
    if len(qubits) > _WIDEST_MATRIX:
        return run[0]
    local = [action._replace(qubits=tuple(map(qubits.index, action.qubits))) for action in run]
    matrix = _on_every_state(local, np.eye(2 ** len(qubits), dtype=complex))
    is_set = np.abs(matrix) > _ROUNDING
    if (is_set.sum(axis=0) > 1).any():
        return Action(tuple(qubits), matrix * is_set)
    factors = (matrix * is_set).sum(axis=0)
    # A factor of exactly 1 saves a product with the whole state.
    factors[np.abs(factors - 1) < _ROUNDING] = 1
    return Action(tuple(qubits), None, is_set.argmax(axis=0), factors)


def _as_table(parts: Sequence[Action], width: int) -> Action | None:
    """Return the `parts` as one table, or None if they mix basis states.

    Amplitudes of distinct sizes show where each state goes, and random ones check that finding.
    """
    size = 2**width
    probes = np.stack([np.arange(1, size + 1), np.random.default_rng(0).standard_normal(size)], 1)
    images = _on_every_state(parts, probes.astype(complex))
    targets = np.argsort(np.abs(images[:, 0]))
    factors = images[targets, 1] / probes[:, 1]
    factors = np.exp(
        1j * np.angle(np.where(np.abs(probes[:, 1]) > 0.1, factors, images[targets, 0]))
    )
    if np.abs((images[targets] - factors[:, None] * probes) / [size, 1]).max() > 1e-10:
        return None
    return Action(tuple(range(width)), None, targets, factors)


def _on_every_state(actions: Sequence[Action], states: Array) -> Array:
    """Apply the actions to each column of a dense array of `states`."""
    width = len(states).bit_length() - 1
    for qubits, matrix, targets, factors, _ in actions:
        axes = [width - 1 - qubit for qubit in reversed(qubits)]
        first = range(len(qubits))
        moved = np.moveaxis(states.reshape((2,) * width + (-1,)), axes, first)
        rows = moved.reshape(2 ** len(qubits), -1)
        if matrix is None:
            assert factors is not None and targets is not None
            rows = (factors[:, None] * rows)[np.argsort(targets)]
        else:
            rows = matrix @ rows
        states = np.moveaxis(rows.reshape(moved.shape), first, axes).reshape(states.shape)
    return states
