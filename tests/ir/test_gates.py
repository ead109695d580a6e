"""Toffolis, ancillas and inverses."""

import builders
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir import gates as g
from stokesc.ir.checks import check
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.toffolis import toggle_if_all
from stokesc.ir.level import InvalidIR
from stokesc.ir.meaning import unitary
from stokesc.ir.walk.layout import WalkLayout


def test_ccx_is_the_exact_toffoli_in_six_cnots():
    circuit = builders.on(4, g.Gate("ccx", (0, 1, 2)))
    expected = np.eye(16)[[state ^ 4 * (state % 4 == 3) for state in range(16)]]
    np.testing.assert_allclose(unitary(circuit), expected, atol=1e-12)
    assert cx_count(circuit) == 6


@pytest.mark.parametrize("controls", range(1, 7))
def test_an_and_sets_its_target_and_its_inverse_leaves_no_phase(controls):
    ancillas = Ancillas([7, 8])
    gates = toggle_if_all(range(controls), 6, ancillas, fan_in=3, is_clean=True)
    sizes = np.abs(unitary(builders.on(9, *gates))[:, : 2**controls]) ** 2
    is_set = sizes[np.arange(512) >> 6 & 1 == 1].sum(axis=0)
    np.testing.assert_allclose(is_set, np.arange(2**controls) == 2**controls - 1, atol=1e-12)
    assert ancillas.most == max(controls - 2, 0) // 2
    builders.same_unitary(builders.on(9, *gates, *g.inverse(gates)), builders.on(9))


def test_an_and_of_four_controls_is_refused():
    with pytest.raises(InvalidIR, match="two or three controls"):
        check(builders.on(5, g.Gate("and", (0, 1, 2, 3, 4))))


def test_ancillas_are_handed_out_once_and_taken_back():
    ancillas = Ancillas([5, 6, 7])
    assert ancillas.take(1) == [5]
    with ancillas.scope():
        assert ancillas.take(2) == [6, 7]
        with pytest.raises(InvalidIR, match="3 ancillas"):
            ancillas.take(1)
    assert (ancillas.take(1), ancillas.most) == ([6], 3)


@given(builders.circuits(st.one_of(builders.gates, builders.phases.map(g.Diagonal))))
def test_blocks_repeats_and_shared_blocks_are_inverted(circuit):
    shared = g.SharedBlock(circuit.body[0])
    body = (shared, g.h(0), *circuit.body, g.Repeat(g.Block("twice", (shared, g.x(1))), 2), shared)
    undone = g.inverse(body)
    np.testing.assert_allclose(
        unitary(builders.on(5, *undone)), unitary(builders.on(5, *body)).conj().T, atol=1e-9
    )
    assert undone[0] is undone[-1]
    assert g.inverse(undone) == body


AND, UNAND = (g.Gate(name, (0, 1, 3)) for name in ("and", "unand"))


def with_ancillas(*body):
    return g.Circuit(WalkLayout((3,), (("ancilla", 2),)), body)


@pytest.mark.parametrize(
    "body",
    [
        [g.Gate("and", (0, 1, 2))],
        [AND, AND],
        [g.x(3), AND],
        [g.h(3), g.rz(1.0, 3), g.h(3), AND],
        [AND, g.cx(2, 0), UNAND],
        [AND, g.ry(0.3, 1), UNAND],
        [UNAND],
        [g.Repeat(g.Block("twice", (AND,)), 2)],
        [*g.shared("gather", [AND]) * 2],
    ],
)
def test_an_and_into_a_qubit_that_may_not_be_clean_is_refused(body):
    with pytest.raises(InvalidIR, match="may not be 0"):
        check(with_ancillas(*body))


def test_an_and_may_be_undone_across_what_leaves_its_controls_as_they_were():
    turn = [g.ry(0.3, 0), g.h(1), g.cx(2, 1), g.rz(0.2, 1)]
    middle = [g.cx(3, 4), g.rz(0.7, 4), g.cx(3, 4), *turn, *g.inverse(turn)]
    check(with_ancillas(AND, *middle, UNAND, g.h(0), AND))


def test_a_block_that_is_shared_at_several_depths_is_rewritten_and_read_once():
    inner = g.SharedBlock(g.Block("inner", (g.cx(0, 1),)))
    outer = g.SharedBlock(g.Block("outer", (inner, g.h(0), inner)))
    body = (inner, *(g.Repeat(g.Block("run", (outer,)), times) for times in (2, 3)))
    rewritten = g.substitute(body, lambda gate: [gate])
    assert sorted(g.nodes(rewritten)) == [(g.cx(0, 1), 11), (g.h(0), 5)]
