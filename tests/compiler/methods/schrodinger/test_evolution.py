import numpy as np
import oracle
import pytest
from qiskit import QuantumCircuit, qasm3
from qiskit.quantum_info import Operator, Statevector
from scipy.linalg import expm
from scipy.sparse.linalg import expm_multiply

import stokesc
from stokesc.methods.schrodinger.planner.error_bounds import formula_error_bound


def evolution(d=2, nx=2, **options):
    problem = stokesc.Problem.vortex(
        d=d, nx=nx, length=1.5 * 2**nx, viscosity=0.6, eps=0.8, decay=0.5
    )
    return stokesc.compile(problem, evolution_only=True, **options)


@pytest.mark.parametrize(
    ("method", "order"),
    [("paper", 1), ("ladder", 1), ("ladder", 2), ("fourier", 1), ("fourier", 2)],
)
@pytest.mark.parametrize(("d", "nx", "component"), [(1, 3, 0), (2, 2, 1)])
def test_convergence_at_the_formulas_order(method, order, d, nx, component):
    errors = []
    for steps in (4, 8):
        result = evolution(
            d, nx, method=method, order=order, steps=steps, nq=2, radius=2.0, component=component
        )
        circuit = oracle.expanded(qasm3.loads(result.qasm()))
        assert circuit.num_qubits == d * nx + 4
        state = (
            np.random.default_rng(0).standard_normal(2 ** (circuit.num_qubits + 1)).view(complex)
        )
        hamiltonian = oracle.hamiltonian(result.problem.parameters, 2, 2.0, component)
        errors.append(
            oracle.error(
                Statevector(state).evolve(circuit).data, expm_multiply(0.4j * hamiltonian, state)
            )
        )
    assert np.log2(errors[0] / errors[1]) == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize(("method", "nx"), [("ladder", 3), ("fourier", 3), ("fourier", 6)])
def test_planned_steps_meet_the_tolerance_on_every_state(method, nx):
    result = evolution(1, nx, method=method, nq=1, radius=0.5, order=2)
    exact = expm(0.4j * oracle.hamiltonian(result.problem.parameters, 1, 0.5).toarray())
    error = np.linalg.norm(Operator(oracle.expanded(result.circuit)).data - exact, 2)
    assert error <= min(0.01, formula_error_bound(result._build.planned.plan))
    assert result.report["predicted_error"] == pytest.approx(error, rel=0.1)
    assert stokesc.verify(result).passed


def test_verify_fails_an_evolution_of_too_few_steps():
    assert not stokesc.verify(evolution(nq=3, radius=0.5, steps=1, order=1)).passed


@pytest.mark.parametrize(("d", "nx", "most"), [(2, 4, 290), (3, 10, 900)])
@pytest.mark.parametrize("method", ["ladder", "auto"])
def test_the_cnots_of_one_step(method, d, nx, most):
    assert evolution(d, nx, method=method, nq=8, radius=10, steps=1, order=1).report["cx"] <= most


@pytest.mark.parametrize("method", ["ladder", "fourier"])
def test_growth_is_at_most_quadratic(method):
    small, large = (
        evolution(2, n, method=method, nq=n, steps=1, order=1).report["cx"] for n in (8, 16)
    )
    assert large <= 4 * small


def test_the_baseline_counts_the_papers_file_with_the_papers_decomposition(vortex):
    paper = stokesc.compile(method="paper", evolution_only=True, disable_pass=["cancel-ladders"])
    rows = paper.report["mcrz"]
    saved = sum(row["gates"] * (row["bound"] - row["cx_each"]) for row in rows)
    assert vortex.report["paper"]["cx"] == paper.report["cx"] + saved == 2_583_010


def test_the_evolution_composes_as_a_controlled_gate():
    result = evolution(1, 1, nq=1, radius=1.0, tol=1e-3)
    circuit = QuantumCircuit(5)
    circuit.append(result.evolution_gate().control(), [4, 0, 1, 2, 3])
    exact = expm(0.4j * oracle.hamiltonian(result.problem.parameters, 1, 1.0).toarray())
    np.testing.assert_allclose(Operator(circuit).data[16:, 16:], exact, atol=1e-3)
