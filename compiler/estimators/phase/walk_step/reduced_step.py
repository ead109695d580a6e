"""This module reduces the walk's step to a small matrix that gives nearly the same outcomes.

It projects the steady Stokes operator K onto the Krylov space of f, K⁻¹f, K⁻²f, …, where f is the
force. docs/phase-estimation.md describes the counter and the port qubit.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from stokesc.estimators.phase.runs import PhaseRuns
from stokesc.estimators.phase.walk_step.block_outcomes import outcomes_of
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.operator import Operator
from stokesc.linear.convergence import not_converged
from stokesc.models.incompressible.mirrors.reflections import Reflection
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.models.incompressible.sparse_solves import StokesSolver

# The Krylov space has so many vectors besides f.
_VECTORS = 12
# Each takes a classical solve, so an operator with many unknowns gets few.
_FEW_VECTORS = 2
_MANY_UNKNOWNS = 2**20
_ACCURACY = 1e-5
_ROUNDING = 1e-9
_MOST_RESIDUAL = 0.05


class ReducedStep(NamedTuple):
    """This is the walk's step on a Krylov space.

    Attributes:
        block: The matrix that the step block-encodes. Its first state is f with the port qubit at
            1, and the others are the Krylov basis with that qubit at 0.
        delay: The steps in which the counter advances by one, on average.
    """

    block: Array
    delay: float

    def outcomes(self, runs: PhaseRuns) -> Array:
        """Return the probabilities of both `runs`, as [run, outcome]."""
        return outcomes_of(self.block, runs, self.delay)


def reduced_step(
    operator: Operator,
    mirrors: tuple[Reflection, ...],
    force: Array,
    cosine: float,
) -> ReducedStep:
    """Project the walk's step onto the Krylov space of f, by one classical solve for each vector.

    With n vectors besides f, the result has the first 2n derivatives of the resolvent's element
    f†(ω − K)⁻¹f right at the frequency ω = 0.

    Args:
        operator: The steady Stokes operator K.
        mirrors: The flow's mirror symmetries, which make the solves smaller.
        force: The normalised force f on K's unknowns. Its part in the solid is left out, so its
            norm may be below 1.
        cosine: The amplitude with which a step leaves the port qubit as it is.
    """
    geometry = operator.geometry
    longest = max(
        geometry.shape[axis] * operator.differences.spacings[axis] for axis in geometry.active
    )
    is_small = len(force) <= _MANY_UNKNOWNS
    symmetric = SymmetricSubspace(operator.differences, mirrors)
    stokes = StokesSolver(symmetric, operator.momentum, (math.pi / longest) ** 2, is_small)
    basis = [force / (np.linalg.norm(force) or 1)]
    for _ in range(_VECTORS if is_small else _FEW_VECTORS):
        vector = operator.solved(basis[-1], partial(stokes.solve_roughly, accuracy=_ACCURACY))
        if len(basis) == 1 and np.linalg.norm(operator.matrix @ vector - basis[0]) > _MOST_RESIDUAL:
            raise not_converged()
        size = np.linalg.norm(vector)
        for earlier in basis * 2:
            vector -= (earlier @ vector) * earlier
        if np.linalg.norm(vector) <= _ROUNDING * size:
            break
        basis.append(vector / np.linalg.norm(vector))
    reduced = np.array(
        [[row @ image for row in basis] for image in map(operator.matrix.dot, basis)]
    )
    block = np.pad(cosine / operator.norm * reduced, (1, 0))
    coupling = math.sqrt(1 - cosine**2) * operator.face_weight
    block[0, 1] = block[1, 0] = coupling * np.linalg.norm(force)
    response = np.linalg.lstsq(block[1:, 1:], block[0, 1:])[0]
    delay = 2 * (1 + response @ response) / (1 + (block[0, 1:] @ response) ** 2)
    return ReducedStep(block, float(delay))
