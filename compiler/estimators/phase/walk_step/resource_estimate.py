"""This module costs phase estimation past the limits of a circuit: the real step, with an estimate
of its lookup.
"""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from stokesc.emit.report import Headline
from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.estimate_phase import EstimatePhase
from stokesc.estimators.phase.quadratic_form import check_flows, check_is_forced
from stokesc.estimators.phase.walk_step import planner
from stokesc.estimators.phase.walk_step.gates import port_step
from stokesc.estimators.phase.walk_step.port import step_operator
from stokesc.estimators.phase.walk_step.tuning import PortResponse
from stokesc.ir.circuit.counts import cx_count, depth, measurement_count, rotation_count
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.circuit.volume import CNOT_BLOCKS, FURTHER_BLOCKS, clifford_volume
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.ir.walk.operator import Operator
from stokesc.methods.base import ResourceEstimate, Uncertainty
from stokesc.methods.cost_advice import too_few_qubits
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.states import by_cell
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.solving.coarsening import is_solvable
from stokesc.models.incompressible.solving.survey import surface_share
from stokesc.options import SHARP, Options
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.passes.walk.geometry.oracle_tables import (
    ancillas_for,
    splits,
    spreading_toffolis,
    table_sites,
)

# A file's count takes a Toffoli gate as six CNOTs and seven rotations.
_CNOTS_A_TOFFOLI, _ROTATIONS_A_TOFFOLI = 6, 7
# The factors within which the steps are right, if the flow was solved on its own grid or on a
# coarser one, and within which a step's T gates are right.
_SOLVED_UNCERTAINTY, _COARSE_UNCERTAINTY, _TABLE_UNCERTAINTY = 1.1, 2.0, 1.5


class _Table(NamedTuple):
    """This counts the Toffoli gates that `negate`, and the `ands`, which are uncomputed."""

    negate: int
    ands: int
    cnots: int
    ancillas: int


