"""This module translates to IBM's basis gates and routes circuits, with Qiskit's transpiler."""

import math
from collections.abc import Iterable
from typing import Any

from stokesc.emit.hardware.devices import cost_on, placed
from stokesc.emit.hardware.relocating import READOUT_WEIGHT

# More seeds for smaller circuits: about this many gates are routed in all.
_ROUTED_GATES = 12_000
_MOST_SEEDS = 16
_DRIFT_A_GATE = 0.005
_THOROUGH_UP_TO = 50_000


def _level(circuit: Any) -> int:
    return 3 if len(circuit.data) <= _THOROUGH_UP_TO else 1


def to_basis(circuit: Any, basis: str) -> Any:
    """Return the same unitary, on every state, with all qubits connected."""
    from qiskit import transpile

    return transpile(
        circuit,
        basis_gates=[basis, "rz", "sx", "x"],
        optimization_level=_level(circuit),
        routing_method="none",
        qubits_initially_zero=False,
        seed_transpiler=0,
    )


def routings(circuit: Any, target: Any) -> list[Any]:
    """Return the circuit laid out and routed from several seeds."""
    from qiskit import transpile

    options = {"target": target, "optimization_level": _level(circuit)}
    seeds = range(min(_MOST_SEEDS, max(1, _ROUTED_GATES // len(circuit.data))))
    return [_measured_last(transpile(circuit, seed_transpiler=seed, **options)) for seed in seeds]


def translated(routed: Any, target: Any) -> Any:
    """Return a circuit that already lies on the device's edges, in the device's own gates."""
    from qiskit import transpile

    layout = list(range(routed.num_qubits))
    return _measured_last(
        transpile(
            routed, target=target, initial_layout=layout, optimization_level=3, seed_transpiler=0
        )
    )


def best_first(candidates: Iterable[Any], target: Any) -> list[Any]:
    """Sort the candidates by their chance of a fault.

    The count of gates breaks near ties, since listed errors drift.
    """

    def risk(circuit: Any) -> float:
        cost = cost_on(circuit, target)
        faults = -math.log(max(cost.gate_fidelity, 1e-300)) + READOUT_WEIGHT * sum(
            cost.readout_errors
        )
        return faults + _DRIFT_A_GATE * cost.two_qubit_gates

    return sorted(candidates, key=risk)


def _measured_last(routed: Any) -> Any:
    """Move the measurements to the end.

    The transpiler measures a qubit when it is done with it, and swaps none after that.
    """
    ordered = routed.copy_empty_like()
    for instruction, _ in sorted(placed(routed), key=lambda pair: pair[0].name == "measure"):
        ordered._append(instruction)
    return ordered
