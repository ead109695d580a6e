"""The gate tree as a Qiskit circuit, nested as in the OpenQASM file."""

from collections.abc import Iterable
from typing import Any

from stokesc.emit.definitions import Call, Definition, to_program
from stokesc.emit.qasm import CLASSICAL_REGISTER
from stokesc.ir.circuit.runs import Runs
from stokesc.ir.gates import Circuit


def to_qiskit(circuit: Circuit) -> Any:
    """A `qiskit.QuantumCircuit` with the registers, gates and measurements of the file."""
    from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister

    program = to_program(circuit)
    registers = (QuantumRegister(len(span), n) for n, span in circuit.layout.registers().items())
    result = QuantumCircuit(*registers, name="stokes", global_phase=program.global_phase)
    gates = _Gates({definition.name: definition for definition in program.definitions})
    gates.add(program.main, result)
    if isinstance(circuit, Runs):
        runs = [calls for calls, times in program.runs for _ in range(times)]
        result.add_register(ClassicalRegister(len(runs), CLASSICAL_REGISTER))
        for bit, calls in enumerate(runs):
            if bit:
                result.reset(result.qubits)
            gates.add(calls, result)
            result.measure(circuit.flag, bit)
    if circuit.measured:
        result.add_register(ClassicalRegister(circuit.layout.measured, CLASSICAL_REGISTER))
        result.measure(result.qubits[: circuit.layout.measured], result.clbits)
    return result


class _Gates:
    """Builds each definition once and shares it, so that nested repeats stay small."""

    def __init__(self, definitions: dict[str, Definition]) -> None:
        self.definitions = definitions
        self.built: dict[tuple[str, tuple[float, ...]], Any] = {}

    def add(self, calls: Iterable[Call], circuit: Any, theta: float = 1.0) -> None:
        for call in calls:
            angles = (call.angles[0] * theta,) if call.scales else call.angles
            if call.name in self.definitions:
                circuit.append(self._gate(call.name, angles), call.qubits, copy=False)
            else:
                getattr(circuit, "u" if call.name == "u3" else call.name)(*angles, *call.qubits)

    def _gate(self, name: str, angles: tuple[float, ...]) -> Any:
        from qiskit import QuantumCircuit
        from qiskit.circuit import Gate

        if (name, angles) not in self.built:
            definition = self.definitions[name]
            body = QuantumCircuit(len(definition.wires), name=name)
            self.add(definition.body, body, *angles)
            # Qiskit's exporters merge gates that share a name, so each angle gets its own.
            gate = Gate(f"{name}_{len(self.built)}" if angles else name, body.num_qubits, [])
            gate.definition = body
            self.built[name, angles] = gate
        return self.built[name, angles]
