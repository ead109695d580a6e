"""This module records phase estimation in a manifest.

It holds the circuit's own constants, and nothing of the flow.
"""

from typing import ClassVar

from stokesc.errors import InputError
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.record import Fraction, PhaseRecord
from stokesc.estimators.phase.runs import PhaseRuns, PortTiming
from stokesc.estimators.phase.walk_step.checking.projector import Projector
from stokesc.estimators.phase.walk_step.checking.unmarked import with_steps_in_blocks
from stokesc.estimators.phase.walk_step.port import WALK_TIMING, operator_with_port, value_at
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.ir.walk.operator import Operator
from stokesc.limits import MAX_MARKED_CELLS
from stokesc.methods.walk.manifest import WalkManifest
from stokesc.models.incompressible.problem.domain import flat_but
from stokesc.readout.estimation import Outcomes
from stokesc.readout.gate_file import COMPILE_AGAIN


def registers_for(d: int, runs: PhaseRuns) -> dict[str, int]:
    """Return the names and sizes of the registers after the axes, in d dimensions."""
    return {"site": d, "coin": 1, "mass": 1, "port": 1, "counter": runs.counter_qubits, "parked": 1}


class WalkPhaseRecord(PhaseRecord):
    """This record adds the weight β of the walk's curl, and the cosine c of its port."""

    port_timing: ClassVar[PortTiming] = WALK_TIMING

    name: str = "phase"
    curl_weight: Fraction
    port_cosine: Fraction

    def value_at(self, wavenumbers: Array) -> Array:
        return value_at(wavenumbers)

    def check_manifest(self, manifest: WalkManifest, name: str) -> None:
        self._operator(manifest, name)

    def restore_blocks(self, program: Circuit, layout: WalkLayout) -> Circuit:
        return with_steps_in_blocks(program, layout.register("counter"), layout.qubit("coin"))

    def run_gates(self, gates: RunGates, manifest: WalkManifest, name: str) -> Outcomes:
        """Check each part of the step. Then run the whole file, or else work from its operator."""
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.walk_step.checking.running import run_walk

        projector = Projector(self._operator(manifest, name), manifest.layout)
        return run_walk(gates, projector, self.runs, self.port_cosine, manifest.box.reflections)

    def _operator(self, manifest: WalkManifest, name: str) -> Operator:
        """Return the operator that the step should hold, or refuse registers that do not fit it."""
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
        momentum = MomentumOperator(differences, resistance=resistance)
        return operator_with_port(momentum, mass, self.port_cosine)
