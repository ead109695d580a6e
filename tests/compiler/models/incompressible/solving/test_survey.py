"""Media that are too large to solve, and the classical answer for programs."""

import json

import numpy as np
import pytest
from walled_flows import DISCS

import stokesc
from stokesc.models.incompressible.solving import survey

DROP = {"*": "wall", "x-": {"pressure": 1}, "x+": {"pressure": 0}}
PROBLEM = """
cells = "scan"
time = "steady"
solid = { file = "slots.npy", pixel = 2 }
units = { length = "um" }
boundary = { "*" = "wall", "x-" = { pressure = 1 }, "x+" = { pressure = 0 } }
"""


@pytest.fixture
def slots(tmp_path, monkeypatch):
    """Slots along x, 6 pixels wide and 2 apart, in a file that is too large to hold."""
    monkeypatch.setitem(survey._SIDES, 2, 64)
    monkeypatch.setitem(survey._SMALL_SIDES, 2, 16)
    np.save(tmp_path / "slots.npy", np.broadcast_to(np.arange(2100) % 8 < 2, (2200, 2100)))
    (tmp_path / "slots.toml").write_text(PROBLEM)


def test_blocks_give_the_permeability_of_slots(cli, slots):
    found = json.loads(cli("preview slots.toml --json").out)
    # On the grid a slot of w cells has the mean speed (w² + 2)/12.
    assert found["permeability"] == pytest.approx(0.75 * 38 / 12 * 2**2, rel=0.1)
    assert found["darcy"] == pytest.approx(found["permeability"] / 0.9869233)
    assert found["porosity"] == 0.75 and found["grid_error"] is None
    assert len(set(map(tuple, found["estimated"]["corners"]))) == 5
    assert 0 < found["estimated"]["spread"]["permeability"] < 0.1 * found["permeability"]
    assert "estimates     from 5 seeded blocks of 64 x 64" in cli("preview slots.toml").out


def test_a_large_scan_is_estimated_and_projected_but_not_compiled(cli, slots):
    found = json.loads(cli("estimate slots.toml --measure mean --project 8000 --json").out)
    own, larger = found["methods"]
    assert own["basis"] == larger["basis"] == "bound" and larger["projected"] == [8000, 8000]
    assert larger["degree"] > 1.5 * own["degree"] and larger["cx"] > 4 * own["cx"]
    assert found["medium"]["porosity"] == 0.75
    cli("compile slots.toml").refused("2200 x 2100 cells", "crop")
    cli("estimate --project 100").refused("no solid")


def test_a_scan_at_its_own_cells_gets_no_polynomial_from_coarser_ones():
    solid = np.random.default_rng(0).random((40, 40, 40)) < 0.3
    problem = stokesc.Problem(cells="scan", time="steady", solid=solid, boundary=DROP)
    with pytest.raises(stokesc.InputError, match="--phase-estimation"):
        stokesc.compile(problem, measure="mean")


def test_preview_gives_programs_what_it_prints(cli, root):
    found = stokesc.preview(stokesc.Problem(**DISCS))
    printed = json.loads(cli("preview --json", root / "samples/discs.toml").out)
    assert found.permeability == printed["permeability"] == pytest.approx(0.01957623, rel=1e-6)
    assert found.fields.u[0].mean() == pytest.approx(found.permeability, rel=1e-9)
    assert found.porosity == printed["porosity"] == 1 - found.fields.solid.mean()
    assert 0 < found.grid_error == printed["grid_error"]
