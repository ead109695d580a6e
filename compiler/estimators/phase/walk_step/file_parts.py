"""The parts of a file of phase estimation, found by their places in it."""

from typing import NamedTuple

from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step.unmarked import with_steps_in_blocks
from stokesc.ir.gates import Circuit, LoopedBlock, Measure, Operation, Reset, SharedBlock
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import DamagedCircuit


class WalkFileParts(NamedTuple):
    """A step is the first five. The `windows` are those of the main run and of the timing run."""

    select: SharedBlock
    signs: SharedBlock
    unloading: SharedBlock
    counting: SharedBlock
    loading: SharedBlock
    windows: tuple[SharedBlock, SharedBlock]
    fold_start: SharedBlock
    fold_end: SharedBlock
    transform: SharedBlock

    @property
    def step(self) -> list[SharedBlock]:
        return [self.select, self.signs, self.unloading, self.counting, self.loading]

    @property
    def read_out(self) -> list[SharedBlock]:
        return [self.select, self.fold_start, *self.step[1:], self.fold_end, self.transform]


def parts_of(program: Circuit, layout: WalkLayout, runs: PhaseRuns) -> WalkFileParts:
    """Each part must be the very same wherever it is used, and nothing may lie between them."""
    counter = layout.register("counter")
    program = with_steps_in_blocks(program, counter, layout.qubit("coin"))
    try:
        start, loop, read_out, *middle = program.body
        timing_start, timing_loop = middle[-len(counter) - 2 : -len(counter)]
        (window, _) = _inside(start)
        (timing_window, _) = _inside(timing_start)
        select, fold_start, signs, unloading, count, loading, fold_end, transform = _inside(
            read_out
        )
    except ValueError:
        raise DamagedCircuit("it does not have the parts of two runs") from None
    windows = (window, timing_window)
    parts = WalkFileParts(
        select, signs, unloading, count, loading, windows, fold_start, fold_end, transform
    )
    measurements = [Measure(q, bit) for bit, q in enumerate([*reversed(counter), *counter])]
    resets = middle[len(counter) : -len(counter) - 2]
    if [*middle[: len(counter)], *middle[-len(counter) :]] != measurements:
        raise DamagedCircuit("it does not measure its counter")
    reset = {qubit for part in resets if isinstance(part, Reset) for qubit in part.qubits}
    if len(reset) < program.layout.qubits or not all(isinstance(part, Reset) for part in resets):
        raise DamagedCircuit("it does not reset its qubits between the runs")
    for first, looped, wave in ((start, loop, runs.main), (timing_start, timing_loop, runs.timing)):
        if _inside(first)[1] != loading or _step_of(looped, wave.steps) != parts.step:
            raise DamagedCircuit("its steps differ from each other")
    return parts


def _inside(operation: Operation) -> list[SharedBlock]:
    body = operation.block.body if isinstance(operation, SharedBlock) else ()
    parts = [part for part in body if isinstance(part, SharedBlock)]
    if not parts or len(parts) < len(body):
        raise DamagedCircuit("it has gates outside the parts of its runs")
    return parts


def _step_of(operation: Operation, steps: int) -> list[SharedBlock]:
    body = operation.block.body if isinstance(operation, SharedBlock) else ()
    if len(body) != 1 or not isinstance(loop := body[0], LoopedBlock) or len(loop.block.body) != 1:
        raise DamagedCircuit("it does not have one step in a loop")
    if loop.times != steps:
        raise DamagedCircuit(
            f"a loop has {loop.times:,} steps, and not the {steps:,} of its manifest"
        )
    return _inside(loop.block.body[0])
