"""An independent model of the problem: sparse matrices written straight from the equations.

It shares no code with the package. Vectors are ordered as the qubits are: axis 0 runs fastest.
"""

from functools import reduce

import numpy as np
from qiskit import qasm3, transpile
from qiskit_aer import AerSimulator
from scipy import sparse
from scipy.sparse.linalg import expm_multiply


def differences(p):
    n = 2**p.nx
    line = sparse.csr_array((np.roll(np.eye(n), 1, axis=1) - np.eye(n)) * n / p.length)
    factors = [[line if a == c else sparse.eye_array(n) for a in range(p.d)] for c in range(p.d)]
    return [reduce(sparse.kron, reversed(row)) for row in factors]


def generator(p, component):
    forward = differences(p)
    laplacian = sum(-one.T @ one for one in forward)
    one = sparse.eye_array(laplacian.shape[0])
    blocks = [
        [p.viscosity * laplacian, forward[component], one, None],
        [None, (p.viscosity + 1 / p.eps) * laplacian, None, one],
        [None, None, -p.decay * one, None],
        [None, None, None, -p.decay * one],
    ]
    return sparse.block_array(blocks, format="csr")


def hamiltonian(p, nq, radius, component=0):
    a = generator(p, component)
    eta = sparse.diags_array((np.arange(2**nq) - 2**nq / 2) / radius)
    return sparse.kron(eta, (a + a.T) / 2) + sparse.kron(sparse.eye_array(2**nq), (a - a.T) / 2j)


def solve(p, velocity, force, pressure=None):
    shape = (2**p.nx,) * p.d

    def divergence(vector):
        pairs = zip(differences(p), vector, strict=True)
        return sum(-one.T @ field.ravel("F") for one, field in pairs) / p.eps

    start = divergence(velocity) if pressure is None else pressure.ravel("F")
    ends = [
        expm_multiply(
            p.time * generator(p, c),
            np.concatenate([velocity[c].ravel("F"), start, force[c].ravel("F"), divergence(force)]),
        ).reshape(4, -1)
        for c in range(p.d)
    ]
    return np.array([end[0].reshape(shape, order="F") for end in ends]), ends[0][1].reshape(
        shape, order="F"
    )


def vortex(nx):
    """The paper's data in two dimensions: velocity, force and pressure."""
    k = 2 * np.pi / 2**nx
    x, y = k * np.indices((2**nx, 2**nx))
    xs, ys = x + k / 2, y + k / 2
    u = np.array([np.sin(xs) * np.cos(y), -np.cos(x) * np.sin(ys)])
    gradient = np.array([-np.sin(xs) * np.sin(y), np.cos(x) * np.cos(ys)])
    return u, (2 * k**2 - 1) * u - gradient, np.cos(x) * np.sin(y) / k


def random_fields(seed, d, nx, highest=None):
    """Velocity and force, with wave numbers up to `highest`, or with all of them."""
    fields = np.random.default_rng(seed).standard_normal((2, d, *(2**nx,) * d))
    if highest is None:
        return fields
    axes = range(2, 2 + d)
    passed = np.abs(np.fft.fftfreq(2**nx, 2.0**-nx)) <= highest
    window = reduce(np.multiply.outer, [passed] * d)
    return np.fft.ifftn(np.fft.fftn(fields, axes=axes) * window, axes=axes).real


def error(found, expected):
    return np.linalg.norm(found - expected) / np.linalg.norm(expected)


def expanded(circuit):
    basis = ["cx", "u", "rz", "ry", "h", "x", "sx", "cz", "ecr"]
    return transpile(circuit, basis_gates=basis, optimization_level=0, qubits_initially_zero=False)


def exact_counts(text, shots=10**15):
    """The file as Qiskit's OpenQASM 3 importer reads it, with counts in exact proportion."""
    circuit = expanded(qasm3.loads(text))
    measured = {
        circuit.find_bit(i.clbits[0]).index: i.qubits[0]
        for i in circuit.data
        if i.name == "measure"
    }
    gates = circuit.copy_empty_like()
    for instruction in circuit.data:
        if instruction.name != "measure":
            gates.append(instruction)
    gates.save_probabilities([measured[bit] for bit in range(len(measured))])
    found = AerSimulator(method="statevector").run(gates).result().data()["probabilities"]
    return {
        f"{i:0{len(measured)}b}": round(p * shots) for i, p in enumerate(found) if p * shots > 1
    }
