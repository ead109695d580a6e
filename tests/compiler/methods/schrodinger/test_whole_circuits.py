"""Emitted files, against the independent reference, at absolute scale."""

from dataclasses import replace

import numpy as np
import oracle
import pytest

import stokesc
from stokesc.ir import meaning
from stokesc.ir.gates import Block
from stokesc.methods.schrodinger.loading import load
from stokesc.options import OPTIONAL_PASSES
from stokesc.passes.gates.walk_parities import WalkParities
from stokesc.problem.fourier_series import to_grid

OTHER = {"length": 11.0, "viscosity": 0.6, "eps": 0.7, "time": 0.3, "decay": 0.4}


def check(result, data, fields=None):
    """The error is within the tolerance, and is the one that was predicted."""
    fields, report = fields or stokesc.simulate(result), result.report
    u, p = oracle.solve(result.problem.parameters, *data)
    error = max(oracle.error(fields.u, u[list(fields.components)]), oracle.error(fields.p, p))
    assert error <= report["tolerance"]
    assert report["predicted_error"] == pytest.approx(error, rel=0.01)
    assert report["success_probability"] == pytest.approx(fields.kept, rel=0.01)


@pytest.mark.parametrize(("tol", "most"), [(1e-2, 100), (1e-3, 300)])
def test_the_headline_through_a_plain_qiskit_script(tol, most):
    result = stokesc.compile(tol=tol)
    check(result, oracle.vortex(4), stokesc.decode(result, oracle.exact_counts(result.qasm())))
    assert result.report["cx"] <= most
    assert result.report["success_probability"] >= 0.05
    assert result.report["worst_case_error"] <= 5 * tol
    (gap,) = [line for line in str(result).splitlines() if line.startswith("model gap")]
    assert "pressure 18.5%" in gap
    assert "--model incompressible" in gap
    assert ["in a day" in warning for warning in result.warnings] == ([True] if tol < 0.01 else [])


@pytest.mark.parametrize("method", ["fourier", "ladder"])
@pytest.mark.parametrize(
    ("d", "nx", "highest"),
    [(1, 1, None), (1, 3, None), (1, 5, 3), (2, 2, None), (2, 3, 1), (3, 1, None), (3, 3, 1)],
)
def test_random_flows(method, d, nx, highest):
    u, f = oracle.random_fields(10 * d + nx, d, nx, highest)
    check(
        stokesc.compile(stokesc.Problem(d=d, nx=nx, velocity=u, force=f, **OTHER), method=method),
        (u, f),
    )


@pytest.mark.parametrize(
    "options",
    [
        {"component": 1},
        {"band": "full"},
        {"band": 3, "order": 1},
        {"profile": "smooth"},
        {"profile": "kink", "method": "ladder", "tol": 0.03},
        {"nq": 4, "radius": 1.5, "steps": 3, "order": 2},
        {"min_kept": 0.3},
        *({"disable_pass": [name], "method": "ladder", "tol": 0.05} for name in OPTIONAL_PASSES),
    ],
    ids=str,
)
def test_options_are_kept_and_the_rest_is_planned(options):
    u, f = oracle.random_fields(1, 2, 3, 1)
    p = oracle.random_fields(2, 2, 3, 1)[0, 0]
    problem = stokesc.Problem(nx=3, velocity=u, force=f, pressure=p, **OTHER | {"length": 20.0})
    result = stokesc.compile(problem, **options)
    check(result, (u, f, p))
    plan = result.report["plan"]
    assert all(plan[key] == value for key, value in options.items() if key in plan)
    assert result.report["success_probability"] >= options.get("min_kept", 0.05)
    assert not set(options.get("disable_pass", ())) & {
        row["name"] for row in result.report["passes"]
    }


def test_the_default_parameters_with_rough_data_warn_of_the_kept_share():
    u, f = oracle.random_fields(0, 1, 3)
    problem = stokesc.Problem(d=1, nx=3, velocity=u, force=f)
    result = stokesc.compile(problem, method="fourier", order=2)
    check(result, (u, f))
    assert any("of the shots are kept" in warning for warning in result.warnings)


