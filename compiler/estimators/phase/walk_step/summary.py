"""What the reports say of phase estimation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from stokesc import limits
from stokesc.emit.report import Accuracy, Fact
from stokesc.estimators.phase.estimate_phase import JOBS
from stokesc.estimators.phase.walk_step.circuit_plan import WalkPhasePlan
from stokesc.estimators.phase.walk_step.planner import fewest_ancillas
from stokesc.ir.gates import Circuit, Operation, SharedBlock, leaves
from stokesc.methods.base import Summary
from stokesc.methods.walk.manifest import BALANCED_NOTE
from stokesc.methods.walk.measuring import measure_warnings
from stokesc.methods.walk.summary import NO_BUDGET, NO_DETAILS, NO_FIELDS, NO_SETTINGS
from stokesc.methods.walk.walls.summary import WallsSummary, geometry_facts
from stokesc.passes.walk.geometry.oracle_tables import oracle_table

GUESSED_DELAY = (
    "this grid is too large to solve classically, so the delay is an estimate; the value does not "
    "depend on it, and each shot measures it"
)


@dataclass(frozen=True)
class WalkPhaseSummary(Summary):
    notation: ClassVar[str] = WallsSummary.notation
    plan_meaning: ClassVar[str] = (
        "A slow wave runs along a counter, and stays in the walk for the delay at each place. Its "
        "wavenumber then gives the number."
    )

    planned: WalkPhasePlan

    def accuracy(self) -> Accuracy:
        name = self.planned.measure.name
        spread = self.planned.tuning.spread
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
        tuning = self.planned.tuning
        return {"degree": tuning.runs.main.period, "delay": tuning.delay} | NO_SETTINGS

    def details(self) -> dict[str, Any]:
        own = {"bands": list(self.planned.layout.axis_qubits), "mass": self.planned.tuning.mass}
        absent = dict.fromkeys(("removed_by_projection", "gap", "penalty_eps"))
        return self.settings() | own | absent | NO_DETAILS

    def facts(self) -> list[Fact]:
        planned = self.planned
        mass, runs, _, delay = planned.tuning
        plan = (
            f"a wave with a delay of {delay:.3g} steps, at the mass {mass:.3g}; "
            f"{runs.main.period:,} steps give its wavenumber, and {runs.timing.steps:,} its delay"
        )
        facts = [Fact("plan", plan), *geometry_facts(planned.flow)]
        if planned.domain.extension.balanced is not None:
            facts.append(Fact("hydrostatic", BALANCED_NOTE))
        if not planned.options.qubits and planned.layout.qubits > limits.DEFAULT_QUBITS:
            text = (
                f"so large a table may take {limits.MANY_QUBITS:,} by default; --qubits sets that"
            )
            facts.append(Fact("qubits", text))
        return facts

    def warnings(self, cnots: int) -> list[str]:
        flow = self.planned.flow
        return flow.warnings() + measure_warnings(flow, self.planned.options)

    def geometry_costs(self) -> Mapping[int, float]:
        planned = self.planned
        geometry = planned.domain.geometry
        measured = planned.layout.measured
        fewest = fewest_ancillas(replace(planned.layout, others=planned.layout.others[:-1]))
        own, *others = (
            oracle_table(geometry, ancillas)
            for ancillas in (planned.offered_ancillas, *limits.TRADED_ANCILLAS)
        )
        assert own
        return {
            measured + max(table.ancillas, fewest): table.toffolis / own.toffolis
            for table in filter(None, others)
        }

    def jobs(self, circuit: Circuit) -> Mapping[str, Sequence[Operation]]:
        jobs: dict[str, list[Operation]] = {job: [] for job in JOBS.values()}
        for part in leaves(circuit.body):
            name = part.block.name if isinstance(part, SharedBlock) else "select"
            jobs[JOBS[name]].append(part)
        return jobs
