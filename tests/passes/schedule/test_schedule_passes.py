from dataclasses import replace
from functools import reduce

import builders
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm

from stokesc.ir.meaning import apply, hamiltonian_matrix, unitary
from stokesc.ir.printer import to_text
from stokesc.ir.schedule.stages import Loop, factors
from stokesc.methods.schrodinger.evolution_parameters import TimeStepping
from stokesc.passes.schedule.fold_signs import FoldSigns
from stokesc.passes.schedule.hoist_phases import HoistPhases
from stokesc.passes.schedule.lower_to_gates import LowerToGates
from stokesc.passes.schedule.paper_product import PaperProduct, paper_stages
from stokesc.passes.schedule.phase_polynomials import PhasePolynomials
from stokesc.passes.schedule.product_formula import ProductFormula, in_sequence
from stokesc.passes.schedule.scale_angles import ScaleAngles
from stokesc.passes.terms.centre_eta import CentreEta
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.merge_shifts import MergeShifts
from stokesc.passes.terms.real_couplings import RealCouplings
from stokesc.passes.terms.split_gradient import SplitGradient
from stokesc.passes.terms.to_fourier import ToFourier

ROUTES = [
    [],
    [MergeShifts()],
    [ToFourier()],
    [MergeShifts(), RealCouplings()],
    [ToFourier(), RealCouplings()],
    [MergeShifts(), CentreEta()],
    [ToFourier(), CentreEta()],
    [ToFourier(), SplitGradient(), RealCouplings()],
    [ToFourier(), SplitGradient(), CentreEta()],
]


def grouped(route, **size):
    return reduce(lambda ir, step: step.run(ir), [*route, GroupCommuting()], builders.terms(**size))


def exponential(hamiltonian, terms, time):
    return expm(1j * time * hamiltonian_matrix(hamiltonian.with_terms(terms)).toarray())


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(("order", "splitting"), [(1, "DGS"), (2, "GSD"), (2, "DSG")])
def test_a_schedule_is_the_product_of_its_groups_exponentials(route, order, splitting):
    hamiltonian, sequence = grouped(route, nx=3, nq=2), TimeStepping(3, order, splitting).sequence
    sweep = [
        exponential(hamiltonian, g, 0.1 / order) for g in in_sequence(hamiltonian.groups, sequence)
    ]
    step = reduce(lambda done, factor: factor @ done, sweep + sweep[::-1] * (order - 1))
    schedule = ProductFormula(0.3, 3, order, sequence).run(hamiltonian)
    np.testing.assert_allclose(unitary(schedule), np.linalg.matrix_power(step, 3), atol=1e-10)


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("symmetric", [False, True])
@pytest.mark.parametrize("step", [ScaleAngles(), PhasePolynomials(), LowerToGates()])
def test_lowering_keeps_the_unitary(route, symmetric, step):
    schedule = ProductFormula(0.3, 2, 2).run(grouped(route, symmetric=symmetric))
    builders.same_unitary(schedule, step.run(schedule))


@pytest.mark.parametrize("route", [[MergeShifts()], [ToFourier(), SplitGradient()]])
def test_paired_bonds_are_exact_and_change_the_schedule(route):
    hamiltonian = grouped(route, d=2, nq=2)
    formula = ProductFormula(0.3, 1, 1, TimeStepping(1).sequence)
    paired, plain = formula.run(hamiltonian), replace(formula, pair_bonds=False).run(hamiltonian)
    assert to_text(paired) != to_text(plain)
    builders.same_unitary(plain, paired)


def test_the_papers_step_repeats_each_part_eta_times():
    hamiltonian = builders.terms(nx=2, nq=2)
    size, expected = 16, np.eye(64, dtype=complex)
    for _, weight, terms in paper_stages(hamiltonian):
        product = reduce(
            lambda done, term: exponential(hamiltonian, [term], 0.3) @ done, terms, np.eye(64)
        )
        if weight.name == "ETA":
            # The last of the four values of η is 1/R: that block is the paper's W.
            once = product[-size:, -size:]
            product = sum(
                np.kron(np.diag(np.arange(4) == k), np.linalg.matrix_power(once, k - 2))
                for k in range(4)
            )
        expected = product @ expected
    np.testing.assert_allclose(unitary(PaperProduct(0.3, 1).run(hamiltonian)), expected, atol=1e-10)


