"""This module counts the stages that each product formula needs for the paper's Hamiltonian."""

from typing import Any

import numpy as np

from stokesc.compiling import compile
from stokesc.ir.layout import EtaLayout
from stokesc.ir.schedule.formulas import NAMES
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters, TimeStepping
from stokesc.methods.schrodinger.planner.evolution_only import operator_error
from stokesc.methods.schrodinger.planner.fewest_steps import fewest_steps
from stokesc.methods.schrodinger.schemes import FOURIER
from stokesc.models.problem import Problem
from stokesc.progress import progress
from stokesc.studies.result import Row, column

D, NX, NQ, RADIUS = 2, 2, 3, 4.0
_TOLERANCES = (1e-2, 1e-3, 1e-4, 1e-6)
_MOST_STEPS = 10**7
_PLANNED = "planned"


def fewest_stages(quick: bool) -> list[Row]:
    """Return, for each tolerance, the stages of each published formula and of the
    planner's choice.
    """
    problem = Problem.vortex(d=D, nx=NX)
    eta = EtaGrid(NQ, RADIUS)
    plan = EvolutionParameters(
        problem.parameters, FOURIER, EtaLayout(D, NX, NQ), eta, TimeStepping(1), (0,)
    )
    error = operator_error(plan, np.linspace(0, 1, 2**NQ))

    def stages(formula: TimeStepping, tolerance: float) -> int:
        steps = fewest_steps(lambda n: error(formula._replace(steps=n)) <= tolerance, _MOST_STEPS)
        return formula._replace(steps=steps or _MOST_STEPS).stages

    rows = []
    for tolerance in progress(_TOLERANCES[:1] if quick else _TOLERANCES, "formulas"):
        row: Row = {"error": tolerance}
        for weights, name in NAMES.items():
            row[name] = stages(TimeStepping(1, 2 if weights else 1, "DSG", weights), tolerance)
        chosen = compile(
            problem, method="fourier", evolution_only=True, nq=NQ, radius=RADIUS, tol=tolerance
        ).report["plan"]
        rows.append(row | {_PLANNED: chosen["stages"], "planned_formula": chosen["formula"]})
    return rows


def finding(rows: list[Row]) -> str:
    """Return a sentence that compares the formulas at the tightest tolerance."""
    last = rows[-1]
    published = ", ".join(f"{name} {last[name]:,}" for name in NAMES.values())
    return (
        f"For an error of {last['error']:g} at (d, nx, nq) = ({D}, {NX}, {NQ}) the planner's "
        f"{last['planned_formula']} formula takes {last[_PLANNED]:,} stages. The published ones "
        f"take: {published}."
    )


def draw(axes: Any, rows: list[Row]) -> None:
    """Plot each formula's stages against the operator error."""
    for name in (*NAMES.values(), _PLANNED):
        axes.loglog(column(rows, "error"), column(rows, name), "o-", label=name)
    axes.set(xlabel="operator error", ylabel="stages", title="Product formulas")
    axes.legend(fontsize=8)
