"""This module holds a result in parts: each is built on its own, and one file runs them all."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from stokesc.circuit.building import Build, build
from stokesc.emit.report import Accuracy, Fact, Headline, Totals
from stokesc.emit.reports.facts import estimated
from stokesc.errors import InputError
from stokesc.estimators.base import Estimator
from stokesc.estimators.parts.weighted_sum import WeightedSum
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.joining import joined
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.gates import Circuit
from stokesc.ir.words import counted
from stokesc.methods.base import Forecast, Method, ResourceEstimate
from stokesc.models.base import Flow
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.readout.manifest import DeviceRecord, Manifest, ProblemRecord


@dataclass(frozen=True, kw_only=True)
class MultipartBuild(Build):
    """This is the build of a result that is a sum of several circuits.

    Its plan and its passes are those of the first of the `parts`.
    """

    parts: Sequence[Build]
    whole: WeightedSum

    @cached_property
    def circuit(self) -> Circuit:
        return joined([part.circuit for part in self.parts])

    @property
    def cx(self) -> int:
        return cx_count(self.circuit)

    @property
    def forecast(self) -> Forecast:
        errors, kept, shots = zip(*(part.forecast for part in self.parts), strict=True)
        return Forecast(
            self.whole.error(errors, self.estimator.error_is_noise), min(kept), max(shots)
        )

    @property
    def steps(self) -> int:
        return sum(part.steps or 0 for part in self.parts)

    @property
    def needs_qasm3(self) -> str:
        return "a circuit in parts"

    def shown(self, flow: Flow) -> Flow:
        return self.whole.parts[0].flow

    def accuracy(self) -> Accuracy | None:
        first = self.summary.accuracy()
        assert first
        error, _, shots = self.forecast
        none = dict.fromkeys(("velocity", "pressure"))
        name = self.options.measure
        return replace(
            first, predicted_errors=none | {name: error}, shots_by_field=none | {name: shots}
        )

    def warnings(self) -> list[str]:
        found = list(dict.fromkeys(warning for part in self.parts for warning in part.warnings()))
        error, tolerance = self.forecast.error, self.options.tol
        # The parts' tolerances are rounded to three digits.
        if error > 1.01 * tolerance:
            found.append(
                f"the parts together have a predicted error of {error:.2e}, above the tolerance "
                f"{tolerance:g}; lower --tol in that proportion"
            )
        return found

    def manifest(self, problem: ProblemRecord, device: DeviceRecord | None) -> Manifest:
        pairs = zip(self.parts, self.whole.parts, strict=True)
        parts = [built.manifest(part.flow.record(()), None) for built, part in pairs]
        return self.whole.manifest(problem, parts, self.options)

    def advice(self) -> list[Fact]:
        where = "in the first part, " if self.parts[1:] else ""
        return [Fact(label, where + text) for label, text in self.parts[0].advice()]

    def totals(self, top: Headline) -> Totals:
        by_part = [part.totals(part.headline) for part in self.parts]
        figures = {
            name: (max if name == "deepest" else sum)(totals.figures[name] for totals in by_part)
            for name in by_part[0].figures
        }
        shots = top.shots or 1
        parts = Fact(
            "parts",
            f"{len(self.parts)}, one after another: {self.whole.words}; the plan, the split of "
            "the costs and the passes are the first one's",
        )
        facts = [
            parts if self.parts[1:] else Fact("measured", self.whole.words),
            Fact(
                "total work",
                f"{counted(shots, 'shot')} of the file, with {estimated(shots * top.cx)} CNOTs and "
                f"a T cost of {estimated(shots * top.logical.t_cost)} in all",
            ),
        ]
        return replace(by_part[0], figures=figures, facts=facts)


def build_whole(
    estimator: Estimator, method: Method, flow: Flow, options: Options, extra: Sequence[Pass] = ()
) -> Build:
    """Build the result's circuit, or its several circuits if the `estimator` takes it in parts.

    `extra` holds the user's own passes.
    """
    if not (whole := estimator.in_parts(flow, options)):
        return build(estimator, method, flow, options, extra)
    if options.backend or options.basis:
        raise InputError(
            f"--measure {options.measure} runs several circuits in turn, which no device's file "
            "holds; drop --backend and --basis, or measure one real mean at a time"
        )
    pairs = zip(whole.parts, whole.options(options), strict=True)
    parts = [build(estimator, method, part.flow, own, extra) for part, own in pairs]
    return replace(MultipartBuild(**vars(parts[0]), parts=parts, whole=whole), options=options)


def estimate_whole(
    estimator: Estimator, method: Method, flow: Flow, options: Options
) -> ResourceEstimate:
    """Estimate the resources of all parts of a result, where building meets a limit.

    The `estimator` says what the parts are.
    """
    if not (whole := estimator.in_parts(flow, options)):
        bound = estimator.estimate_resources(method, flow, options)
        return replace(bound, headline=replace(bound.headline, run_budget=options.error_budget))
    pairs = zip(whole.parts, whole.options(options), strict=True)
    bounds = [estimator.estimate_resources(method, part.flow, own) for part, own in pairs]
    tops = [bound.headline for bound in bounds]
    headline = Headline(
        method=tops[0].method,
        qubits=max(top.qubits for top in tops),
        cx=sum(top.cx for top in tops),
        rotations=sum(top.rotations for top in tops),
        logical=LogicalCount(*map(sum, zip(*(top.logical for top in tops), strict=True))),
        depth=sum(top.depth for top in tops),
        predicted_error=whole.error(
            [top.predicted_error for top in tops], estimator.error_is_noise
        ),
        success_probability=min(top.success_probability for top in tops),
        shots=max(top.shots or 1 for top in tops),
        steps=sum(top.steps or 0 for top in tops),
        cliffords=sum(top.clifford_volume / (top.shots or 1) for top in tops),
        measurements=sum(top.measurements for top in tops),
        run_budget=options.error_budget,
        operations=sum(top.gates_total // top.runs for top in tops),
        delay=tops[0].delay,
    )
    return replace(bounds[0], headline=headline)
