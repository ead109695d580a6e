"""Pictures name their units, and no text in them is cut off or lies over another."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.figure import Figure

import stokesc

WATER = 'time = "steady"\ndensity = "1 g/cm^3"\ndynamic_viscosity = "1 cP"\n'
CHIP = """cells = {cells}
length = {length}
depth = "20 um"
{water}solid = "{solid}"
[boundary]
"*" = "wall"
"{axis}-" = {{ pump = "10 nL/min" }}
"{axis}+" = {{ pressure = "1 bar" }}
"""
SHAPES = {
    "thin": ([40, 8], ["20 mm", "200 um"], "x", "x > Lx/2 and abs(y/Ly - 0.5) < 0.1"),
    "tall": ([8, 24], ["300 um", "3 mm"], "y", "y > Ly/2 and abs(x/Lx - 0.5) < 0.1"),
    "pillars": ([36, 24], ["600 um", "400 um"], "x", "sin(6*pi*x/Lx)^2*sin(4*pi*y/Ly)^2 > 0.8"),
}


@pytest.fixture
def drawn(cli, monkeypatch):
    """Run a command, and return the figure that it saved."""
    saved = []
    save = Figure.savefig
    monkeypatch.setattr(
        Figure, "savefig", lambda own, *a, **k: (saved.append(own), save(own, *a, **k))
    )

    def figure_of(command, *more):
        assert cli(command, *more, "--plot", "p.png").code == 0
        saved[-1].draw_without_rendering()
        return saved[-1]

    return figure_of


def texts_of(figure):
    found = [text for part in figure.subfigs for text in part.texts]
    found += [text for legend in figure.legends for text in legend.get_texts()]
    for axis in figure.axes:
        found += [axis.title, *axis.texts]
        for ruler in (axis.xaxis, axis.yaxis):
            low, high = sorted(ruler.get_view_interval())
            ticks = [tick for tick in ruler.get_major_ticks() if low <= tick.get_loc() <= high]
            found += [ruler.label, ruler.offsetText]
            found += [label for tick in ticks for label in (tick.label1, tick.label2)]
    return [text for text in found if text.get_visible() and text.get_text()]


def words_of(figure):
    """Return the texts of a figure, after checking that all of them can be read."""
    texts = texts_of(figure)
    boxes = [(text.get_text(), text.get_window_extent()) for text in texts]
    for words, box in boxes:
        assert figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1), words
    for (first, one), (second, other) in combinations(boxes, 2):
        assert not one.overlaps(other), (first, second)
    return [words for words, _ in boxes]


def chip(tmp_path, name):
    cells, length, axis, solid = SHAPES[name]
    keys = {"cells": cells, "length": length, "axis": axis, "solid": solid}
    (tmp_path / "c.toml").write_text(CHIP.format(water=WATER, **keys))
    return "c.toml"


@pytest.mark.parametrize("name", SHAPES)
def test_a_chip_has_its_units_and_few_labels(drawn, tmp_path, name):
    words = words_of(drawn(f"preview {chip(tmp_path, name)}"))
    assert "speed (m/s)" in words and any(own.startswith("pressure (Pa)") for own in words)
    assert any(own.startswith("x (µm)" if name == "pillars" else "x (mm)") for own in words)
    assert ("body 0" in words) == (name != "pillars")


def test_a_body_is_labelled_on_request(drawn, cli, tmp_path):
    words = words_of(drawn(f"preview {chip(tmp_path, 'pillars')} --body 17"))
    assert [own for own in words if own.startswith("body")] == ["body 17"]
    cli("preview c.toml --body 24").refused("0 to 23")


@pytest.mark.parametrize("name", ["oscillating-channel", "dye-shear", "duct"])
def test_each_command_draws_legibly(drawn, cli, root, name):
    assert cli(f"compile {root}/samples/{name}.toml --tol 0.1 -o f.qasm").code == 0
    for command in (
        f"preview {root}/samples/{name}.toml",
        "verify f.qasm",
        "simulate f.qasm --shots 99999",
    ):
        assert words_of(drawn(command))


def test_the_user_chooses_the_slice(drawn, cli, tmp_path):
    keys = f'nx = [2, 2, 3]\nlength = "1 mm"\n{WATER}force = ["sin(2*pi*z/L)*sin(2*pi*y/L)", 0, 0]'
    (tmp_path / "v.toml").write_text(keys)
    u = stokesc.preview(stokesc.Problem.from_file("v.toml")).fields.u[0]
    for text, place, cell in (("z=300 um", "z = 0.312 mm", 2), ("z=0.0007", "z = 0.688 mm", 5)):
        figure = drawn("preview v.toml --slice", text)
        assert sum(place in own for own in words_of(figure)) == 2
        np.testing.assert_allclose(figure.subfigs[1].axes[0].images[0].get_array().T, u[..., cell])
    cli("preview v.toml --plot p.png --slice z=5").refused("from 0 to 0.001")
    cli("preview v.toml --plot p.png --slice w").refused("z=0.25")
    cli("preview v.toml --slice z").refused("add --plot")
    cli("preview --plot p.png --slice z").refused("only a volume")


def test_a_sweep_has_its_key_on_the_axis_and_a_line_for_each_other_value(drawn, root):
    figure = drawn(
        f"sweep {root}/samples/channel.toml --vary", "length=1 mm,2 mm", "--vary", "tol=0.1,0.2"
    )
    assert {"length (mm)", "tol = 0.1", "tol = 0.2"} <= set(words_of(figure))
    assert [list(line.get_xdata()) for line in figure.axes[0].lines] == [[1, 2]] * 2
