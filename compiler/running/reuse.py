"""Running a long file whose gates are defined once and used often. All comes from its gates.

The state is kept as its nonzero amplitudes. A defined gate's action is worked out once: as a matrix
if it is narrow, and as a table if it only moves amplitudes and turns their phases.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from stokesc.emit.flatten import IDLE
from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.progress import progress
from stokesc.running.aer import measured_qubits

_WIDEST_MATRIX = 6
_WIDEST_TABLE = 20
_ROUNDING = 1e-13
# A walk's step has about twenty actions, and its states take turns between a few sets.
_REMEMBERED_MOVES = 96


class Action(NamedTuple):
    """A `matrix`, or else the `targets` and `factors` of a table. Bit i is qubits[i]."""

    qubits: tuple[int, ...]
    matrix: Array | None = None
    targets: Array | None = None
    factors: Array | None = None


class _Known:
    """An array that can be a cache's key."""

    def __init__(self, values: Array) -> None:
        self.values = values
        self._hash = hash(values.tobytes())

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, _Known) and np.array_equal(self.values, other.values)
        )


def probabilities(circuit: Any, width: int, name: str) -> Array:
    """Of every outcome of the classical register."""
    measured = measured_qubits(circuit, width, name)
    try:
        actions = list(_Definitions().actions(circuit, range(circuit.num_qubits)))
    except (RecursionError, AttributeError):
        raise InputError(f"{name} has a gate that cannot be run; compile it again") from None
    shown = progress(actions, f"simulating {circuit.num_qubits} qubits")
    states, amplitudes = _Runner().run(shown)
    outcomes = _local_values(tuple(measured[bit] for bit in range(width)), _Known(states))
    return np.bincount(outcomes, np.abs(amplitudes) ** 2, minlength=2**width)


class _Definitions:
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
        """A gate that is made of other named blocks is left in its parts."""
        width = definition.num_qubits
        parts = list(self.actions(definition, range(width)))
        is_plain = all(gate.is_standard_gate() or gate.params for gate in definition.data)
        if not is_plain or len(parts) == 1:
            return parts
        if width <= _WIDEST_TABLE and (table := _as_table(parts, width)):
            return [table]
        return list(_fused(parts))


def _fused(actions: Iterable[Action]) -> Iterator[Action]:
    """Neighbours on few qubits as one action."""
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
    return Action(tuple(qubits), None, is_set.argmax(axis=0), (matrix * is_set).sum(axis=0))


def _as_table(parts: Sequence[Action], width: int) -> Action | None:
    """Amplitudes of distinct sizes show where each goes, and random ones check that finding."""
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
    """On the columns of a dense array."""
    width = len(states).bit_length() - 1
    for qubits, matrix, targets, factors in actions:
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


class _Runner:
    """The same action meets the same set of states again and again, so their indices are kept."""

    def __init__(self) -> None:
        self._local = lru_cache(_REMEMBERED_MOVES)(_local_values)
        self._moved = lru_cache(_REMEMBERED_MOVES)(self._after_table)
        self._mixed = lru_cache(_REMEMBERED_MOVES)(self._after_matrix)
        self._same = lru_cache(4 * _REMEMBERED_MOVES)(lambda known: known)

    def run(self, actions: Any) -> tuple[Array, Array]:
        """The basis states that are reached from |0⟩, and their amplitudes."""
        support = _Known(np.zeros(1, dtype=np.int64))
        values = np.ones(1, dtype=complex)
        keys: dict[int, _Known] = {}
        for qubits, matrix, targets, factors in actions:
            pattern = targets if matrix is None else matrix
            if id(pattern) not in keys:
                keys[id(pattern)] = self._same(_Known(targets if matrix is None else matrix != 0))
            if matrix is None:
                values = values * factors[self._local(qubits, support)]
                support = self._moved(qubits, keys[id(pattern)], support)
            else:
                size, places, kept, support = self._mixed(qubits, keys[id(pattern)], support)
                groups = np.zeros(size, dtype=complex)
                groups[places] = values
                values = (groups.reshape(-1, len(matrix)) @ matrix.T).ravel()[kept]
        return support.values, values

    def _after_table(self, qubits: tuple[int, ...], targets: _Known, support: _Known) -> _Known:
        local = self._local(qubits, support)
        moved: _Known = self._same(
            _Known(support.values ^ _spread(local ^ targets.values[local], qubits))
        )
        return moved

    def _after_matrix(
        self, qubits: tuple[int, ...], is_set: _Known, support: _Known
    ) -> tuple[int, Array, Array, _Known]:
        """States that differ only on `qubits` form a group, which the matrix mixes."""
        local = self._local(qubits, support)
        size = 2 ** len(qubits)
        rests, group = np.unique(support.values ^ _spread(local, qubits), return_inverse=True)
        places = group * size + local
        occupied = np.zeros(len(rests) * size, dtype=np.float32)
        occupied[places] = 1
        kept = np.flatnonzero(occupied.reshape(-1, size) @ is_set.values.T.astype(np.float32))
        states = rests[kept // size] | _spread(kept % size, qubits)
        return len(occupied), places, kept, self._same(_Known(states))


def _local_values(qubits: tuple[int, ...], support: _Known) -> Array:
    return np.asarray(sum((support.values >> qubit & 1) << bit for bit, qubit in enumerate(qubits)))


def _spread(local: Array, qubits: tuple[int, ...]) -> Array:
    return np.asarray(sum((local >> bit & 1) << qubit for bit, qubit in enumerate(qubits)))
