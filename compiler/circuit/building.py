"""This module builds a flow's gates: it plans, and then runs the method's passes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from stokesc import limits
from stokesc.emit.report import DEVICE_CNOTS, DEVICE_QUBITS, Accuracy, Fact, Headline, Totals
from stokesc.errors import InputError, LimitError, nearest
from stokesc.estimators.base import Estimator, Solve
from stokesc.ir.circuit.counts import depth, measurement_count, operation_count, rotation_count
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.circuit.volume import clifford_volume
from stokesc.ir.gates import Circuit
from stokesc.ir.level import InvalidIR
from stokesc.ir.terms.hamiltonian import Terms
from stokesc.methods.base import CircuitPlan, Forecast, Method, Summary
from stokesc.methods.cost_advice import too_few_qubits
from stokesc.models.base import Flow
from stokesc.options import RELEASED_PASS_NAMES, Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.measured_uncomputation import UncomputeByMeasurement
from stokesc.passes.pipeline import PassRecord, run_passes
from stokesc.progress import working
from stokesc.readout.manifest import DeviceRecord, Manifest, ProblemRecord


class RefusedPass(InputError, InvalidIR):
    """This error says that a user's pass gave IR which cannot become a circuit with its meaning."""


@dataclass(frozen=True)
class Build:
    """This is a plan, and what each pass made of it.

    `choice` says why this plan was taken. `changed_by` names the user's passes that changed the
    sum of the terms, after which the plan's error no longer holds.
    """

    planned: CircuitPlan
    summary: Summary
    records: list[PassRecord]
    estimator: Estimator
    options: Options
    choice: str = ""
    changed_by: tuple[str, ...] = ()

    @property
    def objective(self) -> CostObjective:
        return self.options.objective

    @property
    def forecast(self) -> Forecast:
        return self.planned.forecast()

    @cached_property
    def headline(self) -> Headline:
        """Return the main figures, counted on the finished circuit."""
        circuit = self.circuit
        return Headline(
            method=self.planned.method,
            qubits=circuit.layout.qubits,
            cx=self.cx,
            rotations=rotation_count(circuit),
            logical=logical_count(circuit),
            depth=depth(circuit),
            predicted_error=self.forecast.error,
            success_probability=self.forecast.kept,
            shots=self.forecast.shots,
            steps=self.steps,
            cliffords=clifford_volume(circuit),
            measurements=measurement_count(circuit),
            run_budget=self.options.error_budget,
            device_circuits=self._device_circuits,
            operations=operation_count(circuit),
            delay=self.summary.settings().get("delay"),
        )

    @property
    def _device_circuits(self) -> int:
        layout = self.circuit.layout
        if self.needs_qasm3 or layout.qubits > DEVICE_QUBITS or self.cx > DEVICE_CNOTS:
            return 0
        return 2 if layout.qubits <= limits.MAX_TWIN_QUBITS else 1

    @property
    def steps(self) -> int | None:
        """Return the steps of the walk in one shot, or None if the method has no walk."""
        steps = self.planned.walk_steps
        return steps and steps * self.estimator.calls(self.planned)

    @property
    def needs_qasm3(self) -> str | None:
        """Return what the circuit has that OpenQASM 2 cannot hold."""
        return (
            "--uncompute measure"
            if self.objective.measures_uncomputation
            else self.estimator.needs_qasm3
        )

    def shown(self, flow: Flow) -> Flow:
        """Return the flow that the report draws."""
        return flow

    def accuracy(self) -> Accuracy | None:
        return self.summary.accuracy()

    def warnings(self) -> list[str]:
        found = self.summary.warnings(self.cx)
        if not self.changed_by:
            return found
        return [
            *found,
            f"{' and '.join(self.changed_by)} changed the terms after planning, so the error is no "
            "longer predicted; stokesc verify measures it against the problem as it was given",
        ]

    def manifest(self, problem: ProblemRecord, device: DeviceRecord | None) -> Manifest:
        """Return the manifest, with the estimator's record and the ancillas."""
        estimation = self.estimator.estimation(self.planned)
        stored = {estimation.key: estimation} if estimation else {}
        layout = self.circuit.layout
        manifest = self.planned.manifest(problem, device=device, **stored)
        return manifest.with_ancillas(layout.qubits - layout.measured)

    def totals(self, top: Headline) -> Totals:
        """Return what the tolerance costs in all, given the counts `top` of one shot."""
        return self.estimator.totals(
            Solve(self.planned, self.summary, self.one_call), top, self.options
        )

    def advice(self) -> list[Fact]:
        """Return the report's lines on how a change of the problem would lower the cost."""
        return self.estimator.advice(self.planned, self.headline)

    @property
    def circuit(self) -> Circuit:
        return self.records[-1].after.gates

    @property
    def unitary_call(self) -> Circuit:
        """Return what an estimator repeats, such as the circuit that solves the flow once."""
        calls = (self.planned.repeated_part(r.after.gates) for r in reversed(self.records))
        return next(call for call in calls if call.is_unitary)

    @cached_property
    def one_call(self) -> Circuit:
        """Return `unitary_call` as it is emitted, with any measurement-based uncomputation."""
        call = self.unitary_call
        return UncomputeByMeasurement().run(call) if self.objective.measures_uncomputation else call

    @property
    def cx(self) -> int:
        return self.records[-1].after.cx

    @property
    def cost(self) -> int:
        """Return the cost that the objective minimises: CNOTs, or the T cost."""
        return self.records[-1].after.cost


