"""Walls and solids as users give them, and the classical solution between them."""

import numpy as np
import pytest
from walled_flows import CAVITY, exact, random_walled_flow

import stokesc
from stokesc.studies.wall_cases import CASES, reference_value

CHANNEL = {"nx": 3, "time": "steady", "force": [1, 0], "boundary": {"y": "wall"}}


def solved(**flow):
    problem = stokesc.Problem(**flow)
    return problem.flow.solver.reference(range(problem.flow.grid.d)).fields


def warnings_of(flow):
    return stokesc.Problem(**flow).flow.warnings()


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("cavity", [0.0586610, 0.0590387, 0.0589836]),
        ("discs", [41.459, 51.082, 52.268]),
        ("duct", [0.0372099, 0.0356702, 0.0352765]),
        ("Couette start-up", [0.2628790, 0.2627763, 0.2627606]),
        ("Poiseuille start-up", [0.0763145, 0.0767670, 0.0768810]),
        ("slip-sided box", [0.0744548, 0.0773002, 0.0780663]),
    ],
)
def test_known_values_on_8_16_and_32_cells(name, values):
    found = [reference_value(CASES[name], nx) for nx in (3, 4, 5)]
    assert found == pytest.approx(values, rel=2e-5 if name == "discs" else 2e-6)


def test_the_cavity_point_by_point():
    fields = solved(**CAVITY | {"nx": 3})
    found = [*fields.u[:, 2, 5], fields.p[2, 5], np.linalg.norm(fields.u), np.linalg.norm(fields.p)]
    assert found == pytest.approx([-0.11049298, 0.17832515, -1.9011102, 1.8033685, 28.931642])


@pytest.mark.parametrize("name", ["cavity", "duct", "Couette start-up", "Poiseuille start-up"])
def test_the_reference_is_of_second_order(name):
    values = [reference_value(CASES[name], nx) for nx in (5, 6, 7)]
    coarse, fine = np.diff(values)
    assert np.log2(coarse / fine) == pytest.approx(2, abs=0.3)
    assert values[-1] + fine / 3 == pytest.approx(CASES[name].published, rel=3e-5)


@pytest.mark.parametrize("seed", range(12))
def test_the_reference_solves_the_equations(seed):
    flow, box = random_walled_flow(seed, [[3, 2], [2, 2, 2], [4]][seed % 3], steady=seed % 2)
    fields, (u, p) = solved(**flow), exact(flow, box)
    speed = max(np.abs(u).max(), np.abs(p).max() * box.h.min() / flow["viscosity"])
    np.testing.assert_allclose(fields.u, u, atol=1e-8 * speed)
    np.testing.assert_allclose(fields.p, p, atol=1e-7 * np.abs(p).max())
    assert (fields.solid == box.solid).all()


def test_the_narrower_key_wins():
    table = {"y+": {"velocity": ["x", 0]}, "x": "periodic", "*": "wall"}
    walls = stokesc.Problem(time=1, boundary=table).flow.boundary.velocities
    assert {str(side): one[0].source for side, one in walls.items()} == {"y-": "0.0", "y+": "x"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"boundary": {"y": "wall", "y+": {"velocity": [0, "x"]}}}, "more flows out than comes in"),
        ({"boundary": {"y+": "wall"}}, "y- is periodic, but y. is not"),
        ({"boundary": {"*": "wall", "x-": "periodic"}}, "x- is periodic"),
        ({"boundary": {"z": "wall"}}, "unknown key 'z'"),
        ({"boundary": {"y": "wall", "force": [1, 0]}}, r"above \[boundary\]"),
        ({"boundary": {"y": "sticky"}}, "cannot be 'sticky'"),
        ({"boundary": {"y": {"velocity": [1]}}}, "d = 2 components"),
        ({"boundary": {"y": {"velocity": {"file": "u.npy"}}}}, "no file"),
        ({"boundary": "wall"}, "must be a table"),
        ({"solid": "x > -1"}, "no fluid"),
        ({"solid": np.indices((8, 8)).sum(axis=0) % 2}, "no fluid can flow"),
        ({"solid": "x^2 + y^2 - 0.1"}, "a condition such as"),
        ({"solid": np.zeros((8, 6))}, "shape 8 x 6"),
        ({"force": None}, "nothing drives"),
        (CAVITY | {"nx": 12}, "gap is so small"),
        (CAVITY | {"nx": 9, "time": 0.03}, "stiff"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(stokesc.InputError, match=words):
        stokesc.compile(stokesc.Problem(**CHANNEL | change))


def test_a_normal_velocity_that_vanishes_on_the_wall_is_no_flow_through_it():
    boundary = {"y": {"velocity": [0, "sin(pi*y)"]}}
    np.testing.assert_allclose(solved(**CHANNEL | {"boundary": boundary}).u, solved(**CHANNEL).u)


@pytest.mark.parametrize(
    ("change", "words", "fix"),
    [
        ({"solid": "hypot(x - 0.5, y - 0.5) < 0.05"}, "misses the centre", {"nx": 5}),
        (
            {"solid": "abs(x - 0.5) < 0.2"},
            "open a gap",
            {"solid": "abs(x - 0.5) < 0.2 and y < 0.5"},
        ),
        ({"boundary": {"*": "wall"}}, 'x = "periodic"', {"boundary": {"y": "wall"}}),
        ({"solid": "abs(x - 0.5) < 0.2 and y > 0.125"}, "one cell wide", {"nx": 4}),
    ],
)
def test_a_warning_and_its_fix(change, words, fix):
    (warning,) = warnings_of(CHANNEL | change)
    assert words in warning
    assert warnings_of(CHANNEL | change | fix) == []


def test_a_formula_need_not_be_periodic_between_walls():
    assert warnings_of(CHANNEL | {"force": ["y", 0]}) == []


def block():
    solid = np.zeros((8, 4), dtype=bool)
    solid[1:3, 2:] = True
    return solid


@pytest.mark.parametrize("suffix", ["npz", "csv", "vti"])
def test_a_run_between_walls_can_be_continued(tmp_path, suffix):
    flow = CHANNEL | {"nx": [3, 2], "solid": block()}
    solved(**flow | {"time": 0.01}).save(path := tmp_path / f"f.{suffix}")
    second = solved(**flow | {"time": 0.02, "velocity": path, "solid": path})
    np.testing.assert_allclose(second.u, solved(**flow | {"time": 0.03}).u, atol=1e-12)


@pytest.mark.parametrize("scattered", [False, True])
def test_a_table_between_walls_is_not_taken_for_periodic(tmp_path, scattered):
    x, y = np.indices((21, 21)).reshape(2, -1) / 20
    if scattered:
        x, y = np.random.default_rng(0).random((2, 3000))
    table = np.c_[x, y, y + np.sin(2 * np.pi * x), 0 * x]
    np.savetxt(tmp_path / "f.csv", table, delimiter=",", header="x,y,fx,fy", comments="")
    flow = stokesc.Problem(**CHANNEL | {"force": tmp_path / "f.csv"}).flow
    cells = np.indices((8, 8)) / 8
    expected = cells[1] + 1 / 16 + np.sin(2 * np.pi * (cells[0] + 1 / 8))
    np.testing.assert_allclose(flow.force[0].on_grid(), expected, atol=0.01)
    assert flow.warnings() == []
    np.savetxt(tmp_path / "f.csv", table - [0, 0.5, 0, 0], delimiter=",", header="x,y,fx,fy")
    with pytest.raises(stokesc.InputError, match="the walls are at 0 and 1"):
        stokesc.Problem(**CHANNEL | {"force": tmp_path / "f.csv"})
