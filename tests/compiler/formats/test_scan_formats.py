"""One solid, saved in each format and layout, gives the same cells."""

import struct
import tracemalloc
import zlib

import h5py
import imagecodecs
import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps
from scans import PUSHED, as_rows, cells_of, flow_of, lopsided, save_picture
from scipy.io import netcdf_file, savemat

import stokesc

PLANE, VOLUME = lopsided(16, 8), lopsided(8, 4, 16)


def zoomed(solid, zoom=3):
    return np.kron(solid, np.ones((zoom,) * solid.ndim)) > 0


def greys(solid, dark=0, light=255, dtype=np.uint8):
    return np.where(as_rows(solid), dark, light).astype(dtype)


@pytest.mark.parametrize(
    ("suffix", "mode"),
    [("png", mode) for mode in ("1", "L", "P", "RGB", "LA")]
    + [("bmp", mode) for mode in ("1", "L", "P", "RGB")]
    + [("jpg", mode) for mode in ("L", "RGB", "CMYK")]
    + [("tif", mode) for mode in ("1", "L", "P", "RGB", "RGBA", "I", "F")],
)
def test_a_picture_has_y_up_and_dark_solid(tmp_path, suffix, mode):
    path = tmp_path / f"rock.{suffix}"
    Image.fromarray(greys(zoomed(PLANE, 5))).convert(mode).save(path)
    assert (cells_of(path, PLANE) == PLANE).all()
    assert flow_of(path, {"nx": [4, 3]}).inputs.warnings == []


@pytest.mark.parametrize(("dark", "light"), [(0, 4095), (9000, 60000), (40000, 50000), (0, 1)])
@pytest.mark.parametrize("suffix", ["png", "tif"])
def test_two_values_are_split_between_them(tmp_path, dark, light, suffix):
    path = save_picture(tmp_path / f"rock.{suffix}", PLANE, dark, light, np.uint16)
    assert (cells_of(path, PLANE) == PLANE).all()
    assert (cells_of(path, PLANE, invert=True) == ~PLANE).all()
    assert (cells_of(path, PLANE, labels=[light]) == ~PLANE).all()


def test_colours_of_sixteen_bits_keep_their_stored_values(tmp_path):
    colours = np.stack([greys(PLANE, 100, 200, np.uint16)] * 3, axis=-1)
    (tmp_path / "rock.png").write_bytes(imagecodecs.png_encode(colours))
    assert (cells_of(tmp_path / "rock.png", PLANE, threshold=150) == PLANE).all()


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
def test_a_transparent_grey_is_fluid(tmp_path, dtype):
    values = greys(PLANE, 10, np.iinfo(dtype).max, dtype)
    values[:3][values[:3] > 10] = 20
    Image.fromarray(values).save(tmp_path / "rock.png", transparency=20)
    assert (cells_of(tmp_path / "rock.png", PLANE) == PLANE).all()
    assert flow_of(tmp_path / "rock.png", {"nx": [4, 3]}).inputs.warnings == []


@pytest.mark.parametrize("suffix", ["png", "tif"])
def test_black_on_nothing(tmp_path, suffix):
    colours = (as_rows(PLANE)[..., None] * [0, 0, 0, 255]).astype(np.uint8)
    Image.fromarray(colours).save(path := tmp_path / f"rock.{suffix}")
    assert (cells_of(path, PLANE) == PLANE).all()


@pytest.mark.parametrize("suffix", ["png", "tif"])
def test_a_palette_is_seen_by_its_colours_and_labelled_by_its_indices(tmp_path, suffix):
    picture = Image.fromarray(greys(PLANE, 2, 0))
    picture.putpalette([255, 255, 255, 9, 9, 9, 40, 0, 0])
    picture.save(path := tmp_path / f"rock.{suffix}")
    for keys in ({}, {"labels": [2]}, {"threshold": 100}):
        assert (cells_of(path, PLANE, **keys) == PLANE).all()


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("suffix", ["png", "tif"])
def test_a_picture_is_read_as_a_viewer_shows_it(tmp_path, orientation, suffix):
    stored = Image.fromarray(greys(lopsided(16, 16)))
    stored.getexif()[0x0112] = orientation
    shown = np.asarray(ImageOps.exif_transpose(stored))[::-1].T == 0
    path = tmp_path / f"rock.{suffix}"
    if suffix == "png":
        stored.save(path, exif=stored.getexif())
    else:
        tifffile.imwrite(path, np.asarray(stored), extratags=[(0x0112, "H", 1, orientation)])
    assert (cells_of(path, shown) == shown).all()
    part = shown[1:9, 3:7]
    assert (cells_of(path, part, crop=[[1, 9], [3, 7]]) == part).all()


