"""This module records amplitude estimation in a manifest."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from stokesc.estimators.amplitude.checking import amplitude_of
from stokesc.estimators.amplitude.decoder import MARGIN, RunsDecoder
from stokesc.estimators.amplitude.unmarked import with_runs_in_blocks
from stokesc.ir.gates import Circuit
from stokesc.limits import MAX_CALLS, MAX_RUNS
from stokesc.readout.decoder import Decoder, NumberDecoder, Result
from stokesc.readout.estimation import Estimation, Outcomes
from stokesc.readout.gate_file import FileRegisters, GateFile
from stokesc.readout.records import Share


class AmplificationRecord(Estimation):
    """This records the runs of a file of amplitude estimation.

    Each of the `runs` is its calls, and how many of the file's bits in a row it gives.

    They were planned for an amplitude a from `low` to `high`. The number is linear in a^`power`.
    """

    key: ClassVar[str] = "amplification"
    flag: ClassVar[str | None] = "--amplify"

    name: str = "amplitudes"
    runs: Annotated[
        list[tuple[Annotated[int, Field(ge=1, le=MAX_CALLS)], Annotated[int, Field(ge=1)]]],
        Field(min_length=1, max_length=1000),
    ]
    low: Share
    high: Annotated[float, Field(ge=1e-100, le=1)]
    power: Annotated[int, Field(ge=1, le=2)]

    @property
    def bits(self) -> int:
        """Return the classical bits of a shot, one for each run."""
        return sum(times for _, times in self.runs)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        is_odd = all(calls % 2 for calls, _ in self.runs)
        if not (is_odd and self.low < self.high and self.bits <= MAX_RUNS):
            raise ValueError("its runs and their range cannot be")
        return self

    def width(self, manifest: FileRegisters) -> int:
        return self.bits

    def header(self) -> list[str]:
        return ["Amplitude estimation: each bit of a shot is the first ancilla after one run."]

    def decoder(self, of_one_call: Decoder[Result]) -> RunsDecoder:
        assert isinstance(of_one_call, NumberDecoder)
        return RunsDecoder(self.runs, self.low, self.high, self.power, of_one_call.measurement)

    def with_blocks(self, program: Circuit) -> Circuit:
        return with_runs_in_blocks(program)

    def outcomes(self, file: GateFile[FileRegisters]) -> Outcomes:
        """Return the flag's probabilities after one call, and check that the runs suit them."""
        found = amplitude_of(file, self.runs)
        amplitude = found.probabilities[1] ** 0.5
        if (1 - MARGIN) * self.low <= amplitude <= (1 + MARGIN) * self.high:
            return found
        miss = f"the amplitude {amplitude:.3g} is outside the range of the runs"
        return found._replace(misses=(miss,))
