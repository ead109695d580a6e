"""This module holds the equations between walls.

The solver, the planners and the circuit all take them from here.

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

A depth, a porous filling and an oscillation each add a term a·r·u, with the resistance r. It is
the entry −r/m on the faces' diagonal. To leave room for that, the faces' rows and columns get the
weight γ, so that the state holds u/γ and the right-hand side γ times the force. If r is complex,
the walk encodes the real and symmetric matrix

    ⎡  Re K   −Im K ⎤
    ⎣ −Im K   −Re K ⎦,      on the real part of the state and then its imaginary part.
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
from stokesc.ir.walk.momentum import MomentumOperator


@dataclass(frozen=True, eq=False)
class Operator:
    """This is the matrix K of the module's docstring, with β the `curl_weight` and β²m the
    `edge_diagonal`, which is an inverse length.

    γ is the `face_weight`, and −γ²r/m the `face_diagonal`. A flow in time has neither those nor a
    mass. Its K² on the faces is −Δ with a penalty on the divergence.
    """

    differences: Differences
    curl_weight: float = 1.0
    edge_diagonal: float = 0.0
    face_weight: float = 1.0
    face_diagonal: complex = 0.0

    @classmethod
    def steady(cls, momentum: MomentumOperator, mass: float) -> Self:
        """Return the operator of steady flow, with the largest weights at which the `mass` m and
        the resistance r add nothing to the norm α.

        They are β² = 1/(1 + m/α) and γ² = 1/(1 + |r|/mα).
        """
        differences = momentum.differences
        norm = cls(differences).norm
        curl = 1 / (1 + mass / norm)
        drag = momentum.resistance and momentum.resistance / mass
        face = 1 / (1 + abs(drag) / norm)
        return cls(differences, math.sqrt(curl), curl * mass, math.sqrt(face), -face * drag)

    @property
    def momentum(self) -> MomentumOperator:
        """Return the momentum operator that K encodes, at a viscosity of 1."""
        resistance = -self.face_diagonal * self.mass / self.face_weight**2
        return MomentumOperator(self.differences, resistance=resistance)

    @property
    def is_complex(self) -> bool:
        return bool(self.face_diagonal.imag)

    @property
    def geometry(self) -> Geometry:
        return self.differences.geometry

    @property
    def mass(self) -> float:
        """Return m, an inverse length."""
        return self.edge_diagonal / self.curl_weight**2

    @property
    def norm(self) -> float:
        """Return α = 2·√(Σ 1/h²) over the active axes. It is the true norm of K in an empty box."""
        return math.hypot(*(2 / self.differences.spacings[axis] for axis in self.geometry.active))

    @cached_property
    def _on_edges(self) -> tuple[Array, Array]:
        """Return each edge's weight of its row of C, and its entry on the diagonal."""
        is_shared = self.differences.is_sharpened & bool(self.edge_diagonal)
        share = 1 / (1 + self.curl_weight**2 * is_shared)
        return self.curl_weight * np.sqrt(share), self.edge_diagonal * share

    @cached_property
    def matrix(self) -> Any:
        """Return K as a sparse, real and symmetric matrix."""
        from scipy import sparse

        gradient = self.face_weight * self.differences.gradient
        weights, diagonal = map(sparse.diags_array, self._on_edges)
        curl = self.face_weight * weights @ self.differences.curl
        drag = (
            self.face_diagonal * sparse.eye_array(gradient.shape[0]) if self.face_diagonal else None
        )
        blocks = [[None, gradient.T, None], [gradient, drag, curl.T], [None, curl, diagonal]]
        return real_form(sparse.block_array(blocks, format="csr"))

    def state(self, layers: Layers) -> Array:
        """Return the real `layers` as one vector, on the cells, the faces and the edges."""
        differences = self.differences
        real = differences.gathered(layers, differences.cells, differences.faces, differences.edges)
        return np.pad(real, (0, len(real) * self.is_complex))

    def source_shares(self, pressure_unit: float) -> dict[str, float]:
        """Return the factor of each kind of data in the right-hand side.

        The `pressure_unit` is −am.
        """
        force = self.face_weight / pressure_unit
        return {"force": force, "pressure": force, "inlets": 1.0, "walls": self.curl_weight}

    def parts(self, state: Array) -> list[Array]:
        """Return a state's values on the cells, the faces and the edges."""
        faces, cells = self.differences.gradient.shape
        if self.is_complex:
            state = np.dot([1, 1j], np.split(state, 2))
        return np.split(state, [cells, cells + faces])

    def solved(self, state: Array, stokes: Callable[[Array, Array], tuple[Array, Array]]) -> Array:
        """Return K⁻¹·state, by one call of `stokes`, which gives u and p from f and g at a = 1."""
        differences = self.differences
        inflow, force, twist = map(np.conj, self.parts(state))
        inflow = differences.without_means(inflow)
        weights, diagonal = self._on_edges
        pushed = differences.curl.T @ (weights * twist / diagonal) - force / self.face_weight
        u, p = stokes(self.mass * pushed + differences.gradient @ inflow, inflow)
        vorticity = (twist - weights * (differences.curl @ u)) / diagonal
        pressure = -differences.without_means(p) / self.mass
        found = np.concatenate([pressure, u / self.face_weight, vorticity])
        return np.concatenate([found.real, found.imag]) if self.is_complex else found


def real_form(matrix: Any) -> Any:
    """Return the real symmetric matrix [[Re K, −Im K], [−Im K, −Re K]] of a sparse complex
    symmetric K.

    A real K is returned unchanged.
    """
    from scipy import sparse

    if not matrix.data.imag.any():
        return matrix.real
    real = matrix.real
    imaginary = matrix.imag.copy()
    imaginary.eliminate_zeros()
    return sparse.block_array([[real, -imaginary], [-imaginary, -real]], format="csr")
