"""Each field of a volume's header is honoured, refused or warned of."""

import bz2
import gzip
import zlib

import nibabel
import nrrd
import numpy as np
import pytest
import tifffile
from hypothesis import given
from hypothesis import strategies as st
from scans import save_picture

import stokesc

SOLID = np.random.default_rng(3).random((5, 4, 6)) < 0.35
BYTES = SOLID.astype("u1").tobytes("F")
SI = {"system": "SI"}
METRES = {"um": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1.0, "nm": 1e-9, "angstrom": 1e-10}


def flow_of(path, units=SI, **keys):
    solid = {"file": str(path), "invert": False, **keys}
    return stokesc.Problem(d=3, cells="scan", time="steady", solid=solid, units=units).flow


def check(path, spacings, solid=SOLID, warned=(), **keys):
    flow = flow_of(path, **keys)
    assert np.array_equal(flow.solid.values > 0, solid)
    assert flow.grid.spacings == pytest.approx(spacings, rel=1e-6, abs=0)
    assert len(flow.inputs.warnings) == len(warned), flow.inputs.warnings
    for words, warning in zip(warned, flow.inputs.warnings, strict=True):
        assert words in warning


@st.composite
def volumes(draw, types):
    """A solid, its values with the label 7 in some type, and the sides of its voxels."""
    shape = draw(st.tuples(*[st.integers(2, 7)] * 3))
    solid = np.random.default_rng(draw(st.integers(0, 99))).random(shape) < 0.4
    solid[0, 0, 0] = True
    solid[-1, -1, -1] = False
    values = np.where(solid, 7, 100).astype(draw(st.sampled_from(types)))
    return solid, values, np.array(draw(st.tuples(*[st.sampled_from([0.25, 1.5, 3, 40])] * 3)))


TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]
EITHER_ORDER = [order + code for order in "<>" for code in TYPES]


@given(
    volumes(EITHER_ORDER),
    st.tuples(*[st.sampled_from(list(METRES))] * 3),
    st.sampled_from(["raw", "gzip", "bzip2", "ascii"]),
    st.sampled_from(["a.nrrd", "a.nhdr"]),
    st.sampled_from(["directions", "spacings", "ends"]),
    st.sampled_from([None, 0, 3]),
)
def test_what_pynrrd_writes(tmp_path_factory, volume, units, encoding, name, spaced_by, thin_axis):
    solid, values, sides = volume

    def by_axis(entries, filler):
        entries = list(entries)
        return (
            entries if thin_axis is None else [*entries[:thin_axis], filler, *entries[thin_axis:]]
        )

    header = {"encoding": encoding, "kinds": by_axis(["domain"] * 3, "list")}
    if spaced_by == "directions":
        header["space directions"] = np.array(by_axis(np.diag(sides), [np.nan] * 3))
        header |= {"space dimension": 3, "space units": list(units)}
    elif spaced_by == "spacings":
        header |= {"spacings": by_axis(sides, np.nan), "units": by_axis(units, "none")}
    else:
        lengths = sides * (np.array(solid.shape) - [1, 0, 0])
        header |= {"axis mins": by_axis([2] * 3, 0), "axis maxs": by_axis(2 + lengths, 1)}
        header |= {"centerings": by_axis(["node", "cell", "cell"], "???")}
        header |= {"units": by_axis(units, "none")}
    path = tmp_path_factory.mktemp("nrrd") / name
    nrrd.write(str(path), values.reshape(by_axis(values.shape, 1)), header)
    check(path, sides * [METRES[unit] for unit in units], solid, labels=[7])


@given(
    volumes(EITHER_ORDER),
    st.sampled_from([("micron", 1e-6), ("mm", 1e-3), ("meter", 1)]),
    st.sampled_from(["a.nii", "a.nii.gz", "a.hdr", "a.img", "a.img.gz"]),
    st.sampled_from([1, 2]),
    st.sampled_from([(), (1,), (1, 1)]),
    st.booleans(),
)
def test_what_nibabel_writes(tmp_path_factory, volume, unit, name, version, thin, is_scaled):
    solid, values, sides = volume
    kind = getattr(nibabel, f"Nifti{version}{'Image' if '.nii' in name else 'Pair'}")
    header = kind.header_class(endianness=">" if values.dtype.byteorder == ">" else "<")
    values = values.reshape(*solid.shape, *thin)
    image = kind(values, np.diag([*sides, 1]), header, dtype=values.dtype)
    image.header.set_xyzt_units(unit[0], "msec")
    image.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"a rock"))
    image.header.set_slope_inter(*((2, -3) if is_scaled else (1, 0)))
    path = tmp_path_factory.mktemp("nifti") / name
    image.to_filename(path)
    check(path, sides * unit[1], solid, labels=[11 if is_scaled else 7])


