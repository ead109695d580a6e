"""One known flow, written as other programs write it, must come back at its own points."""

import io
import locale
from pathlib import Path

import h5py
import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import stokesc
from stokesc import InputError, Problem

K, LINE = np.pi / 4, np.arange(8.0)
X, Y = np.meshgrid(LINE, LINE, indexing="ij")


def flow(x, y):
    return np.array([np.sin(K * y) + 0.3 * np.cos(K * x) + 0.123, 0.5 * np.sin(K * x) + 0 * y])


U, V = flow(X, Y)
STAGGERED = np.array([flow(X + 0.5, Y)[0], flow(X, Y + 0.5)[1]])


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def velocity(name, length=8, **keys):
    problem = Problem(nx=3, length=length, velocity={"file": name, **keys})
    return np.array([field.values for field in problem.velocity])


def scalar(name, d=2, **keys):
    return Problem(d=d, nx=3, pressure={"file": name, **keys}).flow.pressure.values


def field_warnings(problem):
    return [one for one in problem.flow.warnings() if "model gap" not in one]


def table(header, columns, delimiter=",", digits="%.17g"):
    stream = io.StringIO()
    rows = np.column_stack([np.ravel(column) for column in columns])
    np.savetxt(stream, rows, digits, delimiter, header=header, comments="")
    return stream.getvalue()


def saved(text, name="f.txt"):
    Path(name).write_text(text)
    return name


def velocimetry(more=(), masked=0):
    x, y = np.meshgrid(np.arange(12) / 1.5, np.arange(12)[::-1] / 1.5)
    u, v = flow(x, y)
    u.flat[40 : 40 + masked] = np.nan
    return table("#vectors 12 12", [x, y, u, v, *more], "\t", "%.5f").replace(".", ",")


LONG_TABLES = {
    "plain": table("x,y,u,v", [X, Y, U, V]),
    "any order": table("V;Y;X;U", [V.T, Y.T, X.T, U.T], ";"),
    "units": table("x [m],y [m],u [m/s],v [m/s]\n\nm,m,m/s,m/s", [X, Y, U, V]) + "total,,1,2",
    "pandas": table(",x,y,vx,vy", [np.arange(64), X, Y, U, V]),
    "paraview": table(
        '"U:0","U:1","U:2","p","Points:0","Points:1","Points:2"', [U, V, 0 * X, Y, X, Y, 0 * X]
    ),
    "fluent": table("x-coordinate y-coordinate x-velocity y-velocity", [X, Y, U, V], "  "),
    "comsol": table("% Nodes: 64\n% x y spf.U (m/s) u (m/s) v (m/s)", [X, Y, X, U, V], " "),
    "numbered from 1": table("x,y,u1,u2", [X, Y, U, V]),
    "centred box": table("x,y,u,v", [X - 3.75, Y - 4, *flow(X - 3.75, Y - 4)]),
    "both edges": table("x,y,u,v", [*np.indices((9, 9)), *flow(*np.indices((9, 9)))]),
    "finer": table("x,y,u,v", [*np.indices((20, 20)) / 2.5, *flow(*np.indices((20, 20)) / 2.5)]),
    "tecplot points": table(
        'TITLE="a zone"\nVARIABLES="X","Y","U","V"\nZONE I=8, J=8, F=POINT', [X, Y, U, V], " "
    ),
    "tecplot blocks": table(
        'VARIABLES = "x" "y"\n"u" "v"\nZONE T="t", I=8, J=8\nDATAPACKING=BLOCK',
        np.vstack([X.T, Y.T, U.T, V.T]).T,
        " ",
    ),
    "velocimetry": velocimetry(),
    "velocimetry with more columns": velocimetry([np.ones(144)]),
}


@pytest.mark.parametrize("kind", LONG_TABLES)
def test_long_tables(kind):
    np.testing.assert_allclose(velocity(saved(LONG_TABLES[kind])), STAGGERED, atol=2e-5)


def matrix(header, labels, values):
    rows = (",".join([a, *map(str, row)]) for a, row in zip(labels, values.tolist(), strict=True))
    return "\n".join([header, *rows])


