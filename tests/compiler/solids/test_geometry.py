"""A geometry's gates give a sign to just those cells that its blocks call solid."""

import numpy as np
import pytest
from bit_simulator import BitRun, all_values
from hypothesis import given
from hypothesis import strategies as st
from scipy.ndimage import gaussian_filter

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.gates import leaves
from stokesc.ir.scattering.box import AxisAddress
from stokesc.solids.geometry import VoxelArray


def oracle_of(solid, spare, padding_bits=0):
    """Check the oracle on all its inputs, and return its Toffoli gates."""
    widths = [(cells - 1).bit_length() + padding_bits for cells in solid.shape]
    registers, values = all_values(*widths, 1)
    (control,) = registers[-1]
    addresses = [
        AxisAddress(
            qubits, np.where(np.arange(2 ** len(qubits)) < cells, range(2 ** len(qubits)), -1)
        )
        for qubits, cells in zip(registers, solid.shape, strict=False)
    ]
    ancillas = Ancillas(range(control + 1, control + 1 + spare))
    gates = VoxelArray(solid).phase_oracle(addresses, control, ancillas)
    run = BitRun(*zip(registers, values, strict=True)).run(gates)
    expected = np.ones(2 ** np.array(widths), bool)
    expected[tuple(map(slice, solid.shape))] = solid
    assert (run.is_negated == expected[tuple(values[:-1])] * values[-1]).all()
    assert (np.array([run.value(register) for register in registers]) == values).all()
    assert run.is_clean_from(control + 1)
    return sum(gate.name in ("and", "ccz", "ccx") for gate in leaves(gates))


@given(
    shape=st.lists(st.integers(1, 12), min_size=1, max_size=3),
    spare=st.sampled_from([16, 24, 60]),
    share=st.sampled_from([0, 0.05, 0.4, 0.95]),
    padding_bits=st.integers(0, 1),
    seed=st.integers(0, 99),
)
def test_the_oracle_negates_the_solid_and_the_padding(shape, spare, share, padding_bits, seed):
    oracle_of(np.random.default_rng(seed).random(shape) < share, spare, padding_bits)


def test_more_ancillas_and_a_smoother_solid_take_fewer_toffoli_gates():
    noise = np.random.default_rng(0).standard_normal((16, 32, 32))
    rough = oracle_of(noise > 0, 60)
    # 60 ancillas hold rows of 32 cells, and one Toffoli gate serves three rows.
    assert rough < 1.5 * noise.size / 32 / 3
    assert oracle_of(noise > 0, 200) < 0.8 * rough
    assert oracle_of(gaussian_filter(noise, 4) > 0, 60) < 0.8 * rough


def test_too_few_ancillas_are_refused():
    with pytest.raises(OutOfAncillas):
        oracle_of(np.eye(8, dtype=bool), 1)
