"""This module plans an evolution-only circuit, whose error is the operator norm against
exp(iTH).
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.layout import EtaLayout
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.eta import EtaGrid
from stokesc.methods.schrodinger.decoding.axes import register_order
from stokesc.methods.schrodinger.evolution_parameters import (
    EvolutionParameters,
    TimeStepping,
    paper_defaults,
)
from stokesc.methods.schrodinger.loading import mode_outline, mode_sample
from stokesc.methods.schrodinger.planner.block_model import BlockModel
from stokesc.methods.schrodinger.planner.cnot_estimate import CostModel
from stokesc.methods.schrodinger.planner.error_bounds import formula_error_bound, steps_by_bound
from stokesc.methods.schrodinger.planner.exact_blocks import band_interval, exact_blocks, generator
from stokesc.methods.schrodinger.planner.fewest_steps import fewest_steps
from stokesc.methods.schrodinger.planner.weight_fit import WeightFit
from stokesc.methods.schrodinger.profiles import qubits_to_reach, smooth_grid
from stokesc.methods.schrodinger.schemes import FOURIER, FOURIER_WITH_COIN, Scheme
from stokesc.models.relaxed.hamiltonian import UNSCALED
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.models.relaxed.remedies import stiffness_advice
from stokesc.options import EtaOptions

# Up to here a Fourier mode register is short enough to keep every parity.
EXACT_BITS = 5
# The share of the tolerance that the largest error on a sample of blocks may take, which leaves
# room for what lies between them. Where every block is checked, only rounding needs room.
_MARGIN, _MARGIN_ON_ALL_BLOCKS = 0.9, 0.999
# Dropped parities may spend this share of the tolerance, over the largest phase that η gives.
_CUTOFF_SHARE = 0.02
# The values of η at which the error is taken, as shares of the way through its register.
_ETA_SAMPLE = np.array([0, 0.04, 0.15, 0.5, 0.7, 1])
# The values of η that weights are fitted on, as shares of the largest. Its sign changes no error.
_FIT_ETAS = np.array([1, 0.6])
# Their error has peaks between those, so it is checked densely: on so many values of η and
# Fourier modes, for blocks of 4 rows and for larger ones.
_CHECKED, _CHECKED_WITH_COINS = (64, 128), (24, 32)
_FORMULAS = (
    *(TimeStepping(1, order, splitting) for order in (2, 4) for splitting in ("GSD", "DSG")),
    TimeStepping(1, 1, "DGS"),
)


def plan_evolution(
    parameters: RelaxedParameters, options: EtaOptions, schemes: Sequence[Scheme]
) -> tuple[EvolutionParameters, float]:
    """Return the cheapest plan within the tolerance, or else the cheapest, with its error."""
    if schemes[0].as_printed:
        plan = paper_defaults(parameters, options)
        return plan, operator_error(plan)(plan.formula)
    steps = options.steps_for(parameters.time)
    formulas = [formula for formula in _FORMULAS if options.allows_order(formula.order)]
    candidates = []
    for plan in _variants(parameters, options, schemes):
        costs = CostModel(plan.grouped(), plan.cutoff)
        error = _dense_error(plan) if _has_few_blocks(plan) else operator_error(plan)
        if plan.cutoff and costs.cnots(TimeStepping(1)) > limits.MAX_STEP_CNOTS:
            continue
        for formula in formulas:
            count = steps or _fewest(replace(plan, formula=formula), error, options.tol)
            if count is not None:
                chosen = formula._replace(steps=count)
                candidates.append(
                    (costs.cnots(chosen), replace(plan, formula=chosen), error(chosen))
                )
    if not candidates:
        raise _too_stiff(parameters, f"{limits.MAX_STEPS:,} steps", "give --steps")
    cnots, plan, found = min(
        candidates, key=lambda candidate: (candidate[2] > options.tol, candidate[0])
    )
    if options.leaves_formula_open and _has_blocks(plan):
        return _with_fitted_weights(plan, cnots, found, options.tol)
    return plan, found


def _with_fitted_weights(
    plan: EvolutionParameters, cnots: float, error: float, tolerance: float
) -> tuple[EvolutionParameters, float]:
    """Return a cheaper formula than the plan's, or else a closer one of the same cost, if one is
    found.

    The fit sees a few blocks. The error is taken on many more, which it has not seen.
    """
    cells = plan.parameters.cells
    modes = mode_outline(np.full(plan.parameters.d, cells // 2), cells)
    model = BlockModel(plan, _along_gradient(modes, plan))
    fit = WeightFit(model, plan.eta.values().min() * _FIT_ETAS)
    rough = operator_error(plan)
    dense = cache(lambda: _dense_error(plan))
    allowed = _margin(plan) * tolerance

    def is_enough(formula: TimeStepping) -> bool:
        return rough(formula) <= allowed and dense()(formula) <= allowed

    def checked(formula: TimeStepping) -> tuple[EvolutionParameters, float]:
        return replace(plan, formula=formula), max(rough(formula), dense()(formula))

    cheaper = fit.cheapest(CostModel(plan.grouped(), plan.cutoff), cnots, is_enough)
    found = [checked(cheaper) if cheaper else (plan, error)]
    if (closer := fit.at_the_same_cost(cheaper or plan.formula)) and is_enough(closer):
        found.append(checked(closer))
    return min(found, key=lambda candidate: candidate[1])


def _dense_error(plan: EvolutionParameters) -> Callable[[TimeStepping], float]:
    has_coins = bool(plan.grouped().resolved_bits)
    eta_count, mode_count = _CHECKED_WITH_COINS if has_coins else _CHECKED
    return operator_error(plan, np.linspace(0, 1, eta_count), mode_count)


def _has_few_blocks(plan: EvolutionParameters) -> bool:
    """Return whether `_dense_error` takes every block.

    In the Fourier basis, −k has the error of k.
    """
    modes = (plan.parameters.cells // 2 + 1) ** plan.parameters.d
    are_few = 2**plan.eta.nq <= _CHECKED[0] and modes <= _CHECKED[1]
    return are_few and plan.scheme.in_fourier_basis and not plan.cutoff


def _margin(plan: EvolutionParameters) -> float:
    return _MARGIN_ON_ALL_BLOCKS if _has_few_blocks(plan) else _MARGIN


def _variants(
    parameters: RelaxedParameters, options: EtaOptions, schemes: Sequence[Scheme]
) -> list[EvolutionParameters]:
    eta = _eta_grid(parameters, options)
    if eta.nq > limits.MAX_NQ:
        raise _too_stiff(parameters, f"nq {limits.MAX_NQ}", "give --nq")
    layout = EtaLayout(parameters.d, parameters.nx, eta.nq)
    components = options.components(parameters.d)
    cutoff = 0.0
    if parameters.nx > EXACT_BITS:
        phase = parameters.time * _fastest(parameters) * 2 ** (eta.nq - 1) / eta.radius
        cutoff = max(_CUTOFF_SHARE * options.tol / max(phase, 1), 1e-9)
        if list(schemes) == [FOURIER]:
            schemes = [FOURIER, FOURIER_WITH_COIN]
    plain = EvolutionParameters(
        parameters,
        schemes[0],
        layout,
        eta,
        TimeStepping(1),
        components,
        disabled=options.disable_pass,
    )
    return [
        replace(plain, scheme=scheme, cutoff=cutoff if scheme.in_fourier_basis else 0.0)
        for scheme in schemes
    ]


def _eta_grid(parameters: RelaxedParameters, options: EtaOptions) -> EtaGrid:
    """Return the grid that was given, or else one on which a smooth profile would carry any data to
    the tolerance.
    """
    interval = band_interval(np.full(parameters.d, parameters.cells // 2), parameters, UNSCALED)
    radius, reach = smooth_grid(interval, options.tol)
    radius = options.radius or float(f"{radius:.3g}")
    return EtaGrid(options.nq or qubits_to_reach(radius, reach), radius)


def _fastest(parameters: RelaxedParameters) -> float:
    return parameters.pressure_diffusivity * 4 * parameters.d / parameters.h**2


def _too_stiff(parameters: RelaxedParameters, limit: str, fix: str) -> LimitError:
    advice = stiffness_advice(parameters, 4 * parameters.d / parameters.h**2)
    return LimitError(f"the limit of {limit} cannot reach --tol; raise it or {fix}; {advice}")


def _has_blocks(plan: EvolutionParameters) -> bool:
    return plan.scheme.in_fourier_basis or plan.parameters.d <= limits.MAX_D_REAL_SPACE


def _fewest(
    plan: EvolutionParameters, error: Callable[[TimeStepping], float], tolerance: float
) -> int | None:
    if not _has_blocks(plan):
        steps = steps_by_bound(plan, tolerance)
        return steps if steps <= limits.MAX_STEPS else None
    return fewest_steps(
        lambda steps: error(plan.formula._replace(steps=steps)) <= _margin(plan) * tolerance,
        limits.MAX_STEPS,
    )


def _along_gradient(modes: Array, plan: EvolutionParameters) -> Array:
    """Return the Fourier modes with their first axis swapped onto the gradient's."""
    return modes[:, register_order(plan.gradient_axis, plan.parameters.d)]


def operator_error(
    plan: EvolutionParameters, eta_shares: Array = _ETA_SAMPLE, mode_count: int = 32
) -> Callable[[TimeStepping], float]:
    """Return the largest error over a sample of blocks that includes the extremes of η and of k."""
    if not _has_blocks(plan):
        return lambda formula: min(2.0, formula_error_bound(replace(plan, formula=formula)))
    parameters = plan.parameters
    values = plan.eta.values()
    etas = np.unique(values[np.rint(eta_shares * (len(values) - 1)).astype(int)])[None]
    modes = mode_sample(np.full(parameters.d, parameters.cells // 2), parameters.cells, mode_count)
    modes = _along_gradient(modes, plan)
    model = BlockModel(plan, modes)
    if model.coins:
        exact = model.exact(etas)
    else:
        exact = exact_blocks(
            generator(modes, parameters, np.array([UNSCALED]), plan.gradient_axis), etas
        )

    def error(formula: TimeStepping) -> float:
        found = model.evolved(etas, np.ones((1, 4)), formula, np.eye(len(model.rows)))
        return float(np.linalg.norm(found - exact, 2, axis=(-2, -1)).max())

    return error
