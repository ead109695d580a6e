"""Narrow passages: the flow is slow, but it is the true flow that is planned for and checked."""

import os
import re
from unittest.mock import patch

import numpy as np
import pytest
from scans import PUSHED, disc
from walled_flows import exact, throat_flow

import stokesc
from stokesc import limits
from stokesc.methods.walk.walls import gap
from stokesc.models.incompressible import sparse_solves as solvers
from stokesc.models.incompressible.solving.coarsening import coarsened
from stokesc.solids.connectivity import has_open_way

# Set STOKESC_THROATS=50 for a thorough run.
THROATS = int(os.environ.get("STOKESC_THROATS", 4))
TIGHT = PUSHED | {"nx": [2, 7], "solid": "x < 0.5 and abs(y - 0.5) > 1/128"}
ORIFICE = {
    "nx": [5, 4, 4],
    "time": "steady",
    "force": [1, 0, 0],
    "solid": "abs(x - 0.5) < 0.125 and (abs(y - 0.5) > 1/16 or abs(z - 0.5) > 1/16)",
}
SERPENTINE = PUSHED | {
    "solid": "mod(floor(32*x), 2) == 0 and where(mod(floor(16*x), 2) == 0, y < 0.9, y > 0.1)",
    "boundary": {"y": "wall"},
}


def slit(nx, half_width):
    return PUSHED | {"nx": nx, "solid": f"abs(x - 0.5) < 0.125 and abs(y - 0.5) > {half_width}"}


def flow_of(keys):
    return stokesc.Problem(**keys).flow


def row_of(keys):
    """The other estimators' rows take far longer, and are not needed here."""
    with patch("stokesc.circuit.comparing.ASKED_BY", {}):
        return stokesc.estimate(stokesc.Problem(**keys), measure="mean")["methods"][0]


@pytest.mark.parametrize("seed", range(THROATS))
def test_the_mean_through_throats_of_one_and_two_cells(seed):
    flow, box = throat_flow(seed)
    result = stokesc.compile(stokesc.Problem(**flow), measure="mean")
    expected = exact(flow, box)[0][0].mean()
    error = abs(stokesc.simulate(result).value / expected - 1)
    assert (error <= 0.01, result.report["vanishing"]) == (True, [])
    assert error == pytest.approx(result.report["predicted_error"], abs=1e-6)


@pytest.mark.parametrize(
    ("keys", "value"), [(TIGHT, 9.528e-7), (ORIFICE, 4.974e-5), (slit(8, 1 / 128), 1.378e-6)]
)
def test_a_slow_flow_is_judged_by_its_own_size(keys, value):
    found, scale, vanishing = flow_of(keys).solver.exact_number("mean", 0)
    assert (found, scale, vanishing) == (pytest.approx(value, rel=2e-4), found, ())


def test_the_shots_are_those_of_the_true_number():
    keys = PUSHED | {"nx": [1, 5], "solid": "x < 0.5 and abs(y - 0.5 - 1/64) > 1/64"}
    result = stokesc.compile(stokesc.Problem(**keys), measure="mean")
    value, error = stokesc.simulate(result, shots=result.report["shots"], seed=0).derived[
        "permeability"
    ]
    assert error / value == pytest.approx(0.01, rel=0.05)


def test_only_what_cancels_vanishes():
    lid = {"y": "wall", "y+": {"velocity": [1, 0]}}
    dragged = TIGHT | {"nx": [2, 6], "force": None, "boundary": lid}
    dragged["solid"] = "x < 0.5 and abs(y - 0.8) > 1/128"
    mean, scale, vanishing = flow_of(dragged).solver.exact_number("mean", 0)
    assert (abs(mean) < 1e-4, scale, vanishing) == (True, abs(mean), ())
    assert flow_of(TIGHT).solver.exact_number("mean", 1).vanishing == ("mean",)
    assert flow_of(TIGHT).solver.reference([0, 1]).norms.vanishing == ()
    sealed = flow_of(PUSHED | {"solid": "x < 0.5"})
    assert sealed.solver.reference([0, 1]).norms.vanishing == ("velocity",)


def test_with_no_way_open_the_permeability_is_zero():
    problem = stokesc.Problem(**PUSHED | {"nx": 3, "solid": ~disc(8)})
    result = stokesc.compile(problem, measure="mean")
    for found in (stokesc.simulate(result), stokesc.simulate(result, shots=10**6, seed=0)):
        assert found.derived == {"permeability": (0, 0), "flow_rate": (0, 0)}
        assert "no way is open along x" in found.notes[0]


@pytest.mark.parametrize(
    "keys", [SERPENTINE | {"nx": 5}, slit(5, 1 / 32), PUSHED | {"solid": disc(16)}]
)
def test_the_mass_is_near_that_of_the_widest_gap(keys):
    solution = flow_of(keys).solver.for_planning
    found = gap.widest_gap(solution)
    others = [gap.gap_for(solution, factor * found.mass).value for factor in (0.3, 0.7, 1.4, 3)]
    assert found.value > max(others)


