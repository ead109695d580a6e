"""The pass signal-processing turns polynomials of a block encoding into their phases."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from stokesc.ir.level import Level
from stokesc.ir.walk.sequence import Channel, PhaseSequence
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.phases import phases_for


class Series(NamedTuple):
    """A series is P(x) = Σ coefficients[j]·T_j(x), which takes one `source` to one `field`."""

    source: str
    field: str
    coefficients: tuple[float, ...]


@dataclass(frozen=True)
class SignalProcessing(Pass):
    """This pass finds the phases φ_j with Im ⟨0|e^{iφ₀Z}·Π_j W(x)·e^{iφ_jZ}|0⟩ = P(x) for each P.

    W(x) = e^{i·arccos(x)·X}, as in Gilyén et al., arXiv 1806.01838. Each set of phases is checked
    against its polynomial.
    """

    name: ClassVar[str] = "signal-processing"

    series: tuple[Series, ...]

    def run(self, encoding: Level) -> PhaseSequence:
        channels = (Channel(s.source, s.field, phases_for(s.coefficients)) for s in self.series)
        return PhaseSequence(encoding, tuple(channels))

    def describe(self, before: Level, after: PhaseSequence) -> str:
        count = counted(len(self.series), "polynomial")
        return f"found and checked the phases of {count} of degree {after.degree}"
