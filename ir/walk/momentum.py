"""This module holds the momentum operator A = −aΔ + σ, which holds a steady flow back.

Steady Stokes flow is A·u + ∇p = f with div u = 0, for the kinematic viscosity a. The uniform drag
σ = a·r comes from the plates of a shallow chip, from a porous filling, or from an oscillation,
which makes it complex. On the staggered grid −Δ = GGᵀ + CᵀC, for the gradient G and the curl C.

The classical solver, the forces and the block encodings all read A from here.
"""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences


def momentum_eigenvalues(laplacian: Array, viscosity: float, resistance: float) -> Array:
    """Return the eigenvalues a·(λ + r) of A, for the eigenvalues λ of −Δ in `laplacian`."""
    return viscosity * (laplacian + resistance)


@dataclass(frozen=True, eq=False)
class MomentumOperator:
    """The operator A = a·(r − Δ) acts on the velocity of the open faces, with all walls at rest.

    Attributes:
        differences: The gradient and the curl of the grid.
        viscosity: a.
        resistance: r = σ/a, an inverse area.
    """

    differences: Differences
    viscosity: float = 1.0
    resistance: complex = 0.0

    @property
    def drag(self) -> complex:
        """Return σ = a·r, a rate."""
        return self.viscosity * self.resistance

    @property
    def free_axes(self) -> list[int]:
        """Return the axes along which A does not hold a uniform flow back."""
        return [] if self.resistance else self.differences.geometry.frictionless

    def with_resistance(self, resistance: complex) -> Self:
        """Return the same operator with another r."""
        return replace(self, resistance=resistance)

    def applied(self, velocity: Array) -> Array:
        """Return A·u."""
        slowing = self.minus_laplacian(velocity) + self.resistance * velocity
        return np.asarray(self.viscosity * slowing)

    def minus_laplacian(self, velocity: Array) -> Array:
        """Return −Δu."""
        return np.asarray(sum(root.T @ (root @ velocity) for root in self._laplacian_roots))

    def shear_stress(self, velocity: Array) -> Array:
        """Return a·C·u on the edges, which beside a wall at rest is the viscous stress."""
        return np.asarray(self.viscosity * (self.differences.curl @ velocity))

    def matrix_on(self, basis: Any) -> Any:
        """Return the sparse matrix Bᵀ·A·B, for the sparse `basis` B of some velocities."""
        from scipy import sparse

        roots = [(root @ basis).tocsr() for root in self._laplacian_roots]
        roots += [self.resistance**0.5 * basis] if self.resistance else []
        stacked = sparse.vstack(roots, format="csr")
        product = stacked.T.tocsr() @ stacked
        product.data *= self.viscosity
        return product

    @property
    def _laplacian_roots(self) -> list[Any]:
        """Return the matrices R with −Δ = Σ RᵀR."""
        return [self.differences.gradient.T, self.differences.curl]
