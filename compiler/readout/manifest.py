"""The manifest: the one comment line that makes a circuit file self-contained."""

import json
from abc import abstractmethod
from collections.abc import Callable, Iterator
from typing import Annotated, Any, NamedTuple, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from stokesc.errors import InputError, shown
from stokesc.grid import Grid
from stokesc.ir.layout import ANCILLA, Layout
from stokesc.ir.words import counted
from stokesc.limits import MAX_CALLS, MAX_QUBITS, MAX_RUNS
from stokesc.readout.decoder import Decoder, Result
from stokesc.results.setting import Setting

PREFIX = "stokesc: "

Finite = Annotated[float, Field(gt=-1e300, lt=1e300)]
Positive = Annotated[float, Field(gt=0, lt=1e300)]
Share = Annotated[float, Field(ge=0, le=1)]
Index = Annotated[int, Field(ge=0)]
Size = Annotated[float, Field(ge=0)]
Source = str | dict[str, str]
# Gives back a field from its role, its source and, for a component, its axis.
Restore = Callable[[str, Source, int | None], Any]


class Record(BaseModel):
    """Stored data. Keys that a later release adds are ignored."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class ProblemRecord(Record):
    """A model's parameters, and the source of each of its fields."""

    model: str

    @abstractmethod
    def arguments(self, restored: Restore) -> dict[str, Any]:
        """What `Problem` needs to make the flow again."""

    @abstractmethod
    def overrides(self) -> dict[str, Any]:
        """The parameters that flags set, which therefore beat a problem file."""

    def file_names(self) -> set[str]:
        """Of the files from which its fields and its solid were read, without their folders."""
        return set(_file_names(self.model_dump()))

    @property
    @abstractmethod
    def grid(self) -> Grid: ...

    @property
    @abstractmethod
    def setting(self) -> Setting: ...


def _file_names(stored: object) -> Iterator[str]:
    if isinstance(stored, dict):
        if isinstance(name := stored.get("file"), str):
            yield name
        stored = list(stored.values())
    for part in stored if isinstance(stored, list) else []:
        yield from _file_names(part)


class PlanRecord(Record):
    """Each method adds its own settings."""

    method: str
    tolerance: Positive


class DeviceRecord(Record):
    """`readout_errors` has one entry for each classical bit."""

    name: str
    gate_fidelity: Share
    readout_errors: list[Share]
    seconds: Size


class AmplificationRecord(Record):
    """Each of the `runs` is its calls, and how many of the file's bits in a row it gives.

    They were planned for an amplitude a from `low` to `high`. The number is linear in a^`power`.
    """

    runs: Annotated[
        list[tuple[Annotated[int, Field(ge=1, le=MAX_CALLS)], Annotated[int, Field(ge=1)]]],
        Field(min_length=1, max_length=1000),
    ]
    low: Share
    high: Annotated[float, Field(ge=1e-100, le=1)]
    power: Annotated[int, Field(ge=1, le=2)]

    @property
    def bits(self) -> int:
        return sum(times for _, times in self.runs)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        is_odd = all(calls % 2 for calls, _ in self.runs)
        if not (is_odd and self.low < self.high and self.bits <= MAX_RUNS):
            raise ValueError("its runs and their range cannot be")
        return self


class Description(NamedTuple):
    """What a file's header tells people: the flow, each register's meaning, and the file's use."""

    title: str
    registers: dict[str, str]
    use: str = "Turn its counts into fields with: stokesc decode FILE COUNTS"


class Manifest(Record):
    """Each method says what its `readout` holds. `device` is None for a portable circuit."""

    version: int
    problem: ProblemRecord
    plan: PlanRecord
    readout: Record | None
    device: DeviceRecord | None = None
    # The qubits after those of the `layout`. They start and end in |0⟩, and are not measured.
    ancillas: Annotated[int, Field(ge=0, le=MAX_QUBITS)] = 0
    amplification: AmplificationRecord | None = None

    @property
    def width(self) -> int:
        """The classical bits of a shot."""
        return self.amplification.bits if self.amplification else self.layout.qubits

    def with_ancillas(self, ancillas: int) -> Self:
        if not ancillas:
            return self
        return self.model_copy(update={"ancillas": ancillas, "version": max(self.version, 3)})

    @property
    @abstractmethod
    def layout(self) -> Layout: ...

    @abstractmethod
    def decoder(self, name: str) -> Decoder[Result]:
        """`name` is the circuit's, for messages. A circuit that has no fields is refused."""

    @abstractmethod
    def describe(self) -> Description: ...

    @property
    def reuses_gates(self) -> bool:
        """Whether the file is a few defined gates many times over, which a simulation can use."""
        return False

    @property
    def spare_qubits(self) -> int:
        """Those that `--readout band` would leave out."""
        return 0

    def band_advice(self) -> list[str]:
        """For wherever a device is named."""
        if not self.spare_qubits:
            return []
        return [
            f"compiled with --readout band, the circuit would need "
            f"{counted(self.spare_qubits, 'qubit')} fewer, and fewer gates"
        ]

    def caveats(self) -> list[str]:
        """What a check of this circuit does not show."""
        return []

    def observable(self) -> list[tuple[int, float]]:
        """A single number as Σ coefficient·Z_mask on the classical bits."""
        raise InputError(
            "fields have no single observable; compile an incompressible flow with the measure "
            "mean, energy or weighted"
        )

    def header(self) -> list[str]:
        """The comments at the top of the file."""
        about = self.describe()
        lines = [about.title, "Registers, from the least significant bit:"]
        for name, span in self.layout.registers().items():
            meaning = about.registers.get(name, f"the cell along axis {name[4:]}")
            lines.append(f"  {name:<10} bits {span[0]}-{span[-1]}: {meaning}")
        if self.amplification:
            lines.append(f"  {ANCILLA:<10} {self.ancillas} in all; the first is the flag")
            lines.append("Amplitude estimation: each bit of a shot is the flag after one run.")
        elif self.ancillas:
            lines.append(f"  {ANCILLA:<10} {self.ancillas} in all, which end at 0; not measured")
        lines.append(about.use)
        if self.device:
            lines.append(f"Routed for {self.device.name}: the registers are the classical bits.")
        return [*lines, self.comment()]

    def comment(self) -> str:
        # ASCII only and no comment marks, so that no user's text can end the line.
        return PREFIX + json.dumps(self.model_dump(), separators=(",", ":")).replace("*/", "*\\/")


R = TypeVar("R", bound=Record)


def validated(kind: type[R], stored: Any, newest: int, name: str, fix: str) -> R:
    """Read a versioned record, with one clear line for whatever is wrong."""
    found = stored.get("version") if isinstance(stored, dict) else None
    if isinstance(found, int) and found > newest:
        raise InputError(
            f"{name} has format version {shown(found)}, newer than {newest}; upgrade stokesc"
        )
    if not isinstance(found, int) or found < 1:
        raise InputError(f"{name} has no valid format version; {fix}")
    try:
        return kind.model_validate(stored)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(
            f"{name} is damaged ({shown(place) + ': ' if place else ''}{first['msg']}); {fix}"
        ) from None
