"""This module says what the reports say of phase estimation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from stokesc import limits
from stokesc.emit.report import Accuracy, Fact
from stokesc.estimators.phase.circuit_plan import PhasePlan
from stokesc.ir.gates import Circuit, Operation, SharedBlock, leaves
from stokesc.methods.base import Summary
from stokesc.methods.walk.manifest import BALANCED_NOTE
from stokesc.methods.walk.measuring import measure_warnings
from stokesc.methods.walk.summary import NO_BUDGET, NO_DETAILS, NO_FIELDS, NO_SETTINGS
from stokesc.methods.walk.walls.summary import WallsSummary, geometry_facts

GUESSED_DELAY = (
    "this grid is too large to solve classically, so the delay is an estimate; the value does not "
    "depend on it, and each shot measures it"
)


@dataclass(frozen=True)
class PhaseSummary(Summary):
    """This holds the report's lines on a plan for phase estimation, whatever its step."""

    notation: ClassVar[str] = WallsSummary.notation
    plan_meaning: ClassVar[str] = (
        "A slow wave runs along a counter, and stays in the walk for the delay at each place. Its "
        "wavenumber then gives the number."
    )

    # The job of each part of a step, by the name of its block. Loose gates belong to the first.
    job_of_part: ClassVar[Mapping[str, str]] = {"step": "step"}

    planned: PhasePlan

    def accuracy(self) -> Accuracy:
        name = self.planned.form.measure.name
        spread = self.planned.spread
        return Accuracy(
            predicted_errors=NO_FIELDS | {name: spread},
            error_budget=NO_BUDGET | {"one_shot": spread},
            worst_case_error=None,
            model_error=None,
            shots_by_field=NO_FIELDS | {name: 1},
            flow_share=None,
            vanishing=[],
            notes=[GUESSED_DELAY] * self.planned.is_estimate,
        )

    def settings(self) -> dict[str, Any]:
        return {"degree": self.planned.runs.main.period, "delay": self.planned.delay} | NO_SETTINGS

    def details(self) -> dict[str, Any]:
        absent = dict.fromkeys(("mass", "removed_by_projection", "gap", "penalty_eps"))
        bands = {"bands": list(self.planned.layout.axis_qubits)}
        return self.settings() | bands | absent | NO_DETAILS

    def plan_text(self) -> str:
        """Return the report's line `plan`."""
        runs = self.planned.runs
        main_steps = runs.steps - runs.timing.steps
        return (
            f"a wave with a delay of {self.planned.delay:.3g} steps; {main_steps:,} steps "
            f"give its wavenumber, and {runs.timing.steps:,} its delay"
        )

    def facts(self) -> list[Fact]:
        planned = self.planned
        facts = [Fact("plan", self.plan_text()), *geometry_facts(planned.flow)]
        if planned.form.domain.extension.balanced is not None:
            facts.append(Fact("hydrostatic", BALANCED_NOTE))
        if not planned.options.qubits and planned.layout.qubits > limits.DEFAULT_QUBITS:
            text = (
                f"so large a solid may take {planned.most_qubits:,} by default; --qubits sets that"
            )
            facts.append(Fact("qubits", text))
        return facts

    def warnings(self, cnots: int) -> list[str]:
        flow = self.planned.flow
        return flow.warnings() + measure_warnings(flow, self.planned.options)

    def jobs(self, circuit: Circuit) -> Mapping[str, Sequence[Operation]]:
        jobs: dict[str, list[Operation]] = {job: [] for job in self.job_of_part.values()}
        for part in leaves(circuit.body):
            name = part.block.name if isinstance(part, SharedBlock) else ""
            jobs[self.job_of_part.get(name, next(iter(jobs)))].append(part)
        return jobs
