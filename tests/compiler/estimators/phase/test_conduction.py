"""The formation factor, from the solver and from the gates, against a network of resistors."""

import json

import numpy as np
import pytest

import stokesc
from stokesc.estimators.phase.scattering_step.checking import running


def by_resistors(solid, spacings, axis, closed):
    """Join neighbouring pores by resistors. An electrode lies half a cell beyond its side."""
    cells = {cell: row for row, cell in enumerate(map(tuple, np.argwhere(~solid)))}
    links = []
    for cell, row in cells.items():
        for along, h in enumerate(spacings):
            ends = np.eye(len(cells))[row]
            after = tuple((i + (a == along)) % solid.shape[a] for a, i in enumerate(cell))
            is_last = cell[along] == solid.shape[along] - 1
            if after in cells and not (is_last and along in closed):
                links.append(((np.eye(len(cells))[cells[after]] - ends) / h, along == axis, 1))
            if along == axis and along in closed:
                links += [(-2 * ends / h, True, 0.5)] * int(is_last)
                links += [(2 * ends / h, True, 0.5)] * int(cell[along] == 0)
    slopes, field, volumes = (np.array(part, float) for part in zip(*links, strict=True))
    roots = np.sqrt(volumes)
    potential = np.linalg.lstsq(roots[:, None] * slopes, roots * field)[0]
    return solid.size / (volumes * field @ (field - slopes @ potential))


def rock(shape, seed, **keys):
    solid = np.random.default_rng(seed).random(shape) < 0.25
    spacings = 3e-4 * np.array([1, 1.3, 0.8])[: len(shape)]
    box = {"cells": list(shape), "length": (spacings * shape).tolist(), "solid": solid}
    return stokesc.Problem(**box, time="steady", viscosity=0.07, **keys), solid, spacings


@pytest.mark.parametrize(
    ("shape", "keys", "component", "closed"),
    [
        ((6, 5), {"depth": 1e-4, "force": [0, 2]}, 1, ()),
        ((5, 7), {"boundary": {"y": "wall"}}, None, (1,)),
        (
            (7, 4),
            {"boundary": {"x": "wall", "y-": {"pressure": 3}, "y+": {"pressure": 1}}, "density": 5},
            None,
            (0, 1),
        ),
        ((4, 3, 3), {"boundary": {"*": "wall"}}, 2, (0, 1, 2)),
    ],
)
def test_the_solver_and_the_gates_give_that_of_the_resistors(
    shape, keys, component, closed, tmp_path
):
    problem, solid, spacings = rock(shape, 1, **keys)
    axis = component or int(closed == (0, 1))
    expected = by_resistors(solid, spacings, axis, closed)
    found = stokesc.preview(problem, measure="formation-factor", component=component)
    assert found.formation_factor == pytest.approx(expected, rel=1e-7)
    assert found.tortuosity == pytest.approx(expected * (1 - solid.mean()), rel=1e-7)
    stokesc.compile(problem, measure="formation-factor", component=component, tol=0.02).save(
        tmp_path / "f.qasm"
    )
    checked = stokesc.verify(tmp_path / "f.qasm")
    assert checked.passed and checked.measurement.value == pytest.approx(expected, rel=0.005)
    assert any("with no classical solve" in note for note in checked.notes)


def test_the_error_bar_is_true_with_a_pulse_and_with_a_solve(monkeypatch):
    problem, solid, spacings = rock((8, 8), 2)
    result = stokesc.compile(problem, measure="formation-factor")
    for work in (running.MOST_PULSE_WORK, 0):
        monkeypatch.setattr(running, "MOST_PULSE_WORK", work)
        found = stokesc.simulate(result, shots=400, seed=1)
        assert abs(found.value - by_resistors(solid, spacings, 0, ())) < 4 * found.error
        assert found.error == pytest.approx(0.01 * found.value / 20, rel=0.3)


def test_the_commands_store_a_formation_factor_as_a_number(cli, root, tmp_path):
    ran = cli(f"compile {root}/samples/discs.toml --measure formation-factor -o f.qasm")
    assert "the only step that solves conduction" in ran.out
    assert cli("simulate f.qasm -o f.json").code == 0
    assert json.loads((tmp_path / "f.json").read_text())["value"] == pytest.approx(1.58057, 1e-3)
    cli("simulate f.qasm --plot f.png").refused("no picture")


def test_the_discs_and_the_angles_by_arithmetic(cli, root):
    found = json.loads(
        cli(f"preview {root}/samples/discs.toml --measure formation-factor --json").out
    )
    assert found["formation_factor"] == pytest.approx(1.58057, rel=1e-5)
    assert 0 < found["grid_errors"]["formation_factor"] < 0.1
    problem = stokesc.Problem.from_file(root / "samples/discs.toml", nx=7)
    result = stokesc.compile(problem, measure="formation-factor", tol=0.03)
    assert result.report["plan"]["bits"]["logarithm"] and stokesc.verify(result).passed


def test_preview_gives_the_tensor_that_the_circuits_are_checked_against():
    problem, _, _ = rock((6, 6), 3)
    found = stokesc.preview(problem, measure="permeability")
    exact = problem.flow.exact_number("permeability", None).value
    np.testing.assert_allclose(found.permeability, exact, rtol=1e-7)
    assert np.shape(found.grid_errors["permeability"]) == (2, 2) and exact[0, 1]
    walled, _, _ = rock((6, 6), 3, boundary={"*": "wall"})
    assert stokesc.preview(walled, measure="permeability").as_dict()["permeability"][0][1] is None


@pytest.mark.parametrize(
    ("keys", "options", "words"),
    [
        ({}, {}, "needs a solid"),
        ({"solid": "x < 0.3"}, {}, "no way is open along x"),
        ({"solid": "y < 0.3"}, {"method": "walk"}, "scattering alone"),
        ({"solid": "y < 0.3"}, {"component": 2}, "component"),
    ],
)
def test_what_has_no_formation_factor_is_refused(keys, options, words):
    with pytest.raises(stokesc.InputError, match=words):
        stokesc.compile(
            stokesc.Problem(time="steady", **keys), measure="formation-factor", **options
        )
