from functools import reduce

import builders
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir.meaning import apply
from stokesc.passes.synthesis.multiplexer import shortest_sequence
from stokesc.passes.synthesis.state_preparation import prepare_state


def cnots_for(state, **options):
    """Also checks that the gates give the state."""
    qubits = len(state).bit_length() - 1
    gates = prepare_state(state, range(qubits), **options)
    circuit = builders.on(max(qubits, 4), *gates)
    found = apply(circuit, np.eye(2**circuit.layout.qubits, 1, dtype=complex))[: len(state), 0]
    overlap = np.vdot(found, state)
    np.testing.assert_allclose(
        found * overlap / abs(overlap), state / np.linalg.norm(state), atol=1e-8
    )
    return sum(gate.name == "cx" for gate in gates)


@given(
    st.dictionaries(
        st.integers(0, 31), st.sampled_from([1, -1, 0.3, 1j, 0.2 - 2j, 1e-6]), min_size=1
    )
)
def test_any_state_is_prepared_no_dearer_than_generically(entries):
    state = np.array([entries.get(index, 0) for index in range(32)], dtype=complex)
    assert cnots_for(state) <= 26


def test_a_product_is_free():
    factors = np.random.default_rng(0).standard_normal((7, 4)).view(complex)
    assert cnots_for(reduce(np.kron, factors)) == 0


def test_a_cat_state_takes_one_cnot_for_each_further_qubit():
    assert cnots_for(np.eye(256)[0] + 2 * np.eye(256)[-1]) == 7


@pytest.mark.parametrize("structured", [True, False])
def test_dense_data_falls_back_to_the_generic_synthesis(structured):
    state = np.random.default_rng(1).standard_normal(1024).view(complex)
    assert cnots_for(state, structured=structured) <= 2**9 - 9 - 1


@pytest.mark.parametrize("tries", [3, 0])
def test_a_smooth_state_on_which_qiskits_synthesis_fails(monkeypatch, tries):
    monkeypatch.setattr("stokesc.passes.synthesis.generic_preparation._TRIES", tries)
    k = np.arange(512) - 256
    assert cnots_for(np.exp(-((k / 57) ** 2) + 0.1j * k), structured=False) <= (
        502 if tries else 1004
    )


def test_a_phase_that_drifts_by_rounding_is_one_rotation():
    angles = 0.5 + 6e-10 * np.arange(4)
    assert shortest_sequence(np.arange(4), angles, budget=3) == ((), (0.5,))
