"""This module says when any method warns of a circuit's cost."""

import math

from stokesc.emit.report import RESET_SECONDS
from stokesc.errors import LimitError
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.walk.geometry import Geometry

MANY_CNOTS = 100_000
_SHOTS_A_DAY = 86_400 / RESET_SECONDS
_LOOSEST_USEFUL_TOLERANCE = 0.1


def looser_tolerance(shots: int, tolerance: float) -> float:
    """Return a tolerance whose shots a device could take in a day.

    It is looser than shot noise alone calls for, since another plan may keep ten times fewer shots.
    """
    return 4 * tolerance * math.sqrt(shots / _SHOTS_A_DAY)


def tolerance_will_do(shots: int, tolerance: float) -> bool:
    """Return whether a looser tolerance that is still useful would bring the shots within a day."""
    return looser_tolerance(shots, tolerance) <= _LOOSEST_USEFUL_TOLERANCE


def many_shots(field: str, shots: int, tolerance: float, advice: str | None = None) -> list[str]:
    """Warn if a `field` needs more `shots` than a device could take in a day.

    Without other `advice`, it names a looser tolerance.
    """
    if shots <= _SHOTS_A_DAY:
        return []
    advice = advice or f"raise --tol to {looser_tolerance(shots, tolerance):.2g}"
    return [
        f"the {field} needs {shots:.1e} shots, more than a device could take in a day; {advice}"
    ]


def too_few_qubits(objective: CostObjective, least: int) -> LimitError:
    """Return the refusal of a limit on the qubits that is below the `least` that will do."""
    return LimitError(
        f"the circuit needs at least {least:,} qubits, but may take only {objective.qubits}; give "
        f"--qubits {least} or more, or lower nx"
    )


def check_grid_fits(geometry: Geometry, qubits: int | None) -> None:
    """Refuse a limit on the `qubits` that the cells' own registers already reach."""
    needed = sum(geometry.axis_qubits[axis] + 1 for axis in geometry.active)
    if qubits and qubits <= needed:
        raise LimitError(
            f"the grid alone takes {needed} qubits, but the circuit may take only {qubits}; drop "
            "--qubits, or lower nx"
        )
