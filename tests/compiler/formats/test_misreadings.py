"""Files that could be read in two ways are read rightly, or the doubt is said."""

import struct
import zlib

import numpy as np
import pytest
import tifffile
from PIL import Image
from scans import PUSHED, as_rows, cells_of, flow_of, lopsided, permeability, save_picture
from scipy.ndimage import gaussian_filter

import stokesc

PLANE, SQUARE, VOLUME = lopsided(16, 8), lopsided(16, 16), lopsided(8, 8, 4)
IN_SPACE = {"nx": [3, 3, 2], "force": None}


def greys(solid):
    return np.where(as_rows(solid), 0, 255).astype(np.uint8)


def said(path, flow=None, **keys):
    inputs = flow_of(path, flow, **keys).inputs
    return inputs.notes[0], " | ".join(inputs.warnings)


@pytest.mark.parametrize("kind", ["imagej", "ome"])
@pytest.mark.parametrize(("axes", "words"), [("TYX", "frames in time"), ("CYX", "channels")])
def test_pages_that_are_no_depth_are_named(tmp_path, kind, axes, words):
    path = tmp_path / "movie.tif"
    options = {kind: True, "metadata": {"axes": axes}, "photometric": "minisblack"}
    tifffile.imwrite(path, greys(VOLUME), **options)
    _, warning = said(path, IN_SPACE, invert=False)
    assert words in warning and "crop = [[0, 8], [0, 8], 0]" in warning
    assert said(path, {"nx": 3}, crop=[[0, 8], [0, 8], 0])[1] == ""


SPACED = {
    "imagej": {
        "resolution": (0.5, 0.5),
        "metadata": {"axes": "ZYX", "spacing": 4, "unit": "micron"},
    },
    "ome": {
        "metadata": {"axes": "ZYX", "PhysicalSizeX": 2, "PhysicalSizeY": 2}
        | {"PhysicalSizeZ": 4000, "PhysicalSizeZUnit": "nm"}
    },
}


@pytest.mark.parametrize("kind", SPACED)
def test_a_stated_voxel_is_given_and_held_against_the_box(tmp_path, kind):
    path = tmp_path / "rock.tif"
    tifffile.imwrite(path, greys(VOLUME), photometric="minisblack", **{kind: True}, **SPACED[kind])
    line, warning = said(path, IN_SPACE | {"nx": 3, "d": 3}, invert=False)
    assert ("of 2 x 2 x 4 µm" in line, warning) == (True, "")
    _, warning = said(path, IN_SPACE | {"length": [2, 2, 1]}, invert=False)
    assert "set length = [16, 16, 16]" in warning
    assert "of 2 x 4 µm" in said(path, {"nx": 3}, crop=[3])[0]


def save_vtk(path, solid, spacing, where):
    sizes = [size + (where == "CELL") for size in solid.shape]
    path.write_text(
        "# vtk DataFile Version 3.0\nrock\nASCII\nDATASET STRUCTURED_POINTS\n"
        f"DIMENSIONS {sizes[0]} {sizes[1]} 1\nORIGIN 0 0 0\nSPACING {spacing} 1\n"
        f"{where}_DATA {solid.size}\nSCALARS solid int\nLOOKUP_TABLE default\n"
        + " ".join(map(str, 1 * solid.ravel("F")))
    )
    return path


@pytest.mark.parametrize("where", ["POINT", "CELL"])
@pytest.mark.parametrize("zoom", [1, 3])
def test_coordinates_that_count_voxels_need_no_length(tmp_path, where, zoom):
    large = np.kron(np.pad(lopsided(14, 14), 1), np.ones((zoom, zoom), int))
    table = np.c_[np.argwhere(large >= 0) + (where == "CELL"), large.ravel()]
    np.savetxt(tmp_path / "rock.csv", table, "%d", ",", header="x,y,solid", comments="")
    for path in (tmp_path / "rock.csv", save_vtk(tmp_path / "rock.vtk", large, "1 1", where)):
        assert said(path)[1] == ""
        assert (flow_of(path).solid_cells == large[::zoom, ::zoom]).all()


