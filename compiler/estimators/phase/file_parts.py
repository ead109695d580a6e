"""This module finds the parts of a file of phase estimation by their places in it."""

from typing import NamedTuple

from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.ir.gates import Circuit, LoopedBlock, Measure, Operation, Reset, SharedBlock
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.columns import DamagedCircuit


class RunGates(NamedTuple):
    """This holds the blocks that `EstimatePhase` wrote, as they were read back from a file.

    The `windows` are those of the main run and of the timing run. `PortStep` describes the
    `opening`, the `step` and the `fold`.
    """

    windows: tuple[SharedBlock, SharedBlock]
    opening: list[SharedBlock]
    step: list[SharedBlock]
    fold: list[SharedBlock]
    transform: SharedBlock


def read_runs(program: Circuit, layout: WalkLayout, runs: PhaseRuns) -> RunGates:
    """Split the program into its parts.

    Both runs must have the very same step, and no other gate.

    Raises:
        DamagedCircuit: The program does not have the shape of these `runs`.
    """
    counter = layout.register("counter")
    try:
        start, loop, read_out, *middle = program.body
        timing_start, timing_loop = middle[-len(counter) - 2 : -len(counter)]
        window, *opening = _inside(start)
        timing_window, *timing_opening = _inside(timing_start)
        *fold, transform = _inside(read_out)
    except ValueError:
        raise DamagedCircuit("it does not have the parts of two runs") from None
    measurements = [Measure(q, bit) for bit, q in enumerate([*reversed(counter), *counter])]
    resets = middle[len(counter) : -len(counter) - 2]
    if [*middle[: len(counter)], *middle[-len(counter) :]] != measurements:
        raise DamagedCircuit("it does not measure its counter")
    reset = {qubit for part in resets if isinstance(part, Reset) for qubit in part.qubits}
    if len(reset) < program.layout.qubits or not all(isinstance(part, Reset) for part in resets):
        raise DamagedCircuit("it does not reset its qubits between the runs")
    step = _step_of(loop, runs.main.steps)
    if (opening, step) != (timing_opening, _step_of(timing_loop, runs.timing.steps)):
        raise DamagedCircuit("its steps differ from each other")
    return RunGates((window, timing_window), opening, step, fold, transform)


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
