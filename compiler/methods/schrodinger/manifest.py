"""This module holds the manifest of a Schrödingerised circuit."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from stokesc import limits
from stokesc.errors import InputError
from stokesc.ir.layout import EtaLayout, bits_for
from stokesc.ir.words import counted
from stokesc.methods.schrodinger.decoding.decoder import OffsetDecoder
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.methods.schrodinger.schemes import FOURIER
from stokesc.models.relaxed.record import RelaxedRecord
from stokesc.readout.decoder import Decoder, check_points
from stokesc.readout.interpolation import InterpolatingDecoder
from stokesc.readout.manifest import Description, Manifest, PlanRecord
from stokesc.readout.records import Index, Positive
from stokesc.results.fields import Fields

_REGISTERS = {
    "block": "0 velocity u, 1 pressure p, 2 force f, 3 div f/eps",
    "eta": "Schrodingerisation's Fourier variable",
    "component": "which velocity component; its own axis is swapped with axis 0",
}


class EtaPlanRecord(PlanRecord):
    """This holds the stored settings of a Schrödingerised circuit: its η register, its formula and
    its profile.
    """

    nq: Annotated[int, Field(ge=1, le=limits.MAX_NQ)]
    radius: Positive
    steps: int
    order: int
    splitting: str
    # Empty where the formula is the published one of that order.
    fitted_weights: list[float] = Field(default_factory=list)
    profile: str | None
    profile_settings: dict[str, float]
    block_scales: list[float]
    components: list[Index]


class EtaManifest(Manifest):
    """This is the manifest of a Schrödingerised circuit.

    Its `readout` is None for an evolution-only one.
    """

    version: int = 1
    problem: RelaxedRecord
    plan: EtaPlanRecord
    readout: OffsetReadout | None

    @property
    def layout(self) -> EtaLayout:
        bits = bits_for(len(self.plan.components))
        nx = (self.readout and self.readout.read_bits) or self.problem.nx
        return EtaLayout(self.problem.d, nx, self.plan.nq, bits)

    @property
    def spare_qubits(self) -> int:
        return self.layout.d * (self.layout.nx - max(self.readout.bands)) if self.readout else 0

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        d = self.problem.parameters.d
        readout = self.readout
        components = self.plan.components
        checks = [0 <= max(components, default=-1) < d, len(set(components)) == len(components)]
        if readout:
            checks += [
                (readout.nq, readout.components) == (self.plan.nq, components),
                len(readout.offsets) == len(readout.zero_mean) == len(components),
                0 <= max(readout.kept_eta, default=-1) < 2**self.plan.nq,
                len(readout.bands) == d and max(readout.bands) <= self.layout.nx <= self.problem.nx,
                all(len(mode) == d for mode in readout.waves or ()),
                all(abs(k) <= 2**self.layout.nx for mode in readout.waves or () for k in mode),
            ]
        if self.device:
            checks.append(len(self.device.readout_errors) == self.layout.qubits)
        if not all(checks):
            raise ValueError("its parts contradict each other")
        return self

    def call_decoder(self, name: str) -> Decoder[Fields]:
        if self.readout is None:
            raise InputError(
                f"{name} is evolution-only and has no fields; compile without --evolution-only"
            )
        check_points(2 ** (self.layout.d * self.layout.nx), name)
        stays_in_band = self.plan.method == FOURIER.name
        decoder = OffsetDecoder(
            self.readout,
            self.layout,
            self.problem.length,
            self.problem.setting,
            self.device,
            stays_in_band,
        )
        return (
            InterpolatingDecoder(decoder, self.problem.grid) if self.readout.read_bits else decoder
        )

    def describe(self) -> Description:
        problem = self.problem
        plan = self.plan
        weights = len(plan.fitted_weights)
        formula = f"{weights} fitted weights" if weights else f"order {plan.order}"
        title = (
            f"Stokes flow in {problem.d}D, {2**problem.nx} cells a side, to t = {problem.time:g}: "
            f"method {plan.method}, {formula}, {counted(plan.steps, 'step')}."
        )
        if self.readout:
            return Description(title, _REGISTERS)
        eta = f"eta = (k - {2 ** (plan.nq - 1)})/{plan.radius:g}"
        return Description(title, _REGISTERS, f"It applies exp(iT(eta*H1 + H2)), {eta}.")