def build(
    estimator: Estimator, method: Method, flow: Flow, options: Options, extra: Sequence[Pass] = ()
) -> Build:
    """Build each of the method's plans, and return the cheapest that meets the tolerance.

    The `estimator` turns each plan of the `method` into a whole program. `extra` holds the user's
    own passes.
    """
    if flow.grid.d > limits.MAX_D:
        raise LimitError(
            f"d = {flow.grid.d} is past the limit of {limits.MAX_D}; use stokesc estimate"
        )
    objective = options.objective
    builds = [
        Build(
            plan, summary, _run(plan, estimator.passes(plan), extra, objective), estimator, options
        )
        for plan, summary in estimator.plans(method, flow, options)
    ]
    widths = [built.circuit.layout.qubits for built in builds]
    most = builds[0].planned.most_qubits or objective.qubits or max(widths)
    if min(widths) > most:
        raise too_few_qubits(objective, min(widths))
    builds = [built for built, width in zip(builds, widths, strict=True) if width <= most]

    # A part of a sum may scatter more than it may be biased.
    tolerance = options.noise_tol if estimator.error_is_noise else options.tol

    def rank(built: Build) -> tuple[float, float]:
        forecast = built.planned.forecast()
        return max(forecast.error, tolerance), method.cost(built.cost, forecast)

    best, *others = sorted(builds, key=rank)
    rivals = [(other.planned.method, other.cost) for other in others]
    choice = estimator.choice(method, best.planned, rivals, objective)
    return replace(best, choice=choice, changed_by=_changing_passes(best.records, extra))


def _run(
    planned: CircuitPlan, passes: list[Pass], extra: Sequence[Pass], objective: CostObjective
) -> list[PassRecord]:
    with working(f"building the {planned.method} circuit"):
        passes += [UncomputeByMeasurement()] if objective.measures_uncomputation else []
        for step in reversed(extra):
            passes.insert(_place_of(step, passes, planned.stand_ins), step)
        try:
            records = run_passes(planned.terms(), passes, planned.lowering_names, objective)
        except InvalidIR as fault:
            if not extra:
                raise
            raise RefusedPass(
                f"{fault}; mend {' or '.join(step.name for step in extra)}, or leave it out"
            ) from None
        _check_changes_arrive(planned, records, extra, objective)
        return records


def _place_of(step: Pass, passes: Sequence[Pass], stand_ins: Mapping[str, str]) -> int:
    names = [known.name for known in passes]
    after = RELEASED_PASS_NAMES.get(step.after) or stand_ins.get(step.after, step.after)
    if after not in names:
        hint = nearest(after, names)
        raise InputError(f"{step.name} is to run after {after!r}, which does not run; {hint}")
    return names.index(after) + 1


def _changing_passes(records: Sequence[PassRecord], extra: Sequence[Pass]) -> tuple[str, ...]:
    """Name the `extra` passes that changed the sum of the terms."""
    return tuple(
        after.name
        for before, after in pairwise(records)
        if after.step in extra
        and isinstance(before.result, Terms)
        and isinstance(after.result, Terms)
        and before.result.differing(after.result)
    )


def _check_changes_arrive(
    planned: CircuitPlan,
    records: Sequence[PassRecord],
    extra: Sequence[Pass],
    objective: CostObjective,
) -> None:
    """Refuse a user's change of the terms that does not change the circuit.

    A plan may make a term's value needless, as a band does that holds no Fourier mode along its
    axis.
    """
    if not (changing := _changing_passes(records, extra)):
        return
    others = [record.step for record in records if record.name not in changing]
    if (
        run_passes(planned.terms(), others, planned.lowering_names, objective)[-1].result
        == records[-1].result
    ):
        raise RefusedPass(
            f"{changing[0]} changed the sum of the terms, but the circuit that was planned for the "
            "old terms does not depend on that change; change the problem instead"
        )
