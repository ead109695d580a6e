"""This module defines the interface of an estimator, and the plainest one: sampling."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from stokesc.emit.report import Fact, Headline, Totals
from stokesc.emit.reports.facts import duration, estimated, kept_text
from stokesc.estimators.parts.pumped import pump_pressure
from stokesc.estimators.parts.weighted_sum import WeightedSum, complex_number, permeability_tensor
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.walk.measuring import measure_for
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import PERMEABILITY, Options
from stokesc.passes.base import Pass
from stokesc.readout.estimation import Estimation


class Solve(NamedTuple):
    """This holds a plan, what the reports say of it, and one `call` of its circuit."""

    planned: CircuitPlan
    summary: Summary
    call: Circuit


@dataclass(frozen=True)
class Estimator:
    """An estimator turns a method's circuit into a result.

    This base class samples the circuit, and every other estimator overrides what it does otherwise.
    """

    name: ClassVar[str] = "sampling"
    flag: ClassVar[str] = ""
    # What its file has that OpenQASM 2 cannot hold.
    needs_qasm3: ClassVar[str | None] = None
    # Whether its predicted error is a standard error, and not a bias.
    error_is_noise: ClassVar[bool] = False

    def check(self, options: Options) -> None:
        """Raise `InputError` for options that this estimator cannot honour."""

    def in_parts(self, flow: Flow, options: Options) -> WeightedSum | None:
        """Return the result as a sum of several numbers, or None if one circuit gives it."""
        if not isinstance(flow, IncompressibleFlow):
            return None
        if options.measure == PERMEABILITY:
            return permeability_tensor(flow)
        if pressure := pump_pressure(flow, options, lambda *_: None):
            return pressure
        if flow.parameters.frequency and (measure := measure_for(flow, options)).is_overlap:
            return complex_number(flow, measure)
        return None

    def plans(
        self, method: Method, flow: Flow, options: Options
    ) -> Sequence[tuple[CircuitPlan, Summary]]:
        """Return the plans that could be the cheapest, each with its summary."""
        return method.plans(flow, options)

    def estimate_resources(self, method: Method, flow: Flow, options: Options) -> ResourceEstimate:
        """Estimate the resources of a circuit for which `plans` meets a limit."""
        return method.estimate_resources(flow, options)

    def choice(
        self,
        method: Method,
        chosen: CircuitPlan,
        rivals: Sequence[tuple[str, int]],
        objective: CostObjective,
    ) -> str:
        """Say why this plan was taken. `rivals` has the costs of the others that were built."""
        return method.choice(chosen, rivals, objective)

    def passes(self, planned: CircuitPlan) -> list[Pass]:
        """Return the passes that take the plan's terms to the whole program."""
        return planned.passes()

    def estimation(self, planned: CircuitPlan) -> Estimation | None:
        """Return what the manifest needs to run and to decode the program.

        Sampling needs nothing.
        """
        return None

    def calls(self, planned: CircuitPlan) -> int:
        """Return how often one shot runs the plan's circuit or its inverse."""
        return 1

    def advice(self, planned: CircuitPlan, top: Headline) -> list[Fact]:
        """Return the report's lines on how a change of the problem would lower the counts `top`."""
        return []

    def totals(self, solve: Solve, top: Headline, options: Options) -> Totals:
        """Return what the tolerance costs in all. `top` counts one shot of the whole program."""
        if top.shots is None or (accuracy := solve.summary.accuracy()) is None:
            return Totals()
        by_field = accuracy.shots_by_field.items()
        apart = ", ".join(f"{name} {estimated(shots)}" for name, shots in by_field if shots)
        work = f"{estimated(top.total_work)} CNOTs in all shots"
        if top.device_seconds:
            work += f", about {duration(top.device_seconds)} of device time"
            work += " with the twin's shots" if top.device_circuits > 1 else ""
        if options.objective.is_t:
            work = f"a T cost of {estimated(top.logical.t_cost * top.shots)} in all shots"
        needed = f"{estimated(top.shots)} shots bring shot noise down to {options.tol:g} ({apart})"
        kept = kept_text(top.success_probability, accuracy.flow_share)
        return Totals(facts=[Fact("kept", kept), Fact("shots", needed), Fact("total work", work)])
