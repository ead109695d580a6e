"""This module computes the cost of a result under one estimator, and under each that can
take it.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from stokesc.circuit.joining import build_whole, estimate_whole
from stokesc.emit.report import Headline, Totals
from stokesc.errors import InputError, LimitError
from stokesc.estimators.base import Estimator
from stokesc.estimators.known import ASKED_BY, estimator_for
from stokesc.methods.base import Method
from stokesc.models.base import Flow
from stokesc.options import BY_MEASUREMENT, NUMBERS, PERMEABILITY, Options
from stokesc.progress import progress

# On more cells than this, an estimator that was not asked for is not built.
_MOST_BUILT_CELLS = 2**13
_COMPARED = ("walk_steps", "t_total", "gates_total", "logical_qubits", "active_volume", "shots")


class CostFigures(NamedTuple):
    """This says what `estimate` knows of the cost of one result.

    `basis` says how far the counts are those of a file, and `warnings` put them in doubt.
    """

    headline: Headline
    totals: Totals
    settings: dict[str, Any]
    basis: str
    warnings: Sequence[str]


def cost_figures(
    estimator: Estimator, method: Method, flow: Flow, options: Options, builds: bool = True
) -> CostFigures:
    """Count the real circuit, or estimate its resources if it meets a limit or `builds`
    is False.
    """
    with suppress(LimitError):
        if builds:
            built = build_whole(estimator, method, flow, options)
            top = built.headline
            summary = built.summary
            basis = "estimate" if built.planned.is_estimate else "exact"
            return CostFigures(
                top, built.totals(top), summary.settings(), basis, summary.plan_warnings()
            )
    bound = estimate_whole(estimator, method, flow, options)
    ranges = bound.uncertainty.ranges(bound.headline) if bound.uncertainty else {}
    return CostFigures(bound.headline, Totals(ranges), bound.settings, "bound", bound.warnings)


def estimator_rows(
    method: Method, flow: Flow, options: Options, own: CostFigures
) -> list[dict[str, Any]]:
    """Return a row for each estimator that can take the number, at its fewest T gates.

    `own` is the cost under the `options` themselves, which is reused.
    """
    if options.measure not in (*NUMBERS, PERMEABILITY):
        return []
    plain = replace(options, basis=None, backend=None, minimize="t", uncompute=BY_MEASUREMENT)
    rows = []
    for flags, switches in progress(ASKED_BY.items(), "costing the estimators"):
        chosen = replace(plain, **switches)
        if chosen.phase_estimation != options.phase_estimation:
            chosen = replace(chosen, method="auto")
        with suppress(InputError):
            estimator = estimator_for(chosen)
            builds = flow.grid.points <= _MOST_BUILT_CELLS
            found = (
                own if chosen == options else cost_figures(estimator, method, flow, chosen, builds)
            )
            figures = found.headline.as_dict()
            row = {"estimator": estimator.name, "flags": flags, "basis": found.basis}
            ranges = found.totals.figures if found.basis == "bound" else {}
            rows.append(row | {key: figures[key] for key in _COMPARED} | dict(ranges))
    least = min((row["t_total"] for row in rows), default=None)
    return [row | {"cheapest": row["t_total"] == least} for row in rows]
