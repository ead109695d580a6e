"""This study compares the costs of a random medium's mean permeability, as the tolerance falls.

The circuit takes one box, so large that its sampling error is small. The classical side takes the
mean over many small boxes.
"""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from stokesc.circuit.physical import physical_cost
from stokesc.errors import InputError
from stokesc.estimators.known import estimator_for
from stokesc.methods.known import method_for
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.problem import Problem
from stokesc.options import SCATTERING, resolve_options
from stokesc.progress import progress
from stokesc.studies.result import Row, StudyResult, chart, column

# A core is given this many operations a second, which is more than our solver reaches.
_OPERATIONS_A_SECOND, _CLUSTER_CORES = 1e9, 1000
_LEAST_DRAWN = 1e-7


def run(quick: bool) -> StudyResult:
    """Count both sides at several tolerances, and find where they cross.

    `quick` takes discs in a small plane, and fewer tolerances.
    """
    d, radius, porosity, cells = (2, 4, 0.7, 64) if quick else (3, 8, 0.2, 4096)
    solid = {"spheres": radius, "porosity": porosity}
    force = np.eye(d)[0].tolist()
    flow = Problem(d=d, cells=cells, length=cells, time="steady", force=force, solid=solid).flow
    assert isinstance(flow, IncompressibleFlow) and flow.model_survey
    survey = vars(flow)["survey"] = replace(flow.model_survey, boxes=8 if quick else 24)
    tolerances = (0.1, 0.01) if quick else (0.1, 0.03, 0.01, 0.003, 0.001)
    rows = [_costs(flow, tolerance) for tolerance in progress(tolerances, "counting both sides")]
    contests = {"gates": ("gates_total", "classical_operations")}
    if rows[-1]["quantum_hours"]:
        contests["time on one core"] = ("quantum_hours", "hours_on_one_core")
        contests[f"time on {_CLUSTER_CORES:,} cores"] = ("quantum_hours", "hours_on_a_cluster")
    crossings = {name: _crossing(rows, *keys) for name, keys in contests.items()}
    at_one_per_cent = next(row for row in rows if row["tolerance"] == 0.01)
    findings = [
        _finding(name, at_one_per_cent, *contests[name], at) for name, at in crossings.items()
    ]
    if len(contests) == 1:
        findings.append(
            "The hours need Microsoft's estimator; install it by pip install '.[physical]'."
        )
    about = (
        f"The medium has {d} dimensions, a radius of {radius} cells and a porosity of {porosity}. "
        "The tolerance is the standard error of the model's mean, which the circuit and its box "
        "share equally. The gates are counts of circuits that were built and not run, and the "
        "hours are those of --physical, on a machine that does not exist. The classical side "
        "takes multigrid on small boxes, with the porosity as a control variate, at the variance "
        f"of {survey.boxes} solved ones and {_OPERATIONS_A_SECOND:.0e} operations a second on each "
        "core. Past the table, the quantum cost is taken to grow as 1/tolerance, and the "
        "classical one as its square."
    )
    crossed = [{"cost": name, "tolerance": at} for name, at in crossings.items()]
    figure = _figure(rows, contests, crossings)
    return StudyResult(about, {"costs": rows, "crossovers": crossed}, findings, {"costs": figure})


def _costs(flow: IncompressibleFlow, tolerance: float) -> Row:
    share = tolerance / math.sqrt(2)
    survey, scatter = flow.model_survey, flow.sampling_error()
    assert survey and scatter
    side = max(scatter.side_for(share), *survey.samples[0].solid.shape)
    box = flow.projected(1 << (side - 1).bit_length())
    options = resolve_options({}, {"method": SCATTERING, "measure": "mean", "tol": share})
    method = method_for(box.model, SCATTERING)
    top = estimator_for(options).estimate_resources(method, box, options).headline
    hours = None
    with suppress(InputError):
        hours = physical_cost(top)["hours"]
    operations, _ = survey.classical_cost(math.inf, tolerance)
    on_one_core = operations / _OPERATIONS_A_SECOND / 3600
    return {
        "tolerance": tolerance,
        "cells_a_side": box.grid.shape[0],
        "qubits": top.qubits,
        "t_total": float(top.t_total),
        "gates_total": float(top.gates_total),
        "classical_operations": operations,
        "quantum_hours": hours,
        "hours_on_one_core": on_one_core,
        "hours_on_a_cluster": on_one_core / _CLUSTER_CORES,
    }


def _crossing(rows: list[Row], quantum: str, classical: str) -> float:
    """Return the tolerance below which the quantum cost is the lower, from the nearest row."""
    row = min(rows, key=lambda row: abs(math.log(row[classical] / row[quantum])))
    return float(row["tolerance"] * row[classical] / row[quantum])


def _finding(name: str, row: Row, quantum: str, classical: str, crossing: float) -> str:
    ratio = row[classical] / row[quantum]
    winner = "the circuit" if ratio > 1 else "the classical side"
    where = "at any tolerance" if crossing >= 1 else f"below a tolerance of about {crossing:.1g}"
    return (
        f"In {name}, {winner} wins at 1%, by a factor of "
        f"{float(f'{max(ratio, 1 / ratio):.2g}'):,g}. The circuit wins {where}."
    )


def _figure(
    rows: list[Row], contests: dict[str, tuple[str, str]], crossings: dict[str, float]
) -> Any:
    figure, axes = chart(min(len(contests), 2))
    tolerances = column(rows, "tolerance")
    drawn = set()
    for number, (name, keys) in enumerate(contests.items()):
        axis = axes[min(number, 1)]
        for key, power in zip(keys, (1, 2), strict=True):
            if key in drawn:
                continue
            drawn.add(key)
            (line,) = axis.loglog(tolerances, column(rows, key), "o-", label=key.replace("_", " "))
            for row, end in ((rows[0], 1.0), (rows[-1], _LEAST_DRAWN)):
                costs = [row[key], row[key] * (row["tolerance"] / end) ** power]
                axis.loglog([row["tolerance"], end], costs, ":", color=line.get_color())
        if _LEAST_DRAWN < (crossing := crossings[name]) < 1:
            row = min(rows, key=lambda row: abs(math.log(row["tolerance"] / crossing)))
            cost = row[keys[0]] * row["tolerance"] / crossing
            axis.plot(crossing, cost, "kx", markersize=9)
            axis.annotate(
                f"{crossing:.1g}", (crossing, cost), xytext=(6, 6), textcoords="offset points"
            )
        axis.set(
            xlabel="tolerance of the mean permeability",
            ylabel="hours" if number else "gates or operations",
        )
        axis.legend()
    return figure
