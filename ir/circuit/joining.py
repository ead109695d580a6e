"""This module joins several whole circuits into one, which runs them in turn on the same qubits."""

from collections.abc import Sequence
from dataclasses import replace

from stokesc.ir.gates import Circuit, NonUnitary, Operation, Reset, substitute
from stokesc.ir.layout import SingleRegisterLayout


def joined(circuits: Sequence[Circuit]) -> Circuit:
    """Return one circuit that runs these in turn.

    All qubits are reset between two of them, and each has its bits after those of the last.
    """
    layout = SingleRegisterLayout(max(circuit.layout.qubits for circuit in circuits))
    body: list[Operation] = []
    bits = 0

    def moved(node: NonUnitary) -> NonUnitary:
        if isinstance(node, Reset):
            return node
        return replace(node, bit=node.bit + bits)

    for circuit in circuits:
        body += [Reset(tuple(range(layout.qubits)))] if body else []
        body += substitute(circuit.program, lambda gate: [gate], moved)
        bits += circuit.bits
    recipes = {width: recipe for circuit in circuits for width, recipe in circuit.recipes.items()}
    return Circuit(layout, tuple(body), recipes=recipes)
