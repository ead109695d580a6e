"""This module has the sparse solves between walls: the projection, Stokes's equations, and
functions of them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.real_maps import by_parts
from stokesc.ir.walk.differences import Differences
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.linear.convergence import not_converged
from stokesc.linear.factored import AugmentedLagrangian, factors_of
from stokesc.linear.multigrid import Multigrid, inverse_of
from stokesc.models.incompressible.mirrors.symmetry import SymmetricSubspace
from stokesc.problem.error_norms import size_of

# The most cells that are factored, by the number of axes along which anything changes. Multigrid
# is the faster past them. In a plane, factors pay for longer if they serve many solves.
_FACTORED_CELLS = {1: math.inf, 2: 2**14, 3: 2**11}
_REUSED_PLANE_CELLS = 2**18
# Of the augmented Lagrangian. A larger one takes fewer steps, and loses more digits.
_PENALTY = 1e5
# One pass lowers the residual by this factor. Less would miss the slow flow of a tight medium.
_PASS_ACCURACY = 1e-6
_MOST_PASSES = 8
# Without friction −Δ is singular. This share of its least eigenvalue is added to it in each pass.
_DRIFT_SHIFT = 1e-4
# Passes end once one changes the flow by less than this share. What it leaves is far smaller.
_SETTLED = 1e-5
# With a shift near the inverse of the time, Lanczos's method gains a digit in about three steps.
_LANCZOS_STEPS = 48
_ROUNDING = 1e-10
# The error of a projection, over the accuracy of its solve.
_LEFT_BY_A_SOLVE = 1e3
EXACT_POISSON = 1e-13


def _is_factored(symmetric: SymmetricSubspace, is_reused: bool) -> bool:
    geometry = symmetric.differences.geometry
    axes = len(geometry.active)
    most = _REUSED_PLANE_CELLS if is_reused and axes == 2 else _FACTORED_CELLS[axes]
    return geometry.fluid.size <= most * symmetric.copies


@dataclass(frozen=True, eq=False)
class Projection:
    """This is the Helmholtz projection onto flows with no divergence.

    Poisson's equation is solved until its residual has fallen by the factor `accuracy`.
    """

    symmetric: SymmetricSubspace
    accuracy: float

    @property
    def differences(self) -> Differences:
        return self.symmetric.differences

    @cached_property
    def _poisson(self) -> Callable[[Array], Array]:
        poisson = self.symmetric.poisson()
        if not _is_factored(self.symmetric, is_reused=False):
            return inverse_of(poisson, self.accuracy)
        inverse: Callable[[Array], Array] = factors_of(poisson).solve
        return inverse

    def _inverse(self, cells: Array) -> Array:
        basis = self.symmetric.cells
        return np.asarray(basis @ by_parts(self._poisson, basis.T @ cells / self.symmetric.copies))

    def with_outflow(self, cells: Array) -> Array:
        """Return the gradient u = ∇φ with −div u = `cells`, less their mean in each
        piece of fluid.
        """
        potential = self._inverse(self.differences.without_means(cells))
        return np.asarray(self.differences.gradient @ potential)

    def potential(self, faces: Array) -> Array:
        """Return the potential whose gradient is the gradient part of the vector field on the
        `faces`.
        """
        found = self._inverse(self.differences.gradient.T @ faces)
        return self.differences.without_means(found)

    def free_part(self, faces: Array) -> Array:
        """Return the part of a vector field that has no divergence.

        Mere rounding is exactly zero.
        """
        free = faces - self.differences.gradient @ self.potential(faces)
        return np.asarray(
            free * (size_of(free) > _LEFT_BY_A_SOLVE * self.accuracy * size_of(faces))
        )


@dataclass(frozen=True, eq=False)
class StokesSolver:
    """This is a solver of A·u + ∇p = force and −div u = inflow, for the `momentum` operator A at a
    viscosity of 1.

    `lowest` is about the least eigenvalue of −Δ. `is_reused` says that many solves will follow.
    """

    symmetric: SymmetricSubspace
    momentum: MomentumOperator
    lowest: float
    is_reused: bool

    @property
    def differences(self) -> Differences:
        return self.symmetric.differences

    @property
    def _drifts(self) -> bool:
        """Return whether a uniform flow is left open by the equations.

        It is then taken to be zero.
        """
        return bool(self.momentum.free_axes)

    @cached_property
    def _solver(self) -> AugmentedLagrangian | Multigrid:
        resistance = self.momentum.resistance
        shifted = resistance + self._drifts * _DRIFT_SHIFT * self.lowest
        viscous = self.symmetric.restricted(self.momentum.with_resistance(shifted))
        if not _is_factored(self.symmetric, self.is_reused):
            return Multigrid(self.symmetric.gradient, viscous)
        penalty = _PENALTY * (1 + abs(resistance) / self.lowest)
        return AugmentedLagrangian(self.symmetric.gradient, viscous, penalty)

    def solve_roughly(
        self, force: Array, inflow: Array, accuracy: float = _PASS_ACCURACY
    ) -> tuple[Array, Array]:
        """Return u and p in one pass, which lowers the residual by the factor `accuracy`."""
        faces = self.symmetric.faces
        cells = self.symmetric.cells
        copies = self.symmetric.copies
        force = self.differences.without_drift(force) if self._drifts else force
        u, p = self._solver.solve(faces.T @ force / copies, cells.T @ inflow / copies, accuracy)
        return self.differences.without_drift(faces @ u) if self._drifts else faces @ u, cells @ p

    def solve(self, force: Array) -> Array:
        """Return u with no inflow, by iterative refinement."""
        gradient = self.differences.gradient
        u = np.zeros(gradient.shape[0])
        p = np.zeros(gradient.shape[1])
        for _ in range(_MOST_PASSES):
            residual = force - self.momentum.applied(u) - gradient @ p
            u_change, p_change = self.solve_roughly(residual, -(gradient.T @ u))
            u = u + u_change
            p = p + p_change
            if size_of(u_change) <= _SETTLED * size_of(u):
                return u
        raise not_converged()

    def applied(self, function: Callable[[Array], Array], free: Array) -> Array:
        """Apply a function of the Stokes operator to a field that has no divergence, by Lanczos's
        method.
        """
        if not free.any():
            return free
        basis = [free / size_of(free)]
        images = list[Array]()
        while True:
            images.append(self.solve(basis[-1]))
            rest = images[-1]
            spanned = np.array(basis)
            for _ in range(2):
                rest = rest - spanned.T @ (spanned @ rest)
            if len(basis) == _LANCZOS_STEPS or size_of(rest) <= _ROUNDING * size_of(images[-1]):
                break
            basis.append(rest / size_of(rest))
        inverses, vectors = np.linalg.eigh(spanned @ np.array(images).T)
        values = 1 / np.maximum(inverses, 1e-30 * inverses.max()) - self.momentum.resistance.real
        return np.asarray(size_of(free) * spanned.T @ (vectors @ (function(values) * vectors[0])))
