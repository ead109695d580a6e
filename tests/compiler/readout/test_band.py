"""Reading out on the coarsest grid that holds the band."""

import numpy as np
import oracle
import pytest
from stokes_oracle import random_vector

import stokesc

RANDOM = np.random.default_rng(0)
FLOWS = {
    "relaxed": {"nx": 4, "eps": 1, "decay": 0, "force": oracle.random_fields(0, 2, 4, 1)[0]},
    "relaxed, unequal bands": {"nx": 4, "velocity": ["sin(6*pi*y/L) + 1", 0]},
    "periodic": {"nx": [5, 3], "time": 0.01, "force": random_vector(RANDOM, (32, 8), 2)},
    "shear": {"nx": 4, "time": "steady", "force": ["sin(2*pi*y)", 0]},
    "channel": {"nx": 3, "time": "steady", "force": [1, 0], "solid": "y < 0.3"},
}


@pytest.mark.parametrize("name", FLOWS)
def test_the_same_fields_from_fewer_qubits(name):
    problem = stokesc.Problem(**FLOWS[name])
    method = "fourier" if name.startswith("relaxed") else "walk"
    grid, band = (stokesc.compile(problem, readout=one, method=method) for one in ("grid", "band"))
    assert band.report["qubits"] < grid.report["qubits"]
    assert band.report["cx"] <= grid.report["cx"]
    expected, found = stokesc.simulate(grid), stokesc.simulate(band)
    size = np.abs(expected.u).max()
    np.testing.assert_allclose(found.u, expected.u, atol=1e-6 * size)
    np.testing.assert_allclose(found.p, expected.p, atol=1e-6 * size)
    assert stokesc.verify(band).passed
    noisy = [stokesc.simulate(band, shots=10**6, seed=seed) for seed in range(10)]
    spread = np.linalg.norm([one.u - found.u for one in noisy])
    assert spread / np.linalg.norm([one.u_error for one in noisy]) == pytest.approx(1, abs=0.3)
    assert all(one.warnings == () for one in noisy)


@pytest.mark.parametrize("model", ["relaxed", "incompressible"])
def test_a_huge_grid_is_verified_on_its_band(model):
    result = stokesc.compile(stokesc.Problem.vortex(model=model, nx=20), readout="band")
    verification = stokesc.verify(result)
    assert result.report["qubits"] <= 10
    assert max(verification.errors.values()) == pytest.approx(
        result.report["predicted_error"], abs=1e-5
    )
    assert "given on 512 x 512 cells" in str(verification)
    coarser = (
        stokesc.Problem.vortex(model=model, nx=9, length=2**20).flow.solver.reference([0, 1]).fields
    )
    assert oracle.error(verification.reference.u, coarser.u) < 1e-4


@pytest.mark.parametrize("flag", ["--method ladder", "--method paper", "--evolution-only"])
def test_circuits_that_leave_the_band_are_refused(cli, flag):
    cli(f"compile --readout band {flag}").refused("--readout band needs")
