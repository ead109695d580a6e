import numpy as np
import oracle
import pyqasm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit, qasm3
from qiskit.quantum_info import Statevector

import stokesc
from stokesc.circuit.coupling import coupled_routings
from stokesc.emit.flatten import flatten
from stokesc.emit.hardware import devices
from stokesc.emit.hardware.relocating import relocated
from stokesc.ibm.backends import find_backend
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.simulation import aer


@pytest.mark.parametrize(
    ("name", "gate", "off"),
    [("fake_boston", "cz", []), ("fake_sherbrooke", "ecr", ["follow-coupling"])],
)
def test_the_default_circuit_on_a_device(name, gate, off):
    result, target = stokesc.compile(backend=name, disable_pass=off), find_backend(name).target
    text = result.qasm()
    pyqasm.loads(text).validate()
    loaded = qasm3.loads(text)
    for instruction, qubits in devices.placed(loaded):
        assert target.instruction_supported(instruction.name, qubits)
        assert len(qubits) == 1 or target[instruction.name][qubits].error < 0.1
    assert loaded.count_ops()[gate] == result.report["target"]["two_qubit_gates"] <= 250
    fields = stokesc.decode(result, oracle.exact_counts(text, 10**12))
    u, p = oracle.solve(RelaxedParameters(2, 4, 16, 1, 0.1, 0.4, 1), *oracle.vortex(4))
    assert max(oracle.error(fields.u, u), oracle.error(fields.p, p)) <= 0.01
    assert any("drown" in warning for warning in result.warnings) == (name == "fake_sherbrooke")


def test_what_a_device_cannot_run_is_found(monkeypatch):
    target = find_backend("fake_sherbrooke").target
    dead = next(pair for pair, listed in target["ecr"].items() if listed.error == 1)
    live = next(pair for pair, listed in target["ecr"].items() if listed.error < 0.1)

    def misfit(name, *qubits):
        circuit = QuantumCircuit(127)
        getattr(circuit, name)(*qubits)
        return devices.misfit(circuit, target)

    assert misfit("ecr", *live) is None
    assert "dead" in misfit("ecr", *dead)
    assert "no ecr" in misfit("ecr", *live[::-1])
    assert "no h" in misfit("h", 0)
    assert dead not in devices.working_part(target)["ecr"]
    monkeypatch.setattr(devices, "SIZE_LIMITS", {("ecr",): 0})
    assert "IBM's limit" in misfit("ecr", *live)


def test_the_cost_follows_the_listed_errors():
    target, circuit = find_backend("fake_boston").target, QuantumCircuit(2, 1)
    circuit.sx(0)
    circuit.cz(0, 1)
    circuit.measure(1, 0)
    listed = [target["sx"][0,], target["cz"][0, 1], target["measure"][1,]]
    cost = devices.cost_on(circuit, target)
    assert cost.fidelity == pytest.approx(np.prod([1 - one.error for one in listed]))
    assert cost.seconds == pytest.approx(sum(one.duration for one in listed))


def test_a_qubit_that_waits_lowers_the_fidelity():
    target, circuit = find_backend("fake_boston").target, QuantumCircuit(2, 2)
    circuit.cz(0, 1)
    for _ in range(50):
        circuit.x(1)
    circuit.measure([0, 1], [0, 1])
    wait, listed = 50 * target["x"][1,].duration, target.qubit_properties[0]
    gates = (1 - target["cz"][0, 1].error) * (1 - target["x"][1,].error) ** 50
    decay = np.exp(-wait / (4 * listed.t1) - wait / (2 * listed.t2))
    assert devices.cost_on(circuit, target).gate_fidelity == pytest.approx(gates * decay)


@settings(max_examples=8)
@given(seed=st.integers(0, 999))
def test_cnots_rebuilt_on_a_patch_give_the_same_counts(seed):
    random, circuit = np.random.default_rng(seed), QuantumCircuit(5)
    for _ in range(14):
        a, b = random.choice(5, 2, replace=False).tolist()
        getattr(circuit, random.choice(["ry", "rz"]))(random.uniform(-3, 3), a)
        circuit.cx(a, b)
    expected, target = Statevector(circuit).probabilities(), find_backend("fake_manila").target
    circuit.measure_all()
    routed = next(coupled_routings(flatten(circuit), target, 200))
    assert devices.misfit(routed, target) is None
    for one in (routed, relocated(routed, target)):
        np.testing.assert_allclose(aer.probabilities(one, 5, "f"), expected, atol=1e-9)
