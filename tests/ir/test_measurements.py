"""Measure, Reset and IfBit: their meaning, and that of the files which hold them."""

import numpy as np
import pytest
from builders import on
from qiskit import qasm3
from qiskit_aer import AerSimulator

from stokesc.emit.qasm import to_qasm
from stokesc.emit.qiskit_circuit import to_qiskit
from stokesc.ir import gates as g
from stokesc.ir.checks import check
from stokesc.ir.circuit.counts import cx_count, depth
from stokesc.ir.level import InvalidIR
from stokesc.ir.meaning import histories
from stokesc.ir.printer import to_text

# Qubit 0 is teleported to qubit 2, as far as its populations go.
BODY = [g.ry(1.0, 0), g.h(1), g.cx(1, 2), g.cx(0, 1), g.Measure(1, 0), g.IfBit(0, (g.x(2),))]
BODY += [g.Reset((0, 1)), g.Measure(1, 0), g.Measure(2, 1)]
CHANCES = {0b00: np.cos(0.5) ** 2, 0b10: np.sin(0.5) ** 2}


def test_the_meaning_is_that_of_every_way():
    check(circuit := on(3, g.Block("all", tuple(BODY))))
    found = dict.fromkeys(CHANCES, 0.0)
    for bits, state in histories(circuit, np.eye(8, dtype=complex)[0]):
        found[bits] += np.linalg.norm(state) ** 2
    assert found == pytest.approx(CHANCES)


@pytest.mark.parametrize("read", [to_qiskit, lambda circuit: qasm3.loads(to_qasm(circuit))])
def test_the_emitted_circuit_has_that_meaning(read):
    emitted = read(on(3, g.Block("all", tuple(BODY))))
    counts = AerSimulator().run(emitted, shots=4000, seed_simulator=0).result().get_counts()
    assert {int(key, 2): n / 4000 for key, n in counts.items()} == pytest.approx(CHANCES, abs=0.03)


def test_they_are_printed_counted_and_left_alone_by_a_rule():
    circuit = on(3, *BODY, g.IfBit(1, (g.cx(0, 1),)))
    assert "measure block[1] into bit 0\n  if bit 0\n    x eta[0]\n  reset" in to_text(circuit)
    assert (cx_count(circuit), circuit.bits, depth(circuit)) == (3, 2, 7)
    assert g.substitute(circuit.body, lambda gate: []) == circuit.body[4:]


@pytest.mark.parametrize("node", [g.IfBit(3, (g.x(0),)), g.Measure(3, 0), g.IfBit(0, (g.x(5),))])
def test_a_missing_bit_or_qubit_is_refused(node):
    with pytest.raises(InvalidIR):
        check(on(3, g.Measure(0, 0), node))
    with pytest.raises(InvalidIR, match="no inverse"):
        g.inverse([node])
