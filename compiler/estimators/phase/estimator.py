"""The estimator of `--phase-estimation`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.emit.report import Fact, Headline, Totals
from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError
from stokesc.estimators.base import Estimator, Solve
from stokesc.estimators.parts.weighted_sum import Summand, WeightedSum, record_for
from stokesc.estimators.phase.walk_step.record import WalkPhaseRecord
from stokesc.ir.words import counted
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.walk.measuring import measure_for
from stokesc.methods.walk.method import check_options
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.weights import (
    weights_over_force,
)
from stokesc.options import FLOW_RATE, NUMBERS, PERMEABILITY, Options

# The weights join the force with this share of its own strength, so that the two cannot cancel.
_MIXTURE = 0.7
_VANISHING = 1e-6


@dataclass(frozen=True)
class PhaseEstimation(Estimator):
    """A form f†K⁻¹f from the phase of one repeated step. It has a plan of its own."""

    name: ClassVar[str] = "phase estimation"
    flag: ClassVar[str] = "--phase-estimation"
    needs_qasm3: ClassVar[str | None] = "the loop of --phase-estimation"
    error_is_noise: ClassVar[bool] = True

    def check(self, options: Options) -> None:
        if options.measure not in ("mean", "weighted", FLOW_RATE, PERMEABILITY):
            other = "for fields, drop it"
            if options.measure in NUMBERS:
                other = "for this number, use --amplify in its place"
            raise InputError(
                "--phase-estimation and --amplify give numbers, and the first only a mean, a "
                f"weighted one, a flow rate or a permeability, by --measure; {other}"
            )
        if options.band not in ("auto", "full"):
            raise InputError("--band has no meaning for --phase-estimation; drop it")

    def in_parts(self, flow: Flow, options: Options) -> WeightedSum | None:
        flow = _incompressible(flow, options)
        if options.measure == PERMEABILITY or flow.blocks:
            return super().in_parts(flow, options)
        return _polarised(flow, options)

    def plans(
        self, method: Method, flow: Flow, options: Options
    ) -> Sequence[tuple[CircuitPlan, Summary]]:
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.walk_step.planner import plan_phase
        from stokesc.estimators.phase.walk_step.summary import WalkPhaseSummary

        planned = plan_phase(_incompressible(flow, options), options)
        return [(planned, WalkPhaseSummary(planned))]

    def estimate_resources(self, method: Method, flow: Flow, options: Options) -> ResourceEstimate:
        from stokesc.estimators.phase.walk_step.resource_estimate import estimate_phase_resources

        return estimate_phase_resources(_incompressible(flow, options), options)

    def estimation(self, planned: CircuitPlan) -> WalkPhaseRecord:
        from stokesc.estimators.phase.walk_step.circuit_plan import WalkPhasePlan

        assert isinstance(planned, WalkPhasePlan)
        return planned.estimation()

    def totals(self, solve: Solve, top: Headline, options: Options) -> Totals:
        text = (
            f"one shot of {counted(top.steps or 0, 'step')} brings the standard error within "
            f"{options.tol:g}, with {estimated(top.logical.t_cost)} as its T cost"
        )
        return Totals(facts=[Fact("phase", text)], unit="step", units_a_shot=top.steps or 1)


def _incompressible(flow: Flow, options: Options) -> IncompressibleFlow:
    if not isinstance(flow, IncompressibleFlow):
        raise InputError(
            "--phase-estimation, like --amplify, is for the incompressible model; use --model "
            "incompressible, or drop it"
        )
    check_options(flow, options)
    return flow


def _polarised(flow: IncompressibleFlow, options: Options) -> WeightedSum | None:
    """w·u = (Q(f + λw) − Q(f − λw))/(4λ), where Q(f) is f·u for the flow u that f drives."""
    from stokesc.estimators.phase.walk_step.planner import checked
    from stokesc.estimators.phase.walk_step.tuning import check_is_forced, with_weights_in_force

    domain = flow.domain
    measure = measure_for(flow, options)
    check_is_forced(domain)
    if weights_over_force(domain, measure):
        return None

    def form(own: float, mixed: float) -> float:
        driven = with_weights_in_force(domain, measure, own, mixed)
        squared = sum(float(np.square(values).mean()) for values in driven.layers("force").values())
        return squared * flow.solver.moments_of(driven).work / flow.parameters.viscosity

    checked(flow.solver.moments_of())
    of_force = form(1, 0)
    of_weights = form(0, 1)
    mixed = float(f"{_MIXTURE * math.sqrt(of_force / of_weights):.2g}") if of_weights > 0 else 0.0
    parts = [Summand(flow, {"mixed": share}, form(1, share)) for share in (mixed, -mixed)]
    if not mixed or abs(parts[0].guess - parts[1].guess) <= _VANISHING * of_force:
        raise InputError(
            f"this {measure.name} vanishes, so phase estimation has no relative error to meet; use "
            "--amplify, or --measure permeability"
        )
    factors = [1 / (4 * mixed), -1 / (4 * mixed)]
    record = record_for(flow, measure, [factors])
    value = abs(parts[0].guess - parts[1].guess) * factors[0]
    return WeightedSum(parts, record, value, "the force plus the weights, and the force less them")
