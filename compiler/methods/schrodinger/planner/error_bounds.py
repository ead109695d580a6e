"""This module computes error bounds from the norms of the terms, for sizes at which blocks are too
large.
"""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.ir.layout import highest_mode
from stokesc.ir.schedule.formulas import step_factors
from stokesc.ir.terms.hamiltonian import BoundaryWrap, ControlledShift, FourierDifference, Term
from stokesc.methods.schrodinger.evolution_parameters import EvolutionParameters
from stokesc.passes.schedule.product_formula import in_sequence


def formula_error_bound(plan: EvolutionParameters) -> float:
    """Return a bound on ‖U − V‖ for the evolution U and the product formula V with n steps.

    It is Σ s_g·l_g/n at order 1, and Σ (s_g·l_g²/3 + s_g²·l_g/6)/n² at order 2. Here s_g = T·‖H_g‖,
    and l_g adds that up over the groups after g (Childs et al., arXiv 1912.08854).
    At order 4 it is Taylor's remainder, ((Σ s_g)⁵ + (Σ |share|·s_g)⁵)/120n⁴, where the second sum
    is over the factors of a step.
    """
    groups = in_sequence(plan.grouped().groups, plan.formula.sequence)
    sizes = np.array([plan.parameters.time * _norm(group, plan) for group in groups])
    later = sizes.sum() - np.cumsum(sizes)
    if plan.formula.order == 1:
        return float(sizes @ later) / plan.formula.steps
    if plan.formula.order == 4:
        runs = step_factors(plan.formula.weights, len(groups))
        swept = sum(abs(share) * sizes[group] for group, share in runs)
        return float(sizes.sum() ** 5 + swept**5) / 120 / plan.formula.steps**4
    return float(sizes @ later**2 / 3 + sizes**2 @ later / 6) / plan.formula.steps**2


def steps_by_bound(plan: EvolutionParameters, tolerance: float) -> int:
    """Return the steps ⌈(C/tolerance)^(1/order)⌉, where the `formula_error_bound` is
    C/steps^order.
    """
    at_one_step = formula_error_bound(plan) * plan.formula.steps**plan.formula.order
    return max(1, math.ceil((at_one_step / tolerance) ** (1 / plan.formula.order)))


def _norm(group: Sequence[Term], plan: EvolutionParameters) -> float:
    """Return the largest sum of the terms' norms over the rows of one block."""
    eta = np.array([-(2 ** (plan.eta.nq - 1)) / plan.eta.radius])
    rows = np.zeros(4)
    seen = set()
    for term in group:
        value, weight = term.coefficient
        size = abs(value * float(weight.at(eta, plan.eta.mean)[0]))
        if isinstance(term, ControlledShift | BoundaryWrap):
            # Commuting bonds of one axis act on different cells, so they count once.
            if (key := (term.blocks, term.axis, term.coefficient)) in seen:
                continue
            seen.add(key)
        elif isinstance(term, FourierDifference):
            band = plan.layout.band(term.axis)
            nx = plan.layout.nx
            slope = 2 * math.sin(math.pi * highest_mode(band, nx) / 2**nx)
            size *= slope**2 if term.blocks.diagonal else slope
        rows[list(set(term.blocks))] += size
    return float(rows.max())
