"""Five flows with walls: the circuits and the refined reference, beside published values."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from stokesc.circuit.compilation import compile
from stokesc.ir.polynomial import Array
from stokesc.models.problem import Problem
from stokesc.progress import progress
from stokesc.running.verify import verify
from stokesc.studies.result import Row, StudyResult, chart

_LID = {"velocity": [1, 0]}


class Case(NamedTuple):
    """`value` takes the velocity, as [component, x, y, …]."""

    quantity: str
    flow: dict[str, Any]
    value: Callable[[Array], float]
    published: float
    source: str


def _stream_function(u: Array) -> float:
    """−ψ at the centre is the flow below it, against the lid."""
    half = u.shape[1] // 2
    return float(-u[0, half - 1, :half].sum() / u.shape[2])


def _halfway(u: Array) -> float:
    half = u.shape[2] // 2
    return float(u[0, :, half - 1 : half + 1].mean())


CASES = {
    "cavity": Case(
        "-psi at the centre",
        {"time": "steady", "boundary": {"*": "wall", "y+": _LID}},
        _stream_function,
        0.0589512,
        "an example in EmbossPDE.jl",
    ),
    "discs": Case(
        "drag",
        {"time": "steady", "force": [1, 0], "solid": "(x - 0.5)^2 + (y - 0.5)^2 < 0.2/pi"},
        lambda u: float(1 / u[0].mean()),
        51.53,
        "Sangani and Acrivos 1982",
    ),
    "duct": Case(
        "flow rate",
        {"d": 3, "time": "steady", "force": [1, 0, 0], "boundary": {"y": "wall", "z": "wall"}},
        lambda u: float(u[0].mean()),
        0.0351443,
        "series",
    ),
    "Couette start-up": Case(
        "u at y = 1/2, t = 0.1",
        {"time": 0.1, "boundary": {"y": "wall", "y+": _LID}},
        _halfway,
        0.2627563,
        "series",
    ),
    "Poiseuille start-up": Case(
        "u at y = 1/2, t = 0.1",
        {"time": 0.1, "force": [1, 0], "boundary": {"y": "wall"}},
        _halfway,
        0.0769191,
        "series",
    ),
}


def problem(case: Case, nx: int) -> Problem:
    """Nothing changes along the duct, so two cells will do there."""
    return Problem(nx=[1, nx, nx] if case.flow.get("d") == 3 else nx, **case.flow)


def reference_value(case: Case, nx: int) -> float:
    flow = problem(case, nx).flow
    return case.value(flow.solver.reference(range(flow.grid.d)).fields.u)


def run(quick: bool) -> StudyResult:
    nx, refinements = (3, range(3, 6)) if quick else (4, range(3, 9))
    circuits: list[Row] = []
    references: list[Row] = []
    figure, (axis,) = chart()
    for name, case in progress(CASES.items(), "flows"):
        values = [reference_value(case, bits) for bits in refinements]
        references.append(
            {"flow": name} | {f"{2**n}_cells": v for n, v in zip(refinements, values, strict=True)}
        )
        circuits.append(_row(name, case, nx, values[refinements.index(nx)], values[-1]))
        gaps = np.abs(np.array(values) / case.published - 1)
        (line,) = axis.loglog(2 ** np.array(refinements), gaps, "o-", label=name)
        axis.loglog(
            2**nx,
            abs(circuits[-1]["circuit"] / case.published - 1),
            "x",
            color=line.get_color(),
            markersize=10,
        )
    axis.set(
        xlabel="cells a side",
        ylabel="distance from the published value",
        title="Reference (lines) and circuits (crosses)",
    )
    axis.legend()
    circuit_gap = max(abs(row["circuit"] / row["reference"] - 1) for row in circuits)
    grid_gap = max(abs(row["refined_reference"] / row["published"] - 1) for row in circuits)
    findings = [
        f"Each circuit's value is within {circuit_gap:.1%} of the reference on its own grid. The "
        "tolerance of 1% is for the whole fields, and not for these single numbers.",
        f"On {2 ** refinements[-1]} cells a side the reference is within {grid_gap:.1%} of each "
        "published value. A disc made of cells converges unevenly, as its area jumps.",
    ]
    about = (
        f"In a unit box with a = 1. The circuits are on {2**nx} cells a side, and their values "
        "come from the emitted gates, simulated exactly."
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
    assert verification.fields is not None
    return {
        "flow": name,
        "quantity": case.quantity,
        "cx": compiled.report["cx"],
        "verified": verification.passed,
        "circuit": case.value(verification.fields.u),
        "reference": reference,
        "refined_reference": refined,
        "published": case.published,
        "source": case.source,
    }
