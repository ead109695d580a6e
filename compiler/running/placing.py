"""This module brings a circuit file onto a device: route a portable one, and check a routed one."""

from typing import Any

from stokesc.circuit.targeting import TranspiledCircuit, flattened, for_device, on_device
from stokesc.emit.hardware.devices import placed
from stokesc.errors import InputError
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.manifest import Manifest


def place(
    file: CircuitFile, backend: Any, rehearsal: bool = False
) -> tuple[TranspiledCircuit, Manifest]:
    """Return the routed circuit, and its manifest with the device's errors as they are listed now.

    For a `rehearsal`, the snapshot fake_boston may stand in for ibm_boston.
    """
    if flag := file.manifest.estimation.flag:
        raise InputError(
            f"{file.name} holds runs that are too long for a device without error correction; "
            f"compile it without {flag}"
        )
    device = file.manifest.device
    if device is None:
        targeted = for_device(file.circuit(), backend)
    elif backend.name == device.name or (rehearsal and backend.name == _snapshot_of(device.name)):
        targeted = on_device(_native(file.circuit(), backend), backend)
    else:
        raise InputError(
            f"{file.name} is routed for {device.name}, not for {backend.name}; compile it with "
            f"--backend {backend.name}, or with no --backend"
        )
    if targeted.circuit.num_clbits != file.manifest.layout.qubits:
        raise InputError(
            f"{file.name} measures other bits than its manifest says; compile it again"
        )
    return targeted, file.manifest.model_copy(update={"device": targeted.device})


def _snapshot_of(device: str) -> str:
    return device.replace("ibm_", "fake_")


def _native(circuit: Any, backend: Any) -> Any:
    """Return the circuit on all the device's qubits, with the real sx and ecr in place of their
    definitions.
    """
    from qiskit import QuantumCircuit, QuantumRegister

    width = max(backend.num_qubits, circuit.num_qubits)
    native = QuantumCircuit(QuantumRegister(width, "q"), circuit.clbits, *circuit.cregs)
    operations: dict[str, Any] = {}
    for instruction, qubits in placed(circuit):
        operation = instruction.operation
        if not instruction.is_standard_gate() and not operation.params:
            if operation.name not in operations:
                operations[operation.name] = _as_native(operation)
            operation = operations[operation.name]
        native.append(operation, qubits, instruction.clbits, copy=False)
    return flattened(native)


def _as_native(operation: Any) -> Any:
    """Return the native gate that has this operation's matrix, since a file may define any gate
    under any name.
    """
    from qiskit.circuit.library import ECRGate, SXGate
    from qiskit.quantum_info import Operator

    if operation.definition is not None and operation.num_qubits <= 2:
        matrix = Operator(flattened(operation.definition))
        for gate in (SXGate(), ECRGate()):
            if gate.num_qubits == operation.num_qubits and matrix.equiv(gate):
                return gate
    return operation
