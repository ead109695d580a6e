"""This module holds the plan for phase estimation with the walk's step: its operator, its passes
and its record.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.estimators.phase.run_gates.estimate_phase import EstimatePhase
from stokesc.estimators.phase.walk_step.gates import port_step
from stokesc.estimators.phase.walk_step.port import step_operator
from stokesc.estimators.phase.walk_step.record import WalkPhaseRecord
from stokesc.ir.walk.lattice import Lattice, lattice
from stokesc.ir.walk.operator import Operator
from stokesc.methods.walk.states import by_cell, root_mean_square
from stokesc.passes.base import Pass
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.geometry.phase_oracle import BuildPhaseOracle


@dataclass(frozen=True, eq=False, kw_only=True)
class WalkPhasePlan(PhasePlan):
    """This plan has the walk's `mass` m and its `port_cosine` c.

    The oracle may use the `offered_ancillas`, and the layout holds those that it takes.
    """

    lowering_names: ClassVar[tuple[str, ...]] = (
        "to-fourier",
        "block-encode",
        "look-up-signs",
        "estimate-phase",
    )
    stand_ins: ClassVar[Mapping[str, str]] = {"group-commuting": "to-fourier"}

    mass: float
    port_cosine: float
    offered_ancillas: int

    @property
    def most_qubits(self) -> int:
        return self.layout.measured + self.offered_ancillas

    def operator(self) -> Operator:
        return step_operator(self.form.domain.momentum, self.mass, self.port_cosine)

    def terms(self) -> Lattice:
        return lattice(self.layout, self.operator())

    def passes(self) -> list[Pass]:
        geometry = self.form.domain.geometry
        disabled = self.options.disable_pass
        layers = [self.form.domain.layers("force")]
        force = by_cell(self.layout, geometry, layers, np.ones(1), self.options.structured)
        # Rotations take no ancillas, so that each part leaves those at 0 between its rotations.
        objective = self.options.objective._replace(qubits=None)
        passes = [ToFourier(), EncodeLattice(), BuildPhaseOracle(self.offered_ancillas)]
        step_of = partial(port_step, force, self.port_cosine)
        passes += [EstimatePhase(step_of, self.runs), *finishing_passes(disabled, objective)]
        return [step for step in (*passes, ExpandToffolis(objective)) if step.name not in disabled]

    def estimation(self) -> WalkPhaseRecord:
        _, main, timing = self.runs
        return WalkPhaseRecord(
            curl_weight=self.operator().curl_weight,
            port_cosine=self.port_cosine,
            length=main.length,
            timing_length=timing.length,
            timing_steps=timing.steps,
            spread=self.spread,
        )

    @property
    def scale(self) -> float:
        """Return the factor of |tan(k/2)|.

        The mean of f·u is ‖f‖²·c²·|tan(k/2)|/(s²·α·m·a), for the force f, the port's cosine c and
        sine s, the norm α, the mass m and the viscosity a.
        """
        geometry = self.form.domain.geometry
        squared = self.port_cosine**2
        force = root_mean_square(self.form.domain.layers("force"), geometry) ** 2 / geometry.filled
        walk = self.operator().norm * self.mass * self.form.domain.parameters.viscosity
        return self.form.factor * force * squared / ((1 - squared) * walk)