TIFFS = {
    "plain": {},
    "big-endian": {"byteorder": ">", "dtype": np.uint16},
    "BigTIFF": {"bigtiff": True, "dtype": np.uint32},
    "LZW in strips": {"compression": "lzw", "rowsperstrip": 5, "predictor": True},
    "PackBits": {"compression": "packbits", "dtype": np.int16},
    "Deflate in tiles": {"compression": "zlib", "tile": (16, 16), "dtype": np.float32},
    "Zstandard in bricks": {"compression": "zstd", "tile": (2, 16, 16), "volumetric": True},
    "one page of layers": {"volumetric": True},
    "JPEG": {"compression": "jpeg"},
    "one bit": {"dtype": bool},
    "four bits": {"bitspersample": 4, "light": 15},
    "twelve bits": {"bitspersample": 12, "light": 4095, "dtype": np.uint16},
    "white is zero": {"photometric": "miniswhite", "dark": 255, "light": 0},
    "ImageJ": {"imagej": True},
    "ImageJ past 4 GB": {"imagej": True, "truncate": True},
}


@pytest.mark.parametrize("name", TIFFS)
def test_the_pages_of_a_stack_are_z(tmp_path, name):
    options = {"photometric": "minisblack"} | TIFFS[name]
    shades = {key: options.pop(key) for key in ("dark", "light", "dtype") if key in options}
    tifffile.imwrite(path := tmp_path / "rock.tif", greys(zoomed(VOLUME, 5), **shades), **options)
    assert (cells_of(path, VOLUME) == VOLUME).all()
    part = VOLUME[3:7, 1:3, 2:10]
    assert (cells_of(path, part, crop=[[15, 35], [5, 15], [10, 50]]) == part).all()
    assert (cells_of(path, VOLUME[:, 2], crop=[[0, 40], 11, [0, 80]]) == VOLUME[:, 2]).all()


@pytest.mark.parametrize("compression", [None, "group4", "tiff_lzw"])
def test_a_stack_that_pillow_wrote(tmp_path, compression):
    first, *rest = (Image.fromarray(page).convert("1") for page in greys(VOLUME))
    first.save(tmp_path / "rock.tif", save_all=True, append_images=rest, compression=compression)
    assert (cells_of(tmp_path / "rock.tif", VOLUME) == VOLUME).all()


@pytest.mark.parametrize("compression", [None, "lzw"])
def test_colours_in_planes_and_a_thumbnail(tmp_path, compression):
    with tifffile.TiffWriter(tmp_path / "rock.tif") as file:
        colours = np.stack([greys(PLANE)] * 3)
        file.write(colours, photometric="rgb", planarconfig="separate", compression=compression)
        file.write(np.zeros((2, 4), np.uint8), subfiletype=1)
    assert (cells_of(tmp_path / "rock.tif", PLANE) == PLANE).all()


@pytest.mark.parametrize("dtype", [None, "uint16", "int32", "float32", ">u2"])
@pytest.mark.parametrize("solid", [PLANE, VOLUME])
def test_raw_values_have_x_fastest(tmp_path, solid, dtype):
    large = zoomed(solid)
    (path := tmp_path / "rock.raw").write_bytes((7 * large).astype(dtype or "u1").tobytes("F"))
    keys = {"shape": list(large.shape), "labels": [7]} | ({"dtype": dtype} if dtype else {})
    assert (cells_of(path, solid, **keys) == solid).all()


@pytest.mark.parametrize("start", [b"BM", b"PK", b"II*\0"])
def test_raw_values_that_start_like_a_header(tmp_path, start):
    (path := tmp_path / "rock.raw").write_bytes(start.ljust(128, b"\0"))
    assert cells_of(path, PLANE, shape=[16, 8]).sum() == len(start.strip(b"\0"))