def test_one_component_gets_a_band_for_each_axis():
    result = stokesc.compile(stokesc.Problem(force=[0, "sin(6*pi*x/L)"]), component=1)
    assert result.report["plan"]["bands"] == [1, 3]
    assert stokesc.verify(result).passed


def test_a_narrow_band_is_counted_in_the_error():
    result = stokesc.compile(stokesc.Problem(d=1, velocity="sin(2*pi*x/L) + sin(6*pi*x/L)"), band=2)
    assert result.report["error_budget"]["band"] > 0.02
    assert result.report["predicted_error"] == pytest.approx(
        max(stokesc.verify(result).errors.values())
    )
    assert any("above the tolerance" in warning for warning in result.warnings)


def test_the_papers_emulation_equals_its_gates():
    from stokesc.studies.flows import emulated

    result = stokesc.compile(
        stokesc.Problem.vortex(nx=2), method="paper", nq=3, radius=1.0, steps=2
    )
    gates, blocks = stokesc.simulate(result), emulated(result)
    np.testing.assert_allclose(blocks.u, gates.u, atol=1e-9)
    np.testing.assert_allclose(blocks.p, gates.p, atol=1e-9)
    assert blocks.kept == pytest.approx(gates.kept)


def test_the_papers_circuit_is_millions_of_gates_in_a_small_file():
    result = stokesc.compile(method="paper")
    assert result.report["cx"] > 1_500_000
    assert len(result.qasm()) < 200_000
    assert result.report["predicted_errors"]["velocity"] == pytest.approx(0.08, abs=0.005)
    assert all(row["cx_each"] <= row["bound"] for row in result.report["mcrz"])


@pytest.mark.parametrize(("d", "nx", "most"), [(2, 20, 150), (3, 10, 200)])
def test_large_grids(d, nx, most):
    report = stokesc.compile(stokesc.Problem.vortex(d=d, nx=nx)).report
    assert report["cx"] <= most
    assert report["predicted_error"] <= 0.01
    assert report["qubits"] > d * nx


@pytest.fixture(scope="module")
def close_vortex():
    return stokesc.compile(stokesc.Problem.vortex(nx=3), tol=1e-3, method="fourier", order=2)


@pytest.mark.parametrize("seed", range(3))
def test_a_compiled_evolution_carries_other_data_of_the_band(close_vortex, seed):
    """The vortex's own evolution and read-out gates, after the loading of random data."""
    built = close_vortex._build
    plan, scales = built.planned.plan, np.array(built.planned.plan.scales)
    u, f = oracle.random_fields(seed, 2, 3, 1)
    # The force never changes, so a strong one would hide an evolution that does nothing.
    f = f / 2
    p = oracle.random_fields(seed + 9, 2, 3, 1)[0, 0]
    other = load(stokesc.Problem(nx=3, velocity=u, force=f, pressure=p).flow.spectrum, (0, 1), 2, 1)
    state = other.data / scales
    prepare = Block(
        "prepare", tuple(replace(built.planned.ends, modes=other.modes, state=state).prepare)
    )
    circuit = WalkParities().run(replace(built.circuit, body=(prepare, *built.circuit.body[1:])))
    found = meaning.apply(circuit, np.eye(2**plan.layout.qubits, 1, dtype=complex))
    kept = np.abs(found.reshape(2, -1, 4, 8, 8)[:, 0, :2]).transpose(0, 1, 3, 2)
    size = np.linalg.norm(state) * 8
    velocity, pressure = oracle.solve(plan.parameters, u, f, p)
    expected = np.abs(
        [[velocity[0], pressure / scales[1]], [velocity[1].T, pressure.T / scales[1]]]
    )
    assert np.linalg.norm(kept * plan.profile.cost * size - expected) / size <= 5e-3
    # Doing nothing would be far off.
    start = np.abs(to_grid(other.modes, state[..., :2], 8))
    assert np.linalg.norm(start - expected) / size > 0.2
