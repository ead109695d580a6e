"""A finished plan for a periodic box, as the rest of the compiler sees it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from stokesc.emit.facts import counted
from stokesc.emit.report import Fact
from stokesc.ir.checks import IR
from stokesc.ir.gates import Circuit
from stokesc.ir.terms import WaveDifference
from stokesc.ir.walk.laplacian import Laplacian, negative_laplacian
from stokesc.ir.walk.sequence import PhaseSequence
from stokesc.ir.walk.wave_encoding import WaveEncoding
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.periodic.loading import load
from stokesc.methods.walk.planned import PlannedWalk
from stokesc.methods.walk.readout import REFERENCE_SHARE
from stokesc.passes.base import Pass
from stokesc.passes.terms.group_commuting import GroupCommuting
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.encode_waves import EncodeWaves
from stokesc.passes.walk.lower_waves import LowerWaves
from stokesc.passes.walk.signal_processing import Series, SignalProcessing
from stokesc.problem.error_norms import size_of


class Weights(NamedTuple):
    """`sources` are the loaded amplitudes, and `mix` the angle at which their results are added.

    The kept amplitudes are the fields divided by `velocity` and by `pressure`, which is 0 if the
    flow has none.
    """

    sources: tuple[float, ...]
    mix: float
    velocity: float
    pressure: float


@dataclass(frozen=True, eq=False)
class PlannedWaves(PlannedWalk):
    notation: ClassVar[str] = (
        "The terms add up to −Δ. The shift sⱼ⁻ holds the bonds whose carry stops at bit j, and "
        "|N−1⟩⟨0| closes the axis. The index after a bracket is the axis. The circuit applies "
        "polynomials of this one operator, so nothing is split."
    )
    worst_case: ClassVar[str] = "of the largest response, for other data in the band"

    model: BandModel
    filters: Filters
    weights: Weights

    def terms(self) -> Laplacian:
        return negative_laplacian(self.layout, self.flow.grid.spacings)

    def lowering(self) -> list[Pass]:
        return [ToFourier(), GroupCommuting(), self._encode, self._phases, self._lower]

    @cached_property
    def _encode(self) -> EncodeWaves:
        return EncodeWaves(self.model.band, self.filters.signal)

    @cached_property
    def _phases(self) -> SignalProcessing:
        fits = self.filters.fits.items()
        return SignalProcessing(tuple(Series(*way, tuple(one.coefficients)) for way, one in fits))

    @cached_property
    def _lower(self) -> LowerWaves:
        spectrum, rows = self.model.spectrum, self.model.loaded
        names = dict.fromkeys(source for source, _ in self.model.channels)
        data = [(spectrum.sources[name] / spectrum.phases)[rows] for name in names]
        pairs = zip(self.weights.sources, data, strict=True)
        state = np.array([weight / (size_of(one) or 1) * one for weight, one in pairs])
        structured = "sparse-preparation" not in self.options.disable_pass
        loading = load(self.layout, self.model.band, spectrum.waves[rows], state, structured)
        return LowerWaves(loading, self.weights.mix, REFERENCE_SHARE)

    def lower_plainly(self, ir: IR) -> Circuit:
        if isinstance(ir, Laplacian):
            in_waves = any(isinstance(term, WaveDifference) for term in ir.terms)
            ir = self._encode.run(ir if in_waves else ToFourier().run(ir))
        if isinstance(ir, WaveEncoding):
            ir = self._phases.run(ir)
        if isinstance(ir, PhaseSequence):
            ir = self._lower.run(ir)
        assert isinstance(ir, Circuit)
        return ir

    def cheaper(self) -> str:
        return "the data holds many waves, so smooth it or raise --tol"

    def details(self) -> dict[str, Any]:
        band = self.model.band
        return super().details() | {"highest_waves": list(band.highest), "edges": list(band.edges)}

    def facts(self) -> list[Fact]:
        band, values = self.model.band, self.model.values
        ways = ", ".join(f"{source} to {field}" for source, field in self.model.channels)
        signal = "the eigenvalue" if self.filters.signal.knee is None else "its logarithm"
        plan = f"{counted(len(self.model.channels), 'polynomial')} of degree {self.degree} ({ways})"
        edges = f"{counted(len(values), 'eigenvalue')} from {values[0]:.3g} to {values[-1]:.3g}"
        return [
            Fact("plan", plan),
            Fact(
                "band",
                f"|k| <= {', '.join(map(str, band.highest))}: {edges}; a query turns by {signal}",
            ),
            *super().facts(),
        ]
