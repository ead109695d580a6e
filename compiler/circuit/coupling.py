"""Routings in which the evolution is built for the device's edges, and only its ends are routed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx

from stokesc.emit.devices import placed
from stokesc.emit.flatten import flatten
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.emit.transpiling import routed_around
from stokesc.ir.gates import Circuit
from stokesc.passes.gates.follow_coupling import FollowCoupling, seating
from stokesc.passes.gates.walk_parities import WalkParities
from stokesc.passes.pipeline import PassRecord

_TRIES = 6
_MOST_CNOTS, _MOST_QUBITS = 3000, 60


def coupled_routings(
    records: Sequence[PassRecord], routings: Sequence[Any], target: Any
) -> Iterator[Any]:
    """`routings` are the router's own, best first. Their qubits are known to be good ones."""
    walk = next(index for index, record in enumerate(records) if record.name == WalkParities.name)
    circuit = records[walk - 1].as_gates
    if records[-1].cx_after > _MOST_CNOTS or circuit.layout.qubits > _MOST_QUBITS:
        return
    device = nx.Graph(list(target.build_coupling_map().get_edges()))
    for seed, routed in enumerate(routings[:_TRIES]):
        patch = _patch(device, routed, circuit.layout.qubits)
        tree = tuple(
            (patch.index(a), patch.index(b))
            for a, b in nx.bfs_edges(device.subgraph(patch), patch[0])
        )
        seats = seating(circuit, tree, seed)
        ir: Circuit = FollowCoupling(tuple((seats.index(a), seats.index(b)) for a, b in tree)).run(
            circuit
        )
        for record in records[walk:]:
            ir = record.step.run(ir)
        before = flatten(to_qiskit(replace(ir, body=ir.body[:1], measured=False)))
        after = flatten(to_qiskit(replace(ir, body=ir.body[1:])))
        yield routed_around(before, after, [patch[seat] for seat in seats], target)


def _patch(device: Any, routed: Any, size: int) -> list[int]:
    """A connected set of qubits, grown from the routing's busiest junction over those it uses."""
    used = dict.fromkeys(device, 0)
    for _, qubits in placed(routed):
        used |= {qubit: used[qubit] + 1 for qubit in qubits if len(qubits) == 2}
    patch = [max(device, key=lambda qubit: (used[qubit] > 0, device.degree(qubit), used[qubit]))]
    while len(patch) < size:
        patch.append(max(sorted(nx.node_boundary(device, patch)), key=used.__getitem__))
    return patch
