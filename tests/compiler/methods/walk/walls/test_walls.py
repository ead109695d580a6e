"""Emitted files of flows with walls, against a reference that shares no code with them."""

import re

import numpy as np
import oracle
import pytest
from stokes_oracle import Box
from walled_flows import CAVITY, DISCS, exact, random_walled_flow

import stokesc
from stokesc import limits


def compiled(flow, **options):
    return stokesc.compile(stokesc.Problem(**flow), **options)


@pytest.fixture(scope="module")
def cavity():
    return compiled(CAVITY)


@pytest.mark.parametrize(
    ("seed", "bits", "steady", "with_solid"),
    [
        (0, [3, 3], True, False),
        (1, [3, 2], True, True),
        (2, [2, 3], False, False),
        (3, [2, 2], False, True),
        (4, [2, 2, 2], True, False),
        (5, [2, 1, 2], True, True),
        (6, [1, 2, 2], False, False),
        (7, [2, 1, 2], False, True),
    ],
)
def test_random_geometries_in_odd_units(seed, bits, steady, with_solid):
    flow, box = random_walled_flow(seed, bits, steady, with_solid)
    result = compiled(flow)
    fields, (u, p) = stokesc.simulate(result), exact(flow, box)
    found = [oracle.error(fields.u, u), oracle.error(fields.p, p)]
    assert max(found) <= 0.01
    assert found == pytest.approx(list(result.report["predicted_errors"].values()), abs=1e-7)
    assert fields.kept == pytest.approx(result.report["success_probability"])
    assert not fields.p[box.solid].any()


@pytest.mark.parametrize(("steady", "with_solid"), [(True, True), (False, False)])
def test_qiskit_and_aer_read_the_file_alike(steady, with_solid):
    flow, box = random_walled_flow(11, [1, 2], steady, with_solid)
    result = compiled(flow, tol=0.1)
    fields = stokesc.decode(result, oracle.exact_counts(result.qasm()))
    assert oracle.error(fields.u, stokesc.simulate(result).u) < 1e-8
    assert oracle.error(fields.u, exact(flow, box)[0]) <= 0.1
    assert result.report["cx"] == oracle.expanded(result.circuit).count_ops()["cx"]
    assert result.report["depth"] == oracle.expanded(result.circuit).depth()


def test_the_cavity(cavity):
    report, fields = cavity.report, stokesc.simulate(cavity)
    assert (report["cx"] <= 10_000, report["qubits"] <= 18, cavity.warnings) == (True, True, [])
    assert sum(report["cx_by_job"].values()) == report["cx"]
    box = Box((16, 16), (1, 1), (0, 1), speeds={(1, 1): lambda x, y: (1, 0)})
    u, p = box.solve(1, "steady")
    assert max(oracle.error(fields.u, u), oracle.error(fields.p, p)) <= 0.01
    # The main vortex is a small part of the norm, and must not take all of the error.
    assert fields.u[0, 7, :12].sum() == pytest.approx(u[0, 7, :12].sum(), rel=0.01)


def test_the_discs():
    result = compiled(DISCS)
    assert result.report["cx"] <= 75_000
    assert 1 / stokesc.simulate(result).u[0].mean() == pytest.approx(51.082, rel=0.01)


def test_a_file_with_a_wall_taken_out_fails(tmp_path):
    text = compiled(CAVITY | {"nx": 2}).qasm()
    text, removed = re.subn(r"(?m)^  (undo_)?mark_wall .*axis1.*$", "", text)
    (tmp_path / "f.qasm").write_text(text)
    assert removed == 2
    assert not stokesc.verify(tmp_path / "f.qasm").passed


def test_the_reported_shots_bring_the_noise_to_the_tolerance():
    result = compiled(DISCS | {"nx": 3})
    truth = stokesc.simulate(result)
    draws = [stokesc.simulate(result, shots=result.report["shots"], seed=s) for s in range(3)]
    noise = np.mean([[oracle.error(f.u, truth.u), oracle.error(f.p, truth.p)] for f in draws], 0)
    assert 0.008 < noise.max() < 0.0115
    assert all(fields.warnings == () for fields in draws)
    assert 0.9 < np.mean([np.abs(f.u - truth.u) <= 2 * f.u_error + 1e-12 for f in draws]) < 0.995


def test_a_straight_channel_needs_no_penalty_and_moves_along_one_axis():
    flow = {"nx": [10, 4], "time": 0.02, "force": [1, 0], "boundary": {"y": "wall"}}
    report = compiled(flow, disable_pass=["mirror-walls"]).report
    assert (report["plan"]["penalty_eps"], report["vanishing"]) == (None, ["pressure"])
    assert report["cx"] < 1000


def test_a_flow_that_has_settled_is_solved_as_a_steady_one():
    late, steady = (compiled(CAVITY | {"nx": 3, "time": time}) for time in (50, "steady"))
    assert late.report["cx"] == steady.report["cx"]
    assert stokesc.verify(late).passed


