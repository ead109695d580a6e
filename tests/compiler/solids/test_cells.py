"""What is solid, how it becomes cells, and the warnings when those are another medium."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from scans import PUSHED, as_rows, cells_of, centres, disc, flow_of, permeability, save_picture
from scipy.ndimage import gaussian_filter

import stokesc
from stokesc.solids.connectivity import Pores
from stokesc.solids.shrinking import is_solid, solid_shares


@given(
    st.lists(st.tuples(st.integers(1, 13), st.integers(0, 3)), min_size=1, max_size=3), st.data()
)
def test_a_cell_is_solid_if_half_of_its_area_is(sizes, data):
    pixels, cells = [size for size, _ in sizes], [2**bits for _, bits in sizes]
    solid = np.random.default_rng(data.draw(st.integers(0, 99))).random(pixels) < 0.5
    # On a lattice that both divide, areas are whole numbers.
    areas = solid.astype(int)
    for axis, (size, count) in enumerate(zip(pixels, cells, strict=True)):
        areas = np.add.reduceat(areas.repeat(count, axis), size * np.arange(count), axis)
    shares = solid_shares(solid, cells)
    np.testing.assert_allclose(shares, areas / math.prod(pixels), atol=1e-12)
    assert (is_solid(shares) == (2 * areas >= math.prod(pixels))).all()


def test_a_picture_and_its_double_give_the_same_cells(tmp_path):
    grains = gaussian_filter(np.random.default_rng(1).random((24, 24)), 1.5, mode="wrap") > 0.53
    small = flow_of(save_picture(tmp_path / "24.png", grains))
    large = flow_of(save_picture(tmp_path / "48.png", grains.repeat(2, 0).repeat(2, 1)))
    assert (small.solid_cells == large.solid_cells).all()


@given(st.integers(0, 999), st.booleans())
def test_a_way_round_the_box_is_one_through_many_copies(seed, walled):
    from scipy.ndimage import label

    fluid = np.random.default_rng(seed).random((5, 5)) < 0.62
    pores, _ = label(np.tile(fluid, (13, 1 if walled else 27)))
    is_crossed = np.intersect1d(pores[0], pores[-1]).any()
    assert Pores(fluid, (1,) if walled else ()).run_round(0) == is_crossed


def test_a_way_that_closes_only_after_two_boxes():
    x, y = centres(32)
    assert Pores((x + 2 * y) % 1 < 0.3, ()).run_round(0)


def test_the_line_says_what_was_read(cli, tmp_path):
    save_picture(tmp_path / "rock.png", disc(50), dark=255, light=0)
    text = 'nx = 2\ntime = "steady"\nforce = [1, 0]\nsolid = { file = "rock.png", invert = true }'
    (tmp_path / "rock.toml").write_text(text)
    line = (
        "solid from rock.png: a PNG picture, 50 x 50 pixels, y up; what is light (above 127.5) is "
        "solid; porosity 0.714, and 0.750 on 4 x 4 cells"
    )
    for command in (
        "compile -o f.qasm",
        "estimate",
        "preview --plot f.png",
        "verify f.qasm --problem",
    ):
        assert cli(command, "rock.toml").out.count(line) == 1


def test_noise_beside_the_grains(tmp_path):
    noise = np.random.default_rng(0).random((16, 16)) < 0.05
    np.save(path := tmp_path / "grey.npy", np.where(disc(16), 200, 3 * noise))
    threshold = re.search(r"0, 3, 200, not two .* threshold = (\d+)", flow_of(path).warnings()[0])
    mended = flow_of(path, threshold=int(threshold[1]))
    assert (permeability(mended), mended.warnings()) == (pytest.approx(0.009649, rel=1e-4), [])
    assert (cells_of(path, disc(16), threshold=200) == disc(16)).all()


@pytest.mark.parametrize("name", ["labels.npy", "labels.png"])
def test_a_second_fluid(tmp_path, name):
    labels = np.where(disc(16), 1, np.where(centres(16)[1] < 0.2, 3, 0)).astype(np.uint8)
    if name.endswith("npy"):
        np.save(tmp_path / name, labels)
        assert "labels = " in flow_of(tmp_path / name).warnings()[0]
    else:
        Image.fromarray(as_rows(labels)).save(tmp_path / name)
        with pytest.raises(stokesc.InputError, match=r"0, 1, 3 and no fluid.* labels = "):
            flow_of(tmp_path / name)
    mended = flow_of(tmp_path / name, labels=[1])
    assert ((mended.solid_cells == disc(16)).all(), mended.warnings()) == (True, [])


@pytest.mark.parametrize(
    ("dark", "light", "noise", "is_clear"), [(40, 210, 10, True), (90, 140, 8, False)]
)
def test_greys_get_a_warning_if_half_way_to_white_splits_them_badly(
    tmp_path, dark, light, noise, is_clear
):
    values = np.random.default_rng(0).normal(np.where(disc(128), dark, light), noise)
    values[64, 64] = 255
    if not is_clear:
        values -= 6
    Image.fromarray(values.clip(0, 255).astype(np.uint8)).save(path := tmp_path / "grey.png")
    warnings = flow_of(path).inputs.warnings
    assert (warnings == []) == is_clear
    if warnings:
        threshold = float(warnings[0].rpartition("= ")[2])
        assert (cells_of(path, disc(16), threshold=threshold) == disc(16)).all()


def membrane():
    x, y = centres(128)
    return (abs(x - 0.52) < 0.01) | (np.maximum(abs(x - 0.25), abs(y - 0.5)) < 0.125)


def throat():
    x, y = centres(128)
    return (abs(x - 0.5) < 0.125) & (abs(y - 0.5) > 1 / 64)


def fines():
    x, y = centres(128)
    return disc(128, 0.2) | (np.hypot(x % 0.5 - 0.27, y - 0.08) < 0.02)


@pytest.mark.parametrize(
    ("solid", "words"),
    [(membrane(), "opens a way"), (throat(), "shuts every way"), (fines(), "loses grains")],
)
def test_shrinking_that_changes_the_medium_names_the_nx_that_does_not(tmp_path, solid, words):
    path = save_picture(tmp_path / "rock.png", solid)
    (warning,) = flow_of(path).warnings()
    assert words in warning
    mended = flow_of(path, {"nx": int(re.search(r"raise nx to (\d)", warning)[1])})
    assert not any("shrinking" in warning for warning in mended.warnings())
    finest = permeability(flow_of(path, {"nx": 7}))
    assert permeability(mended) == pytest.approx(finest, rel=0.4, abs=0)


def test_swapped_solid_and_fluid(tmp_path):
    path = save_picture(tmp_path / "rock.png", ~disc(16))
    (warning,) = flow_of(path).warnings()
    assert "no open way along x" in warning
    assert warning.endswith("add invert = true")
    assert permeability(flow_of(path, invert=True)) == pytest.approx(0.009649, rel=1e-4)


@pytest.mark.parametrize("slope", [0.25, 0.45])
def test_opposite_edges_that_do_not_match(tmp_path, slope):
    x, y = centres(16)
    solid = abs(y - 0.25 - slope * x) > 0.19
    cut = flow_of(save_picture(tmp_path / "cut.png", solid))
    assert any("pressure drop" in warning for warning in cut.warnings())
    path = save_picture(tmp_path / "mirrored.png", np.concatenate([solid, solid[::-1]]))
    mirrored = flow_of(path, {"nx": [5, 4], "length": [2, 1]})
    assert mirrored.warnings() == []
    assert permeability(mirrored) > 1.5 * permeability(cut)


def test_a_stored_circuit_keeps_its_cells(tmp_path):
    """A source without `cells` is of a release that shrank pictures by another rule."""
    path = save_picture(tmp_path / "rock.png", disc(8))
    flow = PUSHED | {"nx": 3, "solid": path}
    text = stokesc.compile(stokesc.Problem(**flow), measure="mean").qasm()
    earlier, count = re.subn(r'"cells": ?"by area", ?', "", text)
    assert count == 1
    (tmp_path / "now.qasm").write_text(text)
    (tmp_path / "earlier.qasm").write_text(earlier)
    save_picture(path, disc(8, 0.2))
    assert stokesc.verify(tmp_path / "now.qasm").passed
    changed = stokesc.verify(tmp_path / "now.qasm", stokesc.Problem(**flow))
    kept = stokesc.verify(tmp_path / "earlier.qasm", stokesc.Problem(**flow))
    assert (changed.passed, kept.passed) == (False, True)
    assert all("differs from the circuit's solid in 4 cell" in v.notes[0] for v in (changed, kept))
