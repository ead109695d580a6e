"""This module says what a device, given as a Qiskit target, can run, and at what cost."""

import math
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, NamedTuple

TWO_QUBIT_GATES = ("cz", "ecr", "cx")
NATIVE_GATES = ("rz", "sx", "x", *TWO_QUBIT_GATES, "measure")
# IBM's limits for one circuit.
SIZE_LIMITS = {TWO_QUBIT_GATES: 5_000_000, ("rz",): 30_000_000, ("sx",): 20_000_000}
# Broken edges are listed with error 1. One gate this bad already ruins a run.
_DEAD_ERROR = 0.25
# What a poor device has. Two-qubit gates are at 0.02.
_POOR_ERRORS = {"sx": 0.002, "x": 0.002, "measure": 0.05}


class Cost(NamedTuple):
    """A circuit takes these gates, depth and time on a device, with these chances of a fault.

    A fidelity is the chance of no fault, and `gate_fidelity` includes the decay of idle qubits.
    """

    two_qubit_gates: int
    depth: int
    seconds: float
    gate_fidelity: float
    readout_errors: tuple[float, ...]

    @property
    def fidelity(self) -> float:
        """Return the chance that neither a gate nor a measurement fails."""
        return self.gate_fidelity * math.prod(1 - error for error in self.readout_errors)


def placed(circuit: Any) -> Iterator[tuple[Any, tuple[int, ...]]]:
    """Yield each instruction with the indices of its qubits."""
    index = {qubit: position for position, qubit in enumerate(circuit.qubits)}
    for instruction in circuit.data:
        yield instruction, tuple(index[qubit] for qubit in instruction.qubits)


def measured_bits(circuit: Any) -> dict[int, int]:
    """Return the qubit that each classical bit is read from."""
    measurements = (instruction for instruction in circuit.data if instruction.name == "measure")
    return {
        circuit.find_bit(instruction.clbits[0]).index: circuit.find_bit(instruction.qubits[0]).index
        for instruction in measurements
    }


def two_qubit_gates(circuit: Any) -> int:
    """Count the native two-qubit gates of a transpiled circuit."""
    return sum(circuit.count_ops().get(name, 0) for name in TWO_QUBIT_GATES)


def listed_error(properties: Any) -> float:
    """Return the error that a device lists for an instruction, or 0 if it lists none."""
    return float(getattr(properties, "error", None) or 0.0)


def unlisted(target: Any) -> list[tuple[str, tuple[int, ...]]]:
    """Return the gates that the device lists no error for.

    An rz is done in software, and has none.
    """
    names = [name for name in NATIVE_GATES if name != "rz" and name in target]
    return [
        (name, qubits)
        for name in names
        for qubits, properties in target[name].items()
        if getattr(properties, "error", None) is None
    ]


