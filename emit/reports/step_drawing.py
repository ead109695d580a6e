"""This module lays out one step of a circuit, gate by gate.

The report's template draws it as SVG.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import EVOLVE, Block, Circuit, Gate, Operation, Repeat

_MOST_GATES = 240
# The step of a product formula and of a walk, and a periodic walk's use of its operator.
_STEPS = ("step", "walk_step", "query")
_FLIPS = ("cx", "ccx")


class Symbol(NamedTuple):
    """A symbol is a gate in its `column`, with dots on its `controls` and ⊕ or a `label` on its
    `target`.
    """

    column: int
    controls: list[int]
    target: int
    label: str | None
    title: str


class Section(NamedTuple):
    """A section is a named block of the step, from the column `start` up to `end`."""

    name: str
    start: int
    end: int


class StepDrawing(NamedTuple):
    """A drawing holds the first gates of a step, on the `wires` that they touch.

    `cnots` counts those of the whole step.
    """

    name: str
    cnots: int
    wires: list[str]
    symbols: list[Symbol]
    sections: list[Section]
    columns: int
    is_cut: bool


def step_drawing(circuit: Circuit) -> StepDrawing | None:
    """Lay out one step of a finished circuit, or its whole evolution where no step repeats."""
    step = _first_block(circuit.body, _STEPS) or _first_block(circuit.body, (EVOLVE,))
    if step is None:
        return None
    found = list(islice(_gates(step.body, ""), _MOST_GATES + 1))
    drawn = found[:_MOST_GATES]
    if not drawn:
        return None
    qubits = sorted({qubit for _, gate in drawn for qubit in gate.qubits})
    names = circuit.layout.qubit_names()
    symbols, sections = _placed(drawn, qubits)
    return StepDrawing(
        name=step.name,
        cnots=cx_count(circuit, [step]),
        wires=[names[qubit] for qubit in qubits],
        symbols=symbols,
        sections=sections,
        columns=sections[-1].end,
        is_cut=len(found) > _MOST_GATES,
    )


def _placed(gates: list[tuple[str, Gate]], qubits: list[int]) -> tuple[list[Symbol], list[Section]]:
    """Place each gate as far left within its section as the wires that it crosses allow."""
    free = [0] * len(qubits)
    symbols = []
    sections: list[Section] = []
    for name, gate in gates:
        if not sections or sections[-1].name != name:
            free = [max(free)] * len(qubits)
            sections.append(Section(name, free[0], free[0]))
        *controls, target = rows = [qubits.index(qubit) for qubit in gate.qubits]
        crossed = range(min(rows), max(rows) + 1)
        column = max(free[row] for row in crossed)
        for row in crossed:
            free[row] = column + 1
        sections[-1] = sections[-1]._replace(end=max(free))
        label = None if gate.name in _FLIPS else gate.name.removeprefix("mc").capitalize()
        angles = ", ".join(f"{angle:.4g}" for angle in gate.angles)
        title = f"{gate.name}({angles})" if angles else gate.name
        symbols.append(Symbol(column, controls, target, label, title))
    return symbols, sections


def _first_block(body: Iterable[Operation], names: tuple[str, ...]) -> Block | None:
    searched: set[int] = set()

    def search(operations: Iterable[Operation]) -> Block | None:
        for operation in operations:
            block = operation.block if isinstance(operation, Repeat) else operation
            if not isinstance(block, Block) or id(block) in searched:
                continue
            searched.add(id(block))
            if found := block if block.name in names else search(block.body):
                return found
        return None

    return search(body)


def _gates(body: Iterable[Operation], section: str) -> Iterator[tuple[str, Gate]]:
    """Yield every gate but a global phase, with the name of the outermost block that holds it."""
    for operation in body:
        if isinstance(operation, Repeat):
            for _ in range(operation.times):
                yield from _gates(operation.block.body, section or operation.block.name)
        elif isinstance(operation, Block):
            yield from _gates(operation.body, section or operation.name)
        elif isinstance(operation, Gate) and operation.qubits:
            yield section, operation
