"""The formats that volumes come in, written by their own libraries where there are any."""

import gzip
import json
import zlib

import nibabel
import nrrd
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scans import save_picture

import stokesc

SOLID = np.random.default_rng(0).random((6, 5, 12)) < 0.3
SIDES = (2.0, 3.0, 4.0)
STORED = (255 * SOLID).astype(np.uint8)


def meta_image(path, packed=False):
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonDataModel import vtkImageData
    from vtkmodules.vtkIOImage import vtkMetaImageWriter

    image = vtkImageData()
    image.SetDimensions(SOLID.shape)
    image.SetSpacing(SIDES)
    image.GetPointData().SetScalars(numpy_to_vtk(STORED.ravel("F").astype(np.int16), deep=True))
    writer = vtkMetaImageWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(path))
    writer.SetCompression(packed)
    writer.Write()


def nrrd_file(path, encoding="gzip"):
    header = {"space directions": np.diag(SIDES), "space dimension": 3, "encoding": encoding}
    nrrd.write(str(path), STORED.astype(">u2"), header | {"space units": ["um"] * 3})


def nifti(path):
    image = nibabel.Nifti1Image(STORED, np.diag([*SIDES, 1]))
    image.header.set_xyzt_units("micron")
    nibabel.save(image, path)


def amira(path, packing="raw"):
    values = STORED.ravel("F")
    data = {
        "raw": values.tobytes(),
        "HxZip": zlib.compress(values.tobytes()),
        "HxByteRLE": bytes([128 + 2, *values[:2], *(b for v in values[2:] for b in (1, v))]),
        "ascii": "\n".join(map(str, values)).encode(),
    }[packing]
    form = "ASCII" if packing == "ascii" else "BINARY-LITTLE-ENDIAN"
    packed = f"({packing},{len(data)})" if packing.startswith("Hx") else ""
    header = (
        f"# AmiraMesh {form} 2.1\n\ndefine Lattice 6 5 12\n\nParameters {{\n"
        '    Units {\n        Coordinates "µm"\n    }\n'
        '    BoundingBox 0 10 0 12 -4 40,\n    CoordType "uniform"\n}\n\n'
        f"Lattice {{ byte Labels }} @1{packed}\n\n# Data section follows\n@1\n"
    )
    path.write_bytes(header.encode() + data + b"\n")


WRITERS = {
    "a.mhd": meta_image,
    "packed.mhd": lambda path: meta_image(path, packed=True),
    "a.mha": meta_image,
    "packed.mha": lambda path: meta_image(path, packed=True),
    "a.nrrd": nrrd_file,
    "raw.nhdr": lambda path: nrrd_file(path, "raw"),
    "text.nrrd": lambda path: nrrd_file(path, "ascii"),
    "bzip.nrrd": lambda path: nrrd_file(path, "bzip2"),
    "a.nii": nifti,
    "a.nii.gz": nifti,
    "a.am": amira,
    **{
        f"{packing}.am": lambda path, packing=packing: amira(path, packing)
        for packing in ("HxZip", "HxByteRLE", "ascii")
    },
}


def flow_of(path, d=3, flow=None, **keys):
    solid = {"file": str(path), **keys}
    return stokesc.Problem(d=d, cells="scan", time="steady", solid=solid, **flow or {}).flow


@pytest.mark.parametrize("name", WRITERS)
def test_a_volume_gives_its_voxels_and_their_size(tmp_path, name):
    WRITERS[name](tmp_path / name)
    flow = flow_of(tmp_path / name)
    assert np.array_equal(flow.solid_cells, SOLID)
    assert flow.grid.spacings == pytest.approx(SIDES, abs=0)
    assert flow.parameters.corners == "sharp"
    assert flow.parameters.unit == (None if ".mh" in name else "µm")
    part = flow_of(tmp_path / name, d=2, crop=[[1, 5], 3, [2, 11]])
    assert np.array_equal(part.solid_cells, SOLID[1:5, 3, 2:11])
    assert part.grid.lengths == pytest.approx((8, 36), abs=0)


def test_the_problems_own_unit_and_length_win(tmp_path):
    nifti(tmp_path / "a.nii")
    in_mm = flow_of(tmp_path / "a.nii", flow={"units": {"length": "mm"}})
    assert in_mm.grid.spacings == pytest.approx((2e-3, 3e-3, 4e-3), abs=0)
    assert flow_of(tmp_path / "a.nii", flow={"length": [1, 1.25, 4]}).grid.lengths == (1, 1.25, 4)
    assert flow_of(tmp_path / "a.nii", pixel=[1, 2, 3]).grid.lengths == (6, 10, 36)


