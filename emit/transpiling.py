"""IBM's basis gates and routing, by Qiskit's transpiler."""

import math
from collections.abc import Iterable
from typing import Any

from stokesc.emit.devices import cost_on, placed

# More seeds for smaller circuits: about this many gates are routed in all.
_ROUTED_GATES = 12_000
_MOST_SEEDS = 16
_SEEDS_AN_END = 3
_DRIFT_A_GATE = 0.005
_THOROUGH_UP_TO = 50_000


def _level(circuit: Any) -> int:
    return 3 if len(circuit.data) <= _THOROUGH_UP_TO else 1


def to_basis(circuit: Any, basis: str) -> Any:
    """The same unitary, on every state, with all qubits connected."""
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
    """The circuit laid out and routed from several seeds."""
    from qiskit import transpile

    options = {"target": target, "optimization_level": _level(circuit)}
    seeds = range(min(_MOST_SEEDS, max(1, _ROUTED_GATES // len(circuit.data))))
    return [_measured_last(transpile(circuit, seed_transpiler=seed, **options)) for seed in seeds]


def routed_around(before: Any, after: Any, layout: list[int], target: Any) -> Any:
    """`before` then `after`, with the qubits at `layout` where the two meet.

    Every qubit starts in |0⟩, so it does not matter where: `before` is routed backwards.
    """
    from qiskit import transpile

    coupling = target.build_coupling_map()
    coupling.make_symmetric()

    def route(part: Any) -> Any:
        options = {"coupling_map": coupling, "initial_layout": layout, "optimization_level": 0}
        tries = (transpile(part, seed_transpiler=seed, **options) for seed in range(_SEEDS_AN_END))
        return min(tries, key=lambda routed: routed.count_ops().get("swap", 0))

    second = route(after)
    joined = second.copy_empty_like()
    joined._layout = None
    joined.compose(route(before.reverse_ops()).reverse_ops(), inplace=True)
    joined.compose(second, inplace=True)
    identity = list(range(joined.num_qubits))
    return _measured_last(
        transpile(
            joined, target=target, initial_layout=identity, optimization_level=3, seed_transpiler=0
        )
    )


def best_first(candidates: Iterable[Any], target: Any) -> list[Any]:
    """By the chance of a fault. The count breaks near ties, since listed errors drift."""

    def risk(circuit: Any) -> float:
        cost = cost_on(circuit, target)
        return -math.log(max(cost.fidelity, 1e-300)) + _DRIFT_A_GATE * cost.two_qubit_gates

    return sorted(candidates, key=risk)


def _measured_last(routed: Any) -> Any:
    """The transpiler measures a qubit when it is done with it, and swaps none after that."""
    ordered = routed.copy_empty_like()
    for instruction, _ in sorted(placed(routed), key=lambda pair: pair[0].name == "measure"):
        ordered._append(instruction)
    return ordered
