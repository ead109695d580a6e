"""This module holds the block encoding of a periodic box: one qubit that rotates by an angle which
grows with λ.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.checks import check_phase
from stokesc.ir.level import Level
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.printer import polynomial_text
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.layout import WalkLayout


class Signal(NamedTuple):
    """This is the angle θ of an eigenvalue λ: offset + rate·λ or, with a `knee`, offset + rate·ln(1
    + λ/knee).

    The first is a sum over the axes, and so is cheap. The second needs a table of the whole band,
    but spreads the small λ apart, so that a wide band needs a far lower degree.
    """

    offset: float
    rate: float
    knee: float | None = None

    def angle(self, values: Array) -> Array:
        """Return θ in radians, for the eigenvalues λ in `values`."""
        stretched = values if self.knee is None else np.log1p(values / self.knee)
        return self.offset + self.rate * stretched

    def __str__(self) -> str:
        stretched = "λ" if self.knee is None else f"ln(1 + λ/{self.knee:.4g})"
        return f"{self.offset:.4g} + {self.rate:.4g} {stretched}"


@dataclass(frozen=True)
class FourierEncoding(Level):
    """This is a block encoding whose query is exp(iθ·X) on the signal qubit, so that its block is x
    = cos θ.

    θ is the sum of `angles`, and equals the `signal` on the band. `spacings` are read off the
    terms, and give the direction of each Fourier mode's gradient.
    """

    layout: WalkLayout
    band: Band
    spacings: tuple[float, ...]
    signal: Signal
    angles: tuple[Polynomial, ...]

    def check(self) -> None:
        for angle in self.angles:
            check_phase(angle, sum(self.layout.axis_qubits))

    def lines(self) -> Iterator[str]:
        low, high = self.band.edges
        yield f"block encoding of |k| ≤ {self.band.highest} with {low:.4g} ≤ λ ≤ {high:.4g}"
        yield f"  x = cos θ, θ = {self.signal}, as the sum of"
        for angle in self.angles:
            yield f"    {polynomial_text(angle, self.layout.qubit_names())}"

    def matrix(self) -> Array:
        """Return the diagonal block on the band's modes, from the polynomials that become gates."""
        patterns, qubits = self.band.patterns(self.band.modes(self.spacings), self.layout)
        bits = [qubits.index(q) if q in qubits else 0 for q in range(self.layout.qubits)]
        total = sum(poly.evaluate(poly.placed(angle, bits), patterns) for angle in self.angles)
        return np.diag(np.cos(total))
