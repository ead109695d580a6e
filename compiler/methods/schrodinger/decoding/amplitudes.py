"""From the probabilities of the kept outcomes to signed fields.

Arrays of outcomes are [component, u or p, register 0, register 1, …].
"""

import numpy as np

from stokesc.ir.layout import EtaLayout, highest_wave
from stokesc.ir.polynomial import Array
from stokesc.methods.schrodinger.decoding.axes import register_order
from stokesc.methods.schrodinger.decoding.readout import Readout
from stokesc.readout.filters import passed_share, project, projected_variances


def kept_part(outcomes: Array, weights: Array, readout: Readout, layout: EtaLayout) -> Array:
    """The weights of the kept outcomes."""
    count = len(readout.components)
    block = outcomes >> layout.block.start & 3
    eta = outcomes >> layout.eta.start & (1 << layout.nq) - 1
    component = outcomes >> layout.component.start
    kept = (block < 2) & (component < count) & np.isin(eta, readout.kept_eta)
    cells = 1 << layout.block.start
    index = (component * 2 + block) * cells + outcomes % cells
    totals = np.bincount(index[kept], weights[kept], minlength=count * 2 * cells)
    grid = totals.reshape(count, 2, *(2**layout.nx,) * layout.d)
    return grid.transpose(0, 1, *range(grid.ndim - 1, 1, -1))


def smoothed(frequencies: Array, readout: Readout) -> Array:
    """Only the waves that the square of a field in the band can have. It pools sparse counts."""
    return project(frequencies, [2 * one for one in _highest(readout, frequencies.shape[-1])])


def smoothing_share(readout: Readout, cells: int) -> float:
    """The share of white noise that `smoothed` lets through."""
    highest = [2 * one for one in _highest(readout, cells)]
    return passed_share([cells] * len(highest), highest)


def amplitudes_of(frequencies: Array, readout: Readout, shots: float) -> Array:
    """A root of few counts is too small on average; a quarter of a count mends that."""
    quarter = smoothing_share(readout, frequencies.shape[-1]) / (4 * shots)
    return np.asarray(np.sqrt(np.maximum(frequencies + quarter, 0)))


def fields_from_probabilities(probabilities: Array, readout: Readout) -> tuple[Array, Array]:
    return fields_from_amplitudes(np.sqrt(np.maximum(probabilities, 0)), readout)


def fields_from_amplitudes(amplitudes: Array, readout: Readout) -> tuple[Array, Array]:
    """Project onto the band, undo the scales and the offsets, and pool the pressure's copies."""
    spread = (...,) + (None,) * len(readout.bands)
    fields = (
        project(amplitudes, _highest(readout, amplitudes.shape[-1]))
        * np.array(readout.scales)[spread]
    )
    return _by_axes(fields - np.array(readout.offsets)[spread], readout)


def standard_errors(variances: Array, readout: Readout) -> tuple[Array, Array]:
    """The errors of the fields, from independent variances of the amplitudes."""
    variances = projected_variances(variances, _highest(readout, variances.shape[-1]))
    spread = (...,) + (None,) * len(readout.bands)
    u, p = _by_axes(variances * np.square(readout.scales)[spread], readout)
    return np.sqrt(u), np.sqrt(p / len(readout.components))


def _highest(readout: Readout, cells: int) -> list[int]:
    return [highest_wave(band, cells.bit_length() - 1) for band in readout.bands]


def _by_axes(values: Array, readout: Readout) -> tuple[Array, Array]:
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
