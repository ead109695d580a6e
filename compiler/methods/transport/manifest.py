"""This module holds the manifest of a dye's circuit."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from stokesc import limits
from stokesc.errors import InputError
from stokesc.formats.scan import size_text
from stokesc.grid import Grid
from stokesc.ir.terms.transport import DyeLayout
from stokesc.ir.words import counted
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.methods.transport.decoders import DyeDecoder, VarianceDecoder
from stokesc.models.incompressible.problem.record import ArrayRecord
from stokesc.models.incompressible.problem.sampling import averaged, squeezed
from stokesc.models.transport.record import TransportRecord
from stokesc.options import VARIANCE
from stokesc.readout.decoder import Decoder, Result
from stokesc.readout.manifest import Description, Manifest, PlanRecord
from stokesc.readout.records import Finite, Positive, Record
from stokesc.results.arrays import FieldArrays

# The simulator that works out each defined gate once pays from so many steps on.
_MANY_STEPS = 20


class DyePlanRecord(PlanRecord):
    """This holds the settings of a dye's circuit.

    `axes` has the qubits that each axis is read on.
    """

    measure: Literal["fields", "variance"]
    nq: Annotated[int, Field(ge=0, le=limits.MAX_NQ)]
    radius: Positive
    steps: int
    order: int
    splitting: str
    axes: list[Annotated[int, Field(ge=1, le=limits.MAX_NX)]]


class DyeReadout(OffsetReadout):
    """This adds the dye's `mean`, which is data, to the rule of the relaxed model.

    The dye takes the place of the velocity there, and there is no pressure.
    """

    mean: Finite


class Sketch(Record):
    """This holds the `velocity` and the `dye` at the start to three digits, for pictures."""

    shape: list[Annotated[int, Field(ge=1, le=256)]]
    velocity: list[ArrayRecord]
    dye: ArrayRecord

    @classmethod
    def of(cls, start: FieldArrays, mean: float) -> Self:
        """Return the sketch of the flow at the `start`. It holds the dye less its `mean`."""
        arrays = [squeezed(own) for own in (*start.u, start.p - mean)]
        *velocity, dye = (
            ArrayRecord(shape=list(own.shape), values=[float(f"{x:.3g}") for x in own.flat])
            for own in arrays
        )
        return cls(shape=list(start.p.shape), velocity=velocity, dye=dye)

    def start(self, problem: TransportRecord, mean: float) -> FieldArrays:
        """Return the flow at the start, as pictures take it."""
        *u, dye = (np.broadcast_to(own.array, self.shape) for own in (*self.velocity, self.dye))
        grid = problem.grid
        solid = averaged(problem.solid_cells * 1.0, Grid(tuple(self.shape), grid.lengths)) > 0.5
        axes = tuple(range(grid.d))
        length = problem.parameters.length
        return FieldArrays(
            np.array(u),
            mean + dye,
            length,
            axes,
            origin=grid.origin,
            solid=solid,
            setting=problem.setting,
        )


class DyeManifest(Manifest):
    """This is the manifest of the transport model.

    An evolution alone has no `readout` or `sketch`.
    """

    version: int = 5
    problem: TransportRecord
    plan: DyePlanRecord
    readout: DyeReadout | None
    sketch: Sketch | None = None

    @property
    def layout(self) -> DyeLayout:
        return DyeLayout.of(self.plan.axes, self.plan.nq)

    @property
    def reuses_gates(self) -> bool:
        return self.plan.steps >= _MANY_STEPS

    @property
    def spare_qubits(self) -> int:
        bands = self.readout.bands if self.readout else self.plan.axes
        return sum(max(bits - band, 0) for bits, band in zip(self.plan.axes, bands, strict=True))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        whole = self.problem.grid.axis_qubits
        checks = [len(self.plan.axes) == len(whole), all(map(int.__le__, self.plan.axes, whole))]
        if readout := self.readout:
            checks += [
                (readout.nq, readout.components, readout.kept_eta) == (self.plan.nq, [0], [0]),
                len(readout.bands) == len(whole)
                and len(readout.offsets) == len(readout.zero_mean) == 1,
                all(len(mode) == len(whole) for mode in readout.waves or ()),
                self.sketch is not None and len(self.sketch.start(self.problem, 0).u) == len(whole),
            ]
        if self.device:
            checks.append(len(self.device.readout_errors) == self.layout.qubits)
        if not all(checks):
            raise ValueError("its parts contradict each other")
        return self

    def call_decoder(self, name: str) -> Decoder[Result]:
        readout = self.readout
        if readout is None or self.sketch is None:
            raise InputError(
                f"{name} is evolution-only and has no dye; compile without --evolution-only"
            )
        solid = np.array(self.problem.solid_cells)
        if self.plan.measure == VARIANCE:
            return VarianceDecoder(readout, self.layout, 1 - solid.mean(), self.device)
        start = self.sketch.start(self.problem, readout.mean)
        return DyeDecoder(readout, self.layout, readout.mean, solid, start, self.device)

    def describe(self) -> Description:
        plan = self.plan
        title = (
            f"A dye on {size_text(self.problem.grid.shape)} cells, to t = {self.problem.time:g}: "
            f"method {plan.method}, order {plan.order}, {counted(plan.steps, 'step')}."
        )
        registers = {"eta": "Schrodingerisation's Fourier variable"}
        if self.readout:
            return Description(
                title, registers, "Turn its counts into the result with: stokesc decode FILE COUNTS"
            )
        eta = f"eta = (k - {2**plan.nq // 2})/{plan.radius:g}"
        return Description(title, registers, f"It applies exp(iT(eta*H1 + H2)), {eta}.")
