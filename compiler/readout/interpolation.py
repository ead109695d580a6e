"""This module interpolates fields that were measured on a coarse grid, which holds their band, to
the flow's own grid.
"""

from dataclasses import dataclass, replace

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.problem.fourier_series import on_shown_grid, signed
from stokesc.readout.counts import Counts
from stokesc.readout.decoder import Decoder
from stokesc.readout.fit import Evidence
from stokesc.results.fields import Fields


@dataclass(frozen=True)
class InterpolatingDecoder(Decoder[Fields]):
    """This decoder interpolates the fields that the decoder `coarse` gives at every few cells of
    the `grid`.
    """

    coarse: Decoder[Fields]
    grid: Grid

    def exact(self, probabilities: Array) -> Fields:
        return self._on_grid(self.coarse.exact(probabilities))

    def sampled(self, counts: Counts, raw: bool) -> Fields:
        return self._on_grid(self.coarse.sampled(counts, raw))

    def mitigated(self, probabilities: Array) -> Fields:
        return self._on_grid(self.coarse.mitigated(probabilities))

    def evidence(self, counts: Counts) -> Evidence:
        return self.coarse.evidence(counts)

    def unfiltered(self) -> "InterpolatingDecoder":
        return replace(self, coarse=self.coarse.unfiltered())

    def _on_grid(self, fields: Fields) -> Fields:
        shape = self.grid.shown.shape
        notes = fields.notes
        if shape != self.grid.shape:
            cells = " x ".join(map(str, shape))
            notes += (f"the grid is too large to hold, so the fields are given on {cells} cells",)
        u = [
            self._values(component, axis)
            for component, axis in zip(fields.u, fields.components, strict=True)
        ]
        found = replace(
            fields, u=np.reshape(u, (-1, *shape)), p=self._values(fields.p, None), notes=notes
        )
        if fields.solid is not None:
            # The solid does not change along an axis that was left coarse.
            ends = tuple(
                slice(None if n == m else 1) for n, m in zip(shape, fields.p.shape, strict=True)
            )
            found = replace(found, solid=np.broadcast_to(fields.solid[ends], shape).copy())
        if fields.u_error is None or fields.p_error is None:
            return found
        errors = [
            self._error(*component)
            for component in zip(fields.u_error, fields.components, strict=True)
        ]
        return replace(
            found,
            u_error=np.reshape(errors, (-1, *shape)),
            p_error=self._error(fields.p_error, None),
        )

    def _values(self, values: Array, stagger: int | None) -> Array:
        shape = self.grid.shown.shape
        if all(size in (1, wanted) for size, wanted in zip(values.shape, shape, strict=True)):
            return np.broadcast_to(values, shape).copy()
        modes = signed(np.argwhere(np.ones(values.shape)), np.array(values.shape))
        return on_shown_grid(modes, np.fft.fftn(values, norm="forward").ravel(), self.grid, stagger)

    def _error(self, errors: Array, stagger: int | None) -> Array:
        """Interpolate the error bars.

        Interpolation keeps the mean variance, and the variance is as smooth as the flow.
        """
        variances = np.square(errors)
        return np.asarray(np.sqrt(np.maximum(self._values(variances, stagger), variances.min())))
