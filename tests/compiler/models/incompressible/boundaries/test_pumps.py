"""Pumps and lists of flow rates: the solver and the gates, against the oracle."""

import json

import numpy as np
import oracle
import pytest
from sided_oracle import SidedBox

import stokesc

LENGTH, DEPTH = [1.3e-3, 0.9e-3], 6e-5
H = np.divide(LENGTH, 8)
WATER = {"density": 1000, "dynamic_viscosity": 1e-3, "time": "steady", "units": {"system": "SI"}}
WALL = ("velocity", lambda *x: np.zeros(2))


def seeded_solid(seed):
    """Two inlets and two outlets of seeded widths, with a pillar between them."""
    random = np.random.default_rng(seed)
    solid = np.zeros((8, 8), bool)
    solid[:2, random.integers(2, 6)] = solid[6:, random.integers(2, 6)] = True
    solid[4, random.integers(1, 7)] = True
    return solid


def chip(solid, boundary, **more):
    keys = WATER | {"nx": 3, "length": LENGTH, "depth": DEPTH, "solid": solid}
    return stokesc.Problem(**keys | more, boundary={"y": "wall", "x+": {"pressure": 7}} | boundary)


def solved(solid, sides):
    sides = {(1, 0): WALL, (1, 1): WALL, (0, 1): ("pressure", lambda *x: 7)} | sides
    box = SidedBox((8, 8), LENGTH, sides, solid)
    return box.solve(1e-6, "steady", density=1000, drag=12e-6 / DEPTH**2)


def pumped(solid, rate):
    """Return the oracle's pressure drop and fields, by scaling those of one pascal."""
    u, p = solved(solid, {(0, 0): ("pressure", lambda *x: 8)})
    drop = rate / (u[0, -1].sum() * H[1] * DEPTH)
    return drop, drop * u, np.where(solid, 0, 7 + drop * (p - 7))


@pytest.mark.parametrize("seed", range(2))
def test_a_pumps_fields_come_out_of_the_gates(seed, tmp_path):
    solid = seeded_solid(seed)
    drop, u, p = pumped(solid, 3e-11)
    problem = chip(solid, {"x-": {"pump": 3e-11}})
    found = stokesc.preview(problem)
    assert found.pressure_drop == pytest.approx(drop, rel=1e-8)
    assert found.hydraulic_resistance == pytest.approx(drop / 3e-11, rel=1e-8)
    np.testing.assert_allclose(found.fields.p, p, rtol=1e-7)
    stokesc.compile(problem, tol=0.02, minimize="t").save(tmp_path / "f.qasm")
    checked = stokesc.verify(tmp_path / "f.qasm")
    assert checked.passed and oracle.error(checked.fields.u, u) < 0.02
    assert any("a classical solve found each pump's pressure" in note for note in checked.notes)


@pytest.mark.parametrize(
    ("rate", "options"),
    [
        (3e-11, {"minimize": "t"}),
        (3e-11, {"minimize": "t", "amplify": True}),
        (-2e-11, {"phase_estimation": True}),
    ],
)
def test_a_pumps_pressure_comes_out_of_the_gates(rate, options):
    drop, _, _ = pumped(seeded_solid(2), rate)
    problem = chip(seeded_solid(2), {"x-": {"pump": rate}})
    checked = stokesc.verify(stokesc.compile(problem, measure="pressure-drop", tol=0.02, **options))
    assert checked.passed and checked.measurement.value == pytest.approx(abs(drop), rel=0.02)
    resistance = checked.measurement.derived["hydraulic_resistance"].value
    assert resistance == pytest.approx(drop / rate, rel=0.02)


@pytest.mark.parametrize(
    "options", [{"measure": "pressure-drop"}, {"measure": "flow-rate", "opening": 1}]
)
def test_phase_estimation_does_not_rest_on_the_classical_pressure(options, monkeypatch):
    from stokesc.models.incompressible.boundaries import pumps

    drop, u, _ = pumped(solid := seeded_solid(3), 3e-11)
    upper = u[0, -1, solid[-1].argmax() :].sum() * H[1] * DEPTH
    inflows = pumps._inflows
    monkeypatch.setattr(pumps, "_inflows", lambda flow: 1.3 * inflows(flow))
    problem = chip(solid, {"x-": {"pump": 3e-11}})
    assert stokesc.preview(problem).pressure_drop == pytest.approx(drop / 1.3)
    found = stokesc.simulate(stokesc.compile(problem, phase_estimation=True, tol=0.02, **options))
    assert found.value == pytest.approx(upper if "opening" in options else drop, rel=0.02, abs=0)


def test_each_opening_takes_its_own_rate(tmp_path):
    solid = seeded_solid(4)
    problem = chip(solid, {"x-": {"flow_rate": ["1 uL/min", -4e-12]}})
    found = stokesc.preview(problem)
    assert found.flow_rates["x-"] == pytest.approx([-1e-9 / 60, 4e-12], rel=1e-9, abs=0)
    assert found.hydraulic_resistance is None
    speeds = problem.flow.domain.speeds[0, 0][0].ravel()
    u, _ = solved(solid, {(0, 0): ("velocity", lambda x, y: [speeds[min(int(y / H[1]), 7)], 0])})
    stokesc.compile(problem, tol=0.02, minimize="t").save(tmp_path / "f.qasm")
    checked = stokesc.verify(tmp_path / "f.qasm")
    assert checked.passed and oracle.error(checked.fields.u, u) < 0.02


