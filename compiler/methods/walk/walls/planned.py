"""A finished plan for a flow with walls: its terms, its passes and its data."""

from dataclasses import dataclass

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.ends import State, WalkEnds
from stokesc.ir.walk.lattice import Lattice, lattice
from stokesc.ir.walk.operator import Operator
from stokesc.methods.walk.planned import WalkPlan
from stokesc.methods.walk.states import by_cell
from stokesc.methods.walk.walls.accepted import Accepted
from stokesc.passes.base import Pass
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.lower_geometry import LowerGeometry
from stokesc.passes.walk.lower_lattice import LowerLattice
from stokesc.passes.walk.signal_processing import SignalProcessing


@dataclass(frozen=True, eq=False, kw_only=True)
class WallsPlan(WalkPlan):
    accepted: Accepted
    offered_ancillas: int

    def terms(self) -> Lattice:
        return lattice(self.layout, self.operator())

    def lowering(self, ends: WalkEnds) -> list[Pass]:
        series = tuple(response.series for response in self.accepted.approximation.responses)
        # A moving wall's data lies on one side of the coin, and so inside the projector.
        starts_inside = all(coin is not None for layers in self._sources() for _, coin in layers)
        to_gates = LowerLattice(ends, starts_inside, self.open_shares)
        geometry = LowerGeometry(self.options.aim, self.offered_ancillas)
        return [EncodeLattice(), SignalProcessing(series), geometry, to_gates]

    def operator(self) -> Operator:
        return self.accepted.approximation.operator

    def data(self) -> State:
        return self._state(self._sources(), self.combination.sources)

    def weights(self) -> State:
        return self._state(
            [self.flow.enclosure.loaded_weights(self.reading.metric.measure)], np.ones(1)
        )

    def _sources(self) -> list[Layers]:
        approximation = self.accepted.approximation
        return [
            approximation.layers(source, self.flow.enclosure) for source in approximation.sources
        ]

    def _state(self, sources: list[Layers], amplitudes: Array) -> State:
        geometry = self.flow.enclosure.geometry
        return by_cell(self.layout, geometry, sources, amplitudes, self.options.structured)

    @property
    def is_estimate(self) -> bool:
        return self.flow.solver.for_planning.enclosure is not self.flow.enclosure
