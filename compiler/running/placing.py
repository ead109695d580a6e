"""Bringing a circuit file onto a device: route a portable one, and check a routed one."""

from typing import Any

from stokesc.circuit.targeting import Targeted, for_device, on_device
from stokesc.emit.devices import placed
from stokesc.errors import InputError
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.manifest import Manifest


def place(file: CircuitFile, backend: Any, rehearsal: bool = False) -> tuple[Targeted, Manifest]:
    """The routed circuit, and its manifest with the device's errors as they are listed now.

    For a `rehearsal`, the snapshot fake_boston may stand in for ibm_boston.
    """
    device = file.manifest.device
    if device is None:
        targeted = for_device(file.circuit(), backend)
    elif backend.name in (device.name, device.name.replace("ibm_", "fake_") * rehearsal):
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


def _native(circuit: Any, backend: Any) -> Any:
    """On all the device's qubits, and with the real ecr in place of the file's definition."""
    from qiskit import QuantumCircuit, QuantumRegister
    from qiskit.circuit.library import ECRGate

    width = max(backend.num_qubits, circuit.num_qubits)
    native = QuantumCircuit(QuantumRegister(width, "q"), *circuit.cregs)
    for instruction, qubits in placed(circuit):
        operation = ECRGate() if instruction.name == "ecr" else instruction.operation
        native.append(operation, qubits, instruction.clbits, copy=False)
    return native
