import numpy as np
import oracle
import pytest

import stokesc
from stokesc import InputError, Problem
from stokesc.models.relaxed.reference import incompressible, model_gap, reference
from stokesc.problem.fourier_series import to_grid


def solved(problem):
    spectrum = problem.flow.spectrum
    return [
        to_grid(spectrum.modes, modes, 2**problem.parameters.nx).real
        for modes in reference(spectrum)
    ]


def test_the_benchmarks_known_values():
    u, p = solved(Problem.vortex())
    found = [np.linalg.norm(u), np.linalg.norm(p), u[0, 3, 2], u[1, 3, 2], p[3, 2]]
    known = [
        7.604970659984874,
        16.188374683744314,
        0.44520239729916805,
        -0.20738508588956905,
        0.5475678279092404,
    ]
    np.testing.assert_allclose(found, known, rtol=1e-12)


@pytest.mark.parametrize(
    ("eps", "gap"), [(0.2, 5.26e-2), (0.1, 4.42e-2), (0.0125, 1.18e-2), (1e-4, 1.8e-3)]
)
def test_the_gap_to_the_analytic_flow(eps, gap):
    spectrum = Problem.vortex(eps=eps).flow.spectrum
    assert model_gap(spectrum).velocity == pytest.approx(gap, rel=0.03)


@pytest.mark.parametrize("d", [2, 3, 4])
def test_the_vortex_decays_with_its_force(d):
    spectrum = Problem.vortex(d=d, nx=3, viscosity=0.3, decay=0.7).flow.spectrum
    flow = incompressible(spectrum)
    np.testing.assert_allclose(flow.velocity, np.exp(-0.28) * spectrum.velocity, atol=1e-12)
    np.testing.assert_allclose(flow.pressure, np.exp(-0.28) * spectrum.pressure, atol=1e-12)


# With decay 0, or 2 on a grid of unit cells, rates of A coincide.
@pytest.mark.parametrize("decay", [0, 1e-7, 0.8, 2])
@pytest.mark.parametrize(("d", "nx"), [(1, 1), (1, 4), (2, 2), (3, 2)])
def test_against_a_sparse_matrix_exponential(d, nx, decay):
    u, f = oracle.random_fields(d + nx, d, nx)
    problem = Problem(d=d, nx=nx, eps=0.3, decay=decay, velocity=u, force=f)
    for found, expected in zip(
        solved(problem), oracle.solve(problem.parameters, u, f), strict=True
    ):
        np.testing.assert_allclose(found, expected, atol=1e-11)


def test_a_huge_grid_is_not_allocated():
    spectrum = Problem.vortex(d=3, nx=30).flow.spectrum
    assert len(spectrum.modes) == 9


@pytest.mark.parametrize("k", [255, 256, 257, 512])
def test_a_wave_that_aliases_on_the_first_sample_is_found(k):
    spectrum = Problem(nx=20, velocity=[f"cos(2*pi*{k}*y/L)", 0]).flow.spectrum
    assert sorted(spectrum.modes[np.abs(spectrum.velocity[:, 0]) > 0.1, 1]) == [-k, k]


def test_rough_data_on_a_huge_grid_is_refused():
    with pytest.raises(InputError, match="too rough"):
        stokesc.compile(Problem(nx=20, velocity=["y < L/2", 0]))


@pytest.mark.parametrize(
    ("fields", "warned"),
    [
        ({"velocity": ["sin(y)", 0]}, ["not periodic along axis 1"]),
        ({"velocity": ["sin(2*pi*x/L)", 0], "pressure": 0}, ["disagrees with div u/eps"]),
        ({"velocity": ["abs(y - L/2) < 2", "exp(-(x - 8)^2)"], "pressure": 0}, []),
        ({"force": ["sin(2*pi*x/L)", 1]}, []),
    ],
)
def test_warnings_of_what_is_probably_unmeant(fields, warned):
    problem = Problem(decay=0, **fields)
    found = [one for one in problem.flow.warnings() if "incompressible flow" not in one]
    assert len(found) == len(warned)
    assert all(words in line for words, line in zip(warned, found, strict=True))
