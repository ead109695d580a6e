"""Counts that do not belong to their circuit get a warning; honest ones get none."""

import json
from pathlib import Path

import numpy as np
import oracle
import pytest

import stokesc
from stokesc.readout.counts import Counts
from stokesc.readout.fit import Evidence, fits_better_reversed


@pytest.fixture(scope="module")
def exact(vortex):
    counts = oracle.exact_counts(vortex.qasm())
    return {key: shots / sum(counts.values()) for key, shots in counts.items()}


def drawn(probabilities, shots=200_000):
    weights = np.array(list(probabilities.values()))
    found = np.random.default_rng(0).multinomial(shots, weights / weights.sum())
    return {key: int(n) for key, n in zip(probabilities, found, strict=True) if n}


def test_counts_with_bit_0_first_name_the_flag_and_it_mends_them(cli, vortex, exact):
    vortex.save("f.qasm")
    counts = drawn(exact)
    Path("right.json").write_text(json.dumps(counts))
    Path("turned.json").write_text(json.dumps({key[::-1]: n for key, n in counts.items()}))
    assert cli("decode f.qasm right.json -o right.npz").err == ""
    assert "add --reverse-bits" in cli("decode f.qasm turned.json").err
    assert "drop --reverse-bits" in cli("decode f.qasm right.json --reverse-bits").err
    assert cli("decode f.qasm turned.json --reverse-bits -o turned.npz").err == ""
    np.testing.assert_array_equal(np.load("turned.npz")["u"], np.load("right.npz")["u"])


@pytest.mark.parametrize("step", [1, -1])
def test_tuples_are_read_in_the_order_that_fits_and_that_is_said(vortex, exact, step):
    counts = drawn(exact)
    fields = stokesc.decode(vortex, {tuple(map(int, k[::step])): n for k, n in counts.items()})
    np.testing.assert_array_equal(fields.u, stokesc.decode(vortex, counts).u)
    assert "two ways" in fields.notes[0]


@pytest.mark.parametrize("total", [1.015, 0.97, 100])
def test_probabilities_need_not_add_up_to_one(vortex, exact, total):
    fields = stokesc.decode(vortex, {key: total * share for key, share in exact.items()})
    assert oracle.error(fields.u, stokesc.simulate(vortex).u) < 1e-5
    assert (fields.shots, fields.u_error, fields.warnings) == (None, None, ())


def test_quasi_probabilities(vortex, exact):
    noise = np.random.default_rng(0).normal(0, 1e-6, 2**13)
    quasi = {i: exact.get(f"{i:013b}", 0) + noise[i] for i in range(2**13)}
    assert min(quasi.values()) < 0
    assert oracle.error(stokesc.decode(vortex, quasi).u, stokesc.simulate(vortex).u) < 0.01


def test_uniform_post_selected_and_foreign_counts(vortex, exact):
    uniform = {f"{i:013b}": 1 for i in range(2**13)}
    selected = {key: share for key, share in exact.items() if key[1:4] == "000"}
    shuffled = {key[:5] + key[5:][::-1]: share for key, share in exact.items()}
    for counts, words in (
        (uniform, "uniform noise"),
        (selected, "post-selected"),
        (shuffled, "outside the band"),
        (exact | {key: share / 10 for key, share in selected.items()}, "were planned"),
    ):
        (warning,) = stokesc.decode(vortex, drawn(counts)).warnings
        assert words in warning


@pytest.mark.parametrize("shots", [300, 10**4, 10**7])
@pytest.mark.parametrize("noise", [None, "fake_sherbrooke"])
def test_honest_counts_get_no_warning(root, noise, shots):
    result = stokesc.compile(stokesc.Problem.from_file(root / "samples/hardware.toml"))
    assert stokesc.simulate(result, noise=noise, shots=shots, seed=1, raw=True).warnings == ()


def test_a_kept_share_that_is_a_tenth_too_low_shows_reversed_bits():
    counts = Counts.drawn(np.array([0, 1.0, 0, 0]), 10**6, np.random.default_rng(0))

    def examine(reading):
        return Evidence(0.36 if 1 in reading.weights else 0.404, 0.0, 0.4, 0.25)

    assert fits_better_reversed(counts, examine)
    assert not fits_better_reversed(counts.reversed(), examine)
