"""This module defines the step `follow-coupling`, which builds a circuit's CNOTs anew on a patch of
the device.
"""

from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from stokesc.emit.hardware.devices import measured_bits, placed
from stokesc.emit.hardware.transpiling import translated
from stokesc.passes.synthesis.tree_routing import RequiredParity, Route, route

# The search's tables double with each qubit, and its work grows as the cube of the gates.
_MOST_QUBITS, _MOST_NEEDS = 16, 300
_SEARCHED_NEEDS, _MOST_TRIES = 700, 8
_GROWN_PATCHES, _SHAPES = 300, 2


def coupled_routings(flat: Any, target: Any, to_beat: int) -> Iterator[Any]:
    """Yield routings of the `flat` circuit that have fewer two-qubit gates than `to_beat`."""
    is_plain = all(len(qubits) == 1 or gate.name == "cx" for gate, qubits in placed(flat))
    if not is_plain or not 2 < flat.num_qubits <= _MOST_QUBITS or len(flat.data) > 10 * _MOST_NEEDS:
        return
    needs, gates, finals = _needs(flat)
    if len(needs) > _MOST_NEEDS:
        return
    device = nx.Graph(list(target.build_coupling_map().get_edges()))
    trees = _compact_trees(device, flat.num_qubits)
    for seed in range(min(_MOST_TRIES, _SEARCHED_NEEDS // max(len(needs), 1))):
        tree = trees[seed % len(trees)]
        patch = sorted(tree)
        edges = tuple((patch.index(a), patch.index(b)) for a, b in tree.edges)
        if found := route(needs, finals, edges, to_beat, seed):
            yield translated(_on_patch(found, gates, patch, flat, target.num_qubits), target)


def _needs(flat: Any) -> tuple[list[RequiredParity], list[list[Any]], list[int]]:
    """Return the parity that each run of one-qubit gates needs, those gates, and each qubit's final
    Z.
    """
    z = [1 << qubit for qubit in range(flat.num_qubits)]
    x = list(z)
    needs = list[RequiredParity]()
    gates = list[list[Any]]()
    open_runs: dict[int, int] = {}
    for gate, qubits in placed(flat):
        if gate.name == "cx":
            control, target = qubits
            z[target] = z[target] ^ z[control]
            x[control] = x[control] ^ x[target]
            open_runs = {qubit: run for qubit, run in open_runs.items() if qubit not in qubits}
        elif gate.name != "measure":
            (qubit,) = qubits
            if (run := open_runs.setdefault(qubit, len(needs))) == len(needs):
                needs.append(RequiredParity(z[qubit], 0))
                gates.append([])
            gates[run].append(gate.operation)
            if gate.name != "rz":
                needs[run] = RequiredParity(z[qubit], x[qubit])
    return needs, gates, z


def _compact_trees(device: Any, size: int) -> list[Any]:
    """Grow patches at random, and return the shapes whose qubits are nearest to each other."""
    random = np.random.default_rng(0)
    shapes = {}
    nodes = sorted(max(nx.connected_components(device), key=len))
    for start in random.choice(nodes, _GROWN_PATCHES).tolist():
        tree = nx.Graph()
        tree.add_node(start)
        while len(tree) < size:
            border = sorted(nx.edge_boundary(device, tree))
            tree.add_edge(*border[random.integers(len(border))])
        shapes[nx.wiener_index(tree), *sorted(degree for _, degree in tree.degree)] = tree
    return [shapes[key] for key in sorted(shapes)[:_SHAPES]]


def _on_patch(found: Route, gates: list[list[Any]], patch: list[int], flat: Any, width: int) -> Any:
    from qiskit import QuantumCircuit, QuantumRegister

    circuit = QuantumCircuit(QuantumRegister(width, "q"), flat.clbits, *flat.cregs)
    for first, wire in found.steps:
        if first >= 0:
            circuit.cx(patch[first], patch[wire])
            continue
        for operation in gates[-1 - first]:
            circuit.append(operation, [patch[wire]])
    for bit, qubit in sorted(measured_bits(flat).items()):
        circuit.measure(patch[found.ends[qubit]], bit)
    return circuit