@pytest.mark.parametrize("mark", ["\n", " ", ",", "\r\n"])
def test_a_flat_list(tmp_path, mark):
    path = tmp_path / "rock.dat"
    path.write_text("# a mask\n" + mark.join(map(str, 1 * VOLUME.ravel("F"))), newline="")
    assert (cells_of(path, VOLUME) == VOLUME).all()
    plane = VOLUME[:, :, 5]
    assert (cells_of(path, plane, shape=[8, 4, 16], crop=[[0, 8], [0, 4], 5]) == plane).all()


def test_a_list_with_a_shape_may_break_its_lines_anywhere(tmp_path):
    np.savetxt(tmp_path / "rock.txt", PLANE.ravel("F").reshape(-1, 4), "%d")
    assert (cells_of(tmp_path / "rock.txt", PLANE, shape=[16, 8]) == PLANE).all()


@pytest.mark.parametrize("order", ["C", "F"])
def test_arrays_in_any_order_and_size(tmp_path, order):
    large = zoomed(VOLUME)
    np.save(tmp_path / "xyz.npy", np.array(large, order=order))
    np.save(tmp_path / "zxy.npy", np.array(large.transpose(2, 0, 1), order=order))
    with h5py.File(tmp_path / "rock.h5", "w") as file:
        file["solid"] = large.T
    plane = VOLUME[2]
    for name, axes in {"xyz.npy": "xyz", "zxy.npy": "zxy", "rock.h5": "zyx"}.items():
        assert (cells_of(tmp_path / name, VOLUME, order=axes) == VOLUME).all()
        assert (cells_of(tmp_path / name, plane, order=axes, crop=[7]) == plane).all()
    flow = stokesc.Problem(nx=[3, 2, 4], time=1, solid=large).flow
    assert (flow.solid_cells == VOLUME).all()


@pytest.mark.parametrize("zoom", [1, 3])
@pytest.mark.parametrize(
    ("words", "keys"), [(("0", "1"), {}), (("FALSE", "TRUE"), {}), (("", "1"), {"masked": 0})]
)
def test_a_spreadsheet(tmp_path, zoom, words, keys):
    solid = PLANE.copy()
    solid[[0, 5, -1]] = solid[:, -1] = False
    rows = [",".join(words[cell] for cell in row) for row in (1 * zoomed(solid, zoom)).tolist()]
    (tmp_path / "rock.csv").write_text("\n".join(rows) + "\n")
    assert (cells_of(tmp_path / "rock.csv", solid, **keys) == solid).all()


