"""This module reads a file of ours, with its loops and measurement-based uncomputation, back into
the IR.

It reads only the statements that the emitter writes, and a million gates take a few seconds.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.circuit.toffolis import with_signs
from stokesc.ir.gates import (
    SIGNATURES,
    Block,
    Circuit,
    Gate,
    IfBit,
    LoopedBlock,
    Measure,
    Operation,
    Repeat,
    Reset,
    SharedBlock,
    h,
    negate,
    x,
)
from stokesc.ir.layout import ANCILLA
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.gates.expand_toffolis import ExpandToffolis
from stokesc.simulation.qasm_reading import (
    UnsupportedQasm,
    without_comments,
    without_idle_statements,
)

_STANDARD = ("h", "x", "z", "ry", "rz", "u3", "cx", "cz", "ccx")
_MARK = re.compile(r"(?m)^[ \t]*// ((?:begin|end) \w+)[ \t\r]*$")
_STATEMENT = re.compile(r"\s*([^;{}]*)([;{}])")
_GATE = re.compile(r"gate\s+(\w+)(\(part\))?\s+([\w\s,]+)")
_CALL = re.compile(r"(\w+)\s*\(([^()]*)\)(.*)", re.DOTALL)
_DECLARATION = re.compile(r"(qubit|bit)\[(\d{1,5})\]\s+(\w+)")
_LOOP = re.compile(r"for int \w+ in \[1:([1-9]\d{0,17})\]\s*")
_BRANCH = re.compile(r"if \(meas\[(\d{1,9})\]\)\s*")
_MEASUREMENT = re.compile(r"meas\[(\d{1,9})\] = measure (\S+)")
_PASSED_OVER = re.compile(r'OPENQASM 3(\.0)?|include "stdgates\.inc"|gphase\([^()]*\)')


class _Call(NamedTuple):
    """This is a gate's use, with its `angles` as they are written."""

    name: str
    qubits: tuple[int, ...]
    angles: tuple[str, ...]


class _Definition(NamedTuple):
    qubits: int
    angles: int
    body: list[_Call]


def with_marks_only(text: str) -> str:
    """Remove barriers and comments. The comments at the ends of blocks become statements."""
    return without_idle_statements(without_comments(_MARK.sub(r"@\1;", text)))


def measures_uncomputation(text: str) -> bool:
    """Return whether OpenQASM `text` branches on a measurement, as measurement-based uncomputation
    does.
    """
    return bool(_BRANCH.search(without_comments(text)))


def read_program(text: str, ancillas: int) -> Circuit:
    """Parse OpenQASM 3 `text` whose last qubits are a number of `ancillas`.

    A defined gate or a marked block becomes a `SharedBlock`, a measurement-based uncomputation
    becomes `unand`, and a Toffoli gate between Hadamard gates becomes `ccz`. The global phase is
    dropped.

    Raises:
        UnsupportedQasm: The text holds something that the emitter would not write.
    """
    reader = _Reader(with_marks_only(text))
    try:
        body = reader.until(None)
    except RecursionError:
        raise UnsupportedQasm("its blocks are nested too deeply") from None
    if not ancillas < len(reader.qubits):
        raise UnsupportedQasm("it has too few qubits")
    registers = (("data", len(reader.qubits) - ancillas), (ANCILLA, ancillas))
    return Circuit(WalkLayout((), registers), body)


def with_toffolis(program: Circuit) -> Circuit:
    """Return the program as a file without measurement-based uncomputation would hold it, with
    powers in place of loops.
    """
    body = tuple(
        Repeat(part.block, part.times) if isinstance(part, LoopedBlock) else part
        for part in program.body
    )
    return ExpandToffolis(CostObjective(is_t=True)).run(replace(program, body=body))


