"""This module costs phase estimation past the limits of a circuit: the real step, with an estimate
of its lookup.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.large_media import (
    TableCost,
    headline_with_table,
    uncertainty_of,
    without_solid,
)
from stokesc.estimators.phase.quadratic_form import check_flows
from stokesc.estimators.phase.run_gates.estimate_phase import EstimatePhase
from stokesc.estimators.phase.walk_step import planner
from stokesc.estimators.phase.walk_step.gates import port_step
from stokesc.estimators.phase.walk_step.port import step_operator
from stokesc.estimators.phase.walk_step.tuning import PortResponse
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.operator import Operator
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.cost_advice import too_few_qubits
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.states import by_cell
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.solving.survey import surface_share
from stokesc.options import Options
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.passes.walk.geometry.oracle_tables import (
    ancillas_for,
    splits,
    spreading_toffolis,
    table_sites,
)


def estimate_phase_resources(flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
    """Count the real step in an empty box, and add an estimate of the oracle's table.

    The delay comes from blocks of a medium at its own cells, and else from a coarser grid.
    """
    grid = flow.grid
    empty, geometry = without_solid(flow)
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
    # A force that varies is loaded and unloaded in each step, with a rotation for each value.
    varying = [values.shape for values in layers.values() if values.size > 1]
    loading = sum(2 * steps * math.prod(np.where(np.array(s) > 1, grid.shape, 1)) for s in varying)
    headline = replace(
        headline_with_table(circuit, table, steps, bool(uncomputation), int(loading)),
        method=NAME,
        qubits=planner.with_ancillas(bare, table.ancillas).qubits,
        predicted_error=tuning.spread,
        delay=tuning.delay,
    )
    survey = flow.solver.survey
    uncertainty = uncertainty_of(flow, survey.growth(grid.points).uncertainty if survey else 1)
    settings = {"degree": tuning.runs.main.period, "delay": tuning.delay}
    return ResourceEstimate(headline, settings | NO_SETTINGS, uncertainty=uncertainty)


def _tables(flow: IncompressibleFlow, ancillas: int) -> list[TableCost]:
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
            found.append(TableCost(round(met / 2) * bool(groups), ands, cnots, taken))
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
