"""In a periodic box, the pass block-encode makes the operator's eigenvalue the angle of
one qubit.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.level import InvalidIR
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.terms.hamiltonian import FourierDifference
from stokesc.ir.walk.band import Band, eigenvalues_of, slopes_of
from stokesc.ir.walk.fourier_encoding import FourierEncoding, Signal
from stokesc.ir.walk.laplacian import Laplacian
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.rotations import parities_of, sequence_for


@dataclass(frozen=True)
class EncodeFourier(Pass):
    """This pass encodes each Fourier mode k of the `band` as exp(iθ(λ_k)·X) on the signal qubit.

    θ is the `signal`, and λ_k the eigenvalue of −Δ. The angles know no time and no data.
    """

    name: ClassVar[str] = "block-encode"

    band: Band
    signal: Signal

    def run(self, laplacian: Laplacian) -> FourierEncoding:
        layout = laplacian.layout
        spacings = _spacings(laplacian)
        if self.signal.knee is None:
            angle = self._summed_over_axes(layout, spacings)
        else:
            angle = _whole_table(layout, self.band, spacings, self.signal)
        return FourierEncoding(layout, self.band, spacings, self.signal, (angle,))

    def describe(self, before: Laplacian, after: FourierEncoding) -> str:
        parities = sum(1 for angle in after.angles for mask, _ in angle if mask)
        table = counted(parities, "parity", "parities")
        return f"made the eigenvalue the angle of one qubit, in {table}"

    def _summed_over_axes(self, layout: WalkLayout, spacings: tuple[float, ...]) -> Polynomial:
        total: list[tuple[int, float]] = []
        for axis in range(layout.d):
            total += poly.scaled(axis_table(layout, self.band, spacings, axis), self.signal.rate)
        return poly.collect([*poly.collect(total), (0, self.signal.offset)])


def _spacings(laplacian: Laplacian) -> tuple[float, ...]:
    """Return the cell sizes h, as a term −(S − 1)/h² + h.c. has the eigenvalue |S − 1|²/h²."""
    bonds = np.zeros(laplacian.layout.d)
    for term in laplacian.terms:
        if not isinstance(term, FourierDifference):
            raise InvalidIR(f"{term} is no difference in the Fourier basis")
        bonds[term.axis] -= term.coefficient.value.real
    if bonds.min() <= 0:
        raise InvalidIR(
            f"−Δ needs a difference along axis {bonds.argmin()}, with a negative weight"
        )
    return tuple((bonds**-0.5).tolist())


@lru_cache(maxsize=8)
def axis_table(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], axis: int
) -> Polynomial:
    """Return the part of the eigenvalue λ that one `axis` gives, as a polynomial of its bits within
    the `band`.
    """
    modes = band.modes(spacings)
    values = slopes_of(modes, band.axis_qubits, spacings)[:, axis] ** 2
    return _table(*band.patterns(modes, layout, [axis]), values)


@lru_cache(maxsize=2)
def _whole_table(
    layout: WalkLayout, band: Band, spacings: tuple[float, ...], signal: Signal
) -> Polynomial:
    modes = band.modes(spacings)
    angles = signal.angle(eigenvalues_of(modes, band.axis_qubits, spacings))
    return _table(*band.patterns(modes, layout, range(layout.d)), angles)


def _table(patterns: Array, qubits: list[int], values: Array) -> Polynomial:
    return parities_of(sequence_for(patterns, values), qubits)
