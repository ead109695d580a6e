"""Planning an evolution-only circuit, whose error is the operator norm against exp(iTH)."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.eta import EtaGrid
from stokesc.ir.layout import Layout
from stokesc.options import Options
from stokesc.planning.blocks import BlockModel
from stokesc.planning.bounds import formula_error_bound, steps_by_bound
from stokesc.planning.cost import CostModel
from stokesc.planning.exact import exact_blocks, generator, spectral_intervals
from stokesc.planning.loading import wave_sample
from stokesc.planning.plan import Formula, Plan, paper_defaults
from stokesc.planning.profiles import smooth_grid
from stokesc.planning.steps import fewest_steps
from stokesc.problem.hamiltonian import UNSCALED
from stokesc.problem.parameters import Parameters
from stokesc.problem.remedies import stiffness_advice

# Up to here a wave register is short enough to keep every parity.
EXACT_BITS = 5
# The largest error is taken over a sample, so leave room for what lies between.
_MARGIN = 0.9
_FORMULAS = (Formula(1, 2, "GSD"), Formula(1, 2, "DSG"), Formula(1, 1, "DGS"))


def plan_evolution(parameters: Parameters, options: Options) -> tuple[Plan, float]:
    """The cheapest plan within the tolerance, or else the cheapest, with its error."""
    if options.method == "paper":
        plan = paper_defaults(parameters, options)
        return plan, _error_of(plan)(plan.formula)
    steps = options.steps_for(parameters.time)
    formulas = [formula for formula in _FORMULAS if options.order in (None, formula.order)]
    candidates = []
    for plan in evolution_variants(parameters, options):
        costs, error = CostModel(plan.grouped(), plan.cutoff), _error_of(plan)
        if plan.cutoff and costs.cnots(Formula(1)) > limits.MAX_STEP_CNOTS:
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
    _, plan, found = min(candidates, key=lambda one: (one[2] > options.tol, one[0]))
    return plan, found


def evolution_variants(parameters: Parameters, options: Options) -> list[Plan]:
    eta = evolution_grid(parameters, options)
    if eta.nq > limits.MAX_NQ:
        raise _too_stiff(parameters, f"nq {limits.MAX_NQ}", "give --nq")
    layout = Layout(parameters.d, parameters.nx, eta.nq)
    components = options.components(parameters.d)
    ladder = Plan(
        parameters, "ladder", layout, eta, Formula(1), components, disabled=options.disable_pass
    )
    if options.method == "ladder":
        return [ladder]
    fourier = replace(ladder, method="fourier")
    if parameters.nx > EXACT_BITS:
        phase = parameters.time * _fastest(parameters) * 2 ** (eta.nq - 1) / eta.radius
        fourier = replace(fourier, cutoff=max(0.02 * options.tol / max(phase, 1), 1e-9))
    if options.method == "auto":
        return [fourier, ladder]
    return [fourier, replace(ladder, method="fourier", coin=True)][
        : 1 + (parameters.nx > EXACT_BITS)
    ]


def evolution_grid(parameters: Parameters, options: Options) -> EtaGrid:
    """Unless given: the grid on which a smooth profile would carry any data to the tolerance."""
    waves = wave_sample(np.full(parameters.d, parameters.cells // 2), parameters.cells, 24)
    interval = spectral_intervals(generator(waves, parameters, np.array([UNSCALED])))[0]
    radius, reach = smooth_grid(interval, options.tol)
    radius = options.radius or float(f"{radius:.3g}")
    return EtaGrid(options.nq or max(1, math.ceil(math.log2(2 * radius * reach))), radius)


def _fastest(parameters: Parameters) -> float:
    return parameters.pressure_diffusivity * 4 * parameters.d / parameters.h**2


def _too_stiff(parameters: Parameters, limit: str, fix: str) -> LimitError:
    advice = stiffness_advice(parameters, 4 * parameters.d / parameters.h**2)
    return LimitError(f"the limit of {limit} cannot reach --tol; raise it or {fix}; {advice}")


def _has_blocks(plan: Plan) -> bool:
    in_waves = plan.method == "fourier" and not plan.coin
    return in_waves or plan.parameters.d <= limits.MAX_D_REAL_SPACE


def _fewest(plan: Plan, error: Callable[[Formula], float], tolerance: float) -> int | None:
    if not _has_blocks(plan):
        steps = steps_by_bound(plan, tolerance)
        return steps if steps <= limits.MAX_STEPS else None
    return fewest_steps(
        lambda steps: error(plan.formula._replace(steps=steps)) <= _MARGIN * tolerance,
        limits.MAX_STEPS,
    )


def _error_of(plan: Plan) -> Callable[[Formula], float]:
    """The largest error over a sample of blocks that includes the extremes of η and of k."""
    if not _has_blocks(plan):
        return lambda formula: min(2.0, formula_error_bound(replace(plan, formula=formula)))
    parameters, values = plan.parameters, plan.eta.values()
    etas = np.unique(
        values[np.rint(np.array([0, 0.04, 0.15, 0.5, 0.7, 1]) * (len(values) - 1)).astype(int)]
    )[None]
    waves = wave_sample(np.full(parameters.d, parameters.cells // 2), parameters.cells, 32)
    waves[:, [0, plan.gradient_axis]] = waves[:, [plan.gradient_axis, 0]]
    model = BlockModel(plan, waves)
    if model.coins:
        exact = model.exact(etas)
    else:
        exact = exact_blocks(
            generator(waves, parameters, np.array([UNSCALED]), plan.gradient_axis), etas
        )

    def error(formula: Formula) -> float:
        found = model.evolved(etas, np.ones((1, 4)), formula, np.eye(len(model.rows)))
        return float(np.linalg.norm(found - exact, 2, axis=(-2, -1)).max())

    return error
