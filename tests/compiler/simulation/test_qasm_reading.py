"""Edited files mean what the OpenQASM specification says, or are refused."""

from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator

import stokesc
from stokesc.emit.flatten import flatten
from stokesc.readout.gate_file import read_gates

HEADS = {
    3: 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[3] q;\n',
    2: 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n',
}


def read(text, version=3):
    return flatten(read_gates(HEADS[version] + text, "f.qasm"))


def built(*gates, phase=0.0):
    circuit = QuantumCircuit(3, global_phase=phase)
    for name, *arguments in gates:
        getattr(circuit, name)(*arguments)
    return Operator(circuit).data


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("slow", ["", "rz(0/1) q[0];"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gate rzz(t) a, b { ry(t) b; }\nrzz(0.3) q[0], q[1];", built(("ry", 0.3, 1))),
        ("gate u(a, b, c) w { rx(b) w; }\nu(1, 2, 3) q[0];", built(("rx", 2, 0))),
        ("gate rccx a, b, c { cz a, c; }\nrccx q[0], q[1], q[2];", built(("cz", 0, 2))),
        (
            "gate g(theta, phi) a { rx(theta) a; rz(phi) a; }\n"
            "gate f(z, phi, a) w { g(phi, z) w; ry(a) w; }\nf(1, 2, 3) q[0];",
            built(("rx", 2, 0), ("rz", 1, 0), ("ry", 3, 0)),
        ),
        (
            "gate g a { h a; }\nbarrier q;\ng q[1]; // x q[0]; /*\nx q[2];",
            built(("h", 1), ("x", 2)),
        ),
    ],
    ids=range(5),
)
def test_a_files_own_definitions_hold(text, expected, slow, version):
    np.testing.assert_allclose(Operator(read(f"{text}\n{slow}", version)).data, expected, atol=1e-9)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gate g a {\n  h a;\ngphase(0.25);\n}\ng q[0];\ng q[0];\ngphase(1.0);", built(phase=1.5)),
        ("gate g a {\ngphase(0.25);\n}\n", built()),
        ("/* see a//b */ x q[0];\n/*\nx q[1];\ngphase(1.0);\n*/", built(("x", 0))),
        ("rx(3/2) q[0];\nry(3.0/2) q[1];", built(("rx", 1, 0), ("ry", 1.5, 1))),
        ("gate g a { gphase(0.5); }\nctrl @ g q[0], q[1];", built(("p", 0.5, 0))),
        (
            "gate rzz(t) a { ry(t) a; }\nctrl @ inv @ rzz(0.3) q[0], q[1];",
            built(("cry", -0.3, 0, 1)),
        ),
        ("gate g a { ry(0.3) a; }\npow(-2) @ g q[0];", built(("ry", -0.6, 0))),
        ("for int i in [1:3] { rx(0.1) q[0]; }\ndelay[9ns] q[1];", built(("rx", 0.3, 0))),
    ],
    ids=range(8),
)
def test_what_only_version_3_has(text, expected):
    np.testing.assert_allclose(Operator(read(text)).data, expected, atol=1e-9)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rx(2^3) q[0];", "not the part that Qiskit reads"),
        ("gate g a { U(1, 2, 3) a; }\nctrl @ g q[0], q[1];", "another phase"),
        ("pow(0.5) @ z q[0];", "several roots"),
        ("input float a;\nrx(a) q[0];", "inputs with no value"),
        ("reset q[0];", "measure last"),
        ("bit[1] c;\nc[0] = measure q[0];\nx q[0];", "measure last"),
        ("bit[1] c;\nc[0] = measure q[0];\nif (c[0]) x q[1];", "measure last"),
        ("rzz(1) q[0], q[1];", "not defined"),
    ],
    ids=range(8),
)
def test_what_cannot_be_kept_is_refused(text, words):
    with pytest.raises(stokesc.InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("options", "version"),
    [({}, 3), ({"backend": "fake_boston"}, 3), ({"backend": "fake_boston"}, 2)],
)
def test_a_barrier_reaches_no_device(cli, options, version):
    result = stokesc.compile(stokesc.Problem.vortex(d=1, nx=2, length=20), tol=0.2, **options)
    lines = result.qasm(version).split("\n")
    first = next(i for i, line in enumerate(lines) if "measure " in line and "//" not in line)
    qubit = lines[first].partition("measure ")[2].split()[0].rstrip(";")
    Path("f.qasm").write_text("\n".join([*lines[:first], f"barrier {qubit};", *lines[first:]]))
    assert cli("submit f.qasm --backend fake_boston --shots 10 --dry-run").code == 0
    assert cli("simulate f.qasm --noise fake_boston --raw").code == 0


def test_a_gate_that_is_only_named_ecr_is_not_taken_for_it(cli):
    problem = stokesc.Problem.vortex(d=1, nx=2, length=20)
    text = stokesc.compile(problem, tol=0.2, backend="fake_sherbrooke").qasm()
    Path("f.qasm").write_text(text.replace("cx a, b; x a; }", "cx a, b; }"))
    cli("submit f.qasm --backend fake_sherbrooke --shots 10 --dry-run").refused("does not fit")
