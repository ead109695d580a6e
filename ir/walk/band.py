"""This module holds the Fourier modes that a periodic walk is built for, and how its qubits hold
them.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stokesc.ir.layout import Layout
from stokesc.ir.polynomial import Array

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Band:
    """This holds the Fourier modes with |k_c| ≤ highest[c] whose eigenvalue λ of −Δ lies between
    the two `edges`.

    An axis holds k in two's complement or, if it is `folded`, as |k| below a sign bit. Functions of
    |k| then need one qubit fewer.

    On the `mirrored` axes the Fourier modes are held about the box's side, half a cell before the
    first centre, where k and −k differ at most in sign. On the `odd` axes the band has only odd k.
    """

    axis_qubits: tuple[int, ...]
    highest: tuple[int, ...]
    edges: tuple[float, float]
    folded: tuple[bool, ...]
    mirrored: tuple[int, ...] = ()
    odd: tuple[int, ...] = ()

    @property
    def widths(self) -> tuple[int, ...]:
        """Return the qubits of wavenumber on each axis, as a layout counts them."""
        pairs = zip(self.highest, self.axis_qubits, strict=True)
        return tuple(min(highest.bit_length() + 1, bits) for highest, bits in pairs)

    @property
    def has_mean(self) -> bool:
        return self.edges[0] == 0

    def on_axis(self, axis: int) -> Array:
        """Return the wavenumbers of one axis. Only −N/2 stands for the two ends of a whole grid."""
        highest = self.highest[axis]
        half = 1 << self.axis_qubits[axis] - 1
        return np.arange(-highest, min(highest, half - 1) + 1)

    def modes(self, spacings: Sequence[float]) -> Array:
        """Return the band's wavevectors, as [mode, axis]."""
        lines = map(self.on_axis, range(len(self.axis_qubits)))
        box = np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1).reshape(
            -1, len(self.axis_qubits)
        )
        return box[self.holds(box, spacings)]

    def holds(self, modes: Array, spacings: Sequence[float]) -> Array:
        """Return which of the `modes`, given as [mode, axis], lie in the band.

        `spacings` are the h.
        """
        values = eigenvalues_of(modes, self.axis_qubits, spacings)
        between = (values >= self.edges[0] * (1 - _ROUNDING)) & (
            values <= self.edges[1] * (1 + _ROUNDING)
        )
        between &= (modes[:, list(self.odd)] % 2 == 1).all(axis=1)
        return between & (np.abs(modes) <= self.highest).all(axis=1)

    def centring(self, modes: Array) -> Array:
        """Return e^{iπk/N}, multiplied over the mirrored axes. Each mode is held divided by it."""
        axes = list(self.mirrored)
        return np.asarray(
            np.exp(1j * np.pi * modes[:, axes] @ 0.5 ** np.array(self.axis_qubits)[axes])
        )

    def patterns(
        self, modes: Array, layout: Layout, sizes_of: Sequence[int] | None = None
    ) -> tuple[Array, list[int]]:
        """Return each Fourier mode's value on the wavenumber qubits, and those qubits.

        Bit i is qubits[i].

        With `sizes_of`, only the qubits that decide |k| on those axes.
        """
        patterns = np.zeros(len(modes), dtype=np.int64)
        qubits = list[int]()
        for axis in range(len(self.axis_qubits)) if sizes_of is None else sizes_of:
            own = layout.wavenumber_qubits(axis)[
                : None if sizes_of is None else self.size_bits(axis)
            ]
            patterns |= self._codes(axis, modes[:, axis]) % 2 ** len(own) << len(qubits)
            qubits += own
        return patterns, qubits

    def _codes(self, axis: int, k: Array) -> Array:
        """Return the value of the axis's wavenumber qubits."""
        width = self.widths[axis]
        if self.folded[axis]:
            return np.asarray(np.abs(k) | (k < 0).astype(int) << width - 1)
        return np.asarray(k % 2**width)

    def size_bits(self, axis: int) -> int:
        """Return how many of the axis's wavenumber qubits, from the lowest, decide |k|."""
        if self.highest[axis] == 0:
            return 0
        has_sign_apart = self.folded[axis] or (
            self.highest[axis] == 1 and self.axis_qubits[axis] > 1
        )
        return self.widths[axis] - 1 if has_sign_apart else self.widths[axis]


def slopes_of(modes: Array, bits: Sequence[int], spacings: Sequence[float]) -> Array:
    """Return |S − 1|/h = 2|sin(πk/N)|/h, as [mode, axis]. λ is the sum of their squares."""
    return np.asarray(2 * np.abs(np.sin(np.pi * modes / 2.0 ** np.array(bits))) / spacings)


def eigenvalues_of(modes: Array, bits: Sequence[int], spacings: Sequence[float]) -> Array:
    """Return λ = Σ_c (2·sin(πk_c/N_c)/h_c)² for each Fourier mode k, with N = 2^bits and h =
    spacings.
    """
    return np.asarray(np.square(slopes_of(modes, bits, spacings)).sum(axis=1))


def slope_phases(modes: Array, bits: Sequence[int]) -> Array:
    """Return arg(S − 1) on each mode.

    A velocity that is held without it has a real and positive gradient.
    """
    return np.asarray(
        np.pi * modes / 2.0 ** np.array(bits) + np.where(modes < 0, -1, 1) * np.pi / 2
    )
