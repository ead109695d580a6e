"""This module expands the definitions of a Qiskit circuit, far more quickly than its transpiler
does.
"""

from typing import Any

# These change no state.
IDLE = ("barrier", "delay")


def _is_defined(instruction: Any) -> bool:
    return not instruction.is_standard_gate() and instruction.operation.definition is not None


def _key(instruction: Any) -> tuple[Any, ...]:
    return (instruction.name, *instruction.params)


def expanded_size(circuit: Any, known: dict[tuple[Any, ...], int] | None = None) -> int:
    """Return how many instructions `flatten` would give."""
    known = {} if known is None else known
    total = 0
    for instruction in circuit.data:
        if instruction.is_standard_gate():
            total += 1
            continue
        if (key := _key(instruction)) not in known:
            definition = instruction.operation.definition
            known[key] = 1 if definition is None else expanded_size(definition, known)
        total += known[key]
    return total


def flatten(circuit: Any, known: dict[tuple[Any, ...], Any] | None = None) -> Any:
    """Return the circuit in standard gates, without barriers and delays.

    Gates of one name and angle must have one definition.
    """
    known = {} if known is None else known
    flat = circuit.copy_empty_like()
    for instruction in circuit.data:
        if instruction.name in IDLE:
            continue
        key = () if instruction.is_standard_gate() else _key(instruction)
        if key and key not in known and _is_defined(instruction):
            known[key] = flatten(instruction.operation.definition, known)
        if key in known:
            flat.compose(known[key], instruction.qubits, inplace=True, copy=False)
        else:
            flat._append(instruction)
    return flat
