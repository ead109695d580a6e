"""This module holds the twin of a routed circuit: the same pulses, other angles, and a result that
is known.

A device does its rz in software, so changing their angles changes no gate, no wait and no error.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from stokesc.emit.hardware.devices import placed
from stokesc.limits import MAX_TWIN_QUBITS
from stokesc.readout.twin import Twin
from stokesc.simulation import aer

# The root sum of squares of all changes, in radians. The twin then meets the same faults in much
# the same way. The price is that its own fields may lie as near as a tenth to the flow's.
_DETUNING = 0.8
_MOST_QUBITS, _MOST_GATES = 22, 20_000


class TwinCircuit(NamedTuple):
    """This is a twin's Qiskit `circuit`, and the record of its known result."""

    circuit: Any
    twin: Twin


def twin_of(routed: Any, name: str) -> TwinCircuit | None:
    """Return the twin of a routed circuit, or None if that is too large to simulate
    without noise.
    """
    used = {qubit for _, qubits in placed(routed) for qubit in qubits}
    if (
        routed.num_clbits > MAX_TWIN_QUBITS
        or len(used) > _MOST_QUBITS
        or len(routed.data) > _MOST_GATES
    ):
        return None
    random = np.random.default_rng(0)
    circuit = routed.copy_empty_like()
    change = _DETUNING / math.sqrt(routed.count_ops().get("rz", 1))
    for instruction in routed.data:
        if instruction.name == "rz":
            circuit.rz(
                float(instruction.params[0]) + random.choice([-change, change]),
                instruction.qubits[0],
            )
        else:
            circuit._append(instruction)
    return TwinCircuit(circuit, Twin.of(aer.probabilities(circuit, routed.num_clbits, name)))
