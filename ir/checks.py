"""This module says what must hold at each level. The pipeline checks it after every pass."""

import cmath
import math
from collections.abc import Iterable
from itertools import combinations
from typing import TypeAlias

from stokesc.ir.circuit.clean_targets import check_clean_targets
from stokesc.ir.circuit.toffolis import is_toffoli
from stokesc.ir.gates import (
    SIGNATURES,
    Circuit,
    Diagonal,
    IfBit,
    Measure,
    NonUnitary,
    Operation,
    Repeat,
    leaves,
    nodes,
)
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Polynomial, mask_of, support
from stokesc.ir.schedule.stages import Schedule, factors
from stokesc.ir.terms.commutation import commute
from stokesc.ir.terms.hamiltonian import (
    AxisTerm,
    BlockCoupling,
    BlockDiagonal,
    ControlledShift,
    CyclicShift,
    FourierShift,
    Hamiltonian,
    OddBonds,
    Term,
    Terms,
)

IR: TypeAlias = Hamiltonian | Schedule | Circuit | Level


def check(ir: IR) -> None:
    """Raise `InvalidIR` if the IR breaks a rule of its level."""
    if isinstance(ir, Hamiltonian):
        _check_hamiltonian(ir)
    elif isinstance(ir, Schedule):
        _check_schedule(ir)
    elif isinstance(ir, Circuit):
        _check_circuit(ir)
    elif isinstance(ir, Level):
        ir.check()
    else:
        raise InvalidIR(f"expected a level of the IR, such as a Circuit, not {type(ir).__name__}")


def _check_circuit(circuit: Circuit) -> None:
    _check_operations(circuit.body, circuit.layout.qubits, set())
    found = [node for node, _ in nodes(circuit.body)]
    measured = {node.bit for node in found if isinstance(node, Measure)}
    if any(isinstance(node, IfBit) and node.bit not in measured for node in found):
        raise InvalidIR("a branch reads a bit that nothing in the body measures")
    if any(is_toffoli(node) and node.name.endswith("and") for node in found):
        check_clean_targets(circuit)


def _check_hamiltonian(hamiltonian: Hamiltonian) -> None:
    for term in hamiltonian.terms:
        if fault := _term_fault(term, hamiltonian):
            raise InvalidIR(f"{term} {fault}")
    if hamiltonian.in_fourier_basis and hamiltonian.resolved_bits:
        raise InvalidIR("terms in the Fourier basis cannot be mixed with shifts in real space")
    check_groups(hamiltonian)


def check_groups(terms: Terms) -> None:
    """Raise `InvalidIR` if two terms of one group do not commute."""
    for group in terms.groups:
        for a, b in combinations(group, 2):
            if not commute(a, b):
                raise InvalidIR(f"{a} and {b} share a group but do not commute")


def _term_fault(term: Term, hamiltonian: Hamiltonian) -> str | None:
    row, column = term.blocks
    if not 0 <= row <= column < 4 or (row ^ column).bit_count() > 1:
        return "must lie in one block, or couple two that differ in one bit, lower block first"
    if not cmath.isfinite(term.coefficient.value):
        return "has a coefficient that is not finite"
    if term.blocks.diagonal and term.coefficient.value.imag:
        return "needs a real coefficient within one block"
    if isinstance(term, BlockDiagonal | OddBonds) and not term.blocks.diagonal:
        return "must stay within one block"
    if isinstance(term, BlockCoupling | CyclicShift | FourierShift) and term.blocks.diagonal:
        return "must couple two blocks"
    if isinstance(term, AxisTerm) and not 0 <= term.axis < hamiltonian.layout.d:
        return "names an axis that does not exist"
    if isinstance(term, ControlledShift) and not 1 <= term.j <= hamiltonian.layout.nx:
        return "names a bit that does not exist"
    return None


def _check_schedule(schedule: Schedule) -> None:
    qubits = schedule.layout.qubits
    for factor in factors(schedule.body):
        _check_operations(factor.frame, qubits, set())
        for rotation in factor.rotations:
            check_phase(rotation.phase, qubits)
            controls = mask_of(qubit for qubit, _ in rotation.controls)
            if controls >> qubits or controls & support(rotation.phase):
                raise InvalidIR(f"a rotation of {factor.name} has a control that it cannot have")


def check_phase(phase: Polynomial, qubits: int) -> None:
    """Raise `InvalidIR` if a phase polynomial reads past so many qubits, or has an angle that is
    not finite.
    """
    if support(phase) >> qubits or not all(math.isfinite(angle) for _, angle in phase):
        raise InvalidIR("a phase polynomial reads a missing qubit or has an angle not finite")


def _check_operations(operations: Iterable[Operation], qubits: int, seen: set[int]) -> None:
    valid = set(range(qubits))
    for leaf in leaves(operations):
        # Each shared block is checked once.
        if id(leaf) in seen:
            continue
        seen.add(id(leaf))
        if isinstance(leaf, Repeat):
            if leaf.times < 1:
                raise InvalidIR(f"{leaf.block.name} is repeated {leaf.times} times")
            _check_operations(leaf.block.body, qubits, seen)
        elif isinstance(leaf, NonUnitary):
            if not valid.issuperset(leaf.qubits) or getattr(leaf, "bit", 0) < 0:
                raise InvalidIR(f"{leaf} names a qubit or a bit that does not exist")
            if isinstance(leaf, IfBit):
                _check_operations(leaf.gates, qubits, seen)
        elif isinstance(leaf, Diagonal):
            check_phase(leaf.phase, qubits)
        else:
            width, angles = SIGNATURES.get(leaf.name, (None, None))
            if len(leaf.angles) != angles or width not in (None, len(leaf.qubits)):
                raise InvalidIR(f"{leaf} is not one of the gates {', '.join(SIGNATURES)}")
            if is_toffoli(leaf) and len(leaf.qubits) not in (3, 4):
                raise InvalidIR(f"{leaf} must have two or three controls")
            if len(valid.intersection(leaf.qubits)) != len(leaf.qubits):
                raise InvalidIR(f"{leaf} repeats a qubit or names one that does not exist")
            if angles and not math.isfinite(sum(leaf.angles)):
                raise InvalidIR(f"{leaf} has an angle that is not finite")
