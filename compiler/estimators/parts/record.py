"""This module holds a result that is a sum of several numbers, each from its own circuit in the
same file.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from stokesc.errors import InputError
from stokesc.ir.layout import SingleRegisterLayout
from stokesc.ir.polynomial import Array
from stokesc.methods.walk.manifest import PUMP_NOTE, WalkManifest, WalkPlanRecord
from stokesc.methods.walk.scalar_decoder import from_mean, with_model_mean, with_units
from stokesc.models.incompressible.problem.record import IncompressibleRecord
from stokesc.options import NUMBERS, PERMEABILITY
from stokesc.readout.circuit_file import CircuitFile
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder, Result, decode_counts
from stokesc.readout.estimation import Estimation, Outcomes
from stokesc.readout.gate_file import COMPILE_AGAIN, FileRegisters, GateFile
from stokesc.readout.manifest import Description, Manifest
from stokesc.readout.records import Finite, Record
from stokesc.results.measurement import ANYWHERE, Measurement, Place, ValueWithError
from stokesc.simulation.programs import with_marks_only
from stokesc.units import darcies_a_square

_DECLARATIONS = re.compile(r"\bqubit\[\d+\] q;\s*bit\[\d+\] meas;")
_BIT = re.compile(r"\bmeas\[(\d{1,9})\]")


class SumRecord(Record):
    """This holds the factors with which the parts' numbers add up to the result.

    Each of the `entries` has a factor for each part's number, or is None if it is not measured.

    A tensor has d·d entries, row by row, a complex number two, and any other result one. A mean or
    a force is along the `component`. A mean has the uniform `force` if that alone drives the flow.

    With a `divisor` the result is a quotient: the `offset` plus that sum, over the sum with the
    divisor's factors. Each number in `multiples` is the result times that factor.
    """

    entries: list[list[Finite] | None]
    component: Annotated[int, Field(ge=0, le=2)] | None = None
    force: list[Finite] | None = None
    place: Place = ANYWHERE
    offset: Finite = 0.0
    divisor: list[Finite] | None = None
    multiples: dict[Literal["hydraulic_resistance", "tortuosity"], Finite] = Field(
        default_factory=dict
    )

    def combined(self, numbers: Sequence[float]) -> tuple[Array, Array]:
        """Return each entry for the parts' `numbers`, and its derivatives as [entry, part]."""
        factors = np.array([entry or [np.nan] * len(numbers) for entry in self.entries])
        values = self.offset + factors @ numbers
        if self.divisor is None:
            return values, factors
        # Shots that hold no flow at all leave the quotient unknown.
        below = float(np.dot(self.divisor, numbers)) or math.nan
        return values / below, (factors - np.outer(values / below, self.divisor)) / below


class PartsEstimation(Estimation):
    """This is the record of a file whose shot runs several `parts` in turn.

    The first one's bits are the lowest.
    """

    flag: ClassVar[str | None] = "several parts"

    name: str = "parts"
    parts: Annotated[list[WalkManifest], Field(min_length=1, max_length=20)]

    def width(self, manifest: FileRegisters) -> int:
        return sum(part.width for part in self.parts)

    @property
    def first_bits(self) -> list[int]:
        """Return the first classical bit of each part."""
        return [0, *accumulate(part.width for part in self.parts)][:-1]

    def header(self) -> list[str]:
        ends = zip(self.first_bits, self.parts, strict=True)
        spans = ", ".join(f"{first}-{first + part.width - 1}" for first, part in ends)
        return [f"The parts run in turn, and write the bits {spans}."]

    def outcomes(self, file: GateFile[FileRegisters]) -> Outcomes:
        """Run each part. The probabilities are an array of arrays, one for each part."""
        found = [part.manifest.estimation.outcomes(part) for part in self._files(file)]
        by_part = np.empty(len(found), object)
        by_part[:] = [outcomes.probabilities for outcomes in found]
        said = (
            tuple(dict.fromkeys(chain.from_iterable(getattr(each, kind) for each in found)))
            for kind in Outcomes._fields[1:]
        )
        return Outcomes(by_part, *said)

    def _files(self, file: GateFile[FileRegisters]) -> Iterator[CircuitFile]:
        """Yield each part as a file of its own: the definitions, and its lines up to its
        last bit.
        """
        wrong = InputError(f"{file.name} does not hold the parts of its manifest; {COMPILE_AGAIN}")
        halves = _DECLARATIONS.split(with_marks_only(str(file.source)))
        if len(halves) != 2:
            raise wrong
        definitions, rest = halves
        for first, part in zip(self.first_bits, self.parts, strict=True):
            ends = list(re.finditer(rf"meas\[{first + part.width - 1}\] = measure [^;]*;", rest))
            if not ends:
                raise wrong
            own = rest[: ends[-1].end()]
            rest = rest[ends[-1].end() :].lstrip()
            if not (rest.startswith("reset q;") if part is not self.parts[-1] else not rest):
                raise wrong
            rest = rest.removeprefix("reset q;")
            registers = f"qubit[{part.layout.qubits + part.ancillas}] q;\nbit[{part.width}] meas;\n"
            yield GateFile(file.name, part, definitions + registers + _lowered(own, first))


