"""A geometry's gates give a sign to just those cells that its blocks call solid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.simulation.states import gates_of, permuted
from stokesc.solids.geometry import VoxelArray


@given(
    shape=st.lists(st.integers(1, 9), min_size=1, max_size=3),
    spare=st.sampled_from([14, 20, 40]),
    seed=st.integers(0, 99),
)
def test_the_oracle_negates_the_solid_and_the_padding(shape, spare, seed):
    geometry = VoxelArray(np.random.default_rng(seed).random(shape) < 0.4)
    widths = [(cells - 1).bit_length() for cells in shape]
    control = sum(widths)
    registers = [range(sum(widths[:axis]), sum(widths[: axis + 1])) for axis in range(len(shape))]
    ancillas = Ancillas(range(control + 1, control + 1 + spare))
    oracle = gates_of(geometry.phase_oracle(registers, control, ancillas))
    gates = [gate._replace(name="ccx") if gate.name == "and" else gate for gate in oracle]
    states = np.arange(2 << control)
    moved, is_negated = permuted(gates, states, control + 1)
    expected = np.ones(2 ** np.array(widths), bool)
    expected[tuple(map(slice, shape))] = geometry.block([range(cells) for cells in shape])
    assert (moved == states).all() and not is_negated[: 1 << control].any()
    assert (is_negated[1 << control :] == expected.ravel("F")).all()


def test_too_few_ancillas_are_refused():
    with pytest.raises(OutOfAncillas):
        VoxelArray(np.eye(8, dtype=bool)).phase_oracle([range(3), range(3, 6)], 6, Ancillas([7]))