def test_two_pumps_each_bring_their_rate():
    solid = seeded_solid(5)
    problem = chip(solid, {"x-": {"pump": 3e-11}, "y+": {"pump": -1e-11}})
    rates = {side: sum(own) for side, own in stokesc.preview(problem).flow_rates.items()}
    assert rates == pytest.approx({"x-": -3e-11, "y+": 1e-11, "x+": 2e-11}, rel=1e-7, abs=0)
    levels = {side: float(own.source) for side, own in problem.flow.boundary.pressures.items()}
    u, _ = solved(solid, {side: ("pressure", lambda *x, p=p: p) for side, p in levels.items()})
    assert (
        oracle.error(stokesc.simulate(stokesc.compile(problem, tol=0.03, minimize="t")).u, u) < 0.03
    )
    with pytest.raises(stokesc.InputError, match="that pump alone"):
        stokesc.compile(problem, measure="pressure-drop")


def test_parallel_channels_share_a_pump_by_their_resistances():
    solid = np.zeros((4, 12), bool)
    solid[:, 2:4] = True
    found = stokesc.preview(
        chip(solid, {"x-": {"pump": 1e-11}}, nx=None, cells=[4, 12], depth=1e-6)
    )
    # So shallow a channel has the conductance w·H³/(12·μ·L).
    assert found.flow_rates["x+"] == pytest.approx([2e-12, 8e-12], rel=1e-3, abs=0)
    conductance = LENGTH[1] * 10 / 12 * 1e-18 / (12e-3 * LENGTH[0])
    assert found.hydraulic_resistance == pytest.approx(1 / conductance, rel=1e-3)


@pytest.mark.parametrize(
    ("boundary", "more", "words"),
    [
        ({"x-": {"pump": [1, 2]}}, {}, "write flow_rate"),
        ({"x-": {"flow_rate": [1, 2, 3]}}, {}, "3 entries.*2 openings"),
        ({"x-": {"flow_rate": []}}, {}, "0 entries"),
        ({"x-": {"pump": 1}, "x+": "wall"}, {}, "no way out"),
        ({"x-": {"pump": 1}, "x+": {"pump": 1}}, {}, "no way out"),
        ({"x-": {"pump": 1}}, {"time": 1}, "steady"),
        ({"x-": {"pump": 1}}, {"frequency": 1}, "no frequency"),
    ],
)
def test_what_cannot_be_pumped_is_refused(boundary, more, words):
    with pytest.raises(stokesc.InputError, match=words):
        chip(seeded_solid(0), boundary, **more)


def test_the_pumped_junction_is_cheap_and_has_a_grid_error_for_each_number(cli, root, tmp_path):
    text = (root / "samples/junction.toml").read_text().replace("flow_rate =", "pump =")
    (tmp_path / "j.toml").write_text(
        text.replace("junction.png", f"{root.as_posix()}/samples/junction.png")
    )
    costs = json.loads(
        cli(
            "estimate j.toml --measure pressure-drop --method scattering --corners sharp --json"
        ).out
    )
    assert costs["methods"][0]["t_total"] < 3e7
    own, fine = (json.loads(cli(f"preview j.toml {flag} --json").out) for flag in ("", "--nx 8,7"))
    errors = own["grid_errors"]
    assert errors.keys() >= {
        "flow_rates",
        "pressure_drop",
        "hydraulic_resistance",
        "forces",
        "reynolds",
    }
    assert np.shape(errors["forces"]) == np.shape(own["forces"])
    true = np.abs(np.divide(own["flow_rates"]["x+"], fine["flow_rates"]["x+"]) - 1)
    assert errors["flow_rates"]["x+"] == pytest.approx(true, rel=0.5)
    printed = cli("preview j.toml").out
    assert "0.6 µL/min" in printed and "Pa per µL/min" in printed


@pytest.mark.parametrize("tol", [0.01, 0.03])
def test_a_run_outlasts_the_slow_pressure_of_a_shallow_chip(root, tol):
    # The delay alone would ask for a run whose one shot scatters twice as much as its bar shows.
    mask = {"file": str(root / "samples/junction.png")}
    problem = chip(mask, {"x-": {"pump": 1e-11}}, nx=[5, 4], length=[2e-3, 1e-3], depth=3e-5)
    result = stokesc.compile(problem, measure="pressure-drop", phase_estimation=True, tol=tol)
    checked = stokesc.verify(result)
    assert checked.passed and result.report["t_total"] < 3e7
    (note,) = (note for note in checked.notes if "relative standard error" in note)
    assert float(note.split()[-1]) <= tol


def test_a_part_of_a_quotient_takes_the_cheaper_step(root):
    # Both steps scatter a little more than the part may be biased, and the dearer one less so.
    problem = stokesc.Problem.from_file(root / "tests/stored/version-5/pumped.toml")
    chosen, *steps = (
        stokesc.compile(problem, method=method).report["logical"]["t_cost"]
        for method in ("auto", "walk", "scattering")
    )
    assert chosen == min(steps)
