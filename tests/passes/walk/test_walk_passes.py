"""Each pass of a walk keeps the meaning."""

import numpy as np
import pytest
from builders import on
from hypothesis import given, settings
from hypothesis import strategies as st
from stokes_oracle import Box

from stokesc.estimators.phase.walk_step.checking.projector import Projector
from stokesc.ir import polynomial as poly
from stokesc.ir.checks import check
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Block, Circuit, Diagonal, as_blocks, inverse, sandwich
from stokesc.ir.level import InvalidIR
from stokesc.ir.meaning import apply, unitary
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.fourier_encoding import Signal
from stokesc.ir.walk.geometry import Geometry, Solid, Wall
from stokesc.ir.walk.laplacian import negative_laplacian
from stokesc.ir.walk.lattice import lattice
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.ir.walk.operator import Operator
from stokesc.ir.walk.sequence import response
from stokesc.passes.costs import clean_qubits
from stokesc.passes.gates.walk_parities import WalkParities
from stokesc.passes.synthesis.phases import phases_for
from stokesc.passes.synthesis.state_preparation import prepare_exactly
from stokesc.passes.synthesis.toggles import cheapest_toggle
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.assembling import select
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.geometry.marking import marking
from stokesc.passes.walk.periodic.encode_fourier import EncodeFourier
from stokesc.passes.walk.signal_processing import Series, SignalProcessing
from stokesc.passes.walk.steps.fourier_step import fourier_step, to_cells
from stokesc.simulation.programs import with_toffolis
from stokesc.simulation.states import SparseState, after, gates_of

seeds = st.integers(0, 2**16)


def operator_of(geometry, spacings, curl, mass):
    differences = Differences(geometry, tuple(spacings))
    return Operator(differences, curl, mass * Operator(differences).norm)


def is_coupled(matrix):
    return np.abs(matrix - np.diag(np.diag(matrix))).any(axis=0)


def bounded_series(seed, degree, used=None):
    coefficients = np.zeros(degree + 1)
    orders = range(degree % 2, (degree if used is None else used) + 1, 2)
    coefficients[orders] = np.random.default_rng(seed).standard_normal(len(orders))
    return 0.95 * coefficients / np.abs(coefficients).sum()


