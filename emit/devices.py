"""What a device can run, and what a circuit will cost on it. Devices are Qiskit targets."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

TWO_QUBIT_GATES = ("cz", "ecr", "cx")
NATIVE_GATES = ("rz", "sx", "x", *TWO_QUBIT_GATES, "measure")
# IBM's limits for one circuit.
SIZE_LIMITS = {TWO_QUBIT_GATES: 5_000_000, ("rz",): 30_000_000, ("sx",): 20_000_000}
# Broken edges are listed with error 1. One gate this bad already ruins a run.
_DEAD_ERROR = 0.25


class Cost(NamedTuple):
    """Fidelities are the chance that no listed error strikes. Idle qubits are not counted."""

    two_qubit_gates: int
    depth: int
    seconds: float
    gate_fidelity: float
    readout_errors: tuple[float, ...]

    @property
    def fidelity(self) -> float:
        return self.gate_fidelity * math.prod(1 - error for error in self.readout_errors)


def placed(circuit: Any) -> Iterator[tuple[Any, tuple[int, ...]]]:
    """Each instruction with the indices of its qubits."""
    index = {qubit: position for position, qubit in enumerate(circuit.qubits)}
    for instruction in circuit.data:
        yield instruction, tuple(index[qubit] for qubit in instruction.qubits)


def measured_bits(circuit: Any) -> dict[int, int]:
    """The qubit that each classical bit is read from."""
    measurements = (one for one in circuit.data if one.name == "measure")
    return {
        circuit.find_bit(one.clbits[0]).index: circuit.find_bit(one.qubits[0]).index
        for one in measurements
    }


def two_qubit_gates(circuit: Any) -> int:
    return sum(circuit.count_ops().get(name, 0) for name in TWO_QUBIT_GATES)


def _error(properties: Any) -> float:
    return float(getattr(properties, "error", None) or 0.0)


def working_part(target: Any, numbering: Mapping[int, int] | None = None) -> Any:
    """The target without dead edges and qubits, or only the qubits of `numbering`, renumbered."""
    from qiskit.transpiler import Target

    dead = {
        qubits[0]
        for name in ("sx", "measure")
        for qubits, properties in target[name].items()
        if _error(properties) >= _DEAD_ERROR and numbering is None
    }
    numbering = numbering or {qubit: qubit for qubit in range(target.num_qubits)}
    calibration = target.qubit_properties and [target.qubit_properties[q] for q in numbering]
    part = Target(num_qubits=len(numbering), dt=target.dt, qubit_properties=calibration)
    for name in filter(target.__contains__, NATIVE_GATES):
        usable = {
            tuple(numbering[qubit] for qubit in qubits): properties
            for qubits, properties in target[name].items()
            if numbering.keys() >= set(qubits)
            and (len(qubits) == 1 or (_error(properties) < _DEAD_ERROR and not dead & set(qubits)))
        }
        part.add_instruction(target.operation_from_name(name), usable)
    return part


def misfit(circuit: Any, target: Any) -> str | None:
    """Why the device would refuse or ruin this circuit. The IBM client does not check."""
    counts = circuit.count_ops()
    for names, limit in SIZE_LIMITS.items():
        if (total := sum(counts.get(name, 0) for name in names)) > limit:
            return f"it has {total:,} {'/'.join(names)} gates, past IBM's limit of {limit:,}"
    for instruction, qubits in placed(circuit):
        name = instruction.name
        if name not in NATIVE_GATES or name not in target or qubits not in target[name]:
            return f"the device has no {name} on the qubits {list(qubits)}"
        if len(qubits) == 2 and _error(target[name][qubits]) >= _DEAD_ERROR:
            return f"the edge {list(qubits)} is dead"
    return None


def cost_on(circuit: Any, target: Any) -> Cost:
    clock = [0.0] * circuit.num_qubits
    fidelity, readout = 1.0, [0.0] * circuit.num_clbits
    for instruction, qubits in placed(circuit):
        properties = target[instruction.name][qubits]
        end = max(clock[qubit] for qubit in qubits) + (getattr(properties, "duration", None) or 0.0)
        for qubit in qubits:
            clock[qubit] = end
        if instruction.name == "measure":
            readout[circuit.find_bit(instruction.clbits[0]).index] = _error(properties)
        else:
            fidelity *= 1 - _error(properties)
    return Cost(two_qubit_gates(circuit), circuit.depth(), max(clock), fidelity, tuple(readout))
