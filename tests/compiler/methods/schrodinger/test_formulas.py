import numpy as np
import oracle
import pytest
from qiskit import qasm3
from qiskit.quantum_info import Operator, Statevector
from scipy.linalg import expm
from scipy.sparse.linalg import expm_multiply

import stokesc
from stokesc.ir.schedule.formulas import BLANES_MOAN
from stokesc.methods.schrodinger.planner.error_bounds import formula_error_bound
from stokesc.methods.schrodinger.planner.evolution_only import operator_error as on_blocks
from stokesc.running.sources import open_circuit

ODD = {"viscosity": 0.6, "eps": 0.3, "decay": 0.5}


def evolution(d, nx, flow=ODD, **options):
    problem = stokesc.Problem.vortex(d=d, nx=nx, **flow)
    return stokesc.compile(problem, evolution_only=True, **options)


def operator_error(result, nq, radius):
    hamiltonian = oracle.hamiltonian(result.problem.parameters, nq, radius).toarray()
    found = Operator(oracle.expanded(open_circuit(result).circuit())).data
    return np.linalg.norm(found - expm(0.4j * hamiltonian), 2)


@pytest.fixture(scope="module")
def fitted():
    return evolution(1, 2, method="fourier", nq=3, radius=1.7, tol=1e-4)


def test_a_fitted_formula_meets_the_tolerance_on_every_block(fitted):
    plan = fitted.report["plan"]
    assert plan["formula"] == "fitted"
    assert len(plan["weights"]) <= 8
    assert sum(plan["weights"]) == pytest.approx(0.5, abs=1e-14)
    error = operator_error(fitted, 3, 1.7)
    assert error <= 1e-4
    assert fitted.report["predicted_error"] == pytest.approx(error, rel=1e-3)


def test_a_fitted_formula_beats_the_published_ones(fitted):
    for order in (2, 4):
        published = evolution(1, 2, method="fourier", nq=3, radius=1.7, tol=1e-4, order=order)
        assert published.report["plan"]["fitted_weights"] == []
        assert fitted.report["cx"] < published.report["cx"]


def test_the_summary_and_the_file_give_the_weights(fitted):
    weights = fitted.report["plan"]["weights"]
    assert f"weights {weights[0]:.6g}, {weights[1]:.6g}" in str(fitted)
    assert open_circuit(fitted).manifest.plan.fitted_weights == weights


def test_the_papers_evolution_to_a_millionth():
    result = evolution(2, 2, {}, nq=3, radius=4.0, tol=1e-6)
    assert result.report["cx"] <= 7_000
    state = np.random.default_rng(0).standard_normal(1024).view(complex)
    exact = expm_multiply(0.4j * oracle.hamiltonian(result.problem.parameters, 3, 4.0), state)
    found = Statevector(state).evolve(oracle.expanded(qasm3.loads(result.qasm()))).data
    assert oracle.error(found, exact) <= 1e-6


def test_the_even_and_odd_bonds_take_fitted_weights_too():
    result = evolution(1, 3, method="ladder", nq=1, radius=0.7, tol=1e-3)
    assert result.report["plan"]["formula"] == "fitted"
    assert operator_error(result, 1, 0.7) <= 1e-3


def test_the_weights_of_a_whole_circuit_serve_the_band_and_repeat():
    first, again = (stokesc.compile(method="fourier", tol=1e-4) for _ in range(2))
    assert first.report["plan"]["formula"] == "fitted"
    assert first.qasm() == again.qasm()
    assert first.report["worst_case_error"] <= 5e-4
    assert stokesc.verify(first).passed


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"steps": 2}, ("Lie", "Strang")),
        ({"dt": 0.2}, ("Lie", "Strang")),
        ({"order": 4, "steps": 2}, ("Blanes-Moan",)),
    ],
)
def test_given_steps_keep_a_published_formula(options, names):
    plan = evolution(1, 2, nq=2, radius=1.0, tol=1e-6, **options).report["plan"]
    assert plan["formula"] in names
    assert plan["steps"] == 2


@pytest.mark.parametrize("method", ["ladder", "fourier"])
def test_order_4_converges_at_its_order(method):
    coarse, fine = (
        operator_error(evolution(1, 2, method=method, nq=1, radius=1.0, order=4, steps=n), 1, 1.0)
        for n in (3, 6)
    )
    assert np.log2(coarse / fine) == pytest.approx(4, abs=0.2)


def test_the_bound_of_order_4_holds():
    result = evolution(1, 2, method="fourier", nq=1, radius=2.0, order=4, steps=4)
    assert tuple(result.report["plan"]["weights"]) == BLANES_MOAN
    assert operator_error(result, 1, 2.0) <= formula_error_bound(result._build.planned.plan) < 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"order": 3}, "1, 2 or 4"), ({"order": 4, "method": "paper"}, "is of order 1")],
)
def test_other_orders_are_refused(options, cause):
    with pytest.raises(stokesc.InputError, match=cause):
        stokesc.compile(**options)


def test_the_reported_error_covers_blocks_that_the_fit_did_not_see():
    result = evolution(1, 4, {}, method="fourier", nq=6, radius=16.0, tol=1e-4)
    assert result.report["plan"]["formula"] == "fitted"
    everywhere = on_blocks(result._build.planned.plan, np.linspace(0, 1, 64), 16)
    found = everywhere(result._build.planned.plan.formula)
    assert result.report["predicted_error"] == pytest.approx(found)
    assert found <= 1e-4


def test_centring_eta_saves_cnots_and_keeps_the_error():
    options = {"method": "fourier", "nq": 3, "radius": 1.7, "order": 2, "steps": 4}
    centred, plain = (
        evolution(1, 2, disable_pass=["split-gradient", *off], **options)
        for off in ([], ["centre-eta"])
    )
    assert centred.report["cx"] < plain.report["cx"]
    assert operator_error(centred, 3, 1.7) == pytest.approx(operator_error(plain, 3, 1.7), rel=0.05)
