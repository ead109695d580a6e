"""This module defines the pass `estimate-phase`, which puts a step in a loop between a window and a
measurement.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from stokesc.estimators.phase.run_gates.window import prepare_window
from stokesc.estimators.phase.runs import PhaseRuns, SineWindow
from stokesc.estimators.phase.step import PortStep
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.fourier import to_position
from stokesc.ir.gates import (
    EVOLVE,
    PREPARE,
    READ_OUT,
    Block,
    Circuit,
    LoopedBlock,
    Measure,
    Operation,
    Reset,
    SharedBlock,
    inverse,
)
from stokesc.ir.walk.block_encoding import STEP
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True, eq=False)
class EstimatePhase(Pass):
    """This pass writes both runs of phase estimation around a step.

    The main run ends with the step's fold and a Fourier transform, and measures the wavenumber into
    the lowest bits. The timing run measures the counter itself.

    Attributes:
        step_of: It makes the step's gates from the IR that the pass is given.
        runs: The windows, and the steps of each run.
    """

    name: ClassVar[str] = "estimate-phase"

    step_of: Callable[[Any], PortStep]
    runs: PhaseRuns

    def run(self, ir: Any) -> Circuit:
        """Return the whole program."""
        step = self.step_of(ir)
        layout = step.layout
        counter = layout.register("counter")
        one_step = Block(STEP, step.parts)

        def run_with(window: SineWindow) -> tuple[Block, Block]:
            gates = prepare_window(layout, window, step.helper, Ancillas(layout.clean_qubits))
            return (
                Block(PREPARE, (named_part("window", gates), *step.opening)),
                Block(EVOLVE, (LoopedBlock(one_step, window.steps),)),
            )

        transform = named_part("transform", inverse(to_position(counter)))
        body: tuple[Operation, ...] = (
            *run_with(self.runs.main),
            Block(READ_OUT, (*step.fold, transform)),
            *(Measure(qubit, bit) for bit, qubit in enumerate(reversed(counter))),
            Reset(tuple(range(layout.qubits))),
            *run_with(self.runs.timing),
            *(Measure(qubit, bit) for bit, qubit in enumerate(counter, start=len(counter))),
        )
        return Circuit(layout, body)

    def describe(self, before: Any, after: Circuit) -> str:
        """Say how often the step is repeated."""
        repetitions = self.runs.main.steps + self.runs.timing.steps
        return f"wrote one step, in loops of {counted(repetitions, 'repetition')}"


def named_part(name: str, gates: Sequence[Operation]) -> SharedBlock:
    """Return the gates as one block, which later passes keep apart so that it can be checked."""
    return SharedBlock(Block(name, tuple(gates)))
