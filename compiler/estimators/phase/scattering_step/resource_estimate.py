"""This module costs the scattering step past the limits of a circuit.

All but the oracle is built and counted. The oracle's table is counted on sampled blocks of the
solid, and scaled to its whole size.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.estimators.phase.large_media import (
    TableCost,
    headline_with_table,
    uncertainty_of,
    without_solid,
)
from stokesc.estimators.phase.quadratic_form import quadratic_form
from stokesc.estimators.phase.scattering_step.circuit_plan import scattering_passes
from stokesc.estimators.phase.scattering_step.planner import large_medium, medium_of, qubits_for
from stokesc.estimators.phase.scattering_step.tuning import step_without_table, tuned
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.step import ScatteringStep
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import SCATTERING, Options
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.passes.scattering.oracle import LowerOracle, address_of
from stokesc.passes.synthesis.arithmetic.voxel_oracle import oracle_splits, without_padding_bits
from stokesc.solids.geometry import VoxelArray

# The table is counted on so many blocks, of up to 2^bits cells each.
_SAMPLED_BLOCKS, _SAMPLED_BITS = 3, 21
# The delay hardly follows the sample's size, so that of sampled blocks is right within this factor,
# and the second one more if there is only one block, or if blocks have fewer cells than the third.
_BLOCKS_UNCERTAINTY, _FEW_UNCERTAINTY, _SMALL_BLOCK = 1.4, 1.5, 2**15


def estimate_scattering(flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
    """Estimate the resources for a `flow` whose corners are sharp."""
    if flow.large_solid or flow.grid.shown != flow.grid:
        medium = large_medium(flow, without_solid(flow)[0])
        flows = flow.solver.steady_fields_of()
    else:
        domain = quadratic_form(flow, options).domain
        medium, flows = medium_of(domain), flow.solver.steady_fields_of(domain)
    tuning = tuned(medium, flows, options, qubits_for(medium, options))
    step = step_without_table(tuning.medium, tuning.rounded, tuning.layout)
    passes = scattering_passes(tuning.runs, options)
    table = TableCost(0, 0, 0, 0)
    if not medium.computed:
        table = _table_cost(flow, step)
        passes = [own for own in passes if own.name != LowerOracle.name]
    is_measured = options.objective.measures_uncomputation
    circuit: Any = step
    for lowering in passes + [UncomputeByMeasurement()] * is_measured:
        circuit = lowering.run(circuit)
    headline = replace(
        headline_with_table(circuit, table, tuning.runs.steps, is_measured),
        method=SCATTERING,
        qubits=max(circuit.layout.qubits, tuning.layout.measured + table.ancillas),
        predicted_error=math.hypot(tuning.spread, tuning.bias),
        delay=tuning.delay,
    )
    is_scant = len(flows) == 1 or math.prod(flows[0].geometry.shape) < _SMALL_BLOCK
    of_blocks = _BLOCKS_UNCERTAINTY * _FEW_UNCERTAINTY**is_scant
    settings = {"degree": tuning.runs.main.period, "delay": tuning.delay} | NO_SETTINGS
    return ResourceEstimate(headline, settings, uncertainty=uncertainty_of(flow, of_blocks))


def _table_cost(flow: IncompressibleFlow, step: ScatteringStep) -> TableCost:
    """Count the oracle of each sampled block, and scale the mean to the whole solid."""
    layout = step.layout
    addresses = [address_of(own, layout.axis(axis)) for axis, own in enumerate(step.box.axes)]
    fixed, addresses = without_padding_bits(addresses)
    bits = sum(len(address.qubits) for address in addresses)
    blocks, copies = _sampled_blocks(flow)
    more_bits = max(bits - (blocks[0].size.bit_length() - 1), 0)
    costs = []
    for block in blocks:
        splits = [split.cost for split in oracle_splits(block, len(layout.clean_qubits), more_bits)]
        costs.append(
            min(splits, key=lambda cost: cost.decoding + copies * (cost.flags + cost.triples))
        )
    decoding, flags, triples, cnots, _ = np.mean(costs, axis=0)
    ands = round(decoding + copies * flags) + len(fixed)
    ancillas = max(cost.ancillas for cost in costs)
    return TableCost(round(copies * triples), ands, round(copies * cnots), ancillas)


def _sampled_blocks(flow: IncompressibleFlow) -> tuple[list[Array], float]:
    """Return the fluid of some seeded blocks, and how many times as large the whole table is.

    A solid that can be held only on a coarser grid is smooth, so its table grows with its surface.
    """
    grid = flow.grid
    solid = flow.large_solid
    cells = float(grid.points)
    if solid is None:
        solid = VoxelArray(~flow.domain_on(grid.shown).own_fluid)
        cells = math.prod(solid.shape) * (max(grid.shape) / max(grid.shown.shape)) ** (grid.d - 1)
    bits = [side.bit_length() - 1 for side in solid.shape]
    while sum(bits) > _SAMPLED_BITS:
        bits[bits.index(max(bits))] -= 1
    sides = np.left_shift(1, bits)
    random = np.random.default_rng(0)
    corners = np.unique(
        random.integers(np.array(solid.shape, int) - sides + 1, size=(_SAMPLED_BLOCKS, grid.d)),
        axis=0,
    )
    blocks = [~solid.block(list(map(range, corner, corner + sides))) for corner in corners]
    return blocks, cells / blocks[0].size
