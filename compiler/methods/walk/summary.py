"""This module says what the reports say of any walk."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from stokesc.emit.report import Accuracy, Fact
from stokesc.emit.reports.facts import percent
from stokesc.methods.base import Summary
from stokesc.methods.cost_advice import MANY_CNOTS, many_shots, tolerance_will_do
from stokesc.methods.walk.circuit_plan import WalkPlan
from stokesc.methods.walk.manifest import BALANCED_NOTE, shortcut_notes
from stokesc.methods.walk.measuring import measure_warnings
from stokesc.options import NUMBERS
from stokesc.problem.error_norms import Errors, vanishing_notes

# The JSON report keeps the keys of Schrödingerisation, with null.
NO_SETTINGS = dict.fromkeys(("nq", "radius", "steps", "order"))
NO_DETAILS = dict.fromkeys(
    ("splitting", "profile", "profile_settings", "block_scales", "block_scales_without_units")
) | dict.fromkeys(("formula", "weights", "fitted_weights", "stages"))
NO_FIELDS = dict.fromkeys(Errors._fields)
NO_BUDGET = dict.fromkeys(("band", "profile", "product_formula"))


@dataclass(frozen=True)
class WalkSummary(Summary):
    """This holds the report's lines that every walk has."""

    plan_meaning: ClassVar[str] = (
        "What was chosen to meet the tolerance. A polynomial's degree counts uses of the operator."
    )
    many_cnots: ClassVar[int] = MANY_CNOTS

    planned: WalkPlan

    def notes(self) -> list[str]:
        return []

    @abstractmethod
    def cheaper(self) -> str:
        """Say what would make a long circuit shorter."""

    def accuracy(self) -> Accuracy:
        planned = self.planned
        vanishing = planned.reading.metric.vanishing
        shortcuts = shortcut_notes(planned.degree, planned.eigenvalues)
        return Accuracy(
            predicted_errors=NO_FIELDS | planned.errors.predicted,
            error_budget=NO_BUDGET | planned.errors.budget,
            worst_case_error=planned.errors.worst_case,
            model_error=None,
            shots_by_field=NO_FIELDS | planned.outcome.shots,
            flow_share=planned.outcome.flow_share,
            vanishing=list(vanishing),
            notes=[*vanishing_notes(vanishing), *shortcuts, *self.notes()],
        )

    def settings(self) -> dict[str, Any]:
        return {"degree": self.planned.degree} | NO_SETTINGS

    def details(self) -> dict[str, Any]:
        bands = [self.planned.layout.band(axis) for axis in range(self.planned.layout.d)]
        own = {"bands": bands, "removed_by_projection": self.planned.flow.removed_share()}
        return own | NO_SETTINGS | NO_DETAILS

    def facts(self) -> list[Fact]:
        facts = []
        if self.planned.extension.balanced is not None:
            facts.append(Fact("hydrostatic", BALANCED_NOTE))
        if (removed := self.planned.flow.removed_share()) is not None:
            text = f"removed {percent(removed)} of the initial velocity, its divergence"
            facts.append(Fact("projection", text))
        return facts

    def warnings(self, cnots: int) -> list[str]:
        options = self.planned.options
        field, shots = self.planned.deciding_field()
        advice = "lower nx with length kept as it is"
        advice += "" if options.measure in NUMBERS else ", or ask for one number with --measure"
        remedy = None if tolerance_will_do(shots, options.tol) else advice
        found = self.planned.flow.warnings() + many_shots(field, shots, options.tol, remedy)
        found += measure_warnings(self.planned.flow, options)
        if (error := self.planned.forecast().error) > options.tol:
            found.append(
                f"the predicted error {error:.3g} is above the tolerance {options.tol:g}; "
                "drop --band"
            )
        if cnots > self.many_cnots and not options.objective.is_t:
            found.append(f"the circuit takes {cnots:,} CNOTs; {self.cheaper()}")
        return found
