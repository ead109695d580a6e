from dataclasses import replace
from itertools import combinations

import builders
import numpy as np
import oracle
import pytest

from stokesc.ir.checks import check
from stokesc.ir.level import InvalidIR
from stokesc.ir.meaning import hamiltonian_matrix
from stokesc.ir.printer import to_text
from stokesc.ir.terms.commutation import commute
from stokesc.passes.terms.merge_shifts import MergeShifts
from stokesc.passes.terms.to_fourier import ToFourier


@pytest.mark.parametrize(("d", "nx", "axis"), [(1, 1, 0), (1, 4, 0), (2, 2, 1), (3, 1, 2)])
def test_the_terms_add_up_to_the_hamiltonian(d, nx, axis):
    expected = oracle.hamiltonian(builders.parameters(d, nx), 2, 1.7, axis)
    assert abs(hamiltonian_matrix(builders.terms(d, nx, 2, axis)) - expected).max() < 1e-12


@pytest.mark.parametrize("rewrite", [lambda h: h, MergeShifts().run, ToFourier().run])
@pytest.mark.parametrize(("d", "nx"), [(1, 1), (1, 3), (2, 2)])
def test_terms_said_to_commute_do(rewrite, d, nx):
    whole = rewrite(builders.terms(d, nx, 1))
    matrices = {term: hamiltonian_matrix(whole.with_terms([term])) for term in whole.terms}
    pairs = [(matrices[a], matrices[b]) for a, b in combinations(whole.terms, 2) if commute(a, b)]
    assert pairs
    assert max(abs(a @ b - b @ a).max() for a, b in pairs) < 1e-12


def test_a_group_that_does_not_commute_is_refused():
    whole = builders.terms()
    with pytest.raises(InvalidIR, match="do not commute"):
        check(replace(whole, groups=(whole.terms,)))


def test_a_shift_past_the_axis_is_refused():
    whole = builders.terms()
    with pytest.raises(InvalidIR, match="bit that does not exist"):
        check(whole.with_terms([replace(whole.terms[3], j=3)]))


def test_terms_print_in_the_papers_notation():
    text = to_text(builders.terms(nx=2))
    assert "ControlledShift 0.4142 η |0⟩⟨0| ⊗ (s₂⁻)₀ + h.c." in text
    assert "BoundaryWrap -0.3846i |0⟩⟨1| ⊗ (|N−1⟩⟨0|)₀ + h.c." in text


def test_the_symmetric_grid_has_the_sign_in_its_top_bit():
    np.testing.assert_allclose(
        builders.terms(symmetric=True).eta.values() * 1.7, [0.5, 1.5, -0.5, -1.5]
    )
