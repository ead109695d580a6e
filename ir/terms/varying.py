"""This module defines the terms whose coefficient depends on the position.

Each is c·F·P + h.c. for a shift P along one axis, and a `pattern` F with one value for each bond.
An imaginary c advects. A real c diffuses, and then also takes c·F off the diagonal at both ends of
each bond, so that a uniform field stays as it is.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.hamiltonian import AxisTerm

_ROUNDING = 1e-13


@dataclass(frozen=True)
class Pattern:
    """This is an array of real `values`, with one entry along each axis on which they do not
    change.
    """

    shape: tuple[int, ...]
    values: tuple[float, ...]

    @classmethod
    def of(cls, array: Array) -> Self:
        """Return the pattern of an `array`, without the axes along which it is constant."""
        for axis in range(array.ndim):
            if np.ptp(array, axis=axis).max() <= _ROUNDING * np.abs(array).max():
                array = array.take([0], axis)
        return cls(array.shape, tuple(array.ravel().tolist()))

    @cached_property
    def array(self) -> Array:
        return np.reshape(self.values, self.shape)

    @property
    def axes(self) -> set[int]:
        """Return the axes along which the values change."""
        return {axis for axis, size in enumerate(self.shape) if size > 1}

    def __repr__(self) -> str:
        return f"F({', '.join('xyz'[axis] for axis in sorted(self.axes))})" if self.axes else "F"


@dataclass(frozen=True)
class VaryingTerm(AxisTerm):
    """This is any of these terms. Its `pattern` runs over its own bonds, by their lower cells."""

    pattern: Pattern

    @property
    def diffuses(self) -> bool:
        """Return whether the coefficient is real."""
        return not self.coefficient.value.imag

    def lower_cells(self, cells: int) -> Array:
        """Return the lower cell of each of its bonds, on an axis of so many `cells`."""
        return np.arange(cells)


@dataclass(frozen=True)
class VaryingShift(VaryingTerm):
    """This is the controlled shift s_j⁻ with a pattern, or for j = 0 the wrap |N−1⟩⟨0|."""

    j: int

    def lower_cells(self, cells: int) -> Array:
        return (
            np.arange(2 ** (self.j - 1) - 1, cells - 1, 2**self.j)
            if self.j
            else np.array([cells - 1])
        )


@dataclass(frozen=True)
class VaryingBonds(VaryingTerm):
    """This term has every bond whose lower cell has this `parity`, 0 or 1."""

    parity: int

    def lower_cells(self, cells: int) -> Array:
        return np.arange(self.parity, cells, 2)


@dataclass(frozen=True)
class VaryingDifference(VaryingTerm):
    """This term has the whole cyclic shift, with a pattern that does not change along its own axis.

    So it is diagonal in the Fourier basis of that axis.
    """

    def symbol(self, angles: Array) -> Array:
        """Return its eigenvalue over the pattern, on the Fourier modes e^{iθx} with these `angles`
        θ.
        """
        value = self.coefficient.value
        return np.asarray(
            -4 * value.real * np.sin(angles / 2) ** 2 - 2 * value.imag * np.sin(angles)
        )


def varying_terms_commute(a: VaryingTerm, b: VaryingTerm) -> bool:
    """Return True only if two of these terms commute."""
    if a.axis != b.axis:
        return a.axis not in b.pattern.axes and b.axis not in a.pattern.axes
    if isinstance(a, VaryingDifference) or isinstance(b, VaryingDifference):
        return type(a) is type(b)
    if isinstance(a, VaryingShift) and isinstance(b, VaryingShift) and a.j != b.j:
        return 1 not in (a.j, b.j)
    return a.diffuses == b.diffuses and _parity(a) == _parity(b)


def _parity(term: VaryingTerm) -> int:
    return term.parity if isinstance(term, VaryingBonds) else int(getattr(term, "j", 0) != 1)
