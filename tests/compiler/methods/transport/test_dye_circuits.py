"""A dye's files, read back by Qiskit, against the reference values and an independent oracle."""

import json
from functools import cache

import numpy as np
import pytest
import transport_oracle as oracle
from qiskit import qasm3
from qiskit.quantum_info import Statevector

import stokesc

SHEAR = {
    "nx": 3,
    "time": 0.3,
    "diffusivity": 0.02,
    "velocity": ["sin(2*pi*y)", 0],
    "dye": "1 + cos(2*pi*x)",
}


@cache
def shear(nx=3, **options):
    return stokesc.compile(stokesc.Problem(**SHEAR | {"nx": nx}), **options)


def by_qiskit(result):
    circuit = qasm3.loads(result.qasm())
    circuit.remove_final_measurements()
    return stokesc.decode(result, Statevector(circuit).probabilities_dict())


def error(found, exact, solid):
    return np.linalg.norm((found - exact)[~solid]) / np.linalg.norm(
        exact[~solid] - exact[~solid].mean()
    )


@pytest.mark.parametrize(
    ("nx", "tol", "cnots", "variance", "value"),
    [
        (3, 0.05, 80, 0.2682803, 1.7378861),
        (3, 0.01, 250, 0.2682803, 1.7378861),
        (4, 0.01, 500, 0.2533530, 1.5166159),
    ],
)
def test_the_shear_has_its_reference_values_within_its_cnots(nx, tol, cnots, variance, value):
    result = shear(nx, tol=tol)
    exact = stokesc.preview(result.problem).fields
    assert (exact.variance, exact.c[1, 2]) == pytest.approx((variance, value), abs=1e-7)
    found = by_qiskit(result)
    assert error(found.c, exact.c, exact.solid) == pytest.approx(
        result.report["predicted_error"], rel=1e-3
    )
    assert result.report["predicted_error"] <= tol < result.report["worst_case_error"]
    assert result.report["cx"] <= cnots and not result.warnings


def test_a_tight_tolerance_gives_the_reference_values_from_the_gates():
    found = stokesc.simulate(shear(tol=1e-6))
    assert (found.variance, found.c[1, 2]) == pytest.approx((0.2682803, 1.7378861), abs=2e-6)


@pytest.mark.parametrize(
    ("nx", "walls", "has_solid", "diffusivity"),
    [
        ([4], (), False, 2e-7),
        ([3], (0,), False, 2e-7),
        ([2, 3], (), False, 0),
        ([3, 2], (1,), True, 1e-7),
        ([1, 2], (0,), False, 1e-7),
        ([2, 1, 2], (2,), True, 1e-7),
    ],
)
def test_random_dyes_and_flows_in_odd_units_agree_with_the_oracle(
    nx, walls, has_solid, diffusivity
):
    random, shape = np.random.default_rng(len(nx)), tuple(2**bits for bits in nx)
    spacings = 3e-4 * np.array([1.1, 0.8, 0.9][: len(nx)])
    solid = np.zeros(shape, bool)
    solid.flat[5 * has_solid] = has_solid
    velocity = 2e-3 * oracle.random_flow(random, spacings, solid, walls)
    dye = 700 + random.standard_normal(shape)
    problem = stokesc.Problem(
        nx=nx,
        length=(spacings * shape).tolist(),
        time=0.2,
        diffusivity=diffusivity,
        dye=dye,
        velocity=list(velocity),
        boundary={"xyz"[axis]: "wall" for axis in walls},
        solid=solid if has_solid else None,
    )
    result = stokesc.compile(problem, tol=0.02)
    found = by_qiskit(result).c
    exact = oracle.carried(dye, 0.2, velocity, spacings, diffusivity, solid, walls)
    assert error(found, exact, solid) <= 0.02 < error(dye, exact, solid) / 10
    assert found.sum() == pytest.approx(dye[~solid].sum(), rel=1e-12) and not found[solid].any()
    assert (result.report["plan"]["nq"] == 0) == (diffusivity == 0) and stokesc.verify(
        result
    ).passed


@pytest.mark.parametrize(
    "options",
    [
        {"readout": "band"},
        {"method": "ladder"},
        {"band": "full"},
        {"order": 1},
        {"disable_pass": ["group-commuting", "scale-angles", "phase-polynomials"]},
    ],
)
def test_each_option_keeps_the_tolerance(options):
    dye = "sin(2*pi*x)*cos(4*pi*y) - 3"
    problem = stokesc.Problem(
        **SHEAR | {"nx": [4, 3], "dye": dye, "velocity": ["0.5 + cos(2*pi*y)", 0.3], "time": 0.1}
    )
    assert stokesc.verify(stokesc.compile(problem, tol=0.03, **options)).passed


