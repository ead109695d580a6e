"""This study compares the quantum and the classical cost over the dimension and the accuracy.

The paper's scaling is h = δ and ε = δ² on the unit box, with data that needs the whole grid.
"""

import math
from typing import Any

from stokesc.methods.schrodinger.resource_estimate import estimate_from_bounds
from stokesc.methods.schrodinger.schemes import FOURIER
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.options import EtaOptions
from stokesc.progress import progress
from stokesc.studies.result import Row, StudyResult, chart, column

_TIME = 0.4
_COSTS = ("paper_theorem", "our_evolution", "with_loading", "with_loading_and_readout")


def run(quick: bool) -> StudyResult:
    """Tabulate the costs, and find the least dimension in which each quantum one wins.

    `quick` takes fewer cases.
    """
    sizes, dimensions = ((3,), (2, 6, 8, 9)) if quick else ((3, 6, 10), (*range(1, 13), 16))
    rows = [_costs(d, nx) for nx in sizes for d in progress(dimensions, f"accuracy 2^-{nx}")]
    crossovers = []
    for nx in sizes:
        own = [row for row in rows if row["nx"] == nx]
        crossovers.append(
            {"accuracy": 2.0**-nx, "paper_exponents": _first(own, "paper_power", "classical_power")}
            | {cost: _first(own, cost, "classical") for cost in _COSTS}
        )
    last = crossovers[-1]
    findings = [
        f"By the paper's exponents alone, delta^-12 against delta^-(d+4), the quantum cost is "
        f"lower from d = {last['paper_exponents']}: its crossover beyond d = 8.",
        f"With our counts, one run of the evolution is cheaper from "
        f"d = {last['our_evolution']} "
        f"at an accuracy of {last['accuracy']:.1e}, if a CNOT costs as much as one operation.",
        f"Loading general data takes about N^d CNOTs, and with it the crossover is at "
        f"d = {last['with_loading']}. "
        "This is no speed-up: the count then grows with the grid just as the classical one does, "
        "and wins only against explicit time stepping, which a Fourier solver avoids.",
        "Reading the whole field takes about N^d/delta² runs, and then there is "
        + (
            "no crossover."
            if last["with_loading_and_readout"] is None
            else "a crossover only far out."
        ),
    ]
    about = (
        "Our gates are exact counts of a second-order circuit whose nq and steps rest on error "
        "bounds; loading and shots are estimates. The classical count is the paper's. Nothing here "
        "was simulated, and a crossover is the first d in the table at which "
        "the quantum cost is lower."
    )
    return StudyResult(
        about, {"crossovers": crossovers, "costs": rows}, findings, {"costs": _figure(rows, sizes)}
    )


def _costs(d: int, nx: int) -> Row:
    delta = 2.0**-nx
    parameters = RelaxedParameters(d, nx, 1.0, 1.0, delta**2, _TIME, 1.0)
    ours = estimate_from_bounds(parameters, EtaOptions(tol=delta), FOURIER, is_vortex=False)
    cnots = float(ours.headline.cx)
    shots = ours.headline.shots or 1
    return {
        "nx": nx,
        "d": d,
        "classical_power": delta ** -(d + 4),
        "paper_power": delta**-12,
        "classical": parameters.classical_operations(delta),
        "paper_theorem": d**3 * _TIME**2 / delta**12,
        "our_evolution": float(ours.settings["cx_evolution"]),
        "with_loading": cnots,
        "with_loading_and_readout": min(cnots * shots, 1e308),
    }


def _first(rows: list[Row], cost: str, rival: str) -> int | None:
    return next((row["d"] for row in rows if row[cost] < row[rival]), None)


def _figure(rows: list[Row], sizes: tuple[int, ...]) -> Any:
    figure, axes = chart(2)
    for axis, nx in zip(axes, (sizes[0], sizes[-1]), strict=True):
        own = [row for row in rows if row["nx"] == nx]
        for cost, style in zip(
            ("classical", *_COSTS), ("k-", "C3:", "C0-", "C2--", "C1-."), strict=True
        ):
            digits = [math.log10(value) for value in column(own, cost)]
            axis.plot(column(own, "d"), digits, style, label=cost.replace("_", " "))
        axis.set(
            xlabel="dimension d",
            ylabel="log₁₀ operations",
            title=f"δ = h = 2^−{nx}",
            xticks=range(2, 17, 2),
        )
    axes[0].legend()
    return figure
