"""This module holds the blocks of amplitude estimation, found again in a file that has lost its
comments.

A wrong guess is harmless, since each block is then checked by running its gates.
"""

from dataclasses import replace
from functools import cache
from itertools import groupby

from stokesc.ir.gates import Block, Circuit, LoopedBlock, Measure, Operation, Reset, SharedBlock, h


def with_runs_in_blocks(program: Circuit) -> Circuit:
    """Group each run into the solving circuit, a loop of one iterate, and the flag's gates."""
    flag = program.layout.measured
    shared = cache(SharedBlock)

    def as_one(name: str, gates: tuple[Operation, ...]) -> Operation:
        is_block = len(gates) == 1 and isinstance(gates[0], SharedBlock)
        return gates[0] if is_block else shared(Block(name, gates))

    def in_blocks(run: tuple[Operation, ...]) -> list[Operation]:
        loops = [place for place, part in enumerate(run) if isinstance(part, LoopedBlock)]
        hadamards = [place for place, part in enumerate(run) if part == h(flag)]
        if len(loops) == 1 and isinstance(loop := run[loops[0]], LoopedBlock):
            iterates = LoopedBlock(Block("loop", (as_one("iterate", loop.block.body),)), loop.times)
            solve = as_one("solve", run[: loops[0]])
            return [solve, iterates, as_one("raise_flag", run[loops[0] + 1 :])]
        if all(isinstance(part, SharedBlock) for part in run):
            return list(run)
        # The flag's gates lie between two Hadamard gates, unless they are one defined gate.
        end = hadamards[-2] if len(hadamards) > 1 and run[-1] == h(flag) else len(run) - 1
        return [as_one("solve", run[:end]), as_one("raise_flag", run[end:])]

    body: list[Operation] = []
    for is_between_runs, group in groupby(program.body, lambda p: isinstance(p, Measure | Reset)):
        parts = tuple(group)
        body += parts if is_between_runs else in_blocks(parts)
    return replace(program, body=tuple(body))
