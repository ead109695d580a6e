"""follow-coupling: the evolution's parity networks use only a device's own edges."""

from dataclasses import dataclass, replace
from typing import ClassVar

import networkx as nx
import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import EVOLVE, Block, Circuit, Diagonal, Gate, cx, occurrences, rz, substitute
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.tree_networks import Edges, edge_sides, gathering_cost, network

_MOST_WIRES, _MOST_PARITIES = 11, 100
# Neighbouring parities share most of their CNOTs, and a router's swaps serve several gates too.
_SHARED = 0.4
_ANNEALING_STEPS = 1500


@dataclass(frozen=True)
class FollowCoupling(Pass):
    """`tree` joins the circuit's qubits as they will sit on the device.

    Polynomials that are too large for the search are left to `walk-parities` and the router.
    """

    name: ClassVar[str] = "follow-coupling"

    tree: Edges

    def run(self, circuit: Circuit) -> Circuit:
        body = (
            substitute([part], self._on_tree)
            if isinstance(part, Block) and part.name == EVOLVE
            else [part]
            for part in circuit.body
        )
        return replace(circuit, body=tuple(operation for part in body for operation in part))

    def _on_tree(self, operation: Gate | Diagonal) -> list[Gate | Diagonal]:
        if isinstance(operation, Gate):
            return [operation]
        wide = {mask: angle for mask, angle in operation.phase if mask.bit_count() > 1}
        if not wide:
            return [operation]
        tree, ends = nx.Graph(self.tree), poly.qubits_of(poly.support(tuple(wide.items())))
        wires = sorted({qubit for end in ends for qubit in nx.shortest_path(tree, ends[0], end)})
        if len(wires) > _MOST_WIRES or len(wide) > _MOST_PARITIES:
            return [operation]
        masks = tuple(poly.mask_of(map(wires.index, poly.qubits_of(mask))) for mask in wide)
        edges = tuple(
            (wires.index(a), wires.index(b)) for a, b in self.tree if {a, b} <= set(wires)
        )
        if (found := network(masks, edges)) is None:
            return [operation]
        gates: list[Gate | Diagonal] = [
            Diagonal(tuple(t for t in operation.phase if t[0] not in wide))
        ]
        held = [1 << qubit for qubit in wires]
        for control, target in found:
            held[target] ^= held[control]
            gates.append(cx(wires[control], wires[target]))
            if held[target] in wide:
                gates.append(rz(-2 * wide.pop(held[target]), wires[target]))
        return gates


def seating(circuit: Circuit, tree: Edges, seed: int) -> list[int]:
    """A node of the tree for each qubit, such that its parities and CNOTs are near: annealing.

    The tree's nodes are 0, 1, …, one for each qubit.
    """
    demand: dict[int, float] = {}
    for gate, times in occurrences(circuit.body):
        masks = (
            [m for m, _ in gate.phase]
            if isinstance(gate, Diagonal)
            else [poly.mask_of(gate.qubits)]
        )
        for mask in filter(lambda mask: mask.bit_count() > 1, masks):
            demand[mask] = demand.get(mask, 0) + times * (
                _SHARED if isinstance(gate, Diagonal) else 1
            )
    size, sides = len(tree) + 1, edge_sides(tree)
    members = np.array(list(demand))[:, None] >> np.arange(size) & 1
    weights = np.array(list(demand.values()))

    def cost(seats: list[int]) -> float:
        return float(weights @ gathering_cost(members @ (1 << np.array(seats)), sides))

    random = np.random.default_rng(seed)
    seats = random.permutation(size).tolist()
    current = cost(seats)
    for heat in np.geomspace(0.08, 0.002, _ANNEALING_STEPS):
        a, b = random.integers(size, size=2)
        trial = list(seats)
        trial[a], trial[b] = seats[b], seats[a]
        if (found := cost(trial)) < current * (1 - heat * np.log(random.random())):
            seats, current = trial, found
    return list(seats)
