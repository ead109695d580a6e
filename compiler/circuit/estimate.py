"""This module computes resources of each method, also past the limits of a circuit."""

import math
from collections.abc import Mapping
from typing import Any

from stokesc.circuit.comparing import CostFigures, cost_figures, estimator_rows
from stokesc.circuit.physical import ASSUMPTIONS, physical_cost, require_estimator
from stokesc.estimators.base import Estimator
from stokesc.estimators.known import estimator_for
from stokesc.limits import MAX_PROJECTED
from stokesc.methods.known import method_for
from stokesc.models.problem import Problem, as_problem
from stokesc.options import NUMBERS, Options, resolve_options
from stokesc.progress import progress
from stokesc.validation import integer


def estimate(
    problem: Problem | None = None,
    *,
    physical: bool = False,
    project: int | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Count the qubits, gates and shots of each method, beside the classical cost.

    Args:
        problem: The flow. By default it is the paper's vortex.
        physical: Also give physical qubits and hours. It needs the extra `physical`.
        project: Also give the figures for a sample of the same medium with so many cells a side.
        **options: Those of `compile`.

    Returns:
        The dictionary that `stokesc estimate --json` prints. A method's `basis` is "exact" if
        `compile` would emit these very counts, "estimate" if it would but has to plan on a coarser
        grid. It is "bound" if the circuit is past the limits: the relaxed model's figures then rest
        on error bounds, and a walk's are rough estimates. Phase estimation gives those a range.

    Raises:
        InputError: An option is wrong, or has no meaning for the problem.
    """
    if physical:
        require_estimator()
    problem = as_problem(problem)
    with problem.flow.grid_advice.in_refusals():
        return estimate_of(problem, options, physical, project)


def estimate_of(
    problem: Problem,
    options: Mapping[str, Any],
    physical: bool = False,
    project: int | None = None,
    compares_estimators: bool = True,
) -> dict[str, Any]:
    """Do the work of `estimate`.

    Unless it `compares_estimators`, the table of the other estimators is left empty, which saves
    building them.
    """
    flow = problem.flow
    resolved = resolve_options(problem.options, options)
    estimator = estimator_for(resolved)
    compared = method_for(flow.model, resolved.method).compared(resolved)
    flows = [flow]
    if project is not None:
        flows.append(flow.projected(integer("project", project, 2, MAX_PROJECTED)))
    operations, solver = flow.classical_cost(resolved.tol, resolved.measure)
    rows = []
    rivals = []
    doubts: list[str] = []
    for sample in flows:
        size: dict[str, Any] = {}
        if sample is not flow:
            work, _ = sample.classical_cost(resolved.tol, resolved.measure)
            size = {"classical_operations": work, "projected": list(sample.grid.shape)}
        for method, chosen in progress(compared, "costing the methods"):
            own = cost_figures(estimator, method, sample, chosen)
            machines = {"physical": physical_cost(own.headline)} if physical else {}
            rows.append(_row(own, estimator, chosen) | size | machines)
            if compares_estimators:
                rivals += [row | size for row in estimator_rows(method, sample, chosen, own)]
            doubts += own.warnings
    sampled = flows[-1].solver.sampled_figures()
    scatter = flows[-1].sampling_error()
    return {
        "version": flow.format_version,
        "model": flow.model,
        "problem": vars(flow.parameters),
        "description": flow.description(),
        "inputs": flow.inputs.notes,
        "warnings": flow.grid_advice.in_each(dict.fromkeys([*flow.input_warnings(), *doubts])),
        "medium": sampled.values or None,
        "medium_lines": sampled.lines
        + ([f"sampling      {scatter.text(resolved.tol)}"] if scatter else []),
        "sampling_error": scatter and scatter.share,
        "tolerance": resolved.tol,
        "measure": resolved.measure,
        "minimized": resolved.objective.name,
        "methods": rows,
        "estimators": rivals,
        "classical_operations": operations,
        "classical_solver": solver,
        "physical_assumptions": ASSUMPTIONS if physical else None,
    }


def _row(found: CostFigures, estimator: Estimator, options: Options) -> dict[str, Any]:
    """Return one method's row of the JSON.

    Amplitude estimation reaches the error of S shots with about π·√S runs of the circuit.
    """
    top = found.headline
    totals = found.totals
    is_sampled = options.measure in NUMBERS and top.shots and not estimator.flag
    estimation = math.ceil(math.pi * math.sqrt(top.shots or 0)) * top.cx if is_sampled else None
    return {
        **top.as_dict(),
        **totals.figures,
        "estimator": estimator.name,
        "facts": list(map(list, totals.facts)) if estimator.flag else [],
        "amplitude_estimation_work": estimation,
        **found.settings,
        "basis": found.basis,
    }
