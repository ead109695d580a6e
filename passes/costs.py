"""This cost model answers a planner's questions about gates.

Its answers are numbers, never gates.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.counts import cx_count, depth, rotation_count
from stokesc.ir.circuit.logical import LogicalCount, logical_count
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Block, Circuit, Diagonal, as_blocks
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.finishing import finished
from stokesc.passes.walk.assembling import assembled
from stokesc.passes.walk.geometry.marking import marking
from stokesc.passes.walk.geometry.solids import solid_toggle
from stokesc.passes.walk.periodic.encode_fourier import axis_table

# The phases between two queries depend on the channel.
_PHASE_CNOTS = 2
_ANY_ANGLE = 0.3


class StepCost(NamedTuple):
    """One step of a walk takes these CNOTs, rotations, depth and error-corrected gates."""

    cx: int
    rotations: int
    depth: int
    logical: LogicalCount


class CleanQubits(NamedTuple):
    """A walk with walls uses these clean ancillas, at this cost for one marking of its geometry.

    Attributes:
        is_wide: Whether the ancillas lie beyond the measured qubits.
        offered: The ancillas that synthesis was allowed.
        used: The ancillas that it took.
        cnots: The CNOTs of one marking.
        logical: The error-corrected gates of one marking.
    """

    is_wide: bool
    offered: int
    used: int
    cnots: int
    logical: LogicalCount


def clean_qubits(
    bare: WalkLayout,
    geometry: Geometry,
    objective: CostObjective,
    spare: int,
    has_drag: bool = False,
) -> CleanQubits | None:
    """Return the cheaper of a narrow walk and a wide one in `spare` ancillas, if either can be
    built.

    `bare` has all the other registers. A narrow walk's may be more than are spare.
    """
    has_use_for_more = objective.is_t or geometry.needs_table or has_drag
    wide = (
        _clean_qubits(bare, geometry, objective, spare) if spare > 0 and has_use_for_more else None
    )
    if geometry.needs_wide_walk or has_drag or (wide and objective.is_t):
        return wide
    narrow = _clean_qubits(bare, geometry, objective, None)
    return min(filter(None, [narrow, wide]), key=lambda found: found.cnots, default=None)


def _clean_qubits(
    bare: WalkLayout, geometry: Geometry, objective: CostObjective, spare: int | None
) -> CleanQubits | None:
    offered = spare or 2 * bare.qubits
    layout = replace(
        bare, others=tuple((dict(bare.others) | {ANCILLA if spare else "work": offered}).items())
    )
    ancillas = Ancillas(layout.clean_qubits)
    try:
        parts = marking(layout, geometry, ancillas, objective).parts
    except OutOfAncillas:
        return None
    # A step takes a control, and the carries of an increment or the copies of the coin.
    for_step = (
        max(geometry.axis_qubits) + geometry.needs_wide_walk if spare else len(geometry.active)
    )
    used = max(ancillas.most, for_step)
    if spare and used > spare:
        return None
    circuit = Circuit(layout, as_blocks(parts))
    # The count of a table is far too high before its ladders cancel.
    is_table = geometry.solids and not spare
    cnots = int(solid_toggle(bare.axis_qubits, geometry).cnots) if is_table else cx_count(circuit)
    return CleanQubits(bool(spare), max(offered, used), used, cnots, logical_count(circuit))


def step_cost(operator: Operator, layout: WalkLayout, objective: CostObjective) -> StepCost:
    """Return the cost of one step and one projector-controlled phase, after all passes."""
    encoding = assembled(BlockEncoding(operator, layout), objective, Ancillas(layout.clean_qubits))
    signal = 1 << layout.qubit("signal")
    reflection = poly.collect([*poly.scaled(encoding.projector, 2), (0, -1.0)])
    phase = Diagonal(tuple((mask | signal, _ANY_ANGLE * share) for mask, share in reflection))
    circuit = Circuit(layout, (Block("step", (*encoding.while_marked([phase]), *encoding.select)),))
    circuit = CancelLadders().run(finished(circuit, objective))
    return StepCost(
        cx_count(circuit), rotation_count(circuit), depth(circuit), logical_count(circuit)
    )


def lookup_toffolis(sites: int, ancillas: int) -> int:
    """Return an estimate for one lookup of a rough table, with c columns: c + sites/c.

    The code of the columns fills up to half of the ancillas.
    """
    columns = max(min(math.isqrt(sites), ancillas // 2), 1)
    return columns + sites // columns


def query_cnots(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], with_knee: bool
) -> int:
    """Return the CNOTs of one query to a periodic operator and of its phase.

    A query `with_knee` reads one table of the whole `band`, and any other one table for each axis.
    """
    axes = range(layout.d)
    if not with_knee:
        return sum(len(axis_table(layout, band, spacings, axis)) for axis in axes) + _PHASE_CNOTS
    patterns, _ = band.patterns(band.modes(spacings), layout, axes)
    return (1 << math.ceil(math.log2(len(np.unique(patterns))))) + _PHASE_CNOTS