def estimate_phase_resources(flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
    """Count the real step in an empty box, and add an estimate of the oracle's table.

    The delay comes from blocks of a medium at its own cells, and else from a coarser grid.
    """
    grid = flow.grid
    empty = replace(flow, solid=None, large_solid=None).domain_on(grid.shown)
    check_is_forced(empty)
    geometry = _computed_geometry(flow, empty.geometry.walls)
    differences = Differences(geometry, grid.spacings)
    moments = flow.solver.moments_of()._replace(norm=Operator(differences).norm)
    check_flows(moments.work)
    tuning = PortResponse(moments, geometry.filled).tuned(options.noise_tol, geometry.is_sharp)
    bare = planner.bare_layout(geometry.axis_qubits, tuning.runs)
    most = most_qubits(options, 1 << sum(geometry.axis_qubits))
    tables = _tables(flow, most - bare.qubits)
    if not tables or most - bare.qubits < planner.fewest_ancillas(bare):
        least = max(
            ancillas_for(grid.d, 0, 0, sum(grid.axis_qubits)), planner.fewest_ancillas(bare)
        )
        raise too_few_qubits(options.objective._replace(qubits=most), bare.qubits + least)
    table = min(tables, key=lambda table: table.negate + table.ands)
    layout = planner.with_ancillas(bare, 0)
    layers = empty.layers("force") or {(1, None): np.ones(1)}
    uniform = dict.fromkeys(layers, np.ones((1,) * grid.d))
    force = by_cell(layout, geometry, [uniform], np.ones(1), options.structured)
    momentum = replace(empty.momentum, differences=differences)
    encoding = BlockEncoding(step_operator(momentum, tuning.mass, tuning.port_cosine), layout)
    step_of = partial(port_step, force, tuning.port_cosine)
    circuit = EstimatePhase(step_of, tuning.runs).run(encoding)
    objective = options.objective._replace(qubits=None)
    uncomputation = [UncomputeByMeasurement()] if objective.measures_uncomputation else []
    for step in (*finishing_passes((), objective), ExpandToffolis(objective), *uncomputation):
        circuit = step.run(circuit)
    steps = tuning.runs.steps
    toffolis = steps * (table.negate + table.ands * (1 if uncomputation else 2))
    # A force that varies is loaded and unloaded in each step, with a rotation for each value.
    varying = [values.shape for values in layers.values() if values.size > 1]
    loading = sum(2 * steps * math.prod(np.where(np.array(s) > 1, grid.shape, 1)) for s in varying)
    cnots = steps * table.cnots + int(loading)
    logical = logical_count(circuit)
    headline = Headline(
        method=NAME,
        qubits=planner.with_ancillas(bare, table.ancillas).qubits,
        cx=cx_count(circuit) + cnots + _CNOTS_A_TOFFOLI * toffolis,
        rotations=rotation_count(circuit) + _ROTATIONS_A_TOFFOLI * toffolis + int(loading),
        logical=logical._replace(
            toffolis=logical.toffolis + toffolis, rotations=logical.rotations + int(loading)
        ),
        depth=depth(circuit) + cnots + _CNOTS_A_TOFFOLI * toffolis,
        predicted_error=tuning.spread,
        success_probability=1.0,
        shots=1,
        steps=steps,
        measurements=measurement_count(circuit) + steps * table.ands * len(uncomputation),
        cliffords=clifford_volume(circuit) + FURTHER_BLOCKS * cnots + 2 * CNOT_BLOCKS * toffolis,
    )
    settings = {"degree": tuning.runs.main.period, "delay": tuning.delay}
    return ResourceEstimate(headline, settings | NO_SETTINGS, uncertainty=_uncertainty(flow))


def _uncertainty(flow: IncompressibleFlow) -> Uncertainty:
    if survey := flow.solver.survey:
        steps = survey.growth(flow.grid.points).uncertainty
    else:
        is_solved = flow.grid.shown == flow.grid and is_solvable(flow.domain)
        steps = _SOLVED_UNCERTAINTY if is_solved else _COARSE_UNCERTAINTY
    return Uncertainty(steps, steps * _TABLE_UNCERTAINTY)


def _computed_geometry(flow: IncompressibleFlow, walls: list[Wall]) -> Geometry:
    """Return the geometry with its mirror images and its rule for corners, but with no
    solid cell.
    """
    sides = flow.boundary.pressures
    shape = [n << any(side.axis == a for side in sides) for a, n in enumerate(flow.grid.shape)]
    solid = Solid(np.zeros((1,) * len(shape), bool), flow.parameters.corners == SHARP)
    return Geometry(tuple(shape), (*walls, *[solid] * flow.has_solid))


def _tables(flow: IncompressibleFlow, ancillas: int) -> list[_Table]:
    """Estimate the oracle's table for each split of its address that fits the ancillas.

    A row is a block of cells. If the solid's surface meets it, it takes half a Toffoli gate.

    A mirror image repeats the table, and so adds nothing.
    """
    grid = flow.grid
    surface = _surface_share(flow)
    bits = sum(grid.axis_qubits)
    # Each change of an entry takes a gate on the way in, and one on the way out.
    cnots = round(2 * len(table_sites(grid.d)) * surface * grid.points)
    found = []
    for block, row_bits in splits(grid.d, bits, ancillas):
        met = grid.points / 2**block * -math.expm1(-grid.d * 2 ** (block / grid.d) * surface)
        for rows in row_bits:
            groups = bits - block - rows
            flags = min(met, grid.points / 2 ** (block + rows)) * bool(groups)
            ands = spreading_toffolis(grid.d, block, rows) + round(flags)
            taken = ancillas_for(grid.d, block, rows, groups)
            found.append(_Table(round(met / 2) * bool(groups), ands, cnots, taken))
    return found


def _surface_share(flow: IncompressibleFlow) -> float:
    """Return the share of the faces that lie between solid and fluid, walls included."""
    grid = flow.grid
    walls = sum(1 / grid.shape[axis] for axis in grid.closed) / grid.d
    if survey := flow.solver.survey:
        return walls + survey.surface_share
    coarse = flow.domain_on(grid.shown)
    finer = max(grid.shape) / max(grid.shown.shape)
    return walls + surface_share(coarse.geometry.fluid) / finer
