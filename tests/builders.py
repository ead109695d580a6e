"""Small pieces of IR for the tests."""

import numpy as np
from hypothesis import strategies as st

from stokesc.ir import gates as g
from stokesc.ir.layout import EtaLayout
from stokesc.ir.meaning import unitary
from stokesc.ir.terms.eta import EtaGrid
from stokesc.models.relaxed.hamiltonian import stokes_hamiltonian
from stokesc.models.relaxed.parameters import RelaxedParameters

FIVE = EtaLayout(1, 2, 1)


def parameters(d=1, nx=2, time=0.3):
    return RelaxedParameters(d, nx, 1.3 * 2**nx, 0.7, 0.6, time, 0.8)


def terms(d=1, nx=2, nq=2, axis=0, symmetric=False, scales=(1, 1, 1, 1)):
    return stokes_hamiltonian(
        parameters(d, nx), EtaLayout(d, nx, nq), EtaGrid(nq, 1.7, symmetric), axis, scales
    )


def on(qubits, *body, measured=False):
    return g.Circuit(EtaLayout(1, qubits - 3, 1), tuple(body), measured)


def same_unitary(before, after):
    np.testing.assert_allclose(unitary(after), unitary(before), atol=1e-10)


_qubit = st.integers(0, 4)
_angle = st.sampled_from([0.3, -0.3, 1.1])
_several = st.lists(_qubit, min_size=2, max_size=4, unique=True)
phases = st.dictionaries(st.integers(0, 31), _angle, min_size=1, max_size=12).map(
    lambda d: tuple(sorted(d.items()))
)
gates = st.one_of(
    _several.map(lambda q: g.cx(*q[:2])),
    _several.map(lambda q: g.cx(*sorted(q)[:2])),
    st.builds(g.h, _qubit),
    st.builds(g.x, _qubit),
    st.builds(g.rz, _angle, _qubit),
    st.builds(g.ry, _angle, _qubit),
    st.builds(lambda a, q: g.Gate("u3", (q,), (a, 0.2, 0.9)), _angle, _qubit),
    st.builds(lambda a, q: g.mcrz(a, q[1:], q[0]), _angle, _several),
)


def circuits(leaves=gates, measured=False):
    """Nested blocks and repeats. Bodies are often mirrored, so that there is much to cancel."""
    runs = st.lists(leaves, max_size=6)
    bodies = st.builds(lambda a, b: (*a, *b, *g.inverse(a)), runs, runs)
    parts = st.one_of(
        st.builds(lambda body: g.Block("piece", body), bodies),
        st.builds(lambda body, n: g.Repeat(g.Block("loop", body), n), bodies, st.integers(2, 5)),
    )
    return st.lists(parts, min_size=1, max_size=4).map(
        lambda body: g.Circuit(FIVE, (g.Block("whole", tuple(body)),), measured)
    )
