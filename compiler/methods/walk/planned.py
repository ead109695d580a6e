"""What every plan of a walk has in common: its prediction, its manifest and its last passes."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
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
from stokesc.methods.walk.manifest import NAME, WalkManifest, WalkPlanRecord, shortcut_notes
from stokesc.methods.walk.readout import FieldReadout, ScalarReadout
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.record import IncompressibleRecord
from stokesc.options import NUMBERS, Options
from stokesc.passes.base import Pass
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.narrow_axes import NarrowAxes
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.problem.error_norms import Errors, deciding, vanishing_notes
from stokesc.readout.manifest import DeviceRecord, ProblemRecord

# The JSON report keeps the keys of Schrödingerisation, with null.
NO_SETTINGS = dict.fromkeys(("nq", "radius", "steps", "order"))
_NO_DETAILS = dict.fromkeys(
    ("splitting", "profile", "profile_settings", "block_scales", "block_scales_without_units")
)
_NO_FIELDS = dict.fromkeys(Errors._fields)
_NO_BUDGET = dict.fromkeys(("band", "profile", "product_formula"))


class WalkPrediction(NamedTuple):
    """`budget` has each source of error alone. The others go by field or by number."""

    errors: dict[str, float]
    budget: dict[str, float]
    worst_case: float
    vanishing: tuple[str, ...]
    kept: float
    shots: dict[str, int]


@dataclass(frozen=True, eq=False)
class PlannedWalk(Planned):
    many_cnots: ClassVar[int] = MANY_CNOTS
    # A walk splits nothing, so it has no use for groups of terms.
    stand_ins: ClassVar[Mapping[str, str]] = {"group-commuting": "to-fourier"}

    flow: IncompressibleFlow
    options: Options
    layout: WalkLayout
    # The qubits of each axis that are measured.
    read_bits: tuple[int, ...]
    degree: int
    readout: FieldReadout | ScalarReadout
    prediction: WalkPrediction

    @property
    def method(self) -> str:
        return NAME

    @cached_property
    @abstractmethod
    def lowering(self) -> tuple[Pass, Pass, Pass]:
        """The passes block-encode, signal-processing and lower-to-gates."""

    @property
    def structured(self) -> bool:
        """Whether loading may use the data's structure."""
        return "sparse-preparation" not in self.options.disable_pass

    def notes(self) -> list[str]:
        return []

    @property
    def eigenvalues(self) -> int | None:
        """How many distinct ones the polynomials are fitted on, or None for a whole range."""
        return None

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
        return "lower nx with length kept as it is" + (
            "" if self.options.measure in NUMBERS else ", or ask for one number with --measure"
        )

    def passes(self) -> list[Pass]:
        disabled, narrow = self.options.disable_pass, replace(self.layout, bits=self.read_bits)
        narrowing = [] if narrow == self.layout else [NarrowAxes(narrow)]
        passes = [
            ToFourier(),
            *self.lowering,
            *narrowing,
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
            eigenvalues=self.eigenvalues,
            measure=self.options.measure,
            axes=list(self.read_bits),
            components=list(self.options.components(self.layout.d)),
            registers={name: size for name, size in self.layout.others if size},
        )
        return WalkManifest(problem=problem, plan=plan, readout=self.readout, device=device)

    def _deciding_field(self) -> tuple[str, int]:
        return deciding(self.prediction.shots, self.prediction.vanishing)

    def forecast(self) -> Forecast:
        prediction = self.prediction
        return Forecast(max(prediction.errors.values()), prediction.kept, self._deciding_field()[1])

    def accuracy(self) -> Accuracy:
        prediction = self.prediction
        return Accuracy(
            predicted_errors=_NO_FIELDS | prediction.errors,
            error_budget=_NO_BUDGET | prediction.budget,
            worst_case_error=prediction.worst_case,
            model_error=None,
            shots_by_field=_NO_FIELDS | prediction.shots,
            vanishing=list(prediction.vanishing),
            notes=[
                *vanishing_notes(prediction.vanishing),
                *shortcut_notes(self.degree, self.eigenvalues),
                *self.notes(),
            ],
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
