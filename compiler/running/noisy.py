"""This module runs a routed circuit under a device's noise model, with the decay of idle qubits."""

from typing import Any

import numpy as np

from stokesc import limits
from stokesc.emit.hardware.devices import lifetimes, listed_error, placed, schedule, working_part
from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.simulation import aer

_DENSITY_MATRIX_UP_TO = 11
_TRAJECTORIES = 2000


def probabilities(
    circuit: Any, width: int, name: str, target: Any, seed: int | None = None
) -> Array:
    """Return the probability of each outcome of `width` bits, under the noise of the `target`.

    It is exact for a few qubits, and otherwise the mean of many noisy runs.
    """
    from qiskit_aer.library import SaveProbabilities
    from qiskit_aer.noise import NoiseModel
    from qiskit_aer.noise.device import basic_device_gate_errors

    measured = aer.measured_qubits(circuit, width, name)
    gates, numbering = aer.gates_alone(_with_decay(circuit, target))
    if gates.num_qubits > limits.MAX_NOISY_QUBITS:
        raise LimitError(
            f"a noisy run of {gates.num_qubits} qubits is past the limit of "
            f"{limits.MAX_NOISY_QUBITS}; lower nx, and compile again"
        )
    is_exact = gates.num_qubits <= _DENSITY_MATRIX_UP_TO
    aer.check_work(gates, name, 2**gates.num_qubits if is_exact else _TRAJECTORIES)
    gates.append(SaveProbabilities(width), [numbering[measured[bit]] for bit in range(width)])
    # The errors of NoiseModel.from_backend, for the qubits in use: far quicker to set up.
    part = working_part(target, numbering)
    model = NoiseModel(basis_gates=list(part.operation_names))
    for gate, qubits, error in basic_device_gate_errors(target=part):
        model.add_quantum_error(error, gate, qubits)
    method, shots = ("density_matrix", 1) if is_exact else ("statevector", _TRAJECTORIES)
    found = np.maximum(
        aer.run(gates, name, method, shots, noise_model=model, seed_simulator=seed), 0
    )
    for bit in range(width):
        flip = listed_error(target["measure"][measured[bit],])
        pairs = found.reshape(-1, 2, 1 << bit)
        found = ((1 - flip) * pairs + flip * pairs[:, ::-1]).ravel()
    return np.asarray(found)


def _with_decay(circuit: Any, target: Any) -> Any:
    from qiskit_aer.noise import thermal_relaxation_error

    noisy = circuit.copy_empty_like()
    for (instruction, _), waits in zip(placed(circuit), schedule(circuit, target)[0], strict=True):
        for qubit, seconds in waits.items():
            noisy.append(thermal_relaxation_error(*lifetimes(target, qubit), seconds), [qubit])
        noisy._append(instruction)
    return noisy
