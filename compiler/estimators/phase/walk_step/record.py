"""Phase estimation in a manifest. It holds the circuit's own constants, and nothing of the flow."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from stokesc.errors import InputError
from stokesc.estimators.phase.decoder import PhaseDecoder
from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.operator import Operator
from stokesc.limits import MAX_MARKED_CELLS, MAX_WALK_STEPS
from stokesc.methods.walk.manifest import WalkManifest
from stokesc.models.incompressible.problem.domain import flat_but
from stokesc.readout.circuit_file import COMPILE_AGAIN, CircuitFile
from stokesc.readout.decoder import Decoder, NumberDecoder, Result
from stokesc.readout.estimation import Estimation, Outcomes
from stokesc.readout.manifest import Manifest

Weight = Annotated[float, Field(gt=0, lt=1)]
Count = Annotated[int, Field(ge=1, le=MAX_WALK_STEPS)]
# The gates may give this many times the spread that the circuit was built for.
_MOST_SPREAD = 1.15


def registers_for(d: int, runs: PhaseRuns) -> dict[str, int]:
    """Those after the axes."""
    return {"site": d, "coin": 1, "mass": 1, "port": 1, "counter": runs.counter_qubits, "parked": 1}


class WalkPhaseRecord(Estimation):
    """The main wave has the `length`, and the timing wave its own length and steps.

    The length was chosen for the relative standard error `spread` of one shot. The number is the
    read-out's scale times |tan(k/2)|, for the measured wavenumber k.
    """

    flag: ClassVar[str | None] = "--phase-estimation"

    name: str = "phase"
    curl_weight: Weight
    port_cosine: Weight
    length: Count
    timing_length: Count
    timing_steps: Count
    spread: Weight

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not 2 * self.timing_length + 1 < self.timing_steps <= 2 * self.length:
            raise ValueError("its runs cannot be")
        return self

    @property
    def runs(self) -> PhaseRuns:
        timing = SineWindow.timed(self.timing_length, self.timing_steps)
        return PhaseRuns(self.port_cosine, SineWindow.folded(self.length), timing)

    def width(self, manifest: Manifest) -> int:
        return 2 * self.runs.counter_qubits

    def header(self) -> list[str]:
        return [
            "Phase estimation: only the counter is measured. The lower half of a shot's bits is "
            "its wavenumber after the main run, and the upper half its value after the timing run."
        ]

    def decoder(self, of_one_call: Decoder[Result]) -> PhaseDecoder:
        assert isinstance(of_one_call, NumberDecoder)
        return PhaseDecoder(self.runs, self.spread, of_one_call.measurement)

    def outcomes(self, file: CircuitFile) -> Outcomes:
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.walk_step.running import run_file

        manifest = file.manifest
        assert isinstance(manifest, WalkManifest)
        operator = self._operator(manifest, file.name)
        found = run_file(file, manifest.layout, self.runs, operator, manifest.box.reflections)
        if found.faults:
            return found
        spread = self.decoder(manifest.call_decoder(file.name)).spread_of(found.probabilities[0])
        notes = (*found.notes, f"one shot has the relative standard error {spread:.3g}")
        miss = f"one shot's error {spread:.3g} is above the {self.spread:.3g} that its bar shows"
        return found._replace(notes=notes, misses=(miss,) * (spread > _MOST_SPREAD * self.spread))

    def _operator(self, manifest: WalkManifest, name: str) -> Operator:
        """What the step should hold."""
        grid = manifest.computed_grid
        active = [axis for axis, qubits in enumerate(manifest.plan.axes) if qubits]
        geometry = flat_but(active, grid, manifest.computed_geometry.terms)
        fits = list(manifest.plan.registers.items()) == list(
            registers_for(grid.d, self.runs).items()
        )
        qubits = sum(geometry.axis_qubits)
        if not (
            fits
            and list(geometry.axis_qubits) == manifest.plan.axes
            and 1 < 2**qubits <= MAX_MARKED_CELLS
        ):
            raise InputError(
                f"the manifest of {name} has registers that cannot be; {COMPILE_AGAIN}"
            )
        differences = Differences(geometry, grid.spacings)
        mass = Operator(differences).norm * (self.curl_weight**-2 - 1)
        resistance = manifest.problem.parameters.resistance.real
        return self.runs.with_port(self.runs.step_operator(differences, mass, resistance))
