"""This module records the scattering step in a manifest: the circuit's own constants,
and no flow.
"""

import math
from dataclasses import replace
from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from stokesc import limits
from stokesc.errors import InputError
from stokesc.estimators.phase.file_parts import RunGates
from stokesc.estimators.phase.record import PhaseRecord
from stokesc.estimators.phase.runs import PortTiming
from stokesc.estimators.phase.scattering_step.checking.file_parts import with_runs_in_blocks
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.rounding import Precision, RoundedOperator
from stokesc.ir.scattering.step import registers_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.manifest import WalkManifest
from stokesc.models.incompressible.problem.domain import flat_but
from stokesc.options import SCATTERING
from stokesc.readout.estimation import Outcomes
from stokesc.readout.gate_file import COMPILE_AGAIN
from stokesc.readout.records import Finite, Positive, Size

# One step moves the wave by one place, and the branch with S† gives the window's second half.
# Slow modes in the solid hold back up to a fifth of the shots, so one shot cannot show a long
# delay.
SCATTERING_TIMING = PortTiming(stride=1, is_folded=True, speed_scatter=(0.62, 0.9))

_Bits = Annotated[int, Field(ge=0, le=limits.MAX_ANGLE_BITS)]


class ScatteringRecord(PhaseRecord):
    """This record adds the constants of S(k), in units of a cell's shortest side.

    Attributes:
        box: The cells of the periodic box along each axis.
        is_computed: Whether the oracle computes a random medium, and reads no table.
        is_viscous: Whether the step solves Stokes flow, and not conduction.
        face_impedance: z_face.
        edge_impedance: z_edge.
        resistance: The drag σ over the viscosity.
        force: The force's direction.
        precision: The bits of each register, in the order of `Precision`.
    """

    port_timing: ClassVar[PortTiming] = SCATTERING_TIMING
    name: str = SCATTERING
    box: list[Annotated[int, Field(ge=1, le=limits.MAX_TRANSFORM_LENGTH)]]
    is_computed: bool = False
    is_viscous: bool = True
    face_impedance: Positive
    edge_impedance: Positive
    resistance: Size
    force: list[Finite]
    precision: Annotated[list[_Bits], Field(min_length=6, max_length=6)]

    def value_at(self, wavenumbers: Array) -> Array:
        """Return the permeability 1/(z_face·|tan(κ/2)| + σ) of the whole periodic box."""
        inverse = self.face_impedance * np.abs(np.tan(wavenumbers / 2)) + self.resistance
        return np.asarray(1 / np.maximum(inverse, 1e-100))

    def check_manifest(self, manifest: WalkManifest, name: str) -> None:
        self._medium(manifest, name)

    def restore_blocks(self, program: Circuit, layout: WalkLayout) -> Circuit:
        return with_runs_in_blocks(program, layout)

    def run_gates(self, gates: RunGates, manifest: WalkManifest, name: str) -> Outcomes:
        """Check each part of the step. Then follow a pulse, or else solve classically."""
        # SciPy's sparse solvers take long to import.
        from stokesc.estimators.phase.scattering_step.checking.running import run_scattering

        medium = self._medium(manifest, name)
        exact = medium.operator(self.face_impedance, self.edge_impedance)
        operator = RoundedOperator(exact, Precision(*self.precision))
        mirrors = manifest.box.reflections
        return run_scattering(gates, medium, operator, manifest.layout, self.runs, mirrors)

    def _medium(self, manifest: WalkManifest, name: str) -> BoxedMedium:
        """Return the medium that the step should hold, or refuse a manifest that does
        not fit it.
        """
        grid = manifest.computed_grid
        active = [axis for axis, qubits in enumerate(manifest.plan.axes) if qubits]
        geometry = flat_but(active, grid, manifest.computed_geometry.terms)
        precision = Precision(*self.precision)
        refusal = InputError(
            f"the manifest of {name} has registers that cannot be; {COMPILE_AGAIN}"
        )
        cells = math.prod(geometry.shape)
        computed = manifest.problem.random_medium if self.is_computed else None
        is_held = computed if self.is_computed else 1 < cells <= limits.MAX_MARKED_CELLS
        is_sized = len(self.force) == grid.d > 1 and is_held
        if not (is_sized and set(geometry.resolved) <= set(active) and precision.is_possible):
            raise refusal
        symmetric = {reflection.axis for reflection in manifest.box.reflections}
        resistance = manifest.problem.parameters.resistance.real
        medium = BoxedMedium.of(geometry, grid.spacings, resistance, self.force, symmetric)
        try:
            box = medium.box.with_shape(self.box)
        except ValueError:
            raise refusal from None
        medium = replace(medium, box=box, computed=computed, is_viscous=self.is_viscous)
        registers = registers_for(medium.box, precision, self.runs.counter_qubits)
        if not (
            list(manifest.plan.registers.items()) == list(registers.items())
            and manifest.plan.axes == [axis.digits.width for axis in medium.box.axes]
            and math.isclose(medium.resistance, self.resistance)
            and math.isclose(medium.strength, 1)
            and math.prod(self.box) <= 4**grid.d * cells
        ):
            raise refusal
        return medium
