"""Flow rates, pressure drops and forces: from the gates, against the oracle and in balance."""

import json
import re

import numpy as np
import oracle
import pytest
from sided_flows import random_sided_flow
from sided_oracle import SidedBox
from walled_flows import CAVITY, DISCS

import stokesc

# Two outlets of unequal width, and a pillar before them.
FORK = np.zeros((8, 8), dtype=bool)
FORK[5:, 2:4] = FORK[2, 4] = True
WALL = ("velocity", lambda *x: np.zeros(2))
WATER = {"density": 1000, "dynamic_viscosity": 1e-3, "time": "steady", "units": {"system": "SI"}}
CHIP = WATER | {"nx": 3, "length": [1.2e-3, 1e-3], "depth": 5e-5, "solid": FORK}
FED = {"y": "wall", "x-": {"velocity": ["1e-4 + 0.1*y", 0]}, "x+": {"pressure": 7}}
PRESSED = FED | {"x-": {"pressure": 9}}
H = np.array(CHIP["length"]) / 8


def by_oracle(boundary, frequency=0):
    inlet = ("velocity", lambda x, y: [1e-4 + 0.1 * y, 0])
    sides = {(1, 0): WALL, (1, 1): WALL, (0, 1): ("pressure", lambda *x: 7)}
    sides[0, 0] = inlet if boundary is FED else ("pressure", lambda *x: 9)
    drag = 12e-6 / 5e-5**2 + (2j * np.pi * frequency if frequency else 0)
    return SidedBox((8, 8), CHIP["length"], sides, FORK).solve(
        1e-6, "steady", density=1000, drag=drag
    )


def pillar_force(u, p):
    """Along x, on the one cell at (2, 4): the pressure on it, and the vorticity at its corners."""

    def vorticity(i, j):
        return (u[1, i + 1, j] - u[1, i, j]) / H[0] - (u[0, i, j + 1] - u[0, i, j]) / H[1]

    shear = sum(vorticity(i, 3) - vorticity(i, 4) for i in (1, 2))
    return 5e-5 * ((p[1, 4] - p[3, 4]) * H[1] + 1e-3 * shear * H[0])


NUMBERS = {
    "wide outlet": (
        {"measure": "flow-rate", "opening": 1},
        lambda u, p: u[0, -1, 4:].sum() * H[1] * 5e-5,
    ),
    "inlet": ({"measure": "flow-rate", "side": "x-"}, lambda u, p: -u[0, -1].sum() * H[1] * 5e-5),
    "drop": ({"measure": "pressure-drop"}, lambda u, p: (1.5 * p[0] - 0.5 * p[1]).mean() - 7),
    "pillar": ({"measure": "force", "body": 0}, pillar_force),
}


@pytest.mark.parametrize(
    ("name", "boundary", "frequency", "estimator"),
    [
        *((name, FED, 0, way) for name in NUMBERS for way in ({}, {"amplify": True})),
        ("wide outlet", PRESSED, 0, {"phase_estimation": True}),
        ("inlet", PRESSED, 0, {"phase_estimation": True}),
        ("pillar", PRESSED, 0, {}),
        ("drop", FED, 900, {}),
        ("pillar", PRESSED, 900, {"amplify": True}),
    ],
)
def test_the_gates_give_the_oracles_number(name, boundary, frequency, estimator):
    options, of = NUMBERS[name]
    expected = of(*by_oracle(boundary, frequency))
    problem = stokesc.Problem(**CHIP, boundary=boundary, frequency=frequency)
    checked = stokesc.verify(
        stokesc.compile(problem, minimize="t", tol=0.02, **options | estimator)
    )
    assert checked.passed and checked.exact_value == pytest.approx(expected, rel=1e-6, abs=0)
    assert checked.measurement.value == pytest.approx(expected, rel=0.02, abs=0)


def test_a_force_in_time_has_both_its_fields():
    flow = {"nx": 2, "time": 0.01, "force": [1, 0], "solid": "x < 0.25 and y < 0.5"}
    problem = stokesc.Problem(**flow)
    checked = stokesc.verify(stokesc.compile(problem, measure="force", tol=0.05, minimize="t"))
    assert checked.passed and checked.exact_value == pytest.approx(
        stokesc.preview(problem).forces[0][0]
    )


