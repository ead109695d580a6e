"""Running a list of passes, with a check and a count after each."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stokesc.ir.checks import IR, check
from stokesc.ir.circuit.aim import Aim
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import Circuit
from stokesc.ir.level import InvalidIR
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class PassRecord:
    """`as_gates` is `result` lowered with no further optimisation; it gives the counts.

    The `cost` is what the aim makes least.
    """

    step: Pass
    summary: str
    cx_before: int
    cx_after: int
    seconds: float
    result: IR
    as_gates: Circuit
    cost_before: int
    cost_after: int

    @property
    def name(self) -> str:
        return self.step.name


def run_passes(
    ir: IR, passes: Sequence[Pass], lower_plainly: Callable[[IR], Circuit], aim: Aim
) -> list[PassRecord]:
    """Runs each pass on the result of the last. `lower_plainly` makes any level countable."""
    check(ir)
    records = []
    before = _counts(lower_plainly(ir), aim)
    for step in passes:
        started = time.perf_counter()
        result = step.run(ir)
        seconds = time.perf_counter() - started
        try:
            check(result)
            as_gates = lower_plainly(result)
        except InvalidIR as fault:
            raise InvalidIR(f"after {step.name}: {fault}") from None
        after = _counts(as_gates, aim)
        summary = step.describe(ir, result)
        record = PassRecord(
            step=step,
            summary=summary,
            cx_before=before[0],
            cx_after=after[0],
            seconds=seconds,
            result=result,
            as_gates=as_gates,
            cost_before=before[1],
            cost_after=after[1],
        )
        records.append(record)
        ir = result
        before = after
    return records


def _counts(circuit: Circuit, aim: Aim) -> tuple[int, int]:
    cnots = cx_count(circuit)
    return cnots, aim.cost(circuit) if aim.is_t else cnots
