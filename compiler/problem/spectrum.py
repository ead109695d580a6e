"""The initial data by wave number, found without allocating a large grid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.problem.fields import Field, zero_everywhere
from stokesc.problem.parameters import Parameters
from stokesc.problem.problem import Problem

_ROUNDING = 1e-13
# Squares of smaller numbers underflow.
_NOTHING = 1e-100
_RESOLVED = 1e-9
_ALWAYS_WHOLE = 2**18
_FIRST_SAMPLE = 2**16
_PROBES = 2**14


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Field value in cell i = Σ coefficient·e^{2πi·k·i/N}, over the rows k of `waves`.

    `velocity` and `force` have a column for each axis. Row 0 is k = 0.
    """

    parameters: Parameters
    waves: Array
    velocity: Array
    force: Array
    pressure: Array

    @property
    def slopes(self) -> Array:
        """|D⁺| on each wave: the grid's own wave number."""
        return np.asarray(np.linalg.norm(forward_difference(self.waves, self.parameters), axis=1))

    def divergence(self, vector: Array) -> Array:
        """div v/ε with backward differences. What cancels to rounding is exactly zero."""
        terms = -forward_difference(self.waves, self.parameters).conj() * vector
        total = terms.sum(axis=1)
        significant = np.abs(total) > 100 * _ROUNDING * np.abs(terms).sum(axis=1)
        return np.where(significant, total, 0) / self.parameters.eps


def forward_difference(waves: Array, parameters: Parameters) -> Array:
    """D⁺ = (e^{2πik/N} − 1)/h, for each axis."""
    half_angle = np.pi * waves / parameters.cells
    return np.asarray(2j * np.sin(half_angle) * np.exp(1j * half_angle) / parameters.h)


def signed(waves: Array, cells: int) -> Array:
    """Wave numbers modulo N, from −N/2 to N/2 − 1."""
    return np.asarray((waves + cells // 2) % cells - cells // 2)


def spectrum_of(problem: Problem) -> Spectrum:
    parameters = problem.parameters
    d = parameters.d
    missed = [field for field in problem.fields if field.misses_the_grid]
    # What such a formula leaves on the grid is rounding, which must not be taken for data.
    nothing = np.zeros((0, d), dtype=np.int64), np.zeros(0)
    found = [nothing if field in missed else _modes(field) for field in problem.fields]
    for family in (range(d), range(d, 2 * d)):
        # A component that is mere rounding beside its fellows is zero.
        largest = max(np.abs(found[i][1]).max(initial=0) for i in family)
        for i in family:
            kept = np.abs(found[i][1]) > _ROUNDING * largest
            found[i] = found[i][0][kept], found[i][1][kept]
    waves, rows = unique_waves([np.zeros((1, d), dtype=np.int64), *(w for w, _ in found)])
    table = np.zeros((len(waves), 2 * d + 1), dtype=complex)
    for column, (_, values) in enumerate(found):
        table[rows[column + 1], column] = values
    if np.abs(table).max() < _NOTHING:
        fix = zero_everywhere(missed[0]) if missed else "give at least one of them"
        raise InputError(f"velocity, force and pressure are all zero; {fix}")
    spectrum = Spectrum(parameters, waves, table[:, :d], table[:, d:-1], table[:, -1])
    if problem.pressure is None:
        spectrum.pressure[:] = spectrum.divergence(spectrum.velocity)
    return spectrum


def unique_waves(lists: Sequence[Array]) -> tuple[Array, list[Array]]:
    """The union of lists of wave vectors, with k = 0 first, and each list's rows in it."""
    joined = np.concatenate(lists)
    order = np.lexsort((*joined.T, joined.any(axis=1)))
    is_new = np.ones(len(joined), dtype=bool)
    is_new[1:] = np.diff(joined[order], axis=0).any(axis=1)
    rows = np.empty(len(joined), dtype=np.int64)
    rows[order] = np.cumsum(is_new) - 1
    return joined[order[is_new]], np.split(rows, np.cumsum([len(w) for w in lists])[:-1])


def _modes(field: Field) -> tuple[Array, Array]:
    """Sample every (N/n)-th point, and double n until the series holds between the samples."""
    d, nx, cells = field.grid.d, field.grid.bits[0], field.grid.shape[0]
    whole = field.values is not None or cells**d <= _ALWAYS_WHOLE
    bits = nx if whole else min(nx, max(2, (_FIRST_SAMPLE.bit_length() - 1) // d))
    while True:
        values = field.at(np.ix_(*[np.arange(0, cells, cells >> bits)] * d))
        coefficients = np.fft.fftn(values) / values.size
        kept = np.abs(coefficients) > _ROUNDING * np.abs(coefficients).max()
        waves = signed(np.argwhere(kept), 1 << bits)
        if bits == nx or _holds_between_samples(field, waves, coefficients[kept], 1 << bits):
            return waves, coefficients[kept]
        bits += 1
        if 2 ** (bits * d) > MAX_POINTS:
            raise LimitError(
                f"{field.label} is too rough or not periodic, so it needs the whole grid, which "
                f"is past the limit of {MAX_POINTS:,} points; smooth it or lower nx"
            )


def _holds_between_samples(field: Field, waves: Array, values: Array, size: int) -> bool:
    """The guard against aliasing: compare on shifted copies of the coarse grid, and at random."""
    d, cells = field.grid.d, field.grid.shape[0]
    random = np.random.default_rng(0)
    allowed = _RESOLVED * np.linalg.norm(values)
    for shift in random.integers(cells // size, size=(2, d)) | 1:
        turned = values * np.exp(2j * np.pi * (waves @ shift) / cells)
        actual = field.at(np.ix_(*(np.arange(start, cells, cells // size) for start in shift)))
        if _rms(to_grid(waves, turned, size) - actual) > allowed:
            return False
    probes = random.integers(cells, size=(min(_PROBES, 2**20 // max(len(waves), 1) + 1), d))
    series = np.exp(2j * np.pi * (probes @ waves.T % cells) / cells) @ values
    return bool(_rms(series - field.at(list(probes.T))) <= allowed)


def _rms(gaps: Array) -> float:
    """Imaginary parts count: a wave at the sample's own limit shows in nothing else."""
    return float(np.linalg.norm(gaps)) / math.sqrt(gaps.size)


def to_grid(waves: Array, values: Array, cells: int) -> Array:
    """The series on a grid of `cells` a side. Further axes of `values` come first in the result."""
    d = waves.shape[1]
    dense = np.zeros((cells,) * d + values.shape[1:], dtype=complex)
    np.add.at(dense, tuple((waves % cells).T), values)
    field = np.fft.ifftn(dense, axes=range(d), norm="forward")
    return np.moveaxis(field, range(d), range(-d, 0))
