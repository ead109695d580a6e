"""This emitter builds a Qiskit circuit from the gate tree, nested as in the OpenQASM file."""

from collections.abc import Iterable
from typing import Any

from stokesc.emit.definitions import Call, Definition, ForLoop, Region, Statement, to_program
from stokesc.emit.qasm import CLASSICAL_REGISTER
from stokesc.ir.gates import Circuit, IfBit, Measure, Reset


def to_qiskit(circuit: Circuit) -> Any:
    """Return a `qiskit.QuantumCircuit` with the registers, gates and measurements of the file."""
    from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister

    program = to_program(circuit)
    registers = (QuantumRegister(len(span), n) for n, span in circuit.layout.registers().items())
    result = QuantumCircuit(*registers, name="stokes", global_phase=program.global_phase)
    gates = _Gates({definition.name: definition for definition in program.definitions})
    if program.bits:
        result.add_register(ClassicalRegister(program.bits, CLASSICAL_REGISTER))
    gates.add(program.main, result)
    return result


class _Gates:
    """This builder makes each definition once and shares it, so that nested repeats stay small."""

    def __init__(self, definitions: dict[str, Definition]) -> None:
        self.definitions = definitions
        self.built: dict[tuple[str, tuple[float, ...]], Any] = {}

    def add(self, statements: Iterable[Statement], circuit: Any, theta: float = 1.0) -> None:
        for part in statements:
            match part:
                case Measure(qubit, bit):
                    circuit.measure(qubit, bit)
                case Reset(qubits):
                    circuit.reset(qubits)
                case IfBit(bit, gates):
                    with circuit.if_test((circuit.clbits[bit], 1)):
                        self.add([Call(*gate) for gate in gates], circuit)
                case ForLoop(times, body):
                    with circuit.for_loop(range(times)):
                        self.add(body, circuit)
                case Region(_, body):
                    self.add(body, circuit)
                case Call(name, qubits, angles, scales):
                    angles = (angles[0] * theta,) if scales else angles
                    if name in self.definitions:
                        circuit.append(self._gate(name, angles), qubits, copy=False)
                    else:
                        getattr(circuit, "u" if name == "u3" else name)(*angles, *qubits)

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
