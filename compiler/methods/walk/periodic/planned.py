"""A finished plan for a periodic box, as the rest of the compiler sees it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from stokesc.emit.facts import counted
from stokesc.emit.report import Curve, Fact
from stokesc.ir.gates import Gate
from stokesc.ir.walk.laplacian import Laplacian, negative_laplacian
from stokesc.methods.walk.periodic.filters import BandModel, Filters
from stokesc.methods.walk.periodic.loading import load
from stokesc.methods.walk.planned import PlannedWalk
from stokesc.methods.walk.readout import SIGN_STATE_SHARE
from stokesc.passes.base import Pass
from stokesc.passes.walk.encode_waves import EncodeWaves
from stokesc.passes.walk.ending import Ending
from stokesc.passes.walk.lower_waves import LowerWaves
from stokesc.passes.walk.signal_processing import Series, SignalProcessing
from stokesc.problem.error_norms import size_of


class Weights(NamedTuple):
    """`sources` are the loaded amplitudes, and `mix` the angle at which their results are added.

    The kept amplitudes are the fields divided by `velocity` and by `pressure`, either of which
    is 0 if the circuit does not give that field.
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

    @cached_property
    def lowering(self) -> tuple[Pass, Pass, Pass]:
        fits = self.filters.fits.items()
        series = tuple(Series(*way, tuple(one.coefficients)) for way, one in fits)
        lower = LowerWaves(self._loading(), self.weights.mix, SIGN_STATE_SHARE, self._ending())
        return EncodeWaves(self.model.band, self.filters.signal), SignalProcessing(series), lower

    def _ending(self) -> Ending:
        metric, spectrum, rows = self.model.metric, self.model.spectrum, self.model.loaded
        if not metric.measure.is_overlap:
            return Ending(
                () if metric.measure.is_number else tuple(self.model.slots(self.layout)),
                self.read_bits,
            )
        weights = (metric.weights.T / spectrum.phases)[rows]
        return Ending(
            weights=load(
                self.layout, self.model.band, spectrum.waves[rows], weights[None], self.structured
            )
        )

    def _loading(self) -> tuple[Gate, ...]:
        spectrum, rows = self.model.spectrum, self.model.loaded
        names = dict.fromkeys(source for source, _ in self.model.channels)
        data = [(spectrum.sources[name] / spectrum.phases)[rows] for name in names]
        pairs = zip(self.weights.sources, data, strict=True)
        state = np.array([weight / (size_of(one) or 1) * one for weight, one in pairs])
        return load(self.layout, self.model.band, spectrum.waves[rows], state, self.structured)

    @property
    def eigenvalues(self) -> int:
        return len(self.model.values)

    def cheaper(self) -> str:
        return "the data holds many waves, so smooth it or raise --tol"

    def curves(self) -> list[Curve]:
        found = []
        for way, one in self.filters.fits.items():
            if (values := self.model.values_for(way)).size:
                x = np.union1d(values, np.linspace(values[0], values[-1], 400))
                fitted = one.at(self.filters.signal.angle(x))
                found.append(
                    Curve(
                        " to ".join(way),
                        "eigenvalue λ of −Δ",
                        x,
                        self.model.target(way, x),
                        fitted,
                        values,
                    )
                )
        return found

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
