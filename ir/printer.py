"""This module holds a text form of each level."""

from collections.abc import Iterable, Iterator

from stokesc.ir.checks import IR
from stokesc.ir.gates import (
    Block,
    Diagonal,
    IfBit,
    Measure,
    Operation,
    Recipe,
    Repeat,
    Reset,
    SharedBlock,
)
from stokesc.ir.level import Level
from stokesc.ir.polynomial import Polynomial, qubits_of
from stokesc.ir.schedule.stages import Loop, Schedule, Stage
from stokesc.ir.terms import hamiltonian as t
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.varying import VaryingBonds, VaryingShift, VaryingTerm

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def to_text(ir: IR) -> str:
    """Return any level of the IR as text."""
    return "\n".join(lines(ir))


def lines(ir: IR) -> Iterator[str]:
    """Yield the lines of `to_text`, so that a long listing can be cut short."""
    if isinstance(ir, Level):
        yield from ir.lines()
        return
    names = ir.layout.qubit_names()
    registers = " ".join(f"{name}[{len(span)}]" for name, span in ir.layout.registers().items())
    if isinstance(ir, t.Hamiltonian):
        yield f"terms on {registers}"
        yield from group_lines(ir)
    elif isinstance(ir, Schedule):
        yield f"schedule on {registers}, position in the lowest {ir.resolved_bits} bits of an axis"
        for title, phase in (("half-cell", ir.half_cell), ("gauge", ir.gauge)):
            if phase:
                yield f"  inside {title} phase {polynomial_text(phase, names)}"
        yield from _stages(ir.body, names, "  ")
    else:
        yield f"gates on {registers}"
        yield from _operations(ir.body, names, "  ")


def group_lines(terms: t.Terms) -> Iterator[str]:
    """Yield a line for each group of terms, and one for each of its terms."""
    for index, group in enumerate(terms.groups):
        yield f"  group {index}"
        yield from (f"    {type(term).__name__} {formula(term)}" for term in group)


def recipe_lines(recipe: Recipe) -> Iterator[str]:
    """Yield the gates of a decomposed MCRZ(θ), whose last qubit is the target."""
    for gate, scales in recipe:
        angles = ", ".join(f"{angle:.4g}" + "·θ" * scales for angle in gate.angles)
        call = f"{gate.name}({angles})" if angles else gate.name
        yield " ".join([call, *(f"q{qubit}" for qubit in gate.qubits)])


def formula(term: t.Term) -> str:
    """Return the term in the paper's notation, such as `0.5 η |0⟩⟨1| ⊗ (s₂⁻)₀ + h.c.`."""
    value, weight = term.coefficient
    if value.real and value.imag:
        number = f"({value:.4g})"
    else:
        number = f"{value.imag:.4g}i" if value.imag else f"{value.real:.4g}"
    text = number if weight is Weight.ONE else f"{number} {weight.value}"
    if isinstance(term, VaryingTerm):
        shift = f"({_grid_operator(term)})" + str(term.axis).translate(_SUBSCRIPTS)
        return f"{text} {term.pattern} {shift} + h.c." + " − diagonal" * term.diffuses
    text += f" |{term.blocks.row}⟩⟨{term.blocks.column}|"
    if isinstance(term, t.AxisTerm):
        text += f" ⊗ ({_grid_operator(term)})" + str(term.axis).translate(_SUBSCRIPTS)
    return text if isinstance(term, t.BlockDiagonal) else text + " + h.c."


def _grid_operator(term: t.AxisTerm) -> str:
    if isinstance(term, t.ControlledShift | VaryingShift):
        return f"s{term.j}⁻".translate(_SUBSCRIPTS) if term.j else "|N−1⟩⟨0|"
    if isinstance(term, VaryingBonds):
        return f"{('even', 'odd')[term.parity]} bonds"
    symbols = {t.BoundaryWrap: "|N−1⟩⟨0|", t.OddBonds: "odd bonds", t.FourierDifference: "S − 1"}
    return symbols.get(type(term), "S")


def polynomial_text(phase: Polynomial, names: list[str]) -> str:
    """Return a phase polynomial as text, with the qubits' `names`."""
    return " ".join(
        f"{angle:+.4g}" + (f"·Z({' '.join(names[q] for q in qubits_of(mask))})" if mask else "")
        for mask, angle in phase
    )


def _stages(body: Iterable[Stage], names: list[str], indent: str) -> Iterator[str]:
    for stage in body:
        if isinstance(stage, Loop):
            yield f"{indent}repeat {stage.times} {stage.name}"
            yield from _stages(stage.body, names, indent + "  ")
            continue
        yield f"{indent}factor {stage.name}"
        yield from _operations(stage.frame, names, indent + "  inside ")
        for rotation in stage.rotations:
            weight = "" if rotation.weight is Weight.ONE else f"{rotation.weight.value} × "
            where = "".join(f" if {names[qubit]}={value}" for qubit, value in rotation.controls)
            yield f"{indent}  rotate {weight}{polynomial_text(rotation.phase, names)}{where}"


def _operations(
    body: Iterable[Operation],
    names: list[str],
    indent: str,
    printed: set[SharedBlock] | None = None,
) -> Iterator[str]:
    """Yield a line for each operation.

    A shared block's gates are listed only where it first occurs.
    """
    printed = set() if printed is None else printed
    for operation in body:
        if isinstance(operation, SharedBlock):
            yield f"{indent}shared {operation.block.name}"
            if operation not in printed:
                printed.add(operation)
                yield from _operations(operation.block.body, names, indent + "  ", printed)
        elif isinstance(operation, Repeat):
            yield f"{indent}repeat {operation.times} {operation.block.name}"
            yield from _operations(operation.block.body, names, indent + "  ", printed)
        elif isinstance(operation, Block):
            yield f"{indent}block {operation.name}"
            yield from _operations(operation.body, names, indent + "  ", printed)
        elif isinstance(operation, Measure):
            yield f"{indent}measure {names[operation.qubit]} into bit {operation.bit}"
        elif isinstance(operation, Reset):
            yield " ".join([f"{indent}reset", *(names[qubit] for qubit in operation.qubits)])
        elif isinstance(operation, IfBit):
            yield f"{indent}if bit {operation.bit}"
            yield from _operations(operation.gates, names, indent + "  ")
        elif isinstance(operation, Diagonal):
            yield f"{indent}diagonal {polynomial_text(operation.phase, names)}"
        else:
            angles = ", ".join(f"{angle:.4g}" for angle in operation.angles)
            call = f"{operation.name}({angles})" if angles else operation.name
            yield " ".join([indent + call, *(names[qubit] for qubit in operation.qubits)])