@given(
    volumes(["u1", "i1", "u2", "i2", "u4", "i4", "f4", "f8"]),
    st.sampled_from(["um", "mm", "cm"]),
    st.sampled_from(["a.mha", "a.mhd"]),
    st.booleans(),
)
def test_what_metaio_writes(tmp_path_factory, volume, unit, name, is_compressed):
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonDataModel import vtkImageData
    from vtkmodules.vtkIOImage import vtkMetaImageWriter

    solid, values, sides = volume
    image = vtkImageData()
    image.SetDimensions(solid.shape)
    image.SetSpacing(sides)
    image.SetOrigin(4, -1, 0.5)
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel("F"), deep=True))
    writer = vtkMetaImageWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(path := tmp_path_factory.mktemp("meta") / name))
    writer.SetCompression(is_compressed)
    writer.Write()
    # VTK has no way to set MetaIO's unit.
    stated = f"DistanceUnits = {unit}\nDimSize".encode()
    path.write_bytes(path.read_bytes().replace(b"DimSize", stated, 1))
    check(path, sides * METRES[unit], solid, labels=[7])


NRRD = (
    "NRRD0004\n# a rock\ntype: unsigned char\ndimension: 3\nsizes: 5 4 6\nencoding: raw\n"
    'space dimension: 3\nspace directions: (2,0,0) (0,3,0) (0,0,4.5)\nspace units: "µm" "µm" "µm"\n'
    "scanner:=one: two\n"
)
META = (
    "ObjectType = Image\nNDims = 3\nDimSize = 5 4 6\nElementType = MET_UCHAR\n"
    "ElementSpacing = 2 3 4.5\nDistanceUnits = um\nElementDataFile = LOCAL\n"
)
AMIRA = (
    "# Avizo BINARY-LITTLE-ENDIAN 2.1\ndefine Lattice 5 4 6\nParameters {\n"
    '  History {\n    BoundingBox 0 1 0 1 0 1,\n    Note "a { and a # within text"\n  }\n'
    '  # BoundingBox 0 2 0 2 0 2\n  Units {\n    Coordinates "µm"\n  }\n'
    '  BoundingBox .5 8.5 0 9 -1e1 12.5,\n  CoordType "uniform"\n}\n'
    "Lattice { byte Labels } @1\n@1\n"
)
HEADERS = {"a.nrrd": NRRD + "\n", "a.mha": META, "a.am": AMIRA}
SPACINGS = (2e-6, 3e-6, 4.5e-6)


def written(folder, name, old="", new="", data=BYTES):
    assert old in HEADERS[name]
    (folder / name).write_bytes(HEADERS[name].replace(old, new).encode() + data)
    return folder / name


@given(
    volumes(["u1", "i2", "u2", "i4", "f4", "f8"]),
    st.sampled_from([("Å", 1e-10), ("\u212b", 1e-10), ("microns", 1e-6), ("inch", 0.0254)]),
    st.sampled_from(["BINARY", "BINARY-LITTLE-ENDIAN", "ASCII", "HxZip"]),
)
def test_amira_in_any_type_and_unit(tmp_path_factory, volume, unit, form):
    """No library writes this format."""
    solid, values, sides = volume
    data = values.astype(values.dtype.newbyteorder("<" if "LITTLE" in form else ">")).tobytes("F")
    section = "@1"
    if form == "ASCII":
        data = "\n".join(map(str, values.ravel("F"))).encode()
    elif form == "HxZip":
        data = zlib.compress(data)
        section = f"@1(HxZip,{len(data)})"
    names = {
        "u1": "byte",
        "i2": "short",
        "u2": "ushort",
        "i4": "int",
        "f4": "float",
        "f8": "double",
    }
    box = " ".join(f"1 {1 + end}" for end in sides * (np.array(solid.shape) - 1))
    header = (
        f"# AmiraMesh 3D {form.replace('HxZip', 'BINARY')} 2.0\n"
        f"define Lattice {' '.join(map(str, solid.shape))}\n"
        f'Parameters {{ Units {{ Coordinates "{unit[0]}" }}\nBoundingBox {box} }}\n'
        f"Lattice {{ {names[values.dtype.str[1:]]} Data }} = {section}\n@1\n"
    )
    path = tmp_path_factory.mktemp("amira") / "a.am"
    path.write_bytes(header.encode() + data + b"\n")
    check(path, sides * unit[1], solid, labels=[7])


