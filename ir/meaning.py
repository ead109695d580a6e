"""This module writes each level as a matrix, for small sizes. Qubit 0 is the least significant."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.fourier import to_fourier_basis
from stokesc.ir.circuit.toffolis import expanded, is_toffoli
from stokesc.ir.gates import (
    Circuit,
    Diagonal,
    IfBit,
    Measure,
    NonUnitary,
    Operation,
    Repeat,
    Reset,
    expand,
    inverse,
    leaves,
    target_matrix,
    x,
)
from stokesc.ir.level import InvalidIR
from stokesc.ir.polynomial import Array
from stokesc.ir.schedule.stages import Loop, Schedule, Stage
from stokesc.ir.terms import hamiltonian as t
from stokesc.ir.terms.eta import coupling_phase

_IMPOSSIBLE = 1e-12


def hamiltonian_matrix(hamiltonian: t.Hamiltonian) -> Any:
    """Return H as a sparse matrix on the axes, the block and η, in real space."""
    layout = hamiltonian.layout
    eta = hamiltonian.eta.values()
    cells = 2 ** (layout.d * layout.nx)
    total = sparse.csr_array((cells * 4 * len(eta),) * 2, dtype=complex)
    for term in hamiltonian.terms:
        weights = term.coefficient.value * term.coefficient.weight.at(eta, hamiltonian.eta.mean)
        if hamiltonian.real_couplings and not term.blocks.diagonal:
            weights = weights * np.exp(1j * coupling_phase(eta))
        blocks = sparse.coo_array(([1.0], ([term.blocks.row], [term.blocks.column])), shape=(4, 4))
        half = sparse.kron(
            sparse.diags_array(weights),
            sparse.kron(blocks, on_grid(term, (2**layout.nx,) * layout.d)),
        )
        total = total + (half if isinstance(term, t.BlockDiagonal) else half + half.conj().T)
    return sparse.csr_array(total)


def on_grid(term: t.Term, shape: Sequence[int]) -> Any:
    """Return the term's P on a grid of this `shape`."""
    if not isinstance(term, t.AxisTerm):
        return sparse.eye_array(math.prod(shape))
    size = shape[term.axis]
    cell = np.arange(size)
    if isinstance(term, t.ControlledShift):
        cell = cell[:-1][cell[:-1] % 2**term.j == 2 ** (term.j - 1) - 1]
    elif isinstance(term, t.BoundaryWrap):
        cell = cell[-1:]
    elif isinstance(term, t.OddBonds):
        cell = cell[1::2]
    line = sparse.coo_array((np.ones(len(cell)), (cell, (cell + 1) % size)), shape=(size, size))
    if isinstance(term, t.FourierDifference):
        line = line - sparse.eye_array(size)
    above = sparse.eye_array(math.prod(shape[term.axis + 1 :]))
    return sparse.kron(above, sparse.kron(line, sparse.eye_array(math.prod(shape[: term.axis]))))


def unitary(ir: Schedule | Circuit) -> Array:
    """Return the dense matrix of a schedule or a circuit, with 2^qubits rows."""
    return apply(ir, np.eye(2**ir.layout.qubits, dtype=complex))


def apply(ir: Schedule | Circuit, states: Array) -> Array:
    """Run a schedule or a circuit on the columns of `states`."""
    if isinstance(ir, Circuit):
        return _run(ir.body, states, ir)
    outer = (
        *to_fourier_basis(ir.layout, ir.resolved_bits),
        Diagonal(ir.half_cell),
        Diagonal(ir.gauge),
    )
    return _run(inverse(outer), _run_stages(ir.body, _run(outer, states), ir))


def histories(circuit: Circuit, state: Array) -> list[tuple[int, Array]]:
    """Return the meaning of a circuit that is not unitary, on one `state` of 2^qubits amplitudes.

    Each way that its measurements and resets can go gives its bits, as a number, and its last
    state. That state's squared norm is the way's probability.
    """
    return _continued([(0, state[:, None])], circuit.program, circuit)


def _continued(
    ways: list[tuple[int, Array]], operations: Iterable[Operation], circuit: Circuit
) -> list[tuple[int, Array]]:
    index = np.arange(2**circuit.layout.qubits)[:, None]
    for leaf in leaves(operations):
        if isinstance(leaf, Repeat):
            ways = _continued(ways, leaf.block.body * leaf.times, circuit)
        elif isinstance(leaf, IfBit):
            ways = [(bits, _run(leaf.gates * (bits >> leaf.bit & 1), s)) for bits, s in ways]
        elif isinstance(leaf, Measure | Reset):
            mask = 1 << leaf.bit if isinstance(leaf, Measure) else 0
            for qubit in leaf.qubits:
                is_set = index >> qubit & 1
                ones = [(bits | mask, state * is_set) for bits, state in ways]
                if isinstance(leaf, Reset):
                    ones = [(bits, _run([x(qubit)], state)) for bits, state in ones]
                ways = [(bits & ~mask, state * (1 - is_set)) for bits, state in ways] + ones
                ways = [way for way in ways if np.linalg.norm(way[1]) > _IMPOSSIBLE]
        else:
            ways = [(bits, _run([leaf], state, circuit)) for bits, state in ways]
    return ways


def _run_stages(body: Sequence[Stage], states: Array, schedule: Schedule) -> Array:
    index = np.arange(len(states))
    layout = schedule.layout
    eta = schedule.eta.values()[(index >> layout.eta.start) % 2**layout.nq]
    for stage in body:
        if isinstance(stage, Loop):
            for _ in range(stage.times):
                states = _run_stages(stage.body, states, schedule)
            continue
        phase = np.zeros(len(states))
        for rotation in stage.rotations:
            angle = poly.evaluate(rotation.phase, index) * rotation.weight.at(
                eta, schedule.eta.mean
            )
            for qubit, value in rotation.controls:
                angle *= (index >> qubit) & 1 == value
            phase += angle
        states = _run(inverse(stage.frame), np.exp(1j * phase)[:, None] * _run(stage.frame, states))
    return states


def _run(operations: Iterable[Operation], states: Array, circuit: Circuit | None = None) -> Array:
    index = np.arange(len(states))
    for leaf in leaves(operations):
        if isinstance(leaf, Repeat):
            for _ in range(leaf.times):
                states = _run(leaf.block.body, states, circuit)
        elif isinstance(leaf, NonUnitary):
            raise InvalidIR(f"{leaf} has no matrix; ask for the circuit's histories")
        elif isinstance(leaf, Diagonal):
            states = np.exp(1j * poly.evaluate(leaf.phase, index))[:, None] * states
        elif is_toffoli(leaf):
            states = _run(expanded(leaf), states)
        elif leaf.name == "gphase":
            states = np.exp(1j * leaf.angles[0]) * states
        elif leaf.name == "mcrz" and circuit and len(leaf.qubits) in circuit.recipes:
            states = _run(expand(leaf, circuit.recipes[len(leaf.qubits)]), states)
        else:
            matrix = target_matrix(leaf)
            controls = poly.mask_of(leaf.qubits[:-1])
            bit = (index >> leaf.qubits[-1]) & 1
            active = index & controls == controls
            same = np.where(active, matrix[bit, bit], 1)[:, None]
            other = np.where(active, matrix[bit, 1 - bit], 0)[:, None]
            states = same * states + other * states[index ^ (1 << leaf.qubits[-1])]
    return states
