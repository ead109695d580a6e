"""This module runs a list of passes, checks the IR after each, and counts gates on request."""

import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from stokesc.ir.checks import IR, check
from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.ir.level import InvalidIR
from stokesc.passes.base import Pass


@dataclass(frozen=True, eq=False)
class Stage:
    """A stage is the IR between two passes.

    The passes `to_gates` would lower it with no optimisation, which is how its gates are counted.
    """

    ir: IR
    to_gates: Sequence[Pass]
    objective: CostObjective

    @cached_property
    def gates(self) -> Circuit:
        """Return the stage's IR, lowered to gates with no optimisation."""
        ir = self.ir
        for step in self.to_gates:
            ir = step.run(ir)
        assert isinstance(ir, Circuit)
        return ir

    @cached_property
    def cx(self) -> int:
        """Return the number of CNOTs at this stage."""
        return cx_count(self.gates)

    @cached_property
    def cost(self) -> int:
        """Return the stage's cost, in the gates that the objective minimises."""
        return self.objective.cost(self.gates) if self.objective.is_t else self.cx


class PassRecord(NamedTuple):
    """A pass took `given` to `result` in so many `seconds`. The two stages give their counts."""

    step: Pass
    given: IR
    result: IR
    seconds: float
    before: Stage
    after: Stage

    @property
    def name(self) -> str:
        """Return the name of the pass."""
        return self.step.name


def run_passes(
    ir: IR, passes: Sequence[Pass], lowering: Collection[str], objective: CostObjective
) -> list[PassRecord]:
    """Run each pass on the result of the last, and return a record for each.

    The passes named in `lowering` optimise nothing.

    Such a pass changes no count, so the IR before it is counted by the IR after it.
    """
    check(ir)
    levels = [ir]
    seconds = []
    for step in passes:
        started = time.perf_counter()
        levels.append(step.run(levels[-1]))
        seconds.append(time.perf_counter() - started)
        try:
            check(levels[-1])
        except InvalidIR as fault:
            raise InvalidIR(f"after {step.name}: {fault}") from None
    stages = [Stage(levels[-1], (), objective)]
    for index, step in reversed(list(enumerate(passes))):
        later = [other for other in passes[index:] if other.name in lowering]
        stages.append(
            stages[-1] if step.name in lowering else Stage(levels[index], later, objective)
        )
    rows = zip(passes, pairwise(levels), seconds, pairwise(reversed(stages)), strict=True)
    return [PassRecord(step, *irs, took, *counted) for step, irs, took, counted in rows]
