"""This module lays out the report page's pictures. The template draws them as SVG and CSS."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from stokesc.ir.circuit.counts import cx_count
from stokesc.ir.gates import Block, Circuit, Operation, Repeat, touched
from stokesc.ir.printer import formula
from stokesc.ir.terms.commutation import conflicts
from stokesc.ir.terms.hamiltonian import Terms

_MOST_NODES = 120
_MOST_BOXES = 40
# A label, its operations, and how often they run.
Piece: TypeAlias = tuple[str, list[Operation], int]


class GraphNode(NamedTuple):
    """A node is one term of the commutation graph, with its place and its group."""

    x: float
    y: float
    group: int
    label: str


class Graph(NamedTuple):
    """A graph lies within the unit circle. It is empty if there are too many terms to draw."""

    nodes: list[GraphNode]
    edges: list[tuple[GraphNode, GraphNode]]


class Box(NamedTuple):
    """A box is one block of the diagram, on the rows `registers` and in the circuit's `part`."""

    label: str
    part: str
    cnots: int
    times: int
    registers: list[int]


class Diagram(NamedTuple):
    """A diagram shows a circuit's blocks over its registers, and counts those that are
    `omitted`.
    """

    registers: list[str]
    boxes: list[Box]
    measured: bool
    omitted: int


def log_bars(values: Sequence[int]) -> list[float]:
    """Return the lengths of bars on a logarithmic scale, as percentages of the longest."""
    longest = math.log(max(*values, 2))
    return [round(100 * math.log(max(value, 1)) / longest, 1) for value in values]


def linear_bars(values: Sequence[float]) -> list[float]:
    """Return the lengths of bars on a linear scale, as percentages of the longest."""
    return [round(100 * value / (max(values) or 1), 1) for value in values]


def commutation_graph(level: Terms) -> Graph:
    """Return the terms on a circle, with a gap between groups."""
    if len(level.terms) > _MOST_NODES:
        return Graph([], [])
    slots = len(level.terms) + len(level.groups)
    nodes: list[GraphNode] = []
    for index, group in enumerate(level.groups):
        for term in group:
            angle = math.tau * (len(nodes) + index) / slots
            nodes.append(
                GraphNode(
                    round(math.sin(angle), 3), round(-math.cos(angle), 3), index, formula(term)
                )
            )
    return Graph(nodes, [(nodes[i], nodes[j]) for i, j in conflicts(level.terms)])


def block_diagram(circuit: Circuit) -> Diagram:
    """Return a diagram with a box for each named block of the circuit."""
    registers = circuit.layout.registers()
    boxes = []
    for part in circuit.body:
        if not isinstance(part, Block):
            continue
        for label, operations, times in _merged(list(_pieces(part.body))):
            qubits = {qubit for operation in operations for qubit in touched(operation)}
            rows = [
                row for row, span in enumerate(registers.values()) if not qubits.isdisjoint(span)
            ]
            cnots = cx_count(circuit, operations)
            if rows and (cnots or label != "phases"):
                boxes.append(Box(label.replace("_", " "), part.name, cnots, times, rows))
    labels = [f"{name} [{len(span)}]" for name, span in registers.items()]
    return Diagram(labels, boxes[:_MOST_BOXES], circuit.measured, max(len(boxes) - _MOST_BOXES, 0))


def _merged(pieces: list[Piece]) -> list[Piece]:
    """Join the pieces of one name, where there are too many to draw."""
    if len(pieces) <= 2 * _MOST_BOXES:
        return pieces
    by_label: dict[str, list[Piece]] = {}
    for piece in pieces:
        if piece[1]:
            by_label.setdefault(piece[0], []).append(piece)
    return [
        (
            label,
            [operation for _, operations, _ in same for operation in operations],
            sum(times for *_, times in same),
        )
        for label, same in by_label.items()
    ]


def _pieces(body: Iterable[Operation]) -> Iterator[Piece]:
    """Yield the named blocks, and the loose gates between them. A lone step is opened."""
    loose: list[Operation] = []
    for operation in body:
        if not isinstance(operation, Block | Repeat):
            loose.append(operation)
            continue
        yield "phases", loose, 1
        loose = []
        if isinstance(operation, Repeat):
            yield operation.block.name, [operation], operation.times
        elif operation.name == "step":
            yield from _pieces(operation.body)
        else:
            yield operation.name, [operation], 1
    yield "phases", loose, 1
