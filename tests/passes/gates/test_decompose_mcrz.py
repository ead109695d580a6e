import builders
import numpy as np
import oracle
import pytest
from qiskit import qasm3
from qiskit.quantum_info import Operator, Statevector

from stokesc.emit.flatten import flatten
from stokesc.emit.qasm import to_qasm
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import mcrz
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz, StockMcrz


def decomposed(j, step):
    return step.run(builders.on(max(j, 4), mcrz(0.7, range(j - 1), j - 1)))


def diagonal(j):
    index = np.arange(2 ** max(j, 4)) % 2**j
    return np.exp(0.35j * ((index == 2**j - 1) * 1.0 - (index == 2 ** (j - 1) - 1)))


@pytest.mark.parametrize("j", range(2, 11))
def test_the_unitary_as_qiskit_reads_the_file(j):
    found = Operator(flatten(qasm3.loads(to_qasm(decomposed(j, DecomposeMcrz()))))).data
    np.testing.assert_allclose(found, np.diag(diagonal(j)), atol=1e-10)


@pytest.mark.parametrize(("j", "step"), [(13, DecomposeMcrz()), (5, StockMcrz()), (9, StockMcrz())])
def test_on_a_random_state(j, step):
    state = np.random.default_rng(j).standard_normal(2**j)
    found = Statevector(state).evolve(to_qiskit(decomposed(j, step))).data
    np.testing.assert_allclose(found, diagonal(j) * state, atol=1e-10)


@pytest.mark.parametrize("j", range(3, 41))
def test_the_count_is_within_both_bounds(j):
    circuit = decomposed(j, DecomposeMcrz())
    emitted = oracle.expanded(to_qiskit(circuit)).count_ops()["cx"]
    assert cx_count(circuit) == emitted <= min(2 ** (j - 1), 16 * j - 40)
