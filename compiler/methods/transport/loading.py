"""This module says what a dye's circuit loads: the dye in its band, less its mean, and lifted.

Counts show no signs. A uniform dye never changes, so the mean is replaced by the least constant
that keeps the dye positive at the final time. Decoding puts the mean back.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import highest_mode
from stokesc.ir.polynomial import Array
from stokesc.ir.terms.transport import DyeHamiltonian, DyeLayout
from stokesc.limits import MAX_DYE_QUBITS
from stokesc.models.transport.flow import TransportFlow
from stokesc.options import VARIANCE, Options
from stokesc.readout.filters import project, resampled

# Band and circuit errors add in squares, so the circuit still has 80% of the tolerance.
_BAND_SHARE = 0.6
# The lift leaves this share of the dye's size to spare, and so many times the tolerance.
_MARGIN, _TOLERANCES = 0.15, 3


@dataclass(frozen=True, eq=False)
class LoadedDye:
    """This is the dye as a circuit holds it, on the points of the `layout`'s bands.

    Attributes:
        layout: The axes and their bands.
        fluid: True in the fluid.
        history: The dye less its mean at the start, halfway and at the end.
        lift: The constant that is added in the fluid.
        least_lift: How much of that the profile must leave, for the dye to stay positive.
        missed: The relative error from the Fourier modes outside the band.
        size: The root mean square of the whole dye less its mean at the end, over all cells.
    """

    layout: DyeLayout
    fluid: Array
    history: Array
    lift: float
    least_lift: float
    missed: float
    size: float

    @classmethod
    def of(cls, flow: TransportFlow, terms: DyeHamiltonian, options: Options) -> Self:
        """Load the dye in the narrowest band that misses at most a share of the tolerance."""
        layout = terms.layout
        whole = sum(
            bits for axis, bits in enumerate(layout.axis_qubits) if axis not in layout.waves
        )
        _check_size(whole)
        history = flow.solver.history
        end = history[-1]
        bands = _bands(end, layout, options)
        layout = replace(layout, bands=bands)
        points = [2 ** len(layout.wavenumber_qubits(axis)) for axis in range(layout.d)]
        _check_size(math.prod(points).bit_length() - 1)
        highest = list(map(highest_mode, bands, layout.axis_qubits))
        in_band = project(history, highest)
        if np.linalg.norm(in_band[0]) < 1e-10 * np.linalg.norm(history[0]):
            raise InputError(
                f"none of the dye lies within --band {options.band}; raise it or use auto"
            )
        margin = _MARGIN * np.abs(end).max() + _TOLERANCES * options.tol * end.std()
        lift = 0.0 if options.measure == VARIANCE else margin - in_band[-1].min()
        fluid = resampled(flow.geometry.fluid * 1.0, points) > 0.5
        missed = np.linalg.norm(in_band[-1] - end) / np.linalg.norm(end)
        size = math.sqrt(np.square(end).mean())
        history = resampled(in_band, points)
        return cls(
            layout, fluid, history, float(f"{lift:.2g}"), lift - margin / 2, float(missed), size
        )

    @property
    def encoded(self) -> Array:
        """Return what is loaded."""
        return np.asarray(self.history[0] + self.lift * self.fluid)

    def errors(self, ends: Array) -> Array:
        """Return the relative errors of some encoded dyes at the end, given as [dye, x, y, …].

        They are read as decoding reads them: by their sizes, if there is a lift.
        """
        values = (np.abs(ends) if self.lift else ends)[:, self.fluid]
        gaps = values - self.history[-1][self.fluid]
        if self.lift:
            level = gaps.mean(axis=1, keepdims=True)
            gaps = np.abs(gaps - level) + np.maximum(self.least_lift - level, 0)
        errors = np.hypot(
            np.sqrt(np.square(gaps).sum(axis=1) / self.fluid.size) / self.size, self.missed
        )
        of_variance = np.abs(np.square(values).sum(axis=1) / self.fluid.size / self.size**2 - 1)
        # A variance must not be right by accident, so its dye must be right too.
        return np.asarray(errors if self.lift else np.maximum(errors, of_variance))


def _bands(end: Array, layout: DyeLayout, options: Options) -> tuple[int, ...]:
    bands = list(layout.axis_qubits)
    if isinstance(options.band, int) and not layout.waves:
        raise InputError(
            "this flow mixes the wavenumbers of every axis, so it has no band; drop --band"
        )
    allowed = _BAND_SHARE * min(options.tol, 1) * np.linalg.norm(end)
    for axis in layout.waves:
        if isinstance(options.band, int):
            bands[axis] = min(options.band, bands[axis])
        while options.band == "auto" and bands[axis] > 1:
            narrower = [band - (other == axis) for other, band in enumerate(bands)]
            inside = project(end, list(map(highest_mode, narrower, layout.axis_qubits)))
            if np.linalg.norm(inside - end) > allowed:
                break
            bands = narrower
    return tuple(bands)


def _check_size(qubits: int) -> None:
    if qubits > MAX_DYE_QUBITS:
        raise LimitError(
            f"the dye needs {qubits} qubits to load, past the limit of {MAX_DYE_QUBITS}; lower nx, "
            "or use stokesc estimate"
        )
