"""This module says what the plans of all steps have in common."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from stokesc import limits
from stokesc.estimators.phase.quadratic_form import QuadraticForm
from stokesc.estimators.phase.record import PhaseRecord
from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.ir.gates import EVOLVE, Block, Circuit, LoopedBlock, leaves
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.base import CircuitPlan, Forecast
from stokesc.methods.walk.manifest import NAME, WalkManifest, WalkPlanRecord
from stokesc.methods.walk.readout import ScalarReadout
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.mirrors.extension_record import ExtensionRecord
from stokesc.options import Options
from stokesc.readout.manifest import ProblemRecord


def most_qubits(options: Options, cells: int) -> int:
    """Return `--qubits`, or its default for a table of so many `cells`.

    A large table is past the first planned machine in any case, so its default is the second.
    """
    return options.qubits or (
        limits.MANY_QUBITS if cells > limits.MANY_CELLS else limits.DEFAULT_QUBITS
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class PhasePlan(CircuitPlan):
    """This is a plan for phase estimation.

    Each step adds its `terms`, its `passes` and its constants.

    Attributes:
        flow: The flow as it was given.
        options: The options of the compilation.
        form: The number to measure.
        layout: The circuit's registers.
        runs: The windows, and the steps of each run.
        spread: One shot's relative standard error.
        delay: The delay that the plan expects, in steps.
        is_guessed: Whether that delay comes from sampled blocks or from a coarser grid.
        unbuilt_rival: A phrase on the T cost of a step that an estimate has ruled out.
    """

    # The oldest version of the files' format that can hold this step.
    format_version: ClassVar[int] = 4

    flow: IncompressibleFlow
    options: Options
    form: QuadraticForm
    layout: WalkLayout
    runs: PhaseRuns
    spread: float
    delay: float
    is_guessed: bool = False
    unbuilt_rival: str = ""

    @abstractmethod
    def estimation(self) -> PhaseRecord:
        """Return the step's record for the manifest."""

    @property
    @abstractmethod
    def scale(self) -> float:
        """Return the factor that takes the record's `value_at` to the number, in its units."""

    @property
    def method(self) -> str:
        return NAME

    @property
    def is_estimate(self) -> bool:
        return self.is_guessed

    @property
    def walk_steps(self) -> int:
        return self.runs.steps

    def repeated_part(self, circuit: Circuit) -> Circuit:
        """Return one step."""
        loop = next(leaf for leaf in leaves(circuit.body) if isinstance(leaf, LoopedBlock))
        return replace(circuit, body=(Block(EVOLVE, (loop.block,)),))

    def forecast(self) -> Forecast:
        return Forecast(self.spread, shots=1)

    def manifest(self, problem: ProblemRecord, **common: Any) -> WalkManifest:
        measure = self.form.measure
        plan = WalkPlanRecord(
            method=self.method,
            tolerance=self.options.tol,
            degree=self.runs.main.period,
            measure=measure.name,
            place=measure.place,
            axes=list(self.layout.axis_qubits),
            components=list(measure.components),
            registers={name: size for name, size in self.layout.others if name != ANCILLA},
        )
        force = self.flow.uniform_force() if measure.name == "mean" else None
        readout = ScalarReadout(zeros=[], odd=[], scale=self.scale, kept=1, force=force)
        extension = ExtensionRecord.of(self.form.domain.extension)
        stored = {"problem": problem, "plan": plan, "readout": readout, "folding": extension}
        return WalkManifest.model_validate({"version": self.format_version, **stored, **common})
