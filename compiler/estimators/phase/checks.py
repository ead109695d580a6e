"""This module checks the parts that all steps share by running their gates, and has tools for the
checks of each step.

Each check raises `DamagedCircuit` if the gates do not do what they should.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.ir.gates import Gate, Operation, SharedBlock
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import DamagedCircuit
from stokesc.simulation.states import SparseState, after, gates_of, permuted

_ROUNDING = 1e-9
_COUNTER_VALUES = 2**16


@contextmanager
def naming(part: str) -> Iterator[None]:
    """Say in any `DamagedCircuit` from the block which `part` is damaged."""
    try:
        yield
    except DamagedCircuit as fault:
        raise DamagedCircuit(f"{part} is damaged: {fault}") from None


def check_ends(gates: RunGates, layout: WalkLayout, runs: PhaseRuns) -> None:
    """Check both windows, and the Fourier transform of the counter."""
    with naming("the window"):
        for block, window in zip(gates.windows, (runs.main, runs.timing), strict=True):
            _check_window(block, window, layout)
    with naming("the read-out"):
        _check_transform(gates.transform, layout)


def require(holds: object, fault: str) -> None:
    """Raise `DamagedCircuit` with the message `fault`, unless the condition holds."""
    if not holds:
        raise DamagedCircuit(fault)


def within(part: Operation, qubits: Iterable[int], layout: WalkLayout) -> list[Gate]:
    """Return a part's gates, and require that they act only on these `qubits` and the ancillas."""
    gates = list(gates_of([part]))
    used = {qubit for gate in gates for qubit in gate.qubits if qubit < layout.measured}
    require(used <= set(qubits), "it acts on a qubit that is not its own")
    return gates


def random_state(states: Array) -> SparseState:
    """Return a seeded random state on these basis states. It is not normalised."""
    return SparseState(
        states, np.random.default_rng(0).standard_normal(2 * len(states)).view(complex)
    )


def require_alike(found: SparseState, expected: SparseState, fault: str) -> None:
    """Require that two states are equal up to a global phase."""
    phase = np.exp(1j * np.angle(expected.overlap(found)))
    require(found.gap(expected, phase) < _ROUNDING, fault)


def _check_window(block: SharedBlock, window: SineWindow, layout: WalkLayout) -> None:
    counter = layout.register("counter")
    gates = within(block, range(counter.stop), layout)
    places = 2 ** len(counter) - 1 - np.arange(window.length)
    expected = SparseState(places << counter.start | 1 << counter.start - 1, window.amplitudes + 0j)
    require_alike(after(gates, SparseState.zero(), layout.measured), expected, "it is not the sine")


def counter_values(layout: WalkLayout) -> Array:
    """Return the counter's values to test: all of them or, of a long counter, a sample with every
    length of carry.
    """
    bits = len(layout.register("counter"))
    if 2**bits <= _COUNTER_VALUES:
        return np.arange(2**bits)
    sample = np.random.default_rng(0).integers(2**bits, size=_COUNTER_VALUES)
    return np.unique([*sample, *(sample | (1 << np.arange(len(sample)) % (bits + 1)) - 1)])


def check_count(count: SharedBlock, layout: WalkLayout, negates: bool) -> None:
    """Check that the block adds one to the counter on the port's state alone, which it also
    `negates` if asked to.
    """
    counter = layout.register("counter")
    port = layout.qubit("port")
    gates = within(count, range(counter.stop), layout)
    values = counter_values(layout)
    changes = [
        np.zeros_like(values),
        1 << np.arange(len(values)) % (port + 1),
        np.random.default_rng(0).integers(2 << port, size=len(values)),
    ]
    neighbours = (1 << np.arange(port + 1)) ^ 1 << port
    states = np.concatenate(
        [neighbours, *(values << counter.start | 1 << port ^ c for c in changes)]
    )
    is_port = states % (2 << port) == 1 << port
    moved, is_negated = permuted(gates, states, layout.measured)
    expected = (states + (is_port.astype(np.int64) << counter.start)) % 2**counter.stop
    require((moved == expected).all() and (is_negated == is_port & negates).all(), "it miscounts")


def _check_transform(transform: SharedBlock, layout: WalkLayout) -> None:
    counter = layout.register("counter")
    sign = counter[-1]
    given = random_state(np.arange(2 ** len(counter)) << counter.start)
    wavenumbers = sum(
        (given.states >> counter.start + bit & 1) << sign - bit for bit in range(len(counter))
    )
    modes = SparseState(np.asarray(wavenumbers), np.fft.fft(given.amplitudes, norm="ortho"))
    found = after(within(transform, counter, layout), given, layout.measured)
    require_alike(found, modes, "its transform is not Fourier's")
