"""What `preview` says of a chip or a rock, and what it must not."""

import re

import numpy as np
import pytest
from scans import save_picture

import stokesc

OUTLETS = {"x-": {"flow_rate": 1}, "x+": "wall", "y": {"pressure": 0}}
THROUGH = {"x-": {"flow_rate": 1}, "x+": {"pressure": 0}, "y": "wall"}


def previewed(**keys):
    return stokesc.preview(stokesc.Problem(**{"time": "steady", "viscosity": 1e3} | keys))


def warning_on(words, found):
    return next((warning for warning in found.warnings if words in warning), None)


def tee():
    """A wide inlet from the left, a wide outlet upwards and a narrow one downwards."""
    solid = np.ones((80, 80), bool)
    solid[:50, 32:48] = solid[40:52, 40:] = solid[42:48, :40] = False
    return solid


def test_a_flow_rate_says_how_it_was_shared():
    found = previewed(cells=[8, 16], boundary=THROUGH, solid="(y > .25)*(y < .5)")
    inflow = -np.array(found.flow_rates["x-"])
    assert f"as {inflow[0]:.1%}, {inflow[1]:.1%}" in warning_on("is shared", found)
    assert not previewed(cells=[8, 16], boundary=THROUGH).warnings


def test_cells_that_change_an_outlets_share_are_warned_of():
    coarse = previewed(cells=24, boundary=OUTLETS, solid=tee())
    own = previewed(cells="scan", boundary=OUTLETS, solid=tee())
    shares = [found.flow_rates["y-"][0] for found in (own, coarse)]
    assert f"{shares[0]:.1%} of the flow, not {shares[1]:.1%}" in warning_on("too coarse", coarse)
    assert not own.warnings


def test_channels_that_are_drawn_dark_get_a_hint(tmp_path):
    mask = {"file": str(save_picture(tmp_path / "dark.png", ~tee()))}
    keys = {"cells": "scan", "boundary": OUTLETS}
    assert warning_on("invert = true", previewed(**keys, solid=mask))
    for invert in (True, False):
        assert not warning_on("invert", previewed(**keys, solid=mask | {"invert": invert}))


def test_a_shallow_channels_reynolds_number_goes_by_its_hydraulic_diameter():
    found = previewed(cells=[8, 64], length=[2, 1], depth=0.05, viscosity=4, boundary=THROUGH)
    assert found.reynolds == pytest.approx(2 / (1 + 0.05) / 4) and not found.warnings


@pytest.mark.parametrize(("d", "width"), [(2, 2), (3, 2), (3, 4)])
def test_a_slits_grid_error_is_one_figure_and_the_true_one(d, width):
    solid = np.broadcast_to(np.arange(8) >= width, (8,) * d)
    found = previewed(cells="scan", solid=solid, force=[1] + [0] * (d - 1))
    assert found.grid_error == pytest.approx(2 / width**2, rel=0.01)
    assert re.findall(r"(?m)^grid error .*?([\d.]+%)", str(found)) == [f"{found.grid_error:.1%}"]
    assert found.grid_errors["permeability"] == found.grid_error


def test_rounding_is_printed_as_zero():
    found = previewed(cells=[12, 10], force=[1, 0], solid="(x-.5)^2 + (y-.5)^2 < .08")
    assert found.flow_rates["y+"] == [0] and found.forces[0][1] == 0
    at_rest = previewed(cells=[6, 5], force=[1, 0], solid="abs(x - .4) < .1")
    assert at_rest.flow_rates["x+"] == at_rest.flow_rates["y+"] == [0]
    assert at_rest.forces[0] == [pytest.approx(5 / 6), 0]


def test_a_dead_opening_of_an_inlet_has_no_negative_share():
    solid = np.zeros((6, 6), bool)
    solid[:, 2:] = True
    solid[:2, 4] = False
    drop = {"x-": {"pressure": 1}, "x+": {"pressure": 0}, "y": "wall"}
    assert " 0, or 0.0%" in str(previewed(cells="scan", solid=solid, boundary=drop))


def test_a_circuit_gives_zero_for_a_number_that_is_only_rounding():
    problem = stokesc.Problem(nx=2, time="steady", force=[1, 0], solid="(x-.5)^2 + (y-.5)^2 < .1")
    result = stokesc.compile(problem, measure="force", component=1, tol=0.1)
    assert stokesc.simulate(result).value == 0


def test_a_periodic_flow_is_warned_of_inertia_unless_a_pressure_balances_it():
    stream = {"model": "incompressible", "time": 0.1, "velocity": [2, "0.2*cos(2*pi*x)"]}
    assert "is 40." in warning_on("Reynolds", previewed(**stream, viscosity=0.05))
    assert not warning_on("Reynolds", previewed(**stream, viscosity=4))
    vortex = stokesc.Problem.vortex(model="incompressible", viscosity=0.01)
    assert not warning_on("Reynolds", stokesc.preview(vortex))


def test_a_solid_that_misses_every_cell_beside_an_inlet():
    problem = stokesc.Problem(nx=2, time="steady", boundary=THROUGH, solid="abs(x - .5) < .01")
    result = stokesc.compile(problem, tol=0.1)
    assert warning_on("misses", result) and stokesc.verify(result).passed


@pytest.mark.parametrize("drag", [{"frequency": 1e-13}, {"brinkman": 1e15}, {"depth": 1e8}])
def test_a_drag_that_is_tiny_beside_the_friction(drag):
    solid = "(x-.3)^2 + (y-.4)^2 < .06"
    problem = stokesc.Problem(cells=[3, 4], time="steady", force=[0, 1], solid=solid, **drag)
    assert stokesc.verify(stokesc.compile(problem, tol=0.1)).passed
