"""`--uncompute measure`: its meaning, its files in other tools, and our own reading of them."""

import numpy as np
import pytest
from builders import on
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import qasm3
from sided_flows import random_sided_flow
from walled_flows import DISCS

import stokesc
from stokesc.ir.gates import Gate, negate
from stokesc.ir.meaning import apply, histories
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.simulation.programs import read_program
from stokesc.simulation.qasm_reading import UnsupportedQasm


def test_each_outcome_leaves_the_state_that_a_toffoli_gate_would():
    circuit = on(4, Gate("and", (0, 1, 3)), negate(2, 3), Gate("unand", (0, 1, 3)))
    state = np.pad(np.random.default_rng(0).standard_normal(16).view(complex), (0, 8))
    expected = apply(circuit, state[:, None])
    ways = histories(UncomputeByMeasurement().run(circuit), state)
    assert [bits for bits, _ in ways] == [0, 1]
    assert all(np.allclose(found * np.sqrt(2), expected) for _, found in ways)


@pytest.fixture(scope="module")
def discs():
    problem = stokesc.Problem(**DISCS | {"nx": 2})
    options = {"measure": "mean", "tol": 0.1, "minimize": "t"}
    return [stokesc.compile(problem, uncompute=way, **options) for way in ("gates", "measure")]


def test_it_saves_toffoli_gates_and_changes_no_result(discs):
    by_gates, measured = discs
    operations = qasm3.loads(measured.qasm()).count_ops()
    saved = by_gates.report["logical"]["toffolis"] - measured.report["logical"]["toffolis"]
    assert saved == operations["if_else"] == measured.circuit.count_ops()["if_else"] > 100
    assert stokesc.simulate(measured).value == pytest.approx(stokesc.simulate(by_gates).value)


@pytest.mark.parametrize("seed", range(4))
def test_walks_with_any_sides_verify(seed):
    flow = random_sided_flow(seed, (2, 2), steady=seed % 2)[0]
    options = {"tol": 0.1, "uncompute": "measure", "disable_pass": "mirror-walls"}
    assert stokesc.verify(stokesc.compile(stokesc.Problem(**flow), **options)).passed


def test_runs_of_amplitude_estimation_become_loops():
    problem = stokesc.Problem(**DISCS | {"nx": 2})
    result = stokesc.compile(problem, measure="mean", tol=0.2, amplify=True, uncompute="measure")
    assert "for int" in result.qasm() and stokesc.verify(result).passed


@pytest.mark.parametrize(
    "damage", [("{ cz ", "{ cx "), ("\nccx ", "\n// ccx "), ("\nmeas[", "\n// ")]
)
def test_a_damaged_undoing_is_refused(discs, cli, tmp_path, damage):
    head, mark, tail = discs[1].qasm().partition("// begin shift")
    (tmp_path / "f.qasm").write_text(head + mark + tail.replace(*damage, 1))
    cli("verify f.qasm").refused("cannot be run")


def test_what_cannot_hold_a_branch_is_refused(discs, cli):
    with pytest.raises(stokesc.InputError, match="OpenQASM 3"):
        discs[1].qasm(2)
    cli("compile --uncompute measure").refused("for walks")
    cli("compile --uncompute measure --minimize cnots").refused("drop --minimize")
    cli("compile --uncompute measure --basis cz").refused("--basis")


WORDS = ["qubit[3] q;", "bit[1] meas;", "gate g a {", "h a;", "}", "g q[0];", "h q[3];", "{", ";"]
WORDS += ["for int i in [1:2] {", "if (meas[0]) {", "meas[0] = measure q[1];", "reset q;", "rz("]
WORDS += [
    "// begin b",
    "// end b",
    "cz q[0], q[2];",
    "x q[1];",
    "rz(1e999) q[0];",
    "cx q[0], q[0];",
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS), max_size=10))
def test_the_reader_gives_a_circuit_or_says_why_not(words):
    try:
        assert read_program("\n".join(WORDS[:2] + words), 1).layout.qubits == 3
    except UnsupportedQasm as fault:
        assert "\n" not in str(fault)