class _Reader:
    def __init__(self, code: str) -> None:
        if code[max(code.rfind(";"), code.rfind("}")) + 1 :].strip():
            raise UnsupportedQasm("it is cut short")
        self.statements: Iterator[re.Match[str]] = _STATEMENT.finditer(code)
        self.qubits: dict[str, int] = {}
        self.registers: dict[str, range] = {}
        self.bits = 0
        self.definitions: dict[str, _Definition] = {}
        self.instance = cache(self._instance)
        # Equal blocks become one, so that each is worked on once.
        self.shared = cache(SharedBlock)

    def until(self, end: str | None) -> tuple[Operation, ...]:
        body: list[Operation] = []
        for found in self.statements:
            text = found[1]
            closing = found[2]
            if end == (text if closing == ";" else text + closing):
                return _recognised(body)
            if closing == "}":
                raise _unknown(found[0])
            body += self._opened(text) if closing == "{" else self._simple(text)
        if end:
            raise UnsupportedQasm("it is cut short")
        return _recognised(body)

    def _opened(self, head: str) -> list[Operation]:
        if found := _GATE.fullmatch(head):
            self._define(found[1], bool(found[2]), found[3].replace(",", " ").split())
            return []
        if found := _LOOP.fullmatch(head):
            return [LoopedBlock(Block("loop", self.until("}")), int(found[1]))]
        if found := _BRANCH.fullmatch(head):
            body = self.until("}")
            if len(gates := tuple(part for part in body if isinstance(part, Gate))) == len(body):
                return [IfBit(int(found[1]), gates)]
        raise _unknown(head)

    def _simple(self, text: str) -> list[Operation]:
        if text.startswith("@begin "):
            name = text.removeprefix("@begin ")
            return [self.shared(Block(name, self.until(f"@end {name}")))]
        if (found := _MEASUREMENT.fullmatch(text)) and found[2] in self.qubits:
            if int(found[1]) < self.bits:
                return [Measure(self.qubits[found[2]], int(found[1]))]
        elif text.startswith("reset "):
            name = text.removeprefix("reset ")
            if name in self.registers or name in self.qubits:
                return [Reset(tuple(self.registers.get(name) or [self.qubits[name]]))]
        elif found := _DECLARATION.fullmatch(text):
            self._declare(found[1], int(found[2]), found[3])
            return []
        elif _PASSED_OVER.fullmatch(text):
            return []
        else:
            name, qubits, angles = self._call(text, self.qubits)
            return [self.instance(name, qubits, _numbers(angles, ()))]
        raise _unknown(text)

    def _declare(self, kind: str, size: int, name: str) -> None:
        if name in self.registers or (kind == "bit" and (self.bits or name != "meas")):
            raise _unknown(f"{kind}[{size}] {name}")
        if kind == "bit":
            self.bits = size
            return
        self.registers[name] = range(len(self.qubits), len(self.qubits) + size)
        self.qubits |= {f"{name}[{i}]": qubit for i, qubit in enumerate(self.registers[name])}

    def _define(self, name: str, has_angle: bool, arguments: list[str]) -> None:
        wires = {argument: index for index, argument in enumerate(arguments)}
        if name in self.definitions or name in SIGNATURES or len(wires) < len(arguments):
            raise _unknown(f"gate {name}")
        call = cache(lambda text: self._call(text, wires))
        body: list[_Call] = []
        for found in self.statements:
            if found[2] == "}" and not found[1]:
                self.definitions[name] = _Definition(len(wires), has_angle, body)
                return
            if found[2] != ";":
                raise _unknown(found[0])
            body.append(call(found[1]))
        raise UnsupportedQasm("it is cut short")

    def _call(self, text: str, wires: dict[str, int]) -> _Call:
        angles: tuple[str, ...] = ()
        if "(" in text and (found := _CALL.fullmatch(text)):
            name = found[1]
            operands = found[3]
            angles = tuple(found[2].split(","))
        else:
            name, _, operands = text.partition(" ")
        try:
            qubits = tuple([wires[operand.strip()] for operand in operands.split(",")])
            signature = SIGNATURES[name] if name in _STANDARD else self.definitions[name][:2]
        except KeyError:
            raise _unknown(text) from None
        if signature != (len(qubits), len(angles)) or len(set(qubits)) < len(qubits):
            raise _unknown(text)
        return _Call(name, qubits, angles)

    def _instance(self, name: str, qubits: tuple[int, ...], angles: tuple[float, ...]) -> Operation:
        if name in _STANDARD:
            return Gate(name, qubits, angles)
        body = [
            self.instance(inner, tuple([qubits[wire] for wire in wires]), _numbers(given, angles))
            for inner, wires, given in self.definitions[name].body
        ]
        return SharedBlock(Block(name, _recognised(body)))


def _numbers(written: tuple[str, ...], part: tuple[float, ...]) -> tuple[float, ...]:
    """Evaluate the angles, each of which is a number or ± the `part` that its gate was given."""
    if not written:
        return ()
    known = {"part": part[0], "-part": -part[0]} if part else {}
    if not all(a in known or re.fullmatch(r" ?-?\d+\.?\d*(e[-+]?\d\d?)?", a) for a in written):
        raise _unknown(", ".join(written))
    return tuple(known[angle] if angle in known else float(angle) for angle in written)


def _recognised(body: list[Operation]) -> tuple[Operation, ...]:
    found: list[Operation] = []
    for part in body:
        if isinstance(part, IfBit):
            qubits = tuple(qubit for gate in part.gates for qubit in gate.qubits)
            *controls, target = qubits or (0,)
            is_uncomputation = len(set(qubits)) == 3 and part.gates == (
                negate(*controls),
                x(target),
            )
            if not is_uncomputation or found[-2:] != [h(target), Measure(target, part.bit)]:
                raise UnsupportedQasm("one of its branches does not uncompute an AND")
            found[-2:] = [Gate("unand", qubits)]
        else:
            found.append(part)
    return tuple(with_signs(found))


def _unknown(text: str) -> UnsupportedQasm:
    shown = "".join(filter(str.isprintable, " ".join(text.split())[:60]))
    return UnsupportedQasm(f"stokesc writes no statement like '{shown}'")