def cautious(target: Any) -> Any:
    """Return the target, with each missing error set to that of the worst twentieth of its kind."""
    from qiskit.transpiler import InstructionProperties

    if not (missing := unlisted(target)):
        return target
    filled = deepcopy(target)
    for name in {name for name, _ in missing}:
        working = sorted(e for e in map(listed_error, target[name].values()) if e < _DEAD_ERROR)
        error = max(
            working[len(working) * 19 // 20] if working else 0, _POOR_ERRORS.get(name, 0.02)
        )
        for qubits in (qubits for kind, qubits in missing if kind == name):
            duration = getattr(target[name][qubits], "duration", None)
            filled.update_instruction_properties(
                name, qubits, InstructionProperties(duration, error)
            )
    return filled


def working_part(target: Any, numbering: Mapping[int, int] | None = None) -> Any:
    """Return the target without dead edges and qubits, or only the qubits of `numbering`,
    renumbered.
    """
    from qiskit.transpiler import Target

    dead = {
        qubits[0]
        for name in ("sx", "measure")
        for qubits, properties in target[name].items()
        if listed_error(properties) >= _DEAD_ERROR and numbering is None
    }
    numbering = numbering or {qubit: qubit for qubit in range(target.num_qubits)}
    calibration = target.qubit_properties and [target.qubit_properties[q] for q in numbering]
    part = Target(num_qubits=len(numbering), dt=target.dt, qubit_properties=calibration)
    for name in filter(target.__contains__, NATIVE_GATES):
        usable = {
            tuple(numbering[qubit] for qubit in qubits): properties
            for qubits, properties in target[name].items()
            if numbering.keys() >= set(qubits)
            and (
                len(qubits) == 1
                or (listed_error(properties) < _DEAD_ERROR and not dead & set(qubits))
            )
        }
        part.add_instruction(target.operation_from_name(name), usable)
    return part


def misfit(circuit: Any, target: Any) -> str | None:
    """Return why the device would refuse or ruin this circuit. The IBM client does not check."""
    counts = circuit.count_ops()
    for names, limit in SIZE_LIMITS.items():
        if (total := sum(counts.get(name, 0) for name in names)) > limit:
            return f"it has {total:,} {'/'.join(names)} gates, past IBM's limit of {limit:,}"
    for instruction, qubits in placed(circuit):
        name = instruction.name
        if name not in NATIVE_GATES or name not in target or qubits not in target[name]:
            return f"the device has no {name} on the qubits {list(qubits)}"
        if len(qubits) == 2 and listed_error(target[name][qubits]) >= _DEAD_ERROR:
            return f"the edge {list(qubits)} is dead"
    return None


def cost_on(circuit: Any, target: Any) -> Cost:
    """Return the cost of a transpiled circuit on a device, from the device's listed errors."""
    fidelity = 1.0
    readout = [0.0] * circuit.num_clbits
    for instruction, qubits in placed(circuit):
        error = listed_error(target[instruction.name][qubits])
        if instruction.name == "measure":
            readout[circuit.find_bit(instruction.clbits[0]).index] = error
        else:
            fidelity *= 1 - error
    waits, seconds = schedule(circuit, target)
    for before in waits:
        fidelity *= math.exp(-sum(idle_rate(target, q) * wait for q, wait in before.items()))
    return Cost(two_qubit_gates(circuit), circuit.depth(), seconds, fidelity, tuple(readout))


def schedule(circuit: Any, target: Any) -> tuple[list[dict[int, float]], float]:
    """Return how long each instruction's qubits wait before it, and the time that the circuit
    takes.

    Every gate runs as late as it can, as on IBM's devices. A qubit that is still |0⟩ does not wait.
    """
    instructions = list(placed(circuit))
    waits: list[dict[int, float]] = [{} for _ in instructions]
    # By qubit: its next instruction, and how long before the end that starts.
    following: dict[int, tuple[int, float]] = {}
    for index in reversed(range(len(instructions))):
        instruction, qubits = instructions[index]
        if instruction.name == "rz":
            continue
        end = max(following.get(qubit, (0, 0.0))[1] for qubit in qubits)
        for qubit in qubits:
            if qubit in following and end > following[qubit][1]:
                waits[following[qubit][0]][qubit] = end - following[qubit][1]
            duration = getattr(target[instruction.name][qubits], "duration", None) or 0.0
            following[qubit] = index, end + duration
    return waits, max((start for _, start in following.values()), default=0.0)


def lifetimes(target: Any, qubit: int) -> tuple[float, float]:
    """Return a qubit's T1 and T2 in seconds. No qubit can have T2 above twice its T1."""
    listed = target.qubit_properties and target.qubit_properties[qubit]
    t1, t2 = (getattr(listed, name, None) or math.inf for name in ("t1", "t2"))
    return t1, min(t2, 2 * t1)


def idle_rate(target: Any, qubit: int) -> float:
    """Return the chance of a fault in each second of waiting."""
    t1, t2 = lifetimes(target, qubit)
    return 1 / (4 * t1) + 1 / (2 * t2)
