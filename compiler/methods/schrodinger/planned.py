"""A finished plan, as the rest of the compiler sees it: for an evolution, or a whole circuit."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from stokesc.emit.facts import counted
from stokesc.emit.report import Accuracy, Fact, PaperBaseline
from stokesc.ir.checks import IR
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import highest_wave
from stokesc.methods.base import Forecast, Planned
from stokesc.methods.schrodinger import warning
from stokesc.methods.schrodinger.baseline import paper_baseline
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.methods.schrodinger.ends import whole_ends
from stokesc.methods.schrodinger.loading import Loading
from stokesc.methods.schrodinger.manifest import EtaManifest, EtaPlanRecord
from stokesc.methods.schrodinger.pass_lists import lowered_plainly, passes_for
from stokesc.methods.schrodinger.plan import Plan
from stokesc.methods.schrodinger.planner.prediction import Prediction, error_budget, worst_case
from stokesc.models.relaxed.flow import RelaxedFlow
from stokesc.models.relaxed.hamiltonian import natural_block_scales
from stokesc.models.relaxed.record import RelaxedRecord
from stokesc.models.relaxed.reference import model_gap
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.schedule.lower_to_gates import Ends
from stokesc.problem.error_norms import deciding, vanishing_notes
from stokesc.readout.manifest import DeviceRecord, ProblemRecord


@dataclass(frozen=True, eq=False)
class PlannedEvolution(Planned):
    """exp(iTH) alone, on any state."""

    notation: ClassVar[str] = (
        "H = ηH₁ + H₂ acts on the blocks |0⟩ = u, |1⟩ = p, |2⟩ = f and |3⟩ = div f/ε. The shift "
        "sⱼ⁻ holds the bonds whose carry stops at bit j, and |N−1⟩⟨0| closes the axis. The index "
        "after a bracket is the axis. Coefficients include the block scales."
    )

    plan: Plan
    options: Options
    error: float

    @property
    def method(self) -> str:
        return self.plan.scheme.name

    @cached_property
    def ends(self) -> Ends | None:
        return None

    @property
    def read_bits(self) -> int:
        """Of each axis."""
        layout = self.plan.layout
        return (
            max(map(layout.band, range(layout.d))) if self.options.readout == "band" else layout.nx
        )

    def terms(self) -> IR:
        return self.plan.hamiltonian()

    def passes(self) -> list[Pass]:
        return passes_for(self.plan, self.ends, self.options.tol, self.read_bits)

    def lower_plainly(self, ir: IR) -> Circuit:
        return lowered_plainly(ir, self.plan, self.ends)

    def manifest(self, problem: ProblemRecord, device: DeviceRecord | None) -> EtaManifest:
        assert isinstance(problem, RelaxedRecord)
        plan = self.plan
        record = EtaPlanRecord(
            method=self.method,
            tolerance=self.options.tol,
            radius=plan.eta.radius,
            splitting="paper" if plan.scheme.as_printed else plan.formula.splitting,
            profile=plan.profile.name if plan.profile else None,
            profile_settings=plan.profile.settings if plan.profile else {},
            block_scales=list(plan.scales),
            components=list(plan.components),
            **plan.settings(),
        )
        version = 1 if self.read_bits == plan.layout.nx else 2
        return EtaManifest(
            version=version, problem=problem, plan=record, readout=self._readout(), device=device
        )

    def _readout(self) -> OffsetReadout | None:
        return None

    def forecast(self) -> Forecast:
        return Forecast(self.error)

    def accuracy(self) -> Accuracy | None:
        return None

    def settings(self) -> dict[str, Any]:
        return self.plan.settings()

    def details(self) -> dict[str, Any]:
        plan, units = self.plan, natural_block_scales(self.plan.parameters)
        return {
            "bands": [plan.layout.band(axis) for axis in range(plan.layout.d)],
            "block_scales_without_units": [s / u for s, u in zip(plan.scales, units, strict=True)],
        }

    def facts(self) -> list[Fact]:
        plan, formula = self.plan, self.plan.formula
        parts = [f"{plan.profile.name} profile" if plan.profile else "evolution only"]
        parts += [f"nq = {plan.eta.nq}", f"R = {plan.eta.radius:.3g}", f"order {formula.order}"]
        parts.append(counted(formula.steps, "step"))
        if not plan.scheme.as_printed:
            parts.append(f"split {formula.splitting}")
        return [Fact("plan", ", ".join(parts))]

    def warnings(self, cnots: int) -> list[str]:
        missed = warning.missed_tolerance(self.plan, self.options, self.error)
        return missed + warning.evolution_too_long(self.plan, self.options, cnots)

    def paper_baseline(self) -> PaperBaseline:
        return paper_baseline(self.plan.parameters)


@dataclass(frozen=True, eq=False)
class PlannedCircuit(PlannedEvolution):
    """The evolution between the loading of a flow and its read-out."""

    flow: RelaxedFlow
    loading: Loading
    prediction: Prediction

    @cached_property
    def ends(self) -> Ends:
        return whole_ends(self.plan, self.loading.waves, self.prediction.state, self.read_bits)

    def _readout(self) -> OffsetReadout:
        readout, layout = self.prediction.readout, self.plan.layout
        if self.read_bits == layout.nx:
            return readout
        # Each point of a coarser grid has more of the state.
        factor = 2 ** (layout.d * (self.read_bits - layout.nx) / 2)
        scales = tuple(factor * scale for scale in readout.scales)
        return readout.model_copy(update={"scales": scales, "read_bits": self.read_bits})

    def _shots_by_field(self) -> dict[str, int]:
        errors, tolerance = self.prediction.shot_errors._asdict(), self.options.tol
        return {name: math.ceil(min(one / tolerance, 1e100) ** 2) for name, one in errors.items()}

    def _deciding_field(self) -> tuple[str, int]:
        return deciding(self._shots_by_field(), self.loading.norms.vanishing)

    def forecast(self) -> Forecast:
        return Forecast(self.error, self.prediction.kept, self._deciding_field()[1])

    def accuracy(self) -> Accuracy:
        vanishing = self.loading.norms.vanishing
        return Accuracy(
            predicted_errors=dict(self.prediction.errors._asdict()),
            error_budget=dict(error_budget(self.plan, self.loading, self.prediction)),
            worst_case_error=worst_case(self.plan, self.loading),
            model_error=model_gap(self.flow.spectrum)._asdict(),
            shots_by_field=dict(self._shots_by_field()),
            vanishing=list(vanishing),
            notes=vanishing_notes(vanishing),
        )

    def facts(self) -> list[Fact]:
        nx, details = self.plan.layout.nx, self.details()
        sizes = " x ".join("full" if band == nx else str(band) for band in details["bands"])
        band = f"{sizes} qubits of wave number an axis"
        if (widest := max(details["bands"])) < nx:
            band += f" (|k| <= {highest_wave(widest, nx)})"
        scales = (f"{one:.3g}" if one else "empty" for one in details["block_scales_without_units"])
        scaled = f"{', '.join(scales)} for u, p, f, div f/eps, in the units h and T"
        return [*super().facts(), Fact("band", band), Fact("block scales", scaled)]

    def warnings(self, cnots: int) -> list[str]:
        options, advisor = self.options, warning.Advisor(self.flow.spectrum, self.loading)
        return [
            *self.flow.warnings(),
            *warning.missed_tolerance(self.plan, options, self.error),
            *advisor.few_kept(self.prediction.kept, options),
            *advisor.many_shots(*self._deciding_field(), options),
            *advisor.too_long(self.plan, options, cnots),
        ]
