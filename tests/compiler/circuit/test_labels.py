"""Each printed figure means what its label says."""

import json
from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy.ndimage import binary_dilation
from walled_flows import DISCS

import stokesc
from stokesc.circuit.estimate import estimate_of

DROP = {"*": "wall", "x-": {"pressure": 1}, "x+": {"pressure": 0}}
PHASE = {"measure": "mean", "phase_estimation": True}


def test_the_error_for_other_data_says_what_it_is_relative_to(vortex):
    assert "worst case" not in str(vortex)
    assert f"{vortex.report['worst_case_error']:.2e} of that data's own norm" in str(vortex)


def test_device_time_holds_the_twins_shots(vortex):
    report = vortex.report
    one_run = 250e-6 + report["depth"] * 1e-7
    assert report["device_seconds"] == pytest.approx(2 * report["shots"] * one_run)


@pytest.mark.parametrize("options", [PHASE, {"measure": "mean", "amplify": True}, {}])
def test_no_device_time_is_given_for_what_no_device_could_run(options):
    result = stokesc.compile(stokesc.Problem(**DISCS), tol=0.1, **options)
    assert result.report["device_seconds"] is None and "device time" not in str(result)


@dataclass(frozen=True)
class Faster(stokesc.Pass):
    name = "faster"
    after = "split-gradient"
    factor: float = 1.5

    def run(self, terms):
        def scaled(term):
            value = self.factor * term.coefficient.value
            return replace(term, coefficient=term.coefficient._replace(value=value))

        return terms.with_terms(map(scaled, terms.terms))


def test_changed_terms_have_no_predicted_error(tmp_path):
    problem = stokesc.Problem.vortex(nx=2)
    same = stokesc.compile(problem, order=2, passes=[Faster(1)])
    changed = stokesc.compile(problem, order=2, passes=[Faster()])
    assert stokesc.verify(same).passed and not stokesc.verify(changed).passed
    assert same.report["predicted_error"] <= 0.01 and not same.report["changed_by"]
    report = changed.report
    assert report["predicted_error"] is None and report["planned_error"] <= 0.01
    assert set(report["predicted_errors"].values()) == {None} and report["changed_by"] == ["faster"]
    assert "no longer predicted" in str(changed) and "no longer predicted" in changed.warnings[-1]
    for name in ("report.md", "report.html"):
        changed.save_report(tmp_path / name)
        assert "no longer predicted" in (tmp_path / name).read_text()


def test_simulate_says_when_a_classical_solve_stands_in(cli):
    result = stokesc.simulate(stokesc.compile(stokesc.Problem(**DISCS), **PHASE))
    assert "classical solves of that operator stand in" in result.notes[0]
    assert "classical solve" in cli("simulate --help").out


def grains(seed, side, d):
    """Overlapping diamonds or octahedra, which leave about 70% of a plane or half of a volume."""
    centres = np.random.default_rng(seed).random((side,) * d) < (0.009 if d == 2 else 0.025)
    return binary_dilation(centres, iterations=4 if d == 2 else 2)


@pytest.mark.parametrize(("seed", "d", "block", "side"), [(0, 2, 32, 128), (3, 3, 10, 16)])
@pytest.mark.parametrize("method", ["walk", "scattering"])
def test_the_range_of_a_projection_holds_the_compiled_circuit(seed, d, block, side, method):
    options = PHASE | {"method": method}
    solid = grains(seed, side, d)

    def problem(cells):
        return stokesc.Problem(cells="scan", time="steady", solid=cells, boundary=DROP)

    corner = problem(solid[(slice(block),) * d])
    found = estimate_of(corner, options, project=side, compares_estimators=False)
    row = found["methods"][1]
    report = stokesc.compile(problem(solid), **options).report
    for key in ("walk_steps", "t_total"):
        assert row[f"{key}_low"] < report[key] < row[f"{key}_high"] < 150 * row[f"{key}_low"]
    assert method != "walk" or row["delay"] > found["methods"][0]["delay"]


def test_a_projection_is_called_an_estimate_and_one_block_has_no_spread(cli, root):
    command = f"estimate {root}/samples/discs.toml --measure mean --phase-estimation --project 64"
    text = cli(command).out
    assert "rough estimate" in text and "range: about" in text
    assert "bound" not in text and "spread" not in text
    spread = json.loads(cli(f"{command} --json").out)["medium"]["estimated"]["spread"]
    assert spread == {"porosity": None, "permeability": None}


def test_the_standard_errors_of_parts_add_in_squares():
    sides = {"x-": {"pressure": 1}, "x+": "wall", "y": {"pressure": 0}}
    problem = stokesc.Problem(nx=3, time="steady", boundary=sides, solid="(x > .5)*(y < .4)")
    result = stokesc.compile(problem, measure="flow-rate", side="y+", phase_estimation=True)
    assert 0.008 < result.report["predicted_error"] <= 0.01
    assert not any("tolerance" in warning for warning in result.warnings)
