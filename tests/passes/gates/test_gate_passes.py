import builders
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir import gates as g
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.toffolis import is_toffoli
from stokesc.ir.meaning import unitary
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz
from stokesc.passes.gates.drop_unread import DropUnread
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.merge_diagonals import MergeDiagonals
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.gates.walk_parities import WalkParities

with_diagonals = st.one_of(builders.gates, builders.phases.map(g.Diagonal))


@pytest.mark.parametrize(
    "step", [CancelLadders(), MergeDiagonals(), WalkParities(), DecomposeMcrz()]
)
@given(circuit=builders.circuits(with_diagonals))
def test_the_unitary_stays_and_the_count_does_not_grow(step, circuit):
    after = step.run(circuit)
    builders.same_unitary(circuit, after)
    assert cx_count(after) <= cx_count(circuit)


@given(builders.circuits(measured=True))
def test_trimming_keeps_every_probability(circuit):
    before, after = (np.abs(unitary(one)[:, 0]) for one in (circuit, TrimMeasured().run(circuit)))
    np.testing.assert_allclose(after, before, atol=1e-10)


@given(builders.circuits(with_diagonals, measured=True))
def test_dropping_keeps_every_kept_amplitude(circuit):
    before, after = (
        unitary(one)[:16, 0] for one in (circuit, DropUnread(kept_zero=16).run(circuit))
    )
    np.testing.assert_allclose(after, before, atol=1e-10)


@pytest.mark.parametrize(
    ("between", "left"), [([g.rz(1, 0), g.x(1), g.cx(0, 2)], 1), ([g.rz(1, 1)], 2), ([g.h(0)], 2)]
)
def test_cnots_cancel_only_across_gates_that_commute(between, left):
    circuit = builders.on(4, g.Block("part", (g.cx(0, 1), *between, g.cx(0, 1))))
    assert cx_count(CancelLadders().run(circuit)) == left


def test_ladders_cancel_across_the_seam_between_steps():
    ladder = (g.cx(0, 2), g.cx(1, 2))
    circuit = builders.on(
        4, g.Repeat(g.Block("step", (*ladder, g.rz(0.3, 2), g.h(2), *ladder)), 100)
    )
    assert cx_count(CancelLadders().run(circuit)) == 4


def test_a_full_diagonal_takes_one_cnot_for_each_parity():
    circuit = builders.on(6, g.Block("part", (g.Diagonal(tuple((m, m / 100) for m in range(64))),)))
    assert cx_count(CancelLadders().run(WalkParities().run(circuit))) == 62


def test_parities_that_allow_a_trip_of_single_steps_take_one_cnot_each():
    # Reversing stretches of the Gray-code order finds no trip shorter than 12.
    masks = [low | mass | 16 for low in (0b000, 0b001, 0b010, 0b101, 0b110) for mass in (0, 8)]
    circuit = builders.on(5, g.Block("part", (g.Diagonal(tuple((m, m / 100) for m in masks)),)))
    after = CancelLadders().run(WalkParities().run(circuit))
    builders.same_unitary(circuit, after)
    assert cx_count(after) == len(masks)


_toffolis = st.builds(
    lambda name, qubits, controls: g.Gate(name, tuple(qubits[: 3 if name == "ccx" else controls])),
    st.sampled_from(["ccx", "rccx", "unrccx"]),
    st.permutations(range(5)),
    st.integers(3, 4),
)


@given(builders.circuits(st.one_of(builders.gates, _toffolis)))
def test_toffolis_keep_their_meaning_and_count_until_they_are_expanded(circuit):
    after = ExpandToffolis().run(circuit)
    assert not any(is_toffoli(gate) for gate, _ in g.occurrences(after.body))
    assert cx_count(after) == cx_count(circuit)
    builders.same_unitary(circuit, after)
    builders.same_unitary(circuit, CancelLadders().run(circuit))


def test_a_phase_around_each_step_runs_only_at_the_two_ends():
    phase = g.Diagonal(((0b011, 0.4), (0b101, -0.7)))
    step = g.Block("step", (phase, g.ry(0.3, 0), *g.inverse([phase])))
    circuit = builders.on(4, g.Repeat(step, 100))
    merged = MergeDiagonals().run(circuit)
    builders.same_unitary(circuit, merged)
    assert cx_count(merged) == 8