def test_the_voxels_of_a_vtk_file_give_the_right_length(tmp_path):
    path = save_vtk(tmp_path / "rock.vtk", np.pad(lopsided(14, 14), 1), "2 3", "POINT")
    for boundary in ({}, {"*": "wall"}):
        assert "set length = [32, 48]" in said(path, {"boundary": boundary})[1]
    line, warning = said(path, crop=[[0, 8], [0, 8]])
    assert "of 2 x 3" in line and "set length = [16, 24]" in warning


def test_a_threshold_on_a_negative_is_said_to_swap_the_phases(tmp_path):
    tifffile.imwrite(path := tmp_path / "rock.tif", 255 - greys(SQUARE), photometric="miniswhite")
    assert (cells_of(path, SQUARE, threshold=100) == ~SQUARE).all()
    assert "add invert = true" in said(path, threshold=100)[1]
    assert (cells_of(path, SQUARE, threshold=100, invert=True) == SQUARE).all()


def test_a_threshold_on_a_palette_is_said_to_go_by_greys(tmp_path):
    picture = Image.fromarray(as_rows(np.where(SQUARE, 1, 3).astype(np.uint8)), "P")
    picture.putpalette([0] * 3 + [60] * 3 + [0] * 3 + [220] * 3)
    picture.save(path := tmp_path / "rock.png")
    assert (cells_of(path, SQUARE, threshold=100) == SQUARE).all()
    line, warning = said(path, threshold=2)
    assert "palette's grey" in line and "list indices with labels" in warning
    with pytest.raises(stokesc.InputError, match=r"rock\.png holds no solid"):
        stokesc.compile(stokesc.Problem(**PUSHED, solid={"file": str(path), "threshold": 2}))


