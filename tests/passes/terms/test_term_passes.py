from dataclasses import replace

import builders
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stokesc.ir.checks import check
from stokesc.ir.meaning import hamiltonian_matrix
from stokesc.passes.terms.centre_eta import CentreEta
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.merge_shifts import MergeShifts
from stokesc.passes.terms.real_couplings import RealCouplings
from stokesc.passes.terms.split_gradient import SplitGradient
from stokesc.passes.terms.to_fourier import ToFourier

PASSES = [
    MergeShifts(),
    ToFourier(),
    RealCouplings(),
    CentreEta(),
    GroupCommuting(),
    GroupCommuting(keep_order=True),
]


@given(
    st.sampled_from(PASSES),
    st.integers(1, 2),
    st.integers(1, 3),
    st.sets(st.integers(0, 30), max_size=2),
)
def test_the_hamiltonian_stays_the_same_even_with_terms_missing(step, d, nx, missing):
    whole = builders.terms(d, nx, 1, axis=d - 1, scales=(1, 2, 0.5, 3))
    before = whole.with_terms(
        term for index, term in enumerate(whole.terms) if index not in missing
    )
    after = step.run(before)
    check(after)
    assert abs(hamiltonian_matrix(after) - hamiltonian_matrix(before)).max() < 1e-12


@pytest.mark.parametrize(
    ("passes", "terms", "groups"),
    [([MergeShifts()], 22, 8), ([ToFourier()], 12, 5), ([ToFourier(), RealCouplings()], 9, 3)],
)
def test_the_sizes_do_not_grow_with_the_grid(passes, terms, groups):
    hamiltonian = builders.terms(2, 12)
    for step in [*passes, GroupCommuting()]:
        hamiltonian = step.run(hamiltonian)
    assert (len(hamiltonian.terms), len(hamiltonian.groups)) == (terms, groups)


@given(st.integers(1, 2), st.integers(2, 3), st.sampled_from([RealCouplings(), CentreEta()]))
def test_a_split_gradient_is_the_same_hamiltonian(d, nx, later):
    before = ToFourier().run(builders.terms(d, nx, 1, axis=d - 1, scales=(1, 2, 0.5, 3)))
    split = SplitGradient().run(before)
    assert len(split.terms) == len(before.terms) + 2
    for after in (split, later.run(split)):
        check(after)
        assert abs(hamiltonian_matrix(after) - hamiltonian_matrix(before)).max() < 1e-12


def test_a_band_of_long_waves_keeps_its_gradient_whole():
    before = ToFourier().run(builders.terms(1, 5))
    narrow = replace(before, layout=replace(before.layout, bands=(3,)))
    assert SplitGradient().run(narrow) == narrow


def test_grouping_for_the_paper_keeps_its_order():
    before = builders.terms(2, 3)
    after = GroupCommuting(keep_order=True).run(before)
    assert after.terms == before.terms
    assert len(after.groups) < len(before.groups)