@settings(max_examples=12)
@given(
    st.sampled_from(ROUTES),
    st.lists(st.floats(-0.6, 0.6), max_size=3),
    st.integers(1, 3),
    st.sampled_from(["GSD", "DSG"]),
)
def test_any_symmetric_weights_give_their_sweeps(route, free, steps, splitting):
    hamiltonian, sequence = grouped(route), TimeStepping(steps, 2, splitting).sequence
    weights = (*free, 0.5 - sum(free))
    groups = in_sequence(hamiltonian.groups, sequence)
    step = np.eye(64)
    for sweep, weight in enumerate(weights + weights[::-1]):
        for group in reversed(groups) if sweep % 2 else groups:
            step = exponential(hamiltonian, group, weight * 0.3 / steps) @ step
    schedule = ProductFormula(0.3, steps, 2, sequence, weights=weights).run(hamiltonian)
    np.testing.assert_allclose(unitary(schedule), np.linalg.matrix_power(step, steps), atol=1e-10)


def test_weights_that_miss_a_half_are_refused():
    with pytest.raises(ValueError, match="add up to 1/2"):
        ProductFormula(0.3, 1, 2, weights=(0.3, 0.3))


def as_parities(route, order, steps):
    schedule = ProductFormula(0.3, steps, order, TimeStepping(1).sequence).run(grouped(route))
    return PhasePolynomials().run(ScaleAngles().run(schedule))


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(("order", "steps"), [(1, 3), (2, 1), (2, 3), (4, 1)])
def test_hoisting_keeps_the_unitary(route, order, steps):
    schedule = as_parities(route, order, steps)
    builders.same_unitary(schedule, HoistPhases().run(schedule))


def test_hoisting_leaves_only_parities_of_the_blocks_in_a_step():
    before = as_parities([ToFourier()], 2, 3)
    blocks = sum(1 << qubit for qubit in before.layout.block)

    def without_blocks(schedule):
        inside = factors(stage for stage in schedule.body if isinstance(stage, Loop))
        return [m for f in inside for r in f.rotations for m, _ in r.phase if not m & blocks]

    assert without_blocks(before)
    assert not without_blocks(HoistPhases().run(before))


@settings(max_examples=6)
@given(st.sampled_from([(1, 4, 2), (2, 3, 2)]), st.booleans(), st.sampled_from(["GSD", "DSG"]))
def test_folding_signs_keeps_the_unitary_and_leaves_fewer_parities(size, symmetric, splitting):
    d, nx, nq = size
    hamiltonian = grouped([ToFourier()], d=d, nx=nx, nq=nq + symmetric, symmetric=symmetric)
    schedule = ProductFormula(0.3, 3, 2, TimeStepping(3, 2, splitting).sequence).run(hamiltonian)
    before = PhasePolynomials().run(ScaleAngles().run(schedule))
    plain, folded = (HoistPhases().run(ir) for ir in (before, FoldSigns().run(before)))
    states = np.random.default_rng(0).standard_normal((2**before.layout.qubits, 2))
    np.testing.assert_allclose(apply(folded, states), apply(before, states), atol=1e-10)

    def parities_in_a_step(ir):
        inside = factors(stage for stage in ir.body if isinstance(stage, Loop))
        return sum(len(rotation.phase) for factor in inside for rotation in factor.rotations)

    assert parities_in_a_step(folded) <= parities_in_a_step(plain) - 16


def test_a_single_sweep_has_nothing_to_hoist():
    schedule = as_parities([ToFourier()], 1, 1)
    assert HoistPhases().run(schedule) == schedule
