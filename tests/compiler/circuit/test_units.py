"""A change of the unit of length or time changes no error, gap, warning or count."""

import re

import numpy as np
import oracle
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import stokesc

COUNTS = ("qubits", "cx", "paper", "warnings", "vanishing")
FIGURES = ("predicted_errors", "model_error", "error_budget", "shots_by_field")


def in_units(seed, metre, second):
    """One random flow, in which a unit of length is `metre` and a unit of time `second`."""
    u, f = oracle.random_fields(seed, 2, 3, 1)
    return stokesc.Problem(
        nx=3,
        length=20 * metre,
        viscosity=0.6 * metre**2 / second,
        eps=0.7 * second / metre**2,
        time=0.3 * second,
        decay=0.4 / second,
        velocity=u * metre / second,
        force=f * metre / second**2,
    )


@settings(max_examples=4)
@given(st.integers(0, 9), st.floats(-9, 9), st.floats(-9, 9))
@example(0, -6.0, 3.0)
def test_units_change_nothing(seed, length_digits, time_digits):
    plain, odd = (
        stokesc.compile(in_units(seed, *units), tol=0.05, method="fourier")
        for units in ((1, 1), (10**length_digits, 10**time_digits))
    )
    assert [odd.report[key] for key in COUNTS] == [plain.report[key] for key in COUNTS]
    for key in FIGURES:
        assert odd.report[key] == pytest.approx(plain.report[key], rel=1e-4)
    assert stokesc.verify(odd).errors == pytest.approx(stokesc.verify(plain).errors, rel=1e-4)


def test_water_in_micrometres_is_judged_by_its_true_errors():
    problem = stokesc.Problem(
        nx=3,
        length=100.0,
        viscosity=1e6,
        eps=1e-7,
        time=2e-4,
        decay=0,
        force=["1e7*sin(2*pi*x/L)*cos(2*pi*y/L)", 0],
    )
    result = stokesc.compile(problem, method="fourier", order=2)
    x, y = np.indices((8, 8)) * np.pi / 4
    force = np.array([1e7 * np.sin(x + np.pi / 8) * np.cos(y), 0 * x])
    u, p = oracle.solve(problem.parameters, 0 * force, force)
    checked = stokesc.verify(result)
    true = [oracle.error(checked.fields.u, u), oracle.error(checked.fields.p, p)]
    assert list(checked.errors.values()) == pytest.approx(true, rel=0.01)
    assert max(true) <= 0.01
    assert checked.model_errors["velocity"] == pytest.approx(0.124, abs=0.001)
    assert "eps = 1e-07 (a*eps = 0.1)" in str(result)


def test_a_vanishing_pressure_is_named_and_asks_for_no_shots():
    problem = stokesc.Problem(
        length=2 * np.pi,
        time=0.5,
        velocity=["sin(x)*cos(y)", "-cos(x)*sin(y)"],
        pressure="(cos(2*x) + cos(2*y))/4",
    )
    result = stokesc.compile(problem, method="fourier")
    assert result.report["shots"] == result.report["shots_by_field"]["velocity"] < 3e7
    assert re.search(r"\(velocity [\d,.e+]+, pressure [\d,.e+]+\)", str(result))
    checked = stokesc.verify(result)
    assert checked.passed
    assert all("pressure nearly vanishes" in str(one) for one in (result, checked))


def test_a_large_constant_pressure_does_not_hide_the_velocity():
    problem = stokesc.Problem(d=1, nx=3, eps=1, velocity="sin(2*pi*x/L)", pressure=1e5)
    result = stokesc.compile(problem, method="fourier")
    u = np.sin(np.pi * (np.arange(8) + 0.5) / 4)[None]
    expected = oracle.solve(problem.parameters, u, 0 * u, np.full(8, 1e5))[0]
    assert oracle.error(stokesc.simulate(result).u, expected) <= 0.01
