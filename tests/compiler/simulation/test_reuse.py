import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

from stokesc.simulation.reuse import probabilities


def random_gate(random, name, width, moves_only):
    body = QuantumCircuit(width, name=name)
    for _ in range(12):
        a, b = random.choice(width, 2, replace=False).tolist()
        body.cx(a, b)
        body.rz(random.uniform(-3, 3), b)
        if not moves_only:
            body.ry(random.choice([1e-6, 1.0]), a)
    return body.to_gate()


@settings(max_examples=25)
@given(seed=st.integers(0, 2**16))
def test_reusing_gates_gives_what_running_them_does(seed):
    random, circuit = np.random.default_rng(seed), QuantumCircuit(9)
    kinds = [(3, False), (8, False), (4, True), (8, True)]
    gates = [random_gate(random, f"gate{i}", *kind) for i, kind in enumerate(kinds)]
    for index in random.integers(len(gates), size=10):
        circuit.h(int(random.integers(9)))
        circuit.append(gates[index], random.permutation(9)[: gates[index].num_qubits].tolist())
    expected = Statevector(circuit).probabilities()
    circuit.measure_all()
    np.testing.assert_allclose(probabilities(circuit, 9, "f")[0], expected, atol=1e-12)