RETYPED = {
    "as it is": lambda text: text.encode(),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "capitals": lambda text: text.upper().encode(),
    "lower case": lambda text: text.lower().encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "wide spaces": lambda text: text.replace(" ", "  ").replace("\n", " \n").encode(),
    "commas": lambda text: text.replace("5 4 6", "5, 4, 6").replace("2 3 4.5", "2,3,4.5").encode(),
}


@pytest.mark.parametrize("name", HEADERS)
@pytest.mark.parametrize("way", RETYPED)
@pytest.mark.parametrize("ending", [b"", b"\n", b"\r\n"])
def test_a_header_may_be_typed_in_any_way(tmp_path, name, way, ending):
    """The values are line ends themselves, which must not be taken for the header's."""
    data = np.where(SOLID, 13, 10).astype("u1").tobytes("F")
    (tmp_path / name).write_bytes(RETYPED[way](HEADERS[name]) + data + ending)
    check(tmp_path / name, SPACINGS, labels=[13])


def test_a_header_of_its_own_may_be_in_utf_16(tmp_path):
    (tmp_path / "a.raw").write_bytes(BYTES)
    (tmp_path / "a.mhd").write_text(META.replace("LOCAL", "a.raw"), "utf-16")
    check(tmp_path / "a.mhd", SPACINGS)


TEXT = " ".join(map(str, BYTES)).encode()
SIZED = "sizes: 5 4 6"


