"""`--method scattering`: its shots, its costs, its choice against the walk, and its refusals."""

import json
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
from qiskit import qasm3
from scipy.ndimage import gaussian_filter
from walled_flows import DISCS

import stokesc
from stokesc import limits
from stokesc.circuit import comparing
from stokesc.estimators.phase import choosing
from stokesc.estimators.phase.scattering_step.delay import Energies
from stokesc.running.simulate import exact_outcomes
from stokesc.running.sources import open_circuit

DROP = {"*": "wall", "x-": {"pressure": 5.0}, "x+": {"pressure": 2.0}}


def grains(shape, seed=0, share=0.3, size=2):
    noise = gaussian_filter(np.random.default_rng(seed).standard_normal(shape), size, mode="wrap")
    return noise > np.quantile(noise, 1 - share)


def at_own_cells(solid, **keys):
    return {"cells": "scan", "time": "steady", "solid": solid} | keys


FLOWS = {
    "discs": DISCS | {"corners": "sharp"},
    "core": at_own_cells(grains((20, 24), 1), boundary=DROP),
    "volume": at_own_cells(grains((8, 9, 8), size=1), force=[1, 0, 0]),
}


def scattered(flow, **options):
    return stokesc.compile(
        stokesc.Problem(**flow), **{"measure": "mean", "method": "scattering"} | options
    )


@cache
def medium(name):
    return scattered(FLOWS[name])


def drawn_errors(result, shots=1):
    """Return the relative errors of 400 results, and the shares within two bars and warned of."""
    file = open_circuit(result)
    outcomes = exact_outcomes(file)
    assert "no classical solve" in outcomes.notes[0]
    decoder, random = file.manifest.decoder(file.name), np.random.default_rng(0)
    exact = result.problem.flow.exact_number("mean", 0).value
    drawn = [decoder.drawn(outcomes.probabilities, shots, random) for _ in range(400)]
    errors = np.array([found.value - exact for found in drawn])
    covered = np.mean(np.abs(errors) <= [2 * found.error for found in drawn])
    return errors / exact, covered, np.mean([bool(found.warnings) for found in drawn])


def test_a_loose_tolerance_still_outlasts_a_tight_mediums_slow_modes():
    tight = at_own_cells(grains((16, 16, 16), 1, share=0.6), force=[1, 0, 0])
    assert stokesc.verify(scattered(tight, tol=0.1)).passed


@pytest.mark.parametrize("name", FLOWS)
def test_one_shot_meets_the_tolerance_and_its_error_bar(name):
    errors, covered, warned = drawn_errors(medium(name))
    assert 0.007 < np.sqrt(np.mean(errors**2)) <= 0.011 and covered >= 0.9 and warned < 0.1


@pytest.mark.parametrize("name", FLOWS)
def test_half_the_tolerance_takes_little_over_twice_the_t_gates(name):
    assert (
        1.9
        < scattered(FLOWS[name], tol=0.005).report["t_total"] / medium(name).report["t_total"]
        <= 2.3
    )


def test_the_discs_have_the_known_delay_and_the_counts_of_their_file():
    report, circuit = medium("discs").report, qasm3.loads(medium("discs").qasm())

    def operations(body, times=1):
        total = Counter()
        for part in body.data:
            if part.name == "for_loop":
                total += operations(part.operation.blocks[0], times * len(part.operation.params[0]))
            elif part.name == "if_else":
                total += operations(part.operation.blocks[0], times)
            elif part.is_standard_gate() or part.name == "measure":
                total[part.name] += times
            elif part.name != "reset":
                total += operations(part.operation.definition, times)
        return total

    counted = operations(circuit)
    assert (
        counted["ccx"] == report["logical"]["toffolis"] and counted.total() == report["gates_total"]
    )
    assert 4 * counted["ccx"] < report["t_total"] < 1.2e6 and circuit.num_qubits == report["qubits"]
    assert report["delay"] == pytest.approx(5.50, abs=0.01)
    assert report["walk_steps"] <= 1.35 * 157 * report["delay"]
    plan = report["plan"]
    assert (plan["face_impedance"], plan["edge_impedance"]) == (0.59, 3.3)


@pytest.mark.parametrize("factors", [(3, 1), (1 / 3, 1 / 3), (3, 1 / 3)])
@pytest.mark.parametrize("is_known", [True, False])
def test_wrong_impedances_leave_the_value_right(monkeypatch, factors, is_known):
    """If the plan does not know that they are wrong, its delay is too short as well."""
    best, delay = Energies.best_impedances, Energies.delay
    monkeypatch.setattr(
        Energies, "best_impedances", lambda own: np.multiply(best(own), factors).tolist()
    )
    if not is_known:
        monkeypatch.setattr(Energies, "delay", lambda own, *_: delay(own, *best(own)))
    result = scattered(FLOWS["discs"], tol=0.02)
    errors, covered, _ = drawn_errors(result, shots=1 if is_known else 20)
    assert abs(errors.mean()) < 0.005 and covered >= 0.9


