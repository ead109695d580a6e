"""This module holds the gradient and the curl of the staggered grid, as sparse matrices between its
unknowns.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.real_maps import means_by_label
from stokesc.ir.walk.geometry import Geometry

# A site, and the coin's state there: None for |+⟩, or the side of an edge that is kept apart.
Place: TypeAlias = tuple[int, int | None]
# Values on the cells' grid for each place. An array has one entry along each axis that it ignores.
Layers: TypeAlias = dict[Place, Array]


@dataclass(frozen=True, eq=False)
class Differences:
    """This is the gradient and the curl of a geometry.

    The unknowns lie on the fluid cells, the open faces, and the edges beside those faces.

    Each of the three is a flat array, place after place and with x slowest. `spacings` has the
    cell's side h for each axis. Nothing is allocated until a matrix is asked for.
    """

    geometry: Geometry
    spacings: tuple[float, ...]

    @cached_property
    def cells(self) -> Layers:
        """Return where the cells have an unknown, which is in the fluid."""
        return {(0, None): self.geometry.fluid}

    @cached_property
    def faces(self) -> Layers:
        """Return where the faces have an unknown, which is where they are open."""
        return {(1 << axis, None): faces for axis, faces in enumerate(self.geometry.open_faces)}

    @cached_property
    def edges(self) -> Layers:
        """Return where the edges have an unknown.

        An edge in a flat wall has one for each side, unless that side has slip.
        """
        geometry = self.geometry
        found: Layers = {}
        for site in geometry.edge_sites():
            sharpened = geometry.sharpened(site)
            whole = ~geometry.marked(site) | sharpened
            for coin in (None, 0, 1):
                exists = whole if coin is None else geometry.split(site, coin) & ~sharpened
                ends = [numbers >= 0 for numbers, _ in self._curl_terms(site, coin)]
                found[site, coin] = exists & np.any(ends, axis=0)
        return found

    @cached_property
    def gradient(self) -> Any:
        """Return the gradient G, as [face, cell]: (Gp)(face) = (p(next cell) − p(own cell))/h."""
        (cells,) = numbered(self.cells)
        rows = [
            (where, self._bonds(cells, axis, (0, 1), 1.0))
            for axis, where in enumerate(self.faces.values())
        ]
        return _matrix(rows, _count(self.cells))

    @cached_property
    def curl(self) -> Any:
        """Return the curl C, as [edge, face].

        A wall's side has the weight √2, which gives the ghost value −u.

        So has an edge that `is_sharpened`.
        """
        rows = [(where, self._curl_terms(*place)) for place, where in self.edges.items()]
        curl = _matrix(rows, _count(self.faces))
        curl.data[np.repeat(self.is_sharpened, np.diff(curl.indptr))] *= math.sqrt(2)
        return curl

    @cached_property
    def is_sharpened(self) -> Array:
        """Return whether each edge's unknown lies at a sharp corner."""
        sites = self.geometry.edge_sites()
        return self.gathered({(s, None): self.geometry.sharpened(s) for s in sites}, self.edges) > 0

    @cached_property
    def pieces(self) -> Array:
        """Return a number for each fluid cell, from 0 on, which those that open faces
        join share.
        """
        return np.unique(self.geometry.pieces[self.geometry.fluid], return_inverse=True)[1]

    def without_means(self, cells: Array) -> Array:
        """Return the values on the fluid cells, less their mean in each piece of fluid."""
        means = means_by_label(self.pieces, cells)
        return np.asarray(cells - means[self.pieces])

    def without_drift(self, faces: Array) -> Array:
        """Return the values on the open faces, less the uniform flows that meet no friction."""
        if not (axes := self.geometry.frictionless):
            return faces
        vector = self.as_vector(faces)
        for axis in axes:
            vector[axis] -= vector[axis].mean()
        return np.asarray(vector[np.array(self.geometry.open_faces)])

    def gathered(self, layers: Layers, *kinds: Layers) -> Array:
        """Return the `layers` on the unknowns of these `kinds`: `cells`, `faces` or `edges`."""
        parts = [
            np.broadcast_to(layers.get(place, 0.0), where.shape)[where]
            for kind in kinds
            for place, where in kind.items()
        ]
        return np.concatenate([[], *parts])

    def as_vector(self, faces: Array) -> Array:
        """Return the values on the open faces as [component, x, y, …], with zero on the closed
        ones.
        """
        is_open = np.array(self.geometry.open_faces)
        vector = np.zeros(is_open.shape, faces.dtype)
        vector[is_open] = faces
        return vector

    def as_scalar(self, cells: Array) -> Array:
        """Return the values on the fluid cells as [x, y, …], with zero in the solid."""
        scalar = np.zeros(self.geometry.shape, cells.dtype)
        scalar[self.geometry.fluid] = cells
        return scalar

    @cached_property
    def _face_numbers(self) -> list[Array]:
        return numbered(self.faces)

    def _bonds(
        self, numbers: Array, axis: int, coins: Sequence[int], weight: float
    ) -> list[tuple[Array, float]]:
        """Return the terms of a forward difference: coin 0 takes the own value, and coin 1 the
        next.
        """
        if axis in self.geometry.flat:
            return []
        slope = weight / self.spacings[axis]
        return [(np.roll(numbers, -coin, axis), slope if coin else -slope) for coin in coins]

    def _curl_terms(self, site: int, coin: int | None) -> list[tuple[Array, float]]:
        coins, weight = ((0, 1), 1.0) if coin is None else ((coin,), math.sqrt(2))
        terms = []
        for axis, component in (qubits_of(site), qubits_of(site)[::-1]):
            sign = self.geometry.sign(axis, 1 << component)
            terms += self._bonds(self._face_numbers[component], axis, coins, sign * weight)
        return terms


def _count(kind: Layers) -> int:
    return sum(int(np.count_nonzero(where)) for where in kind.values())


def numbered(kind: Layers) -> list[Array]:
    """Return, for each place, the number of the unknown in each cell, or −1 if there is none."""
    exists = np.array(list(kind.values()))
    numbers = np.full(exists.shape, -1, np.int32)
    numbers[exists] = np.arange(_count(kind), dtype=np.int32)
    return list(numbers)


def _matrix(rows: Sequence[tuple[Array, list[tuple[Array, float]]]], width: int) -> Any:
    """Return a sparse matrix of this width.

    Each block of `rows` says where it has a row, and each term's column there and its value.
    """
    from scipy import sparse

    blocks = [sparse.csr_array((0, width))]
    for where, terms in rows:
        shape = (int(np.count_nonzero(where)), len(terms))
        columns = np.array([numbers[where] for numbers, _ in terms], np.int32).T.reshape(shape)
        is_there = columns >= 0
        values = np.broadcast_to([value for _, value in terms], shape)[is_there]
        starts = np.append(0, np.cumsum(is_there.sum(axis=1))).astype(np.int32)
        blocks.append(sparse.csr_array((values, columns[is_there], starts), (shape[0], width)))
    return sparse.vstack(blocks, format="csr")
