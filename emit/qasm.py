"""This emitter writes portable OpenQASM 3 or 2, with a named gate for each block."""

from collections.abc import Iterable, Sequence

from stokesc.emit.definitions import (
    Call,
    Definition,
    ForLoop,
    Region,
    Statement,
    statement_count,
    to_program,
)
from stokesc.ir.gates import Circuit, IfBit, Measure, Reset
from stokesc.ir.layout import Layout

CLASSICAL_REGISTER = "meas"
# This is the share of a multi-controlled RZ's angle that each of its rotations has.
_PARAMETER = "part"
_MOST_STATEMENTS = 3_000_000
# A wider gate is a long lookup, and short names halve its text.
_MOST_NAMED_WIRES = 256


def preamble(version: int, comments: Iterable[str]) -> list[str]:
    """Return the version, the comments and the standard gates.

    No comment can break out of its line.
    """
    include = "stdgates.inc" if version == 3 else "qelib1.inc"
    safe = ("".join(c if c.isprintable() else " " for c in comment) for comment in comments)
    remarks = (f"// {comment}".rstrip() for comment in safe)
    return [f"OPENQASM {version}.0;", *remarks, f'include "{include}";', ""]


def declaration(version: int, name: str, size: int, quantum: bool = True) -> str:
    """Return the line that declares a register of qubits, or of bits unless it is `quantum`."""
    if version == 3:
        return f"{'qubit' if quantum else 'bit'}[{size}] {name};"
    return f"{'qreg' if quantum else 'creg'} {name}[{size}];"


def measurement(version: int, qubit: str, bit: int) -> str:
    """Return the line that measures a qubit into a bit."""
    target = f"{CLASSICAL_REGISTER}[{bit}]"
    return f"{target} = measure {qubit};" if version == 3 else f"measure {qubit} -> {target};"


def number(value: float) -> str:
    """Return digits that read back exactly. OpenQASM 2 wants a point before any exponent."""
    text = repr(float(value))
    return text if "." in text else text.replace("e", ".0e")


def statement(call: Call, names: Sequence[str]) -> str:
    """Return the line of one gate call, given the `names` of the qubits."""
    angles = ", ".join(map(number, call.angles))
    if call.scales:
        angles = _PARAMETER if call.angles[0] > 0 else f"-{_PARAMETER}"
    operands = ", ".join(names[qubit] for qubit in call.qubits)
    return f"{call.name}({angles}) {operands};" if angles else f"{call.name} {operands};"


class TooManyStatements(ValueError):
    """This error says that a file would be too long.

    Gates that no definition can hold are written out at each use.
    """


def to_qasm(circuit: Circuit, comments: Iterable[str] = (), version: int = 3) -> str:
    """Return the text of a circuit in OpenQASM 3 or 2, with the `comments` at its top."""
    program = to_program(circuit)
    if (statements := statement_count(program.main, {})) > _MOST_STATEMENTS:
        raise TooManyStatements(
            f"{statements:,} statements, past the limit of {_MOST_STATEMENTS:,}"
        )
    names = circuit.layout.qubit_names()
    lines = preamble(version, comments)
    for definition in program.definitions:
        lines += _definition(definition, names)
    lines += [declaration(version, n, len(span)) for n, span in circuit.layout.registers().items()]
    if program.bits:
        lines.append(declaration(version, CLASSICAL_REGISTER, program.bits, quantum=False))
    lines.append("")
    if program.global_phase and version == 3:
        lines.append(f"gphase({number(program.global_phase)});")
    lines += [_line(part, circuit.layout, names, version) for part in program.main]
    return "\n".join(lines) + "\n"


def _line(part: Statement, layout: Layout, names: Sequence[str], version: int) -> str:
    match part:
        case Measure(qubit, bit):
            return measurement(version, names[qubit], bit)
        case Reset(qubits):
            is_all = len(qubits) == len(names)
            reset = layout.registers() if is_all else [names[qubit] for qubit in qubits]
            return "\n".join(f"reset {name};" for name in reset)
        case ForLoop(times, parts):
            inner = (_line(part, layout, names, version) for part in parts)
            return "\n".join([f"for int repetition in [1:{times}] {{", *inner, "}"])
        case Region(name, parts):
            inner = (_line(part, layout, names, version) for part in parts)
            return "\n".join([f"// begin {name}", *inner, f"// end {name}"])
        case IfBit(bit, gates):
            body = " ".join(statement(Call(*gate), names) for gate in gates)
            return f"if ({CLASSICAL_REGISTER}[{bit}]) {{ {body} }}"
    return statement(part, names)


def _definition(definition: Definition, names: Sequence[str]) -> list[str]:
    if definition.has_parameter:
        head = f"{definition.name}({_PARAMETER})"
        arguments = [*(f"c{wire}" for wire in definition.wires[:-1]), "target"]
    elif len(definition.wires) > _MOST_NAMED_WIRES:
        head = definition.name
        arguments = [f"w{wire}" for wire in definition.wires]
    else:
        head = definition.name
        arguments = [names[wire].replace("[", "_").rstrip("]") for wire in definition.wires]
    body = (f"  {statement(call, arguments)}" for call in definition.body)
    return [f"gate {head} {', '.join(arguments)} {{", *body, "}", ""]
