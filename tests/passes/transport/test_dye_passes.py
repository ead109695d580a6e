"""The passes over a dye's terms keep their sum, and each group's factor is its exponential."""

from dataclasses import replace

import numpy as np
import transport_oracle as oracle
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm

import stokesc
from stokesc.ir.checks import check
from stokesc.ir.meaning import unitary
from stokesc.models.transport.hamiltonian import dye_hamiltonian
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.transport.merging import MergeVaryingShifts, VaryingToFourier
from stokesc.passes.transport.product_formula import VaryingProductFormula


@settings(max_examples=25)
@given(
    st.sampled_from([[4], [1, 2], [3, 2], [1, 4], [1, 2, 2]]),
    st.booleans(),
    st.booleans(),
    st.integers(0, 99),
)
def test_the_terms_are_the_generator_and_each_group_is_exact(nx, has_wall, is_shear, seed):
    random, shape = np.random.default_rng(seed), tuple(2**bits for bits in nx)
    solid, walls, spacings = np.zeros(shape, bool), (len(nx) - 1,) * has_wall, 1 / np.array(shape)
    velocity = oracle.random_flow(random, spacings, solid, walls)
    if is_shear and len(nx) > 1:
        velocity[0], velocity[1:] = random.standard_normal(shape[1:]), 0
    boundary = {"xyz"[axis]: "wall" for axis in walls}
    keys = {
        "nx": nx,
        "time": 1,
        "diffusivity": 0.01,
        "boundary": boundary,
        "velocity": list(velocity),
    }
    terms = dye_hamiltonian(stokesc.Problem(**keys, dye=random.random(shape)).flow)
    order = np.arange(solid.size).reshape(shape).ravel("F")
    generator = oracle.generator(velocity, spacings, 0.01, solid, walls)[np.ix_(order, order)]
    expected = np.kron(np.diag(terms.eta.values()), (generator + generator.T) / 2)
    expected = expected + np.kron(np.eye(2), (generator - generator.T) / 2j)
    check(GroupCommuting().run(terms))
    for step in (MergeVaryingShifts(), VaryingToFourier(), GroupCommuting()):
        assert np.abs(terms.matrix() - expected).max() < 1e-12
        terms = step.run(terms)
    for group in terms.groups:
        alone = replace(terms, groups=(group,))
        found = unitary(VaryingProductFormula(0.3, 1, 1).run(alone))
        assert np.abs(found - expm(0.3j * alone.matrix().toarray())).max() < 1e-10


def test_a_carry_stops_at_the_borders_of_the_vortices(root):
    problem = stokesc.Problem.from_file(root / "samples/dye-cells.toml", nx=[3, 3], diffusivity=0)
    terms = GroupCommuting().run(MergeVaryingShifts().run(dye_hamiltonian(problem.flow)))
    for group in terms.groups:
        alone = replace(terms, groups=(group,))
        found = unitary(VaryingProductFormula(0.3, 1, 1).run(alone))
        assert np.abs(found - expm(0.3j * alone.matrix().toarray())).max() < 1e-10
    assert stokesc.compile(problem, evolution_only=True, order=2, steps=1).report["cx"] <= 66
