"""This module computes the counter's outcomes by simulating all of a file's gates."""

from collections.abc import Callable

import numpy as np

from stokesc.errors import LimitError
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.ir.gates import Operation
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.limits import MAX_CHECKED_COUNTER
from stokesc.readout.estimation import Outcomes
from stokesc.simulation.states import gates_of, on_all_states, stretches

# Amplitudes times actions: about ten seconds.
MOST_WHOLE_WORK = 3 * 10**9
_MOST_WHOLE_QUBITS = 29


def check_counter_size(runs: PhaseRuns, name: str) -> None:
    """Refuse the file of this `name` if its counter has too many outcomes to hold."""
    if runs.counter_qubits > MAX_CHECKED_COUNTER:
        raise LimitError(
            f"{name} has a counter of {runs.counter_qubits} qubits, past the limit of "
            f"{MAX_CHECKED_COUNTER} that is simulated; check it at a larger --tol"
        )


def is_short(gates: RunGates, layout: WalkLayout, runs: PhaseRuns) -> bool:
    """Return whether `whole_run` would take only seconds."""
    if layout.measured > _MOST_WHOLE_QUBITS:
        return False
    actions = sum(1 for _ in stretches(gates_of(gates.step)))
    return (actions * runs.steps << layout.measured) <= MOST_WHOLE_WORK


def whole_run(gates: RunGates, layout: WalkLayout, runs: PhaseRuns) -> Outcomes:
    """Evolve the state of all qubits but the ancillas, and return its outcomes as [run,
    outcome].
    """

    def compiled(*operations: Operation) -> list[Callable[[Array], Array]]:
        return on_all_states(gates_of(operations), layout.measured)

    step = compiled(*gates.step)
    counter = layout.register("counter")
    endings: tuple[list[Operation], ...] = ([*gates.fold, gates.transform], [])
    found = []
    for start, window, end in zip(gates.windows, (runs.main, runs.timing), endings, strict=True):
        state = np.eye(1, 2**layout.measured, dtype=complex)[0]
        for action in [*compiled(start, *gates.opening), *step * window.steps, *compiled(*end)]:
            state = action(state)
        shares = (np.abs(state) ** 2).reshape(-1, 2 ** len(counter), 2**counter.start)
        found.append(shares.sum(axis=(0, 2)))
    # The wavenumber's bits are measured in reverse.
    probabilities = np.array([found[0].reshape((2,) * len(counter)).T.ravel(), found[1]])
    return Outcomes(probabilities, notes=(f"the whole file was run, all {runs.steps:,} steps",))
