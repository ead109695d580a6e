"""This module says what the reports say of a dye's plan."""

from dataclasses import dataclass
from typing import Any, ClassVar

from stokesc.emit.report import Accuracy, Fact
from stokesc.ir.layout import highest_mode
from stokesc.ir.schedule.formulas import BY_ORDER, NAMES
from stokesc.ir.words import counted
from stokesc.methods.base import Summary
from stokesc.methods.transport.circuit_plan import DyeEvolutionPlan, DyePlan
from stokesc.options import VARIANCE


@dataclass(frozen=True)
class DyeSummary(Summary):
    """This holds the report's lines on a dye's circuit, or on its evolution alone."""

    notation: ClassVar[str] = (
        "In H = ηH₁ + H₂ the diffusion has the factor η, and the advection has none. F is the "
        "velocity on each face, or for the diffusion 1 on each open face. The shift sⱼ⁻ holds the "
        "bonds whose carry stops at bit j, and the index after a bracket is the axis."
    )
    plan_meaning: ClassVar[str] = (
        "What was chosen to meet the tolerance. nq counts the qubits of Schrödingerisation's extra "
        "variable η, whose values lie 1/R apart."
    )

    planned: DyeEvolutionPlan

    def accuracy(self) -> Accuracy | None:
        # SciPy's sparse matrices take long to import.
        from stokesc.methods.transport.other_data import worst_case_error

        planned = self.planned
        if not isinstance(planned, DyePlan):
            return None
        name = VARIANCE if planned.options.measure == VARIANCE else "dye"
        missed = planned.loaded.missed
        others = dict.fromkeys(("velocity", "pressure"))
        is_constant = name == VARIANCE and not planned.evolution.eta.nq
        return Accuracy(
            predicted_errors=others | {name: planned.error},
            error_budget={
                "band": missed,
                "profile_and_steps": max(planned.error**2 - missed**2, 0) ** 0.5,
            },
            worst_case_error=worst_case_error(planned),
            model_error=None,
            shots_by_field=others | {name: planned.forecast().shots},
            flow_share=None,
            vanishing=[],
            notes=["with no diffusion the variance never changes, so every shot gives it"]
            * is_constant,
        )

    def settings(self) -> dict[str, Any]:
        return self.planned.settings()

    def details(self) -> dict[str, Any]:
        evolution = self.planned.evolution
        weights = BY_ORDER[evolution.order]
        formula = {"formula": NAMES[weights], "weights": list(weights), "stages": evolution.stages}
        return formula | {"bands": list(self.planned.axes.bands)}

    def facts(self) -> list[Fact]:
        planned = self.planned
        evolution = planned.evolution
        eta = evolution.eta
        register = f"nq = {eta.nq}, R = {eta.radius:.3g}" if eta.nq else "no eta register"
        formula = (
            f"{NAMES[BY_ORDER[evolution.order]]}'s formula, {counted(evolution.steps, 'step')}"
        )
        facts = [Fact("plan", f"{register}, {formula}")]
        axes = planned.axes
        bands = [
            f"{'xyz'[axis]} with |k| <= {highest_mode(axes.bands[axis], axes.axis_qubits[axis])}"
            for axis in axes.waves
        ]
        facts += [Fact("band", f"the Fourier basis along {', and '.join(bands)}")] * bool(bands)
        if isinstance(planned, DyePlan):
            lift = planned.loaded.lift
            lifted = f", and {lift:g} keeps the rest positive, as counts show no signs" * bool(lift)
            facts.append(Fact("dye", f"its mean {planned.flow.mean:.6g} is taken out{lifted}"))
        return facts

    def warnings(self, cnots: int) -> list[str]:
        planned = self.planned
        options = planned.options
        found = planned.flow.warnings() if isinstance(planned, DyePlan) else []
        if planned.error > options.tol:
            found.append(
                f"the predicted error {planned.error:.2g} is above the tolerance {options.tol:g}; "
                f"drop {' and '.join(options.pinning)}, or raise --tol"
            )
        if isinstance(planned, DyePlan) and planned.kept < options.min_kept:
            found.append(
                f"only {100 * planned.kept:.2g}% of the shots are kept, as diffusion leaves little "
                "of the dye's variation; shorten the time, or expect many shots"
            )
        return found