def labels(form):
    return [form.format(one) for one in range(8)]


MATRICES = {
    "labelled": matrix(",".join(["", *labels("x={}.0")]), labels("y={}.0"), U.T),
    "units and totals": matrix(",".join(["", *labels("x={}")]) + "\n,m,m", labels("y={}"), U.T)
    + "\nTotal"
    + ",1" * 8,
    "pivot": matrix(",".join(["y", *labels("{}.0")]), labels("{}.0"), U.T),
    "pivot, y falling": matrix(",".join(["y\\x", *labels("{}")]), labels("{}")[::-1], U.T[::-1]),
    "pandas": matrix(",".join(["x", *labels("{}")]) + "\ny,,", labels("{}"), U.T),
    "rows are x": matrix(",".join(["x", *labels("{}.0")]), labels("{}.0"), U),
    "named columns": table(",".join(labels("x{}")), U),
    "reordered columns": table(",".join(labels("y{}")[::-1]), U.T[::-1]),
    "indices": table("j,i,u", [Y, X, U]),
    "tecplot": table('VARIABLES="U"\nZONE I=8, J=8, F=BLOCK', U, " "),
    "repeated edge": table("", flow(*np.indices((9, 9)))[0].T),
}


@pytest.mark.parametrize("kind", MATRICES)
def test_matrices_that_say_which_axis_is_which(kind):
    np.testing.assert_allclose(scalar(saved(MATRICES[kind])), U, atol=1e-12)


def test_labels_are_coordinates_and_a_bare_array_sits_at_the_fields_points():
    np.save("bare.npy", U)
    labelled, bare = (
        Problem(nx=3, velocity=[Path(name), 0]).velocity[0].values
        for name in (saved(MATRICES["pivot"]), "bare.npy")
    )
    np.testing.assert_allclose([labelled, bare], [STAGGERED[0], U], atol=1e-12)


def test_labelled_slices():
    values = np.random.default_rng(0).random((8, 8, 8))
    text = "".join(table(f"# z = {z}", values[:, :, z].T, " ") for z in range(8))
    np.testing.assert_array_equal(scalar(saved(text), d=3), values)
    np.testing.assert_array_equal(scalar("f.txt", d=3, order="zyx"), values.swapaxes(0, 1))


def test_arrays_with_all_components_and_in_any_order():
    both, padded = np.array([U, V]), flow(*np.indices((9, 9)))
    for values, keys in [
        (both, {}),
        (np.moveaxis(both, 0, -1), {}),
        (np.array([U, V, 0 * U]).T, {"order": "yx"}),
        (padded, {}),
    ]:
        np.save("f.npy", values)
        np.testing.assert_allclose(velocity("f.npy", **keys), both, atol=1e-12)
    last = Problem(nx=3, velocity=np.moveaxis(both, 0, -1))
    np.testing.assert_array_equal(last.velocity[1].values, V)


def test_matlab_hdf5_and_netcdf():
    scipy.io.savemat("bare.mat", {"u": U, "v": V, "name": "run 3"})
    np.testing.assert_array_equal(velocity("bare.mat"), [U, V])
    np.testing.assert_array_equal(scalar("bare.mat", key="v"), V)
    scipy.io.savemat("mesh.mat", {"X": X.T, "Y": Y.T, "u": U.T, "v": V.T})
    with h5py.File("f.h5", "w") as file:
        for name, values in (("x", LINE), ("y", LINE), ("run/ux", U), ("run/uy", V)):
            file[name] = values
    with h5py.File("four.nc", "w") as file:
        for name in "xy":
            file.create_dataset(name, data=LINE).make_scale(name)
        for name, values in (("u", U.T), ("v", V.T)):
            for axis, scale in zip(file.create_dataset(name, data=values).dims, "yx", strict=True):
                axis.attach_scale(file[scale])
    with scipy.io.netcdf_file("three.nc", "w") as file:
        for name, values in (("time", [0.0]), ("y", LINE), ("x", LINE)):
            file.createDimension(name, len(values))
            file.createVariable(name, "d", (name,))[:] = values
        for name, values in (("u", U.T), ("v", V.T)):
            file.createVariable(name, "d", ("time", "y", "x"))[:] = values / 2
            file.variables[name].scale_factor = 2.0
    for name in ("mesh.mat", "f.h5", "four.nc", "three.nc"):
        np.testing.assert_allclose(velocity(name), STAGGERED, atol=1e-12)
    np.testing.assert_array_equal(scalar("f.h5", key="/run/uy"), V)


