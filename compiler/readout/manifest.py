"""The manifest: the one comment line that makes a circuit file self-contained."""

import json
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from stokesc import limits
from stokesc.errors import InputError, shown
from stokesc.ir.layout import Layout, bits_for
from stokesc.problem.parameters import Parameters

VERSION = 1
PREFIX = "stokesc: "

Positive = Annotated[float, Field(gt=0, lt=1e300)]
Share = Annotated[float, Field(ge=0, le=1)]
Index = Annotated[int, Field(ge=0)]
Size = Annotated[float, Field(ge=0)]
Source = str | dict[str, str]


class Record(BaseModel):
    """Stored data. Keys that a later release adds are ignored."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class ProblemRecord(Record):
    """`overridden` names the parameters that flags set, which therefore beat a problem file."""

    d: int
    nx: int
    length: float
    viscosity: float
    eps: float
    time: float
    decay: float
    velocity: list[Source]
    force: list[Source]
    pressure: Source | None
    overridden: list[Literal["d", "nx", "length", "viscosity", "eps", "time", "decay"]]

    @property
    def parameters(self) -> Parameters:
        return Parameters(
            self.d, self.nx, self.length, self.viscosity, self.eps, self.time, self.decay
        )


class PlanRecord(Record):
    method: str
    tolerance: Positive
    nq: Annotated[int, Field(ge=1, le=limits.MAX_NQ)]
    radius: Positive
    steps: int
    order: int
    splitting: str
    profile: str | None
    profile_settings: dict[str, float]
    block_scales: list[float]
    components: list[Index]


class Readout(Record):
    """field = scale·√probability − offset, summed over the kept values of the eta register.

    Pairs are (velocity, pressure). `offsets` and `zero_mean` have one pair for each component;
    `zero_mean` says that the field's initial data and its force both have no mean. `kept` is the
    planned share of kept shots, to two digits; the first release did not store it.
    """

    nq: int
    components: list[Index]
    bands: list[Annotated[int, Field(ge=1)]]
    kept_eta: list[Index]
    scales: tuple[Size, Size]
    offsets: list[tuple[float, float]]
    zero_mean: list[tuple[bool, bool]]
    kept: Share | None = None


class DeviceRecord(Record):
    """`readout_errors` has one entry for each classical bit."""

    name: str
    gate_fidelity: Share
    readout_errors: list[Share]
    seconds: Size


class Manifest(Record):
    """`readout` is None for an evolution-only circuit, and `device` for a portable one."""

    version: int = VERSION
    problem: ProblemRecord
    plan: PlanRecord
    readout: Readout | None
    device: DeviceRecord | None = None

    @property
    def layout(self) -> Layout:
        bits = bits_for(len(self.plan.components))
        return Layout(self.problem.d, self.problem.nx, self.plan.nq, bits)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        d, readout, components = self.problem.parameters.d, self.readout, self.plan.components
        agree = bool(components) and max(components) < d and len(set(components)) == len(components)
        if readout:
            agree &= (readout.nq, readout.components, len(readout.bands)) == (
                self.plan.nq,
                components,
                d,
            )
            agree &= len(readout.offsets) == len(readout.zero_mean) == len(components)
            agree &= 0 <= max(readout.kept_eta, default=-1) < 2**self.plan.nq
            agree &= all(band <= self.problem.nx for band in readout.bands)
        if self.device:
            agree &= len(self.device.readout_errors) == self.layout.qubits
        if not agree:
            raise ValueError("its parts contradict each other")
        return self

    def comment(self) -> str:
        # ASCII only and no comment marks, so that no user's text can end the line.
        return PREFIX + json.dumps(self.model_dump(), separators=(",", ":")).replace("*/", "*\\/")


R = TypeVar("R", bound=Record)


def validated(kind: type[R], stored: Any, version: int, name: str, fix: str) -> R:
    """Read a versioned record, with one clear line for whatever is wrong."""
    found = stored.get("version") if isinstance(stored, dict) else None
    if isinstance(found, int) and found > version:
        raise InputError(
            f"{name} has format version {shown(found)}, newer than {version}; upgrade stokesc"
        )
    if found != version:
        raise InputError(f"{name} has no valid format version; {fix}")
    try:
        return kind.model_validate(stored)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(
            f"{name} is damaged ({shown(place) + ': ' if place else ''}{first['msg']}); {fix}"
        ) from None