def test_fewer_qubits_cost_more_t_gates_down_to_a_number_that_the_refusal_names():
    flow = at_own_cells(grains((16, 16, 16)), force=[1, 0, 0])
    with pytest.raises(stokesc.InputError, match=r"--qubits") as refusal:
        scattered(flow, qubits=60, tol=0.05)
    least = max(map(int, re.findall(r"\d+", str(refusal.value))))
    few, many = (scattered(flow, qubits=qubits, tol=0.05) for qubits in (least, 1000))
    assert few.report["qubits"] <= least < many.report["qubits"]
    assert few.report["t_total"] > 1.2 * many.report["t_total"] and stokesc.verify(few).passed


@pytest.mark.parametrize("is_estimated", [False, True])
def test_the_cheaper_step_is_taken_and_named(monkeypatch, is_estimated):
    monkeypatch.setattr(choosing, "_MOST_BUILT_CELLS", 0 if is_estimated else 2**13)
    prime = at_own_cells(grains((37, 8), size=1), force=[1, 0])
    for flow, cheaper, other in [
        (FLOWS["core"], "scattering", "walk"),
        (prime, "walk", "scattering"),
    ]:
        report = scattered(flow, method="auto", phase_estimation=True, tol=0.05).report
        assert report["method"] == cheaper and f"--method {other} takes" in report["choice"]
        assert (
            report["t_total"]
            < scattered(flow, method=other, phase_estimation=True, tol=0.05).report["t_total"]
        )


def test_rounded_corners_keep_the_walk_and_are_told_what_sharp_ones_save():
    result = scattered(DISCS, method="auto", phase_estimation=True)
    (line,) = [line for line in str(result).splitlines() if 'corners = "sharp"' in line]
    promised = float(re.search(r"about (\S+) T gates", line)[1].replace(",", ""))
    assert result.report["method"] == "walk"
    assert promised == pytest.approx(medium("discs").report["t_total"], rel=0.05)


def test_a_users_pass_for_the_walk_still_gets_the_walk():
    class Idle(stokesc.Pass):
        name, after = "idle", "block-encode"

        def run(self, ir):
            return ir

    result = scattered(
        FLOWS["core"], method="auto", phase_estimation=True, passes=[Idle()], tol=0.1
    )
    assert result.report["method"] == "walk"


@pytest.mark.parametrize(
    ("flow", "options", "advice"),
    [
        (DISCS, {}, 'corners = "sharp"'),
        (
            FLOWS["discs"] | {"force": ["1 + sin(2*pi*y)", 0], "weights": ["1 + sin(2*pi*y)", 0]},
            {"measure": "weighted"},
            "--method walk",
        ),
        (FLOWS["discs"] | {"time": 0.1}, {}, "--amplify"),
        (FLOWS["discs"], {"amplify": True}, "give only one"),
        (at_own_cells(np.eye(1031, 3, dtype=bool), force=[1, 0]), {}, "prime factor 1,031"),
    ],
)
def test_what_it_cannot_solve_is_refused_with_a_fix(flow, options, advice):
    with pytest.raises(stokesc.InputError, match=advice):
        scattered(flow, **options)


def test_the_plan_names_the_steps_of_the_files_loops():
    result = medium("discs")
    (said,) = re.findall(r"([\d,]+) steps give its wavenumber, and ([\d,]+) its", str(result))
    loops = [part for part in qasm3.loads(result.qasm()).data if part.name == "for_loop"]
    assert [int(steps.replace(",", "")) for steps in said] == [
        len(loop.operation.params[0]) for loop in loops
    ]


def test_the_reports_have_a_row_and_a_cost_for_each_job(tmp_path):
    result = medium("core")
    for suffix in ("json", "md", "html"):
        result.save_report(tmp_path / f"r.{suffix}")
    report = json.loads((tmp_path / "r.json").read_text())
    jobs = report["t_cost_by_job"]
    assert set(jobs) == {"transforms", "angles", "rotations", "counter", "geometry"}
    assert sum(jobs.values()) * report["walk_steps"] == pytest.approx(
        report["logical"]["t_cost"], rel=0.01
    )
    for name in ("lower-transforms", "compute-angles", "voxel-oracle", "lower-counter"):
        assert name in (tmp_path / "r.html").read_text()
    assert "node oracle" in result.ir_after("compute-angles")
    assert 0 < report["error_budget"]["rounding"] < 0.2 * report["predicted_error"]
    assert result.evolution_gate().num_qubits == report["qubits"]


def test_the_estimate_past_the_limits_is_near_the_real_count(monkeypatch):
    problem = stokesc.Problem(**at_own_cells(grains((160, 100)), boundary=DROP))
    monkeypatch.setattr(comparing, "ASKED_BY", {})

    def row():
        return stokesc.estimate(problem, measure="mean", method="scattering")["methods"][0]

    real = row()
    monkeypatch.setattr(limits, "MAX_MARKED_CELLS", 1000)
    guessed = row()
    assert (real["basis"], guessed["basis"]) == ("exact", "bound")
    assert (guessed["walk_steps"], guessed["delay"]) == (real["walk_steps"], real["delay"])
    for key in ("t_total", "gates_total", "active_volume", "qubits"):
        assert guessed[key] == pytest.approx(real[key], rel=0.15)
