"""A lookup flips its target where the table says, within its ancillas."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from stokesc.ir.circuit.objective import CostObjective
from stokesc.passes.synthesis.arithmetic.lookup import cheapest_lookup


def flips(gates, bits, qubits):
    """The target on every address, by running the gates on columns of bits."""
    state = np.zeros((qubits, 2**bits), dtype=bool)
    state[:bits] = np.arange(2**bits) >> np.arange(bits)[:, None] & 1
    for gate in gates:
        state[gate.qubits[-1]] ^= state[list(gate.qubits[:-1])].all(axis=0)
    return state[bits]


def toffolis(toggle):
    return sum(len(gate.qubits) == 3 for gate in toggle.gates)


@settings(max_examples=60)
@given(
    seed=st.integers(0, 2**16),
    bits=st.integers(1, 8),
    share=st.sampled_from([0, 0.03, 0.5, 1]),
    run=st.sampled_from([1, 3, 16]),
    ancillas=st.sampled_from([12, 16, 24, 100]),
    is_t=st.booleans(),
)
def test_any_table(seed, bits, share, run, ancillas, is_t):
    table = np.repeat(np.random.default_rng(seed).random(2**bits) < share, run)[: 2**bits]
    toggle = cheapest_lookup([(table, list(range(bits)))], bits, ancillas, CostObjective(is_t))
    assert toggle.ancillas <= ancillas
    assert (flips(toggle.gates, bits, bits + 1 + toggle.ancillas) == table).all()


def noise(bits, ancillas):
    table = np.random.default_rng(bits).random(2**bits) < 0.5
    return cheapest_lookup([(table, list(range(bits)))], bits, ancillas, CostObjective(is_t=True))


def test_toffolis_grow_as_the_root_of_the_table():
    counts = [toffolis(noise(bits, 1000)) for bits in (8, 10, 12)]
    assert counts[2] <= 2 * counts[1] <= 4 * counts[0]


def test_ancillas_are_traded_for_toffolis():
    counts = [toffolis(noise(10, ancillas)) for ancillas in (14, 20, 30, 60)]
    assert counts == sorted(set(counts), reverse=True)
    assert noise(10, 3) is None