def _lowered(statements: str, by: int) -> str:
    return _BIT.sub(lambda found: f"meas[{int(found[1]) - by}]", statements)


class PartsManifest(Manifest):
    """This is the manifest of a file in parts.

    Its `plan` is the first part's, with the whole's measure and tolerance.
    """

    version: int = 4
    problem: IncompressibleRecord
    plan: WalkPlanRecord
    readout: SumRecord
    estimator: PartsEstimation

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        entries = self.readout.entries
        parts = self.estimator.parts
        parts_of_a_number = 2 if self.problem.frequency and not self.readout.divisor else 1
        checks = [
            len(entries)
            == (self.problem.d**2 if self.plan.measure == PERMEABILITY else parts_of_a_number),
            all(row is None or len(row) == len(parts) for row in (*entries, self.readout.divisor)),
            all(part.plan.measure in NUMBERS for part in parts),
            (self.readout.component or 0) < self.problem.d,
            self.readout.force is None or len(self.readout.force) == self.problem.d,
        ]
        if not all(checks):
            raise ValueError("its parts contradict each other")
        return self

    @property
    def layout(self) -> SingleRegisterLayout:
        return SingleRegisterLayout(
            max(part.layout.qubits + part.ancillas for part in self.estimator.parts)
        )

    def call_decoder(self, name: str) -> Decoder[Result]:
        return SumDecoder(self, [part.decoder(name) for part in self.estimator.parts])

    def caveats(self) -> list[str]:
        is_pumped = self.problem.pumps and not self.readout.divisor
        return [PUMP_NOTE] if is_pumped and self.plan.measure in NUMBERS else []

    def observable(self) -> list[tuple[int, float]]:
        raise InputError("a sum of several circuits has no single observable; measure a mean")

    def describe(self) -> Description:
        cells = " x ".join(map(str, self.problem.grid.shape))
        return Description(
            f"Incompressible Stokes flow on {cells} cells: the {self.plan.measure}, in parts.",
            {"q": "each part's registers, as its entry in the manifest has them"},
            "Turn its counts into numbers with: stokesc decode FILE COUNTS",
        )


@dataclass(frozen=True)
class SumDecoder(Decoder[Measurement]):
    """This decoder adds up the parts' numbers.

    They are independent, so their errors add in squares.
    """

    judges_counts: ClassVar[bool] = True

    manifest: PartsManifest
    parts: Sequence[Decoder[Result]]

    def exact(self, probabilities: Array) -> Measurement:
        pairs = zip(self.parts, probabilities, strict=True)
        return self._sum([part.exact(own) for part, own in pairs])

    def drawn(
        self, probabilities: Array, shots: int, random: np.random.Generator, raw: bool = False
    ) -> Measurement:
        pairs = zip(self.parts, probabilities, strict=True)
        return self._sum([part.drawn(own, shots, random, raw) for part, own in pairs])

    def sampled(self, counts: Counts, raw: bool) -> Measurement:
        record = self.manifest.estimator
        by_part = zip(self.parts, record.first_bits, record.parts, strict=True)
        return self._sum(
            [
                decode_counts(counts.part(first, own.width), part, raw)
                for part, first, own in by_part
            ]
        )

    def _sum(self, results: Sequence[Result]) -> Measurement:
        found = [result for result in results if isinstance(result, Measurement)]
        readout = self.manifest.readout
        parameters = self.manifest.problem.parameters
        values, slopes = readout.combined([part.value for part in found])
        errors = np.sqrt(slopes**2 @ [(part.error or 0) ** 2 for part in found])
        has_errors = all(part.error is not None for part in found)
        derived: dict[str, ValueWithError] = {}
        if self.manifest.plan.measure == PERMEABILITY:
            shape = (parameters.d, parameters.d)
            total = ValueWithError(
                values.reshape(shape), errors.reshape(shape) if has_errors else None
            )
            if parameters.unit:
                darcies = darcies_a_square(parameters.unit)
                derived["darcy"] = ValueWithError(*(x if x is None else darcies * x for x in total))
        else:
            value = complex(*values) if len(values) == 2 else float(values[0])
            total = ValueWithError(value, math.hypot(*errors) if has_errors else None)
            if self.manifest.plan.measure == "mean" and readout.component is not None:
                derived = from_mean(total, readout.component, readout.force, parameters)
            for name, factor in readout.multiples.items():
                derived[name] = ValueWithError(
                    factor * value, total.error and abs(factor) * total.error
                )
        whole = Measurement(
            self.manifest.plan.measure,
            *total,
            kept=min(part.kept for part in found),
            component=readout.component,
            shots=found[0].shots,
            derived=derived,
            notes=tuple(dict.fromkeys(note for part in found for note in part.notes)),
            warnings=tuple(dict.fromkeys(note for part in found for note in part.warnings)),
            place=readout.place,
        )
        return with_units(with_model_mean(whole, self.manifest.sampling_error), parameters)
