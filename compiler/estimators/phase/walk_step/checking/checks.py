"""This module checks each part of the walk's step by running its gates.

Each check raises `DamagedCircuit` if the gates do not do what they should.
"""

import math
from typing import NamedTuple

import numpy as np

from stokesc.estimators.phase.checks import (
    counter_values,
    random_state,
    require,
    require_alike,
    within,
)
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.walk_step.checking.projector import Projector
from stokesc.ir.gates import Gate, SharedBlock, h
from stokesc.ir.polynomial import Array, mask_of
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import Columns, DamagedCircuit, unpacked
from stokesc.simulation.states import SparseState, after, permuted

_ROUNDING = 1e-9
# Up to so many unknowns the select is run on all. Of more, it is run on this many of each kind for
# each value of each axis.
ALL_UNKNOWNS, _PICKS = 2**16, 3


class StepParts(NamedTuple):
    """This holds the blocks of the walk's step, in their order, and the two halves of its fold."""

    select: SharedBlock
    signs: SharedBlock
    unloading: SharedBlock
    counting: SharedBlock
    loading: SharedBlock
    fold_start: SharedBlock
    fold_end: SharedBlock


def step_parts(gates: RunGates) -> StepParts:
    """Name the blocks of a file. The opening and the fold must use the very blocks of the step."""
    if (len(gates.step), len(gates.fold)) != (5, 7):
        raise DamagedCircuit("it does not have the parts of two runs")
    select, fold_start, *reflection, fold_end = gates.fold
    is_same = [select, *reflection] == gates.step and gates.opening == gates.step[-1:]
    require(is_same, "its steps differ from each other")
    return StepParts._make([*gates.step, fold_start, fold_end])


def check_fold(parts: StepParts, layout: WalkLayout) -> None:
    """Check both halves of the fold.

    Of the reflection between them, it needs only that the mass switches it off.
    """
    counter = layout.register("counter")
    mass = layout.qubit("mass")
    parked = layout.qubit("parked")
    sign = counter[-1]
    start, end = (
        within(p, [mass, *counter, parked], layout) for p in (parts.fold_start, parts.fold_end)
    )
    values = np.unique(counter_values(layout) % 2 ** (len(counter) - 1)) << counter.start
    given = random_state(np.concatenate([values, values | 1 << mass]))
    was_set = given.states >> mass & 1
    acting = given.states | 1 << parked
    resting = given.states | 1 << sign | 1 << mass | was_set << parked
    halves = SparseState(
        np.concatenate([acting, resting]), np.tile(given.amplitudes, 2) / math.sqrt(2)
    )
    require_alike(
        after(start, given, layout.measured), halves, "its fold does not start as it should"
    )
    halves = random_state(halves.states)
    folded = SparseState(
        np.concatenate([given.states, given.states ^ mask_of(counter)]), halves.amplitudes
    )
    require_alike(after(end, halves, layout.measured), folded, "its fold does not end as it should")


def force_of(parts: StepParts, layout: WalkLayout) -> Array:
    """Return the state that the gates load, as [site, cell].

    It must lie on the faces, in the coin's |+⟩.
    """
    coin = layout.qubit("coin")
    loading, unloading = (
        within(p, range(coin + 1), layout) for p in (parts.loading, parts.unloading)
    )
    # A qubit that gets one Hadamard gate and no other is left out of the simulation.
    gates_on: dict[int, list[Gate]] = {}
    for gate in (*loading, *unloading):
        for qubit in gate.qubits:
            gates_on.setdefault(qubit, []).append(gate)
    uniform = {
        q for q, gates in gates_on.items() if gates == [h(q)] * 2 and loading.count(h(q)) == 1
    }
    loading, unloading = (
        [g for g in gates if g.qubits[0] not in uniform] for gates in (loading, unloading)
    )
    states = np.zeros(1, np.int64)
    for qubit in (gates_on.keys() & range(coin + 1)) - uniform:
        states = np.concatenate([states, states | 1 << qubit])
    trial = random_state(states)
    undone = after([*unloading, *loading], trial, layout.measured)
    require_alike(undone, trial, "its unloading does not undo its loading")
    loaded = after(loading, SparseState.zero(), layout.measured)
    whole = np.zeros(2 << coin, complex)
    whole[loaded.states] = loaded.amplitudes / np.sign(
        loaded.amplitudes[np.abs(loaded.amplitudes).argmax()]
    )
    for qubit in uniform:
        pairs = whole.reshape(-1, 2, 2**qubit)
        pairs[:] = pairs[:, :1] / math.sqrt(2)
    force = whole.real.reshape(2, 2**layout.d, -1).sum(axis=0) / math.sqrt(2)
    on_faces = np.linalg.norm(force[[1 << axis for axis in range(layout.d)]])
    require(abs(on_faces - 1) < _ROUNDING, "it loads no real force on the faces")
    return np.asarray(force)


