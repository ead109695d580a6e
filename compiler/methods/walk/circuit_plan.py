"""This module says what every plan of a walk has in common: its passes, its ends and its
manifest.
"""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.ends import Combination, State, WalkEnds
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator
from stokesc.methods.base import CircuitPlan, Forecast
from stokesc.methods.walk.manifest import NAME, WalkManifest, WalkPlanRecord
from stokesc.methods.walk.readout import AMPLIFIED_SIGN_SHARE, SIGN_STATE_SHARE, FieldReadout
from stokesc.methods.walk.readout_model import ReadoutForecast, ReadoutModel
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.mirrors.extension import MirrorExtension
from stokesc.models.incompressible.mirrors.extension_record import ExtensionRecord
from stokesc.models.incompressible.problem.record import IncompressibleRecord
from stokesc.options import WalkOptions
from stokesc.passes.base import Pass
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.passes.gates.finishing import finishing_passes
from stokesc.passes.gates.narrow_axes import NarrowAxes
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.problem.error_norms import deciding
from stokesc.readout.manifest import ProblemRecord


class WalkErrors(NamedTuple):
    """This is a plan's errors: the `predicted` one of each field or number, each source alone in
    the `budget`, and the `worst_case` for other data.
    """

    predicted: dict[str, float]
    budget: dict[str, float]
    worst_case: float


@dataclass(frozen=True, eq=False, kw_only=True)
class WalkPlan(CircuitPlan):
    """This is a plan that applies polynomials of a block-encoded operator to the flow's data, and
    reads the result out.
    """

    lowering_names: ClassVar[tuple[str, ...]] = (
        "to-fourier",
        "block-encode",
        "signal-processing",
        "lower-geometry",
        "lower-to-gates",
    )
    # A walk splits nothing, so it has no use for groups of terms.
    stand_ins: ClassVar[Mapping[str, str]] = {"group-commuting": "to-fourier"}

    flow: IncompressibleFlow
    options: WalkOptions
    layout: WalkLayout
    degree: int
    combination: Combination
    reading: ReadoutModel
    errors: WalkErrors
    extension: MirrorExtension
    # Of the data's and the weights' squared norms: what is left once they are moved to open faces.
    open_shares: tuple[float, float] = (1.0, 1.0)
    # The outcome under another estimator than sampling.
    estimated: ReadoutForecast | None = None

    @property
    def method(self) -> str:
        return NAME

    @property
    def walk_steps(self) -> int:
        return self.degree

    @property
    def eigenvalues(self) -> int | None:
        """Return how many distinct ones the polynomials are fitted on, or None for a
        whole range.
        """
        return None

    @abstractmethod
    def lowering(self, ends: WalkEnds) -> list[Pass]:
        """Return the passes from block-encode to lower-to-gates, each from one level to
        the next.
        """

    @abstractmethod
    def data(self) -> State:
        """Return the state that is loaded."""

    @abstractmethod
    def weights(self) -> State:
        """Return the state of an overlap's weights."""

    @cached_property
    def outcome(self) -> ReadoutForecast:
        """Return the read-out, with its kept share and its shots."""
        return self.estimated or self.reading.at(self.combination.subnormalisations)

    @cached_property
    def ends(self) -> WalkEnds:
        """Return what comes before and after the polynomials."""
        readout = self.outcome.readout
        slots = readout.slots if isinstance(readout, FieldReadout) else []
        return WalkEnds(
            data=self.data(),
            combination=self.combination,
            sign_share=AMPLIFIED_SIGN_SHARE if self.options.amplify else SIGN_STATE_SHARE,
            slots=tuple(slot.pattern for slot in slots),
            read_bits=self.reading.layout.axis_qubits,
            weights=self.weights() if self.reading.metric.measure.is_overlap else None,
            counted_axes=tuple(half.axis for half in self.reading.halves),
        )

    def operator(self) -> Operator:
        """Return the operator K with no mass, since a walk on Fourier modes has no step
        of its own.
        """
        grid = self.flow.grid
        if self.flow.is_periodic:
            return Operator(Differences(Geometry(grid.shape, ()), grid.spacings))
        return Operator(self.flow.domain.differences)

    def deciding_field(self) -> tuple[str, int]:
        """Return the field that needs the most shots, and those shots."""
        return deciding(self.outcome.shots, self.reading.metric.vanishing)

    def forecast(self) -> Forecast:
        error = max(self.errors.predicted.values())
        return Forecast(error, self.outcome.kept, self.deciding_field()[1])

    def passes(self) -> list[Pass]:
        disabled = self.options.disable_pass
        passes = [ToFourier(), *self.lowering(self.ends)]
        if self.reading.layout != self.layout:
            passes.append(NarrowAxes(self.reading.layout))
        if self.layout.clean_qubits:
            passes.append(ExpandToffolis(self.options.objective))
        passes += [*finishing_passes(disabled, self.options.objective), TrimMeasured()]
        return [step for step in passes if step.name not in disabled]

    def manifest(self, problem: ProblemRecord, **common: Any) -> WalkManifest:
        assert isinstance(problem, IncompressibleRecord)
        measure = self.reading.metric.measure
        plan = WalkPlanRecord(
            method=NAME,
            tolerance=self.options.tol,
            degree=self.degree,
            eigenvalues=self.eigenvalues,
            measure=self.options.measure,
            place=measure.place,
            part=measure.part,
            axes=list(self.reading.layout.axis_qubits),
            components=list(measure.components),
            registers={name: size for name, size in self.layout.others if size and name != ANCILLA},
        )
        extension = ExtensionRecord.of(self.extension)
        is_plain = extension is None and not problem.slip and problem.density == 1
        return WalkManifest(
            version=4 if problem.needs_version_4 or measure.is_probe else 2 if is_plain else 3,
            problem=problem,
            plan=plan,
            readout=self.outcome.readout,
            folding=extension,
            **common,
        )
