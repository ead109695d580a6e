"""The random medium is the Boolean model, never changes, and is what its oracle computes."""

import hashlib

import numpy as np
import pytest
from bit_simulator import BitRun
from hypothesis import given, settings
from hypothesis import strategies as st

from stokesc.grid import Grid
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.scattering.box import AxisAddress
from stokesc.ir.spheres.counts import SphereCounts
from stokesc.ir.spheres.simon import SimonHash
from stokesc.solids.random_spheres import RandomSpheres


def spheres(shape, radius, porosity, seed=0, lengths=None):
    return RandomSpheres(Grid(shape, lengths or shape), radius, porosity, seed)


def cells_of(medium):
    return medium.block(list(map(range, medium.shape)))


@pytest.mark.parametrize(
    ("medium", "digest"),
    [
        (spheres((64, 64, 64), 8, 0.2), "e9862cda40999f1b"),
        (spheres((256, 256), 0.013, 0.55, 7, (1, 1)), "3f81490e2e30d9a4"),
        (spheres((45, 30, 20), 3e-4, 0.4, 2**40, (4e-3, 3e-3, 1.5e-3)), "c7b13f95e628e657"),
        (spheres((4096, 4096, 4096), 8, 0.2), "b684ba94ec7e42cc"),
    ],
)
def test_the_same_keys_give_the_same_medium_in_every_release(medium, digest):
    corner = medium.block(
        [range(max(cells - 256 // medium.grid.d, 0), cells) for cells in medium.shape]
    )
    assert hashlib.sha256(np.packbits(corner)).hexdigest()[:16] == digest


def test_the_rounds_are_simons():
    """This is the test vector of Simon48/72, with its own key schedule."""
    keys, z = [0x020100, 0x0A0908, 0x121110], "11111010001001010110000111001101111101"
    for round_ in range(33):
        mixed = (keys[-1] >> 3 | keys[-1] << 21) & 0xFFFFFF
        mixed ^= (mixed >> 1 | mixed << 23) & 0xFFFFFF
        keys.append(keys[-3] ^ mixed ^ 0xFFFFFC ^ int(z[round_]))
    assert SimonHash(0x6120676E696C, (), tuple(keys)).at([]) == 0xDAE5AC292CAC


@given(st.floats(0.01, 40), st.floats(0.2, 0.9))
def test_a_blocks_number_of_spheres_has_poissons_mean_and_variance(mean, cover):
    bits, thresholds = SphereCounts.of(mean, cover)
    counts = (np.arange(2**bits)[:, None] < thresholds).sum(axis=1)
    assert counts.mean() == pytest.approx(mean, rel=2e-3) and counts.var() == pytest.approx(
        mean, rel=0.01
    )


@pytest.mark.parametrize(
    ("shape", "radius", "porosity"),
    [
        ((2048, 2048), 8, 0.6),
        ((500, 700), 2.7, 0.3),
        ((128,) * 3, 4, 0.2),
        ((100, 90, 128), 2.9, 0.5),
    ],
)
def test_the_porosity_and_the_two_point_function_are_the_models(shape, radius, porosity):
    d = len(shape)
    fluid = np.array([~cells_of(spheres(shape, radius, porosity, seed)) for seed in range(6)])
    for direction in ([1, 0, 0], [0, 1, 0], [1, 1, 0], [1, -1, 1]):
        for lag in (0, 1, round(radius), round(2 * radius), round(4 * radius)):
            shift = lag * np.array(direction[:d])
            t = min(np.linalg.norm(shift) / (2 * radius), 1)
            overlap = (
                1 - 1.5 * t + t**3 / 2
                if d == 3
                else 2 / np.pi * (np.arccos(t) - t * np.sqrt(1 - t**2))
            )
            found = (fluid & np.roll(fluid, shift, range(1, d + 1))).mean()
            assert found == pytest.approx(porosity ** (2 - overlap), abs=0.007)


@pytest.mark.parametrize("porosity", [0.4, 0.7, 0.9])
def test_the_mean_porosity_has_no_bias(porosity):
    medium = spheres((2**20,) * 2, 8, porosity)
    is_solid = medium.model.is_solid(np.random.default_rng(0).integers(2**20, size=(2, 10**6)))
    assert 1 - is_solid.mean() == pytest.approx(porosity, abs=1.3e-3)


def test_no_lattice_shows_in_the_porosity_or_in_its_spread():
    fluid = ~cells_of(spheres((4096, 2048), 8, 0.3))
    assert np.ptp(fluid.reshape(128, 32, 64, 32).mean(axis=(0, 2))) < 0.04
    # Far from its own edges, a box's variance is the integral of the covariance over its area.
    t = np.minimum(np.hypot(*np.ix_(*[np.arange(-16, 17)] * 2)) / 16, 1)
    covariance = 0.3 ** (2 - 2 / np.pi * (np.arccos(t) - t * np.sqrt(1 - t**2))) - 0.3**2
    spread = fluid.reshape(32, 128, 16, 128).mean(axis=(1, 3)).std()
    assert spread == pytest.approx(np.sqrt(covariance.sum()) / 128, rel=0.1)


def test_a_finer_grid_and_another_unit_have_the_same_spheres():
    coarse = cells_of(spheres((64, 64), 0.1, 0.6, 5, (1, 1)))
    assert (cells_of(spheres((64, 64), 3.3e-5, 0.6, 5, (3.3e-4, 3.3e-4))) == coarse).all()
    assert (cells_of(spheres((192, 192), 0.1, 0.6, 5, (1, 1)))[1::3, 1::3] == coarse).mean() > 0.95


def check_oracle(medium, cells, ancillas=320):
    widths = [(side - 1).bit_length() for side in medium.shape]
    starts = np.cumsum([0, *widths]).tolist()
    registers, control = list(map(range, starts, starts[1:])), starts[-1]
    addresses = [
        AxisAddress(
            qubits, np.where(np.arange(2 ** len(qubits)) < side, range(2 ** len(qubits)), -1)
        )
        for qubits, side in zip(registers, medium.shape, strict=True)
    ]
    gates = medium.phase_oracle(
        addresses, control, Ancillas(range(control + 1, control + 1 + ancillas))
    )
    is_on = np.arange(len(cells[0])) >= 20
    run = BitRun(*zip(registers, cells, strict=True), ([control], is_on * 1)).run(gates)
    assert run.is_clean_from(control + 1) and not run.is_negated[~is_on].any()
    assert all((run.value(own) == given).all() for own, given in zip(registers, cells, strict=True))
    return run.is_negated[is_on]


def test_the_gates_give_every_voxel_of_a_small_box():
    medium = spheres((64, 64, 64), 8, 0.2, 3)
    cells = np.pad(np.indices(medium.shape).reshape(3, -1), [(0, 0), (20, 0)])
    assert (check_oracle(medium, cells) == cells_of(medium).ravel()).all()


def test_the_gates_give_random_voxels_of_a_large_box():
    medium = spheres((4096,) * 3, 8, 0.2)
    cells = np.random.default_rng(0).integers(4096, size=(3, 10**5 + 20))
    found = check_oracle(medium, cells, ancillas=180)
    assert (found == medium.model.is_solid(cells[:, 20:])).all()
    for place in range(20):
        assert found[place] == medium.block([range(x, x + 1) for x in cells[:, 20 + place]]).item()


@settings(max_examples=8)
@given(
    st.lists(st.integers(9, 70), min_size=2, max_size=2),
    st.floats(0, 1),
    st.floats(0.1, 0.95),
    st.floats(1, 1.4),
)
def test_the_gates_give_any_plane_and_its_padding(shape, size, porosity, stretch):
    radius = stretch + size * (min(shape) / 4 - stretch)
    medium = spheres(tuple(shape), radius, porosity, lengths=(shape[0] * stretch, shape[1]))
    solid = np.ones([1 << (side - 1).bit_length() for side in shape], bool)
    solid[: shape[0], : shape[1]] = cells_of(medium)
    cells = np.pad(np.indices(solid.shape).reshape(2, -1), [(0, 0), (20, 0)])
    assert (check_oracle(medium, cells) == solid.ravel()).all()
