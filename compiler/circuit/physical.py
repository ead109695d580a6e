"""Physical qubits and hours on an error-corrected machine, by Microsoft's resource estimator."""

import os
from collections.abc import Mapping
from typing import Any

from stokesc.errors import InputError

_GATE_ERROR = 1e-3
_GATE_NANOSECONDS, _MEASUREMENT_NANOSECONDS = 50, 100
# IBM plans this for its machine Starling in 2029.
_PLANNED_QUBITS, _PLANNED_OPERATIONS = 200, 10**8
# The estimator counts in 64 bits.
_MOST_GATES = 10**13
_NANOSECONDS_AN_HOUR = 3.6e12


def assumptions(tolerance: float) -> str:
    return (
        f"a surface code on gates with the error {_GATE_ERROR:g} that take {_GATE_NANOSECONDS} ns, "
        f"and measurements of {_MEASUREMENT_NANOSECONDS} ns; a shot fails with a chance of at most "
        f"{_most_failures(tolerance):g}; the machine with the least qubits times time. Operations "
        "are CNOTs plus the T cost"
    )


def _most_failures(tolerance: float) -> float:
    return min(tolerance, 0.1)


def physical_cost(row: Mapping[str, Any], tolerance: float) -> dict[str, Any]:
    """For one row of `estimate`. Qubits and hours are None if the estimator finds no machine."""
    operations = row["cx"] + row["logical"]["t_cost"]
    fits = row["qubits"] <= _PLANNED_QUBITS and operations <= _PLANNED_OPERATIONS
    found = dict.fromkeys(("qubits", "hours_a_shot", "hours"))
    if machines := _machines(row, _most_failures(tolerance)):
        best = min(machines, key=lambda machine: machine.qubits * machine.runtime)
        hours = best.runtime / _NANOSECONDS_AN_HOUR
        found = {"qubits": best.qubits, "hours_a_shot": hours, "hours": hours * (row["shots"] or 1)}
    return found | {"operations": operations, "fits_planned_machine": fits}


def _machines(row: Mapping[str, Any], most_failures: float) -> list[Any]:
    # The library reads this when it is first imported.
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    try:
        from qdk.estimator import LogicalCounts
        from qdk.qre import estimate
        from qdk.qre.application import QSharpApplication
        from qdk.qre.models import GateBased, RoundBasedFactory, SurfaceCode
    except ImportError:
        raise InputError(
            "--physical needs Microsoft's estimator; run pip install 'stokesc[physical]'"
        ) from None
    logical = row["logical"]
    if logical["t_cost"] > _MOST_GATES:
        return []
    counts = {
        "numQubits": row["qubits"],
        "tCount": logical["t"],
        "cczCount": logical["toffolis"],
        "rotationCount": logical["rotations"],
        # Nearly each rotation waits for the one before.
        "rotationDepth": logical["rotations"],
        "measurementCount": row["qubits"],
    }
    gates = GateBased(
        error_rate=_GATE_ERROR,
        gate_time=_GATE_NANOSECONDS,
        measurement_time=_MEASUREMENT_NANOSECONDS,
    )
    codes = SurfaceCode.q() * RoundBasedFactory.q(use_cache=False)
    application = QSharpApplication(LogicalCounts(counts), use_cache=False)
    return list(estimate(application, gates, codes, max_error=most_failures))