def test_matlabs_hdf5_form_is_stored_in_reverse():
    with h5py.File("new.mat", "w", userblock_size=512) as file:
        file["p"] = U.T
    with open("new.mat", "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file")
    np.testing.assert_array_equal(scalar("new.mat"), U)


@pytest.mark.parametrize("in_cells", [False, True])
@pytest.mark.parametrize("name", ["f.vtk", "f.vti"])
@pytest.mark.parametrize("has_slim_build", [True, False])
def test_vtk_as_its_own_writers_save_it(name, in_cells, has_slim_build, monkeypatch):
    if not has_slim_build:
        monkeypatch.setattr("stokesc.formats.arrays.vtk_files.find_spec", lambda name: None)
    image = vtkImageData()
    image.SetDimensions(8 + in_cells, 8 + in_cells, 1)
    values = [*flow(X + in_cells / 2, Y + in_cells / 2), 0 * X]
    array = numpy_to_vtk(np.stack([one.ravel("F") for one in values], axis=1), deep=True)
    array.SetName("Velocity")
    (image.GetCellData() if in_cells else image.GetPointData()).AddArray(array)
    writer = vtkDataSetWriter() if name == "f.vtk" else vtkXMLImageDataWriter()
    writer.SetFileName(name)
    writer.SetInputData(image)
    before = locale.setlocale(locale.LC_ALL)
    writer.Write()
    locale.setlocale(locale.LC_ALL, before)
    np.testing.assert_allclose(velocity(name), STAGGERED, atol=1e-9)
    assert locale.setlocale(locale.LC_ALL) == before
    Path(name).write_bytes(Path(name).read_bytes()[:-300])
    with pytest.raises(InputError, match="VTK"):
        velocity(name)


@pytest.mark.parametrize("suffix", ["npz", "csv", "vti"])
def test_a_run_is_continued_from_our_own_output(suffix):
    u, p = np.random.default_rng(0).random((2, 2, 8, 8))
    stokesc.Fields(u, p[0], 3.0, (0, 1), 1.0, u / 9, p[1]).save(f"f.{suffix}")
    source = {"file": f"f.{suffix}"}
    problem = Problem(nx=3, length=3, velocity=source, pressure=source)
    np.testing.assert_array_equal([f.values for f in problem.velocity], u)
    np.testing.assert_array_equal(problem.flow.pressure.values, p[0])
    stokesc.Fields(u[1:], p[0], 3.0, (1,)).save(f"f.{suffix}")
    with pytest.raises(InputError, match="component"):
        velocity(f"f.{suffix}", length=3)


def test_uneven_and_scattered_points():
    line = 8 * (np.arange(40) / 40) ** 1.3
    points = np.meshgrid(line, line), 8 * np.random.default_rng(0).random((2, 2000))
    for x, y in points:
        found = velocity(saved(table("x,y,u,v", [x, y, *flow(x, y)])))
        np.testing.assert_allclose(found, STAGGERED, atol=5e-3)


def test_an_extent_that_is_not_the_box_gives_the_length_that_fits():
    for kind in ("plain", "both edges", "velocimetry"):
        with pytest.raises(InputError, match=r"but the box is 1 x 1; set length = 8(\.0000\d)?,"):
            velocity(saved(LONG_TABLES[kind]), length=1)
    np.testing.assert_array_equal(velocity(saved(LONG_TABLES["plain"]), 1, coordinates=False)[0], U)
    problem = Problem(nx=3, length=1, pressure=Path(saved(MATRICES["pivot"])))
    np.testing.assert_array_equal(problem.flow.pressure.values, U)
    assert "set length = 8; until then its values count by position" in field_warnings(problem)[0]


