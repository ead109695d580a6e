"""The T cost, spare qubits, and wide files."""

import re
from collections import Counter

import numpy as np
import oracle
import pytest
from qiskit import qasm2
from sided_flows import POISEUILLE, random_sided_flow
from walled_flows import CAVITY, DISCS, exact, random_walled_flow

import stokesc
from stokesc.emit.flatten import flatten
from stokesc.errors import LimitError

PAPER = {"method": "paper", "evolution_only": True, "nq": 2, "steps": 1}


def compiled(flow, **options):
    return stokesc.compile(stokesc.Problem(**flow), **options)


def counted_by_qiskit(result):
    flat = flatten(
        qasm2.loads(result.qasm(2), custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    )
    names = Counter(gate.name for gate in flat.data)
    eighths = np.array([angle for gate in flat.data for angle in gate.params]) / (np.pi / 4)
    is_whole = np.abs(eighths - np.round(eighths)) < 1e-9
    t, rotations = int((np.round(eighths[is_whole]) % 2).sum()), int((~is_whole).sum())
    logical = {"toffolis": names["ccx"], "t": t, "rotations": rotations}
    logical["t_cost"] = t + 4 * names["ccx"] + 18 * rotations
    return logical, names["cx"] + 6 * names["ccx"], flat.num_qubits, flat.depth()


@pytest.fixture(scope="module")
def discs():
    return compiled(DISCS, measure="mean", minimize="t")


@pytest.mark.parametrize(
    ("flow", "options"),
    [
        (CAVITY | {"nx": 2}, {}),
        (CAVITY | {"nx": 2}, {"minimize": "t"}),
        (DISCS | {"nx": 3}, {"qubits": 60, "tol": 0.2}),
        (POISEUILLE, {"minimize": "t"}),
        ({"d": 1, "nx": 4, "velocity": "sin(2*pi*x/L)"}, PAPER),
        ({"d": 1, "nx": 4, "velocity": "sin(2*pi*x/L)"}, PAPER | {"minimize": "t"}),
    ],
)
def test_every_count_is_that_of_the_file(flow, options):
    result = compiled(flow, **options)
    report = result.report
    found = (report["logical"], report["cx"], report["qubits"], report["depth"])
    assert found == counted_by_qiskit(result)
    objective = report["logical"]["t_cost"] if "minimize" in options else report["cx"]
    assert report["passes"][-1]["cost_after"] == objective
    assert ("T cost after" in str(result)) == ("minimize" in options)


def test_the_cavity_and_the_discs_meet_their_t_costs(discs):
    cavity = compiled(CAVITY, minimize="t")
    assert cavity.report["logical"]["t_cost"] <= 30_000
    assert discs.report["logical"]["t_cost"] <= 38_000
    assert stokesc.verify(cavity).passed
    assert stokesc.verify(discs).passed


@pytest.mark.parametrize(
    ("seed", "bits", "steady"), [(0, [3, 2], True), (1, [2, 2, 2], True), (2, [2, 2], False)]
)
@pytest.mark.parametrize("options", [{"minimize": "t"}, {"qubits": 48}])
def test_a_wide_file_with_a_random_solid(seed, bits, steady, options, tmp_path):
    flow, box = random_walled_flow(seed, bits, steady, with_solid=True)
    compiled(flow, **options).save(tmp_path / "wide.qasm")
    fields, (u, p) = stokesc.simulate(tmp_path / "wide.qasm"), exact(flow, box)
    assert max(oracle.error(fields.u, u), oracle.error(fields.p, p)) <= 0.01


@pytest.mark.parametrize(("seed", "bits"), [(1, [2, 2]), (2, [2, 1, 2]), (17, [3, 2])])
def test_a_wide_file_with_inlets_and_slip_leaves_its_ancillas_clean(seed, bits):
    flow, (u, _) = random_sided_flow(seed, bits)
    verification = stokesc.verify(compiled(flow, minimize="t"))
    assert (verification.passed, oracle.error(verification.fields.u, u) <= 0.01) == (True, True)


def test_qiskit_alone_runs_a_wide_file():
    flow, box = random_walled_flow(3, [1, 1], True, with_solid=False)
    result = compiled(flow, minimize="t", tol=0.05)
    assert "ancilla" in result.qasm()
    fields = stokesc.decode(result, oracle.exact_counts(result.qasm()))
    assert oracle.error(fields.u, exact(flow, box)[0]) <= 0.05


def verified(text, tmp_path):
    (tmp_path / "edited.qasm").write_text(text)
    return stokesc.verify(tmp_path / "edited.qasm")


def without_last_toffoli(text, gate, first=False):
    body = re.search(rf"(?s)gate {gate} [^{{]*{{(.*?)}}", text)
    line = [*re.finditer(r"  ccx .*\n", body[1])][0 if first else -1]
    return text[: body.start(1) + line.start()] + text[body.start(1) + line.end() :]


def test_verify_fails_on_a_broken_gate_of_a_look_up(discs, tmp_path):
    """It is broken there and back, so that every ancilla still ends clean."""
    text = without_last_toffoli(discs.qasm(), "mark_solid")
    verification = verified(without_last_toffoli(text, "undo_mark_solid", first=True), tmp_path)
    assert (verification.passed, verification.faults) == (False, ())


def test_verify_fails_on_a_dirty_ancilla(discs, tmp_path):
    text = discs.qasm().replace("meas[0] =", "ccx axis0[0], axis1[1], ancilla[20];\nmeas[0] =")
    verification = verified(text, tmp_path)
    assert max(verification.errors.values()) <= 0.01
    assert "FAIL: an ancilla is left dirty" in str(verification)


def test_qubits_are_traded_for_gates_and_too_few_are_refused():
    flow = DISCS | {"solid": np.random.default_rng(0).random((16, 16)) < 0.08}
    with pytest.raises(stokesc.InputError, match=r"at least \d+ qubits") as refusal:
        compiled(flow, minimize="t", qubits=11)
    least = int(re.search(r"at least (\d+)", str(refusal.value))[1])
    reports = [compiled(flow, minimize="t", qubits=n).report for n in (least, 36, 80)]
    assert [r["qubits"] <= n for r, n in zip(reports, (least, 36, 80), strict=True)] == [True] * 3
    costs = [report["logical"]["t_cost"] for report in reports]
    assert costs[0] > 2 * costs[1] > 3 * costs[2]


@pytest.mark.parametrize("objective", ["cnots", "t"])
def test_spare_qubits_make_a_multi_controlled_rz_cheaper(objective):
    problem = stokesc.Problem.vortex(d=1, nx=5)
    narrow = stokesc.compile(problem, **PAPER, minimize=objective, qubits=9)
    wide = stokesc.compile(problem, **PAPER, minimize=objective, qubits=12)
    assert wide.report["passes"][-1]["cost_after"] < 0.8 * narrow.report["passes"][-1]["cost_after"]
    assert wide.report["qubits"] <= 12
    errors = [stokesc.verify(result).errors["state"] for result in (narrow, wide)]
    assert errors[1] == pytest.approx(errors[0], abs=1e-9)


def test_a_bound_has_a_t_cost_near_that_of_the_circuit(discs, monkeypatch):
    def refuse(*_, **__):
        raise LimitError("past a limit")

    monkeypatch.setattr("stokesc.methods.walk.walls.planner.plan_walls", refuse)
    (bound,) = stokesc.estimate(discs.problem, measure="mean", minimize="t")["methods"]
    ratio = bound["logical"]["t_cost"] / discs.report["logical"]["t_cost"]
    assert (bound["basis"], 0.9 < ratio < 2) == ("bound", True)
