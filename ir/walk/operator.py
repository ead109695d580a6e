"""The equations between walls. The solver, the planners and the circuit all take them from here.

With the gradient G, the curl C and the viscosity a, steady Stokes flow is

    a·(GGᵀ + CᵀC)·u + G·p = f,        Gᵀu = g,

where GGᵀ + CᵀC is −Δ, and g is what the inlets bring. The walk encodes a first-order form of it,
on the state (−p/am, u, vorticity) of the cells, the faces and the edges:

        ⎡ 0   Gᵀ    0  ⎤                    ⎡    g    ⎤
    K = ⎢ G   0    βCᵀ ⎥,      K·state  =   ⎢ −f/(am) ⎥.
        ⎣ 0   βC   β²m ⎦                    ⎣    βv   ⎦

Here m is the mass, β the curl's weight, and v the moving walls. Any m and β give the same flow.

An edge at a sharp corner has twice the weight in CᵀC. The walk cannot couple it so strongly and
keep its diagonal, so there both β² and β²m are divided by 1 + β². That leaves the flow as it is.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.differences import Differences, Layers
from stokesc.ir.walk.geometry import Geometry


def friction_roots(differences: Differences) -> list[Any]:
    """The matrices R with −Δ = Σ RᵀR on the open faces, where all walls are at rest."""
    return [differences.gradient.T, differences.curl]


def friction(differences: Differences, velocity: Array) -> Array:
    """−Δu."""
    return np.asarray(sum(root.T @ (root @ velocity) for root in friction_roots(differences)))


@dataclass(frozen=True, eq=False)
class Operator:
    """K, with β the `curl_weight` and β²m the `edge_diagonal`, which is an inverse length.

    A flow in time has no mass. Its K² on the faces is −Δ with a penalty on the divergence.
    """

    differences: Differences
    curl_weight: float = 1.0
    edge_diagonal: float = 0.0

    @classmethod
    def steady(cls, differences: Differences, mass: float) -> Self:
        """With β² = 1/(1 + m/α), the largest at which the `mass` m adds nothing to the norm α."""
        squared = 1 / (1 + mass / cls(differences).norm)
        return cls(differences, math.sqrt(squared), squared * mass)

    @property
    def geometry(self) -> Geometry:
        return self.differences.geometry

    @property
    def mass(self) -> float:
        return self.edge_diagonal / self.curl_weight**2

    @property
    def norm(self) -> float:
        """α = 2·√(Σ 1/h²) over the active axes. It is the true norm of K in an empty box."""
        return math.hypot(*(2 / self.differences.spacings[axis] for axis in self.geometry.active))

    @cached_property
    def _on_edges(self) -> tuple[Array, Array]:
        """Each edge's weight of its row of C, and its entry on the diagonal."""
        is_shared = self.differences.is_sharpened & bool(self.edge_diagonal)
        share = 1 / (1 + self.curl_weight**2 * is_shared)
        return self.curl_weight * np.sqrt(share), self.edge_diagonal * share

    @cached_property
    def matrix(self) -> Any:
        """K as a sparse matrix."""
        from scipy import sparse

        gradient = self.differences.gradient
        weights, diagonal = map(sparse.diags_array, self._on_edges)
        curl = weights @ self.differences.curl
        blocks = [[None, gradient.T, None], [gradient, None, curl.T], [None, curl, diagonal]]
        return sparse.block_array(blocks, format="csr")

    def state(self, layers: Layers) -> Array:
        """The `layers` as one vector, on the cells, the faces and the edges."""
        differences = self.differences
        return differences.gathered(layers, differences.cells, differences.faces, differences.edges)

    def parts(self, state: Array) -> list[Array]:
        """A state's parts on the cells, the faces and the edges."""
        faces, cells = self.differences.gradient.shape
        return np.split(state, [cells, cells + faces])

    def solved(self, state: Array, stokes: Callable[[Array, Array], tuple[Array, Array]]) -> Array:
        """K⁻¹·state, by one call of `stokes`, which gives u and p from f and g at a = 1."""
        differences = self.differences
        inflow, force, twist = self.parts(state)
        inflow = differences.without_means(inflow)
        weights, diagonal = self._on_edges
        drive = self.mass * (differences.curl.T @ (weights * twist / diagonal) - force)
        u, p = stokes(drive + differences.gradient @ inflow, inflow)
        vorticity = (twist - weights * (differences.curl @ u)) / diagonal
        return np.concatenate([-differences.without_means(p) / self.mass, u, vorticity])
