"""This module runs a long file whose gates are defined once and used often.

What each defined gate does is worked out from its own gates. The state is kept as its nonzero
amplitudes.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from itertools import chain
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.progress import progress
from stokesc.simulation.actions import Action, Definitions
from stokesc.simulation.aer import measured_qubits
from stokesc.simulation.patterns import Patterns

# A walk's step has about twenty actions, and its states take turns between a few sets.
_REMEMBERED_MOVES = 96
# The rest of a state's 63 bits number the patterns of its ancillas.
_MOST_DIRECT = 40
# From basis states and their amplitudes to those after the gates.
Gates: TypeAlias = Callable[[Array, Array], tuple[Array, Array]]


class _KnownAction:
    """This wraps an array so that it can be a cache's key."""

    def __init__(self, values: Array) -> None:
        self.values = values
        self._hash = hash(values.tobytes())

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, _KnownAction) and np.array_equal(self.values, other.values)
        )


def probabilities(circuit: Any, width: int, name: str) -> tuple[Array, float]:
    """Return the probability of each outcome of the `width` classical bits, and the probability
    that an unmeasured qubit ends at 1.
    """
    measured = measured_qubits(circuit, width, name)
    (gates,) = runnable([circuit], [measured[bit] for bit in range(width)], name)
    states, amplitudes = gates(np.zeros(1, dtype=np.int64), np.ones(1, dtype=complex))
    shares = np.abs(amplitudes) ** 2
    outcomes = np.bincount(states % 2**width, shares, minlength=2**width)
    return outcomes, float(shares[states >> width > 0].sum())


def runnable(circuits: Sequence[Any], first: Sequence[int], name: str) -> list[Gates]:
    """Return a function that applies each of the `circuits`, which share their qubits.

    The lowest bits of a state are the qubits `first`.
    """
    qubits = range(circuits[0].num_qubits)
    definitions = Definitions()
    try:
        lists = [list(definitions.actions(circuit, qubits)) for circuit in circuits]
    except (RecursionError, AttributeError):
        raise InputError(f"{name} has a gate that cannot be run; compile it again") from None
    # Next comes what narrow gates act on, and last the rest.
    order = dict.fromkeys(first)
    order |= dict.fromkeys(q for action in chain(*lists) if not action.steps for q in action.qubits)
    if (direct := len(order)) > _MOST_DIRECT:
        raise LimitError(
            f"{name} puts more than {_MOST_DIRECT} qubits through gates that do not just permute "
            "states, which is too many to simulate; compile it again"
        )
    order |= dict.fromkeys(qubits)
    place = {qubit: index for index, qubit in enumerate(order)}
    placed = cache(lambda qubits: tuple(map(place.__getitem__, qubits)))
    runner = _Runner(Patterns(direct, len(qubits)))

    def run(actions: list[Action], states: Array, amplitudes: Array) -> tuple[Array, Array]:
        actions = [action._replace(qubits=placed(action.qubits)) for action in actions]
        return runner.run(progress(actions, f"simulating {len(qubits)} qubits"), states, amplitudes)

    return [partial(run, actions) for actions in lists]


class _Runner:
    """This applies actions to sparse states.

    The same action meets the same set of states again and again, so their indices are cached.
    """

    def __init__(self, patterns: Patterns) -> None:
        self._patterns = patterns
        self._steps: dict[int, tuple[Action, ...]] = {}
        self._stepped = lru_cache(_REMEMBERED_MOVES)(self._after_steps)
        self._local = lru_cache(_REMEMBERED_MOVES)(_local_values)
        self._moved = lru_cache(_REMEMBERED_MOVES)(self._after_table)
        self._mixed = lru_cache(_REMEMBERED_MOVES)(self._after_matrix)
        self._same = lru_cache(4 * _REMEMBERED_MOVES)(lambda known: known)

    def run(self, actions: Any, states: Array, values: Array) -> tuple[Array, Array]:
        """Return the basis states that are reached from these, and their amplitudes."""
        support = _KnownAction(states)
        keys: dict[int, _KnownAction] = {}
        for qubits, matrix, targets, factors, steps in actions:
            if steps:
                self._steps[id(steps)] = steps
                support, phases = self._stepped(qubits, id(steps), support)
                values = values if phases is None else values * phases
                continue
            pattern = targets if matrix is None else matrix
            if id(pattern) not in keys:
                keys[id(pattern)] = self._same(
                    _KnownAction(targets if matrix is None else matrix != 0)
                )
            if matrix is None:
                if (factors != 1).any():
                    values = values * factors.take(self._local(qubits, support))
                support = self._moved(qubits, keys[id(pattern)], support)
            else:
                size, places, kept, support = self._mixed(qubits, keys[id(pattern)], support)
                groups = np.zeros(size, dtype=complex)
                groups[places] = values
                values = (groups.reshape(-1, len(matrix)) @ matrix.T).ravel()[kept]
        return support.values, values

    def _after_steps(
        self, qubits: tuple[int, ...], steps: int, support: _KnownAction
    ) -> tuple[_KnownAction, Array | None]:
        action = Action(qubits, steps=self._steps[steps])
        states, phases = self._patterns.after(action, support.values)
        return self._same(_KnownAction(states)), phases if (phases != 1).any() else None

    def _after_table(
        self, qubits: tuple[int, ...], targets: _KnownAction, support: _KnownAction
    ) -> _KnownAction:
        local = self._local(qubits, support)
        moved: _KnownAction = self._same(
            _KnownAction(support.values ^ _spread(local ^ targets.values[local], qubits))
        )
        return moved

    def _after_matrix(
        self, qubits: tuple[int, ...], is_set: _KnownAction, support: _KnownAction
    ) -> tuple[int, Array, Array, _KnownAction]:
        """Group the states that differ only on `qubits`, since the matrix mixes each such group."""
        local = self._local(qubits, support)
        size = 2 ** len(qubits)
        rests, group = np.unique(support.values ^ _spread(local, qubits), return_inverse=True)
        places = group * size + local
        occupied = np.zeros(len(rests) * size, dtype=np.float32)
        occupied[places] = 1
        kept = np.flatnonzero(occupied.reshape(-1, size) @ is_set.values.T.astype(np.float32))
        states = rests[kept // size] | _spread(kept % size, qubits)
        return len(occupied), places, kept, self._same(_KnownAction(states))


def _local_values(qubits: tuple[int, ...], support: _KnownAction) -> Array:
    return np.asarray(sum((support.values >> qubit & 1) << bit for bit, qubit in enumerate(qubits)))


def _spread(local: Array, qubits: tuple[int, ...]) -> Array:
    return np.asarray(sum((local >> bit & 1) << qubit for bit, qubit in enumerate(qubits)))
