"""What the formats' own specifications say of missing, packed, hidden and linked values."""

import h5py
import netCDF4
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.io import netcdf_file
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter

import stokesc
from stokesc.formats.arrays.netcdf_conventions import unpacked

CENTRES = (np.arange(16) + 0.5) / 16
# As [x, y].
WAVE = np.tile(np.sin(2 * np.pi * CENTRES), (16, 1))
CHANNEL = {"nx": 4, "time": "steady", "boundary": {"y": "wall"}}


def force_of(path, **keys):
    return stokesc.Problem(**CHANNEL, force=[{"file": str(path), **keys}, 0]).force[0].on_grid()


def write_netcdf(path, stored, dimensions=("y", "x"), **attributes):
    """`stored` is [x, y]."""
    file = netcdf_file(path, "w") if path.suffix == ".nc" else netCDF4.Dataset(path, "w")
    with file:
        for name, dimension in zip("yx", dimensions, strict=True):
            file.createDimension(dimension, 16)
            file.createVariable(name, "d", (dimension,))[:] = CENTRES
        variable = file.createVariable("fx", stored.dtype, dimensions)
        variable[:] = stored.T
        for key, value in attributes.items():
            setattr(variable, key, value)
    return path


def spoilt(values, by, dtype):
    stored = np.array(values, dtype=dtype)
    stored[3, 5] = by
    return stored


@pytest.mark.parametrize("suffix", ["nc", "nc4"])
@pytest.mark.parametrize(
    ("stored", "attributes"),
    [
        (spoilt(WAVE, 999, "f4"), {"valid_range": np.array([-10, 10], "f4")}),
        (spoilt(WAVE, 999, "f4"), {"valid_max": np.float64(1.1)}),
        (spoilt(WAVE, -5, "f8"), {"valid_min": -1}),
        (spoilt(WAVE, -99.9, "f4"), {"missing_value": np.float64(-99.9)}),
        (spoilt(WAVE, 9.969209968386869e36, "f4"), {}),
        (spoilt(np.rint(1e4 * WAVE), -32767, "i2"), {"scale_factor": 1e-4}),
        (spoilt(np.rint(1e4 * WAVE), -2147483647, "i4"), {"scale_factor": 1e-4}),
    ],
)
def test_a_value_that_netcdf_calls_missing(tmp_path, suffix, stored, attributes):
    path = write_netcdf(tmp_path / f"f.{suffix}", stored, **attributes)
    with pytest.raises(stokesc.InputError, match="1 of 256 values masked"):
        force_of(path)
    np.testing.assert_allclose(force_of(path, masked="interpolate"), WAVE, atol=0.04)


@pytest.mark.parametrize("fill", [{}, {"_FillValue": np.int16(-1)}])
def test_unsigned_values_do_not_wrap(tmp_path, fill):
    stored = np.rint((WAVE + 1.5) / 5e-5).astype("u2").view("i2")
    packing = {"scale_factor": 5e-5, "add_offset": -1.5, "_Unsigned": "true"}
    path = write_netcdf(tmp_path / "f.nc", stored, **packing, **fill)
    np.testing.assert_allclose(force_of(path), WAVE, atol=1e-4)


@st.composite
def variables(draw, code):
    """Stored values with any mix of the attributes, drawn from so few numbers that they meet."""
    ends = (np.finfo("f4") if code[0] == "f" else np.iinfo(code)).min, 100, 3, 1, 0
    largest = np.nan if code[0] == "f" else np.iinfo(code).max
    stored = np.array([*ends, largest, netCDF4.default_fillvals[code]], dtype=code)
    value = st.sampled_from(list(stored))
    pair = st.tuples(value, value).map(np.array)
    optional = dict.fromkeys(["_FillValue", "valid_min", "valid_max"], value) | {
        "missing_value": value | pair,
        "valid_range": pair,
        "scale_factor": st.just(-0.37),
        "add_offset": st.just(2.5),
        "_Unsigned": st.sampled_from(["true", "false"]),
    }
    return stored, draw(st.fixed_dictionaries({}, optional=optional))


