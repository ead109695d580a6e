"""This module computes physical qubits and hours on an error-corrected machine, by Microsoft's
resource estimator.

The library is asked about one piece of a run, with that piece's share of the error budget. Errors
add up, so the machine then serves the whole run.
"""

import io
import math
import os
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib import import_module
from typing import Any, NamedTuple

from stokesc.emit.report import Headline
from stokesc.errors import InputError

_GATE_ERROR = 1e-3
_GATE_NANOSECONDS, _MEASUREMENT_NANOSECONDS = 50, 100
# The library's own distances end at 25, which is too few for a long run.
_DISTANCES = list(range(3, 64, 2))
_FACTORY_DISTANCES = [*range(5, 24, 2), 27, 31, 37, 45, 55]
# A slower machine needs fewer factories.
_SLOWDOWNS = [1.0, 2.0, 4.0, 8.0]
# The library counts nanoseconds in 64 bits.
_MOST_GATES = 10**12
_NANOSECONDS_AN_HOUR = 3.6e12
# A trade is shown if it takes at most this share of the last one's time, or of its qubits.
_WORTHWHILE = 0.8

ASSUMPTIONS = (
    f"a surface code on gates with the error {_GATE_ERROR:g} that take {_GATE_NANOSECONDS} ns, "
    f"and measurements of {_MEASUREMENT_NANOSECONDS} ns; the shots run one after another, and all "
    "of them together have a fault with at most the chance --error-budget"
)


class Machine(NamedTuple):
    """This is an error-corrected machine that can run the circuit.

    `hours` and `error` are the whole run's, and the `factory` makes its magic states.
    `volume_hours` is the time if it had to work off the active volume, Clifford gates included.
    """

    qubits: int
    hours: float
    error: float
    distance: int
    factory: str
    volume_hours: float


def require_estimator() -> None:
    """Import Microsoft's resource estimator with its telemetry off, or say how to install it."""
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    if telemetry := sys.modules.get("qdk.telemetry"):
        # The caller has imported it already, and it reads that variable only once.
        vars(telemetry)["TELEMETRY_ENABLED"] = False
    try:
        import_module("qdk.qre")
    except ImportError:
        raise InputError(
            "--physical needs Microsoft's estimator; install stokesc with its extra, by "
            "pip install '.[physical]' in its folder"
        ) from None


def physical_cost(top: Headline) -> dict[str, Any]:
    """Return the machine of the least qubits times hours for these counts, and the other
    trade-offs.

    If there is no machine, the key `reason` says why.
    """
    operations = top.cx + top.logical.t_cost
    planned = top.planned_machines[0]
    found: dict[str, Any] = dict.fromkeys(("qubits", "hours_a_shot", "hours", "error", "reason"))
    if trades := _best_trades(list(_machines(top))):
        best = min(trades, key=lambda machine: machine.qubits * machine.hours)
        found |= best._asdict() | {"hours_a_shot": best.hours / top.runs}
    else:
        found["reason"] = (
            f"no factory in Microsoft's models makes {top.t_total:.1e} T gates with an error of "
            f"{top.run_budget:g} in all; raise --error-budget or --tol, or take another estimator"
        )
    return found | {
        "machines": [machine._asdict() for machine in trades],
        "operations": operations,
        "fits_planned_machine": top.qubits <= planned.qubits and operations <= planned.operations,
    }


def _best_trades(machines: list[Machine]) -> list[Machine]:
    """Return the smallest, the fastest, and the best by qubits times hours, if they
    differ enough.
    """
    if not machines:
        return []
    best = min(machines, key=lambda machine: machine.qubits * machine.hours)
    smallest = min(machines)
    fastest = min(machines, key=lambda machine: (machine.hours, machine.qubits))
    return [
        *[smallest] * (smallest.qubits < _WORTHWHILE * best.qubits),
        best,
        *[fastest] * (fastest.hours < _WORTHWHILE * best.hours),
    ]


def _machines(top: Headline) -> Iterator[Machine]:
    require_estimator()
    from qdk.estimator import LogicalCounts
    from qdk.qre import PSSPC, LatticeSurgery, estimate, property_keys
    from qdk.qre.application import QSharpApplication
    from qdk.qre.instruction_ids import LATTICE_SURGERY
    from qdk.qre.models import GateBased

    toffolis, t, rotations = top.logical
    pieces = -(-(top.logical.t_cost + top.measurements) // _MOST_GATES) or 1
    counts = {
        # The library finds no machine for a circuit without magic states.
        "tCount": max(t, 1),
        "cczCount": toffolis,
        "rotationCount": rotations,
        # Nearly each rotation waits for the one before.
        "rotationDepth": rotations,
        "measurementCount": top.measurements or top.qubits,
    }
    counts = {name: -(-count // pieces) for name, count in counts.items()}
    application = QSharpApplication(
        LogicalCounts(counts | {"numQubits": max(top.qubits, 3)}), use_cache=False
    )
    gates = GateBased(
        error_rate=_GATE_ERROR,
        gate_time=_GATE_NANOSECONDS,
        measurement_time=_MEASUREMENT_NANOSECONDS,
    )
    layouts = PSSPC.q(num_ts_per_rotation=[top.t_a_rotation], ccx_magic_states=[False, True])
    layouts = layouts * LatticeSurgery.q(slow_down_factor=_SLOWDOWNS)
    times = float(min(top.runs * pieces, 10**200))
    for factory, codes in _codes_by_factory().items():
        # The library prints a page if it finds nothing.
        with redirect_stdout(io.StringIO()):
            table = estimate(application, gates, codes, layouts, max_error=top.run_budget / times)
        for entry in table:
            surgery = entry.source[LATTICE_SURGERY]
            workspace = entry.properties[property_keys.LOGICAL_COMPUTE_QUBITS] - top.qubits
            cycle = surgery.instruction.expect_time(1) / _NANOSECONDS_AN_HOUR
            yield Machine(
                qubits=entry.qubits,
                hours=times * entry.runtime / _NANOSECONDS_AN_HOUR,
                error=times * entry.error,
                distance=surgery.transform.distance,
                factory=factory,
                volume_hours=math.ceil(top.active_volume / workspace) * cycle,
            )


def _codes_by_factory() -> dict[str, Any]:
    from qdk.qre import models

    code = models.SurfaceCode.q(distance=_DISTANCES)
    cultivation = models.GSJ24Factory.q()
    rounds = models.RoundBasedFactory.q(
        code_query=models.SurfaceCode.q(distance=_FACTORY_DISTANCES), use_cache=False
    )
    toffolis = models.GSJ24CCXFactory.q(source=code * cultivation)
    return {
        "cultivation": code * cultivation,
        "cultivation, with a factory for Toffolis": code * cultivation * toffolis,
        "distillation, by Litinski": code * models.Litinski19Factory.q(),
        "distillation, in rounds": code * rounds,
    }
