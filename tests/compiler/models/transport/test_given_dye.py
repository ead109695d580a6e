"""How a dye's velocity is sampled, and what is refused or warned of."""

import numpy as np
import pytest

import stokesc

DYE = {"nx": 4, "time": 0.2, "diffusivity": 0.05, "dye": "cos(2*pi*x)", "velocity": [1, 0]}


def test_a_formula_with_no_divergence_has_none_on_the_grid():
    velocity = ["x^2*(1 - x)^2*2*y*(1 - y)*(1 - 2*y)", "-2*x*(1 - x)*(1 - 2*x)*y^2*(1 - y)^2"]
    flow = stokesc.Problem(
        **DYE | {"nx": [3, 4], "velocity": velocity, "boundary": {"*": "wall"}}
    ).flow
    u, v = flow.faces
    assert np.abs(8 * (u - np.roll(u, 1, 0)) + 16 * (v - np.roll(v, 1, 1))).max() < 1e-15
    assert (
        u.max() == pytest.approx(0.012, rel=0.03) and "mean of its formula" in flow.inputs.notes[0]
    )


def test_rounding_in_a_file_is_removed():
    noise = 1e-5 * np.random.default_rng(0).standard_normal((2, 16, 16))
    flow = stokesc.Problem(**DYE | {"velocity": [1 + noise[0], noise[1]]}).flow
    u, v = flow.faces
    assert np.abs(u - np.roll(u, 1, 0) + v - np.roll(v, 1, 1)).max() < 1e-12
    assert u.mean() == pytest.approx(1, abs=1e-5) and "was removed" in flow.inputs.notes[0]


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"velocity": ["sin(2*pi*x)", 0]}, r"divergence of -?6.1\d in the cell at x = "),
        ({"boundary": {"x": "wall"}}, "crosses a wall or a solid at x = 1, "),
        ({"solid": "x < 0.2 and y < 0.2"}, "crosses a wall or a solid"),
        ({"boundary": {"x": {"pressure": 1}}}, "periodic or walls"),
        ({"dye": 3}, "uniform"),
        ({"diffusivity": -1}, "diffusivity"),
        ({"diffusivity": None}, "needs a diffusivity"),
        ({"time": "steady"}, "needs a time"),
        ({"viscosity": 2}, "takes no viscosity"),
        ({"nx": None, "cells": 12}, "power of two"),
        ({"nx": 12}, "past the limit"),
        ({"model": "relaxed"}, "--model transport"),
        ({"velocity": {"flow": "missing.toml"}}, "cannot read"),
    ],
)
def test_a_bad_problem_gets_a_clear_line(keys, advice):
    with pytest.raises(stokesc.InputError, match=advice):
        stokesc.Problem(**DYE | keys)


@pytest.mark.parametrize(
    ("name", "advice"), [("dye-shear", "no steady"), ("entrance", "crosses the sides")]
)
def test_a_flow_that_cannot_carry_a_dye_is_refused(root, name, advice):
    with pytest.raises(stokesc.InputError, match=advice):
        stokesc.Problem(**DYE | {"velocity": {"flow": root / f"samples/{name}.toml"}})


def test_a_solved_flow_brings_its_solid(root):
    problem = stokesc.Problem(**DYE | {"velocity": {"flow": root / "samples/discs.toml"}})
    found = stokesc.preview(problem).fields
    assert found.solid.sum() == 52 and not found.c[found.solid].any()


@pytest.mark.parametrize(
    "options",
    [
        {"measure": "mean"},
        {"amplify": True, "measure": "variance"},
        {"profile": "kink"},
        {"method": "paper"},
    ],
)
def test_options_of_the_other_models_are_refused(options):
    with pytest.raises(stokesc.InputError, match="drop"):
        stokesc.compile(stokesc.Problem(**DYE), **options)


def test_an_oscillating_scheme_is_warned_of():
    def warnings(**keys):
        return stokesc.preview(stokesc.Problem(**DYE | {"dye": "x < 0.5"} | keys)).warnings

    assert "Peclet number" in warnings(diffusivity=0.001)[0]
    assert not warnings() and not warnings(diffusivity=0, dye="cos(2*pi*x)")
