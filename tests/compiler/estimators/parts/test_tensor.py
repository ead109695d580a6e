"""`--measure permeability`: the whole tensor from one file, against the tests' oracles."""

import json

import numpy as np
import oracle
import pytest
from qiskit import qasm3
from qiskit_aer import AerSimulator
from sided_oracle import SidedBox
from stokes_oracle import Box

import stokesc

SOLID = np.zeros((4, 4), bool)
SOLID[[0, 1, 1], [1, 1, 0]] = True
LENGTHS, VISCOSITY = [3e-4, 2e-4], 7e-5
MEDIUM = {"nx": 2, "length": LENGTHS, "viscosity": VISCOSITY, "time": "steady", "solid": SOLID}


def periodic_tensor():
    box = Box((4, 4), LENGTHS, [], SOLID)
    pushes = np.eye(2)[:, :, None, None] * np.ones((4, 4))
    return np.transpose([box.solve(1, "steady", push)[0].mean(axis=(1, 2)) for push in pushes])


@pytest.mark.parametrize("amplify", [False, True])
def test_a_periodic_box_gives_every_entry(amplify):
    problem = stokesc.Problem(**MEDIUM, units={"system": "SI"})
    result = stokesc.compile(
        problem, measure="permeability", amplify=amplify, tol=0.02, minimize="t"
    )
    checked, tensor = stokesc.verify(result), periodic_tensor()
    assert abs(tensor[0, 1]) > 0.05 * tensor.max()
    assert checked.passed and np.allclose(checked.exact_value, tensor, rtol=1e-8, atol=0)
    assert np.abs(checked.measurement.value - tensor).max() <= 0.02 * tensor.max()
    assert checked.errors["permeability"] <= result.report["predicted_error"] <= 0.02
    drawn = stokesc.simulate(result, shots=result.report["shots"], seed=1)
    assert 0.008 < drawn.error.max() / tensor.max() < 0.024
    assert (np.abs(drawn.value - checked.measurement.value) < 4 * drawn.error).all()
    assert np.allclose(drawn.derived["darcy"].value * 9.869233e-13, drawn.value, atol=0)


def test_the_tensor_costs_a_few_diagonal_entries():
    options = {"amplify": True, "minimize": "t"}
    entry = stokesc.compile(stokesc.Problem(**MEDIUM, force=[1, 0]), measure="mean", **options)
    whole = stokesc.compile(stokesc.Problem(**MEDIUM), measure="permeability", **options)
    assert whole.report["logical"]["t_cost"] < 6 * entry.report["logical"]["t_cost"]


def test_walls_give_the_diagonal_by_pressure_drops(cli):
    problem = stokesc.Problem(**MEDIUM, density=900, boundary={"*": "wall"})
    stokesc.compile(problem, measure="permeability", tol=0.03).save("k.qasm")
    assert cli("verify k.qasm").code == 0
    assert "permeability  [[" in cli("simulate k.qasm -o k.json").out
    with open("k.json") as file:
        found = json.load(file)["value"]
    assert found[0][1] is None and found[1][0] is None
    expected = []
    for axis in (0, 1):
        sides = {(1 - axis, end): ("velocity", lambda *x: (0, 0)) for end in (0, 1)}
        sides |= {(axis, 0): ("pressure", lambda *x: 1), (axis, 1): ("pressure", lambda *x: 0)}
        u, _ = SidedBox((4, 4), LENGTHS, sides, SOLID).solve(1, "steady", None)
        expected.append(u[axis].mean() * LENGTHS[axis])
    assert [found[0][0], found[1][1]] == pytest.approx(expected, abs=0.03 * max(expected))


@pytest.fixture(scope="module")
def small():
    problem = stokesc.Problem(nx=1, time="steady", solid=np.array([[1, 0], [0, 0]]))
    return stokesc.compile(problem, measure="permeability", tol=0.1)


def test_the_whole_file_runs_in_qiskit_and_its_counts_decode(small):
    circuit = oracle.expanded(qasm3.loads(small.qasm()))
    counts = AerSimulator(seed_simulator=0).run(circuit, shots=150).result().get_counts()
    found, exact = stokesc.decode(small, counts), stokesc.simulate(small)
    assert (np.abs(found.value - exact.value) < 4 * found.error).all()
    assert found.error[0, 0] < 0.5 * exact.value[0, 0]
    assert circuit.count_ops()["cx"] == small.report["cx"]


@pytest.mark.parametrize("damage", [("reset q;", ""), ("reset q;", "reset q; h q[0];")])
def test_a_damaged_part_does_not_pass(small, cli, tmp_path, damage):
    (tmp_path / "k.qasm").write_text(small.qasm().replace(*damage, 1))
    assert cli("verify k.qasm").code != 0


def test_what_has_no_tensor_is_refused(cli, root):
    cli("compile --time steady --measure permeability").refused("needs a solid or walls")
    cli("compile --measure permeability").refused("incompressible")
    discs = root / "samples/discs.toml"
    cli("compile --measure permeability --basis cz", discs).refused("one real mean at a time")
    cli("compile --measure permeability --component 1", discs).refused("--component")
