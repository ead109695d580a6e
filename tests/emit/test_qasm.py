import builders
import numpy as np
import oracle
import pyqasm
import pytest
import qdk
import qdk.openqasm
from hypothesis import given, settings
from pytket.qasm import circuit_from_qasm_str
from qiskit import QuantumCircuit, qasm2, qasm3, qpy
from qiskit.quantum_info import Operator

import stokesc
from stokesc.emit.qasm import to_qasm
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.ir.meaning import unitary
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz
from stokesc.readout.gate_file import read_gates
from stokesc.running.sources import read_circuit_file


@settings(max_examples=20)
@given(builders.circuits())
def test_every_reader_finds_the_same_unitary(circuit):
    circuit = DecomposeMcrz().run(circuit)
    text = to_qasm(circuit)
    for read in (qasm3.loads(text), to_qiskit(circuit), read_gates(text, "")):
        np.testing.assert_allclose(Operator(read).data, unitary(circuit), atol=1e-10)
    assert Operator(qasm2.loads(to_qasm(circuit, version=2))).equiv(unitary(circuit))


def test_the_report_counts_what_the_file_holds(vortex):
    flat = oracle.expanded(qasm3.loads(vortex.qasm()))
    report = vortex.report
    assert (flat.count_ops()["cx"], flat.depth(), flat.num_qubits) == (
        report["cx"],
        report["depth"],
        report["qubits"],
    )
    assert sum(report["cx_parts"].values()) == report["cx"] == report["passes"][-1]["cx_after"]
    pyqasm.loads(vortex.qasm()).validate()


@pytest.mark.parametrize(
    "options", [{}, {"basis": "ecr"}, {"method": "paper", "nq": 2, "steps": 1}]
)
def test_pytket_loads_version_2(options):
    from pytket.passes import DecomposeBoxes

    result = stokesc.compile(stokesc.Problem.vortex(d=1, nx=3), **options)
    circuit = circuit_from_qasm_str(result.qasm(2))
    DecomposeBoxes().apply(circuit)
    assert (
        circuit.n_2qb_gates()
        == result.report.get("target", {"two_qubit_gates": result.report["cx"]})["two_qubit_gates"]
    )


@pytest.mark.parametrize("basis", ["cz", "ecr"])
def test_basis_gates_keep_the_unitary_and_its_phase(basis):
    problem, options = (
        stokesc.Problem.vortex(d=1, nx=2),
        {"evolution_only": True, "nq": 2, "steps": 2},
    )
    result = stokesc.compile(problem, basis=basis, **options)
    loaded = qasm3.loads(result.qasm())
    assert set(loaded.count_ops()) <= {basis, "rz", "sx", "x"}
    assert loaded.count_ops()[basis] == result.report["target"]["two_qubit_gates"]
    np.testing.assert_allclose(
        Operator(loaded).data, Operator(stokesc.compile(problem, **options).circuit).data, atol=1e-7
    )


@pytest.mark.parametrize("suffix", ["qasm", "qasm2", "qpy"])
def test_each_format_verifies_and_repeats_byte_for_byte(vortex, tmp_path, suffix):
    first, second = tmp_path / f"a.{suffix}", tmp_path / f"b.{suffix}"
    vortex.save(first)
    stokesc.compile().save(second)
    assert first.read_bytes() == second.read_bytes()
    assert stokesc.verify(first).passed
    assert read_circuit_file(first).manifest.plan.method == "fourier"
    if suffix == "qpy":
        with first.open("rb") as stream:
            assert qpy.load(stream)[0].count_ops()["cx"] == vortex.report["cx"]


@pytest.mark.parametrize("basis", ["cz", "ecr"])
def test_flat_version_2_loads_with_qiskits_plain_reader(basis):
    options = {"evolution_only": True, "nq": 1, "steps": 1, "basis": basis}
    result = stokesc.compile(stokesc.Problem.vortex(d=1, nx=2), **options)
    assert Operator(qasm2.loads(result.qasm(2))).equiv(result.circuit)


def test_the_evolution_gate_keeps_its_phase_through_qiskits_exporter():
    result = stokesc.compile(stokesc.Problem.vortex(d=1, nx=1), evolution_only=True, nq=1)
    assert abs(np.sin(result.circuit.global_phase)) > 0.1
    mine = QuantumCircuit(4)
    mine.append(result.evolution_gate(), mine.qubits)
    found = Operator(qasm3.loads(qasm3.dumps(mine)))
    np.testing.assert_allclose(found.data, Operator(result.circuit).data, atol=1e-9)


@settings(max_examples=20)
@given(builders.circuits())
def test_qdk_keeps_to_the_specification_and_finds_the_same_state(circuit):
    """There a parameter is an angle modulo 2π."""
    qdk.init()
    text = to_qasm(DecomposeMcrz().run(circuit))
    qdk.openqasm.import_openqasm(text, program_type=qdk.openqasm.ProgramType.Fragments)
    qubits = circuit.layout.qubits
    state = np.reshape(qdk.dump_machine().as_dense_state(), (2,) * qubits).T.ravel()
    assert abs(np.vdot(state, unitary(circuit)[:, 0])) == pytest.approx(1, abs=1e-8)