def test_a_stored_number_is_sampled_named_and_checked(cli, root, tmp_path):
    assert cli(f"compile {root}/samples/junction.toml --opening 0 --tol 0.05 -o f.qasm").code == 0
    assert cli("verify f.qasm").code == 0
    ran = cli("simulate f.qasm --shots 100000000 --seed 0 -o f.json")
    found = json.loads((tmp_path / "f.json").read_text())
    rates = json.loads(cli(f"preview {root}/samples/junction.toml --json").out)["flow_rates"]
    assert re.search(r"m\^3/s = 0\.2\d+ µL/min \(side x\+, opening 0\)", ran.out)
    assert found["side"] == "x+"
    assert found["value"] == pytest.approx(rates["x+"][0], rel=0.06, abs=0)
    assert sum(rates["x+"]) == pytest.approx(1e-11, rel=1e-9, abs=0) and rates[
        "x-"
    ] == pytest.approx([-1e-11], rel=1e-9, abs=0)
    assert rates["x+"][1] > 1.4 * rates["x+"][0]


def test_a_shallow_channel_has_the_ducts_pressure_drop():
    width, depth, length, rate = 400e-6, 50e-6, 1e-3, 1e-11
    odd = np.arange(1, 200, 2)
    series = (np.tanh(odd * np.pi * width / (2 * depth)) / odd**5).sum()
    exact = (
        12e-3 * length * rate / (width * depth**3) / (1 - 192 * depth / (np.pi**5 * width) * series)
    )
    sides = {"y": "wall", "x-": {"flow_rate": rate}, "x+": {"pressure": 0}}
    problem = stokesc.Problem(
        **WATER, nx=[2, 6], length=[length, width], depth=depth, boundary=sides
    )
    found = stokesc.preview(problem)
    assert found.pressure_drop == pytest.approx(exact, rel=0.015) and not found.warnings
    assert np.ptp(found.fields.u[0], axis=0).max() < 1e-6 * found.fields.u.max()


@pytest.mark.parametrize("slip", [False, True])
def test_a_flow_rate_is_developed_in_each_opening_of_an_extruded_picture(slip):
    fin = np.zeros((4, 8), dtype=bool)
    fin[:, 2] = True
    sides = {"y": "wall", "z": "slip" if slip else "wall", "x+": {"flow_rate": -3}}
    flow = {"nx": [2, 3, 2], "length": [1, 2, 0.7], "time": "steady", "viscosity": 99}
    found = stokesc.preview(
        stokesc.Problem(**flow, solid=fin, boundary=sides | {"x-": {"pressure": 1}})
    )
    assert (found.fields.solid == fin[..., None]).all() and found.fields.solid.shape == (4, 8, 4)
    assert np.ptp(found.fields.u[0], axis=0).max() < 1e-8 and sum(
        found.flow_rates["x+"]
    ) == pytest.approx(3)
    assert found.flow_rates["x-"] == pytest.approx(-np.array(found.flow_rates["x+"]))


def test_a_picture_is_extruded_from_its_file(root):
    flow = {"time": "steady", "solid": {"file": str(root / "samples/porous.png")}}
    flat = stokesc.preview(stokesc.Problem(**flow, nx=4, force=[1, 0]))
    solid = stokesc.Problem(**flow, nx=[4, 4, 1], length=[1, 1, 0.3], force=[1, 0, 0])
    assert "extruded along z" in str(found := stokesc.preview(solid))
    assert oracle.error(found.fields.u[:2, ..., 0], flat.fields.u) < 1e-8
    with pytest.raises(stokesc.InputError, match="says nothing of z"):
        stokesc.Problem(**flow, d=3, cells="scan", force=[1, 0, 0])


@pytest.mark.parametrize("corners", ["rounded", "sharp"])
@pytest.mark.parametrize("cells", [[9, 7], [5, 4, 6]])
@pytest.mark.parametrize("ends", ["periodic", "open", "fed"])
def test_the_forces_balance_the_pressure_drop_and_the_body_force(corners, cells, ends):
    d, solid = len(cells), np.random.default_rng(1).random(cells) < 0.1
    solid[[0, -1]] = False
    lengths, force = np.array([2e-3, 1e-3, 3e-3][:d]), [0.02, -9.81, 0][:d]
    sides = {"*": "wall", "y+": {"velocity": [1e-5, 0, 0][:d]}}
    sides |= {
        "periodic": {"x": "periodic"},
        "open": {"x-": {"pressure": 5.5}, "x+": {"pressure": 5}},
        "fed": {"x-": {"flow_rate": 1e-9}, "x+": {"pressure": 5}},
    }[ends]
    flow = WATER | {"cells": cells, "length": lengths.tolist(), "force": force, "corners": corners}
    found = stokesc.preview(stokesc.Problem(**flow, solid=solid, boundary=sides))
    total = np.sum([*found.forces, *found.side_forces.values()], axis=0)
    push = 1000 * np.array(force) * lengths.prod() * (1 - solid.mean())
    push[0] += lengths[1:].prod() * {"periodic": 0, "open": 0.5, "fed": -5}[ends]
    # An open side also bears shear across it.
    axes = slice(None) if ends == "periodic" else slice(1)
    assert total[axes] == pytest.approx(push[axes], rel=1e-7, abs=1e-9 * np.abs(push).max())


