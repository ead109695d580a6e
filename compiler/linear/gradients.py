"""This module says what follows from a gradient G alone: which pressures it cannot see, and
Poisson's matrix.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from stokesc.ir.polynomial import Array
from stokesc.ir.real_maps import means_by_label

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Gradient:
    """This is a discrete gradient G, whose `matrix` is [face, cell].

    A face with one cell lies on an open side.
    """

    matrix: Any

    @cached_property
    def _pieces(self) -> tuple[Array, Array]:
        """Return the piece of each cell, and whether each piece floats: G is zero on its
        constant.
        """
        pattern = abs(self.matrix)
        count, pieces = sparse.csgraph.connected_components(pattern.T @ pattern, directed=False)
        leaks = pattern.T @ np.abs(self.matrix @ np.ones(len(pieces)))
        least = _ROUNDING * pattern.data.max(initial=0) ** 2
        return pieces, np.bincount(pieces, leaks, count) <= least

    def without_means(self, cells: Array) -> Array:
        """Return the values on the cells, with zero mean in each piece of fluid whose constant G
        cannot see.
        """
        pieces, floats = self._pieces
        means = means_by_label(pieces, cells)
        return np.asarray(cells - (means * floats)[pieces])

    def poisson(self, conductances: Array | float = 1.0) -> Any:
        """Return GᵀTG for the faces' `conductances` T, with one cell of each floating
        piece held.
        """
        weights = np.broadcast_to(conductances, self.matrix.shape[0])
        matrix = self.matrix.T @ sparse.diags_array(weights) @ self.matrix
        diagonal = matrix.diagonal()
        pieces, floats = self._pieces
        firsts = np.unique(pieces, return_index=True)[1][floats]
        held = np.zeros(len(diagonal))
        held[firsts] = np.where(diagonal[firsts], diagonal[firsts], diagonal.max(initial=1.0))
        return sparse.csr_array(matrix + sparse.diags_array(held))
