"""This module shrinks pixels onto cells by area. One rule serves every source and every size."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stokesc.ir.polynomial import Array

# Exactly half counts as solid, whatever the rounding.
_ROUNDING = 1e-9
# Pixels that are turned into floats at a time.
_CHUNK = 2**20


def is_solid(shares: Array) -> Array:
    """Return which cells are solid, given their solid `shares`.

    A cell is solid if at least half of its area is.
    """
    return shares >= 0.5 - _ROUNDING


def misplaced_share(shares: Array, cells: Array) -> float:
    """Return the volume whose phase the solid `cells` have wrong, over the pores' volume."""
    return float(np.abs(shares - cells).mean() / max(1 - shares.mean(), _ROUNDING))


def solid_shares(solid: Array, shape: Sequence[int], edges: Sequence[Array | None] = ()) -> Array:
    """Return the solid share of each cell's area, on a grid of this `shape`.

    `edges` has the pixels' edges along each axis, as shares of the box. By default they are even.
    """
    shares = solid
    # The axis that shrinks most comes first, so that no step holds more than the two ends do.
    for axis in np.argsort(np.divide(shape, solid.shape), kind="stable").tolist():
        own = edges[axis] if edges else None
        pixels = np.linspace(0, 1, solid.shape[axis] + 1) if own is None else own
        shares = _along(shares, axis, _overlaps(pixels, shape[axis]))
    return shares


def _overlaps(edges: Array, cells: int) -> Any:
    """Return a sparse matrix [cell, pixel] of the share of each cell that each pixel covers.

    The box is periodic.
    """
    from scipy import sparse

    edges = edges * cells
    cuts = np.union1d(edges, np.arange(np.ceil(edges[0]), edges[-1]))
    middles = (cuts[1:] + cuts[:-1]) / 2
    pixel = np.minimum(np.searchsorted(edges, middles, side="right"), len(edges) - 1) - 1
    cell = np.floor(middles).astype(int) % cells
    return sparse.csr_array((np.diff(cuts), (cell, pixel)), shape=(cells, len(edges) - 1))


def _along(values: Array, axis: int, overlaps: Any) -> Array:
    """Apply the matrix `overlaps` along one axis, a few columns at a time to save memory."""
    moved = np.moveaxis(values, axis, 0)
    columns = moved.reshape(len(moved), -1)
    shrunk = np.empty((overlaps.shape[0], columns.shape[1]))
    step = max(_CHUNK // len(columns), 1)
    for start in range(0, columns.shape[1], step):
        shrunk[:, start : start + step] = overlaps @ columns[:, start : start + step].astype(float)
    return np.moveaxis(shrunk.reshape(-1, *moved.shape[1:]), 0, axis)
