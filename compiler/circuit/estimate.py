"""Resources of each method, also past the limits of a circuit."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Any

from stokesc.circuit.joining import bound_whole, build_whole
from stokesc.circuit.physical import assumptions, physical_cost
from stokesc.emit.report import Headline, Totals
from stokesc.errors import LimitError
from stokesc.estimators.base import Estimator
from stokesc.estimators.known import estimator_for
from stokesc.limits import MAX_PROJECTED
from stokesc.methods.base import Method
from stokesc.methods.known import method_for
from stokesc.models.base import Flow
from stokesc.models.problem import Problem, as_problem
from stokesc.options import NUMBERS, Options, resolve_options
from stokesc.validation import integer


def estimate(
    problem: Problem | None = None,
    *,
    physical: bool = False,
    project: int | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Qubits, gates and shots of each method, beside the classical cost.

    Args:
        problem: The flow. By default it is the paper's vortex.
        physical: Also give physical qubits and hours. It needs the extra `physical`.
        project: Also give the figures for a sample of the same medium with so many cells a side.
        **options: Those of `compile`.

    Returns:
        The dictionary that `stokesc estimate --json` prints. A method's `basis` is "exact" if
        `compile` would emit these very counts, "estimate" if it would but has to plan on a coarser
        grid. It is "bound" if the circuit is past the limits: the relaxed model's figures then rest
        on error bounds, and a walk's are an extrapolation.

    Raises:
        InputError: An option is wrong, or has no meaning for the problem.
    """
    problem = as_problem(problem)
    flow = problem.flow
    resolved = resolve_options(problem.options, options)
    estimator = estimator_for(resolved)
    compared = method_for(flow.model, resolved.method).compared(resolved)
    larger = (
        None if project is None else flow.projected(integer("project", project, 2, MAX_PROJECTED))
    )
    operations, solver = flow.solver.classical_cost(resolved.tol)
    found = [_row(estimator, method, flow, chosen) for method, chosen in compared]
    rows = [row for row, _ in found]
    sampled = flow.solver.sampled_figures()
    if larger:
        work = {"classical_operations": larger.solver.classical_cost(resolved.tol)[0]}
        found += (more := [_row(estimator, method, larger, chosen) for method, chosen in compared])
        rows += [row | work | {"projected": list(larger.grid.shape)} for row, _ in more]
        sampled = larger.solver.sampled_figures()
    if physical:
        rows = [row | {"physical": physical_cost(row, resolved.tol)} for row in rows]
    return {
        "version": flow.format_version,
        "model": flow.model,
        "problem": vars(flow.parameters),
        "description": flow.description(),
        "inputs": flow.inputs.notes,
        "warnings": list(
            dict.fromkeys(chain(flow.input_warnings(), *(doubts for _, doubts in found)))
        ),
        "medium": sampled.values or None,
        "medium_lines": sampled.lines,
        "tolerance": resolved.tol,
        "measure": resolved.measure,
        "methods": rows,
        "classical_operations": operations,
        "classical_solver": solver,
        "physical_assumptions": assumptions(resolved.tol) if physical else None,
    }


def _row(
    estimator: Estimator, method: Method, flow: Flow, options: Options
) -> tuple[dict[str, Any], Sequence[str]]:
    """And the warnings about its counts."""
    try:
        built = build_whole(estimator, method, flow, options)
    except LimitError:
        bound = bound_whole(estimator, method, flow, options)
        row = _figures(bound.headline, Totals(), options) | bound.settings | {"basis": "bound"}
        return row, bound.warnings
    top = built.headline
    basis = "estimate" if built.planned.is_estimate else "exact"
    row = _figures(top, built.totals(top), options) | built.summary.settings() | {"basis": basis}
    return row, built.summary.plan_warnings()


def _figures(top: Headline, totals: Totals, options: Options) -> dict[str, Any]:
    """Amplitude estimation reaches the error of S shots with about π·√S runs of the circuit."""
    is_sampled = totals.unit == "shot"
    is_number = options.measure in NUMBERS and top.shots and is_sampled
    estimation = math.ceil(math.pi * math.sqrt(top.shots or 0)) * top.cx if is_number else None
    facts = [] if is_sampled else list(map(list, totals.facts))
    return {
        **top.as_dict(),
        **totals.figures,
        "facts": facts,
        "amplitude_estimation_work": estimation,
    }
