"""This module wraps parts of a circuit as Qiskit gates, for users' own algorithms."""

from contextlib import suppress
from typing import Any

import numpy as np

from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.errors import LimitError
from stokesc.ir.circuit.ancillas import OutOfAncillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences, Layers
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.operator import Operator
from stokesc.limits import DEFAULT_QUBITS
from stokesc.passes.gates.finishing import finished
from stokesc.passes.walk.bare_step import step_and_projector


def as_gate(circuit: Circuit, label: str) -> Any:
    """Return the circuit as a Qiskit gate that keeps its global phase when it is controlled."""
    gates = to_qiskit(circuit)
    # Qiskit's exporters drop a global phase, so it is written as gates: p(2φ)·rz(−2φ) = e^{iφ}.
    phase = gates.global_phase
    gates.global_phase = 0
    gates.p(2 * phase, 0)
    gates.rz(-2 * phase, 0)
    return gates.to_gate(label=label)


def step_gate(operator: Operator, source: Layers, objective: CostObjective) -> Any:
    """Return one step of the walk as the gate that `Compilation.block_encoding` describes.

    It has the fewest ancillas, unless the objective has qubits to spare.
    """
    for qubits in [*filter(None, [objective.qubits]), *range(DEFAULT_QUBITS + 1)]:
        with suppress(OutOfAncillas):
            step, projector = step_and_projector(operator, objective, qubits)
            break
    else:
        raise LimitError(f"the projector needs more than {DEFAULT_QUBITS} qubits; raise qubits")
    gate = as_gate(finished(step, CostObjective(objective.is_t)), "stokes_step")
    gate.name = "stokes_step"
    gate.projector = as_gate(finished(projector, CostObjective(objective.is_t)), "stokes_projector")
    gate.projector.name = "stokes_projector"
    gate.norm = operator.norm
    gate.curl = operator.curl_weight
    gate.mass = operator.edge_diagonal
    gate.registers = step.layout.registers()
    gate.states = _states(operator.geometry)
    gate.face = operator.face_weight
    vector = _in_the_projectors_basis(operator.differences, source)
    gate.source_norm = float(np.linalg.norm(vector))
    gate.source = vector / gate.source_norm if gate.source_norm else None
    return gate


def _in_the_projectors_basis(differences: Differences, layers: Layers) -> Array:
    geometry = differences.geometry
    exists = differences.cells | differences.faces | differences.edges
    by_coin = np.zeros((2, 2**geometry.d, geometry.fluid.size))
    for (site, coin), values in layers.items():
        sides = np.full(2, np.sqrt(0.5)) if coin is None else np.eye(2)[coin]
        by_coin[:, site] += np.outer(sides, (values * exists[site, coin]).ravel("F"))
    return np.asarray(geometry.embedding().T @ by_coin.ravel())


def _states(geometry: Geometry) -> Any:
    """Return the geometry's embedding, with rows for the registers' padding too."""
    from scipy import sparse

    is_cell = geometry.padded(np.ones(geometry.shape, dtype=bool), fill=False).ravel("F")
    rows = np.tile(is_cell, 2 << geometry.d)
    return sparse.csr_array(
        sparse.eye_array(len(rows), format="csc")[:, rows] @ geometry.embedding()
    )
