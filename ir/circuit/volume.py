"""This module counts active volume: a circuit's cost on an error-corrected machine, with its
Clifford gates counted.

The unit is the block of Litinski and Nickerson (arXiv 2211.15465), and so are the prices.
"""

from collections.abc import Iterable

from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.gates import Circuit, Gate, IfBit, Operation, expand, nodes

# A CNOT or a CZ, and each further one that shares a qubit with it in the same role.
CNOT_BLOCKS, FURTHER_BLOCKS = 4, 1.5
# These include their magic states. A Toffoli gate that is an AND takes 44, and its uncomputation 5.
TOFFOLI_BLOCKS, T_BLOCKS, _UNCOMPUTATION_BLOCKS = 47, 28.5, 2


def clifford_volume(circuit: Circuit, part: Iterable[Operation] | None = None) -> float:
    """Return the blocks of the two-qubit gates and of the measurement-based uncomputations.

    One-qubit Clifford gates count nothing.
    """
    recipes = {
        width: clifford_volume(circuit, expand(Gate("mcrz", tuple(range(width)), (1.0,)), recipe))
        for width, recipe in (circuit.recipes if part is None else {}).items()
    }
    total = 0.0
    # The qubits that all the gates of a run share, each with the basis in which they act on it.
    shared: set[tuple[int, str]] = set()
    for node, times in nodes(circuit.body if part is None else part):
        if isinstance(node, Gate) and node.name in ("cx", "cz"):
            own = {(node.qubits[0], "cz"), (node.qubits[1], node.name)}
            total += times * (FURTHER_BLOCKS if shared & own else CNOT_BLOCKS)
            shared = shared & own or own
            continue
        shared = set()
        if isinstance(node, IfBit):
            total += times * _UNCOMPUTATION_BLOCKS
        elif isinstance(node, Gate) and node.name == "mcrz":
            total += times * recipes.get(len(node.qubits), 0)
    return total


def magic_volume(logical: LogicalCount, t_a_rotation: float) -> float:
    """Return the blocks of the Toffoli gates, the T gates and the rotations, each of which takes
    `t_a_rotation` T gates.
    """
    return TOFFOLI_BLOCKS * logical.toffolis + T_BLOCKS * (
        logical.t + t_a_rotation * logical.rotations
    )
