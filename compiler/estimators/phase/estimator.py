"""This module defines the estimator of `--phase-estimation`."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from stokesc.emit.report import Fact, Headline, Totals
from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError
from stokesc.estimators.base import Estimator, Solve
from stokesc.estimators.parts.pumped import outlet_share, pump_pressure
from stokesc.estimators.parts.weighted_sum import WeightedSum, formation_factor
from stokesc.estimators.phase.choosing import cheapest_estimate, contending_plans
from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.estimators.phase.quadratic_form import polarised
from stokesc.estimators.phase.record import PhaseRecord
from stokesc.estimators.phase.step import PhaseStep
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.words import counted
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.walk.method import check_options
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import (
    FLOW_RATE,
    FORMATION_FACTOR,
    NUMBERS,
    PERMEABILITY,
    PRESSURE_DROP,
    Options,
)

_MEASURES = ("mean", "weighted", FLOW_RATE, PRESSURE_DROP, PERMEABILITY, FORMATION_FACTOR)


@dataclass(frozen=True)
class PhaseEstimation(Estimator):
    """This estimator finds f·u, for the flow u that a force f drives, from the phase of a repeated
    `step`.

    Any of its `rivals` is taken in that step's place, where it can solve the problem and is
    cheaper.
    """

    name: ClassVar[str] = "phase estimation"
    flag: ClassVar[str] = "--phase-estimation"
    needs_qasm3: ClassVar[str | None] = "the loop of --phase-estimation"
    error_is_noise: ClassVar[bool] = True

    step: PhaseStep
    rivals: tuple[PhaseStep, ...] = ()

    def check(self, options: Options) -> None:
        if options.measure not in _MEASURES:
            other = "for fields, drop it"
            if options.measure in NUMBERS:
                other = "for this number, use --amplify in its place"
            raise InputError(
                "--phase-estimation and --amplify give numbers, and the first only a mean, a "
                "weighted one, a flow rate, a pump's pressure or a permeability, by --measure; "
                f"{other}"
            )
        if options.band not in ("auto", "full"):
            raise InputError("--band has no meaning for --phase-estimation; drop it")

    def in_parts(self, flow: Flow, options: Options) -> WeightedSum | None:
        flow = _incompressible(flow, options)
        if options.measure == FORMATION_FACTOR:
            return formation_factor(flow, options)
        if options.measure == PRESSURE_DROP:
            if pressure := pump_pressure(flow, options, polarised):
                return pressure
            raise InputError(
                "--phase-estimation gives a pressure drop only at a pump; write pump in place of "
                "flow_rate, or use --amplify in its place"
            )
        if options.measure == PERMEABILITY or flow.large_solid:
            return super().in_parts(flow, options)
        return outlet_share(flow, options, polarised) or polarised(flow, options)

    def plans(
        self, method: Method, flow: Flow, options: Options
    ) -> Sequence[tuple[CircuitPlan, Summary]]:
        return contending_plans((self.step, *self.rivals), _incompressible(flow, options), options)

    def estimate_resources(self, method: Method, flow: Flow, options: Options) -> ResourceEstimate:
        return cheapest_estimate((self.step, *self.rivals), _incompressible(flow, options), options)

    def choice(
        self,
        method: Method,
        chosen: CircuitPlan,
        rivals: Sequence[tuple[str, int]],
        objective: CostObjective,
    ) -> str:
        assert isinstance(chosen, PhasePlan)
        others = [f"--method {name} takes {cost:,}" for name, cost in rivals]
        if said := ", ".join(others) or chosen.unbuilt_rival:
            return f"the step of the least T cost; {said}"
        if not chosen.flow.parameters.is_viscous:
            return "the only step that solves conduction"
        return (
            "the only step that can take this problem as it is stated"
            if self.rivals
            else "as asked"
        )

    def estimation(self, planned: CircuitPlan) -> PhaseRecord:
        assert isinstance(planned, PhasePlan)
        return planned.estimation()

    def totals(self, solve: Solve, top: Headline, options: Options) -> Totals:
        text = (
            f"one shot of {counted(top.steps or 0, 'step')} brings the standard error within "
            f"{options.tol:g}, with {estimated(top.logical.t_cost)} as its T cost"
        )
        return Totals(facts=[Fact("phase", text)], unit="step", units_a_shot=top.steps or 1)

    def advice(self, planned: CircuitPlan, top: Headline) -> list[Fact]:
        assert isinstance(planned, PhasePlan)
        by_rival = (
            rival.advice(planned.flow, planned.options, top.t_total) for rival in self.rivals
        )
        return list(chain.from_iterable(by_rival))


def _incompressible(flow: Flow, options: Options) -> IncompressibleFlow:
    if not isinstance(flow, IncompressibleFlow):
        raise InputError(
            "--phase-estimation, like --amplify, is for the incompressible model; use --model "
            "incompressible, or drop it"
        )
    check_options(flow, options)
    return flow
