"""A depth, a porous filling and an oscillation: known values, and the oracle's fields."""

import numpy as np
import oracle
import pytest
from sided_flows import random_sided_flow
from sided_oracle import SidedBox
from walled_flows import DISCS

import stokesc
from stokesc.models.incompressible import sparse_solves

CHANNEL = {"nx": [1, 4], "time": "steady"}
CHANNEL["boundary"] = {"y": "wall", "x-": {"pressure": 1}, "x+": {"pressure": 0}}


def with_drag(flow, drag):
    """At the viscosity 1."""
    brinkman = 1 / drag.real if drag.real else None
    return stokesc.Problem(**flow, brinkman=brinkman, frequency=drag.imag / (2 * np.pi))


@pytest.mark.parametrize(
    ("flow", "drag", "mean"),
    [
        (DISCS, 300, 0.001786368),
        (DISCS, 30_000, 2.102972e-5),
        (DISCS, 100j, 0.001699022 - 0.005059157j),
        (DISCS, 300 + 300j, 0.001010932 - 0.000874288j),
        (CHANNEL, 100, 0.00809124),
        (CHANNEL, 100j, 0.00147481 - 0.00865966j),
    ],
)
def test_the_gates_give_the_known_means(flow, drag, mean):
    checked = stokesc.verify(stokesc.compile(with_drag(flow, drag), measure="mean", minimize="t"))
    assert checked.passed and checked.exact_value == pytest.approx(mean, rel=2e-6, abs=0)
    assert checked.measurement.value == pytest.approx(mean, rel=0.01, abs=0)


@pytest.mark.parametrize(
    ("seed", "bits", "steady", "drags"),
    [
        (0, [2, 2], True, ["depth"]),
        (1, [3, 2], True, ["depth", "brinkman"]),
        (2, [2, 1, 2], True, ["brinkman"]),
        (3, [2, 2], False, ["depth"]),
        (4, [2, 2], True, ["frequency"]),
        (17, [3, 2], True, ["depth", "brinkman", "frequency"]),
        (6, [1, 2, 1], True, ["frequency"]),
    ],
)
def test_seeded_flows_in_odd_units(seed, bits, steady, drags):
    flow, (u, p) = random_sided_flow(seed, bits, steady, drags=drags)
    result = stokesc.compile(stokesc.Problem(**flow), tol=0.03, minimize="t")
    checked = stokesc.verify(result)
    assert oracle.error(checked.reference.u, u) + oracle.error(checked.reference.p, p) < 1e-6
    assert checked.passed and oracle.error(checked.fields.u, u) <= 0.03


@pytest.mark.parametrize(("time", "drag"), [("steady", 40), (0.01, 40), ("steady", 20 + 50j)])
def test_a_drag_holds_a_periodic_flow_back(time, drag):
    def force(x, y):
        return [1 + np.sin(2 * np.pi * y), np.cos(2 * np.pi * (x + y))]

    flow = {"nx": 2, "time": time, "force": ["1 + sin(2*pi*y)", "cos(2*pi*(x + y))"]}
    u, p = SidedBox((4, 4), [1, 1], {}).solve(1, time, force, drag=drag)
    fields = stokesc.simulate(stokesc.compile(with_drag(flow, drag)))
    assert max(oracle.error(fields.u, u), oracle.error(fields.p, p)) <= 0.01


@pytest.mark.parametrize("corners", ["rounded", "sharp"])
@pytest.mark.parametrize("drag", [300, 30_000])
def test_phase_estimation_with_a_drag(corners, drag):
    problem = with_drag(DISCS | {"corners": corners}, drag)
    result = stokesc.compile(problem, measure="mean", phase_estimation=True, method="walk")
    checked = stokesc.verify(result)
    assert checked.passed and checked.errors["mean"] < 1e-3


@pytest.mark.parametrize("drag", [30, 300, 300j])
def test_a_drag_raises_neither_the_degree_nor_a_steps_cost_by_half(drag):
    plain, held = (stokesc.compile(with_drag(DISCS, d), minimize="t").report for d in (0, drag))
    degrees = [report["plan"]["degree"] for report in (plain, held)]
    assert degrees[1] <= 1.5 * degrees[0]
    assert held["logical"]["t_cost"] / degrees[1] <= 1.5 * plain["logical"]["t_cost"] / degrees[0]


def test_multigrid_solves_an_oscillation_as_the_factors_do(monkeypatch):
    flow, (u, _) = random_sided_flow(2, [2, 2, 2], drags=["frequency"])
    monkeypatch.setattr(sparse_solves, "_is_factored", lambda *_, **__: False)
    assert oracle.error(stokesc.preview(stokesc.Problem(**flow)).fields.u, u) < 1e-6


def test_complex_fields_are_sampled_saved_and_drawn_whole(tmp_path):
    result = stokesc.compile(with_drag(CHANNEL | {"nx": [1, 3]}, 60j), tol=0.05)
    checked = stokesc.verify(result)
    exact, drawn = checked.fields, stokesc.simulate(result, shots=result.report["shots"], seed=0)
    assert 0.6 < np.linalg.norm(drawn.u - exact.u) / np.linalg.norm(drawn.u_error) < 1.4
    assert exact.kept == pytest.approx(result.report["success_probability"], rel=1e-3)
    assert not drawn.warnings and oracle.error(drawn.u, exact.u) < 0.08
    for suffix in ("npz", "csv", "vti"):
        drawn.save(tmp_path / f"f.{suffix}")
    table = np.genfromtxt(tmp_path / "f.csv", delimiter=",", names=True)
    assert (np.load(tmp_path / "f.npz")["u"] == drawn.u).all()
    assert (table["u_x_real"] + 1j * table["u_x_imag"] == drawn.u[0].ravel()).all()
    assert 'Name="p_imag"' in (tmp_path / "f.vti").read_text()
    checked.plot(tmp_path / "f.svg")
    assert "phase (degrees ahead of the drive)" in (tmp_path / "f.svg").read_text()
    for suffix in ("npz", "csv", "vti"):
        with pytest.raises(stokesc.InputError):
            stokesc.Problem(nx=[1, 3], time=1, velocity={"file": str(tmp_path / f"f.{suffix}")})


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"depth": -1}, "depth must be positive"),
        ({"depth": 1, "d": 3, "force": [1, 0, 0]}, "two dimensions"),
        ({"frequency": 1, "time": 1}, 'time = "steady"'),
        ({"brinkman": 0}, "brinkman must be positive"),
        ({"depth": 1, "model": "relaxed"}, "--model incompressible"),
    ],
)
def test_what_has_no_meaning_is_refused(keys, words):
    with pytest.raises(stokesc.InputError, match=words):
        stokesc.Problem(**DISCS | keys)
