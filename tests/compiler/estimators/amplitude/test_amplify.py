"""amplify, around circuits that have nothing to do with flow."""

import numpy as np
import pytest
from qiskit.quantum_info import Statevector

from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.estimators.amplitude.amplify import Amplify
from stokesc.estimators.amplitude.runs import AmplifiedRun, GoodSubspace
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit, Gate, cx
from stokesc.ir.walk.layout import WalkLayout


@pytest.mark.parametrize(
    "objective", [CostObjective(), CostObjective(True, 9), CostObjective(False, 7)]
)
@pytest.mark.parametrize("calls", [1, 3, 11])
def test_a_run_of_m_calls_raises_the_flag_with_the_chance_sin_squared_m_theta(objective, calls):
    random = np.random.default_rng(calls)
    gates = []
    for qubit in [*range(5)] * 2:
        gates += [Gate("u3", (qubit,), tuple(random.uniform(0, 3, 3))), cx(qubit, (qubit + 1) % 5)]
    circuit = Circuit(WalkLayout((5,)), tuple(gates))
    shares = Statevector(to_qiskit(circuit)).probabilities()
    marked = [s for s in range(32) if s & 0b11 == 0b10 and (s >> 2 & 0b11) in (1, 2)]
    amplified = Amplify(GoodSubspace((0,), (1,), (2, 3)), (AmplifiedRun(calls, 1),), objective).run(
        circuit
    )
    run = to_qiskit(amplified).remove_final_measurements(inplace=False)
    expected = np.sin(calls * np.arcsin(np.sqrt(shares[marked].sum()))) ** 2
    assert Statevector(run).probabilities([5])[1] == pytest.approx(expected, abs=1e-9)
