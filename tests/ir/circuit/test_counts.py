import builders
import oracle
import pytest
from hypothesis import given

from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.ir import gates as g
from stokesc.ir.checks import check
from stokesc.ir.circuit.counts import cx_count, depth, depth_bound
from stokesc.ir.level import InvalidIR
from stokesc.passes.gates.decompose_mcrz import DecomposeMcrz


@given(builders.circuits())
def test_counts_on_the_tree_equal_qiskits_on_the_expansion(circuit):
    circuit = DecomposeMcrz().run(circuit)
    flat = oracle.expanded(to_qiskit(circuit))
    assert cx_count(circuit) == flat.count_ops().get("cx", 0)
    assert depth(circuit) == flat.depth() <= depth_bound(circuit)


def test_a_huge_repeat_is_counted_without_expanding_it():
    circuit = builders.on(4, g.Repeat(g.Block("step", (g.cx(0, 1), g.h(1), g.h(2))), 10**12))
    assert (cx_count(circuit), depth(circuit)) == (10**12, 2 * 10**12)


@pytest.mark.parametrize(
    "gate", [g.cx(1, 1), g.h(9), g.rz(float("nan"), 0), g.Gate("swap", (0, 1))]
)
def test_bad_gates_are_refused(gate):
    with pytest.raises(InvalidIR):
        check(builders.on(4, g.Block("part", (gate,))))