def test_a_table_of_any_size_with_counting_labels(tmp_path):
    rows = [["", *range(24)]] + [[x, *row] for x, row in enumerate(1 * zoomed(PLANE))]
    (tmp_path / "rock.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    assert (cells_of(tmp_path / "rock.csv", PLANE) == PLANE).all()


@pytest.mark.parametrize("zoom", [1, 3])
@pytest.mark.parametrize("boundary", [{}, {"*": "wall"}])
def test_a_solid_goes_by_its_coordinates(tmp_path, zoom, boundary):
    large = 1.0 * zoomed(PLANE, zoom)
    x, y = ((np.arange(size) + 0.5) / size for size in large.shape)
    with netcdf_file(tmp_path / "falling.nc", "w") as file:
        for name, line in {"y": y[::-1], "x": x}.items():
            file.createDimension(name, len(line))
            file.createVariable(name, "f", (name,))[:] = line
        file.createVariable("solid", "b", ("y", "x"))[:] = as_rows(large)
    across, up = np.meshgrid(x, y)
    savemat(tmp_path / "meshgrid.mat", {"X": across, "Y": up, "solid": large.T})
    table = np.c_[across.ravel(), up.ravel(), large.T.ravel()]
    np.savetxt(tmp_path / "mask.csv", table[::-1], "%.5g", ",", header="x,y,mask", comments="")
    for name in ("falling.nc", "meshgrid.mat", "mask.csv"):
        flow = flow_of(tmp_path / name, {"nx": [4, 3], "boundary": boundary})
        assert ((flow.solid_cells == PLANE).all(), flow.inputs.warnings) == (True, [])


def test_coordinates_from_another_origin_wrap_round(tmp_path):
    x, y = ((np.arange(size) + 0.5) / size for size in PLANE.shape)
    np.savez(tmp_path / "rock.npz", x=x - 0.25, y=y, solid=PLANE)
    assert (cells_of(tmp_path / "rock.npz", PLANE) == np.roll(PLANE, -4, 0)).all()


def test_uneven_and_scattered_points(tmp_path):
    x = np.linspace(0, 1, 200) ** 1.5
    np.savez(tmp_path / "uneven.npz", x=x, y=x[::2] / x[-2], solid=np.tile(x < 0.25, (100, 1)).T)
    points = np.random.default_rng(0).random((20_000, 2))
    table = np.c_[points, points[:, 0] < 0.25]
    np.savetxt(tmp_path / "cloud.csv", table, delimiter=",", header="x,y,solid", comments="")
    for name in ("uneven.npz", "cloud.csv"):
        cells = flow_of(tmp_path / name, {"boundary": {"*": "wall"}}).solid.values
        assert ((np.arange(16) < 4) == cells.T).all()


@pytest.mark.parametrize(("scale", "words"), [(1, "on the cells' faces"), (16, "set length")])
def test_coordinates_that_only_count_the_cells_get_a_warning(tmp_path, scale, words):
    x, y = (scale * np.arange(size) / size for size in PLANE.shape)
    np.savez(path := tmp_path / "rock.npz", x=x, y=y, solid=PLANE)
    (warning,) = flow_of(path, {"nx": [4, 3]}).inputs.warnings
    assert words in warning
    assert (cells_of(path, PLANE, coordinates=False) == PLANE).all()


def test_the_pixel_gives_the_length(tmp_path):
    path = save_picture(tmp_path / "rock.png", zoomed(PLANE))
    assert flow_of(path, pixel=2e-6).grid.lengths == pytest.approx((96e-6, 48e-6))
    assert flow_of(path, pixel=2e-6, crop=[[8, 28], [0, 20]]).parameters.length == 20 * 2e-6
    given = flow_of(path, {"length": [2, 1]}, pixel=2e-6)
    assert given.grid.lengths == (2, 1)
    assert "drop one of them" in given.inputs.warnings[0]


@pytest.mark.parametrize("name", ["rock.raw", "rock.tif", "packed.tif", "rock.npy"])
def test_a_crop_takes_about_its_own_memory(tmp_path, name):
    """The files are sparse, or packed, so that they take little room."""
    path, keys, side = tmp_path / name, {"crop": [[100, 132], [200, 232], [300, 332]]}, 500
    if name == "packed.tif":
        pages = (np.tri(side, k=-170, dtype=np.uint8) for _ in range(side))
        tifffile.imwrite(path, pages, shape=(side,) * 3, dtype="u1", compression="zlib")
    else:
        if name == "rock.raw":
            volume = np.memmap(path, "u1", "w+", shape=(side,) * 3)
            keys["shape"] = [side] * 3
        elif name == "rock.npy":
            volume = np.lib.format.open_memmap(path, "w+", "u1", (side,) * 3)
        else:
            volume = tifffile.memmap(path, shape=(side,) * 3, dtype="u1")
        volume[100:340, 200:300, 110:316] = 1
        volume.flush()
    flow_of(save_picture(tmp_path / "imports.tif", lopsided(16, 16)))
    tracemalloc.start()
    cells = cells_of(path, np.empty((32,) * 3), labels=[1], **keys)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 0 < cells.sum() < cells.size
    assert peak < side**3 / 8


def claiming_png(width, height):
    def chunk(kind, body):
        return (
            struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        )

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", b"") + chunk(b"IEND", b"")


def test_a_header_past_the_limit_is_refused_unpacked(tmp_path):
    (tmp_path / "large.png").write_bytes(claiming_png(9000, 9000))
    (tmp_path / "huge.png").write_bytes(claiming_png(90_000, 90_000))
    tifffile.imwrite(tmp_path / "huge.tif", greys(PLANE), compression="zlib", metadata=None)
    with tifffile.TiffFile(tmp_path / "huge.tif", mode="r+") as file:
        for tag in ("ImageWidth", "ImageLength", "RowsPerStrip"):
            file.pages[0].tags[tag].overwrite(60_000)
    for name in ("large.png", "huge.png", "huge.tif"):
        for keys in ({}, {"crop": [[0, 16], [0, 16]]}):
            with pytest.raises(stokesc.errors.LimitError, match="limit of 67,108,864"):
                flow_of(tmp_path / name, **keys)


@pytest.mark.parametrize("suffix", ["png", "jpg", "bmp", "tif", "npy"])
def test_a_file_that_was_cut_short(tmp_path, suffix):
    path = tmp_path / f"rock.{suffix}"
    if suffix == "npy":
        np.save(path, lopsided(64, 64))
    else:
        save_picture(path, lopsided(64, 64))
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(stokesc.InputError, match=r"is not a whole|holds 3,896 bytes .* 4,096"):
        flow_of(path)


def test_a_stack_that_lost_its_last_pages(tmp_path):
    first, *rest = map(Image.fromarray, greys(lopsided(16, 16, 16)))
    first.save(path := tmp_path / "rock.tif", save_all=True, append_images=rest)
    with tifffile.TiffFile(path) as file:
        end = file.pages[8].offset
    path.write_bytes(path.read_bytes()[:end])
    with pytest.raises(stokesc.InputError, match="is not a whole TIFF"):
        cells_of(path, np.empty((16, 16, 8)))


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("wide.png", {}, r"shape 30 x 20, .* set length = \[1, 0.666667\]"),
        ("wide.png", {"crop": [[0, 20], [5, 25]]}, r"along y; keep it within \[0, 20\]"),
        ("wide.png", {"crop": [[5, 5], [0, 4]]}, "x0 < x1"),
        ("wide.png", {"crop": [0, 20, 0, 20]}, "x0 < x1"),
        ("wide.png", {"crop": [[-1, 4]]}, "from 0"),
        ("wide.png", {"shape": [30, 20]}, "drop shape"),
        ("wide.png", {"order": "yx"}, "takes no order"),
        ("wide.png", {"labels": [1]}, "the values 0, 255, and none of the labels 1"),
        ("wide.png", {"labels": [0], "threshold": 3}, "keep one"),
        ("wide.png", {"threshold": "128"}, "without quotes"),
        ("wide.png", {"threshold": 300}, "no fluid, as what is below 300 is solid"),
        ("wide.png", {"invert": "false"}, "true or false"),
        ("wide.png", {"pixel": 0}, "positive"),
        ("wide.png", {"treshold": 1}, "did you mean 'threshold'"),
        ("stack.tif", {}, r"set d = 3, or take a slice with crop = \[\[0, 8\], \[0, 4\], 0\]"),
        ("channels.tif", {}, "several channels"),
        ("cube.raw", {}, r"add shape = \[10, 10, 10\]"),
        ("cube.raw", {"shape": [25, 20]}, 'set dtype = "uint16"'),
        ("cube.raw", {"shape": [9, 9]}, "has 81 pixels"),
        ("cube.raw", {"dtype": "object"}, "dtype cannot be"),
        ("list.dat", {}, r"lists 400 values .* shape = \[20, 20\]"),
        ("words.dat", {"shape": [2, 2]}, "more than a list of numbers"),
        ("fractions.npy", {}, "threshold = 0.5"),
        ("objects.npy", {}, "not numbers"),
        ("gaps.npy", {}, "masked = 0"),
        ("empty.raw", {}, "is empty"),
        ("absent.tif", {}, "check the name"),
    ],
)
def test_refusals(tmp_path, name, keys, words):
    save_picture(tmp_path / "wide.png", lopsided(30, 20))
    tifffile.imwrite(tmp_path / "stack.tif", greys(VOLUME), photometric="minisblack")
    tifffile.imwrite(tmp_path / "channels.tif", np.zeros((5, 2, 16, 16), "u1"), imagej=True)
    (tmp_path / "cube.raw").write_bytes(bytes(1000))
    (tmp_path / "empty.raw").touch()
    (tmp_path / "list.dat").write_text("0\n" * 400)
    (tmp_path / "words.dat").write_text("0 1\nnext slice\n1 0\n")
    np.save(tmp_path / "fractions.npy", 0.1 + 0.8 * lopsided(16, 16))
    np.save(tmp_path / "objects.npy", np.full((16, 16), None))
    np.save(tmp_path / "gaps.npy", np.where(lopsided(16, 16), 1, np.nan))
    with pytest.raises(stokesc.InputError, match=words):
        flow_of(tmp_path / name, **keys)


def test_only_a_solid_takes_a_picture_or_its_keys(tmp_path):
    path = save_picture(tmp_path / "rock.png", lopsided(16, 16))
    with pytest.raises(stokesc.InputError, match="only solid takes"):
        stokesc.Problem(**PUSHED | {"force": [path, 0]})
    with pytest.raises(stokesc.InputError, match="unknown key 'invert'"):
        stokesc.Problem(**PUSHED | {"force": [{"file": "f.npy", "invert": True}, 0]})
