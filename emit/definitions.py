"""This module writes the gate tree as a list of definitions, for the OpenQASM and Qiskit
emitters.
"""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from stokesc.ir.circuit.toffolis import is_toffoli
from stokesc.ir.gates import (
    Block,
    Circuit,
    Diagonal,
    LoopedBlock,
    NonUnitary,
    Operation,
    Recipe,
    Repeat,
    SharedBlock,
    occurrences,
)


class Call(NamedTuple):
    """A call applies a standard gate or an earlier definition.

    If it `scales`, its angle is ±1 times the definition's parameter.

    In OpenQASM 3 a parameter is an angle modulo 2π, which cannot be multiplied by a fraction.
    """

    name: str
    qubits: tuple[int, ...]
    angles: tuple[float, ...] = ()
    scales: bool = False


class Definition(NamedTuple):
    """A definition is a named gate whose `body` acts on the qubits 0, 1, ….

    Its `wires` are the circuit's qubits at its first use, and give its arguments their names.
    """

    name: str
    wires: tuple[int, ...]
    body: tuple[Call, ...]
    has_parameter: bool = False


class ForLoop(NamedTuple):
    """A loop runs its `body` so many `times`."""

    times: int
    body: tuple["Statement", ...]


class Region(NamedTuple):
    """A region is a named block that no gate definition can hold.

    A file marks its ends with comments.
    """

    name: str
    body: tuple["Statement", ...]


Statement: TypeAlias = Call | NonUnitary | ForLoop | Region


@dataclass(frozen=True)
class Program:
    """A program is a circuit as gate definitions and statements, with so many classical `bits`."""

    definitions: tuple[Definition, ...]
    main: tuple[Statement, ...]
    global_phase: float
    bits: int


def to_program(circuit: Circuit) -> Program:
    """Return the circuit as definitions and statements.

    Equal blocks share a definition, and a repeat doubles its block, so the result is short.
    """
    shares = {width: _share_of_each_rotation(recipe) for width, recipe in circuit.recipes.items()}
    builder = _Builder(shares)
    for width, recipe in circuit.recipes.items():
        body = tuple(
            Call(gate.name, gate.qubits, (gate.angles[0] / shares[width],), scales=True)
            if scales
            else Call(*gate)
            for gate, scales in recipe
            if gate.qubits
        )
        builder.definitions[body] = Definition(f"mcrz{width}", tuple(range(width)), body, True)
    main = tuple(builder.statements(circuit.program))
    return Program(tuple(builder.definitions.values()), main, _global_phase(circuit), circuit.bits)


def _share_of_each_rotation(recipe: Recipe) -> float:
    """Return the share of the whole angle by which every rotation of a recipe rotates, up to its
    sign.
    """
    (share,) = {abs(gate.angles[0]) for gate, scales in recipe if scales}
    return share


def _global_phase(circuit: Circuit) -> float:
    inside = {
        width: sum(step.gate.angles[0] for step in recipe if step.gate.name == "gphase")
        for width, recipe in circuit.recipes.items()
    }
    phases = []
    for gate, times in occurrences(circuit.body):
        if not isinstance(gate, Diagonal) and gate.name in ("gphase", "mcrz"):
            phase = gate.angles[0] if gate.name == "gphase" else inside[len(gate.qubits)]
            phases.append(times * math.remainder(phase, math.tau))
    return math.remainder(math.fsum(phases), math.tau)


class _Builder:
    def __init__(self, shares: Mapping[int, float]) -> None:
        self.shares = shares
        self.definitions: dict[tuple[Call, ...], Definition] = {}
        self.uses: dict[str, int] = {}
        self.shared: dict[SharedBlock, list[Statement]] = {}

    def statements(self, operations: Iterable[Operation]) -> list[Statement]:
        calls: list[Statement] = []
        for operation in operations:
            if isinstance(operation, Block):
                calls += self._define(operation.name, self.statements(operation.body))
            elif isinstance(operation, SharedBlock):
                if operation not in self.shared:
                    self.shared[operation] = self.statements([operation.block])
                calls += self.shared[operation]
            elif isinstance(operation, Repeat):
                calls += self._repeat(operation)
            elif isinstance(operation, NonUnitary):
                calls.append(operation)
            elif isinstance(operation, Diagonal):
                raise ValueError("a phase polynomial is left: run walk-parities first")
            elif is_toffoli(operation) and operation.name != "ccx":
                raise ValueError("an AND is left: run expand-toffolis first")
            elif operation.name == "mcrz":
                width = len(operation.qubits)
                part = operation.angles[0] * self.shares[width]
                calls.append(Call(f"mcrz{width}", operation.qubits, (part,)))
            elif operation.name != "gphase":
                calls.append(Call(*operation))
        return calls

    def _repeat(self, repeat: Repeat) -> list[Statement]:
        is_one_call = len(repeat.block.body) == 1 and isinstance(repeat.block.body[0], SharedBlock)
        power = self.statements(repeat.block.body if is_one_call else [repeat.block])
        if isinstance(repeat, LoopedBlock) or not all(isinstance(part, Call) for part in power):
            return [ForLoop(repeat.times, tuple(power))]
        calls = []
        for bit in range(repeat.times.bit_length()):
            if bit:
                power = self._define(f"{repeat.block.name}_x{2**bit}", power * 2)
            if repeat.times >> bit & 1:
                calls += power
        return calls

    def _define(self, name: str, statements: list[Statement]) -> list[Statement]:
        """Return a call to a new or equal definition, or a region if the statements are not all
        gates.
        """
        calls = [statement for statement in statements if isinstance(statement, Call)]
        # A user's pass may name a block anything, so make it a safe identifier of our own.
        stem = re.sub(r"[^a-z0-9_]", "_", name.lower())
        if not calls or len(calls) < len(statements):
            return [Region(stem, tuple(statements))] if statements else []
        wires = tuple(sorted({qubit for call in calls for qubit in call.qubits}))
        local = {qubit: index for index, qubit in enumerate(wires)}
        body = tuple(Call(c.name, tuple(map(local.__getitem__, c.qubits)), c.angles) for c in calls)
        if body not in self.definitions:
            plain = stem == "step" or (re.match(r"[a-z]\w{4}", stem) and not _TAKEN.fullmatch(stem))
            stem = stem if plain else f"block_{stem}"
            self.uses[stem] = self.uses.get(stem, 0) + 1
            unique = stem if self.uses[stem] == 1 else f"{stem}__{self.uses[stem]}"
            self.definitions[body] = Definition(unique, wires, body)
        return [Call(self.definitions[body].name, wires)]


# Words of the language, and standard gates, that are long enough to pass for a block's name.
_TAKEN = re.compile(
    "angle|array|barrier|block|break|complex|component|const|continue|cphase|cswap|default|defcal|"
    r"delay|duration|euler|extern|false|float|gphase|include|input|measure|negctrl|mcrz\d+|opaque|"
    r"output|outside|phase|pragma|qubit|reset|return|signal|source|stretch|switch|while|"
    r"axis\d+|counter|parked|repetition"
)


def statement_count(statements: Iterable[Statement], known: dict[int, int]) -> int:
    """Count the statements as a file writes them.

    `known` remembers the regions that were counted.
    """
    total = 0
    for part in statements:
        if isinstance(part, ForLoop | Region):
            if id(part) not in known:
                known[id(part)] = statement_count(part.body, known)
            total += known[id(part)]
        total += 1
    return total
