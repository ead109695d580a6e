"""Inlets, open sides and slip in the reference, and what is refused."""

import numpy as np
import pytest
from sided_flows import ENTRANCE, OUTLET, STEP, random_sided_flow
from sided_oracle import SidedBox

import stokesc
from stokesc.studies.wall_cases import CASES, reference_value

DROP = {"x-": {"pressure": 3}, "x+": {"pressure": 1}}
INLET = {"velocity": [1, 0]}


def solved(**flow):
    flow = stokesc.Problem(**flow).flow
    return flow.solver.reference(range(flow.grid.d)).fields


@pytest.mark.parametrize(
    ("flow", "nx", "norms"),
    [
        (ENTRANCE, 3, (12.1762313, 157.702919)),
        (ENTRANCE, 4, (24.5422743, 328.439045)),
        (ENTRANCE, 5, (49.1776587, 671.123645)),
        (STEP, 3, (7.2702184, 124.092905)),
        (STEP, 4, (14.5267078, 265.449632)),
        (STEP, 5, (29.1450871, 546.075462)),
    ],
)
def test_known_norms(flow, nx, norms):
    fields = solved(**flow | {"nx": [nx + 1, nx]})
    assert (np.linalg.norm(fields.u), np.linalg.norm(fields.p)) == pytest.approx(norms, rel=1e-7)


def test_the_entrance_flow_at_one_point_and_its_length():
    fields = solved(**ENTRANCE)
    found = [*fields.u[:, 1, 2], fields.p[1, 2]]
    assert found == pytest.approx([1.19677599, 0.14137952, 21.179487])
    lengths = [reference_value(CASES["entrance"], nx) for nx in (3, 4, 5)]
    assert lengths == pytest.approx([0.6615, 0.6339, 0.6298], abs=5e-5)
    assert CASES["slip-sided box"].published == pytest.approx(0.0783270, abs=5e-8)


@pytest.mark.parametrize("seed", range(24))
def test_the_reference_solves_any_mix_of_sides(seed):
    flow, (u, p) = random_sided_flow(seed, [[2, 3], [2, 1, 2], [2, 2], [1, 2]][seed % 4], seed % 3)
    fields = solved(**flow)
    np.testing.assert_allclose(fields.u, u, atol=1e-7 * np.abs(u).max())
    np.testing.assert_allclose(fields.p, p, atol=1e-7 * np.abs(p).max())


def test_only_a_piece_that_touches_an_open_side_takes_its_level():
    solid = np.zeros((8, 4), dtype=bool)
    solid[[2, 5]] = True
    sides = {(0, 0): ("pressure", lambda *_: 3), (0, 1): ("pressure", lambda *_: 1)}
    _, p = SidedBox((8, 4), (1, 1), sides, solid).solve(1, "steady", force=lambda *_: (2, 0))
    fields = solved(nx=[3, 2], time="steady", force=[2, 0], solid=solid, boundary=DROP)
    np.testing.assert_allclose(fields.p, p, atol=1e-9)
    assert (fields.p[3:5].mean(), fields.p[0, 0]) == pytest.approx((0, 3.125))


def test_a_box_without_friction_has_no_drift():
    sides = {(1, 0): ("slip",), (1, 1): ("slip",)}
    u, _ = SidedBox((4, 8), (1, 1), sides).solve(1, "steady", force=lambda x, y: (y - 0.5, 0))
    fields = solved(nx=[2, 3], time="steady", force=["y - 0.5", 0], boundary={"y": "symmetry"})
    np.testing.assert_allclose(fields.u, u, atol=1e-9)


@pytest.mark.parametrize(
    ("flow", "cause"),
    [
        ({"boundary": {"*": "wall", "x-": INLET}}, "more flows in than can leave.* 1 in and 0 out"),
        ({"boundary": {"*": "wall", "x+": INLET}}, "more flows out than comes in"),
        (
            {"boundary": {"y": "wall", "x-": {"velocity": ["12*y*(1-y)", 0]}, "x+": INLET}},
            "2.01562 in and 1 out",
        ),
        ({"boundary": {"x-": INLET, "x+": OUTLET}, "solid": ".4 < x < .6"}, "x- is walled off"),
        ({"boundary": {"x-": INLET, "x+": OUTLET}, "solid": "x < .2"}, "x- is walled off"),
        ({"boundary": {"x-": INLET, "x+": OUTLET}, "time": 1}, "no source for an inflow"),
        ({"boundary": DROP | {"y": "slip"}}, "nothing holds the flow along x back"),
        ({"boundary": {"*": {"pressure": 5}}}, "nothing drives"),
        ({"boundary": {"x-": OUTLET}}, "x\\+ is periodic, but x- is not"),
        ({"boundary": {"x": INLET | OUTLET}}, "cannot be"),
        ({"boundary": {"x": {"pressure": {"file": "p.npy"}}}}, "and no file"),
        ({"boundary": {"x": {"pressure": [1, 0]}}}, "pressure must be a real number"),
        ({"viscosity": 1, "dynamic_viscosity": 1}, "exclude each other"),
        ({"density": 0}, "density"),
        ({"density": 2, "model": "relaxed", "time": 1}, "cannot have the key density"),
    ],
)
def test_a_problem_without_a_solution_gets_one_line(flow, cause):
    with pytest.raises(stokesc.InputError, match=cause) as refusal:
        stokesc.compile(stokesc.Problem(**{"nx": 3, "time": "steady"} | flow))
    assert "\n" not in str(refusal.value)


def test_a_flag_beats_the_files_dynamic_viscosity(root):
    path = root / "samples/rock.toml"
    assert stokesc.Problem.from_file(path).parameters.viscosity == pytest.approx(1e-6)
    assert stokesc.Problem.from_file(path, viscosity=2).parameters.viscosity == 2


def test_preview_gives_the_permeability_and_the_flow_rate_of_a_slit(cli, tmp_path):
    """Between plates K = H²/12, and the ghost value makes that H²/12 + h²/6."""
    (tmp_path / "slit.toml").write_text(
        'nx = 4\nlength = [3e-3, 1e-3]\ntime = "steady"\ndensity = 1000\ndynamic_viscosity = 1e-3\n'
        '[boundary]\ny = "wall"\n"x-" = { pressure = 101326 }\n"x+" = { pressure = 101325 }\n'
    )
    out = cli("preview slit.toml --plot slit.png").out
    permeability = 1e-6 * (1 / 12 + 1 / 6 / 256)
    assert f"permeability  {permeability:.5g} on 16 x 16" in out
    assert f"flow rate     {permeability / 1e-3 / 3e-3 * 1e-3:.5g}" in out


def test_a_scan_that_is_not_periodic_is_advised_a_pressure_drop_which_works():
    x, y = np.indices((32, 32))
    scan = y < x / 2
    flow = {"nx": 4, "time": "steady", "solid": scan}
    (warning,) = stokesc.Problem(**flow, force=[1, 0], boundary={"y": "wall"}).flow.warnings()
    assert '"x-" = { pressure = 1 }' in warning
    assert not stokesc.Problem(**flow, boundary=DROP | {"y": "wall"}).flow.warnings()
    scan[8] = True
    found = stokesc.Problem(**flow, boundary=DROP | {"y": "wall"}).flow.warnings()
    assert any("no open way along x" in warning for warning in found)