def test_the_gap_is_that_of_the_dense_matrix():
    solution = flow_of(throat_flow(1)[0]).solver.for_planning
    found = gap.widest_gap(solution)
    weight = (1 + found.mass / np.linalg.norm(2 / np.array(solution.differences.spacings))) ** -0.5
    mass = weight**2 * found.mass
    gradient = solution.differences.gradient.toarray()
    curl = weight * solution.differences.curl.toarray()
    (faces, cells), edges = gradient.shape, len(curl)
    lower = np.zeros((cells + faces + edges,) * 2)
    lower[cells : cells + faces, :cells] = gradient
    lower[cells + faces :, cells:] = np.c_[curl, mass * np.eye(edges)]
    sizes = np.abs(np.linalg.eigvalsh(lower))
    least = sizes[sizes > 1e-9 * sizes.max()].min()
    assert 0.998 * least < found.value < least


@pytest.mark.parametrize("seed", [1, 4])
def test_multigrid_solves_the_equations(monkeypatch, seed):
    monkeypatch.setattr(solvers, "_FACTORED_CELLS", {2: 0, 3: 0})
    flow, box = throat_flow(seed)
    fields, (u, p) = flow_of(flow).solver.reference(range(box.d)).fields, exact(flow, box)
    np.testing.assert_allclose(fields.u, u, atol=1e-7 * np.abs(u).max())
    np.testing.assert_allclose(fields.p, p, atol=1e-7 * np.abs(p).max())


def test_factors_and_multigrid_agree_in_a_very_tight_medium(monkeypatch):
    keys = PUSHED | {"nx": [3, 10], "solid": "x < 0.75 and abs(y - 0.5 - 1/2048) > 1/2048"}
    factored = flow_of(keys).solver.exact_number("mean", 0).value
    monkeypatch.setattr(solvers, "_FACTORED_CELLS", {2: 0})
    assert flow_of(keys).solver.exact_number("mean", 0).value == pytest.approx(
        factored, rel=1e-6, abs=0
    )
    # A channel one cell wide passes h³/4 under a unit gradient, and its ends add some length.
    assert 0.8 < factored / (1024**-3 / 4 / 0.75) < 1.2


@pytest.mark.parametrize(
    ("solid", "is_open"),
    [(slit(6, 1 / 64)["solid"], True), ("abs(x - 0.51) < 0.01 or hypot(x, y) < 0.3", False)],
)
def test_a_coarse_grid_keeps_what_is_connected(solid, is_open):
    coarse = coarsened(flow_of(PUSHED | {"nx": 6, "solid": solid}).domain, 64)
    assert (coarse.cells, has_open_way(coarse.geometry, 0)) == (64, is_open)


def test_figures_from_a_coarse_grid_are_called_estimates(monkeypatch):
    monkeypatch.setitem(limits.MAX_SOLVED_CELLS, 2, 64)
    monkeypatch.setitem(limits.COARSE_CELLS, 2, 16)
    row = row_of(slit(5, 1 / 32))
    assert (row["basis"], row["predicted_error"] > 1e-3) == ("estimate", True)
    result = stokesc.compile(stokesc.Problem(**slit(5, 1 / 32)), measure="mean")
    assert "are estimates" in result.report["notes"][-1]
    assert any("does not resolve the narrowest" in warning for warning in result.warnings)


def test_estimate_gives_figures_where_compile_refuses():
    keys = SERPENTINE | {"nx": 8}
    row = row_of(keys)
    assert (row["basis"], row["planned_on"]) == ("bound", [256, 256])
    assert limits.MAX_DEGREE < row["degree"] < row_of(SERPENTINE | {"nx": 20})["degree"] / 2000
    stiff = {"nx": 4, "time": 0.01, "boundary": {"*": "wall", "y+": {"velocity": [1, 0]}}}
    (row,) = stokesc.estimate(stokesc.Problem(**stiff), tol=1e-7)["methods"]
    assert (row["basis"], row["degree"] > limits.MAX_DEGREE) == ("bound", True)
    with pytest.raises(stokesc.errors.LimitError, match="degree"):
        stokesc.compile(stokesc.Problem(**stiff), tol=1e-7)


def test_preview_gives_the_grids_error_and_saves_its_fields(cli, tmp_path):
    (tmp_path / "f.toml").write_text(
        'nx = 4\ntime = "steady"\nviscosity = 3\nforce = [0, -2]\nsolid = "x < 0.5"'
    )
    ran = cli("preview f.toml -o f.npz")
    values = re.search(r"permeability +(\S+) on 16 x 16 cells, and (\S+) on 64 x 16", ran.out)
    # Between plates H apart, K = H³/12 in a unit box. N cells across raise it by 2/N².
    expected = [(1 + 2 / cells**2) / 96 for cells in (8, 32)]
    assert list(map(float, values.groups())) == pytest.approx(expected, rel=1e-4)
    # The true error is 3.1%. A formula's solid is extrapolated as one of first order.
    assert "about +3.9%" in ran.out
    saved = np.load(tmp_path / "f.npz")
    assert saved["u"][1].mean() == pytest.approx(-2 / 3 * expected[0])
    assert saved["solid"].sum() == 128


def test_preview_shows_the_flow_in_a_thin_slit(cli, tmp_path):
    from PIL import Image

    solid = slit(7, 1 / 128)["solid"]
    (tmp_path / "f.toml").write_text(
        f'nx = 7\ntime = "steady"\nforce = [1, 0.01]\nsolid = "{solid}"'
    )
    assert cli("preview f.toml --plot f.png").code == 0
    picture = np.asarray(Image.open(tmp_path / "f.png").convert("RGB")).astype(int)
    speed = picture[:, 2 * picture.shape[1] // 3 :]
    is_fastest = speed[..., 2] - speed[..., 0] > 50
    assert is_fastest.sum(axis=1).max() > speed.shape[1] / 8
