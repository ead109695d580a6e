"""What a whole run costs on an error-corrected machine, against Microsoft's own reading."""

import json
import os
import subprocess
import sys
from functools import cache

import numpy as np
import pytest
import qdk
import qdk.openqasm
import qdk.qsharp
from builders import on
from qdk.estimator import LogicalCounts
from qdk.qre import PSSPC, LatticeSurgery, estimate
from qdk.qre.application import QSharpApplication
from qdk.qre.models import GateBased, Litinski19Factory, SurfaceCode
from walled_flows import CAVITY, DISCS

import stokesc
from stokesc.circuit.physical import physical_cost
from stokesc.emit.report import Headline
from stokesc.errors import LimitError
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.circuit.volume import clifford_volume
from stokesc.ir.gates import cx, h

CASES = {
    "discs": (DISCS, {"measure": "mean", "phase_estimation": True, "tol": 0.05}),
    "amplified": (DISCS | {"nx": 2}, {"measure": "mean", "amplify": True, "tol": 0.2}),
    "cavity": (CAVITY | {"nx": 3}, {"uncompute": "measure"}),
}


def compiled(name, **more):
    flow, options = CASES[name]
    return stokesc.compile(stokesc.Problem(**flow), **options | more)


@cache
def counted_by_qdk(name):
    qdk.init()
    text = compiled(name).qasm()
    qdk.openqasm.import_openqasm(text, name="flow", program_type=qdk.openqasm.ProgramType.File)
    return qdk.qsharp.logical_counts(qdk.code.qasm_import.flow)


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("budget", [1e-2, 1e-4])
def test_qdk_counts_the_file_as_we_do_and_meets_the_budget(name, budget):
    report, counts = compiled(name, error_budget=budget).report, counted_by_qdk(name)
    theirs = [counts[key] for key in ("cczCount", "tCount", "rotationCount", "numQubits")]
    toffolis, t, rotations, _ = report["logical"].values()
    assert theirs == [toffolis, t, rotations, report["logical_qubits"]]
    each, shots = report["t_a_rotation"], report["shots"]
    assert report["t_total"] == shots * (4 * toffolis + t + each * rotations)
    errors = shots * rotations * 2 ** ((4.86 - np.array([each, each - 1])) / 0.53)
    assert errors[0] <= budget / 3 < errors[1]
    machines = estimate(
        QSharpApplication(LogicalCounts(counts), use_cache=False),
        GateBased(error_rate=1e-3, gate_time=50, measurement_time=100),
        SurfaceCode.q(distance=list(range(3, 50, 2))) * Litinski19Factory.q(),
        PSSPC.q(num_ts_per_rotation=[each]) * LatticeSurgery.q(),
        max_error=budget / shots,
    )
    assert len(machines)


def test_the_json_has_a_few_trades_within_the_budget(cli, root, monkeypatch):
    monkeypatch.setattr("stokesc.circuit.comparing.ASKED_BY", {})
    command = f"estimate {root}/samples/discs.toml --measure mean --phase-estimation --physical"
    loose, tight = (
        json.loads(cli(f"{command} --json --error-budget {budget}").out)["methods"][0]["physical"]
        for budget in (0.01, 1e-6)
    )
    assert loose["error"] <= 0.01 and tight["error"] <= 1e-6
    assert 5e4 < loose["qubits"] < tight["qubits"] < 1e6
    assert loose["factory"] == "cultivation" and "distillation" in tight["factory"]
    hours, qubits = ([machine[key] for machine in tight["machines"]] for key in ("hours", "qubits"))
    assert qubits == sorted(qubits) and hours == sorted(hours, reverse=True) and len(hours) <= 3
    text = cli(command).out
    assert "physical qubits for" in text and "device time" not in text
    assert "Starling (200 qubits, 1e+08 operations): the whole run fits\n" in text


def run_of(toffolis, qubits=2000, shots=1):
    logical = LogicalCount(toffolis, 0, 1000)
    return Headline("walk", qubits, 6 * toffolis + 10**8, 0, logical, 1, 0.01, 1.0, shots)


