"""This module defines the manifest, the one comment line that makes a circuit file
self-contained.
"""

import json
from abc import abstractmethod
from collections.abc import Callable, Iterator
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, SerializeAsAny, field_validator

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.grid_advice import FOR_NX, GridAdvice
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import ANCILLA, Layout
from stokesc.ir.words import counted
from stokesc.limits import MAX_QUBITS
from stokesc.options import FIELD_MEASURES
from stokesc.readout.decoder import Decoder, Result
from stokesc.readout.estimation import Estimation
from stokesc.readout.records import Positive, Record, Share, Size
from stokesc.results.setting import Setting

PREFIX = "stokesc: "

Source = str | dict[str, str]
# Gives back a field from its role, its source and, for a component, its axis.
Restore = Callable[[str, Source, int | None], Any]


class ProblemRecord(Record):
    """This records a model's parameters, and the source of each of its fields."""

    model: str

    @abstractmethod
    def arguments(self, restored: Restore) -> dict[str, Any]:
        """Return what `Problem` needs to make the flow again."""

    @abstractmethod
    def overrides(self) -> dict[str, Any]:
        """Return the parameters that flags set, which therefore beat a problem file."""

    def file_names(self) -> set[str]:
        """Return the names of the files from which the fields and the solid were read, without
        their folders.
        """
        return set(_file_names(self.model_dump()))

    @property
    @abstractmethod
    def grid(self) -> Grid: ...

    @property
    @abstractmethod
    def setting(self) -> Setting: ...

    @property
    def least_version(self) -> int:
        """Return the oldest version of the files' format that can hold this problem."""
        return 1

    @property
    def grid_advice(self) -> GridAdvice:
        """Return the advice on how the user would change the number of cells."""
        return FOR_NX


def _file_names(stored: object) -> Iterator[str]:
    if isinstance(stored, dict):
        if isinstance(name := stored.get("file"), str):
            yield name
        stored = list(stored.values())
    for part in stored if isinstance(stored, list) else []:
        yield from _file_names(part)


class PlanRecord(Record):
    """This records the method and the tolerance. Each method adds its own settings."""

    method: str
    tolerance: Positive


class DeviceRecord(Record):
    """This records the device that a circuit was compiled for.

    `readout_errors` has one entry for each classical bit.
    """

    name: str
    gate_fidelity: Share
    readout_errors: list[Share]
    seconds: Size


class Description(NamedTuple):
    """This is what a file's header tells people: the flow, each register's meaning, and the file's
    use.
    """

    title: str
    registers: dict[str, str]
    use: str = "Turn its counts into fields with: stokesc decode FILE COUNTS"


class Manifest(Record):
    """This is all that decoding needs to know of a circuit.

    Each method says what its `readout` holds. `device` is None for a portable circuit.
    """

    version: int
    problem: ProblemRecord
    plan: PlanRecord
    readout: Record | None
    device: DeviceRecord | None = None
    # The qubits after those of the `layout`. They start and end in |0⟩, and are not measured.
    ancillas: Annotated[int, Field(ge=0, le=MAX_QUBITS)] = 0
    # The relative spread of the permeability among random media like this one.
    sampling_error: Size | None = None
    # What the estimator stores, if it is not sampling. Amplitude estimation has a key of its own.
    amplification: SerializeAsAny[Estimation] | None = None
    estimator: SerializeAsAny[Estimation] | None = None

    @field_validator("amplification", "estimator", mode="before")
    @classmethod
    def _of_its_kind(cls, stored: object) -> object:
        if not isinstance(stored, dict):
            return stored
        return Estimation.named(stored.get("name", "amplitudes")).model_validate(stored)

    @property
    def estimation(self) -> Estimation:
        return self.amplification or self.estimator or Estimation()

    @property
    def width(self) -> int:
        """Return the classical bits of a shot."""
        return self.estimation.width(self)

    def with_blocks(self, program: Circuit) -> Circuit:
        """Restore the blocks of a file that has lost the comments which mark them."""
        return self.estimation.with_blocks(program)

    def with_ancillas(self, ancillas: int) -> Self:
        if not ancillas:
            return self
        return self.model_copy(update={"ancillas": ancillas, "version": max(self.version, 3)})

    @property
    @abstractmethod
    def layout(self) -> Layout: ...

    def decoder(self, name: str) -> Decoder[Result]:
        """Return the decoder of the file's shots, or refuse a circuit that has no result.

        `name` is the circuit's, for messages.
        """
        return self.estimation.decoder(self.call_decoder(name))

    @abstractmethod
    def call_decoder(self, name: str) -> Decoder[Result]:
        """Return the decoder for samples of one call of the circuit that solves the flow."""

    @abstractmethod
    def describe(self) -> Description: ...

    @property
    def reuses_gates(self) -> bool:
        """Return whether the file is a few defined gates many times over, which a simulation can
        use.
        """
        return False

    @property
    def spare_qubits(self) -> int:
        """Return the number of qubits that `--readout band` would leave out."""
        return 0

    @property
    def grid_advice(self) -> GridAdvice:
        """Return how to get a smaller circuit. The band is named only where it saves qubits."""
        advice = self.problem.grid_advice
        if not self.spare_qubits:
            return advice
        return advice._replace(fewer=f"use --readout band or {advice.fewer or 'lower nx'}")

    @property
    def gives_number(self) -> bool:
        """Return whether the result is a `Measurement`, and not fields."""
        return getattr(self.plan, "measure", None) not in (None, *FIELD_MEASURES)

    def band_advice(self) -> list[str]:
        """Return the advice to use `--readout band` on a device, if that saves qubits."""
        if not self.spare_qubits:
            return []
        return [
            f"compiled with --readout band, the circuit would need "
            f"{counted(self.spare_qubits, 'qubit')} fewer, and fewer gates"
        ]

    def caveats(self) -> list[str]:
        """Return what a check of this circuit does not show."""
        return []

    def observable(self) -> list[tuple[int, float]]:
        """Return the measured number as Σ coefficient·Z_mask on the classical bits, in pairs of a
        mask and a coefficient.
        """
        raise InputError(
            "fields have no single observable; compile an incompressible flow with the measure "
            "mean, energy or weighted"
        )

    def header(self) -> list[str]:
        """Return the comments at the top of the file."""
        about = self.describe()
        lines = [about.title, "Registers, from the least significant bit:"]
        for name, span in self.layout.registers().items():
            meaning = about.registers.get(name, f"the cell along axis {name[4:]}")
            lines.append(f"  {name:<10} bits {span[0]}-{span[-1]}: {meaning}")
        if self.ancillas:
            lines.append(f"  {ANCILLA:<10} {self.ancillas} in all, which start at 0")
        lines += self.estimation.header()
        lines.append(about.use)
        if self.device:
            lines.append(f"Routed for {self.device.name}: the registers are the classical bits.")
        return [*lines, self.comment()]

    def comment(self) -> str:
        # ASCII only and no comment marks, so that no user's text can end the line.
        return PREFIX + json.dumps(self.model_dump(), separators=(",", ":")).replace("*/", "*\\/")
