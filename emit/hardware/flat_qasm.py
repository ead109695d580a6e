"""This module writes flat OpenQASM in IBM's basis gates, on named registers or on
physical qubits.
"""

import math
from collections.abc import Iterable
from typing import Any

from stokesc.emit import qasm
from stokesc.emit.definitions import Call

# Neither standard library has ecr. This definition differs from it by a global phase.
_ECR = "gate ecr a, b { s a; sx b; cx a, b; x a; }"
_ECR_PHASE = math.pi / 4
# The qelib1.inc of the OpenQASM 2 paper has no sx.
_SX = "gate sx a { sdg a; h a; sdg a; }"


def to_flat_qasm(circuit: Any, comments: Iterable[str], version: int, physical: bool) -> str:
    """Return a transpiled Qiskit circuit as OpenQASM of the `version` 2 or 3, below some
    `comments`.

    If its qubits are `physical`, they are written $n, or q[n] in OpenQASM 2.
    """
    lines = qasm.preamble(version, comments)
    if version == 2 and {"sx", "ecr"} & set(circuit.count_ops()):
        lines += [_SX, ""]
    if "ecr" in circuit.count_ops():
        lines += [_ECR, ""]
    if physical and version == 3:
        names = [f"${index}" for index in range(circuit.num_qubits)]
    else:
        names = [
            f"{register.name}[{i}]" for register in circuit.qregs for i in range(register.size)
        ]
        lines += [qasm.declaration(version, r.name, r.size) for r in circuit.qregs]
    if circuit.num_clbits:
        lines.append(qasm.declaration(version, qasm.CLASSICAL_REGISTER, circuit.num_clbits, False))
    phase = float(circuit.global_phase) - _ECR_PHASE * circuit.count_ops().get("ecr", 0)
    if phase and version == 3 and not circuit.num_clbits:
        lines.append(f"gphase({qasm.number(phase)});")
    index = {qubit: position for position, qubit in enumerate(circuit.qubits)}
    measurements = {}
    for instruction in circuit.data:
        qubits = tuple(index[qubit] for qubit in instruction.qubits)
        if instruction.name == "measure":
            measurements[circuit.find_bit(instruction.clbits[0]).index] = names[qubits[0]]
        else:
            lines.append(qasm.statement(Call(instruction.name, qubits, instruction.params), names))
    lines += [qasm.measurement(version, measurements[bit], bit) for bit in sorted(measurements)]
    return "\n".join(lines) + "\n"