@pytest.mark.parametrize(
    ("name", "old", "new", "data"),
    [
        ("a.nrrd", "raw", "hex", BYTES.hex("\n", 35).upper().encode()),
        ("a.nrrd", "raw", "txt", TEXT.replace(b" ", b",")),
        ("a.nrrd", "raw", "gz\nbyte skip: 3", gzip.compress(b"abc" + BYTES)),
        ("a.nrrd", "raw", "gz\nbyteskip: -1\nlineskip: 1", b"x\n" + gzip.compress(b"ab" + BYTES)),
        ("a.nrrd", "raw", "bz2\nbyte skip: 1", bz2.compress(b"a" + BYTES)),
        ("a.nrrd", "raw", "raw\nline skip: 2\nbyte skip: 1", b"one\ntwo\r\n3" + BYTES),
        ("a.nrrd", "raw", "raw\nbyte skip: -1", b"anything" + BYTES),
        ("a.nrrd", "raw", "raw\nthicknesses: 9 9 9\nspace origin: (1,2,3)", BYTES),
        ("a.mha", "NDims", "BinaryData = False\nNDims", TEXT),
        ("a.mha", "NDims", "HeaderSize = -1\nNDims", b"anything" + BYTES),
        ("a.mha", "NDims", "ElementSize = 9 9 9\nITK_InputFilterName = a\nNDims", BYTES),
        ("a.mha", "UCHAR", "SHORT\nElementByteOrderMSB = True", SOLID.astype(">i2").tobytes("F")),
        ("a.am", "byte", "uchar", BYTES + b"\n\n# the end\n"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_fields_that_are_honoured(tmp_path, name, old, new, data):
    check(written(tmp_path, name, old, new, data), SPACINGS, labels=[1])


def test_amiras_transformation_scales_the_voxels(tmp_path):
    matrix = "TransformationMatrix 2 0 0 0 0 1 0 0 0 0 10 0 5 5 5 1,\n  CoordType"
    check(written(tmp_path, "a.am", "CoordType", matrix), (4e-6, 3e-6, 45e-6))


@pytest.mark.parametrize(
    ("name", "entry", "numbers"),
    [
        ("a.nhdr", "LIST\n" + "\n".join(f"s{n:02}" for n in range(6)), range(6)),
        ("a.nhdr", "LIST 3\ns00\ns01", range(2)),
        ("a.nhdr", "s%02d 10 0 -2", range(10, -1, -2)),
        ("a.nhdr", "s%02d 1 24 1 1", range(1, 25)),
        ("a.mhd", "LIST 2D\n" + "\n".join(f"s{n:02}" for n in range(6)), range(6)),
        ("a.mhd", "s%02d", range(1, 7)),
        ("a.mhd", "s%02d 4 14 2", range(4, 15, 2)),
    ],
)
def test_values_in_several_files(tmp_path, name, entry, numbers):
    share = len(BYTES) // len(numbers)
    for index, number in enumerate(numbers):
        (tmp_path / f"s{number:02}").write_bytes(BYTES[index * share :][:share])
    header = f"{NRRD}data file: {entry}\n" if name == "a.nhdr" else META.replace("LOCAL", entry)
    (path := tmp_path / name).write_text(header)
    check(path, SPACINGS)
    check(path, SPACINGS, SOLID[1:4, :3, 2:5], crop=[[1, 4], [0, 3], [2, 5]])
    # A bare pattern names as many files as there are slices, so one of them is then missing.
    path.write_text(header.replace("5 4 6", "5 4 7"))
    with pytest.raises(stokesc.InputError, match=r"data files, but|cannot read .*s07"):
        flow_of(path)


@pytest.mark.parametrize("entry", ["a.raw.gz", "a.raw"])
def test_a_meta_image_finds_gzipped_values_beside_it(tmp_path, entry):
    (tmp_path / "a.raw.gz").write_bytes(gzip.compress(BYTES))
    (tmp_path / "a.mhd").write_text(META.replace("LOCAL", entry))
    check(tmp_path / "a.mhd", SPACINGS)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("a.nrrd", "(2,0,0) (0,3,0)", "(0,2,0) (-3,0,0)", "along its +y, -x, +z"),
        ("a.nrrd", "(0,0,4.5)", "(0,2.7,3.6)", "sheared"),
        ("a.nrrd", SIZED, f"{SIZED}\nvoxel size: 7", "'voxel size: 7'"),
        ("a.mha", "NDims", "TransformMatrix = 1 0 0 0 1 0 0 0 -1\nNDims", "along its +x, +y, -z"),
        ("a.mha", "NDims", "AnatomicalOrientation = LPS\nNDims", "LPS"),
        ("a.mha", "NDims", "ElementToIntensityFunctionSlope = -1\nNDims", "Slope = -1"),
        ("a.mha", "NDims", "Unit = 1e-3\nNDims", "'Unit = 1e-3'"),
        ("a.am", ".5 8.5", "8.5 .5", "along its -x, +y, +z"),
        ("a.am", "} @1\n", "} @1\nLattice { float Other } @2\n", "only Labels is read"),
    ],
)
def test_fields_that_are_warned_of(tmp_path, name, old, new, words):
    other_field = b"\n@2\n" + bytes(4 * len(BYTES)) if "@2" in new else b""
    check(written(tmp_path, name, old, new, BYTES + other_field), SPACINGS, warned=[words])


def test_commands_after_a_meta_images_last_key_are_quoted(tmp_path):
    (tmp_path / "a.raw").write_bytes(BYTES)
    (tmp_path / "a.mhd").write_text(META.replace("LOCAL", "a.raw") + "\n# note\nthreshold 1 1\n")
    check(tmp_path / "a.mhd", SPACINGS, warned=["not applied: 'threshold 1 1';"])


def test_a_lost_or_unknown_unit_is_never_silent(tmp_path):
    bare = written(tmp_path, "a.mha", "DistanceUnits = um\n", "")
    check(bare, (2, 3, 4.5), warned=["no unit, so its voxels are taken to be 2 x 3 x 4.5 m; give"])
    check(bare, (2, 3, 4.5), units={})
    check(bare, (1e-6,) * 3, pixel=1e-6)
    for name, old in (("a.mha", "um"), ("a.nrrd", "µm"), ("a.am", "µm")):
        check(written(tmp_path, name, old, "ms"), (2, 3, 4.5), warned=["'ms'"], units={})
    unsized = written(tmp_path, "a.mha", "ElementSpacing = 2 3 4.5\n", "")
    check(unsized, (0.2,) * 3, warned=["states no size, so the box is taken to be 1 m long"])
    zero = written(tmp_path, "a.mha", "2 3 4.5", "2 0 4.5")
    check(zero, (0.2,) * 3, warned=["2 x 0 x 4.5, which is no size"], units={})
    metadata = {"axes": "ZYX", "spacing": 1, "unit": "cubit"}
    tifffile.imwrite(tmp_path / "a.tif", SOLID.T.astype("u1"), imagej=True, metadata=metadata)
    assert "'cubit'" in flow_of(tmp_path / "a.tif", units={}).inputs.warnings[0]


def test_a_nifti_transform_that_differs_from_the_indices(tmp_path):
    image = nibabel.Nifti1Image(SOLID.astype("u1"), np.diag([-2, 3, 4.5, 1]))
    image.header.set_xyzt_units("micron")
    image.to_filename(path := tmp_path / "a.nii")
    check(path, SPACINGS, warned=["along its -x, +y, +z"])
    image.set_qform(np.diag([2, 3, -4.5, 1]), 1)
    image.set_sform(None, 0)
    image.to_filename(path)
    check(path, SPACINGS, warned=["along its +x, +y, -z"])
    image.set_sform(np.diag([20, 30, 45, 1]), 1)
    image.header.set_zooms((2, 3, 4.5))
    image.to_filename(path)
    check(path, SPACINGS, warned=["20 x 30 x 45 in its sform"])


def test_an_analyze_pair(tmp_path):
    image = nibabel.AnalyzeImage(SOLID.astype("i2"), np.diag([2, 3, 4.5, 1]))
    image.header["vox_units"] = b"um"
    image.to_filename(tmp_path / "a.hdr")
    check(tmp_path / "a.hdr", SPACINGS)
    (tmp_path / "a.img").unlink()
    with pytest.raises(stokesc.InputError, match=r"no \.img file"):
        flow_of(tmp_path / "a.hdr")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("a.nrrd", "unsigned char", "short", "states no endian"),
        ("a.nrrd", "unsigned char", "block", "'block' as its type"),
        ("a.nrrd", "raw", "zrl", "'zrl' as its encoding"),
        ("a.nrrd", "dimension: 3\nsizes", "dimension: 2\nsizes", "as its dimension"),
        ("a.nrrd", SIZED, f"{SIZED}\nsizes: 6 4 5", "sizes twice"),
        ("a.nrrd", SIZED, f"{SIZED}\nkinds: time domain domain", "several channels or times"),
        ("a.nrrd", "4.5", "4,5", "space directions"),
        ("a.mha", "4.5", "4,5", "3 numbers, with a point"),
        ("a.mha", "Image", "Tube", "ObjectType"),
        ("a.mha", "NDims", "ElementNumberOfChannels = 3\nNDims", "several channels"),
        ("a.mha", "NDims", "CompressedData = maybe\nNDims", "True or False"),
        ("a.mha", "LOCAL", "rock.tif", "give that as the file"),
        ("a.am", '"uniform"', '"stacked"', "no uniform"),
        ("a.am", "byte", "byte[3]", "several channels"),
        ("a.am", "12.5", "12,5", "6 numbers"),
    ],
)
def test_fields_that_are_refused(tmp_path, name, old, new, words):
    with pytest.raises(stokesc.InputError, match=words):
        flow_of(written(tmp_path, name, old, new))