def test_long_runs_get_a_machine_or_one_line_of_ours(capsys):
    one, many = physical_cost(run_of(10**11)), physical_cost(run_of(10**11, shots=100))
    assert many["qubits"] > one["qubits"] and 100 < many["hours"] / one["hours"] < 300
    assert physical_cost(run_of(10**13))["hours"] == pytest.approx(many["hours"], rel=0.2)
    none = physical_cost(run_of(10**30))
    assert none["qubits"] is None and "--error-budget" in none["reason"]
    assert capsys.readouterr().out == ""


def test_a_whole_run_is_held_against_both_planned_machines():
    def fits(*given, **more):
        return [tuple(machine[3:]) for machine in run_of(*given, **more).planned_machines]

    assert fits(10**6, qubits=200) == [(True, False), (True, True)]
    assert fits(10**6, qubits=201) == [(False, False), (True, True)]
    assert fits(10**6, qubits=200, shots=100) == [(False, False), (True, False)]


def test_a_fan_of_cnots_takes_less_volume_than_lone_ones():
    assert clifford_volume(on(4, cx(0, 1), cx(0, 2), cx(0, 3))) == 4 + 1.5 + 1.5
    assert clifford_volume(on(4, cx(0, 1), cx(1, 2), h(2), cx(1, 3))) == 12


def test_a_missing_extra_is_reported_before_the_problem_is_read(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "qdk.qre", None)
    cli("estimate no-such.toml --physical").refused("[physical]")


def test_the_telemetry_is_off_even_if_the_environment_asks_for_it():
    """A stand-in for the library reports what it would have seen, so nothing can be sent."""
    script = (
        "import os, stokesc.circuit.physical as physical\n"
        "physical.import_module = lambda _: print(os.environ['QDK_PYTHON_TELEMETRY'])\n"
        "physical.require_estimator()"
    )
    asking = os.environ | {"QDK_PYTHON_TELEMETRY": "enabled"}
    assert subprocess.check_output([sys.executable, "-c", script], env=asking).strip() == b"none"
    assert not qdk.telemetry.TELEMETRY_ENABLED


def test_estimators_are_compared_and_the_cheapest_flag_gives_its_figures(cli, root):
    command = f"estimate {root}/samples/discs.toml --nx 2 --tol 0.05 --measure mean"
    rows = json.loads(cli(f"{command} --json").out)["estimators"]
    assert [row["cheapest"] for row in rows] == [False, False, True]
    for row in rows:
        (own,) = json.loads(cli(f"{command} --json {row['flags']}").out)["methods"]
        assert (own["t_total"], own["estimator"]) == (row["t_total"], row["estimator"])
    text = cli(command).out
    assert "phase estimation, by --phase-estimation" in text and "classical multigrid" in text
    energy = stokesc.estimate(stokesc.Problem(**DISCS | {"nx": 2}), measure="energy")
    assert [row["estimator"] for row in energy["estimators"]] == [
        "sampling",
        "amplitude estimation",
    ]


def test_a_bound_of_amplitude_estimation_counts_all_its_calls(monkeypatch):
    problem, options = (
        stokesc.Problem(**DISCS),
        {"measure": "mean", "amplify": True, "minimize": "t"},
    )
    real = stokesc.compile(problem, **options).report

    def refuse(*_, **__):
        raise LimitError("past a limit")

    monkeypatch.setattr("stokesc.methods.walk.walls.planner.plan_walls", refuse)
    (bound,) = stokesc.estimate(problem, **options)["methods"]
    assert bound["basis"] == "bound" and 0.5 < bound["t_total"] / real["t_total"] < 2


@pytest.mark.parametrize("options", [{"phase_estimation": True}, {"minimize": "t"}])
def test_the_reports_curve_is_near_the_circuits_on_fewer_qubits(tmp_path, options):
    solid = np.random.default_rng(0).random((16, 16)) < 0.08
    problem = stokesc.Problem(**DISCS | {"solid": solid})
    result = stokesc.compile(problem, measure="mean", tol=0.1, **options)
    qubits, ratio = min(result._build.summary.geometry_costs().items())
    narrow = stokesc.compile(problem, measure="mean", tol=0.1, qubits=qubits, **options).report
    costs = [report["t_cost_by_job"]["geometry"] for report in (narrow, result.report)]
    assert ratio > 1.2 and costs[0] / costs[1] == pytest.approx(ratio, rel=0.15)
    result.save_report(tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert "Where the cost goes" in page and "T gates in all against logical qubits" in page