def check_signs(signs: SharedBlock, projector: Projector) -> None:
    """Check the phase oracle on every site.

    Each of its blocks permutes one axis for a mirror, or is a table of signs.
    """
    layout = projector.layout
    coin = layout.qubit("coin")
    sites = layout.register("site")
    shape = [2**qubits for qubits in reversed(layout.axis_qubits)]
    # Where each cell has gone, as [axis][site bit, cell], and the signs in the coin's two bases.
    start = [np.tile(np.arange(size), (2, 1)) for size in reversed(shape)]
    moved = list(start)
    found = np.zeros((2, 4, 2, 2**layout.d, *shape), bool)
    is_in_x_basis = False
    for part in signs.block.body:
        if part == h(coin):
            is_in_x_basis = not is_in_x_basis
            continue
        gates = within(part, range(layout.qubit("port") + 1), layout)
        columns = Columns(layout.measured)
        columns.run(gates)
        if changed := [qubit for qubit in columns.inputs if columns.has_moved(qubit)]:
            axis = next((a for a in range(layout.d) if changed[0] in layout.axis(a)), 0)
            gates = within(part, [*layout.axis(axis), sites[axis]], layout)
            moved[axis] = _mirrored(gates, moved[axis], axis, layout)
            continue
        table = _table(columns, layout).reshape(found.shape[1:])
        for site in range(2**layout.d):
            cells = np.ix_(*(moved[axis][site >> axis & 1] for axis in reversed(range(layout.d))))
            found[int(is_in_x_basis), :, :, site] ^= table[:, :, site][:, :, *cells]
    require(not is_in_x_basis and all(map(np.array_equal, moved, start)), "it moves the states")
    found = found.reshape(2, 4, *projector.inside.shape)
    expected = [projector.slipping, projector.inside]
    require(
        not found[:, 1:].any() and (found[:, 0] == expected).all(),
        "its signs are not the geometry's",
    )


def _mirrored(gates: list[Gate], cells: Array, axis: int, layout: WalkLayout) -> Array:
    first = layout.axis(axis).start
    site = layout.register("site")[axis]
    sides = np.array([[0], [1 << site]])
    states, is_negated = permuted(gates, (cells << first | sides).ravel(), layout.measured)
    cells = (states.reshape(2, -1) ^ sides) >> first
    require(not is_negated.any() and cells.max() < cells.shape[1], "its mirror is no permutation")
    return np.asarray(cells)


def _table(columns: Columns, layout: WalkLayout) -> Array:
    """Return the signs for each value of the walk's qubits and the port. The first runs fastest."""
    inputs = list(reversed(columns.inputs))
    signs = unpacked(columns.signs(), 2 ** len(inputs)).reshape((2,) * len(inputs))
    qubits = range(layout.qubit("port"), -1, -1)
    signs = signs.transpose([inputs.index(qubit) for qubit in qubits if qubit in inputs])
    return np.broadcast_to(signs.reshape([1 + (q in inputs) for q in qubits]), (2,) * len(qubits))


def tried_unknowns(projector: Projector) -> Array:
    """Return the unknowns on which the select is run: all of them, or a sample with every value of
    each axis.
    """
    places = projector.places
    if (count := sum(map(len, places))) <= ALL_UNKNOWNS:
        return np.arange(count)
    random = np.random.default_rng(0)
    first = 0
    picked = []
    for own in places:
        for qubits in [*map(projector.layout.axis, range(projector.layout.d))] * _PICKS:
            order = random.permutation(len(own))
            cells = (own[order] >> qubits.start) % 2 ** len(qubits)
            picked.append(first + order[np.unique(cells, return_index=True)[1]])
        first += len(own)
    return np.unique(np.concatenate(picked))


def check_select(select: SharedBlock, projector: Projector, cosine: float) -> None:
    """Check that the select is a reflection with the block c·K/α on Π at port 0, which joins each
    face to itself at port 1 with the weight sγ.

    While the counter is negative, it keeps the port and takes faces off faces.
    """
    layout = projector.layout
    operator = projector.operator
    mass = layout.qubit("mass")
    port = layout.qubit("port")
    sign = layout.register("counter")[-1]
    gates = within(select, [*range(port + 1), sign], layout)

    def image(state: SparseState, above: int) -> tuple[SparseState, SparseState]:
        """Return the parts of its image with the mass at 0, at port 0 and at port 1."""
        given = SparseState(state.states | above, state.amplitudes)
        result = after(gates, given, layout.measured)
        require(after(gates, result, layout.measured).gap(given) < _ROUNDING, "it is no reflection")
        require(not ((result.states ^ above) >> sign).any(), "it changes the counter")
        if above >> sign:
            require((result.states >> port & 1).all(), "it opens the port too early")
        lower = SparseState(result.states % 2**mass, result.amplitudes)
        is_here = result.states >> mass & 3
        return projector.projected(lower.where(is_here == 0)), projector.projected(
            lower.where(is_here == 2), True
        )

    unknowns = tried_unknowns(projector)
    values = np.random.default_rng(0).standard_normal(len(unknowns))
    state = projector.embedded(unknowns, values)
    faces = projector.projected(state, faces_alone=True)
    product = operator.matrix[unknowns].T @ values
    reached = np.flatnonzero(product)
    inside, at_port = image(state, 0)
    expected = projector.embedded(reached, product[reached])
    require(
        inside.gap(expected, cosine / operator.norm) < _ROUNDING, "its block is not the operator"
    )
    weighed = SparseState(
        faces.states, faces.amplitudes * math.sqrt(1 - cosine**2) * operator.face_weight
    )
    require_alike(at_port, weighed, "its port has the wrong weight")
    for above in (1 << port, 1 << port | 1 << sign):
        require(image(faces, above)[1].gap(faces, 0) < _ROUNDING, "it takes a face to a face")
