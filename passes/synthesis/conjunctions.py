"""The AND of many qubits, up to a phase on each basis state, which undoing the gates undoes."""

import math
from collections.abc import Sequence

from stokesc.ir.gates import Gate, cx, h, ry, rz

_EIGHTH_TURN = math.pi / 4


def ancillas_for(controls: int) -> int:
    """The clean qubits that `toggle_if_all` uses."""
    return max(0, (controls - 2) // 2)


def toggle_if_all(controls: Sequence[int], target: int, ancillas: Sequence[int] = ()) -> list[Gate]:
    """Three CNOTs for each control after the first. The `ancillas` qubits are left set."""
    if len(controls) == 1:
        return [cx(controls[0], target)]
    if len(controls) == 2:
        return _toffoli(controls[0], controls[1], target)
    if len(controls) == 3:
        return _three_controls(controls, target)
    rest = toggle_if_all([ancillas[0], *controls[3:]], target, ancillas[1:])
    return _three_controls(controls[:3], ancillas[0]) + rest


def _toffoli(first: int, second: int, target: int) -> list[Gate]:
    """Margolus's gate."""
    there, back = ry(_EIGHTH_TURN, target), ry(-_EIGHTH_TURN, target)
    return [there, cx(second, target), there, cx(first, target), back, cx(second, target), back]


def _three_controls(controls: Sequence[int], target: int) -> list[Gate]:
    """Maslov, arXiv 1508.03273."""
    first, second, third = (cx(control, target) for control in controls)
    there, back = rz(_EIGHTH_TURN, target), rz(-_EIGHTH_TURN, target)
    outer = [h(target), there, third, back, h(target)]
    return [*outer, first, there, second, back, first, there, second, back, *outer]
