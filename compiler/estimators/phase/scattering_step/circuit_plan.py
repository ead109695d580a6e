"""This module holds the plan for phase estimation with the scattering step: its passes
and record.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.estimators.phase.run_gates.estimate_phase import EstimatePhase
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.estimators.phase.scattering_step.record import ScatteringRecord
from stokesc.estimators.phase.step import PortStep
from stokesc.ir.layout import ANCILLA
from stokesc.ir.scattering.rounding import RoundedOperator
from stokesc.ir.scattering.step import FOLD_NODES, OPENING_NODES, ScatteringStep, step_nodes
from stokesc.ir.walk.operator import Operator
from stokesc.methods.base import Forecast
from stokesc.options import SCATTERING, Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.scattering.angles import ComputeAngles
from stokesc.passes.scattering.counter import LowerCounter
from stokesc.passes.scattering.oracle import LowerOracle
from stokesc.passes.scattering.rotations import LowerScattering
from stokesc.passes.scattering.transforms import LowerTransforms

_LOWERING = (LowerTransforms(), ComputeAngles(), LowerScattering(), LowerOracle(), LowerCounter())


def scattering_passes(runs: PhaseRuns, options: Options) -> list[Pass]:
    """Return the passes from the step's nodes to the whole program with these `runs`."""
    # Rotations take no ancillas, so that each part leaves those as it found them.
    objective = options.objective._replace(qubits=None)
    finishing = finishing_passes(options.disable_pass, objective)
    passes = [*_LOWERING, EstimatePhase(_port_step, runs), *finishing, ExpandToffolis(objective)]
    return [step for step in passes if step.name not in options.disable_pass]


def _port_step(step: ScatteringStep) -> PortStep:
    """Return the step's blocks, on a layout without the ancillas that no gate uses."""
    layout = step.layout
    highest = max(qubit for block in step.gates.values() for qubit in block.qubits)
    # The window takes an ancilla for each qubit of the counter.
    used = max(highest + 1 - layout.measured, len(layout.register("counter")))
    return PortStep(
        replace(layout, others=(*layout.others[:-1], (ANCILLA, used))),
        helper=layout.register("site")[0],
        opening=step.blocks(OPENING_NODES),
        parts=step.blocks(step_nodes(layout.d)),
        fold=step.blocks(FOLD_NODES),
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class ScatteringPlan(PhasePlan):
    """This plan has the `medium` in its periodic box, and S(k) as it is `rounded`.

    The layout has all the ancillas that the passes may use. `bias` is the relative error that the
    rounding is expected to give the value.
    """

    lowering_names: ClassVar[tuple[str, ...]] = (
        *(step.name for step in _LOWERING),
        "estimate-phase",
    )
    stand_ins: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("group-commuting", "to-fourier", "block-encode"), LowerTransforms.name),
        "look-up-signs": LowerOracle.name,
    }

    format_version: ClassVar[int] = 5

    medium: BoxedMedium
    rounded: RoundedOperator
    bias: float

    @property
    def method(self) -> str:
        return SCATTERING

    @property
    def most_qubits(self) -> int:
        return self.layout.qubits

    def forecast(self) -> Forecast:
        return Forecast(math.hypot(self.spread, self.bias), shots=1)

    def operator(self) -> Operator:
        """Return the walk's operator for the same flow, which any mass gives."""
        domain = self.flow.domain
        return domain.operator(mass=Operator(domain.differences).norm)

    def terms(self) -> ScatteringStep:
        return ScatteringStep(self.layout, self.medium.box, self.rounded, self.medium.solid())

    def passes(self) -> list[Pass]:
        return scattering_passes(self.runs, self.options)

    def estimation(self) -> ScatteringRecord:
        _, main, timing = self.runs
        exact = self.rounded.exact
        return ScatteringRecord(
            box=list(exact.shape),
            is_computed=self.medium.computed is not None,
            is_viscous=exact.is_viscous,
            face_impedance=exact.face_impedance,
            edge_impedance=exact.edge_impedance,
            resistance=exact.resistance,
            force=list(exact.force),
            precision=list(self.rounded.precision),
            length=main.length,
            timing_length=timing.length,
            timing_steps=timing.steps,
            spread=self.spread,
        )

    @property
    def scale(self) -> float:
        """Return the factor of the box's permeability K, which is in units of a cell's side h.

        The mean of f·u is ‖f‖²·K·h²/a for the viscosity a, over the share that is no padding.
        """
        medium = self.medium
        viscosity = self.form.domain.parameters.viscosity
        return (
            self.form.factor
            * (medium.strength * medium.unit) ** 2
            / (viscosity * medium.box.filled)
        )
