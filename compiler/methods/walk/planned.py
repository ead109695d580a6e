"""What every plan of a walk has in common: its prediction, its manifest and its last passes."""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from stokesc.emit.facts import percent
from stokesc.emit.report import Accuracy, Fact
from stokesc.ir.checks import IR
from stokesc.ir.gates import Circuit
from stokesc.ir.terms import Terms, WaveDifference
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.methods.base import Forecast, Planned
from stokesc.methods.cost_advice import MANY_CNOTS, many_shots, tolerance_will_do
from stokesc.methods.walk.manifest import NAME, WalkManifest, WalkPlanRecord
from stokesc.methods.walk.readout import Readout
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.record import IncompressibleRecord
from stokesc.options import Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.problem.error_norms import Errors, Norms, vanishing_notes
from stokesc.readout.manifest import DeviceRecord, ProblemRecord

# The JSON report keeps the keys of Schrödingerisation, with null.
NO_SETTINGS = dict.fromkeys(("nq", "radius", "steps", "order"))
_NO_DETAILS = dict.fromkeys(
    ("splitting", "profile", "profile_settings", "block_scales", "block_scales_without_units")
)
_NO_BUDGET = dict.fromkeys(("band", "profile", "product_formula"))


class Prediction(NamedTuple):
    """`budget` has each source of error alone. `norms` are the errors' denominators."""

    errors: Errors
    budget: dict[str, float]
    worst_case: float
    norms: Norms
    kept: float
    shots: dict[str, int]


@dataclass(frozen=True, eq=False)
class PlannedWalk(Planned):
    many_cnots: ClassVar[int] = MANY_CNOTS

    flow: IncompressibleFlow
    options: Options
    layout: WalkLayout
    degree: int
    readout: Readout
    prediction: Prediction

    @property
    def method(self) -> str:
        return NAME

    @cached_property
    @abstractmethod
    def lowering(self) -> tuple[Pass, Pass, Pass]:
        """The passes block-encode, signal-processing and lower-to-gates."""

    def notes(self) -> list[str]:
        return []

    def lower_plainly(self, ir: IR) -> Circuit:
        encode, phases, lower = self.lowering
        if isinstance(ir, Terms):
            in_waves = any(isinstance(term, WaveDifference) for term in ir.terms)
            ir = encode.run(ir if in_waves else ToFourier().run(ir))
        if not isinstance(ir, PhaseSequence | Circuit):
            ir = phases.run(ir)
        circuit: Circuit = lower.run(ir) if isinstance(ir, PhaseSequence) else ir
        return circuit

    @abstractmethod
    def cheaper(self) -> str:
        """What would make a long circuit shorter."""

    def fewer_shots(self) -> str:
        return "lower nx with length kept as it is"

    def passes(self) -> list[Pass]:
        disabled = self.options.disable_pass
        passes = [
            ToFourier(),
            GroupCommuting(),
            *self.lowering,
            *finishing_passes(disabled),
            TrimMeasured(),
        ]
        return [step for step in passes if step.name not in disabled]

    def manifest(self, problem: ProblemRecord, device: DeviceRecord | None) -> WalkManifest:
        assert isinstance(problem, IncompressibleRecord)
        plan = WalkPlanRecord(
            method=NAME,
            tolerance=self.options.tol,
            degree=self.degree,
            components=list(self.options.components(self.layout.d)),
            registers={name: size for name, size in self.layout.others if size},
        )
        return WalkManifest(problem=problem, plan=plan, readout=self.readout, device=device)

    def _deciding_field(self) -> tuple[str, int]:
        return self.prediction.norms.deciding(self.prediction.shots)

    def forecast(self) -> Forecast:
        prediction = self.prediction
        return Forecast(max(prediction.errors), prediction.kept, self._deciding_field()[1])

    def accuracy(self) -> Accuracy:
        prediction = self.prediction
        return Accuracy(
            predicted_errors=prediction.errors._asdict(),
            error_budget=_NO_BUDGET | prediction.budget,
            worst_case_error=prediction.worst_case,
            model_error=None,
            shots_by_field=prediction.shots,
            vanishing=list(prediction.norms.vanishing),
            notes=vanishing_notes(prediction.norms.vanishing) + self.notes(),
        )

    def settings(self) -> dict[str, Any]:
        return {"degree": self.degree} | NO_SETTINGS

    def details(self) -> dict[str, Any]:
        bands = [self.layout.band(axis) for axis in range(self.layout.d)]
        own = {"bands": bands, "removed_by_projection": self.flow.removed_share()}
        return own | NO_SETTINGS | _NO_DETAILS

    def facts(self) -> list[Fact]:
        if (removed := self.flow.removed_share()) is None:
            return []
        text = f"removed {percent(removed)} of the initial velocity, its divergence"
        return [Fact("projection", text)]

    def warnings(self, cnots: int) -> list[str]:
        options, error = self.options, self.forecast().error
        field, shots = self._deciding_field()
        advice = None if tolerance_will_do(shots, options.tol) else self.fewer_shots()
        found = self.flow.warnings() + many_shots(field, shots, options.tol, advice)
        if error > options.tol:
            found.append(
                f"the predicted error {error:.3g} is above the tolerance {options.tol:g}; "
                f"drop {' and '.join(options.pinning)}"
            )
        if cnots > self.many_cnots:
            found.append(f"the circuit takes {cnots:,} CNOTs; {self.cheaper()}")
        return found