def test_a_threshold_on_two_bits_is_said_to_go_by_stretched_greys(tmp_path):
    stored = as_rows(np.where(SQUARE, 1, 3)).reshape(16, 4, 4) @ [64, 16, 4, 1]
    rows = np.pad(stored, [(0, 0), (1, 0)]).astype(np.uint8).tobytes()
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", 16, 16, 2, 0, 0, 0, 0)]
    chunks += [b"IDAT" + zlib.compress(rows), b"IEND"]
    body = [struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks]
    (path := tmp_path / "rock.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(body))
    line, warning = said(path, threshold=2)
    assert "85 times the stored" in line and "multiply it by 85" in warning
    assert (cells_of(path, SQUARE, threshold=170) == SQUARE).all()


def test_invert_is_said_to_make_the_transparent_solid(tmp_path):
    opacity = np.where(as_rows(SQUARE), 255, 0).astype(np.uint8)
    Image.fromarray(np.dstack([0 * opacity, opacity])).save(path := tmp_path / "rock.png")
    assert "or transparent is solid" in said(path, invert=True)[0]
    assert "and not transparent is solid" in said(path)[0]


@pytest.mark.parametrize(
    ("dtype", "opaque"), [("u1", 255), ("u2", 65535), ("i2", 255), ("u4", 255), ("f4", 1)]
)
@pytest.mark.parametrize("alpha", ["assocalpha", "unassalpha"])
def test_a_half_transparent_colour_lies_on_white(tmp_path, dtype, opaque, alpha):
    grey = np.where(as_rows(SQUARE), 0.2, 0.8) * (0.6 if alpha == "assocalpha" else 1)
    samples = opaque * np.dstack([grey, grey, grey, np.full_like(grey, 0.6)])
    path = tmp_path / "rock.tif"
    tifffile.imwrite(path, samples.astype(dtype), photometric="rgb", extrasamples=[alpha])
    # On white the two greys are 0.52 and 0.88.
    for threshold in (0.55, 0.85):
        assert (cells_of(path, SQUARE, threshold=threshold * opaque) == SQUARE).all()


def test_an_array_of_colours_is_no_volume(tmp_path):
    colours = np.dstack([greys(SQUARE)] * 3 + [np.full((16, 16), 255, np.uint8)])
    np.save(path := tmp_path / "rock.npy", colours)
    for solid in (colours, {"file": str(path)}):
        with pytest.raises(stokesc.InputError, match="colour picture"):
            stokesc.Problem(**PUSHED, solid=solid)
    assert "colour picture" in said(path, crop=[[0, 16], [0, 16], 0])[1]


def test_a_matrix_with_a_shape_is_in_doubt_until_it_has_an_order(tmp_path):
    np.savetxt(path := tmp_path / "rock.csv", SQUARE, "%d", ",")
    assert 'order = "xy" for the matrix' in said(path, shape=[16, 16])[1]
    assert (cells_of(path, SQUARE, shape=[16, 16], order="xy") == SQUARE).all()
    assert said(path, shape=[16, 16], order="yx")[1] == ""


@pytest.mark.parametrize("order", ["xyz", "zxy", "zyx"])
def test_lists_and_raw_values_take_an_order(tmp_path, order):
    stored = lopsided(8, 4, 2).transpose(["xyz".index(name) for name in order]).astype(np.uint8)
    np.savetxt(tmp_path / "rock.dat", stored.ravel(), "%d")
    (tmp_path / "rock.raw").write_bytes(stored.tobytes())
    for name in ("rock.dat", "rock.raw"):
        found = cells_of(tmp_path / name, lopsided(8, 4, 2), shape=[8, 4, 2], order=order)
        assert (found == lopsided(8, 4, 2)).all()


@pytest.mark.parametrize(("before", "after"), [("", ","), (",", ""), ("", ",,")])
def test_commas_round_a_grey_table_are_no_gaps(tmp_path, before, after):
    rows = [before + ",".join(map(str, row)) + after for row in np.where(PLANE, 205, 5).tolist()]
    (path := tmp_path / "rock.csv").write_text("\n".join(rows))
    assert (cells_of(path, PLANE, threshold=100) == PLANE).all()


def rock(size, porosity=0.25, grain=2):
    field = gaussian_filter(
        np.random.default_rng(0).standard_normal((size,) * 3), grain, mode="wrap"
    )
    return field > np.quantile(field, porosity)


def test_swapped_phases_are_told_of_invert_in_space(tmp_path):
    flow = {"nx": 5, "force": [1, 0, 0], "d": 3}
    np.save(swapped := tmp_path / "pores.npy", ~rock(32))
    assert "add invert = true" in said(swapped, flow)[1]
    assert said(swapped, flow, invert=True)[1] == said(swapped, flow, invert=False)[1] == ""
    np.save(ball := tmp_path / "ball.npy", np.linalg.norm(np.indices((32,) * 3) - 16, axis=0) < 9)
    assert said(ball, flow)[1] == ""


FIN = "(abs(x - 0.5) < 0.004 and y < 0.9) or (x - 0.2)^2 + (y - 0.5)^2 < 0.01"


def test_a_fin_between_the_centres_is_missed_aloud():
    coarse, fine = (
        stokesc.Problem(**PUSHED | {"nx": nx}, boundary={"y": "wall"}, solid=FIN).flow
        for nx in (4, 7)
    )
    (warning,) = coarse.warnings()
    assert "not to be used; raise nx to 7" in warning
    assert fine.warnings() == []
    assert permeability(fine) == pytest.approx(6e-4, rel=0.1)


def test_cells_that_change_the_pores_are_not_to_be_used(tmp_path):
    path = save_picture(tmp_path / "rock.png", rock(64, 0.7)[0])
    assert "not to be used" in " ".join(flow_of(path, {"nx": 4}).warnings())
    assert "not to be used" not in " ".join(flow_of(path, {"nx": 6}).warnings())


def test_a_coarser_grid_of_our_own_choice_is_not_to_be_used(cli, monkeypatch):
    for limit in ("MAX_SOLVED_CELLS", "MAX_REFERENCE_CELLS", "COARSE_CELLS"):
        monkeypatch.setitem(getattr(stokesc.limits, limit), 2, 2**6)
    np.save("rock.npy", rock(32, 0.7)[0])
    with open("rock.toml", "w") as file:
        file.write('time = "steady"\nnx = 5\nforce = [1, 0]\nsolid = { file = "rock.npy" }')
    for command in ("preview", "estimate --minimize t", "compile --minimize t -o rock.qasm"):
        ran = cli(f"{command} rock.toml")
        assert (ran.code, "not to be used" in ran.err) == (0, True)
