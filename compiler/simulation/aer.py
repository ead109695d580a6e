"""This module runs a file's gates on Qiskit Aer."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from stokesc import limits
from stokesc.emit.flatten import expanded_size, flatten
from stokesc.emit.hardware.devices import measured_bits
from stokesc.errors import InputError, LimitError, StokescError
from stokesc.interruptible import in_own_process
from stokesc.ir.polynomial import Array
from stokesc.progress import working

# Gates times amplitudes that Aer gets through in about half a second. A gate on fewer qubits than
# the narrowest takes no less time.
_QUICK_WORK = 2**28
_NARROWEST = 14
_COPIES, _BYTES_A_GATE = 3, 2048


def check_memory(qubits: int, name: str, gates: int = 0) -> None:
    """Refuse to simulate so many `qubits` and `gates` if the free memory would not hold them."""
    needed = _COPIES * 16 * 2**qubits + _BYTES_A_GATE * gates
    free = _free_memory()
    if needed > free:
        raise LimitError(
            f"simulating {name} takes {qubits} qubits and {needed / 2**30:,.1f} GiB of memory, but "
            f"{free / 2**30:.1f} GiB are free; lower nx"
        )


def _free_memory() -> int:
    import psutil

    free = [psutil.virtual_memory().available]
    process = psutil.Process()
    if hasattr(psutil, "RLIMIT_AS") and (cap := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        free.append(cap - process.memory_info().vms)
    container = Path("/sys/fs/cgroup/memory.max")
    if container.is_file() and (cap := container.read_text().strip()).isdigit():
        free.append(int(cap))
    return max(0, int(min(free)))


def probabilities(circuit: Any, width: int, name: str, watched: Sequence[int] = ()) -> Array:
    """Return the probability of each outcome of the `width` classical bits, with the `watched`
    qubits as further, higher bits.
    """
    from qiskit_aer.library import SaveProbabilities

    measured = measured_qubits(circuit, width, name)
    gates, numbering = gates_alone(_flat(circuit, name))
    check_work(gates, name)
    saved = [numbering[measured[bit]] for bit in range(width)]
    saved += [numbering[q] for q in watched if q in numbering and numbering[q] not in saved]
    gates.append(SaveProbabilities(len(saved)), saved)
    return run(gates, name, method="statevector")


def measured_qubits(circuit: Any, width: int, name: str) -> dict[int, int]:
    """Return the qubit of each classical bit."""
    measured = measured_bits(circuit)
    if sorted(measured) != list(range(width)) or len(set(measured.values())) != width:
        raise InputError(
            f"{name} must measure {width} bits, as its manifest says; compile it again"
        )
    return measured


def evolved(circuit: Any, state: Array, name: str) -> Array:
    """Return the state vector that the `circuit` makes of a given `state`."""
    from qiskit_aer.library import SaveStatevector, SetStatevector

    if 2**circuit.num_qubits != len(state):
        raise InputError(f"{name} has other qubits than its manifest says; compile it again")
    if any(instruction.clbits for instruction in circuit.data):
        raise InputError(f"{name} measures, but its manifest says it does not; compile it again")
    gates = _flat(circuit, name)
    check_work(gates, name)
    # Aer drops the global phase after set_statevector.
    phase = np.exp(1j * float(gates.global_phase))
    gates.global_phase = 0
    whole = gates.copy_empty_like()
    whole.append(SetStatevector(state), whole.qubits)
    whole.compose(gates, inplace=True, copy=False)
    whole.append(SaveStatevector(whole.num_qubits), whole.qubits)
    return np.asarray(phase * run(whole, name, method="statevector"))


def _flat(circuit: Any, name: str) -> Any:
    try:
        size = expanded_size(circuit)
    except RecursionError:
        raise LimitError(f"{name} nests its gates too deeply; compile it again") from None
    if size > limits.MAX_SIMULATED_GATES or size << circuit.num_clbits > limits.MAX_SIMULATION_WORK:
        raise _too_long(name, size)
    return flatten(circuit)


def gates_alone(flat: Any) -> tuple[Any, dict[int, int]]:
    """Return the gates on the qubits in use, and those qubits' new numbers."""
    from qiskit import QuantumCircuit
    from qiskit.converters import circuit_to_dag

    idle = set(circuit_to_dag(flat, copy_operations=False).idle_wires())
    used = [index for index, qubit in enumerate(flat.qubits) if qubit not in idle]
    gates = QuantumCircuit([flat.qubits[index] for index in used])
    for instruction in flat.data:
        if instruction.name != "measure":
            gates._append(instruction)
    return gates, {qubit: index for index, qubit in enumerate(used)}


def check_work(gates: Any, name: str, runs: int = 1) -> None:
    """Refuse a number of `runs` of these `gates` that would take too much memory or time."""
    check_memory(gates.num_qubits, name, len(gates.data))
    if runs * len(gates.data) << gates.num_qubits > limits.MAX_SIMULATION_WORK:
        raise _too_long(name, len(gates.data))


def _too_long(name: str, size: int) -> LimitError:
    return LimitError(
        f"{name} expands to {size:,} gates, past the limit for a simulation of its width; "
        "lower nx or raise --tol, and leave all other settings to the planner"
    )


def run(circuit: Any, name: str, method: str, shots: int = 1, **options: Any) -> Array:
    """Run a circuit with Aer's `method`, such as "statevector", and return what its one save
    instruction holds.
    """
    width = circuit.num_qubits * (2 if method == "density_matrix" else 1)
    is_long = shots * len(circuit.data) << max(width, _NARROWEST) > _QUICK_WORK
    with working(f"simulating {circuit.num_qubits} qubits"):
        if is_long:
            return in_own_process(_on_aer, circuit, name, method, shots, options)
        return _on_aer(circuit, name, method, shots, options)


def _on_aer(circuit: Any, name: str, method: str, shots: int, options: dict[str, Any]) -> Array:
    from qiskit import transpile
    from qiskit_aer import AerSimulator

    simulator = AerSimulator(method=method)
    if not set(circuit.count_ops()) <= {*simulator.operation_names, "quantum_channel"}:
        try:
            circuit = transpile(circuit, simulator, optimization_level=0)
        except Exception:
            raise InputError(f"{name} has a gate that Aer cannot run; compile it again") from None
    result = simulator.run(circuit, shots=shots, **options).result()
    if not result.success:
        raise StokescError(f"Aer could not run {name}: {' '.join(result.status.split())[:200]}")
    (saved,) = (entry for key, entry in result.data().items() if key != "counts")
    return np.asarray(saved)