def test_masked_values_are_counted_and_can_be_filled():
    flagged = table("x,y,u,v,isValid", [X, Y, U, V, np.arange(64) > 2])
    holed = "\n".join(np.delete(LONG_TABLES["plain"].split("\n"), [20, 30, 40]))
    for text in (flagged, holed, velocimetry(masked=3)):
        with pytest.raises(InputError, match=r'has 3 of \d+ values masked.*masked = "interpolate"'):
            velocity(saved(text))
    np.testing.assert_allclose(velocity("f.txt", masked="interpolate"), STAGGERED, atol=0.15)
    assert scalar(saved(flagged), key="u", masked=7)[0, :4].tolist() == [7, 7, 7, U[0, 3]]


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        (LONG_TABLES["plain"], {}, 'none is named as the pressure; choose one with key = "u"'),
        (LONG_TABLES["plain"], {"key": "w"}, "no array or column 'w'"),
        (table("x,y,p", [[0, 0, 1, 1] * 2, [0, 1] * 4, range(8)]), {}, "several values at"),
        (table("x,y,z,p", [*np.indices((2, 2, 2)), range(8)]), {}, "set d = 3"),
        (table("", np.eye(4) + 5), {}, "set nx = 2"),
        (MATRICES["pivot"].replace(",2.0,", ",n/a,", 1), {}, "the label 'n/a' is no position"),
        (velocimetry().replace("0,00000", "nan", 1), {}, "line 2: expected 2 coordinates"),
        (MATRICES["pivot"].replace("7.0\n", "7.0,8.0\n", 1), {}, "column '8.0' has no values"),
        ("a;b 1;c\nd;e 2;3;f", {}, "mend"),
        (table("", U), {"order": "ab"}, "use one of 'xy', 'yx'"),
        (table("", U), {"masked": "zero"}, "masked must be"),
        (MATRICES["tecplot"] * 2, {}, "one zone"),
        (MATRICES["tecplot"][:-200], {}, "calls for 64"),
    ],
    ids=range(13),
)
def test_refusals_name_the_cause(text, keys, words):
    with pytest.raises(InputError, match=words):
        scalar(saved(text), **keys)


def test_a_velocity_from_meshgrid_is_noticed():
    np.save("f.npy", np.array([U.T, V.T]))
    (warning,) = field_warnings(Problem(nx=3, velocity=Path("f.npy")))
    assert 'only with its axes swapped; add order = "yx"' in warning
    assert "transpose" in field_warnings(Problem(nx=3, velocity=[U.T, V.T]))[0]
    for fine in ({"file": "f.npy", "order": "yx"}, {"file": "f.npy", "order": "xy"}, [U, V]):
        assert field_warnings(Problem(nx=3, velocity=fine)) == []


def test_the_summary_says_how_a_file_was_read_and_verify_finds_it_again(cli):
    saved(velocimetry(masked=1), "piv.txt")
    saved('nx = 3\neps = 1\nvelocity = { file = "piv.txt", masked = 0 }', "p.toml")
    out = cli("compile p.toml --tol 0.1 --method fourier -o f.qasm").out
    (line,) = [line for line in out.splitlines() if line.startswith("read ")]
    assert all(words in line for words in ("piv.txt", "12 x 12", "Fourier", "1 of 144 masked"))
    assert cli("verify f.qasm").code == 0


@settings(max_examples=300)
@given(st.sampled_from([*LONG_TABLES.values(), *MATRICES.values()]), st.data())
def test_any_damage_gives_a_field_or_a_message(text, data):
    start = data.draw(st.integers(0, 300) | st.integers(0, len(text)))
    end = start + data.draw(st.sampled_from([0, 1, 5, 50, 10**6]))
    damaged = text[:start] + data.draw(st.text('xy=01,;."\n #', max_size=4)) + text[end:]
    try:
        found = Problem(nx=3, velocity=[Path(saved(damaged)), 0]).velocity[0].values
    except InputError as refusal:
        assert "f.txt" in str(refusal)
    else:
        assert found.shape == (8, 8)