@pytest.mark.parametrize("code", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"])
@given(data=st.data())
def test_values_are_unpacked_as_unidatas_library_does(code, data):
    stored, attributes = data.draw(variables(code))
    others = dict(attributes)
    with netCDF4.Dataset("memory", "w", format="NETCDF3_64BIT_DATA", memory=0) as file:
        file.createDimension("x", len(stored))
        fill = others.pop("_FillValue", False)
        variable = file.createVariable("f", code, ("x",), fill_value=fill)
        variable[:] = stored
        variable.setncatts(others)
        expected = np.ma.filled(variable[:].astype(float), np.nan)
    np.testing.assert_allclose(unpacked(stored, attributes, "f.nc"), expected, rtol=1e-6)


@pytest.mark.parametrize(
    ("attributes", "cause"),
    [
        ({"valid_range": [-1.5, 1.5]}, "in stored values"),
        ({"valid_max": 40_000}, "in stored values"),
        ({"missing_value": "none"}, "in stored values"),
        ({"valid_range": [0, 1, 2]}, "not two numbers"),
    ],
)
def test_limits_that_the_stored_type_cannot_hold(tmp_path, attributes, cause):
    stored = np.rint(1e4 * WAVE).astype("i2")
    path = write_netcdf(tmp_path / "f.nc", stored, scale_factor=1e-4, **attributes)
    with pytest.raises(stokesc.InputError, match=cause):
        force_of(path)


def test_the_largest_byte_is_no_fill_value(tmp_path):
    path = write_netcdf(tmp_path / "f.nc4", (255 * (WAVE > 0)).astype("u1"))
    assert stokesc.Problem(**CHANNEL, solid=path).flow.solid.values.sum() == 128


@pytest.mark.parametrize("suffix", ["nc", "nc4"])
@pytest.mark.parametrize("dimensions", [("ny", "nx"), ("rows", "columns"), ("i", "j")])
def test_a_dimension_is_the_axis_of_its_coordinates(tmp_path, suffix, dimensions):
    path = write_netcdf(tmp_path / f"f.{suffix}", WAVE, dimensions)
    np.testing.assert_allclose(force_of(path), WAVE, atol=1e-12)


@pytest.mark.parametrize("name", ["rock", b"rock", 7, ["a", "b"]])
def test_any_attribute_called_name(tmp_path, name):
    with h5py.File(tmp_path / "f.h5", "w") as file:
        file["fx"] = WAVE
        file["fx"].attrs["NAME"] = name
    np.testing.assert_allclose(force_of(tmp_path / "f.h5"), WAVE)


@pytest.mark.parametrize("kind", ["link", "virtual", "external storage"])
@pytest.mark.parametrize("has_another", [False, True])
def test_values_in_another_file_are_not_followed_or_replaced(tmp_path, kind, has_another):
    with h5py.File(tmp_path / "other.h5", "w") as other, h5py.File(tmp_path / "f.h5", "w") as file:
        other["f"] = WAVE
        if kind == "link":
            file["f"] = h5py.ExternalLink("other.h5", "/f")
        elif kind == "virtual":
            layout = h5py.VirtualLayout(WAVE.shape, float)
            layout[:] = h5py.VirtualSource(other["f"])
            file.create_virtual_dataset("f", layout)
        else:
            file.create_dataset("f", data=WAVE, external=str(tmp_path / "values.bin"))
        if has_another:
            file["temperature"] = -WAVE
    with pytest.raises(stokesc.InputError, match="links are not followed"):
        force_of(tmp_path / "f.h5")


def test_a_link_within_the_file(tmp_path):
    with h5py.File(tmp_path / "f.h5", "w") as file:
        file["runs/1"], file["runs/2"] = -WAVE, WAVE
        file["latest"] = h5py.SoftLink("/runs/2")
    np.testing.assert_allclose(force_of(tmp_path / "f.h5", key="latest"), WAVE)


def image(points, origin, point_data=None, cell_data=None):
    grid = vtkImageData()
    grid.SetDimensions(*points)
    grid.SetOrigin(*origin)
    grid.SetSpacing(1 / 16, 1 / 16, 0.1)
    for table, arrays in ((grid.GetPointData(), point_data), (grid.GetCellData(), cell_data)):
        for name, values in (arrays or {}).items():
            array = numpy_to_vtk(values.ravel("F"), deep=True)
            array.SetName(name)
            table.AddArray(array)
    return grid


def saved(dataset, path):
    writer = vtkXMLDataSetWriter()
    writer.SetInputData(dataset)
    writer.SetFileName(str(path))
    writer.Write()
    return path


@pytest.mark.parametrize(("hidden", "masked"), [("point", 1), ("cell", 1), ("cells' point", 4)])
def test_what_vtk_hides_is_masked(tmp_path, hidden, masked):
    data = {"fx": spoilt(WAVE, 999, float)}
    if hidden == "point":
        data["vtkGhostType"] = spoilt(0 * WAVE, 2, "u1")
        grid = image((16, 16, 1), (1 / 32, 1 / 32, 0), point_data=data)
    elif hidden == "cell":
        data["vtkGhostType"] = spoilt(0 * WAVE, 32, "u1")
        grid = image((17, 17, 1), (0, 0, 0), cell_data=data)
    else:
        ghosts = {"vtkGhostType": spoilt(np.zeros((17, 17)), 2, "u1")}
        grid = image((17, 17, 1), (0, 0, 0), ghosts, data)
    path = saved(grid, tmp_path / "f.vti")
    with pytest.raises(stokesc.InputError, match=f"{masked} of 256 values masked"):
        force_of(path)
    np.testing.assert_allclose(force_of(path, masked="interpolate"), WAVE, atol=0.1)


@pytest.mark.parametrize("has_cells", [True, False])
def test_a_slab_one_cell_thick_is_a_plane(tmp_path, has_cells):
    def slab(upper_factor):
        at_nodes = np.sin(2 * np.pi * np.arange(17) / 16)[None, :, None] * [1, upper_factor]
        nodes = {"fx": np.broadcast_to(at_nodes, (17, 17, 2))}
        mesh = vtkAppendFilter()
        mesh.AddInputData(image((17, 17, 2), (0, 0, 0), nodes, {"fx": WAVE} if has_cells else None))
        mesh.Update()
        return saved(mesh.GetOutput(), tmp_path / "f.vtu")

    np.testing.assert_allclose(force_of(slab(1)), WAVE, atol=1e-12 if has_cells else 2e-3)
    if not has_cells:
        with pytest.raises(stokesc.InputError, match="set d = 3"):
            force_of(slab(2))


@pytest.mark.parametrize("packing", ["POINT", "BLOCK"])
@pytest.mark.parametrize(
    "remarks",
    [
        'AUXDATA Source="block 1"',
        'AUXDATA Common.Note = "zone # 2, I=3, cellcentered, F=BLOCK"',
        'T="a \\"block\\" of N=4"\nAUXDATA Blocks=2',
    ],
)
def test_words_in_tecplots_texts_are_no_keywords(tmp_path, packing, remarks):
    x, y = np.meshgrid(CENTRES, CENTRES)
    table = np.c_[x.ravel(), y.ravel(), WAVE.T.ravel(), 0 * x.ravel()]
    header = f'VARIABLES="x","y","fx","my zone"\nZONE I=16, J=16, DATAPACKING={packing}\n{remarks}'
    np.savetxt(
        tmp_path / "f.dat", table if packing == "POINT" else table.T, header=header, comments=""
    )
    np.testing.assert_allclose(force_of(tmp_path / "f.dat", key="fx"), WAVE, atol=1e-12)


@pytest.mark.parametrize("rows", [slice(0, 1), slice(0, 2), slice(-1, None)])
def test_a_gap_beside_a_wall_is_not_filled_through_it(tmp_path, rows):
    shear = np.tile(CENTRES, (16, 1))
    with_gap = shear.copy()
    with_gap[:, rows] = np.nan
    np.save(tmp_path / "f.npy", with_gap)
    np.testing.assert_allclose(force_of(tmp_path / "f.npy", masked="interpolate"), shear)
    with_gap[:, :6] = np.nan
    np.save(tmp_path / "f.npy", with_gap)
    assert force_of(tmp_path / "f.npy", masked="interpolate")[:, :6].max() <= CENTRES[6] + 1e-12
