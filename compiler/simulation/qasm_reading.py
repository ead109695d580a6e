"""This module reads OpenQASM text into a Qiskit circuit that means what the specification says.

Qiskit's OpenQASM 3 importer is slow and binds a gate's parameters in alphabetical order. Its
OpenQASM 2 reader is hundreds of times quicker, so it takes what the two languages share.
"""

import io
import re
from contextlib import redirect_stderr
from typing import Any

_COMMENT = re.compile(r'("[^"\n]*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_IDLE_STATEMENT = re.compile(r"\b(?:barrier\b|delay\s*\[)[^;{}]*;")
_BODY = re.compile(r"\{[^{}]*\}")
_GLOBAL_PHASE = re.compile(r"(?:(?<=[;}])|\A)\s*gphase\((-?\d+\.\d*(?:e[-+]?\d+)?)\);")
_STANDARD = re.compile(r'include\s*"stdgates\.inc"\s*;')
# The few statements in which our OpenQASM 3 differs from OpenQASM 2.
_AS_VERSION_2 = (
    (r"\A\s*OPENQASM 3(\.0)?;", "OPENQASM 2.0;"),
    (r"(?m)^qubit\[(\d+)\] (\w+);", r"qreg \2[\1];"),
    (r"(?m)^bit\[(\d+)\] (\w+);", r"creg \2[\1];"),
    (r"(?m)^(\w+\[\d+\]) = measure ([^;\n]+);", r"measure \2 -> \1;"),
)
# The gates of stdgates.inc that the quick reader is given. Any other leaves the file to the slow.
_ONE_QUBIT_GATES = ("x", "z", "h", "s", "sdg", "t", "sx", "rx", "ry", "rz", "p", "u3")
_SHARED_GATES = (*_ONE_QUBIT_GATES, "cx", "cz", "ccx")
# Qiskit and the specification give these gates different global phases.
_PHASE_IN_DOUBT = ("U", "u2", "u3")
_EXPANDED_TO = ["rz", "ry", "sx", "x", "h", "u", "cx", "cz"]


class UnsupportedQasm(ValueError):
    """This error says that OpenQASM text is valid, but that its meaning cannot be kept."""


def without_comments(text: str) -> str:
    """Remove the comments from OpenQASM text, and keep its line numbers."""
    return _COMMENT.sub(lambda found: found[1] or " " + "\n" * found[0].count("\n"), text)


def without_idle_statements(code: str) -> str:
    """Remove the barriers and delays, which change no state, from `code` that has no comments."""
    return _IDLE_STATEMENT.sub(" ", code) if "barrier" in code or "delay" in code else code


def is_version_2(code: str) -> bool:
    """Return whether `code`, which has no comments, declares OpenQASM 2."""
    return bool(re.match(r"\s*OPENQASM\s+2", code))


def states_global_phase(code: str) -> bool:
    """Return whether `code` fixes its global phase.

    OpenQASM 2 does not, and nor do the gates on whose phase tools disagree.
    """
    return not is_version_2(code) and not re.search(rf"\b({'|'.join(_PHASE_IN_DOUBT)})\s*\(", code)


def load_qasm(code: str) -> Any:
    """Return the Qiskit circuit of OpenQASM 2 or 3 `code`, which has no comments."""
    if re.search(r"\bopaque\b", code):
        raise UnsupportedQasm("an opaque gate has no meaning")
    if is_version_2(code):
        return _load_version_2(code, None)
    quick = _load_shared_part(code)
    return _load_version_3(code) if quick is None else quick


def _load_version_2(code: str, built_in: tuple[str, ...] | None) -> Any:
    """Load OpenQASM 2 with the `built_in` gates, or else with all that Qiskit's exporter takes for
    granted.
    """
    from qiskit import qasm2

    # Qiskit would put its own gate in place of a definition of the same name.
    defined = set(re.findall(r"\bgate\s+(\w+)", code))
    known = [gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in defined]
    if built_in is not None:
        known = [
            qasm2.CustomInstruction(g.name, g.num_params, g.num_qubits, g.constructor, builtin=True)
            for g in known
            if g.name in built_in
        ]
    return qasm2.loads(code, include_path=(), custom_instructions=known)


def _load_shared_part(code: str) -> Any:
    """Load OpenQASM 3 with the quick reader.

    Return None if it holds anything that OpenQASM 2 lacks or reads otherwise.
    """
    from qiskit import qasm2

    physical = re.findall(r"\$(\d+)", code)
    differs = re.search(r"[/^]", code) or any("gphase" in body for body in _BODY.findall(code))
    if differs or (physical and re.search(r"\b(qubit|qreg)\b", code)):
        return None
    if not _STANDARD.search(code):
        return None
    register = f"qreg q[{max(map(int, physical)) + 1}];" if physical else ""
    text = _GLOBAL_PHASE.sub("", _STANDARD.sub(register, code, count=1))
    text = re.sub(r"\$(\d+)", r"q[\1]", text)
    for pattern, replacement in _AS_VERSION_2:
        text = re.sub(pattern, replacement, text)
    if "include" in text:
        return None
    try:
        circuit = _load_version_2(text, _SHARED_GATES)
    except qasm2.QASM2ParseError:
        return None
    circuit.global_phase += sum(map(float, _GLOBAL_PHASE.findall(code)))
    return circuit


def _load_version_3(code: str) -> Any:
    import openqasm3
    from qiskit_qasm3_import import convert

    with redirect_stderr(io.StringIO()):
        program = openqasm3.parse(code)
    _check_modifiers(program)
    _rename(program)
    circuit = convert(program)
    return expanded(circuit) if re.search(r"@|\bfor\b", code) else circuit


def expanded(circuit: Any) -> Any:
    """Rewrite a circuit in standard gates, without modifiers, loops, or gates that may share a
    name.
    """
    from qiskit import transpile
    from qiskit.transpiler.passes import UnrollForLoops

    return transpile(
        UnrollForLoops()(circuit),
        basis_gates=_EXPANDED_TO,
        optimization_level=0,
        qubits_initially_zero=False,
    )


def _nodes(node: Any) -> list[Any]:
    """Return a syntax tree's nodes, parents first."""
    from openqasm3.ast import QASMNode

    found = []
    pending = [node]
    while pending:
        member = pending.pop()
        if isinstance(member, QASMNode):
            found.append(member)
            pending += reversed(vars(member).values())
        elif isinstance(member, list):
            pending += reversed(member)
    return found


def _rename(program: Any) -> None:
    """Give parameters names that sort as they are listed, and gates names that Qiskit lacks."""
    from openqasm3 import ast

    gates: dict[str, str] = {}
    for node in _nodes(program):
        if isinstance(node, ast.QuantumGate):
            node.name = ast.Identifier(gates.get(node.name.name, node.name.name))
        if isinstance(node, ast.QuantumGateDefinition):
            number = len(gates)
            renamed = {
                argument.name: f"_{number}_{i:04}" for i, argument in enumerate(node.arguments)
            }
            calls = [
                statement
                for statement in _nodes(node.body)
                if isinstance(statement, ast.QuantumGate)
            ]
            gate_names = {id(call.name) for call in calls}
            for name in _nodes([node.arguments, node.body]):
                if isinstance(name, ast.Identifier) and id(name) not in gate_names:
                    name.name = renamed.get(name.name, name.name)
            if node.name.name in gates:
                raise ValueError(f"the gate {node.name.name} is defined twice")
            gates[node.name.name] = node.name.name = f"{node.name.name}__{number}_"


def _check_modifiers(program: Any) -> None:
    from openqasm3 import ast

    in_doubt = set(_PHASE_IN_DOUBT)
    for node in _nodes(program):
        if isinstance(node, ast.QuantumGateDefinition):
            calls = [
                statement
                for statement in _nodes(node.body)
                if isinstance(statement, ast.QuantumGate)
            ]
            if any(call.name.name in in_doubt for call in calls):
                in_doubt.add(node.name.name)
        if not isinstance(node, ast.QuantumGate):
            continue
        for modifier in node.modifiers:
            kind = modifier.modifier.name
            if kind.endswith("ctrl") and node.name.name in in_doubt:
                raise UnsupportedQasm(
                    "Qiskit gives a controlled U, u2 or u3 another phase; use rz, ry"
                )
            if kind == "pow" and not _is_whole(modifier.argument):
                raise UnsupportedQasm(
                    "a power that is not whole has several roots; scale the angle"
                )


def _is_whole(expression: Any) -> bool:
    from openqasm3 import ast

    if isinstance(expression, ast.UnaryExpression):
        expression = expression.expression
    return isinstance(expression, ast.IntegerLiteral)
