"""This module estimates circuits past the limits: a smooth profile and no tuning, sized by error
bounds.

The evolution's gates are counted on the tree and never written out. The ends are estimates.
"""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from stokesc.emit.report import Headline
from stokesc.ir.circuit.counts import depth_bound, gate_counts
from stokesc.ir.circuit.fourier import to_position, widen
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.ir.layout import EtaLayout, bits_for, highest_mode, modes_in
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.schrodinger import profiles
from stokesc.methods.schrodinger.baseline import paper_gate_counts
from stokesc.methods.schrodinger.evolution_parameters import (
    EvolutionParameters,
    TimeStepping,
    paper_defaults,
)
from stokesc.methods.schrodinger.pass_lists import passes_for
from stokesc.methods.schrodinger.planner.error_bounds import formula_error_bound, steps_by_bound
from stokesc.methods.schrodinger.planner.evolution_only import EXACT_BITS
from stokesc.methods.schrodinger.planner.exact_blocks import band_interval
from stokesc.methods.schrodinger.schemes import FOURIER_WITH_COIN, LADDER, Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED, natural_block_scales
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.options import EtaOptions
from stokesc.passes.gates.drop_unread import DropUnread
from stokesc.passes.gates.trim_measured import TrimMeasured
from stokesc.passes.schedule.ends import CircuitEnds

_LONGEST_ETA = 200
_VORTEX_BAND = 2


def estimate_from_bounds(
    parameters: RelaxedParameters, options: EtaOptions, scheme: Scheme, is_vortex: bool
) -> ResourceEstimate:
    """Size a circuit of this `scheme` by error bounds, and count its gates.

    If the flow `is_vortex`, its band is known.
    """
    band = _band(parameters.nx, options, is_vortex)
    plan, cost = _plan_from_bounds(parameters, options, scheme, band)
    layout = plan.layout
    whole = not options.evolution_only
    # With its coin, fourier has the gates of ladder, and the two share one count.
    counted = replace(plan, scheme=LADDER) if plan.scheme is FOURIER_WITH_COIN else plan
    gates, layers = _evolution(counted, whole, options.tol)
    loading = _loading_cnots(layout, is_vortex) if whole else 0
    ends = gate_counts(Circuit(layout, _read_out(layout))) if whole else Counter()
    modes = math.prod(modes_in(band, layout.nx) for band in layout.bands)
    shots = math.ceil(min(len(plan.components) * modes * (cost / options.tol) ** 2 / 4, 1e300))
    rotations = gates["rz"] + ends["rz"] + loading
    headline = Headline(
        method=scheme.name,
        qubits=layout.qubits,
        cx=gates["cx"] + ends["cx"] + loading,
        rotations=rotations,
        logical=LogicalCount(rotations=rotations),
        depth=layers + ends.total() + 2 * loading,
        predicted_error=min(formula_error_bound(plan), 2.0),
        success_probability=cost**-2 if whole else 1.0,
        shots=shots if whole else None,
    )
    return ResourceEstimate(headline, plan.settings() | {"cx_evolution": gates["cx"]})


def _band(nx: int, options: EtaOptions, is_vortex: bool) -> int:
    """Return the qubits of wavenumber on each axis.

    Only the vortex's modes are known without sampling it.
    """
    if options.evolution_only:
        return nx
    if isinstance(options.band, int):
        return min(options.band, nx)
    return min(_VORTEX_BAND, nx) if is_vortex and options.band == "auto" else nx


def _plan_from_bounds(
    parameters: RelaxedParameters, options: EtaOptions, scheme: Scheme, band: int
) -> tuple[EvolutionParameters, float]:
    """Return the plan, and the cost of its profile.

    The profile and the steps each get half of `tol`.
    """
    d = parameters.d
    nx = parameters.nx
    share = options.tol / 2
    is_literal = options.evolution_only or scheme.as_printed
    scales = UNSCALED if is_literal else natural_block_scales(parameters)
    interval = band_interval(np.full(d, highest_mode(band, nx)), parameters, scales)
    components = options.components(d)

    def layout(nq: int) -> EtaLayout:
        return EtaLayout(d, nx, nq, bits_for(len(components)), (band,) * d)

    if scheme.as_printed:
        plan = paper_defaults(parameters, options)
        cost = profiles.paper_profile(plan.eta, interval).cost
        return replace(plan, layout=layout(plan.eta.nq)), cost
    radius, reach = profiles.smooth_grid(interval, share)
    radius = options.radius or radius
    eta = EtaGrid(options.nq or min(profiles.qubits_to_reach(radius, reach), _LONGEST_ETA), radius)
    if scheme.in_fourier_basis and band > EXACT_BITS:
        scheme = FOURIER_WITH_COIN
    formula = (
        TimeStepping(1, 1, "DGS")
        if options.order == 1
        else TimeStepping(1, options.order or 2, "GSD")
    )
    plan = EvolutionParameters(parameters, scheme, layout(eta.nq), eta, formula, components)
    plan = replace(plan, scales=scales, disabled=options.disable_pass)
    cost = profiles.smooth_cost(interval, share)
    steps = options.steps_for(parameters.time) or steps_by_bound(plan, share / cost)
    return replace(plan, formula=formula._replace(steps=steps)), cost


@lru_cache(maxsize=2)
def _evolution(
    plan: EvolutionParameters, whole: bool, tolerance: float
) -> tuple[Counter[str], int]:
    """Return the exact gates of the evolution, and a bound on its depth.

    Methods often share one.
    """
    if plan.scheme.as_printed:
        gates = paper_gate_counts(plan)
        return gates, gates.total()
    ir: Any = plan.hamiltonian()
    # No data is loaded here, so the passes that follow it through the circuit must not run.
    plan = replace(plan, disabled=(*plan.disabled, DropUnread.name, TrimMeasured.name))
    for step in passes_for(plan, CircuitEnds() if whole else None, tolerance, CostObjective()):
        ir = step.run(ir)
    return gate_counts(ir), depth_bound(ir)


def _read_out(layout: EtaLayout) -> tuple[Any, ...]:
    widening = (gate for axis in range(layout.d) for gate in widen(layout, axis, 0, layout.nx))
    return (*to_position(layout.eta), *widening)


def _loading_cnots(layout: EtaLayout, vortex: bool) -> int:
    """Estimate the CNOTs of loading.

    Dense data takes 2^n CNOTs on n qubits, and s nonzero amplitudes take about s·n.
    """
    qubits = sum(layout.bands) + 2 + layout.component_bits
    data = min(2**qubits, 6 * layout.d * qubits) if vortex else 2**qubits
    return int(data + 2**layout.nq)