def test_a_body_at_rest_has_its_buoyancy_and_bodies_join_across_periodic_sides():
    solid = np.zeros((8, 8), dtype=bool)
    solid[[0, -1], 5] = solid[3:5, 1:3] = True
    flow = WATER | {"nx": 3, "force": [0, -9.81], "boundary": {"y": "wall"}, "solid": solid}
    forces = stokesc.preview(stokesc.Problem(**flow)).forces
    assert np.array(forces) == pytest.approx(np.array([[0, 2], [0, 4]]) * 9810 / 64)


@pytest.mark.parametrize("seed", range(8))
def test_what_enters_leaves_for_any_sides(seed):
    flow, (u, _) = random_sided_flow(seed, [3, 2], drags=["depth"])
    rates = stokesc.preview(stokesc.Problem(**flow)).flow_rates or {}
    scale = np.abs(u).max() * max(flow["length"]) * flow["depth"]
    assert abs(sum(map(sum, rates.values()))) < 1e-8 * scale
    if "x+" in rates:
        upper = u[0, -1].mean() * flow["length"][1] * flow["depth"]
        assert sum(rates["x+"]) == pytest.approx(upper, abs=1e-7 * scale)


def test_inertia_and_a_deep_chip_are_warned_of():
    sides = {"y": "wall", "x-": {"flow_rate": 1e-6}, "x+": {"pressure": 0}}
    problem = stokesc.Problem(**WATER, nx=[2, 4], length=1e-3, depth=5e-4, boundary=sides)
    found = stokesc.preview(problem)
    assert found.reynolds == pytest.approx(2 * 1e-6 / (1e-3 + 5e-4) / 1e-6)
    for warnings in (found.warnings, stokesc.estimate(problem, tol=0.1)["warnings"]):
        assert "Reynolds number is 1" in " ".join(warnings) and "not small" in " ".join(warnings)


def test_the_drag_says_what_it_is():
    problem = stokesc.Problem(**DISCS | {"nx": 2}, density=3, units={"system": "SI"})
    found = stokesc.simulate(stokesc.compile(problem, measure="mean", tol=0.1))
    drag, force = (found.derived[name].value for name in ("drag", "drag_force"))
    assert force == pytest.approx(drag * 3 * found.value) and found.units["drag_force"] == "N/m"
    assert "over the dynamic viscosity times the mean velocity" in str(found)


@pytest.mark.parametrize(
    ("flow", "options", "words"),
    [
        (
            CHIP | {"boundary": FED},
            {"measure": "flow-rate", "side": "y+"},
            r"x- \(opening 0\), x\+",
        ),
        (CHIP | {"boundary": FED}, {"measure": "flow-rate", "opening": 2}, "opening 0 or 1"),
        (CHIP | {"boundary": FED}, {"measure": "force", "body": -1}, "--body 0 or 1"),
        (CHIP | {"boundary": FED}, {"measure": "mean", "body": 0}, "--measure force"),
        (CHIP | {"boundary": PRESSED}, {"measure": "pressure-drop"}, "is 2 by what the sides give"),
        (CHIP | {"boundary": FED}, {"measure": "force", "phase_estimation": True}, "--amplify"),
        (CAVITY, {"measure": "force"}, "no solid"),
        (CAVITY, {"measure": "flow-rate"}, "open one"),
        (DISCS, {"measure": "pressure-drop"}, "inlet or an open side"),
        (
            {"time": 1, "force": ["sin(2*pi*y)", 0], "model": "incompressible"},
            {"measure": "force"},
            "mean",
        ),
    ],
)
def test_what_does_not_exist_is_refused_with_what_does(flow, options, words):
    with pytest.raises(stokesc.InputError, match=words):
        stokesc.compile(stokesc.Problem(**flow), **options)
