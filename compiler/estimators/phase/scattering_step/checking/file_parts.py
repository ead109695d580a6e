"""This module finds the parts of the scattering step by the qubits that their gates act on.

It needs none of the file's comments. A wrong guess is harmless, since each part is then checked by
running its gates.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from stokesc.estimators.phase.file_parts import RunGates
from stokesc.ir.gates import (
    Block,
    Circuit,
    Gate,
    LoopedBlock,
    Measure,
    Operation,
    Reset,
    SharedBlock,
    touched,
)
from stokesc.ir.walk.layout import WalkLayout
from stokesc.simulation.states import gates_of

_Part = TypeVar("_Part", bound=Operation)


class ScatteringGates(NamedTuple):
    """This holds the gates of each part, as `ir/scattering/step.py` names its nodes.

    `in_modes` is all that lies between the transform and its inverse. The opening ends with that
    inverse too, as `first_to_cells`.
    """

    open_port: list[Gate]
    first_to_cells: list[Gate]
    to_modes: list[Gate]
    in_modes: list[Gate]
    to_cells: list[Gate]
    oracle: list[Gate]
    last_oracle: list[Gate]
    mirror_counter: list[Gate]


def line_qubits(layout: WalkLayout) -> range:
    """Return the qubits of the site, the side and the direction, which follow each other."""
    return range(layout.register("site").start, layout.register("counter").start)


def scattering_gates(gates: RunGates, layout: WalkLayout) -> ScatteringGates:
    """Split the opening, the step and the fold into their parts."""
    lines = line_qubits(layout)
    counter = layout.register("counter")
    open_port, first_to_cells = _after_last(list(gates_of(gates.opening)), lines)
    to_modes, rest = _before_first(list(gates_of(gates.step)), lines)
    in_modes, rest = _after_last(rest, lines)
    to_cells, oracle = _before_first(rest, counter)
    last_oracle, mirror_counter = _before_first(list(gates_of(gates.fold)), counter[:-1])
    return ScatteringGates(
        open_port, first_to_cells, to_modes, in_modes, to_cells, oracle, last_oracle, mirror_counter
    )


def with_runs_in_blocks(program: Circuit, layout: WalkLayout) -> Circuit:
    """Return the program with the blocks that its comments marked, if its loops lie bare."""
    body = program.body
    loops = [(place, part) for place, part in enumerate(body) if isinstance(part, LoopedBlock)]
    if len(loops) != 2:
        return program
    (first, main_loop), (second, timing_loop) = loops
    between = [p for p in range(first, second) if isinstance(body[p], Measure | Reset)]
    if not between:
        return program

    def blocks(*parts: Sequence[Operation]) -> SharedBlock:
        inner = tuple(SharedBlock(Block("part", tuple(part))) for part in parts)
        return SharedBlock(Block("parts", inner))

    def run(start: Sequence[Operation], loop: LoopedBlock) -> tuple[SharedBlock, SharedBlock]:
        steps = LoopedBlock(Block("loop", (blocks(loop.block.body),)), loop.times)
        window, opening = _after_last(start, layout.register("counter"))
        return blocks(window, opening), SharedBlock(Block("evolve", (steps,)))

    restored = (
        *run(body[:first], main_loop),
        blocks(*_after_last(body[first + 1 : between[0]], layout.register("direction"))),
        *body[between[0] : between[-1] + 1],
        *run(body[between[-1] + 1 : second], timing_loop),
        *body[second + 1 :],
    )
    return replace(program, body=restored)


def _before_first(
    parts: Sequence[_Part], qubits: Collection[int]
) -> tuple[list[_Part], list[_Part]]:
    """Split the `parts` before the first one that touches any of the `qubits`."""
    touching = (
        place for place, part in enumerate(parts) if any(q in qubits for q in touched(part))
    )
    place = next(touching, len(parts))
    return list(parts[:place]), list(parts[place:])


def _after_last(parts: Sequence[_Part], qubits: Collection[int]) -> tuple[list[_Part], list[_Part]]:
    """Split the `parts` after the last one that touches any of the `qubits`."""
    later, earlier = _before_first(parts[::-1], qubits)
    return earlier[::-1], later[::-1]
