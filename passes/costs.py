"""The cost model: what a planner may ask about gates. Its answers are numbers, never gates."""

import math
from typing import NamedTuple

import numpy as np

from stokesc.ir.ancillas import Ancillas
from stokesc.ir.counts import cx_count, depth, rotation_count
from stokesc.ir.gates import Block, Circuit, Diagonal, sandwich
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.lattice import Lattice
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.finishing import finished
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.encode_waves import axis_table
from stokesc.passes.walk.lattice_step import step
from stokesc.passes.walk.marking import marking, solid_toggle

# The phases between two queries depend on the channel.
_PHASE_CNOTS = 2


class StepCost(NamedTuple):
    cx: int
    rotations: int
    depth: int


def solid_cnots(bits: tuple[int, ...], geometry: Geometry) -> float:
    """An estimate for marking the solids once. It is infinite past the limit of a marking."""
    return solid_toggle(bits, geometry).cnots if geometry.solids else 0


def work_ancillas(bits: tuple[int, ...], geometry: Geometry) -> int:
    """The clean ancillas of the marking, or those of a step if they are more."""
    layout = WalkLayout(bits, (("site", geometry.d), ("coin", 1)))
    plenty = Ancillas(range(layout.qubits, 2 * layout.qubits + 8))
    marking(layout, geometry, plenty)
    return max(plenty.most, len(geometry.active))


def step_cost(terms: Lattice) -> StepCost:
    """Of one step and one projector-controlled phase, after all passes."""
    layout = terms.layout
    parts, projector = marking(layout, terms.geometry, Ancillas(layout.register("work")))
    signal = 1 << layout.qubit("signal")
    phase = Diagonal(tuple((mask | signal, angle) for mask, angle in projector))
    encoding = EncodeLattice().run(ToFourier().run(terms))
    body = (*sandwich(parts, [phase]), *step(encoding, Ancillas(layout.register("work"))))
    circuit = CancelLadders().run(finished(Circuit(layout, (Block("step", body),))))
    return StepCost(cx_count(circuit), rotation_count(circuit), depth(circuit))


def query_cnots(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], with_knee: bool
) -> int:
    """Of a periodic query and its phase: one table of the band with a knee, else one an axis."""
    axes = range(layout.d)
    if not with_knee:
        return sum(len(axis_table(layout, band, spacings, axis)) for axis in axes) + _PHASE_CNOTS
    patterns, _ = band.patterns(band.waves(spacings), layout, axes)
    return (1 << math.ceil(math.log2(len(np.unique(patterns))))) + _PHASE_CNOTS
