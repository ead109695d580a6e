"""This module holds the blocks of phase estimation, found again in a file that has lost its
comments.

A wrong guess is harmless, since each block is then checked by running its gates.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import TypeAlias

from stokesc.ir.gates import (
    Block,
    Circuit,
    Gate,
    LoopedBlock,
    Measure,
    Operation,
    Reset,
    SharedBlock,
    h,
)
from stokesc.simulation.columns import DamagedCircuit

Gates: TypeAlias = tuple[Operation, ...]


def with_steps_in_blocks(program: Circuit, counter: range, coin: int) -> Circuit:
    """Return the program with the blocks that its comments marked, if its loops lie bare.

    The parts of a step follow from where its copies agree. The read-out starts with the step's
    select and then departs from it, and the preparation ends with the step's loading of the force.
    """
    body = program.body
    loops = [(place, part) for place, part in enumerate(body) if isinstance(part, LoopedBlock)]
    if len(loops) != 2:
        return program
    (first, main_loop), (second, timing_loop) = loops
    between = [p for p in range(first, second) if isinstance(body[p], Measure | Reset)]
    if not between:
        return program
    step = main_loop.block.body
    read_out = body[first + 1 : between[0]]
    select = _common_start(step, read_out)
    loading = _common_start(step[::-1], body[:first][::-1])[::-1]
    if not (select and loading):
        raise DamagedCircuit("its steps differ from each other")
    signs, unloading, counting = _reflection(step[len(select) : -len(loading)], loading, counter)
    step_sizes = [len(part) for part in (select, signs, unloading, counting)]
    shared = cache(SharedBlock)
    signs_in_blocks = _between_hadamards(signs, coin)

    def blocks(gates: Gates, sizes: Sequence[int]) -> SharedBlock:
        """Split the gates into parts of these sizes, and one part for the rest."""
        parts = []
        for size in (*sizes, len(gates)):
            part, gates = gates[:size], gates[size:]
            part = signs_in_blocks if part == signs else part
            is_block = len(part) == 1 and isinstance(part[0], SharedBlock)
            parts.append(part[0] if is_block else shared(Block("part", part)))
        return shared(Block("parts", tuple(parts)))

    def run(start: Gates, loop: LoopedBlock) -> tuple[SharedBlock, SharedBlock]:
        steps = LoopedBlock(Block("loop", (blocks(loop.block.body, step_sizes),)), loop.times)
        return blocks(start, [len(start) - len(loading)]), SharedBlock(Block("evolve", (steps,)))

    # The two halves of the fold are one defined gate each.
    read_out_sizes = [len(select), 1, *step_sizes[1:], len(loading), 1]
    return replace(
        program,
        body=(
            *run(body[:first], main_loop),
            blocks(read_out, read_out_sizes),
            *body[between[0] : between[-1] + 1],
            *run(body[between[-1] + 1 : second], timing_loop),
            *body[second + 1 :],
        ),
    )


def _between_hadamards(signs: Gates, coin: int) -> Gates:
    """Make one block of each stretch of the signs that lies between the coin's Hadamard gates."""
    stretches = [tuple(gates) for _, gates in groupby(signs, lambda gate: gate == h(coin))]
    return tuple(
        part
        for gates in stretches
        for part in (gates if gates[0] == h(coin) else [SharedBlock(Block("signs", gates))])
    )


def _common_start(first: Gates, second: Gates) -> Gates:
    pairs = enumerate(zip(first, second, strict=False))
    return first[: next((place for place, (one, other) in pairs if one != other), len(first))]


def _qubits(operation: Operation) -> tuple[int, ...]:
    return operation.qubits if isinstance(operation, Gate | SharedBlock) else ()


def _reflection(gates: Gates, loading: Gates, counter: range) -> tuple[Gates, Gates, Gates]:
    """Split the gates at the last inverse of the `loading` before the counter is first touched."""

    def footprint(part: Gates) -> Counter[frozenset[int]]:
        return Counter(frozenset(_qubits(operation)) for operation in part)

    touches = (p for p, gate in enumerate(gates) if any(q in counter for q in _qubits(gate)))
    for end in range(next(touches, 0), len(loading), -1):
        start = end - len(loading)
        is_alike = isinstance(gates[start], SharedBlock) == isinstance(loading[-1], SharedBlock)
        if is_alike and footprint(gates[start:end]) == footprint(loading):
            return gates[:start], gates[start:end], gates[end:]
    raise DamagedCircuit("its step does not have the parts of a reflection")
