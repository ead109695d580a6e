"""The outcomes of a file of phase estimation: by running all of it, or else by its parts."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

import numpy as np

from stokesc.errors import LimitError
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step import checks
from stokesc.estimators.phase.walk_step.file_parts import WalkFileParts, parts_of
from stokesc.estimators.phase.walk_step.outcomes import outcomes_of
from stokesc.estimators.phase.walk_step.projector import Projector
from stokesc.ir.gates import Operation
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.limits import MAX_CHECKED_COUNTER
from stokesc.linear.convergence import not_converged
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.models.incompressible.sparse_solves import StokesSolver
from stokesc.progress import progress, working
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.estimation import Outcomes
from stokesc.simulation.columns import DamagedCircuit
from stokesc.simulation.states import gates_of, on_all_states, stretches

# Amplitudes times actions: about ten seconds.
MOST_WHOLE_WORK = 3 * 10**9
# The vectors after f in the span, for a small operator and for one with more than so many unknowns.
_VECTORS, _FEW_VECTORS, _MANY_UNKNOWNS = 12, 2, 2**20
_ACCURACY = 1e-5
_ROUNDING = 1e-9
_MOST_RESIDUAL = 0.05


def run_file(
    file: CircuitFile,
    layout: WalkLayout,
    runs: PhaseRuns,
    operator: Operator,
    mirrors: Iterable[Reflection],
) -> Outcomes:
    """The parts are checked in either case, as damage need not show in one flow's number."""
    if runs.counter_qubits > MAX_CHECKED_COUNTER:
        raise LimitError(
            f"{file.name} has a counter of {runs.counter_qubits} qubits, past the limit of "
            f"{MAX_CHECKED_COUNTER} that is simulated; check it at a larger --tol"
        )
    with working("reading the gates"):
        program = file.program()
    projector = Projector(operator, layout)
    try:
        with _naming("the file"):
            if program.layout.measured != layout.measured:
                raise DamagedCircuit("its qubits are not those of its manifest")
            parts = parts_of(program, layout, runs)
        force = _checked(parts, projector, runs)
    except DamagedCircuit as fault:
        return Outcomes(np.zeros(0), faults=(str(fault),))
    actions = sum(1 for _ in stretches(gates_of(parts.step))) if layout.measured < 30 else math.inf
    if 2**layout.measured * actions * runs.steps <= MOST_WHOLE_WORK:
        note = f"the whole file was run, all {runs.steps:,} steps"
        return Outcomes(whole_run(parts, layout, runs), notes=(note,))
    del program, parts
    unknowns = sum(map(len, projector.places))
    select = "all its states" if unknowns <= checks.ALL_UNKNOWNS else "every value of each axis"
    note = (
        "the run is too long to simulate whole, so it went by parts: the look-up on every site, "
        f"the select on {select}, the counter and both ends were run from the gates; they give the "
        "step's operator, and classical solves of that operator stand in for the loop"
    )
    source = force.ravel()[np.concatenate(projector.places)]
    del projector, force
    with working("working out the outcomes"):
        return Outcomes(by_action(operator, tuple(mirrors), source, runs), notes=(note,))


@contextmanager
def _naming(part: str) -> Iterator[None]:
    try:
        yield
    except DamagedCircuit as fault:
        raise DamagedCircuit(f"{part} is damaged: {fault}") from None


def _checked(parts: WalkFileParts, projector: Projector, runs: PhaseRuns) -> Array:
    """The force that the gates load."""
    layout = projector.layout
    tests: list[tuple[str, Callable[[], None]]] = [
        ("the window", partial(checks.check_window, parts.windows[0], runs.main, layout)),
        ("the window", partial(checks.check_window, parts.windows[1], runs.timing, layout)),
        ("the counter", partial(checks.check_count, parts.counting, layout)),
        ("the read-out", partial(checks.check_ending, parts, layout)),
        ("the look-up", partial(checks.check_signs, parts.signs, projector)),
        ("the select", partial(checks.check_select, parts.select, projector, runs.port_cosine)),
    ]
    for name, test in progress(tests, "running the parts"):
        with _naming(name):
            test()
    with _naming("the force"):
        return checks.force_of(parts, layout)


def whole_run(parts: WalkFileParts, layout: WalkLayout, runs: PhaseRuns) -> Array:
    """As [run, outcome], from the state of all qubits but the ancillas."""

    def compiled(*operations: Operation) -> list[Callable[[Array], Array]]:
        return on_all_states(gates_of(operations), layout.measured)

    step = compiled(*parts.step)
    counter = layout.register("counter")
    found = []
    for window, wave, end in zip(parts.windows, runs[1:], (parts.read_out, []), strict=True):
        state = np.eye(1, 2**layout.measured, dtype=complex)[0]
        for action in [*compiled(window, parts.loading), *step * wave.steps, *compiled(*end)]:
            state = action(state)
        shares = (np.abs(state) ** 2).reshape(-1, 2 ** len(counter), 2**counter.start)
        found.append(shares.sum(axis=(0, 2)))
    # The wavenumber's bits are measured in reverse.
    return np.array([found[0].reshape((2,) * len(counter)).T.ravel(), found[1]])


def by_action(
    operator: Operator, mirrors: tuple[Reflection, ...], force: Array, runs: PhaseRuns
) -> Array:
    """The same, from the step's block on the span of f, K⁻¹f, K⁻²f, … for the `force` f on Π.

    With n vectors after f, that block has the first 2n derivatives of f†(ω − K)⁻¹f at ω = 0 right.
    """
    geometry = operator.geometry
    longest = max(
        geometry.shape[axis] * operator.differences.spacings[axis] for axis in geometry.active
    )
    is_small = len(force) <= _MANY_UNKNOWNS
    symmetric = SymmetricSubspace(operator.differences, mirrors)
    stokes = StokesSolver(symmetric, (math.pi / longest) ** 2, is_small, operator.resistance)
    basis = [force / (np.linalg.norm(force) or 1)]
    for _ in range(_VECTORS if is_small else _FEW_VECTORS):
        vector = operator.solved(basis[-1], partial(stokes.solve_roughly, accuracy=_ACCURACY))
        if len(basis) == 1 and np.linalg.norm(operator.matrix @ vector - basis[0]) > _MOST_RESIDUAL:
            raise not_converged()
        size = np.linalg.norm(vector)
        for earlier in basis * 2:
            vector -= (earlier @ vector) * earlier
        if np.linalg.norm(vector) <= _ROUNDING * size:
            break
        basis.append(vector / np.linalg.norm(vector))
    reduced = np.array(
        [[row @ image for row in basis] for image in map(operator.matrix.dot, basis)]
    )
    block = np.pad(runs.port_cosine / operator.norm * reduced, (1, 0))
    coupling = math.sqrt(1 - runs.port_cosine**2) * operator.face_weight
    block[0, 1] = block[1, 0] = coupling * np.linalg.norm(force)
    response = np.linalg.lstsq(block[1:, 1:], block[0, 1:])[0]
    delay = 2 * (1 + response @ response) / (1 + (block[0, 1:] @ response) ** 2)
    return outcomes_of(block, runs, float(delay))