@settings(max_examples=25)
@given(
    bits=st.lists(st.integers(1, 3), min_size=1, max_size=2).map(tuple),
    knee=st.sampled_from([None, 0.7]),
    seed=seeds,
)
def test_from_terms_to_polynomials(bits, knee, seed):
    random, shape = np.random.default_rng(seed), 2 ** np.array(bits)
    spacings = random.uniform(0.5, 2, len(bits))
    highest = tuple(int(random.integers(1, size // 2 + 1)) for size in shape)
    folded = tuple(1 < top < size // 2 for top, size in zip(highest, shape, strict=True))
    band = Band(bits, highest, (0.0, np.inf), folded)
    layout = WalkLayout(bits, (("signal", 1),), band.widths)
    gradient = Box(shape, spacings * shape).gradient()
    order = np.arange(shape.prod()).reshape(shape).ravel("F")
    expected, terms = (gradient.T @ gradient)[order][:, order], negative_laplacian(layout, spacings)
    for step in (GroupCommuting(), ToFourier(), GroupCommuting()):
        check(terms := step.run(terms))
        np.testing.assert_allclose(terms.matrix().toarray(), expected, atol=1e-12)
    cells = np.indices(shape).reshape(len(bits), -1)[:, order]
    modes = np.exp(2j * np.pi * band.modes(spacings) / shape @ cells)
    values = np.einsum("ka,ab,kb->k", modes.conj(), expected, modes).real / shape.prod()
    x = np.cos(0.2 + 0.05 * (values if knee is None else np.log(1 + values / knee)))
    encoding = EncodeFourier(band, Signal(0.2, 0.05, knee)).run(terms)
    np.testing.assert_allclose(encoding.matrix(), np.diag(x), atol=1e-9)
    series = bounded_series(seed, 5)
    check(sequence := SignalProcessing((Series("force", "velocity", series),)).run(encoding))
    wanted = np.diag(np.polynomial.chebyshev.chebval(x, series))
    np.testing.assert_allclose(sequence.matrix()[0], wanted, atol=1e-8)


@pytest.mark.parametrize(("degree", "used"), [(0, 0), (1, 1), (6, 0), (7, 3), (40, 40), (301, 301)])
def test_phases_give_their_polynomial(degree, used):
    series, x = bounded_series(degree, degree, used), np.linspace(-1, 1, 57)
    phases = phases_for(series)
    assert len(phases) == degree + 1
    expected = np.polynomial.chebyshev.chebval(x, series)
    np.testing.assert_allclose(response(phases, x), expected, atol=1e-9)


@settings(max_examples=25)
@given(seed=seeds, share=st.sampled_from([0.1, 0.4, 1]), structured=st.booleans())
def test_a_state_is_prepared_with_its_phase(seed, share, structured):
    random = np.random.default_rng(seed)
    state = random.standard_normal(32).view(complex) * (random.random(16) < share)
    state[seed % 16] = np.exp(1j * seed)
    found = unitary(on(4, *prepare_exactly(state, range(4), structured)))[:, 0]
    np.testing.assert_allclose(found, state / np.linalg.norm(state), atol=1e-9)


@pytest.mark.parametrize("bits", [(2,), (1, 2), (2, 2), (0, 3), (1, 1, 1), (1, 0, 2), (0, 2, 0)])
@pytest.mark.parametrize(("curl", "mass"), [(1.0, 0.0), (0.3, 0.0), (0.9, 0.19), (0.6, 0.3)])
@settings(max_examples=3)
@given(seed=seeds)
def test_from_terms_to_the_gates_of_a_step_on_random_geometry(bits, curl, mass, seed):
    random, d = np.random.default_rng(seed), len(bits)
    slips = [tuple(ends) for ends in (random.random((d, 2)) < 0.4).tolist()]
    walls = [Wall(axis, slips[axis]) for axis in range(d) if bits[axis] and random.random() < 0.6]
    cells = random.random(2 ** np.array(bits)) < 0.25
    geometry = Geometry(cells.shape, (*walls, *[Solid(cells)] * int(seed % 2 and cells.any())))
    registers = {"site": d, "coin": 1, "mass": 1}
    bare = WalkLayout(bits, tuple(registers.items()))
    registers["work"] = clean_qubits(bare, geometry, CostObjective(), 0).used
    layout, spacings = WalkLayout(bits, tuple(registers.items())), random.uniform(0.5, 2, d)
    terms = lattice(layout, operator_of(geometry, spacings, curl, mass))
    expected = terms.matrix().toarray()
    for step in (GroupCommuting(), ToFourier(), GroupCommuting()):
        check(terms := step.run(terms))
        np.testing.assert_allclose(terms.matrix().toarray(), expected, atol=1e-12)
    check(encoding := EncodeLattice().run(terms))
    norm = encoding.operator.norm
    # The operator leaves out the states that are coupled to nothing, and orders the rest otherwise.
    spectra = [
        np.linalg.eigvalsh(matrix[is_coupled(matrix)][:, is_coupled(matrix)])
        for matrix in (norm * encoding.matrix(), expected)
    ]
    np.testing.assert_allclose(*spectra, atol=1e-12)

    # One allowed state, with its mass qubit and work qubits at 0, through a step and a projection.
    embedding = geometry.embedding()
    vector = random.standard_normal(len(expected)) * is_coupled(expected)
    state = np.zeros((2**layout.qubits, 1), dtype=complex)
    state[: embedding.shape[0], 0] = embedding @ vector
    frames = [("to_cells", to_cells(layout, axis)) for axis in geometry.active]
    parts, allowed, _ = marking(
        layout, geometry, Ancillas(layout.register("work")), CostObjective()
    )
    stepping = fourier_step(encoding, Ancillas(layout.register("work")))
    flip = sandwich(parts, [Diagonal(poly.scaled(allowed, np.pi))])
    found = [
        apply(
            Circuit(layout, (*inverse(as_blocks(frames)), *stepping, *last, *as_blocks(frames))),
            state,
        )
        for last in ((), flip)
    ]
    projected, wanted = (found[0] - found[1])[:, 0] / 2, np.zeros(len(state))
    wanted[: embedding.shape[0]] = embedding @ (expected @ vector) / norm
    phase = np.exp(1j * np.angle(np.vdot(wanted, projected)))
    np.testing.assert_allclose(projected, phase * wanted, atol=1e-10)


@settings(max_examples=30)
@given(
    seed=seeds,
    shape=st.sampled_from(["noise", "box", "disc"]),
    sizes=st.sampled_from([(2, 3), (4, 4), (5, 5)]),
)
def test_a_toggle_flips_where_its_table_says(seed, shape, sizes):
    random, (x, y) = np.random.default_rng(seed), np.indices(2 ** np.array(sizes))
    a, b, c = random.integers(2 ** min(sizes), size=3)
    table = {
        "noise": random.random(x.shape) < 0.5,
        "box": (x >= a) & (x <= a + b) & (y <= c),
        "disc": np.hypot(x - a, y - b) < c,
    }[shape]
    width = sum(sizes)
    registers = [range(sizes[0]), range(sizes[0], width)]
    toggle = cheapest_toggle(table, registers, width, [width + 1, width + 2], 10**6)
    state = np.zeros((2 ** (width + 3), 1), dtype=complex)
    state[: 2**width] = 1
    found = np.abs(apply(on(width + 3, *toggle.gates), state)).reshape(4, 2, -1).sum(axis=0)
    np.testing.assert_allclose(found[1], table.ravel("F"), atol=1e-9)


def test_a_mass_that_would_raise_the_norm_is_refused():
    geometry, layout = Geometry((2, 2), ()), WalkLayout((1, 1), (("site", 2), ("mass", 1)))
    terms = lattice(layout, operator_of(geometry, (1, 1), curl=0.9, mass=0.2))
    with pytest.raises(InvalidIR, match="room for its mass"):
        check(EncodeLattice().run(ToFourier().run(terms)))


@pytest.mark.parametrize("shape", [(4,), (2, 4), (3, 5), (1, 6), (2, 3, 2)])
@pytest.mark.parametrize(
    ("is_sharp", "resistance"), [(False, 0), (True, 0), (False, 0.7), (True, 0.4 + 1.1j)]
)
@settings(max_examples=2)
@given(seed=seeds)
def test_the_gates_of_a_wide_step_have_the_operators_block(shape, is_sharp, resistance, seed):
    random, d = np.random.default_rng(seed), len(shape)
    slips = [tuple(ends) for ends in (random.random((d, 2)) < 0.4).tolist()]
    walls = [Wall(a, slips[a]) for a in range(d) if shape[a] > 1 and random.random() < 0.5]
    cells = random.permutation(np.arange(np.prod(shape)) < 1).reshape(shape)
    geometry = Geometry(shape, (*walls, Solid(cells, is_sharp)))
    momentum = MomentumOperator(Differences(geometry, tuple(random.uniform(0.5, 2, d))))
    operator = Operator.steady(momentum.with_resistance(resistance), mass=1.3)
    registers = {"site": d, "coin": 1, "mass": 1} | ({"part": 1} if operator.is_complex else {})
    layout = WalkLayout(geometry.axis_qubits, (*registers.items(), ("ancilla", 12)))
    check(encoding := BlockEncoding(operator, layout))
    step = Circuit(layout, (Block("step", select(encoding, Ancillas(layout.clean_qubits))),))
    gates = list(gates_of(with_toffolis(WalkParities().run(step)).body))
    projector = Projector(operator, layout)

    def embedded(vector):
        """An imaginary part follows the real one, and has the qubit `part` at 1."""
        halves = np.split(vector, 1 + operator.is_complex)
        parts = [projector.embedded(np.arange(len(half)), half) for half in halves]
        states = [part.states | index << layout.measured - 1 for index, part in enumerate(parts)]
        return SparseState.summed(
            np.concatenate(states), np.concatenate([part.amplitudes for part in parts])
        )

    given, *probes = random.standard_normal((4, operator.matrix.shape[0]))
    image = after(gates, embedded(given), layout.measured)
    found = np.array([embedded(probe).overlap(image) for probe in probes])
    expected = np.array(probes) @ (operator.matrix @ given) / operator.norm
    phase = np.exp(1j * np.angle(np.vdot(expected, found)))
    np.testing.assert_allclose(found, phase * expected, atol=1e-9)
