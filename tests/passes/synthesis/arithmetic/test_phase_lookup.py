"""The table of signs, and the turns that are exact in Clifford and T."""

import numpy as np
import pytest
from builders import on
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.exact_rotations import nearest_exact, rotation_to
from stokesc.ir.circuit.logical import logical_count
from stokesc.ir.gates import inverse, x
from stokesc.ir.meaning import apply
from stokesc.passes.synthesis.arithmetic.phase_lookup import branches, phase_lookup, spread
from stokesc.simulation.states import gates_of


@given(st.integers(0, 2), st.integers(0, 3), st.integers(0, 4), st.integers(0, 10**6))
def test_each_address_gets_its_sign_and_the_ancillas_end_clean(columns, rows, groups, seed):
    random, bits = np.random.default_rng(seed), columns + rows + groups
    table = random.random((2 ** (rows + groups), 2**columns)) < random.choice([0.1, 0.5, 0.9])
    entries = [int(row @ 2 ** np.arange(len(row))) for row in table]
    ancillas = Ancillas(range(bits, 60))
    (root,) = ancillas.take(1)
    there, flags = spread(root, range(columns), ancillas)
    address = range(columns, bits)
    signs = phase_lookup(
        branches(entries, 2**rows), flags, address[:rows], address[rows:], ancillas
    )
    states, negated = np.arange(2**bits), np.zeros(2**bits, dtype=bool)
    for name, qubits, _ in gates_of([x(root), *there, *signs, *inverse(there), x(root)]):
        is_sign = name in ("z", "cz", "ccz")
        mask = sum(1 << qubit for qubit in (qubits if is_sign else qubits[:-1]))
        if is_sign:
            negated ^= states & mask == mask
        else:
            states = states ^ (states & mask == mask) << qubits[-1]
    assert (states == np.arange(2**bits)).all() and (negated == table.ravel()).all()


@given(st.floats(0.3, 0.97))
def test_a_turn_near_any_height_takes_no_rotation(wanted):
    height = nearest_exact(wanted, wanted - 0.01, wanted + 0.01)
    circuit = on(1, *rotation_to(height, 0))
    low, high = np.abs(apply(circuit, np.eye(2, 1, dtype=complex))).ravel() ** 2
    assert low - high == pytest.approx(height) and abs(height - wanted) <= 0.0101
    assert not logical_count(circuit).rotations
