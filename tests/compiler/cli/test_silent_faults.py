"""What could go wrong without a word is said, and nothing that a run reads is overwritten."""

import os
import re
from pathlib import Path

import numpy as np
import pytest
from scans import disc, save_picture
from sided_flows import ENTRANCE, POISEUILLE
from sided_oracle import SidedBox

import stokesc
from stokesc.linear import factored, multigrid
from stokesc.models.incompressible import sparse_solves as solvers

BLOCK = {"nx": 2, "time": "steady", "solid": "x < 0.25 and y < 0.25"}
AT_REST = ("velocity", lambda *x: np.zeros(2))


def compiled(flow, **options):
    return stokesc.compile(stokesc.Problem(**flow), **{"tol": 0.05} | options)


def test_a_dynamic_viscosity_asks_for_its_density():
    (warning,) = compiled(POISEUILLE | {"dynamic_viscosity": 30}).warnings
    assert "density is taken as 1" in warning
    assert not compiled(POISEUILLE | {"dynamic_viscosity": 30, "density": 1}).warnings


def test_a_band_that_saves_nothing_is_named():
    assert "--readout band" in compiled(BLOCK | {"force": [1, 0]}, readout="band").warnings[0]


def test_a_mean_follows_a_drop_along_y():
    sides = {"x": "wall", "y-": {"pressure": 1}, "y+": {"pressure": 0}}
    found = stokesc.simulate(
        compiled({"nx": 3, "time": "steady", "boundary": sides}, measure="mean")
    )
    assert found.component == 1
    assert found.derived["permeability"][0] == pytest.approx((1 + 2 / 64) / 12, rel=0.05)


def test_a_mean_across_the_push_names_the_other_component():
    result = compiled(BLOCK | {"force": [0, 1]}, measure="mean")
    assert "--component 1" in result.warnings[0]
    assert "--component 1" in stokesc.simulate(result).notes[0]


def test_simulate_refuses_a_dirty_ancilla(tmp_path):
    text = compiled(BLOCK | {"force": [1, 0]}, minimize="t").qasm()
    (tmp_path / "f.qasm").write_text(re.sub(r"(?m)^(?=meas\[0\] =)", "x ancilla[0];\n", text))
    with pytest.raises(stokesc.InputError, match="ancilla is left dirty"):
        stokesc.simulate(tmp_path / "f.qasm")


@pytest.mark.parametrize(
    ("module", "limits"),
    [
        (multigrid, {"_MOST_STEPS": 1}),
        (multigrid, {"_MOST_ROUNDS": 1, "_VECTORS": 1, "_KEPT": 1}),
        (factored, {"_MOST_STEPS": 0}),
    ],
)
def test_an_iteration_that_fails_gives_no_answer(monkeypatch, module, limits):
    monkeypatch.setitem(solvers._FACTORED_CELLS, 2, 0 if module is multigrid else 2**14)
    for name, value in limits.items():
        monkeypatch.setattr(module, name, value)
    flow = stokesc.Problem(**BLOCK | {"nx": 5, "force": [1, 0]}).flow
    with pytest.raises(stokesc.InputError, match="does not converge"):
        flow.solver.glimpse()


@pytest.mark.parametrize(
    "command", ["simulate f.qasm", "verify f.qasm", "verify f.qasm --problem f.toml"]
)
def test_no_picture_replaces_the_scan(cli, command):
    Path("scans").mkdir()
    before = save_picture(Path("scans/rock.png"), disc(4)).read_bytes()
    Path("f.toml").write_text(
        'time = "steady"\nnx = 2\nforce = [1, 0]\nsolid = { file = "scans/rock.png" }'
    )
    assert cli("compile f.toml --tol 0.1 -o f.qasm").code == 0
    cli(f"{command} --plot scans/rock.png").refused("scans/rock.png", "input")
    assert Path("scans/rock.png").read_bytes() == before


def test_no_result_replaces_a_field_that_was_read(cli):
    np.savez("start.npz", u=np.random.default_rng(0).random((2, 4, 4)))
    Path("f.toml").write_text(
        'model = "incompressible"\nnx = 2\ntime = 0.01\nvelocity = { file = "start.npz" }'
    )
    assert cli("compile f.toml -o f.qasm").code == 0
    cli("simulate f.qasm -o start.npz").refused("start.npz", "input")
    os.link("f.toml", "alias.qasm")
    cli("compile f.toml -o alias.qasm").refused("already an input")


def test_an_outflow_that_misses_by_the_grids_error_is_rescaled():
    sides = {"y": "wall", "x-": {"velocity": [1, 0]}, "x+": {"velocity": ["6*y*(1 - y)", 0]}}
    result = compiled({"nx": 3, "time": "steady", "boundary": sides}, tol=0.003)
    assert "rescaled by 0.78%" in result.warnings[0]
    given = {(1, 0): AT_REST, (1, 1): AT_REST, (0, 0): ("velocity", lambda *x: [1, 0])}
    given[0, 1] = "velocity", lambda x, y: [6 * y * (1 - y) / (1 + 1 / 128), 0]
    u, _ = SidedBox((8, 8), [1, 1], given).solve(1, "steady")
    found = stokesc.simulate(result).u
    assert np.linalg.norm(found - u) <= 0.003 * np.linalg.norm(u)
    np.testing.assert_allclose(found[0, -1], u[0, -1], rtol=1e-12)
    sides["x+"] = {"velocity": ["6.3*y*(1 - y)", 0]}
    with pytest.raises(stokesc.InputError, match="more flows out"):
        compiled({"nx": 3, "time": "steady", "boundary": sides})


def test_the_summary_calls_an_inlet_no_wall():
    (line,) = re.findall(r"(?m)^geometry +(.*)", str(compiled(ENTRANCE | {"nx": 2})))
    assert line == "walls along y; flow given at x-; open at x+"


def test_plain_sampling_is_the_circuit_without_amplify():
    flow = BLOCK | {"force": [1, 0], "solid": "x < 0.5 and y < 0.5"}
    plain, amplified = (compiled(flow, measure="mean", amplify=on).report for on in (False, True))
    assert amplified["sampling_shots"] == pytest.approx(plain["shots"], abs=1)
    single = compiled(flow, measure="mean", amplify=True, most_calls=1).report
    assert single["calls"] * single["shots"] == pytest.approx(amplified["one_call_shots"], rel=0.3)


def test_a_walk_too_long_for_noise_is_given_its_own_flags(monkeypatch):
    monkeypatch.setattr(stokesc.limits, "MAX_SIMULATION_WORK", 1)
    with pytest.raises(stokesc.InputError) as refusal:
        stokesc.simulate(compiled(POISEUILLE | {"nx": 2}), noise="fake_boston")
    assert set(re.findall(r"--\w+", str(refusal.value))) == {"--readout", "--tol"}
    assert "lower nx" in str(refusal.value)
