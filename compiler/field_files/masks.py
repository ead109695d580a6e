"""Values that a file leaves out: NaN, empty cells, missing rows and flagged vectors."""

from dataclasses import replace

import numpy as np

from stokesc.errors import InputError
from stokesc.field_files.contents import Request, Samples, Scattered
from stokesc.ir.polynomial import Array

INTERPOLATE = "interpolate"
_SMOOTHING_SWEEPS = 200


def unmasked(samples: Samples, request: Request) -> tuple[Samples, list[str]]:
    """The samples with no value missing, and what was done."""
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
    if isinstance(samples, Scattered):
        return Scattered(samples.values[~missing], samples.points[~missing]), steps
    return replace(samples, values=_filled(samples.values, missing)), steps


def _filled(values: Array, missing: Array) -> Array:
    """Start from the nearest value, and average each gap's neighbours again and again."""
    from scipy import ndimage

    nearest = ndimage.distance_transform_edt(missing, return_distances=False, return_indices=True)
    filled, gaps = values[tuple(nearest)], np.nonzero(missing)
    neighbours = []
    for axis, size in enumerate(values.shape):
        for step in (-1, 1):
            neighbours.append((*gaps[:axis], (gaps[axis] + step) % size, *gaps[axis + 1 :]))
    for _ in range(_SMOOTHING_SWEEPS):
        filled[gaps] = np.mean([filled[places] for places in neighbours], axis=0)
    return np.asarray(filled)
