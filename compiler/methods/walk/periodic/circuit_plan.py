"""This module holds a finished plan for a periodic box: its terms, its passes and its data."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.ends import State, WalkEnds
from stokesc.ir.walk.laplacian import Laplacian, negative_laplacian
from stokesc.methods.walk.circuit_plan import WalkPlan
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.states import by_mode
from stokesc.passes.base import Pass
from stokesc.passes.walk.periodic.encode_fourier import EncodeFourier
from stokesc.passes.walk.periodic.lower_fourier import LowerFourier
from stokesc.passes.walk.signal_processing import Series, SignalProcessing
from stokesc.problem.error_norms import size_of


@dataclass(frozen=True, eq=False, kw_only=True)
class PeriodicPlan(WalkPlan):
    """This is the plan of a walk in a periodic box, which filters each Fourier mode on its own."""

    # A channel by mirror has no projector, and so neither of the passes that make one.
    stand_ins: ClassVar[Mapping[str, str]] = {
        **WalkPlan.stand_ins,
        "lower-geometry": "signal-processing",
        "expand-toffolis": "lower-to-gates",
    }

    model: BandModel
    filters: Filters

    def terms(self) -> Laplacian:
        return negative_laplacian(self.layout, self.flow.grid.spacings)

    def lowering(self, ends: WalkEnds) -> list[Pass]:
        fits = self.filters.fits.items()
        series = tuple(Series(*channel, tuple(fit.coefficients)) for channel, fit in fits)
        encode = EncodeFourier(self.model.band, self.filters.signal)
        return [encode, SignalProcessing(series), LowerFourier(ends)]

    def data(self) -> State:
        names = dict.fromkeys(source for source, _ in self.model.channels)
        sources = [self._in_band(self.model.spectrum.sources[name]) for name in names]
        pairs = zip(self.combination.sources, sources, strict=True)
        return self._state([amplitude / size_of(source) * source for amplitude, source in pairs])

    def weights(self) -> State:
        return self._state([self._in_band(self.model.metric.weights.T)])

    def _in_band(self, vector: Array) -> Array:
        spectrum = self.model.spectrum
        held = vector / spectrum.phases
        if self.model.band.mirrored:
            held = held / self.model.band.centring(spectrum.modes)[:, None]
        return np.asarray(held[self.model.loaded])

    def _state(self, sources: list[Array]) -> State:
        modes = self.model.spectrum.modes[self.model.loaded]
        structured = self.options.structured
        return by_mode(self.layout, self.model.band, modes, np.array(sources), structured)

    @property
    def eigenvalues(self) -> int:
        return len(self.model.values)
