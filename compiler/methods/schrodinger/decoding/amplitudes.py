"""This module leads from the probabilities of the kept outcomes to signed fields.

Arrays of outcomes are [component, u or p, register 0, register 1, …].
"""

from collections.abc import Sequence

import numpy as np

from stokesc.ir.layout import EtaLayout, highest_mode
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding.axes import register_order
from stokesc.methods.schrodinger.decoding.readout import OffsetReadout
from stokesc.readout.filters import passed_share, project, project_on, projected_variances

_FITTING_ROUNDS = 40


def kept_part(outcomes: Array, weights: Array, readout: OffsetReadout, layout: EtaLayout) -> Array:
    """Return the `weights` of the kept `outcomes`, as [component, u or p, register 0, register 1,
    …].
    """
    count = len(readout.components)
    block = outcomes >> layout.block.start & (1 << len(layout.block)) - 1
    eta = outcomes >> layout.eta.start & (1 << layout.nq) - 1
    component = outcomes >> layout.component.start
    kept = (block < 2) & (component < count) & np.isin(eta, readout.kept_eta)
    cells = 1 << layout.block.start
    index = (component * 2 + block) * cells + outcomes % cells
    totals = np.bincount(index[kept], weights[kept], minlength=count * 2 * cells)
    grid = totals.reshape(count, 2, *(2 ** len(layout.axis(a)) for a in reversed(range(layout.d))))
    return grid.transpose(0, 1, *range(grid.ndim - 1, 1, -1))


def smoothed(frequencies: Array, readout: OffsetReadout) -> Array:
    """Keep only the Fourier modes that the square of a field in the band can have.

    This pools sparse counts.
    """
    return project(frequencies, [2 * mode for mode in highest_modes(readout, frequencies.shape)])


def smoothing_share(readout: OffsetReadout, shape: Sequence[int]) -> float:
    """Return the share of white noise that `smoothed` lets through."""
    highest = [2 * mode for mode in highest_modes(readout, shape)]
    return passed_share(shape[-len(highest) :], highest)


def amplitudes_of(frequencies: Array, readout: OffsetReadout, shots: float) -> Array:
    """Return the roots of the frequencies.

    A root of few counts is too small on average, so a quarter of a count is added.
    """
    quarter = smoothing_share(readout, frequencies.shape) / (4 * shots)
    return np.sqrt(np.maximum(frequencies + quarter, 0))


def fitted_in_band(frequencies: Array, readout: OffsetReadout) -> Array:
    """Return the amplitudes on the flow's Fourier modes whose squares match the frequencies on
    those modes.

    Faults mostly leave a floor and other Fourier modes, which a root would spread over the band. A
    field whose data has no mean must have its offset as its mean, and so needs no floor to be
    known.
    """
    grid = tuple(range(2, frequencies.ndim))
    spread = (...,) + (None,) * len(grid)
    scales = np.array(readout.scales)
    means = (np.array(readout.offsets) / np.where(scales, scales, np.inf))[spread]
    is_known = np.array(readout.zero_mean)[spread] & (means > 0)
    found = _on_modes_of_flow(np.sqrt(np.maximum(frequencies, 0)), readout)
    for _ in range(_FITTING_ROUNDS):
        found = np.where(is_known, found - found.mean(grid, keepdims=True) + means, found)
        misfit = frequencies - np.square(np.maximum(found, 0))
        misfit -= is_known * misfit.mean(grid, keepdims=True)
        largest = np.maximum(found.max(grid, keepdims=True), 1e-100)
        # An amplitude is never negative, so a frequency below zero pulls it no further.
        misfit = np.maximum(misfit, -2 * largest * np.maximum(found, 0))
        found = found + _on_modes_of_flow(misfit, readout) / (2 * largest)
    return np.asarray(found)


def _on_modes_of_flow(values: Array, readout: OffsetReadout) -> Array:
    """Project onto the Fourier modes of the data.

    Each mode evolves on its own, so any other can only be noise.
    """
    if readout.waves:
        return project_on(values, np.array(readout.waves))
    return project(values, highest_modes(readout, values.shape))


def fields_from_probabilities(probabilities: Array, readout: OffsetReadout) -> tuple[Array, Array]:
    """Return the velocity and the pressure, given the exact probabilities of the kept outcomes."""
    return fields_from_amplitudes(np.sqrt(np.maximum(probabilities, 0)), readout)


def fields_from_amplitudes(amplitudes: Array, readout: OffsetReadout) -> tuple[Array, Array]:
    """Project onto the band, undo the scales and the offsets, and pool the pressure's copies."""
    spread = (...,) + (None,) * len(readout.bands)
    fields = (
        project(amplitudes, highest_modes(readout, amplitudes.shape))
        * np.array(readout.scales)[spread]
    )
    return _by_axes(fields - np.array(readout.offsets)[spread], readout)


def standard_errors(variances: Array, readout: OffsetReadout) -> tuple[Array, Array]:
    """Return the errors of the fields, from independent variances of the amplitudes."""
    variances = projected_variances(variances, highest_modes(readout, variances.shape))
    spread = (...,) + (None,) * len(readout.bands)
    u, p = _by_axes(variances * np.square(readout.scales)[spread], readout)
    return np.sqrt(u), np.sqrt(p / len(readout.components))


def highest_modes(readout: OffsetReadout, shape: Sequence[int]) -> list[int]:
    """Return the band's highest wavenumber on each of the last axes of an array of this `shape`.

    A grid that was read out coarsely is finer than its bands, and so holds no Fourier mode −N/2.
    """
    pairs = zip(readout.bands, shape[-len(readout.bands) :], strict=True)
    return [
        highest_mode(band, cells.bit_length() - (not readout.read_bits)) for band, cells in pairs
    ]


def _by_axes(values: Array, readout: OffsetReadout) -> tuple[Array, Array]:
    d = len(readout.bands)
    u, p = (
        np.array(
            [
                values[i, field].transpose(register_order(c, d))
                for i, c in enumerate(readout.components)
            ]
        )
        for field in (0, 1)
    )
    return u, p.mean(axis=0)
