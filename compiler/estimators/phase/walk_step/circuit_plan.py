"""A plan for phase estimation: its operator, its registers, its passes and its manifest."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from stokesc.estimators.phase.estimate_phase import EstimatePhase
from stokesc.estimators.phase.walk_step.record import WalkPhaseRecord
from stokesc.estimators.phase.walk_step.tuning import Tuning
from stokesc.ir.gates import EVOLVE, Block, Circuit, LoopedBlock, leaves
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.lattice import Lattice, lattice
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.methods.base import CircuitPlan, Forecast
from stokesc.methods.walk.manifest import NAME, WalkManifest, WalkPlanRecord
from stokesc.methods.walk.readout import ScalarReadout
from stokesc.methods.walk.states import by_cell, root_mean_square
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.mirrors.extension_record import ExtensionRecord
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.geometry.phase_oracle import BuildPhaseOracle
from stokesc.readout.manifest import ProblemRecord


@dataclass(frozen=True, eq=False)
class WalkPhasePlan(CircuitPlan):
    """The number is `factor` times the mean of f·u, for the force f of the `domain`."""

    lowering_names: ClassVar[tuple[str, ...]] = (
        "to-fourier",
        "block-encode",
        "look-up-signs",
        "estimate-phase",
    )
    stand_ins: ClassVar[Mapping[str, str]] = {"group-commuting": "to-fourier"}

    flow: IncompressibleFlow
    options: Options
    measure: MeasuredQuantity
    domain: ComputationalDomain
    factor: float
    tuning: Tuning
    layout: WalkLayout
    offered_ancillas: int
    is_guessed: bool

    @property
    def method(self) -> str:
        return NAME

    @property
    def is_estimate(self) -> bool:
        return self.is_guessed

    @property
    def most_qubits(self) -> int:
        return self.layout.measured + self.offered_ancillas

    @property
    def walk_steps(self) -> int:
        return self.tuning.runs.steps

    def operator(self) -> Operator:
        mass, runs, *_ = self.tuning
        resistance = self.domain.parameters.resistance
        return runs.step_operator(self.domain.differences, mass, resistance)

    def terms(self) -> Lattice:
        return lattice(self.layout, self.operator())

    def passes(self) -> list[Pass]:
        geometry = self.domain.geometry
        disabled = self.options.disable_pass
        layers = [self.domain.layers("force")]
        force = by_cell(self.layout, geometry, layers, np.ones(1), self.options.structured)
        # Rotations take no ancillas, so that each part leaves those at 0 between its rotations.
        objective = self.options.objective._replace(qubits=None)
        passes = [ToFourier(), EncodeLattice(), BuildPhaseOracle(self.offered_ancillas)]
        passes += [EstimatePhase(force, self.tuning.runs), *finishing_passes(disabled, objective)]
        return [step for step in (*passes, ExpandToffolis(objective)) if step.name not in disabled]

    def repeated_part(self, circuit: Circuit) -> Circuit:
        loop = next(leaf for leaf in leaves(circuit.body) if isinstance(leaf, LoopedBlock))
        return replace(circuit, body=(Block(EVOLVE, (loop.block,)),))

    def forecast(self) -> Forecast:
        return Forecast(self.tuning.spread, shots=1)

    def estimation(self) -> WalkPhaseRecord:
        cosine, main, timing = self.tuning.runs
        return WalkPhaseRecord(
            curl_weight=self.operator().curl_weight,
            port_cosine=cosine,
            length=main.length,
            timing_length=timing.length,
            timing_steps=timing.steps,
            spread=self.tuning.spread,
        )

    @property
    def scale(self) -> float:
        """The mean of f·u is ‖f‖²·c²·|tan(k/2)|/(s²·α·m·a) over the cells, for the viscosity a."""
        geometry = self.domain.geometry
        squared = self.tuning.runs.port_cosine**2
        force = root_mean_square(self.domain.layers("force"), geometry) ** 2 / geometry.filled
        walk = self.operator().norm * self.tuning.mass * self.domain.parameters.viscosity
        return self.factor * force * squared / ((1 - squared) * walk)

    def manifest(self, problem: ProblemRecord, **common: Any) -> WalkManifest:
        plan = WalkPlanRecord(
            method=NAME,
            tolerance=self.options.tol,
            degree=self.tuning.runs.main.period,
            measure=self.measure.name,
            place=self.measure.place,
            axes=list(self.layout.axis_qubits),
            components=list(self.measure.components),
            registers={name: size for name, size in self.layout.others if name != ANCILLA},
        )
        force = self.flow.uniform_force() if self.measure.name == "mean" else None
        readout = ScalarReadout(zeros=[], odd=[], scale=self.scale, kept=1, force=force)
        extension = ExtensionRecord.of(self.domain.extension)
        stored = {"problem": problem, "plan": plan, "readout": readout, "folding": extension}
        return WalkManifest.model_validate({"version": 4, **stored, **common})
