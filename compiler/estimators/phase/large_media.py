"""This module holds what the steps' resource estimates share, for a medium past the limits."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.emit.report import Headline
from stokesc.estimators.phase.quadratic_form import check_is_forced
from stokesc.ir.circuit.counts import (
    cx_count,
    depth,
    measurement_count,
    operation_count,
    rotation_count,
)
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.circuit.volume import CNOT_BLOCKS, FURTHER_BLOCKS, clifford_volume
from stokesc.ir.gates import Circuit
from stokesc.ir.walk.geometry import Geometry, Solid
from stokesc.methods.base import Uncertainty
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import is_solvable
from stokesc.options import SHARP

# A file's count takes a Toffoli gate as six CNOTs and seven rotations.
_CNOTS_A_TOFFOLI, _ROTATIONS_A_TOFFOLI = 6, 7
# A CCZ gate is a Toffoli gate between two Hadamard gates. An AND is uncomputed by a Hadamard gate,
# a measurement and two corrections.
_GATES_A_CCZ, _GATES_AN_UNCOMPUTATION = 3, 4
# The factors within which the steps are right, if the flow was solved on its own grid or on a
# coarser one, and within which a step's T gates are right.
_SOLVED_UNCERTAINTY, _COARSE_UNCERTAINTY, _TABLE_UNCERTAINTY = 1.1, 2.0, 1.5


class TableCost(NamedTuple):
    """This counts an oracle's CCZ gates, which `negate`, and its `ands`, which are uncomputed."""

    negate: int
    ands: int
    cnots: int
    ancillas: int


def without_solid(flow: IncompressibleFlow) -> tuple[ComputationalDomain, Geometry]:
    """Return the flow's domain with no solid, on a grid that can be held, and its real geometry.

    That geometry has the mirror images, the walls and the rule for corners, but no solid cell.
    """
    empty = replace(flow, solid=None, large_solid=None, random_medium=None).domain_on(
        flow.grid.shown
    )
    check_is_forced(empty)
    sides = flow.boundary.pressures
    shape = [n << any(side.axis == a for side in sides) for a, n in enumerate(flow.grid.shape)]
    solid = Solid(np.zeros((1,) * len(shape), bool), flow.parameters.corners == SHARP)
    return empty, Geometry(tuple(shape), (*empty.geometry.walls, *[solid] * flow.has_solid))


def headline_with_table(
    circuit: Circuit, table: TableCost, steps: int, is_measured: bool, loading: int = 0
) -> Headline:
    """Return the counts of a `circuit` with no solid, with those of a `table` in all its `steps`.

    The headline's method, qubits and error are left for the caller to fill in.

    Args:
        circuit: The whole program.
        table: The oracle's cost in one step.
        steps: The steps of one shot.
        is_measured: Whether the ANDs are uncomputed by measurement.
        loading: Further rotations in all, each with one CNOT.
    """
    ands = steps * table.ands
    toffolis = steps * table.negate + ands * (1 if is_measured else 2)
    cnots = steps * table.cnots + loading
    gates = steps * table.negate * _GATES_A_CCZ + cnots + loading
    gates += ands * (1 + (_GATES_AN_UNCOMPUTATION if is_measured else 1))
    logical = logical_count(circuit)
    return Headline(
        method="",
        qubits=circuit.layout.qubits,
        cx=cx_count(circuit) + cnots + _CNOTS_A_TOFFOLI * toffolis,
        rotations=rotation_count(circuit) + _ROTATIONS_A_TOFFOLI * toffolis + loading,
        logical=logical._replace(
            toffolis=logical.toffolis + toffolis, rotations=logical.rotations + loading
        ),
        depth=depth(circuit) + cnots + _CNOTS_A_TOFFOLI * toffolis,
        predicted_error=0.0,
        success_probability=1.0,
        shots=1,
        steps=steps,
        measurements=measurement_count(circuit) + ands * is_measured,
        cliffords=clifford_volume(circuit) + FURTHER_BLOCKS * cnots + 2 * CNOT_BLOCKS * toffolis,
        operations=operation_count(circuit) + gates,
    )


def uncertainty_of(flow: IncompressibleFlow, of_blocks: float) -> Uncertainty:
    """Return how far an estimate may be off.

    Steps from sampled blocks have the factor `of_blocks`.
    """
    steps = of_blocks
    if not flow.solver.survey:
        is_solved = flow.grid.shown == flow.grid and is_solvable(flow.domain)
        steps = _SOLVED_UNCERTAINTY if is_solved else _COARSE_UNCERTAINTY
    return Uncertainty(steps, steps * _TABLE_UNCERTAINTY)
