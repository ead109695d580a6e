"""This study compares circuits and the refined classical solution with published values, for flows
with sides.
"""

import numpy as np

from stokesc.compiling import compile
from stokesc.progress import progress
from stokesc.results.fields import Fields
from stokesc.running.verify import verify
from stokesc.studies.result import Row, StudyResult, chart
from stokesc.studies.wall_cases import CASES, Case, problem, reference_value

# Of a quick run: the nx of the circuits, and by how much the finest reference falls short.
_QUICK_NX, _QUICK_SAVING = 3, 2
_COARSEST, _FINEST = 3, 8


def run(quick: bool) -> StudyResult:
    """Tabulate each case's circuit, its reference on finer grids, and the published value.

    `quick` uses coarser grids.
    """
    circuits: list[Row] = []
    references: list[Row] = []
    figure, (axis,) = chart()
    saving = _QUICK_SAVING if quick else 0
    for name, case in progress(CASES.items(), "flows"):
        nx = _QUICK_NX if quick else case.circuit_nx
        values = {n: reference_value(case, n) for n in range(_COARSEST, case.most_nx - saving + 1)}
        columns = range(_COARSEST, _FINEST - saving + 1)
        references.append({"flow": name} | {f"{2**n}_cells": values.get(n, "") for n in columns})
        circuits.append(_row(name, case, nx, values[nx], values[max(values)]))
        gaps = np.abs(np.array([*values.values()]) / case.published - 1)
        (line,) = axis.loglog(2 ** np.array([*values]), gaps, "o-", label=name)
        gap = abs(circuits[-1]["circuit"] / case.published - 1)
        axis.loglog(2**nx, gap, "x", color=line.get_color(), markersize=10)
    axis.set(
        xlabel="cells a side",
        ylabel="distance from the published value",
        title="Reference (lines) and circuits (crosses)",
    )
    axis.legend(fontsize=7)
    circuit_gap = max(abs(row["circuit"] / row["reference"] - 1) for row in circuits)
    grid_gap = max(abs(row["refined_reference"] / row["published"] - 1) for row in circuits)
    findings = [
        f"Each circuit's value is within {circuit_gap:.1%} of the reference on its own grid. The "
        "tolerance of 1% is for the whole fields, and not for these single numbers. The "
        "entrance length is the most sensitive, as it looks for a change of 1% itself.",
        f"On its finest grid the reference is within {grid_gap:.1%} of each "
        "published value. A disc or a sphere made of cells converges unevenly, as its size jumps.",
    ]
    about = (
        "The boxes have the height 1, and a = 1. The circuits' values come from the emitted gates, "
        "simulated exactly. The values of Durst et al. and of Zick and Homsy are those that public "
        "codes quote; their papers were not at hand."
    )
    return StudyResult(
        about,
        {"circuits": circuits, "reference": references},
        findings,
        {"convergence": figure},
        digits=6,
    )


def _row(name: str, case: Case, nx: int, reference: float, refined: float) -> Row:
    compiled = compile(problem(case, nx))
    verification = verify(compiled)
    assert isinstance(verification.fields, Fields)
    return {
        "flow": name,
        "quantity": case.quantity,
        "cells": 2**nx,
        "cx": compiled.report["cx"],
        "verified": verification.passed,
        "circuit": case.value(verification.fields.u),
        "reference": reference,
        "refined_reference": refined,
        "published": case.published,
        "source": case.source,
    }
