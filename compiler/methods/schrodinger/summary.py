"""This module says what the reports say of a plan for Schrödingerisation."""

from dataclasses import dataclass
from typing import Any, ClassVar

from stokesc.emit.report import Accuracy, Fact, PaperBaseline
from stokesc.ir.layout import highest_mode
from stokesc.ir.words import counted
from stokesc.methods.base import Summary
from stokesc.methods.schrodinger import warnings
from stokesc.methods.schrodinger.baseline import paper_baseline
from stokesc.methods.schrodinger.circuit_plans import EvolutionPlan, WholeCircuitPlan
from stokesc.methods.schrodinger.evolution_parameters import TimeStepping
from stokesc.methods.schrodinger.planner.prediction import error_budget, worst_case
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.relaxed.hamiltonian import natural_block_scales
from stokesc.models.relaxed.reference import model_gap
from stokesc.problem.error_norms import vanishing_notes


@dataclass(frozen=True)
class EvolutionSummary(Summary):
    """This holds the report's lines on an evolution-only circuit."""

    notation: ClassVar[str] = (
        "H = ηH₁ + H₂ acts on the blocks |0⟩ = u, |1⟩ = p, |2⟩ = f and |3⟩ = div f/ε. The shift "
        "sⱼ⁻ holds the bonds whose carry stops at bit j, and |N−1⟩⟨0| closes the axis. The index "
        "after a bracket is the axis. Coefficients include the block scales."
    )
    plan_meaning: ClassVar[str] = (
        "What was chosen to meet the tolerance. nq counts the qubits of Schrödingerisation's extra "
        "variable η, whose values lie 1/R apart. The split orders source, gradient and diffusion."
    )

    planned: EvolutionPlan

    def accuracy(self) -> Accuracy | None:
        return None

    def settings(self) -> dict[str, Any]:
        return self.planned.plan.settings()

    def details(self) -> dict[str, Any]:
        plan = self.planned.plan
        units = natural_block_scales(plan.parameters)
        return {
            "formula": plan.formula.name,
            "weights": list(plan.formula.weights),
            "stages": plan.formula.stages,
            "bands": [plan.layout.band(axis) for axis in range(plan.layout.d)],
            "block_scales_without_units": [s / u for s, u in zip(plan.scales, units, strict=True)],
        }

    def facts(self) -> list[Fact]:
        plan = self.planned.plan
        formula = plan.formula
        parts = [f"{plan.profile.name} profile" if plan.profile else "evolution only"]
        parts += [f"nq = {plan.eta.nq}", f"R = {plan.eta.radius:.3g}"]
        if not formula.fitted:
            parts.append(f"order {formula.order}")
        parts.append(counted(formula.steps, "step"))
        if not plan.scheme.as_printed:
            parts.append(f"split {formula.splitting}")
        return [Fact("plan", ", ".join(parts)), Fact("formula", _formula_text(formula))]

    def warnings(self, cnots: int) -> list[str]:
        missed = warnings.missed_tolerance(
            self.planned.plan, self.planned.options, self.planned.error
        )
        return missed + warnings.evolution_too_long(self.planned.plan, self.planned.options, cnots)

    def paper_baseline(self) -> PaperBaseline:
        return paper_baseline(self.planned.plan.parameters)


@dataclass(frozen=True)
class CircuitSummary(EvolutionSummary):
    """This holds the report's lines on a whole circuit, with its errors and its shots."""

    planned: WholeCircuitPlan
    flow: RelaxedFlow

    def accuracy(self) -> Accuracy:
        plan = self.planned.plan
        loading = self.planned.loading
        return Accuracy(
            predicted_errors=dict(self.planned.prediction.errors._asdict()),
            error_budget=dict(error_budget(plan, loading, self.planned.prediction)),
            worst_case_error=worst_case(plan, loading),
            model_error=model_gap(self.flow.spectrum)._asdict(),
            shots_by_field=dict(self.planned.shots_by_field()),
            flow_share=self.planned.prediction.flow_share,
            vanishing=list(loading.norms.vanishing),
            notes=vanishing_notes(loading.norms.vanishing),
        )

    def facts(self) -> list[Fact]:
        nx = self.planned.plan.layout.nx
        details = self.details()
        sizes = " x ".join("full" if band == nx else str(band) for band in details["bands"])
        band = f"{sizes} qubits of wavenumber an axis"
        if (widest := max(details["bands"])) < nx:
            band += f" (|k| <= {highest_mode(widest, nx)})"
        scales = (
            f"{scale:.3g}" if scale else "empty" for scale in details["block_scales_without_units"]
        )
        scaled = f"{', '.join(scales)} for u, p, f, div f/eps, in the units h and T"
        return [*super().facts(), Fact("band", band), Fact("block scales", scaled)]

    def warnings(self, cnots: int) -> list[str]:
        options = self.planned.options
        advisor = warnings.Advisor(self.flow.spectrum, self.planned.loading)
        return [
            *self.flow.warnings(),
            *warnings.missed_tolerance(self.planned.plan, options, self.planned.error),
            *advisor.few_kept(self.planned.prediction.kept, options),
            *advisor.many_shots(*self.planned.deciding_field(), options),
            *advisor.too_long(self.planned.plan, options, cnots),
        ]


def _formula_text(formula: TimeStepping) -> str:
    if not formula.weights:
        return "Lie, one sweep a step"
    name = "fitted to the Hamiltonian" if formula.fitted else formula.name
    weights = ", ".join(f"{weight:.6g}" for weight in formula.weights)
    return f"{name}, {counted(formula.stages, 'stage')} in all; weights {weights}"
