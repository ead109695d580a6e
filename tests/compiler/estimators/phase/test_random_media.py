"""A random medium as a problem's solid: its circuits, its two errors, and its refusals."""

import json
from functools import cache

import numpy as np
import pytest

import stokesc
from stokesc import limits
from stokesc.estimators.phase.scattering_step import planner
from stokesc.models.incompressible.solving import model_survey

DISCS = {"spheres": 0.11, "porosity": 0.75, "seed": 2}
DROP = {"y": "wall", "x-": {"pressure": 5.0}, "x+": {"pressure": 2.0}}


def problem(solid=DISCS, **keys):
    push = {} if "boundary" in keys else {"force": [1, 0]}
    return stokesc.Problem(**{"cells": 16, "time": "steady", "solid": solid} | push | keys)


@pytest.fixture(scope="module", autouse=True)
def small_samples():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(model_survey, "_RADII", {2: 12, 3: 8})
        yield


@pytest.mark.parametrize(
    "options", [{}, {"amplify": True}, {"phase_estimation": True, "method": "walk"}]
)
def test_every_method_takes_it_and_its_file_needs_no_other(tmp_path, options):
    stokesc.compile(problem(cells=12), measure="mean", tol=0.05, **options).save(
        tmp_path / "f.qasm"
    )
    assert stokesc.verify(tmp_path / "f.qasm").passed
    assert '"version":5' in (tmp_path / "f.qasm").read_text()


@pytest.mark.parametrize("keys", [{}, {"cells": [15, 12], "boundary": DROP}])
def test_a_computed_oracle_gives_the_classical_value(monkeypatch, tmp_path, keys):
    assert not stokesc.compile(problem(**keys), measure="mean", method="scattering").report["plan"][
        "is_computed"
    ]
    monkeypatch.setattr(planner, "_is_cheaper_to_compute", lambda *_: True)
    result = stokesc.compile(
        problem(**keys), measure="mean", method="scattering", tol=0.03, qubits=350
    )
    result.save(tmp_path / "f.qasm")
    checked = stokesc.verify(tmp_path / "f.qasm")
    assert (
        result.report["plan"]["is_computed"] and checked.passed and checked.errors["mean"] < 0.006
    )


@cache
def large(cells):
    solid = {"spheres": 4, "porosity": 0.85}
    flow = problem(solid, cells=cells, length=cells)
    return stokesc.compile(flow, measure="mean", phase_estimation=True, tol=0.05)


def test_a_medium_too_large_to_hold_is_compiled_and_its_gates_are_checked(cli, tmp_path):
    text = large(2**12).qasm()
    (tmp_path / "f.qasm").write_text(text)
    ran = cli("verify f.qasm")
    assert ran.code == 0 and "no value was compared" in ran.out and "seeded cells" in ran.out
    (tmp_path / "f.qasm").write_text(text.replace('"seed":"0"', '"seed":"1"'))
    assert "oracle is damaged" in cli("verify f.qasm").out
    with pytest.raises(stokesc.InputError, match="verify still checks"):
        stokesc.simulate(large(2**12))


def test_the_cost_hardly_grows_with_the_box_and_the_sampling_error_falls():
    small, big = large(2**12).report, large(2**13).report
    assert small["t_total"] < big["t_total"] < 1.3 * small["t_total"]
    assert big["qubits"] <= limits.COMPUTED_QUBITS
    assert small["sampling_error"] == pytest.approx(2 * big["sampling_error"], rel=0.1)
    assert big["classical_operations"] == small["classical_operations"]


def test_the_sampling_error_is_the_spread_over_seeds_and_joins_the_models_bar():
    values = [
        problem(DISCS | {"seed": seed}, cells=24).flow.exact_number("mean", 0).value
        for seed in range(40)
    ]
    result = stokesc.compile(problem(cells=24), measure="mean", method="scattering", tol=0.05)
    share = result.report["sampling_error"]
    assert share == pytest.approx(np.std(values) / np.mean(values), rel=0.5)
    assert "cells a side bring that within 5%" in str(result)
    derived = stokesc.simulate(result, shots=1, seed=0).derived
    value, error = derived["permeability"]
    assert error < 0.06 * value
    assert derived["model_mean"] == pytest.approx((value, np.hypot(error, share * value)))


def test_preview_and_sweep_take_it(cli, tmp_path):
    (tmp_path / "p.toml").write_text(
        'nx = 4\ntime = "steady"\nforce = [1, 0]\nsolid = { spheres = 0.11, porosity = 0.75 }'
    )
    found = json.loads(cli("preview p.toml --json --plot p.png").out)
    assert found["permeability"] > 0 and found["sampling_error"] > 0.1
    assert (
        cli(
            "sweep p.toml --measure mean --method scattering --tol 0.1 --vary solid.seed=1,2 -o "
            "s.csv"
        ).code
        == 0
    )
    header, *rows = (tmp_path / "s.csv").read_text().splitlines()
    assert len(set(rows)) == 2 and {"gates_total", "classical_operations", "delay"} <= set(
        header.split(",")
    )


@pytest.mark.parametrize(
    ("solid", "advice"),
    [
        ({"spheres": 0.05}, "at least 20 cells"),
        ({"spheres": 0.26}, "lower spheres to 0.25"),
        ({"spheres": "wide"}, "spheres"),
        ({"porosity": 1}, "below 1"),
        ({"porosity": 0}, "below 1"),
        ({"porosity": 20}, "0.2 is 20%"),
        ({"seed": -1}, "seed"),
        ({"sed": 1}, "seed"),
        ({"porosity": 0.15}, "does not percolate"),
    ],
)
def test_bad_keys_get_a_clear_line(solid, advice):
    with pytest.raises(stokesc.InputError, match=advice):
        stokesc.compile(problem(DISCS | solid), measure="mean", phase_estimation=True)


def test_a_large_medium_that_does_not_percolate_is_refused_at_once():
    with pytest.raises(stokesc.InputError, match="raise porosity well above"):
        stokesc.compile(
            problem({"spheres": 0.002, "porosity": 0.3}, cells=4096),
            measure="mean",
            method="scattering",
        )
