"""This module computes polynomials of a block encoding, as the phases of quantum signal
processing.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir.layout import Layout
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.polynomial import Array

# The work of finding phases grows as 1/(1 − max |P|), so polynomials are scaled to stay below this.
MAX_SUP_NORM = 0.98


class Channel(NamedTuple):
    """This holds the polynomial that takes one `source` of the flow to one `field`.

    Its degree is odd or even as the phases are even or odd in number.
    """

    source: str
    field: str
    phases: tuple[float, ...]

    @property
    def degree(self) -> int:
        return len(self.phases) - 1


@dataclass(frozen=True)
class PhaseSequence(Level):
    """This is the quantum singular value transformation (QSVT): queries of the `encoding` between
    phases.

    It block-encodes P(A/α) for the encoded A/α. Each channel has its own polynomial P, which is the
    `response` of its phases.
    """

    encoding: Level
    channels: tuple[Channel, ...]

    @property
    def layout(self) -> Layout:  # type: ignore[override]
        return self.encoding.layout

    @property
    def degree(self) -> int:
        return max(channel.degree for channel in self.channels)

    def check(self) -> None:
        self.encoding.check()
        for channel in self.channels:
            if channel.degree < self.degree - 1 or not all(map(math.isfinite, channel.phases)):
                raise InvalidIR(f"{channel.source} → {channel.field} lacks some finite phases")

    def lines(self) -> Iterator[str]:
        yield f"polynomials of degree {self.degree}"
        for source, field, phases in self.channels:
            yield f"  {source} → {field}: phases {' '.join(f'{phase:.4g}' for phase in phases)}"
        yield from (
            f"  of the {line}" if i == 0 else f"  {line}"
            for i, line in enumerate(self.encoding.lines())
        )

    def matrix(self) -> Array:
        """Return each channel's polynomial of the encoded block, as [channel, row, column]."""
        values, vectors = np.linalg.eigh(self.encoding.matrix())
        return np.array(
            [
                vectors * response(channel.phases, values) @ vectors.conj().T
                for channel in self.channels
            ]
        )


def response(phases: Sequence[float], x: Array) -> Array:
    """Return P(x) = Im ⟨0| e^{iφ₀Z} W e^{iφ₁Z} W … e^{iφₙZ} |0⟩, with W = e^{i·arccos(x)·X}."""
    cosine = np.clip(x, -1, 1)
    sine = np.sqrt(1 - cosine**2)
    upper = np.full(np.shape(x), np.exp(1j * phases[0]))
    lower = np.zeros(np.shape(x))
    for phase in phases[1:]:
        phase_factor = np.exp(1j * phase)
        upper, lower = (
            phase_factor * (cosine * upper + 1j * sine * lower),
            (1j * sine * upper + cosine * lower) / phase_factor,
        )
    return np.asarray(upper.imag)
