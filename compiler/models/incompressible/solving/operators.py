"""The gradient and the curl between walls, as sparse matrices on the open faces."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.enclosure import Layers


@dataclass(frozen=True, eq=False)
class Operators:
    """A pressure has an entry for every cell, and a velocity one for each open face."""

    geometry: Geometry
    spacings: tuple[float, ...]

    @cached_property
    def is_open(self) -> Array:
        return np.array(self.geometry.open_faces)

    @cached_property
    def gradient(self) -> Any:
        parts = [sum(self._bonds(axis)) for axis in range(self.geometry.d)]
        return sparse.vstack(parts, format="csr")[self.is_open.ravel()]

    @cached_property
    def _edges(self) -> dict[tuple[int, int | None], tuple[Array, Any]]:
        """By site and coin: which edges have an open face, and their rows of the curl.

        An edge in a flat wall has a row for each side, of weight √2. That is the ghost value.
        Slip leaves the row out, which makes the ghost value u itself.
        """
        found: dict[tuple[int, int | None], tuple[Array, Any]] = {}
        for site in self.geometry.edge_sites():
            marked = self.geometry.marked(site).ravel()
            within, between = (self._half_curl(site, coin) for coin in (0, 1))
            layers = {None: within + between, 0: math.sqrt(2) * within, 1: math.sqrt(2) * between}
            for coin, rows in layers.items():
                exists = ~marked if coin is None else self.geometry.split(site, coin).ravel()
                used = exists & (abs(rows).sum(axis=1) > 0)
                found[site, coin] = used, rows[used]
        return found

    @cached_property
    def curl(self) -> Any:
        nothing = sparse.csr_array((0, self.gradient.shape[0]))
        return sparse.vstack([nothing, *(rows for _, rows in self._edges.values())], format="csr")

    @cached_property
    def stiffness(self) -> Any:
        """−Δ, with all walls at rest."""
        return sparse.csr_array(self.gradient @ self.gradient.T + self.curl.T @ self.curl)

    def poisson(self, conductances: Array | float = 1.0) -> Any:
        """GᵀTG, for the gradient G and the faces' `conductances` T.

        A constant has no gradient, so one cell of each piece of fluid is held as well.
        """
        gradient = self.gradient
        weights = np.broadcast_to(conductances, gradient.shape[0])
        matrix = gradient.T @ sparse.diags_array(weights) @ gradient
        diagonal = matrix.diagonal()
        firsts = np.unique(self.geometry.pieces, return_index=True)[1]
        held = np.zeros(len(diagonal))
        held[firsts] = np.where(diagonal[firsts], diagonal[firsts], diagonal.max(initial=1.0))
        return sparse.csr_array(matrix + sparse.diags_array(held))

    def on_faces(self, layers: Layers) -> Array:
        parts = [self._whole(layers, (1 << axis, None)) for axis in range(self.geometry.d)]
        return np.concatenate(parts)[self.is_open.ravel()]

    def on_edges(self, layers: Layers) -> Array:
        parts = [self._whole(layers, key)[used] for key, (used, _) in self._edges.items()]
        return np.concatenate([[], *parts])

    def on_cells(self, layers: Layers) -> Array:
        return self._whole(layers, (0, None))

    def without_drift(self, faces: Array) -> Array:
        """Less the uniform flows that meet no friction, on which −Δ is zero."""
        if not (axes := self.geometry.frictionless):
            return faces
        vector = self.as_vector(faces)
        for axis in axes:
            vector[axis] -= vector[axis].mean()
        return np.asarray(vector[self.is_open])

    def as_vector(self, faces: Array) -> Array:
        """As [component, x, y, …], with zero on closed faces."""
        vector = np.zeros(self.is_open.shape)
        vector[self.is_open] = faces
        return vector

    def _whole(self, layers: Layers, key: tuple[int, int | None]) -> Array:
        return np.broadcast_to(layers.get(key, 0.0), self.geometry.shape).ravel()

    def _bonds(self, axis: int) -> tuple[Any, Any]:
        """The forward difference in two parts: the cell's own value, and the next cell's."""
        shape = self.geometry.shape
        own = (
            sparse.eye_array(math.prod(shape), format="csr")
            * (shape[axis] > 1)
            / self.spacings[axis]
        )
        following = np.roll(np.arange(math.prod(shape)).reshape(shape), -1, axis).ravel()
        return -own, own[following]

    def _half_curl(self, site: int, coin: int) -> Any:
        blocks = [sparse.csr_array((self.geometry.fluid.size,) * 2)] * self.geometry.d
        for axis, component in (qubits_of(site), qubits_of(site)[::-1]):
            blocks[component] = self.geometry.sign(axis, 1 << component) * self._bonds(axis)[coin]
        return sparse.hstack(blocks, format="csr")[:, self.is_open.ravel()]
