"""Running a list of passes, with a check and a count after each."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stokesc.ir.checks import IR, check
from stokesc.ir.counts import cx_count
from stokesc.ir.gates import Circuit
from stokesc.ir.level import InvalidIR
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class PassRecord:
    """`as_gates` is `result` lowered with no further optimisation; it gives `cx_after`."""

    step: Pass
    summary: str
    cx_before: int
    cx_after: int
    seconds: float
    result: IR
    as_gates: Circuit

    @property
    def name(self) -> str:
        return self.step.name


def run_passes(
    ir: IR, passes: Sequence[Pass], lower_plainly: Callable[[IR], Circuit]
) -> list[PassRecord]:
    """Runs each pass on the result of the last. `lower_plainly` makes any level countable."""
    check(ir)
    records = []
    cx_before = cx_count(lower_plainly(ir))
    for step in passes:
        started = time.perf_counter()
        result = step.run(ir)
        seconds = time.perf_counter() - started
        try:
            check(result)
            as_gates = lower_plainly(result)
        except InvalidIR as fault:
            raise InvalidIR(f"after {step.name}: {fault}") from None
        cx_after = cx_count(as_gates)
        summary = step.describe(ir, result)
        records.append(PassRecord(step, summary, cx_before, cx_after, seconds, result, as_gates))
        ir, cx_before = result, cx_after
    return records