def test_a_uniform_flow_takes_one_step_in_its_band():
    problem = stokesc.Problem(
        **SHEAR | {"nx": 9, "velocity": [1, -2], "dye": "cos(2*pi*(x + y))", "diffusivity": 0}
    )
    result = stokesc.compile(problem, readout="band")
    assert result.report["plan"]["steps"] == 1 and result.report["qubits"] == 4
    assert stokesc.verify(result).errors["dye"] < 1e-9


def test_the_shots_meet_the_tolerance_and_their_error_bars():
    result = shear(tol=0.05)
    exact = stokesc.simulate(result)
    drawn = [
        stokesc.simulate(result, shots=result.report["shots"], seed=seed) for seed in range(12)
    ]
    assert 0.035 < np.mean([found.error_against(exact) for found in drawn]) < 0.06
    assert 0.7 < np.std([(found.c - exact.c) / found.c_error for found in drawn]) < 1.3


def test_the_variance_comes_with_a_true_error_bar():
    result = shear(measure="variance")
    exact = stokesc.simulate(result).value
    drawn = [
        stokesc.simulate(result, shots=result.report["shots"], seed=seed) for seed in range(20)
    ]
    assert exact == pytest.approx(0.2682803, rel=0.01) and stokesc.verify(result).passed
    assert drawn[0].error == pytest.approx(0.01 * exact, rel=0.05)
    assert 0.6 < np.std([(found.value - exact) / found.error for found in drawn]) < 1.4


@pytest.mark.parametrize("twin", [False, True])
def test_the_dye_survives_a_devices_noise(twin):
    result = shear(tol=0.05, backend="fake_boston")
    found = stokesc.simulate(result, noise="fake_boston", shots=100_000, seed=0, twin=twin)
    assert found.error_against(stokesc.preview(result.problem).fields) < 0.1


@pytest.mark.parametrize(
    "velocity", [["sin(2*pi*y)", 0], ["sin(2*pi*x)*cos(2*pi*y)", "-cos(2*pi*x)*sin(2*pi*y)"]]
)
def test_an_evolution_alone_acts_on_any_state(tmp_path, velocity):
    problem = stokesc.Problem(**SHEAR | {"nx": 2, "velocity": velocity})
    stokesc.compile(problem, evolution_only=True, nq=2, radius=2, tol=1e-4).save(
        tmp_path / "e.qasm"
    )
    assert stokesc.verify(tmp_path / "e.qasm").passed


def test_every_command_takes_a_dye_in_a_solved_flow(cli, root, tmp_path):
    for name in ("dye-cavity.toml", "cavity.toml"):
        (tmp_path / name).write_text((root / "samples" / name).read_text())
    ran = cli(
        "compile dye-cavity.toml --nx 3 --tol 0.05 -o d.qasm --report d.html --print-after "
        "group-commuting"
    )
    assert "solved classically" in ran.out and "VaryingBonds" in ran.out
    assert all(
        f"{name} *" in ran.out for name in ("group-commuting", "cancel-ladders", "decompose-mcrz")
    )
    assert cli("verify d.qasm --plot v.png").code == 0
    for suffix in ("npz", "csv", "vti"):
        assert cli(f"simulate d.qasm --shots 100000 -o d.{suffix}").code == 0
    assert np.load("d.npz")["c"].shape == (8, 8) and 'Name="c"' in (tmp_path / "d.vti").read_text()
    assert json.loads(cli("preview dye-cavity.toml --json").out)["variance"] > 0
    assert cli("sweep dye-cavity.toml --nx 2 --tol 0.1 --vary diffusivity=0,0.1 -o s.csv").code == 0
    assert all(row.endswith(",") for row in (tmp_path / "s.csv").read_text().splitlines()[1:])


def test_a_solved_flow_in_another_folder_is_found_through_the_problem(cli, root):
    problem = root / "samples/dye-cavity.toml"
    assert cli(f"compile {problem} --nx 2 --tol 0.1 -o d.qasm").code == 0
    cli("verify d.qasm").refused("cavity.toml", "--problem")
    assert cli(f"verify d.qasm --problem {problem}").code == 0


def test_a_dye_past_the_limits_is_estimated(cli):
    assert "estimate" in cli("compile --model transport --nx 9 --method ladder -o f.qasm").err
    (row,) = json.loads(cli("estimate --model transport --nx 9 --method ladder --json").out)[
        "methods"
    ]
    assert row["basis"] == "bound" and row["cx"] > 10**6
