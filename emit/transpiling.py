"""IBM's basis gates and routing, by Qiskit's transpiler."""

from collections.abc import Iterable, Iterator
from typing import Any

from stokesc.emit.devices import cost_on, placed

# More seeds for smaller circuits: about this many gates are routed in all.
_ROUTED_GATES = 12_000
_MOST_SEEDS = 24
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


def routings(circuit: Any, target: Any, layout: list[int] | None = None) -> Iterator[Any]:
    """The circuit routed from several seeds, each with a layout of its own unless one is given."""
    from qiskit import transpile

    seeds = 1 if layout else min(_MOST_SEEDS, max(1, _ROUTED_GATES // len(circuit.data)))
    for seed in range(seeds):
        routed = transpile(
            circuit,
            target=target,
            optimization_level=_level(circuit),
            seed_transpiler=seed,
            initial_layout=layout,
        )
        yield _measured_last(routed)


def most_faithful(candidates: Iterable[Any], target: Any) -> Any:
    """Of the routings within 5% of the fewest two-qubit gates, the one least likely to fail."""
    costed = [(cost_on(circuit, target), circuit) for circuit in candidates]
    fewest = min(cost.two_qubit_gates for cost, _ in costed)
    close = [pair for pair in costed if pair[0].two_qubit_gates <= 1.05 * fewest]
    return max(close, key=lambda pair: (pair[0].fidelity, -pair[0].two_qubit_gates))[1]


def _measured_last(routed: Any) -> Any:
    """The transpiler measures a qubit when it is done with it, and swaps none after that."""
    ordered = routed.copy_empty_like()
    for instruction, _ in sorted(placed(routed), key=lambda pair: pair[0].name == "measure"):
        ordered._append(instruction)
    return ordered
