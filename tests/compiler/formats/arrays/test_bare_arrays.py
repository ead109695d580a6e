import contextlib
import io
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stokesc import InputError, Problem
from stokesc.formats.contents import ReadRequest
from stokesc.formats.field_reading import read_field
from stokesc.formats.resampling import place
from stokesc.formats.tables.text_files import read_text_file
from stokesc.grid import Grid

TABLE = np.array([[0.5, -1.25], [1e-7, 3.0]])
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


def request(path, shape, key=None):
    return ReadRequest(Path(path), Grid(tuple(shape), shape), key)


def parse_table(text, shape, name):
    asked = request(name, shape)
    entries = read_text_file(text.encode(errors="replace"), asked).entries
    return place(next(iter(entries.values()))()[0], asked, None).values


def read_array(path, key=None):
    return read_field(request(path, (2, 2), key), "pressure", [None]).values[0]


@pytest.mark.parametrize(
    "text",
    [
        "0.5,-1.25\n1e-7,3",
        "0.5, -1.25,\n\n,,\n1E-07, 3.0,\n",
        "0,5;-1,25\n1,0e-7;3\n",
        "sep=;\nGeschwindigkeit, Lauf 3\n0,5;−1,25\n1e-7;3,0\n",
        "0,5\t-1,25\n1e-7\t3\n",
        "  0.5   -1.25\n  1.0D-7   3.  # last\n",
        "0,5 -1,25\n1,0e-7 3,0\n",
        '"0,5","-1,25"\n"1e-7","3"\n',
        "# made by 2 people\ny0,y1\n0.5,-1.25\n1e-7,3\nend of data",
        ",0,1\n0,0.5,-1.25\n1,1e-7,3\n",
        "0,1\n0.5,-1.25\n1e-7,3\n",
        "a,b,note\n0.5,-1.25,checked\n1e-7,3,again\n",
        "x,a,b\nfirst,0.5,-1.25\nsecond,1e-7,3\n",
    ],
)
def test_tables_as_people_write_them(text):
    np.testing.assert_array_equal(parse_table(text, (2, 2), "t.csv"), TABLE)


@pytest.mark.parametrize(
    "text", ["0.5\n-1\n2.5\n3", "0.5,-1,2.5,3", "u\n0,5\n-1\n2,5\n3", "0,0.5\n1,-1\n2,2.5\n3,3"]
)
def test_one_dimension_is_a_row_or_a_column(text):
    np.testing.assert_array_equal(parse_table(text, (4,), "t.csv"), [0.5, -1, 2.5, 3])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,234\t2\n3\t4", "decimals or thousands"),
        ("0.5;1,5\n2;3", "line 1: '1,5'"),
        ("7,2\n3,4\n5,6", "3 rows of 2"),
        ("1,2\n3", "line 2"),
        ("1,2\n3,four", "line 2"),
        ("", "no numbers"),
    ],
)
def test_doubtful_tables_name_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        parse_table(text, (2, 2), "t.csv")


@given(
    st.lists(st.floats(-1e9, 1e9), min_size=16, max_size=16),
    st.sampled_from([(",", "."), (";", "."), (";", ","), ("\t", "."), (" ", ".")]),
    st.sampled_from(["", "Title\n", "a;b;c;d\n\n", "# 1,2,3,4\n"]),
)
def test_any_table_reads_back_exactly(values, marks, title):
    rows = [
        marks[0].join(f"{v:.17e}".replace(".", marks[1]) for v in values[i : i + 4])
        for i in range(0, 16, 4)
    ]
    assert parse_table(title + "\n".join(rows), (4, 4), "t").ravel().tolist() == values


@settings(max_examples=400)
@given(st.text('0123.,;e- \t\n"x#') | st.text())
def test_any_text_gives_a_table_or_a_message(text):
    for shape in ((2,), (2, 2)):
        with contextlib.suppress(InputError):
            assert parse_table(text, shape, "t").shape == shape


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_encoding_gives_the_same_problem(tmp_path, encoding, newline):
    files = {
        "p.toml": '# Strömung\nnx = 1\nforce = [{file = "f.csv"}, “x”]\n',
        "f.csv": "µm/s²\n0,5;-1,25\n1e-7;3\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.replace("\n", newline).encode(encoding))
    problem = Problem.from_file(tmp_path / "p.toml")
    np.testing.assert_array_equal(problem.force[0].values, TABLE)
    assert problem.force[1].source == "x"


def test_numpy_files(tmp_path):
    np.save(tmp_path / "f.npy", np.asfortranarray(TABLE).astype(">f8"))
    np.savez_compressed(tmp_path / "two.npz", a=TABLE, b=-TABLE)
    np.testing.assert_array_equal(read_array(tmp_path / "f.npy"), TABLE)
    np.testing.assert_array_equal(read_array(tmp_path / "two.npz", "b"), -TABLE)
    with pytest.raises(InputError, match="choose one with key"):
        read_array(tmp_path / "two.npz")


def npy(array, **header):
    stream = io.BytesIO()
    if header:
        np.lib.format.write_array_header_1_0(
            stream, {"descr": "<f8", "fortran_order": False, **header}
        )
    else:
        np.save(stream, array)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (npy(np.arange(6).reshape(3, 2)), "shape"),
        (npy(TABLE * 1j), "complex"),
        (npy(TABLE * np.nan), "NaN"),
        (npy(TABLE * np.inf), "infinite"),
        (npy(TABLE.astype(object)), "pickled"),
        (npy(None, shape=(10**9, 10**9)), "shape"),
        (npy(TABLE)[:-5], "not a whole"),
        (pickle.dumps(TABLE), "not a whole"),
    ],
)
def test_bad_arrays_name_the_file_and_the_cause(tmp_path, data, words):
    (tmp_path / "f.npy").write_bytes(data)
    with pytest.raises(InputError, match=rf"f\.npy.*{words}"):
        Problem(nx=1, pressure=tmp_path / "f.npy")


@pytest.mark.parametrize("separator", ["\n", ","])
def test_a_line_that_includes_both_edges_is_not_taken_for_a_label(separator):
    found = parse_table(separator.join(["0", "1", "0", "-1", "0"]), (4,), "t.csv")
    assert found.tolist() == [0, 1, 0, -1]
    with pytest.raises(InputError, match="do not repeat its first"):
        parse_table(separator.join(["0", "1", "0", "-1", "5"]), (4,), "t.csv")
