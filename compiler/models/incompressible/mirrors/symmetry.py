"""This module holds the unknowns of the user's own box, for a flow that is computed beside its
mirror images.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from stokesc.ir.walk.differences import Differences, Layers, numbered
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.linear.gradients import Gradient
from stokesc.models.incompressible.mirrors.reflections import Reflection


@dataclass(frozen=True, eq=False)
class SymmetricSubspace:
    """This holds the fields that the `reflections` leave as they are.

    All that drives the flow is among them.

    The columns of `faces` and of `cells` span them, with entries of ±1. A matrix M on all unknowns
    becomes faces.T·M·faces, over the number of `copies` of the box.
    """

    differences: Differences
    reflections: Sequence[Reflection]

    @property
    def copies(self) -> int:
        return 1 << len(self.reflections)

    @cached_property
    def faces(self) -> Any:
        return self._basis(self.differences.faces, range(self.differences.geometry.d))

    @cached_property
    def cells(self) -> Any:
        return self._basis(self.differences.cells, [None])

    @cached_property
    def gradient(self) -> Gradient:
        return Gradient(
            (self.faces.T @ self.differences.gradient @ self.cells / self.copies).tocsr()
        )

    def poisson(self) -> Any:
        """Return Poisson's matrix GᵀG. A face on a mirror has fewer images than the others."""
        return self.gradient.poisson(self.copies / np.bincount(self.faces.indices))

    def restricted(self, momentum: MomentumOperator) -> Any:
        """Return the momentum operator as a sparse matrix on this subspace."""
        return momentum.matrix_on(self.faces / math.sqrt(self.copies))

    def _basis(self, kind: Layers, staggers: Sequence[int | None]) -> Any:
        """Return the sparse basis of the symmetric values on one kind of unknown.

        Each unknown follows the first of its images, with the sign that takes it there.
        """
        places = list(zip(numbered(kind), staggers, strict=True))
        first = np.concatenate([numbers[numbers >= 0] for numbers, _ in places])
        signs = np.ones(len(first))
        for mirror in self.reflections:
            image = np.concatenate([mirror.flipped(n, stagger)[n >= 0] for n, stagger in places])
            sign = np.concatenate([np.full((n >= 0).sum(), mirror.sign(s)) for n, s in places])
            signs = np.where(first[image] < first, sign * signs[image], signs)
            first = np.minimum(first, first[image])
        kept, columns = np.unique(first, return_inverse=True)
        rows = np.arange(len(first) + 1, dtype=np.int32)
        return sparse.csr_array((signs, columns.astype(np.int32), rows), (len(first), len(kept)))
