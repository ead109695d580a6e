"""A force that a pressure balances, however large, must not hide an error in the flow."""

import numpy as np
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sided_flows import POISEUILLE, random_sided_flow
from sided_oracle import SidedBox
from stokes_oracle import Box, random_vector
from walled_flows import exact, random_walled_flow

import stokesc

WATER = {"nx": 3, "length": 1e-3, "density": 1000, "dynamic_viscosity": 1e-3, "time": "steady"}
WATER["boundary"] = {"*": "wall", "y+": {"velocity": [1e-4, 0]}}
AT_REST = ("velocity", lambda *x: np.zeros(2))


def verified(flow, **options):
    return stokesc.verify(stokesc.compile(stokesc.Problem(**flow), **options))


def gradient_of(potential, lengths):
    steps = np.divide(lengths, potential.shape)
    return np.array([(np.roll(potential, -1, a) - potential) / h for a, h in enumerate(steps)])


def test_water_under_gravity_flows_as_it_does_without(tmp_path):
    weightless, heavy = (
        stokesc.compile(stokesc.Problem(**WATER, force=[0, g])) for g in (0, -9.81)
    )
    heavy.save(tmp_path / "heavy.qasm")
    checked = stokesc.verify(tmp_path / "heavy.qasm")
    sides = {(axis, end): AT_REST for axis in (0, 1) for end in (0, 1)}
    sides[1, 1] = "velocity", lambda *x: [1e-4, 0]
    u, p = SidedBox((8, 8), [1e-3] * 2, sides).solve(1e-6, "steady", density=1000)
    hydrostatic = -9810 * (np.arange(8) - 3.5) * 1e-3 / 8
    assert np.abs(u).max() == pytest.approx(6.27e-5, rel=1e-3)
    assert oracle.error(checked.fields.u, u) <= 0.01
    assert oracle.error(checked.fields.p - hydrostatic, p) <= 0.01
    assert checked.passed
    assert "vanishes" not in str(checked)
    assert "taken out classically" in str(checked)
    assert [heavy.report[key] for key in ("cx", "shots")] == [
        weightless.report[key] for key in ("cx", "shots")
    ]


def test_the_weight_does_not_hide_an_error_in_the_pressure():
    slow, fast = (
        stokesc.Problem(
            **WATER | {"boundary": {"*": "wall", "y+": {"velocity": [lid, 0]}}}, force=[0, -9.81]
        )
        for lid in (1e-4, 2e-4)
    )
    checked = stokesc.verify(stokesc.compile(slow, measure="pressure"), fast)
    assert checked.errors["pressure"] == pytest.approx(0.5, abs=0.01)


def test_a_force_that_only_raises_the_pressure_is_left_to_the_circuit():
    checked = verified(WATER | {"boundary": {"*": "wall"}, "force": [0, -9.81]})
    assert checked.passed
    assert "velocity nearly vanishes" in str(checked)
    assert "classically" not in str(checked)


@pytest.mark.parametrize("walls", [{}, {"boundary": {}, "solid": "y < 0.25"}])
def test_a_permeability_is_found_beside_gravity(walls):
    found = [
        stokesc.simulate(
            stokesc.compile(
                stokesc.Problem(**POISEUILLE | walls | {"force": force}), measure="mean"
            )
        ).derived["permeability"][0]
        for force in ([1e-5, 0], [1e-5, -9.81])
    ]
    assert found[1] == pytest.approx(found[0], rel=1e-6)


def test_a_weak_mean_is_not_excused():
    flow = POISEUILLE | {"nx": 3, "force": ["1e-4 + sin(2*pi*y)", 0]}
    checked = verified(flow, measure="mean")
    assert checked.measurement.value == pytest.approx(1e-4 * (1 + 2 / 64) / 12, rel=0.01)
    assert "vanishes" not in str(checked)


@pytest.mark.parametrize("sides", [{}, {"boundary": {"y": "slip"}}])
def test_a_large_gradient_does_not_hide_a_mean_force(sides):
    flow = {"nx": 3, "time": "steady", "force": ["1 + 1e6*sin(2*pi*x)", 0]} | sides
    with pytest.raises(stokesc.InputError, match="speeds up"):
        stokesc.compile(stokesc.Problem(**flow))


def with_a_large_gradient(kind, seed, bits, steady, size):
    """A seeded flow with a gradient of `size` times its force added, and the oracle's fields."""
    random = np.random.default_rng(seed)
    if kind == "sides":
        return random_sided_flow(seed, bits, steady, weight=size)
    flow, box = random_walled_flow(seed, bits, steady)
    if kind == "periodic":
        box = Box(box.shape, flow["length"], [], np.zeros(box.shape, dtype=bool))
        flow |= {"boundary": {}, "solid": None}
        flow["force"] -= flow["force"].mean(axis=tuple(range(1, len(bits) + 1)), keepdims=True)
    gradient = gradient_of(random_vector(random, box.shape)[0], flow["length"])
    flow["force"] += size * np.linalg.norm(flow["force"]) / np.linalg.norm(gradient) * gradient
    return flow, exact(flow, box)


@settings(max_examples=20)
@given(
    kind=st.sampled_from(["sides", "walls", "periodic"]),
    seed=st.integers(0, 10_000),
    bits=st.sampled_from([[2, 2], [1, 2], [2, 1]]),
    steady=st.sampled_from([True, True, True, False]),
    size=st.sampled_from([1e6, 1e4, 1e2, 5]),
)
def test_each_field_is_within_the_tolerance_of_its_own_size(kind, seed, bits, steady, size):
    flow, (u, p) = with_a_large_gradient(kind, seed, bits, steady, size)
    checked = verified(flow, tol=0.03)
    assert checked.passed
    assert oracle.error(checked.fields.p, p) <= 0.03
    if "velocity nearly vanishes" in str(checked):
        viscosity = stokesc.Problem(**flow).parameters.viscosity
        speed = np.abs(p).max() * max(flow["length"]) / viscosity
        assert np.abs(u).max() <= 1e-9 * speed / flow.get("density", 1)
    else:
        assert oracle.error(checked.fields.u, u) <= 0.03