@pytest.mark.parametrize("name", [name for name in WRITERS if not name.endswith(("hd", "hdr"))])
def test_a_cut_file_is_refused_even_if_the_crop_is_there(tmp_path, name):
    path = tmp_path / name
    WRITERS[name](path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(stokesc.InputError, match="again"):
        flow_of(path, crop=[[0, 6], [0, 5], [0, 2]])


@pytest.mark.parametrize("name", ["a.mha", "a.nrrd", "a.nii", "a.am", "HxByteRLE.am"])
def test_a_damaged_header_gets_one_line_or_is_read(tmp_path, name):
    path = tmp_path / name
    WRITERS[name](path)
    whole = path.read_bytes()

    @settings(max_examples=40)
    @given(st.integers(0, min(len(whole), 350) - 1), st.sampled_from(b"09 \n-\xff"))
    def check(place, byte):
        path.write_bytes(whole[:place] + bytes([byte]) + whole[place + 1 :])
        try:
            assert flow_of(path).solid_cells.ndim == 3
        except stokesc.InputError as fault:
            assert "\n" not in str(fault)

    check()


def test_a_header_names_its_data_file_as_an_input(cli, tmp_path):
    meta_image(tmp_path / "a.mhd")
    assert tmp_path / "a.raw" in flow_of(tmp_path / "a.mhd").inputs.files
    (tmp_path / "a.raw").unlink()
    with pytest.raises(stokesc.InputError, match=r"a\.raw"):
        flow_of(tmp_path / "a.mhd")


def test_several_times_are_refused(tmp_path):
    nibabel.save(nibabel.Nifti1Image(np.stack([STORED] * 2, -1), np.eye(4)), tmp_path / "t.nii")
    with pytest.raises(stokesc.InputError, match="several channels or times"):
        flow_of(tmp_path / "t.nii")


def test_gzipped_raw_values(tmp_path):
    path = tmp_path / "a.raw.gz"
    path.write_bytes(gzip.compress(STORED.tobytes("F")))
    assert np.array_equal(flow_of(path, shape=[6, 5, 12]).solid_cells, SOLID)
    with pytest.raises(stokesc.InputError, match=r"holds 360 bytes .* take 330"):
        flow_of(path, shape=[6, 5, 11])
    with pytest.raises(stokesc.InputError, match="add shape"):
        flow_of(path)


@pytest.mark.parametrize("name", ["slices", "slices/s*.png"])
def test_slices_come_in_natural_order(tmp_path, name):
    (tmp_path / "slices").mkdir()
    (tmp_path / "slices/notes.txt").write_text("no picture")
    for z in range(12):
        save_picture(tmp_path / f"slices/s{z + 1}.png", SOLID[..., z])
    flow = flow_of(tmp_path / name)
    assert np.array_equal(flow.solid_cells, SOLID)
    assert not any("jump" in warning for warning in flow.inputs.warnings)
    (tmp_path / "slices/s5.png").unlink()
    assert any("jump after s4.png" in w for w in flow_of(tmp_path / name).inputs.warnings)
    save_picture(tmp_path / "slices/s5.png", SOLID[:5, :, 4])
    with pytest.raises(stokesc.InputError, match="differs from"):
        flow_of(tmp_path / name)


@pytest.mark.parametrize("outside", [False, True])
def test_a_round_core_is_told_of_the_crop_within_it(tmp_path, outside):
    x, y = np.indices((80, 80)) + 0.5
    inside = np.hypot(x - 41, y - 39) < 36
    rock = np.kron(np.random.default_rng(1).random((20, 20)) < 0.5, np.ones((4, 4), bool))
    np.save(tmp_path / "core.npy", np.where(inside, rock, outside))
    (warning,) = [w for w in flow_of(tmp_path / "core.npy", d=2).inputs.warnings if "core" in w]
    crop = json.loads(warning.split("crop = ")[1].split(" lies")[0])
    assert inside[slice(*crop[0]), slice(*crop[1])].all() and np.ptp(crop[0]) >= 44
    assert not flow_of(tmp_path / "core.npy", d=2, crop=crop).inputs.warnings
    np.save(tmp_path / "disc.npy", inside)
    assert not flow_of(tmp_path / "disc.npy", d=2).inputs.warnings


def test_a_meta_images_values_may_be_in_a_file_named_like_a_list(tmp_path):
    meta_image(tmp_path / "listed.mhd")
    assert np.array_equal(flow_of(tmp_path / "listed.mhd").solid_cells, SOLID)


@pytest.mark.parametrize("boundary", [{}, {"*": "wall"}, {"z": "wall"}])
def test_a_volume_at_its_own_voxels_gives_the_dimensions(tmp_path, boundary):
    nifti(tmp_path / "a.nii")
    flow = {"cells": "scan", "time": "steady", "solid": {"file": str(tmp_path / "a.nii")}}
    assert stokesc.Problem(**flow, boundary=boundary).flow.grid.shape == SOLID.shape
    with pytest.raises(stokesc.InputError, match="set d = 3"):
        stokesc.Problem(**flow, d=2)
