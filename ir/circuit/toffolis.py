"""This module holds Toffoli gates and ANDs, and the CNOTs and rotations that define them.

`ccx` is the exact Toffoli gate, and `ccz` the same between Hadamard gates. `rccx` flips its target
by the AND of two or three controls, up to a phase on each basis state, which `unrccx` takes back.
`and` is an `rccx` into a target at 0, and `unand` one that leaves it at 0. The checks hold them to
that, which uncomputation by measurement needs.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeGuard, TypeVar

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, Operation, cx, global_phase, h, inverse, negate, ry, rz, x

_EIGHTH_TURN = math.pi / 4
_TOFFOLIS = ("ccx", "ccz", "and", "unand", "rccx", "unrccx")
_Kind = TypeVar("_Kind", bound=Operation)


def toggle_if_all(
    controls: Sequence[int], target: int, ancillas: Ancillas, fan_in: int, is_clean: bool
) -> list[Gate]:
    """Flip the `target` by the AND of the `controls`, up to a phase, in three CNOTs for each after
    the first.

    An AND takes `fan_in` controls: three save ancillas, and two can stay Toffoli gates. The
    ancillas that it takes stay set until they are uncomputed. The target `is_clean` if it is at 0.
    """
    if len(controls) <= fan_in:
        name = "cx" if len(controls) == 1 else "and" if is_clean else "rccx"
        return [Gate(name, (*controls, target))]
    (partial,) = ancillas.take(1)
    rest = toggle_if_all([partial, *controls[fan_in:]], target, ancillas, fan_in, is_clean)
    return [Gate("and", (*controls[:fan_in], partial)), *rest]


def flip_if(controls: Mapping[int, int], target: int, ancillas: Ancillas) -> list[Gate]:
    """Flip the target exactly where each control holds its value, and uncompute the ancillas."""
    with ancillas.scope():
        gather, last = gathered(controls, 2, ancillas)
    return [*gather, Gate("ccx" if len(last) > 1 else "cx", (*last, target)), *inverse(gather)]


def negate_if(controls: Mapping[int, int], ancillas: Ancillas) -> list[Gate]:
    """Negate the states in which each control holds its value."""
    with ancillas.scope():
        gather, last = gathered(controls, 2, ancillas)
    return [*gather, negate(*last), *inverse(gather)]


def gathered(
    controls: Mapping[int, int], most: int, ancillas: Ancillas
) -> tuple[list[Gate], list[int]]:
    """Return gates, and at `most` so many qubits that are then all 1 just where the controls hold
    their values.
    """
    gates = [x(qubit) for qubit, value in controls.items() if not value]
    left = list(controls)
    while len(left) > most:
        gates.append(Gate("and", (*left[:2], *ancillas.take(1))))
        left[:2] = gates[-1].qubits[-1:]
    return gates, left


def is_toffoli(operation: Operation) -> TypeGuard[Gate]:
    """Return whether the operation is any of the Toffoli gates, ANDs included."""
    return isinstance(operation, Gate) and operation.name in _TOFFOLIS


def with_signs(operations: Iterable[_Kind]) -> list[_Kind | Gate]:
    """Return the operations, with a `ccz` for each `ccx` whose target lies between two Hadamard
    gates.
    """
    found: list[_Kind | Gate] = []
    for part in operations:
        last = found[-1] if len(found) > 1 else None
        is_flip = isinstance(last, Gate) and last.name == "ccx"
        if isinstance(last, Gate) and is_flip and part == found[-2] == h(last.qubits[-1]):
            found[-2:] = [negate(*last.qubits)]
        else:
            found.append(part)
    return found


def expanded(gate: Gate) -> Sequence[Gate]:
    """Return the definition of any of the Toffoli gates."""
    if gate.name == "ccx":
        return _exact(*gate.qubits)
    if gate.name == "ccz":
        return [h(gate.qubits[-1]), *_exact(*gate.qubits), h(gate.qubits[-1])]
    gates = (_two_controls if len(gate.qubits) == 3 else _three_controls)(*gate.qubits)
    return inverse(gates) if gate.name.startswith("un") else gates


def _exact(first: int, second: int, target: int) -> list[Gate]:
    """Return the Toffoli gate as six CNOTs and seven T gates (Nielsen and Chuang, figure 4.9).

    T is e^{iπ/8}·RZ(π/4).
    """
    gates = [h(target)]
    for control, sign in ((second, -1), (first, 1), (second, -1), (first, 1)):
        gates += [cx(control, target), rz(sign * _EIGHTH_TURN, target)]
    gates += [h(target), rz(_EIGHTH_TURN, first), rz(_EIGHTH_TURN, second), cx(first, second)]
    return [*gates, rz(-_EIGHTH_TURN, second), cx(first, second), global_phase(math.pi / 8)]


def _two_controls(first: int, second: int, target: int) -> list[Gate]:
    """Return Margolus's gate, which has three CNOTs."""
    there = ry(_EIGHTH_TURN, target)
    back = ry(-_EIGHTH_TURN, target)
    return [there, cx(second, target), there, cx(first, target), back, cx(second, target), back]


def _three_controls(first: int, second: int, third: int, target: int) -> list[Gate]:
    """Return the relative-phase Toffoli gate with three controls, in six CNOTs (Maslov, arXiv
    1508.03273).
    """
    there = rz(_EIGHTH_TURN, target)
    back = rz(-_EIGHTH_TURN, target)
    outer = [h(target), there, cx(third, target), back, h(target)]
    inner = [cx(first, target), there, cx(second, target), back]
    return [*outer, *inner, *inner, *outer]
