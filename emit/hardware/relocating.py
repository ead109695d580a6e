"""This module moves a routed circuit to the qubits where it suffers least.

Qiskit's own choice ignores the time that qubits wait.
"""

import math
from collections import Counter
from itertools import islice
from typing import Any

from stokesc.emit.hardware.devices import TWO_QUBIT_GATES, idle_rate, listed_error, placed, schedule

_MOST_PLACES = 4000
_SEARCH_STEPS = 10**6
# Read-out errors can mostly be undone afterwards.
READOUT_WEIGHT = 0.3


def relocated(routed: Any, target: Any) -> Any:
    """Return the same gates, on the best copy of their pattern of edges that the device has."""
    import rustworkx

    uses = Counter((gate.name, qubits) for gate, qubits in placed(routed) if gate.name != "rz")
    waits: Counter[int] = Counter()
    for before in schedule(routed, target)[0]:
        waits.update(before)
    used = sorted({qubit for _, qubits in placed(routed) for qubit in qubits})
    pattern = rustworkx.PyDiGraph()
    pattern.add_nodes_from(used)
    edges = {qubits for name, qubits in uses if name in TWO_QUBIT_GATES}
    pattern.add_edges_from_no_data([(used.index(a), used.index(b)) for a, b in sorted(edges)])
    device = target.build_coupling_map().graph
    found = rustworkx.vf2_mapping(
        device, pattern, subgraph=True, induced=False, id_order=False, call_limit=_SEARCH_STEPS
    )
    places = [{qubit: qubit for qubit in used}]
    places += [
        {used[old]: new for new, old in mapping.items()} for mapping in islice(found, _MOST_PLACES)
    ]
    errors = {
        (name, on): listed_error(properties)
        for name in {name for name, _ in uses}
        for on, properties in target[name].items()
    }
    rates = [idle_rate(target, qubit) for qubit in range(target.num_qubits)]

    def risk(place: dict[int, int]) -> float:
        total = sum(rates[place[qubit]] * wait for qubit, wait in waits.items())
        for (name, qubits), count in uses.items():
            error = errors.get((name, tuple(place[qubit] for qubit in qubits)), math.inf)
            total += count * error * (READOUT_WEIGHT if name == "measure" else 1)
        return total

    best = min(places, key=risk)
    moved = routed.copy_empty_like()
    moved._layout = None
    for gate, qubits in placed(routed):
        moved._append(gate.replace(qubits=[moved.qubits[best[qubit]] for qubit in qubits]))
    return moved
