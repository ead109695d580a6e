"""This module holds a finished plan for a flow with walls: its terms, its passes and its data."""

from dataclasses import dataclass, replace

import numpy as np

from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.ends import State, WalkEnds
from stokesc.ir.walk.lattice import Lattice, lattice
from stokesc.ir.walk.operator import Operator
from stokesc.methods.walk.circuit_plan import WalkPlan
from stokesc.methods.walk.states import by_cell, root_mean_square
from stokesc.methods.walk.walls.accepted import AcceptedApproximation
from stokesc.models.incompressible.measures.weights import (
    weights_by_field,
)
from stokesc.passes.base import Pass
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.geometry.lower_geometry import LowerGeometry
from stokesc.passes.walk.lower_lattice import LowerLattice
from stokesc.passes.walk.signal_processing import SignalProcessing


@dataclass(frozen=True, eq=False, kw_only=True)
class WallsPlan(WalkPlan):
    """This is the plan of a walk between walls and solids, with its `accepted` polynomials."""

    accepted: AcceptedApproximation
    offered_ancillas: int

    def terms(self) -> Lattice:
        return lattice(self.layout, self.operator())

    def lowering(self, ends: WalkEnds) -> list[Pass]:
        series = tuple(response.series for response in self.accepted.approximation.responses)
        # A moving wall's data lies on one side of the coin, and so inside the projector.
        starts_inside = all(coin is not None for layers in self._sources() for _, coin in layers)
        to_gates = LowerLattice(ends, starts_inside, self.open_shares)
        geometry = LowerGeometry(self.options.objective, self.offered_ancillas)
        return [EncodeLattice(), SignalProcessing(series), geometry, to_gates]

    def operator(self) -> Operator:
        return self.accepted.approximation.operator

    def data(self) -> State:
        geometry = self.flow.domain.geometry
        amplitudes = self.combination.sources
        return by_cell(self.layout, geometry, self._sources(), amplitudes, self.options.structured)

    def weights(self) -> State:
        """Return the state of an overlap's weights.

        Each field's are scaled by its subnormalisation, and lie on its value of `kind`.
        """
        domain = self.flow.domain
        layout = self.layout
        measure = self.reading.metric.measure
        alphas = self.combination.subnormalisations
        by_field = weights_by_field(domain, measure)
        kinds: list[Layers] = [{} for _ in range(2 ** len(layout.register("kind")))]
        for field, layers in by_field.items():
            scale = alphas[field] if measure.is_probe else 1.0
            kinds[-(field == "pressure")] |= {p: scale * values for p, values in layers.items()}
        sizes = np.array([root_mean_square(layers, domain.geometry) for layers in kinds])
        state = by_cell(
            layout, domain.geometry, kinds, sizes / sizes.max(), self.options.structured, "kind"
        )
        if not measure.part:
            return state
        imaginary = np.pad(state.amplitudes, (len(state.amplitudes), 0))
        return replace(state, amplitudes=imaginary, qubits=[*state.qubits, layout.qubit("part")])

    def _sources(self) -> list[Layers]:
        approximation = self.accepted.approximation
        return [approximation.layers(source, self.flow.domain) for source in approximation.sources]

    @property
    def is_estimate(self) -> bool:
        return self.flow.solver.for_planning.domain is not self.flow.domain