@pytest.mark.parametrize("size", [100, 121, 240])
def test_more_or_fewer_bytes_are_refused_with_both_sizes(tmp_path, size):
    data = bytes(size)
    header = nibabel.Nifti1Image(SOLID.astype("u1"), np.eye(4)).to_bytes()[: -len(BYTES)]
    zipped = zlib.compress(data)
    np.save(tmp_path / "whole.npy", SOLID)
    files = {name: text.encode() + data for name, text in HEADERS.items()} | {
        "gzip.nrrd": HEADERS["a.nrrd"].replace("raw", "gzip").encode() + gzip.compress(data),
        "bzip.nrrd": HEADERS["a.nrrd"].replace("raw", "bzip2").encode() + bz2.compress(data),
        "hex.nrrd": HEADERS["a.nrrd"].replace("raw", "hex").encode() + data.hex().encode(),
        "text.nrrd": HEADERS["a.nrrd"].replace("raw", "text").encode() + b"0 " * size,
        "zip.mha": f"CompressedData = True\n{META}".encode() + zipped,
        "zip.am": AMIRA.replace("} @1", f"}} @1(HxZip,{len(zipped)})").encode() + zipped + b"\n",
        "runs.am": AMIRA.replace("} @1", "} @1(HxByteRLE,4)").encode()
        + bytes([size // 2, 0, size - size // 2, 1, 10]),
        "two.am": AMIRA.encode() + data + b"\n@2\n" + bytes(9),
        "a.nii": header + data,
        "a.nii.gz": gzip.compress(header + data),
        "a.npy": (tmp_path / "whole.npy").read_bytes()[: -len(BYTES)] + data,
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
        with pytest.raises(stokesc.InputError, match=rf"holds {size} \w+ of data, .* take 120;"):
            flow_of(tmp_path / name, crop=[[0, 2], [0, 2], [0, 2]])


@pytest.mark.parametrize(
    "names",
    [
        "z_0 z_0.25 z_0.5 z_0.75 z_1 z_1.25",
        "z_-1.0 z_-0.5 z_0.0 z_0.5 z_1.0 z_1.5",
        "z-3 z-2 z-1 z0 z1 z2",
        "z_-2 z_-1 z_+0 z_+1 z_+2 z_+3",
        "slice-8 slice-9 slice-10 slice-11 slice-12 slice-13",
        "slice--2 slice--1 slice-0 slice-1 slice-2 slice-3",
        "2024-05-01_v1.7 2024-05-01_v1.8 2024-05-01_v1.9 2024-05-01_v1.10 2024-05-01_v1.11 "
        "2024-05-01_v1.12",
        "0,25mm 0,5mm 0,75mm 1,0mm 1,25mm 1,5mm",
        "z0p25 z0p5 z0p75 z1p0 z1p25 z1p5",
        "z_0.33 z_0.67 z_1.0 z_1.33 z_1.67 z_2.0",
        "z_6e-06 z_8e-06 z_1e-05 z_1.2e-05 z_1.4e-05 z_1.6e-05",
    ],
)
def test_slices_go_by_their_numbers_with_sign_and_decimals(tmp_path, names):
    for z, name in enumerate(names.split()):
        save_picture(tmp_path / f"{name}.png", SOLID[..., z])
    check(tmp_path, (1, 1, 1), pixel=1)


def test_a_doubt_in_the_slices_order_is_told(tmp_path):
    for z in range(6):
        save_picture(tmp_path / f"z_-{6 - z}.png", SOLID[..., z])
    check(tmp_path, (1, 1, 1), pixel=1, warned=["read as negative, so z_-6.png is z = 0"])
    save_picture(tmp_path / "z_-03.png", SOLID[..., 0])
    with pytest.raises(stokesc.InputError, match="have the same number"):
        flow_of(tmp_path)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("part.STL", bytes(84) + bytes(range(50)), r"surface mesh \(STL\).*voxelized"),
        ("part.txt", b"solid a\n facet normal 0 0 1\n", r"surface mesh \(STL\)"),
        ("chip.dxf", b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n", r"drawing \(DXF\).*PNG"),
        ("chip", b"\0\6\0\2\2\x58\0\x1c\1\2" + bytes(24), r"mask layout \(GDS\).*PNG"),
        ("part.step", b"ISO-10303-21;", "CAD model.*export it as STL"),
    ],
)
def test_a_mesh_or_a_drawing_is_named(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(stokesc.InputError, match=words):
        flow_of(tmp_path / name)
