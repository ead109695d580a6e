"""What the pictures show, read off their figures."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from walled_flows import CAVITY, DISCS

import stokesc
from stokesc.results.plots import comparison_figure, fields_figure
from stokesc.results.view import view_of

TAYLOR_GREEN = {"d": 3, "nx": 3, "length": "2*pi", "time": 0.5}
TAYLOR_GREEN["velocity"] = ["sin(x)*cos(y)*cos(z)", "-cos(x)*sin(y)*cos(z)", 0]
DUCT = {
    "d": 3,
    "nx": 3,
    "time": "steady",
    "force": [1, 0, 0],
    "boundary": {"y": "wall", "z": "wall"},
}


def solved(flow):
    return stokesc.Problem(**flow).flow.solver.glimpse()


def words_of(figure):
    return " ".join(
        text.get_text() for text in figure.findobj(lambda one: hasattr(one, "get_text"))
    )


@pytest.mark.parametrize(
    ("flow", "axes", "colour"),
    [
        (TAYLOR_GREEN | {"model": "incompressible"}, (0, 1), "speed"),
        (TAYLOR_GREEN | {"pressure": 0}, (0, 1), "speed"),
        (DUCT, (1, 2), 0),
        (
            DUCT
            | {
                "force": None,
                "boundary": {"x": "wall", "z": "wall", "z+": {"velocity": [1, 0, 0]}},
            },
            (0, 2),
            "pressure",
        ),
        ({"time": "steady", "force": ["sin(2*pi*y)", 0]}, (0, 1), 0),
    ],
)
def test_the_plane_and_the_colour_are_what_varies(flow, axes, colour):
    view = view_of(solved(flow))
    assert (view.axes, view.colour) == (axes, colour)


def test_rounding_is_not_painted():
    fields = solved(TAYLOR_GREEN | {"model": "incompressible"})
    rounded = replace(
        fields, u=fields.u + 1e-17, p=1e-17 * np.random.default_rng(0).random((8, 8, 8))
    )
    assert view_of(rounded).colour == "speed"
    image = next(axis.images[0] for axis in comparison_figure(fields, rounded).subfigs[2].axes)
    assert image.get_array().max() < 1e-3 * image.norm.vmax


def test_a_picture_says_its_time_and_its_sign_and_shows_its_walls(vortex):
    cavity = fields_figure(solved(CAVITY | {"time": 0.25}))
    assert "t = 0.25" in words_of(cavity) and "sign" not in words_of(cavity)
    assert len(cavity.axes[0].lines) == 4
    assert len({line.get_color() for line in cavity.axes[0].lines}) == 2
    assert cavity.axes[0].collections
    assert "minus the usual" in words_of(fields_figure(stokesc.simulate(vortex)))
    assert len(fields_figure(solved(DISCS)).axes[0].images) == 2


def test_after_sampling_a_cut_shows_the_error_bars(stokes_vortex):
    figure = fields_figure(stokesc.simulate(stokes_vortex, shots=10_000, seed=0))
    assert [axis.containers[0].has_yerr for axis in figure.subfigs[1].axes] == [True, True]


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "--d 1",
        "--d 4 --nx 2",
        "--model incompressible --nx 20",
        "cavity.toml --nx 20",
        "porous.toml",
        "duct.toml",
    ],
)
def test_preview_builds_no_circuit(cli, root, monkeypatch, arguments):
    monkeypatch.setattr("stokesc.circuit.building.run_passes", None)
    words = [
        root / "samples" / word if word.endswith(".toml") else word for word in arguments.split()
    ]
    ran = cli("preview --plot p.png", *words)
    assert (ran.code, "drawn and solved on" in ran.out) == (0, "20" in arguments)
    assert imread("p.png").std() > 0.05
    assert [path.name for path in Path().iterdir()] == ["p.png"]


def test_one_component_alone_is_drawn_as_arrows(sample_on_boston):
    plane = fields_figure(stokesc.simulate(sample_on_boston)).axes[0]
    assert [type(one).__name__ for one in plane.collections] == ["Quiver"]
