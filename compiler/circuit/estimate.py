"""Resources of each method at any size. Gates are counted on the tree and never written out."""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from stokesc.circuit.baseline import paper_gate_counts
from stokesc.circuit.building import build
from stokesc.circuit.compilation import as_problem
from stokesc.circuit.methods import passes_for
from stokesc.circuit.report import headline
from stokesc.errors import LimitError
from stokesc.ir.counts import depth_bound, gate_counts
from stokesc.ir.eta import EtaGrid
from stokesc.ir.fourier import to_position, widen
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import Layout, bits_for, highest_wave
from stokesc.options import METHODS, Options, resolve_options
from stokesc.passes.gates.drop_unread import DropUnread
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.schedule.lower_to_gates import Ends
from stokesc.planning import profiles
from stokesc.planning.bounds import formula_error_bound, steps_by_bound
from stokesc.planning.evolution import EXACT_BITS
from stokesc.planning.exact import generator, spectral_intervals
from stokesc.planning.loading import wave_sample
from stokesc.planning.plan import Formula, Plan, paper_defaults
from stokesc.problem.hamiltonian import UNSCALED, natural_block_scales
from stokesc.problem.parameters import Parameters
from stokesc.problem.problem import Problem

VERSION = 1
_LONGEST_ETA = 200


def estimate(problem: Problem | None = None, **options: Any) -> dict[str, Any]:
    """Qubits, gates and shots of each method, and the classical cost. Options are `compile`'s.

    A method's `basis` is "exact" if `compile` would emit these very counts, and "bound" if the
    circuit is past the limits and its parameters rest on error bounds.
    """
    problem = as_problem(problem)
    resolved = resolve_options(problem.options, options)
    methods = METHODS[1:] if resolved.method == "auto" else (resolved.method,)
    rows = []
    for method in methods:
        chosen = replace(resolved, method=method)
        if method == "paper":
            chosen = replace(
                chosen, order=1, profile=None if chosen.profile == "fitted" else chosen.profile
            )
        try:
            built = build(problem, chosen)
            rows.append(headline(built, chosen) | _settings(built.plan) | {"basis": "exact"})
        except LimitError:
            rows.append(bounded(problem.parameters, chosen, problem.is_vortex))
    return {
        "version": VERSION,
        "problem": vars(problem.parameters),
        "tolerance": resolved.tol,
        "methods": rows,
        "classical_operations": classical_operations(problem.parameters, resolved.tol),
    }


def classical_operations(parameters: Parameters, tolerance: float) -> float:
    """The paper's count for explicit time stepping: s·d·N^d·(T²/δ + T/εh²), with s = 2d + 1."""
    d, time = parameters.d, parameters.time
    steps = math.ceil(time**2 / tolerance + time / (parameters.eps * parameters.h**2))
    return min((2 * d + 1) * d * float(parameters.cells) ** d * steps, 1e308)


def _settings(plan: Plan) -> dict[str, Any]:
    return {"nq": plan.eta.nq, "steps": plan.formula.steps, "order": plan.formula.order}


def bounded(parameters: Parameters, options: Options, vortex: bool) -> dict[str, Any]:
    """A smooth profile and no tuning, sized so that the operator's error is within `tol`."""
    plan, cost = _bounded_plan(parameters, options, vortex)
    layout, whole = plan.layout, not options.evolution_only
    gates, layers = _evolution(
        replace(plan, method="ladder", coin=False) if plan.coin else plan, whole, options.tol
    )
    loading = _loading_cnots(layout, vortex) if whole else 0
    ends = gate_counts(Circuit(layout, _read_out(layout))) if whole else Counter()
    waves = math.prod(2**band - (band < layout.nx) for band in layout.bands)
    return {
        "method": plan.method,
        "qubits": layout.qubits,
        "cx": gates["cx"] + ends["cx"] + loading,
        "rotations": gates["rz"] + ends["rz"] + loading,
        "depth": layers + ends.total() + 2 * loading,
        "predicted_error": min(formula_error_bound(plan), 2.0),
        "success_probability": cost**-2 if whole else 1.0,
        "shots": math.ceil(min(len(plan.components) * waves * (cost / options.tol) ** 2 / 4, 1e300))
        if whole
        else None,
        **_settings(plan),
        "cx_evolution": gates["cx"],
        "basis": "bound",
    }


def _bounded_plan(parameters: Parameters, options: Options, vortex: bool) -> tuple[Plan, float]:
    d, nx = parameters.d, parameters.nx
    band = (
        options.band
        if isinstance(options.band, int)
        else 2
        if vortex and options.band == "auto"
        else nx
    )
    band = nx if options.evolution_only else min(band, nx)
    waves = wave_sample(np.full(d, highest_wave(band, nx)), parameters.cells, 24)
    literal = options.evolution_only or options.method == "paper"
    scales = UNSCALED if literal else natural_block_scales(parameters)
    interval = spectral_intervals(generator(waves, parameters, np.array([scales])))[0]
    components = options.components(d)
    if options.method == "paper":
        plan = paper_defaults(parameters, options)
        cost = profiles.paper_profile(plan.eta, interval).cost
    else:
        radius, reach = profiles.smooth_grid(interval, options.tol / 2)
        radius = options.radius or radius
        nq = options.nq or min(max(1, math.ceil(math.log2(2 * radius * reach))), _LONGEST_ETA)
        coin = options.method == "fourier" and band > EXACT_BITS
        formula = Formula(1, options.order or 2, "DGS" if options.order == 1 else "GSD")
        eta = EtaGrid(nq, radius)
        plan = Plan(
            parameters,
            options.method,
            Layout(d, nx, nq),
            eta,
            formula,
            components,
            scales=scales,
            coin=coin,
            disabled=options.disable_pass,
        )
        cost = profiles.smooth_cost(interval, options.tol / 2)
    bits = bits_for(len(components))
    plan = replace(plan, layout=Layout(d, nx, plan.eta.nq, bits, (band,) * d))
    if options.method != "paper":
        steps = options.steps_for(parameters.time) or steps_by_bound(plan, options.tol / 2 / cost)
        plan = replace(plan, formula=plan.formula._replace(steps=steps))
    return plan, cost


@lru_cache(maxsize=2)
def _evolution(plan: Plan, whole: bool, tolerance: float) -> tuple[Counter[str], int]:
    """The exact gates of the evolution, and a bound on its depth. Methods often share one."""
    if plan.method == "paper":
        gates = paper_gate_counts(plan)
        return gates, gates.total()
    ir: Any = plan.hamiltonian()
    # No data is loaded here, so the passes that follow it through the circuit must not run.
    plan = replace(plan, disabled=(*plan.disabled, DropUnread.name, TrimMeasured.name))
    for step in passes_for(plan, Ends((), ()) if whole else None, tolerance):
        ir = step.run(ir)
    return gate_counts(ir), depth_bound(ir)


def _read_out(layout: Layout) -> tuple[Any, ...]:
    widening = (gate for axis in range(layout.d) for gate in widen(layout, axis, 0, layout.nx))
    return (*to_position(layout.eta), *widening)


def _loading_cnots(layout: Layout, vortex: bool) -> int:
    """Dense data takes 2^n CNOTs on n qubits, and s nonzero amplitudes take about s·n."""
    qubits = sum(layout.bands) + 2 + layout.component_bits
    data = min(2**qubits, 6 * layout.d * qubits) if vortex else 2**qubits
    return int(data + 2**layout.nq)
