"""Any number of cells, and sharp corners: the gates and the solver against the tests' oracles."""

import numpy as np
import oracle
import pytest
from scipy.ndimage import label
from sided_oracle import SidedBox
from stokes_oracle import Box, random_vector
from walled_flows import DISCS

import stokesc

AT_REST = ("velocity", lambda *x: np.zeros(len(x)))


def seeded(cells, corners, ends, seed=0):
    """A flow along x past a seeded solid, in odd units, and the oracle's fields."""
    random, d = np.random.default_rng(seed), len(cells)
    pores, _ = label(random.random(cells) > 0.1)
    solid = pores != np.bincount(pores[pores > 0]).argmax()
    lengths = (3e-4 * np.array(cells) * random.uniform(0.8, 1.2, d)).tolist()
    flow = {"cells": cells, "length": lengths, "viscosity": 7e-5, "time": "steady"}
    flow |= {"solid": solid, "corners": corners}
    if ends == "periodic":
        flow["force"] = [0.3, -0.1, 0.2][:d]
        sides, force = {}, lambda *x: flow["force"]
    else:
        flow["boundary"] = {"*": "wall", "x-": {"pressure": 5.0}, "x+": {"pressure": 2.0}}
        sides = {(axis, end): AT_REST for axis in range(1, d) for end in (0, 1)}
        sides |= {(0, 0): ("pressure", lambda *x: 5), (0, 1): ("pressure", lambda *x: 2)}
        force = None
    box = SidedBox(cells, lengths, sides, solid, sharp=corners == "sharp")
    return flow, box.solve(7e-5, "steady", force)


def verified(flow, **options):
    result = stokesc.compile(stokesc.Problem(**flow), **options)
    return result, stokesc.verify(result)


@pytest.mark.parametrize("cells", [[12, 20], [6, 5, 7]])
@pytest.mark.parametrize("corners", ["rounded", "sharp"])
@pytest.mark.parametrize("ends", ["periodic", "open"])
def test_the_gates_give_the_oracles_fields(cells, corners, ends):
    flow, (u, p) = seeded(cells, corners, ends)
    result, checked = verified(flow, tol=0.03, minimize="t")
    assert checked.passed and checked.fields.p.shape == tuple(cells)
    assert max(oracle.error(checked.fields.u, u), oracle.error(checked.fields.p, p)) <= 0.03
    assert oracle.error(checked.reference.u, u) <= 1e-8
    assert max(checked.errors.values()) == pytest.approx(result.report["predicted_error"], 1e-4)
    assert checked.fields.kept == pytest.approx(result.report["success_probability"], 0.01)


@pytest.mark.parametrize(("corners", "mean"), [("rounded", 0.01957623), ("sharp", 0.01709646)])
def test_the_discs_have_the_known_mean(corners, mean):
    flow = stokesc.Problem(**DISCS, corners=corners).flow
    assert flow.solver.exact_number("mean", 0).value == pytest.approx(mean, rel=1e-6)


@pytest.mark.parametrize("amplify", [False, True])
@pytest.mark.parametrize("measure", ["mean", "energy", "weighted"])
def test_a_number_is_that_of_the_users_cells(measure, amplify):
    flow, (u, _) = seeded([3, 5], "sharp", "open", seed=3)
    weights = random_vector(np.random.default_rng(0), (3, 5))
    expected = {
        "mean": u[0],
        "energy": (u**2).sum(axis=0) / 2,
        "weighted": (weights * u).sum(axis=0),
    }
    _, checked = verified(flow | {"weights": weights}, measure=measure, amplify=amplify, tol=0.03)
    assert checked.passed
    assert checked.measurement.value == pytest.approx(expected[measure].mean(), rel=0.03)


@pytest.mark.parametrize("time", ["steady", 0.02])
@pytest.mark.parametrize("closed", [[], [1]])
def test_a_box_with_no_solid_and_one_in_time(time, closed):
    shape = (3, 6)
    force = random_vector(np.random.default_rng(1), shape, mean=False)
    solid = (np.arange(18).reshape(shape) == 8) & (time != "steady")
    flow = {"cells": list(shape), "time": time, "force": force, "corners": "sharp"}
    flow |= {"boundary": {"y": "wall"} if closed else {}, "solid": solid if solid.any() else None}
    u, p = Box(shape, [1, 1], closed, solid, sharp=True).solve(1, time, force)
    _, checked = verified(flow, tol=0.05)
    assert max(oracle.error(checked.fields.u, u), oracle.error(checked.fields.p, p)) <= 0.05


def test_slip_an_inlet_and_a_flat_axis():
    sides = {"x-": {"velocity": ["y", 0, 0]}, "x+": {"pressure": 0}, "y-": "wall", "y+": "slip"}
    _, checked = verified({"cells": [3, 5, 6], "time": "steady", "boundary": sides}, tol=0.05)
    assert checked.passed and checked.fields.u.shape == (3, 3, 5, 6)


def test_error_bars_cover_the_shot_noise_beside_padding():
    result = stokesc.compile(stokesc.Problem(**seeded([3, 5], "rounded", "periodic")[0]), tol=0.05)
    exact, drawn = (
        stokesc.simulate(result),
        stokesc.simulate(result, shots=result.report["shots"], seed=0),
    )
    errors = [oracle.error(drawn.u, exact.u), oracle.error(drawn.p, exact.p)]
    assert 0.025 < max(errors) < 0.08
    assert 0.6 < np.linalg.norm(drawn.u - exact.u) / np.linalg.norm(drawn.u_error) < 1.4


def test_the_flag_for_cells(cli, root):
    assert "12 x 10 cells" in cli("preview", root / "samples/discs.toml", "--cells", "12,10").out
    assert cli("compile --cells 8 -o f.qasm").out.count("relaxed model, 2-D, 8") == 1
    assert cli("verify f.qasm").code == 0
    cli("compile --cells 12 --model relaxed").refused("cells")
    cli("compile --cells 12 --nx 3").refused("exclude each other")
    cli("preview --cells scan --time steady").refused("needs a solid")
