"""Sparse solves between walls: the projection, Stokes's equations, and functions of them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.operators import Operators
from stokesc.problem.error_norms import size_of

# Each round of the augmented Lagrangian gains about this factor, less in narrow passages.
_PENALTY, _MOST_ROUNDS = 1e5, 60
# With a shift near the inverse of the time, Lanczos's method gains a digit in about three steps.
_LANCZOS_STEPS = 48
_ROUNDING = 1e-10


def _factored(matrix: Any) -> Any:
    """For a symmetric and positive matrix, which needs no pivots."""
    options = {"SymmetricMode": True}
    return splu(sparse.csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


@dataclass(frozen=True, eq=False)
class Projection:
    operators: Operators

    @cached_property
    def _poisson(self) -> Any:
        """One cell of each piece of fluid is held, since a constant has no gradient."""
        gradient, pieces = self.operators.gradient, self.operators.geometry.pieces
        held = np.zeros(pieces.size)
        held[np.unique(pieces, return_index=True)[1]] = abs(gradient).max() ** 2
        return _factored(gradient.T @ gradient + sparse.diags_array(held))

    def potential(self, faces: Array) -> Array:
        """Its gradient is the part of `faces` that is one."""
        found = self._poisson.solve(self.operators.gradient.T @ faces)
        return self.operators.geometry.without_means(found)

    def free_part(self, faces: Array) -> Array:
        """What has no divergence. Mere rounding is exactly zero."""
        free = faces - self.operators.gradient @ self.potential(faces)
        return np.asarray(free * (size_of(free) > _ROUNDING * size_of(faces)))


@dataclass(frozen=True, eq=False)
class Stokes:
    """(shift − Δ)u + ∇p = force, with the walls at rest. `lowest` is about the least of −Δ."""

    operators: Operators
    lowest: float
    shift: float = 0.0

    @property
    def _penalty(self) -> float:
        return _PENALTY * (1 + self.shift / self.lowest)

    @cached_property
    def _matrix(self) -> Any:
        stiffness = self.operators.stiffness
        return stiffness + self.shift * sparse.eye_array(stiffness.shape[0])

    @cached_property
    def _augmented(self) -> Any:
        gradient = self.operators.gradient
        return _factored(self._matrix + self._penalty * gradient @ gradient.T)

    def solve(
        self, force: Array, inflow: Array | float = 0.0, accuracy: float = 1e-13
    ) -> tuple[Array, Array]:
        """u and p, where −div u = `inflow`."""
        gradient, penalty = self.operators.gradient, self._penalty
        divergence = gradient.T
        u, p = np.zeros(gradient.shape[0]), np.zeros(gradient.shape[1])
        excess, largest, last = -inflow, 0.0, np.inf
        for _ in range(_MOST_ROUNDS):
            change = self._augmented.solve(
                force - self._matrix @ u - gradient @ (p + penalty * excess)
            )
            u = u + change
            excess = divergence @ u - inflow
            p = p + penalty * excess
            largest = max(largest, size_of(u))
            if not accuracy * largest < size_of(change) < last:
                break
            last = size_of(change) * (1 if last < np.inf else 2)
        return u, p

    def applied(self, function: Callable[[Array], Array], free: Array) -> Array:
        """A function of the Stokes operator's eigenvalue, on a field that has no divergence."""
        if not free.any():
            return free
        basis, images = [free / size_of(free)], list[Array]()
        while True:
            images.append(self.solve(basis[-1])[0])
            rest, spanned = images[-1], np.array(basis)
            for _ in range(2):
                rest = rest - spanned.T @ (spanned @ rest)
            if len(basis) == _LANCZOS_STEPS or size_of(rest) <= _ROUNDING * size_of(images[-1]):
                break
            basis.append(rest / size_of(rest))
        inverses, vectors = np.linalg.eigh(spanned @ np.array(images).T)
        values = 1 / np.maximum(inverses, 1e-30 * inverses.max()) - self.shift
        return np.asarray(size_of(free) * spanned.T @ (vectors @ (function(values) * vectors[0])))
