"""This module defines the estimator of `--amplify`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from stokesc.emit.report import Fact, Headline, Totals
from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError
from stokesc.estimators.amplitude.amplify import Amplify
from stokesc.estimators.amplitude.record import AmplificationRecord
from stokesc.estimators.amplitude.runs import GoodSubspace
from stokesc.estimators.amplitude.schedule import RunSchedule, round_below, schedule_for
from stokesc.estimators.base import Estimator, Solve
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.words import counted
from stokesc.methods.base import CircuitPlan, Method, ResourceEstimate, Summary
from stokesc.methods.walk.circuit_plan import WalkPlan
from stokesc.methods.walk.readout import ScalarReadout
from stokesc.methods.walk.readout_model import ReadoutForecast
from stokesc.methods.walk.summary import WalkSummary
from stokesc.models.base import Flow
from stokesc.models.incompressible.measures.weights import (
    weights_over_force,
)
from stokesc.options import NUMBERS, PERMEABILITY, Options
from stokesc.passes.base import Pass

# A relative tolerance needs the number's size, as the shots of sampling do. It gets these digits.
_ERROR_BITS = 5


class _AmplitudePlan(NamedTuple):
    """This is the amplitude that is estimated, and the schedule of its runs.

    The number is offset + scale·a^`power`, for the amplitude a of the `outcome`'s kept states.

    `one_call_shots` of one call each would give the same error.
    """

    outcome: ReadoutForecast
    schedule: RunSchedule
    power: int
    one_call_shots: int


@dataclass(frozen=True)
class AmplitudeEstimation(Estimator):
    """This estimator takes a walk's number as one amplitude, which runs of many calls estimate."""

    name: ClassVar[str] = "amplitude estimation"
    flag: ClassVar[str] = "--amplify"

    def check(self, options: Options) -> None:
        if options.measure not in (*NUMBERS, PERMEABILITY):
            raise InputError(
                "--amplify estimates one amplitude, and fields are many; drop it, or ask the "
                "incompressible model for one number with --measure, such as mean"
            )
        if options.backend or options.basis:
            raise InputError(
                "--amplify gives runs that are too long for a device without error correction, "
                "and for a flat file; drop --backend and --basis, or drop --amplify"
            )

    def plans(
        self, method: Method, flow: Flow, options: Options
    ) -> Sequence[tuple[CircuitPlan, Summary]]:
        found: list[tuple[CircuitPlan, Summary]] = []
        for sampled, summary in method.plans(flow, options):
            assert isinstance(sampled, WalkPlan) and isinstance(summary, WalkSummary)
            planned = replace(sampled, estimated=_amplitude_plan(sampled).outcome)
            found.append((planned, replace(summary, planned=planned)))
        return found

    def estimate_resources(self, method: Method, flow: Flow, options: Options) -> ResourceEstimate:
        """Scale the estimate of sampling: the error of S shots takes about π·√S calls."""
        sampled = method.estimate_resources(flow, replace(options, amplify=False))
        shots = sampled.headline.shots or 1
        calls = math.ceil(math.pi * math.sqrt(shots))
        settings = sampled.settings | {"calls": calls, "sampling_shots": shots}
        return replace(sampled, headline=sampled.headline.times(calls), settings=settings)

    def passes(self, planned: CircuitPlan) -> list[Pass]:
        assert isinstance(planned, WalkPlan)
        readout = planned.outcome.readout
        assert isinstance(readout, ScalarReadout)
        clean = tuple(planned.reading.layout.register("work"))
        zeros = tuple(qubit for qubit in readout.zeros if qubit not in clean)
        marked = GoodSubspace(zeros, tuple(readout.ones), tuple(readout.odd))
        runs = _amplitude_plan(planned).schedule.runs
        return [*planned.passes(), Amplify(marked, runs, planned.options.objective, clean)]

    def estimation(self, planned: CircuitPlan) -> AmplificationRecord:
        _, (runs, low, high, _), power, _ = _amplitude_plan(planned)
        return AmplificationRecord(runs=list(runs), low=low, high=high, power=power)

    def calls(self, planned: CircuitPlan) -> int:
        return _amplitude_plan(planned).schedule.calls

    def totals(self, solve: Solve, top: Headline, options: Options) -> Totals:
        planned = solve.planned
        assert isinstance(planned, WalkPlan)
        _, schedule, _, one_call_shots = _amplitude_plan(planned)
        data, weights = map(math.sqrt, planned.open_shares)
        alphas = {name: size / data for name, size in planned.combination.subnormalisations.items()}
        sampled = planned.reading.with_weights_times(1 / weights).at(alphas)
        (sampling_shots,) = sampled.shots.values()
        figures = {
            "calls": schedule.calls,
            "deepest": max(run.calls for run in schedule.runs),
            "sampling_shots": sampling_shots,
            "sampling_t_cost": sampling_shots * logical_count(solve.call).t_cost,
            "one_call_shots": one_call_shots,
        }
        runs = (
            f"{counted(schedule.shots * schedule.calls, 'call')} in "
            f"{counted(schedule.shots, 'shot')} of the file bring the standard error to "
            f"{options.tol:g}, at a T cost of {estimated(schedule.shots * top.logical.t_cost)} in "
            f"all; the longest run has {counted(figures['deepest'], 'call')}"
        )
        sampling = (
            f"{estimated(sampling_shots)} shots without --amplify, at an estimated T cost of "
            f"{estimated(figures['sampling_t_cost'])} in all; {estimated(one_call_shots)} runs of "
            "one call with --most-calls 1"
        )
        facts = [Fact("amplified", runs), Fact("plain sampling", sampling)]
        return Totals(figures, facts, unit="call", units_a_shot=schedule.calls)


def _amplitude_plan(planned: CircuitPlan) -> _AmplitudePlan:
    """Choose the amplitude that gives the plan's number, and schedule its runs.

    For the subnormalisation α, an overlap is α·‖weights‖·x, and an energy α²a²/2.
    """
    assert isinstance(planned, WalkPlan)
    reading = planned.reading
    alphas = planned.combination.subnormalisations
    measure = reading.metric.measure
    readout = reading.at(alphas).readout
    assert isinstance(readout, ScalarReadout)
    value = reading.metric.value(reading.found[0])
    size = reading.largest_overlap(alphas)
    power = 1 if measure.is_overlap else 2
    offset = readout.offset
    if not measure.is_overlap:
        scale = readout.scale
    elif reading.layout.register("sign"):
        scale = 2 * size
        offset -= size
    else:
        scale = math.copysign(size, weights_over_force(planned.flow.domain, measure) or 0)
    guess = min(abs((value + readout.offset - offset) / scale) ** (1 / power), 1.0)
    # The change of the amplitude by which the number changes by its error's own scale.
    share = reading.metric.scales[measure.name] / abs(scale)
    slope = 1.0 if measure.is_overlap else max(2 * guess, math.sqrt(reading.tolerance * share))
    error = reading.tolerance * round_below(share / slope, _ERROR_BITS)
    schedule = schedule_for(guess, error, planned.options.most_calls)
    zeros = [*readout.zeros, *reading.layout.register("sign")]
    # The file states no more of the amplitude than its range.
    changes = {"zeros": zeros, "scale": scale, "offset": offset, "kept": schedule.high**2}
    outcome = ReadoutForecast(
        readout.model_copy(update=changes),
        guess**2,
        {measure.name: schedule.shots},
        flow_share=None,
    )
    sampling = math.ceil((1 - guess**2) / (2 * reading.tolerance * share / slope) ** 2)
    return _AmplitudePlan(outcome, schedule, power, max(sampling, 1))
