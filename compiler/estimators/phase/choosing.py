"""This module chooses among the steps that can solve a problem as it is stated."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError, LimitError
from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.estimators.phase.step import PhaseStep
from stokesc.methods.base import CircuitPlan, ResourceEstimate, Summary
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import Options

# On more cells than this, a step is not built if its estimate is so many times another's cost.
_MOST_BUILT_CELLS, _CLEAR_LEAD = 2**13, 1.5

_Found = TypeVar("_Found")


def contending_plans(
    steps: Sequence[PhaseStep], flow: IncompressibleFlow, options: Options
) -> list[tuple[CircuitPlan, Summary]]:
    """Return the plan of each of the `steps` that can take the flow, and could be the cheapest."""
    if flow.large_solid:
        steps = [step for step in steps if step.computes_solids] or steps
    plans = _of_those_that_can(steps, lambda step: step.plan(flow, options))
    if len(plans) == 1 or flow.grid.points <= _MOST_BUILT_CELLS:
        return list(plans.values())
    costs = {step: step.estimate_resources(flow, options).headline.logical.t_cost for step in plans}
    best, second, *_ = sorted(costs, key=costs.__getitem__)
    if costs[second] < _CLEAR_LEAD * costs[best]:
        return list(plans.values())
    planned, summary = plans[best]
    assert isinstance(planned, PhasePlan)
    rival = f"--method {second.method} takes an estimated {estimated(costs[second])}"
    return [(replace(planned, unbuilt_rival=rival), summary)]


def cheapest_estimate(
    steps: Sequence[PhaseStep], flow: IncompressibleFlow, options: Options
) -> ResourceEstimate:
    """Return the estimate with the fewest T gates, among the `steps` that can take the flow."""
    found = _of_those_that_can(steps, lambda step: step.estimate_resources(flow, options))
    return min(found.values(), key=lambda estimate: estimate.headline.t_total)


def _of_those_that_can(
    steps: Sequence[PhaseStep], work: Callable[[PhaseStep], _Found]
) -> dict[PhaseStep, _Found]:
    """Return the result of the `work` for each step that does not refuse it.

    If all refuse, a limit goes before any other refusal, since an estimate can still be made.
    """
    found = {}
    refusals = []
    for step in steps:
        try:
            found[step] = work(step)
        except InputError as refusal:
            refusals.append(refusal)
    if not found:
        raise next((fault for fault in refusals if isinstance(fault, LimitError)), refusals[0])
    return found
