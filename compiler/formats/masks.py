"""This module fills in the values that a file leaves out: NaN, empty cells, missing rows and
flagged vectors.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.contents import ReadRequest, Samples, ScatteredSamples
from stokesc.ir.polynomial import Array

INTERPOLATE = "interpolate"
_SMOOTHING_SWEEPS = 200
# In layers. A straight line through a thicker gap would magnify noise.
_THIN_GAP = 3


def unmasked(samples: Samples, request: ReadRequest) -> tuple[Samples, list[str]]:
    """Return the samples with no value missing, and what was done."""
    if np.isinf(samples.values).any():
        raise InputError(f"{request.path} is infinite somewhere; keep it finite")
    missing = np.isnan(samples.values)
    if not missing.any():
        return samples, []
    count = f"{missing.sum():,} of {missing.size:,}"
    if missing.all():
        raise InputError(f"{request.path} is NaN or masked everywhere; export the field again")
    if request.masked is None:
        raise InputError(
            f"{request.path} has {count} values masked, NaN or missing; beside file = …, add "
            f'masked = "{INTERPOLATE}" to fill them from their neighbours, or masked = 0'
        )
    if not isinstance(request.masked, str):
        filled = np.where(missing, request.masked, samples.values)
        return replace(samples, values=filled), [f"{count} masked values set to {request.masked:g}"]
    steps = [f"{count} masked values filled from their neighbours"]
    if isinstance(samples, ScatteredSamples):
        return ScatteredSamples(samples.values[~missing], samples.points[~missing]), steps
    return replace(samples, values=_filled(samples.values, request.grid.closed)), steps


def _filled(values: Array, closed: Sequence[int]) -> Array:
    """Start from the nearest value, and average each gap's neighbours again and again.

    Neighbours wrap round a periodic axis, and never through a wall.
    """
    from scipy import ndimage

    values = values.copy()
    for axis in closed:
        layers = np.moveaxis(values, axis, 0)
        _extend_to_wall(layers)
        _extend_to_wall(layers[::-1])
    missing = np.isnan(values)
    nearest = ndimage.distance_transform_edt(missing, return_distances=False, return_indices=True)
    filled = values[tuple(nearest)]
    gaps = np.nonzero(missing)
    neighbours = []
    for axis, size in enumerate(values.shape):
        for step in (-1, 1):
            moved = gaps[axis] + step
            moved = moved.clip(0, size - 1) if axis in closed else moved % size
            neighbours.append((*gaps[:axis], moved, *gaps[axis + 1 :]))
    for _ in range(_SMOOTHING_SWEEPS):
        filled[gaps] = np.mean([filled[places] for places in neighbours], axis=0)
    return np.asarray(filled)


def _extend_to_wall(layers: Array) -> None:
    """Continue the values along straight lines into a thin gap that reaches the first layer.

    A mean of neighbours would flatten the flow there, where it is steepest.
    """
    for depth in reversed(range(min(_THIN_GAP, len(layers) - 2))):
        reaches_wall = np.isnan(layers[: depth + 1]).all(axis=0)
        line = 2 * layers[depth + 1] - layers[depth + 2]
        layers[depth] = np.where(reaches_wall, line, layers[depth])
