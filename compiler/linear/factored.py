"""This module solves Stokes's equations by one sparse factorisation, which then serves
many solves.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from stokesc.ir.polynomial import Array
from stokesc.linear.convergence import ROUGHEST, not_converged
from stokesc.linear.gradients import Gradient

# An open medium takes two steps, and each tight passage adds about one.
_MOST_STEPS = 200


def factors_of(matrix: Any) -> Any:
    """Return the sparse LU factors of a symmetric matrix that is positive but for an imaginary
    diagonal, and so needs no pivots.
    """
    options = {"SymmetricMode": True}
    return splu(sparse.csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


@dataclass(frozen=True, eq=False)
class AugmentedLagrangian:
    """This is a direct solver of Au + Gp = force and Gᵀu = inflow, for the `viscous` matrix A and
    the gradient G.

    With the `penalty` r it factors B = A + rGGᵀ. The pressure's matrix GᵀB⁻¹G is then nearly 1/r,
    and conjugate gradients remove the few slow modes that tight passages leave in it. If A is
    complex, it is still symmetric, and the same steps serve with no conjugate in their products.
    """

    gradient: Gradient
    viscous: Any
    penalty: float

    @cached_property
    def _factors(self) -> Any:
        gradient = self.gradient.matrix
        return factors_of(self.viscous + self.penalty * gradient @ gradient.T)

    def solve(self, force: Array, inflow: Array, accuracy: float) -> tuple[Array, Array]:
        """Return u and p, with the residual lowered by about the factor `accuracy`."""
        gradient = self.gradient.matrix
        without_means = self.gradient.without_means
        u = self._factors.solve(force + self.penalty * (gradient @ inflow))
        p = np.zeros(len(inflow))
        excess = without_means(gradient.T @ u - inflow)
        direction = excess
        start = np.linalg.norm(excess)
        for _ in range(_MOST_STEPS):
            squared = excess @ excess
            if np.linalg.norm(excess) <= accuracy * start:
                break
            response = self._factors.solve(gradient @ direction)
            outflow = without_means(gradient.T @ response)
            length = squared / (direction @ outflow)
            p = p + length * direction
            u = u - length * response
            excess = excess - length * outflow
            direction = excess + (excess @ excess) / squared * direction
        if np.linalg.norm(excess) > ROUGHEST * start:
            raise not_converged()
        return u, p
