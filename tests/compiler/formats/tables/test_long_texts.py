"""Texts of many lines are parsed in bulk, to the same values as short ones."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stokesc
from stokesc.errors import LimitError
from stokesc.formats.tables import bulk
from stokesc.problem.problem_file import read_problem_file

SIDE = 256
FIELD = np.random.default_rng(0).standard_normal((SIDE, SIDE)).round(4)
X, Y = (np.indices((SIDE, SIDE)).reshape(2, -1) / SIDE).tolist()
ROWS = list(zip(X, Y, FIELD.ravel().tolist(), strict=True))


@pytest.fixture(autouse=True)
def many_pieces(monkeypatch):
    monkeypatch.setattr(bulk, "_PIECE_CHARACTERS", 2**16)


def pressure_of(tmp_path, text, **keys):
    (tmp_path / "f.csv").write_text(text, encoding="utf-8")
    given = {"file": str(tmp_path / "f.csv"), **keys}
    return stokesc.Problem(nx=8, length=1, pressure=given).flow.pressure.on_grid()


def lines(form):
    return "".join(form.format(*row) + "\n" for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        lambda: "x,y,p\n" + lines("{},{},{}"),
        lambda: "A title\n\nx;y;p\nm;m;Pa\n" + lines("{};{};{}").replace(".", ",") + "total;;3\n",
        lambda: '"x","y","p","remark",\n' + lines('"{}","{}","{}","fine, 2",'),
        lambda: "% x y p\n" + lines("{}  {}  {:.4e}").replace("e", "D").replace("-", "−"),
        lambda: lines("{}\t{}\t{}"),
        lambda: "x y p\n" + lines("{} {} {}").replace("\n0.5 0.0 ", "\n\n# half\n0.5 0.0 "),
        lambda: "VARIABLES = x, y, p\nZONE I=256, J=256\n" + lines("{} {} {}"),
    ],
)
def test_a_long_table_in_its_usual_forms(tmp_path, text):
    np.testing.assert_allclose(pressure_of(tmp_path, text()), FIELD, atol=1e-12)


def test_gaps_and_faults_deep_inside(tmp_path):
    rows = ("x,y,p\n" + lines("{},{},{}")).split("\n")
    rows[30_001] = rows[30_001].rpartition(",")[0] + ","
    expected = np.where(np.arange(SIDE**2) == 30_000, 7, FIELD.ravel())
    np.testing.assert_allclose(pressure_of(tmp_path, "\n".join(rows), masked=7).ravel(), expected)
    for spoilt, words in {"oops": "'oops' is not a real number", "1,5": "4 values"}.items():
        with pytest.raises(stokesc.InputError, match=f"line 30002: {words}"):
            pressure_of(
                tmp_path, "\n".join([*rows[:30_001], rows[30_001] + spoilt, *rows[30_002:]])
            )


def test_a_long_column_of_bare_values(tmp_path):
    np.savetxt(tmp_path / "f.txt", FIELD.ravel(), header="pressure", comments="")
    flow = stokesc.Problem(d=1, nx=16, pressure=tmp_path / "f.txt").flow
    np.testing.assert_allclose(flow.pressure.on_grid(), FIELD.ravel())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lambda: "x,y,p\n" + "0,0,0\n" * 4_400_000, "4,400,001 lines, past the limit"),
        (lambda: ("0," * 4095 + "0\n") * 4096, "cells for a table"),
        (lambda: "VARIABLES = x, y, p\nZONE I=3000, J=3000\n0 0 0\n", "limit of 4,250,000 points"),
        (lambda: "VARIABLES = x, y, p\nZONE\n999999999*0.5\n", "limit of 4,250,000 points"),
    ],
)
def test_a_text_past_the_limit_is_refused(tmp_path, text, words):
    with pytest.raises(LimitError, match=words):
        pressure_of(tmp_path, text())


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", '"a"', " 'a.#' "])
def test_a_key_of_very_many_parts_is_refused(tmp_path, form, part):
    (tmp_path / "f.toml").write_text("nx = 4 # it's\n" + form.format(".".join([part] * 30_000)))
    with pytest.raises(LimitError, match="dotted parts"):
        read_problem_file(tmp_path / "f.toml")


@given(st.sampled_from(['"', "'", '"""', "'''"]), st.text("a. #", max_size=9))
def test_dots_in_texts_and_comments_are_no_key(tmp_path_factory, quote, start):
    dots = start + "a." * 40
    path = tmp_path_factory.mktemp("dots") / "f.toml"
    path.write_text(f"solid = {quote}{dots}{quote}\n# {dots}\nforce = [{'1.5, ' * 40}]")
    assert read_problem_file(path)[0]["solid"] == dots
