"""Tables of numbers and their interpolation, on all their addresses."""

import numpy as np
import pytest
from bit_simulator import BitRun
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.interpolation import InterpolatedTable
from stokesc.ir.gates import inverse
from stokesc.passes.synthesis.arithmetic.interpolation import interpolate
from stokesc.passes.synthesis.arithmetic.table_lookup import table_lookup


@given(
    st.integers(0, 8),
    st.lists(st.integers(0, 6), min_size=1, max_size=3),
    st.booleans(),
    st.integers(0, 99),
)
def test_each_entry_is_written_and_then_cleared(bits, widths, keeps, seed):
    random = np.random.default_rng(seed)
    tables = [random.integers(2**width, size=2**bits) for width in widths]
    ancillas = Ancillas(range(bits, 400))
    gates, registers = table_lookup(tables, range(bits), ancillas, keeps)
    run = BitRun((range(bits), np.arange(2**bits))).run(gates)
    for table, register in zip(tables, registers, strict=True):
        assert (run.value(register) == table).all()
    assert run.is_clean_from(400 - ancillas.free)
    assert not (keeps and any(gate.name in ("and", "ccx") for gate in inverse(gates)))
    assert run.run(inverse(gates)).is_clean_from(bits) and not run.is_negated.any()


def test_a_table_takes_about_the_root_of_its_size_and_says_when_it_cannot_fit():
    table = np.random.default_rng(0).integers(2, size=2**10)
    gates, _ = table_lookup([table], range(10), Ancillas(range(10, 200)))
    assert sum(gate.name in ("and", "ccx") for gate in gates) < 2.5 * 2**5
    with pytest.raises(OutOfAncillas):
        table_lookup([table], range(10), Ancillas(range(10, 16)))


@pytest.mark.parametrize(("high", "low", "width"), [(3, 0, 6), (3, 3, 8), (5, 6, 12), (6, 6, 16)])
def test_interpolation_gives_the_function_to_a_few_units(high, low, width):
    def falling(arguments, _):
        return 0.9 * 2**width * np.exp(-arguments / 2 ** (high + low))

    table = InterpolatedTable.of(falling, high, low, width)
    argument, values = range(high + low), np.arange(2 ** (high + low))
    ancillas = Ancillas(range(high + low, 200))
    gates, (value, slope) = table_lookup([table.values, table.slopes], argument[low:], ancillas)
    value += ancillas.take(width - len(value))
    gates += interpolate(table, argument, slope, value, ancillas)
    found = BitRun((argument, values)).run(gates).value(value)
    assert (found == table.at(values)).all()
    assert np.abs(found - falling(values, None)).max() < 1 + low / 2 + 2**width / 4**high / 10
