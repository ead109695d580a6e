"""This module costs the scattering step past the limits of a circuit.

All but the oracle is built and counted. The oracle's table is counted on sampled blocks of the
solid, and scaled to its whole size.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.large_media import (
    TableCost,
    headline_with_table,
    uncertainty_of,
    without_solid,
)
from stokesc.estimators.phase.quadratic_form import quadratic_form
from stokesc.estimators.phase.scattering_step.circuit_plan import scattering_passes
from stokesc.estimators.phase.scattering_step.medium import has_rounded_corners
from stokesc.estimators.phase.scattering_step.planner import checked_medium, medium_of
from stokesc.estimators.phase.scattering_step.tuning import empty_step, tuned
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.step import ScatteringStep
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import SCATTERING, SHARP, Options
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.passes.scattering.oracle import LowerOracle, address_of
from stokesc.passes.synthesis.arithmetic.voxel_oracle import oracle_splits, without_padding_bits
from stokesc.solids.geometry import VoxelArray

# The table is counted on so many blocks, of up to 2^bits cells each.
_SAMPLED_BLOCKS, _SAMPLED_BITS = 3, 21
# The delay hardly follows the sample's size, so that of sampled blocks is right within this factor.
_BLOCKS_UNCERTAINTY = 1.4


def is_rounded(flow: IncompressibleFlow) -> bool:
    """Return whether the flow has rounded corners, with which it differs from the step's."""
    if flow.parameters.corners == SHARP or not flow.has_solid:
        return False
    return bool(flow.large_solid) or has_rounded_corners(flow.domain_on(flow.grid.shown).geometry)


def estimate_scattering(flow: IncompressibleFlow, options: Options) -> ResourceEstimate:
    """Estimate the resources for a `flow` whose corners are sharp."""
    if flow.large_solid or flow.grid.shown != flow.grid:
        empty, geometry = without_solid(flow)
        mirrored = {side.axis for side in flow.boundary.pressures}
        medium = checked_medium(empty, geometry, flow.grid.spacings, mirrored)
        flows = flow.solver.steady_fields_of()
    else:
        domain = quadratic_form(flow, options).domain
        medium, flows = medium_of(domain), flow.solver.steady_fields_of(domain)
    most = most_qubits(options, 1 << sum(medium.geometry.axis_qubits))
    tuning = tuned(medium, flows, options, most)
    step = empty_step(tuning.medium, tuning.rounded, tuning.layout)
    table = _table_cost(flow, step)
    passes = [p for p in scattering_passes(tuning.runs, options) if p.name != LowerOracle.name]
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
    settings = {"degree": tuning.runs.main.period, "delay": tuning.delay} | NO_SETTINGS
    return ResourceEstimate(
        headline, settings, uncertainty=uncertainty_of(flow, _BLOCKS_UNCERTAINTY)
    )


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
