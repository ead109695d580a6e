"""This module solves Stokes's equations by a Krylov method with algebraic multigrid, in memory
linear in the cells.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg, gcrotmk

from stokesc.ir.polynomial import Array
from stokesc.ir.real_maps import by_parts
from stokesc.linear.convergence import ROUGHEST, not_converged
from stokesc.linear.gradients import Gradient

# Entries below this share of the largest are what rounding left of terms that cancel.
_CANCELLED = 1e-13
_COARSEST = 500
_MOST_STEPS = 500
# Of the Krylov method: its vectors in a round, those that it keeps for the next, and its rounds.
_VECTORS, _KEPT, _MOST_ROUNDS = 16, 4, 60


def cycle_of(matrix: Any) -> Callable[[Array], Array]:
    """Return one V-cycle of Ruge and Stüben's multigrid, as an approximate inverse."""
    from pyamg import ruge_stuben_solver

    rows = sparse.csr_matrix(matrix, copy=True)
    rows.data[np.abs(rows.data) < _CANCELLED * np.abs(rows.data).max()] = 0
    rows.eliminate_zeros()
    rows.indices = rows.indices.astype(np.int32)
    rows.indptr = rows.indptr.astype(np.int32)
    levels = ruge_stuben_solver(
        rows,
        presmoother=("gauss_seidel", {"sweep": "forward"}),
        postsmoother=("gauss_seidel", {"sweep": "backward"}),
        max_coarse=_COARSEST,
        coarse_solver="splu",
    )
    cycle: Callable[[Array], Array] = levels.aspreconditioner().matvec
    return partial(by_parts, cycle)


def inverse_of(matrix: Any, accuracy: float) -> Callable[[Array], Array]:
    """Return the inverse of a symmetric and positive matrix as a function, by conjugate
    gradients.
    """
    cycle = LinearOperator(matrix.shape, cycle_of(matrix), dtype=float)

    def inverse(given: Array) -> Array:
        found, has_failed = cg(matrix, given, rtol=accuracy, maxiter=_MOST_STEPS, M=cycle)
        if has_failed:
            raise not_converged()
        return np.asarray(found)

    return inverse


@dataclass(frozen=True, eq=False)
class Multigrid:
    """This is an iterative solver of Au + Gp = force and Gᵀu = inflow, for the `viscous` matrix A
    and the gradient G.

    The preconditioner is block triangular. It takes (GᵀA⁻¹G)⁻¹ ≈ 1 + (GᵀTG)⁻¹, where the diagonal
    T = A⁻¹·1 is the local permeability: Stokes flow within a pore, and Darcy flow between pores.
    """

    gradient: Gradient
    viscous: Any

    @cached_property
    def _viscous_cycle(self) -> Callable[[Array], Array]:
        """Return one cycle for A, in which an imaginary diagonal counts as a real one."""
        is_complex = np.iscomplexobj(self.viscous)
        return cycle_of(self.viscous.real + self.viscous.imag if is_complex else self.viscous)

    @cached_property
    def _darcy_cycle(self) -> Callable[[Array], Array]:
        permeability = self._viscous_cycle(np.ones(self.viscous.shape[0]))
        least = 1 / np.abs(self.viscous.diagonal())
        return cycle_of(self.gradient.poisson(np.maximum(permeability, least)))

    def solve(self, force: Array, inflow: Array, accuracy: float) -> tuple[Array, Array]:
        """Return u and p, with the residual lowered by the factor `accuracy`."""
        gradient = self.gradient.matrix
        without_means = self.gradient.without_means
        faces = len(force)
        # This gives the second equation the units of the first.
        weight = np.abs(gradient.data).max()

        def residuals(state: Array) -> Array:
            u, p = np.split(state, [faces])
            return np.concatenate([self.viscous @ u + gradient @ p, weight * (gradient.T @ u)])

        def preconditioned(residual: Array) -> Array:
            excess = without_means(residual[faces:] / weight)
            p = -without_means(excess + self._darcy_cycle(excess))
            return np.concatenate([self._viscous_cycle(residual[:faces] - gradient @ p), p])

        given = np.concatenate([force, weight * without_means(inflow)])
        given = given.astype(self.viscous.dtype)
        shape = (len(given), len(given))
        state, has_failed = gcrotmk(
            LinearOperator(shape, residuals, dtype=given.dtype),
            given,
            rtol=accuracy,
            maxiter=_MOST_ROUNDS,
            M=LinearOperator(shape, preconditioned, dtype=given.dtype),
            m=_VECTORS,
            k=_KEPT,
        )
        if has_failed and np.linalg.norm(residuals(state) - given) > ROUGHEST * np.linalg.norm(
            given
        ):
            raise not_converged()
        return state[:faces], state[faces:]
