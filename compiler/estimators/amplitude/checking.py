"""This module holds the check of a file of amplitude estimation, which takes three calls however
many the file holds.

Every run must be the solving circuit A, a power of one gate Q, and the gates that raise the flag. A
gives the amplitude sin θ. If Q rotates the plane of A's flagged and unflagged parts by 2θ, a run of
m calls succeeds with the chance sin²(mθ).
"""

import cmath
import math
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from stokesc.emit.flatten import IDLE
from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.readout.estimation import Outcomes
from stokesc.readout.gate_file import FileRegisters, GateFile
from stokesc.simulation import aer, reuse

# Rounding moves a state far less than this.
_ROUNDING = 1e-7
# The unflagged part's weight in the state that Q is tried on. It is no special number, so that a
# wrong Q cannot get this one state right.
_MIXTURE = cmath.rect(0.8, 1.1)


class _Call(NamedTuple):
    """This is one use of a defined gate."""

    name: str
    qubits: tuple[Any, ...]


def amplitude_of(file: GateFile[FileRegisters], runs: list[tuple[int, int]]) -> Outcomes:
    """Return the flag's probabilities after one call, and any fault of the file's gates.

    The file should hold these `runs`, each given as its calls and how often it is made.
    """
    width = file.manifest.layout.qubits
    aer.check_memory(width, file.name)
    parts = _parts(file.circuit(has_runs=True), file, runs)
    solve, raise_flag, *iterate = reuse.runnable(parts, range(width + 1), file.name)

    def after(gates: reuse.Gates, state: Array) -> Array:
        """Apply the gates to a state of the measured qubits and the flag.

        Any amplitude that sets another ancilla is lost.
        """
        support = np.flatnonzero(state)
        states, amplitudes = gates(support, state[support])
        result = np.zeros_like(state)
        is_clean = states < len(state)
        result[states[is_clean]] = amplitudes[is_clean]
        return result

    solved = after(solve, np.eye(1, 2 << width, dtype=complex)[0])
    solved[1 << width :] = 0
    unflagged, flagged = np.abs(after(raise_flag, solved)).reshape(2, -1)
    share = min(float(flagged @ flagged), 1.0)
    is_good = np.pad(flagged > unflagged, (0, 1 << width))
    good = solved * is_good
    faults = []
    if abs(np.linalg.norm(solved) - 1) > _ROUNDING:
        faults.append("an ancilla is left dirty")
    if np.linalg.norm(np.abs(good[: 1 << width]) - flagged) > _ROUNDING:
        faults.append("the flag does not follow from the state")
    for gates in iterate:
        start, expected = _before_and_after(good, solved - good)
        found = after(gates, start)
        gap = np.linalg.norm(found - expected * cmath.rect(1, np.angle(np.vdot(expected, found))))
        if gap > _ROUNDING:
            faults.append(
                f"the reflections do not rotate the amplitude; the state is {gap:.2g} off"
            )
    return Outcomes(np.array([1 - share, share]), tuple(faults))


def _before_and_after(good: Array, rest: Array) -> tuple[Array, Array]:
    """Return a state in the plane of the two parts, before and after the rotation by 2θ."""
    sizes = [float(np.linalg.norm(part)) for part in (good, rest)]
    if min(sizes) < _ROUNDING:
        # Such a part is mostly rounding, so the plane is not known. The solved state must rotate.
        return good + rest, (3 - 4 * sizes[0] ** 2) * good + (1 - 4 * sizes[0] ** 2) * rest
    angle = 2 * math.atan2(*sizes)
    plane = np.array([good / sizes[0], rest / sizes[1]])
    start = np.array([1, _MIXTURE])
    rotation = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    return start @ plane, rotation @ start @ plane


def _parts(
    circuit: Any, file: GateFile[FileRegisters], planned: list[tuple[int, int]]
) -> list[Any]:
    """Return A, the flag's gates and, unless every run is one call, Q.

    Each is a circuit of its own.
    """
    manifest = file.manifest
    wrong = InputError(f"{file.name} does not hold the runs of its manifest; compile it again")
    if (
        circuit.parameters
        or not 0 < manifest.ancillas == circuit.num_qubits - manifest.layout.qubits
    ):
        raise wrong
    flag = circuit.qubits[manifest.layout.qubits]
    operations: dict[str, Any] = {}
    runs: list[list[_Call]] = [[]]
    used: set[Any] = set()
    for instruction in circuit.data:
        if instruction.name == "reset" and not runs[-1]:
            used.difference_update(instruction.qubits)
        elif instruction.name == "measure":
            bit = circuit.find_bit(instruction.clbits[0]).index
            if instruction.qubits != (flag,) or bit != len(runs) - 1:
                raise wrong
            used = set(circuit.qubits)
            runs.append([])
        elif instruction.name not in IDLE:
            if used or instruction.params or instruction.name == "reset":
                raise wrong
            operations.setdefault(instruction.name, instruction.operation)
            runs[-1].append(_Call(instruction.name, instruction.qubits))
    if runs.pop() or not runs or min(map(len, runs)) < 2:
        raise wrong
    roles: list[set[_Call]] = [set(), set(), set()]
    lengths = []
    for (first, *middle, last), same in groupby(runs):
        powers = [_as_power(call, operations) for call in middle]
        for role, calls in zip(roles, ([first], [last], [q for q, _ in powers]), strict=True):
            role.update(calls)
        lengths.append((1 + 2 * sum(power for _, power in powers), len(list(same))))
    if lengths != planned or max(map(len, roles)) > 1:
        raise wrong
    parts = []
    for name, qubits in (call for role in roles for call in role):
        parts.append(circuit.copy_empty_like())
        parts[-1].append(operations[name], qubits, copy=False)
    return parts


def _as_power(call: _Call, operations: dict[str, Any]) -> tuple[_Call, int]:
    """Return a call as a gate and its power.

    A gate that is defined as another one twice, on all its qubits in order, is its square.
    """
    power = 1
    while (body := operations[call.name].definition) is not None and len(body.data) == 2:
        first, second = body.data
        is_whole = first.qubits == second.qubits == tuple(body.qubits)
        if first.name != second.name or first.params or not is_whole:
            break
        operations.setdefault(first.name, first.operation)
        call = call._replace(name=first.name)
        power *= 2
    return call, power
