"""This module says what a manifest stores of phase estimation: the circuit's constants, and nothing
of the flow.
"""

from abc import abstractmethod
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from stokesc.estimators.phase.checks import check_ends, naming
from stokesc.estimators.phase.decoder import PhaseDecoder, spread_of
from stokesc.estimators.phase.file_parts import RunGates, read_runs
from stokesc.estimators.phase.outcomes import check_counter_size, whole_run
from stokesc.estimators.phase.runs import PhaseRuns, PortTiming, SineWindow
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.layout import WalkLayout
from stokesc.limits import MAX_WALK_STEPS
from stokesc.methods.walk.manifest import WalkManifest
from stokesc.progress import working
from stokesc.readout.decoder import Decoder, NumberDecoder, Result
from stokesc.readout.estimation import Estimation, Outcomes
from stokesc.readout.gate_file import FileRegisters, GateFile
from stokesc.simulation.columns import DamagedCircuit

Fraction = Annotated[float, Field(gt=0, lt=1)]
StepCount = Annotated[int, Field(ge=1, le=MAX_WALK_STEPS)]
# The gates may give this many times the spread that the circuit was built for.
_MOST_SPREAD = 1.15


class PhaseRecord(Estimation):
    """This records the runs of a file of phase estimation.

    Each step has a subclass with a `name`.

    Attributes:
        length: The length of the main run's window.
        timing_length: The length of the timing run's window.
        timing_steps: The steps of the timing run.
        spread: The relative standard error of one shot, for which the `length` was chosen.
    """

    flag: ClassVar[str | None] = "--phase-estimation"
    port_timing: ClassVar[PortTiming]

    length: StepCount
    timing_length: StepCount
    timing_steps: StepCount
    spread: Fraction

    @abstractmethod
    def value_at(self, wavenumbers: Array) -> Array:
        """Return the value for each measured wavenumber. The read-out's scale multiplies it."""

    def run_gates(self, gates: RunGates, manifest: WalkManifest, name: str) -> Outcomes:
        """Return the outcomes of the `gates` of the file of this `name`, by simulating all of them.

        A step that is too large for that overrides this. It may raise `DamagedCircuit`.
        """
        return whole_run(gates, manifest.layout, self.runs)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        stride = self.port_timing.stride
        if not stride * self.timing_length + 1 < self.timing_steps <= stride * self.length:
            raise ValueError("its runs cannot be")
        return self

    @property
    def runs(self) -> PhaseRuns:
        """Return the windows, and the steps of each run."""
        main = SineWindow.main(self.length, self.port_timing)
        timing = SineWindow.whole(self.timing_length, self.timing_steps)
        return PhaseRuns(self.port_timing, main, timing)

    def width(self, manifest: FileRegisters) -> int:
        return 2 * self.runs.counter_qubits

    def header(self) -> list[str]:
        return [
            "Phase estimation: only the counter is measured. The lower half of a shot's bits is "
            "its wavenumber after the main run, and the upper half its value after the timing run."
        ]

    def decoder(self, of_one_call: Decoder[Result]) -> PhaseDecoder:
        assert isinstance(of_one_call, NumberDecoder)
        return PhaseDecoder(self.runs, self.spread, self.value_at, of_one_call.measurement)

    def check_manifest(self, manifest: WalkManifest, name: str) -> None:
        """Raise `InputError` if the manifest's registers cannot be those of this step."""

    def restore_blocks(self, program: Circuit, layout: WalkLayout) -> Circuit:
        """Restore the blocks of the runs, if the comments that mark them were removed."""
        return program

    def outcomes(self, file: GateFile[FileRegisters]) -> Outcomes:
        """Return the probabilities as [run, outcome], and check one shot's spread."""
        manifest = file.manifest
        assert isinstance(manifest, WalkManifest)
        self.check_manifest(manifest, file.name)
        check_counter_size(self.runs, file.name)
        try:
            found = self.run_gates(self._read(file, manifest.layout), manifest, file.name)
        except DamagedCircuit as fault:
            return Outcomes(np.zeros(0), faults=(str(fault),))
        if found.unknown:
            return found
        spread = spread_of(found.probabilities[0], self.value_at, self.spread)
        notes = (*found.notes, f"one shot has the relative standard error {spread:.3g}")
        miss = f"one shot's error {spread:.3g} is above the {self.spread:.3g} that its bar shows"
        return found._replace(notes=notes, misses=(miss,) * (spread > _MOST_SPREAD * self.spread))

    def _read(self, file: GateFile[FileRegisters], layout: WalkLayout) -> RunGates:
        """Find the parts of both runs in the file, and check those that all steps share."""
        with working("reading the gates"):
            program = file.program()
        with naming("the file"):
            if program.layout.measured != layout.measured:
                raise DamagedCircuit("its qubits are not those of its manifest")
            gates = read_runs(self.restore_blocks(program, layout), layout, self.runs)
        check_ends(gates, layout, self.runs)
        return gates