def test_a_closed_box_turns_a_uniform_force_into_pressure():
    result = compiled({"nx": 2, "time": "steady", "force": [0, -9.8], "boundary": {"*": "wall"}})
    assert result.report["vanishing"] == ["velocity"]
    assert np.diff(stokesc.simulate(result).p) == pytest.approx(np.full((4, 3), -9.8 / 4), rel=0.03)


def test_geometry_costs_what_its_shape_needs():
    def each_step(nx, **flow):
        report = compiled({"nx": nx, "time": "steady", **flow}, tol=0.3).report
        return report["cx_by_job"]["geometry"] / report["plan"]["degree"]

    assert each_step(6, boundary=CAVITY["boundary"]) < 1.6 * each_step(
        4, boundary=CAVITY["boundary"]
    )
    block = each_step(5, force=[1, 0], solid="abs(x - 0.5) < 0.2 and abs(y - 0.4) < 0.15")
    rough = np.random.default_rng(0).random((32, 32)) < 0.03
    assert 5 * block < each_step(5, force=[1, 0], solid=rough) < 2.1 * 64**2


@pytest.mark.parametrize(
    "flow", [CAVITY, CAVITY | {"nx": 3, "time": 0.01}, DISCS | {"solid": "x < 0.5 and y < 0.25"}]
)
def test_a_plan_from_a_coarse_grid_says_so_and_holds(monkeypatch, flow):
    for table in (limits.MAX_SOLVED_CELLS, limits.COARSE_CELLS):
        monkeypatch.setitem(table, 2, 4 ** (flow["nx"] - (flow["time"] == "steady")))
    result = compiled(flow, tol=0.03)
    assert "rests on a coarse grid" in result.report["notes"][-1]
    assert stokesc.verify(result).passed


def test_estimates_reach_huge_grids_and_follow_the_exact_counts(cavity, monkeypatch):
    lid = {"*": "wall", "z+": {"velocity": [1, 0, 0]}}
    for flow in (
        {"boundary": lid},
        {"force": [1, 0, 0], "solid": "hypot(hypot(x-.5, y-.5), z-.5) < .3"},
    ):
        (row,) = stokesc.estimate(stokesc.Problem(d=3, nx=20, time="steady", **flow))["methods"]
        assert (row["basis"], row["degree"] > 10**6) == ("bound", True)
    problem = stokesc.Problem(**CAVITY | {"nx": 6})
    (built,) = stokesc.estimate(problem)["methods"]
    monkeypatch.setattr("stokesc.methods.walk.walls.planner.choose", refuse)
    (bound,) = stokesc.estimate(problem)["methods"]
    assert (built["basis"], bound["basis"], bound["qubits"]) == ("exact", "bound", built["qubits"])
    assert built["cx"] <= bound["cx"] <= 1.3 * built["cx"]
    assert bound["shots"] == pytest.approx(built["shots"], rel=0.5)


def refuse(*_, **__):
    raise stokesc.errors.LimitError("too large")


def test_every_command(cli, root):
    sample = root / "samples/porous.toml"
    ran = cli(
        "compile --nx 3 --tol 0.1 -o f.qasm --report r.html --print-after block-encode", sample
    )
    assert ran.code == 0
    assert all(word in ran.out for word in ("128 x 128 pixels", "geometry", "shifts", "Solid in"))
    assert cli("verify f.qasm --plot v.png").code == 0
    assert cli("verify f.qasm --problem", sample).code == 0
    assert cli("simulate f.qasm --shots 100000 -o f.vti --plot f.png").code == 0
    cavity = root / "samples/cavity.toml"
    assert cli("compile --nx 1 --tol 0.2 --basis cz -o flat.qasm", cavity).code == 0
    assert cli("verify flat.qasm").code == 0
    cli("compile --band 2", cavity).refused("--band has no meaning")


def test_the_classical_cost_leaves_out_a_flat_axis_too():
    flow = {"time": "steady", "force": [1, 0], "boundary": {"y": "wall"}}
    short, long = (stokesc.estimate(stokesc.Problem(nx=[nx, 3], **flow)) for nx in (1, 12))
    assert short["classical_operations"] == long["classical_operations"]


def test_the_geometry_and_the_toffolis_have_passes_of_their_own():
    result = stokesc.compile(stokesc.Problem(**CAVITY))
    rows = {row["name"]: row for row in result.report["passes"]}
    assert "each wall" in rows["lower-geometry"]["summary"]
    assert "mark_wall" not in result.ir_after("signal-processing")
    assert "mark_wall" in result.ir_after("lower-geometry")
    assert " unand " in result.ir_after("lower-to-gates")
    assert " unand " not in result.ir_after("expand-toffolis")
