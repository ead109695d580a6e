"""This module plans exp(iT(ηH₁ + H₂)) alone, for any state of a dye and of η."""

import math
from functools import cache, partial

import numpy as np
from scipy.sparse.linalg import expm_multiply

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.terms.eta import EtaGrid, Weight
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.methods.schrodinger.profiles import Interval, qubits_to_reach, smooth_grid
from stokesc.methods.transport.evolution import DyeEvolution
from stokesc.methods.transport.planner import SEQUENCES
from stokesc.methods.transport.split_evolution import SplitEvolution, fewest_steps
from stokesc.options import Options

# The operator norm is exact up to so many cells. Past that, it is taken as so many times the
# largest error on a few random states.
_EXACT_CELLS, _SAFETY, _RANDOM_STATES = 256, 4, 2
# So many values of η are tried, with both ends among them.
_TRIED_ETAS = 8


def largest_rate(terms: DyeHamiltonian, weight: Weight) -> float:
    """Return a bound on the norm of H₁ for the `weight` η, or on that of H₂ for the weight 1."""
    rates: dict[int, float] = {}
    for term in (own for own in terms.varying_terms if own.coefficient.weight is weight):
        rate = abs(term.coefficient.value) * np.abs(term.pattern.array).max()
        rates[term.axis] = max(rates.get(term.axis, 0), rate * (4 if term.diffuses else 2))
    return sum(rates.values())


def general_register(terms: DyeHamiltonian, time: float, options: Options) -> EtaGrid:
    """Return the given register of η, or the one that a smooth profile needs for any dye."""
    if not terms.eta.nq:
        return terms.eta
    radius, reach = smooth_grid(Interval(-time * largest_rate(terms, Weight.ETA), 0), options.tol)
    radius = options.radius or radius
    return EtaGrid(options.nq or min(qubits_to_reach(radius, reach), limits.MAX_NQ), radius)


def plan_evolution(
    terms: DyeHamiltonian, time: float, options: Options
) -> tuple[DyeEvolution, float]:
    """Return the evolution of the fewest stages within the tolerance, and its error."""
    shape = terms.layout.shape
    cells = math.prod(shape)
    if cells > 2**limits.MAX_DYE_QUBITS:
        raise LimitError(
            f"the dye has {cells:,} cells, too many to plan; lower nx, or use stokesc estimate"
        )
    eta = general_register(terms, time, options)
    etas = np.unique(eta.values()[np.linspace(0, 2**eta.nq - 1, _TRIED_ETAS).astype(int)])
    given = np.eye(cells)
    if cells > _EXACT_CELLS:
        given = np.random.default_rng(0).standard_normal((cells, _RANDOM_STATES)) / math.sqrt(cells)
    diffusion, advection = terms.part(Weight.ETA), terms.part(Weight.ONE)
    exact = np.array(
        [expm_multiply(1j * time * (x * diffusion + advection), given + 0j) for x in etas]
    )
    states = np.broadcast_to(
        given.T.reshape(-1, *shape, order="F"), (len(etas), given.shape[1], *shape)
    )
    split = SplitEvolution(terms)

    @cache
    def error_of(order: int, sequence: tuple[str, ...], steps: int) -> float:
        found = split.applied(states, etas, time, order, steps, sequence)
        gaps = found.reshape(len(etas), -1, cells, order="F").transpose(0, 2, 1) - exact
        if cells > _EXACT_CELLS:
            return _SAFETY * float(np.linalg.norm(gaps, axis=1).max())
        return float(np.linalg.norm(gaps, 2, axis=(1, 2)).max())

    def is_enough(order: int, sequence: tuple[str, ...], steps: int) -> bool:
        return error_of(order, sequence, steps) <= options.tol

    plans: list[tuple[DyeEvolution, float]] = []
    for order in filter(options.allows_order, (options.order,) if options.order else (4, 2)):
        for sequence in SEQUENCES:
            stages = min((plan.stages for plan, _ in plans), default=limits.MAX_STEPS)
            most = stages // DyeEvolution(eta, order, 1, sequence).stages
            enough = partial(is_enough, order, sequence)
            guess = most if plans else 1
            if steps := options.steps_for(time) or fewest_steps(enough, guess, most):
                plans.append(
                    (DyeEvolution(eta, order, steps, sequence), error_of(order, sequence, steps))
                )
    if not plans:
        raise LimitError(
            f"no formula meets the tolerance within {limits.MAX_STEPS:,} steps; raise --tol"
        )
    return min(plans, key=lambda plan: (plan[0].stages, plan[1]))
