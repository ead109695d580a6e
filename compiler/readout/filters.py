"""This module keeps only some Fourier modes along an array's last axes, which removes
shot noise.
"""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.ir.polynomial import Array


def project(values: Array, highest: Sequence[int]) -> Array:
    """Project onto the Fourier modes with |k_c| ≤ highest[c] along each axis c."""
    for axis, mode in enumerate(highest, start=-len(highest)):
        passed = _passed(values.shape[axis], mode)
        values = values if passed.all() else _filtered(values, passed, axis)
    return values


def project_on(values: Array, modes: Array) -> Array:
    """Project onto the mean, the listed Fourier modes and their opposites.

    `modes` is [mode, axis].
    """
    axes = tuple(range(-modes.shape[1], 0))
    passed = np.zeros(values.shape[axes[0] :])
    for some in (0 * modes, modes, -modes):
        passed[tuple((some % passed.shape).T)] = 1
    return np.fft.ifftn(np.fft.fftn(values, axes=axes) * passed, axes=axes).real


def projected_variances(variances: Array, highest: Sequence[int]) -> Array:
    """Return the variances that `project` leaves of independent errors."""
    for axis, mode in enumerate(highest, start=-len(highest)):
        size = variances.shape[axis]
        squared_kernel = np.fft.irfft(_passed(size, mode), size) ** 2
        variances = _filtered(variances, np.fft.rfft(squared_kernel), axis)
    return np.maximum(variances, 0)


def passed_share(shape: Sequence[int], highest: Sequence[int]) -> float:
    """Return the share of white noise's power that `project` passes."""
    return math.prod(min(1.0, (2 * mode + 1) / n) for n, mode in zip(shape, highest, strict=True))


def _passed(size: int, highest: int) -> Array:
    return np.asarray(np.arange(size // 2 + 1) <= min(highest, size), dtype=float)


def _filtered(values: Array, gains: Array, axis: int) -> Array:
    along = gains.reshape(-1, *(1,) * (-axis - 1))
    return np.fft.irfft(np.fft.rfft(values, axis=axis) * along, values.shape[axis], axis=axis)


def resampled(values: Array, shape: Sequence[int]) -> Array:
    """Return the same Fourier series on so many points along the last axes, from the same first
    one.

    It must hold no Fourier mode that either grid lacks, nor the highest one of the coarser.
    """
    for axis, size in enumerate(shape, start=-len(shape)):
        if (own := values.shape[axis]) != size:
            values = np.fft.irfft(np.fft.rfft(values, axis=axis), size, axis=axis) * size / own
    return values
