"""This module finds the Fourier series of periodic fields, without allocating a large grid.

A field's value in cell i is Σ coefficient·e^{2πi·k·i/N}, over the rows k of an array of Fourier
modes.
"""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.problem.fields import Field, zero_everywhere

ROUNDING = 1e-13
# Squares of smaller numbers underflow.
_NOTHING = 1e-100
_RESOLVED = 1e-9
_ALWAYS_WHOLE = 2**18
_FIRST_SAMPLE_BITS = 16
_PROBES = 2**14


def signed(modes: Array, cells: int | Array) -> Array:
    """Reduce wavenumbers modulo the number N of `cells`, to the range from −N/2 to N/2 − 1."""
    return np.asarray((modes + cells // 2) % cells - cells // 2)


def coefficients_of(families: Sequence[Sequence[Field]], named: str) -> tuple[Array, list[Array]]:
    """Return the Fourier modes of all the fields, with k = 0 first, and each family's [mode, field]
    on them.

    A family is the components of one vector. `named` lists the families for a message.
    """
    found = [series for family in families for series in _family_modes(family)]
    origin = np.zeros((1, families[0][0].grid.d), dtype=np.int64)
    modes, rows = unique_modes([origin, *(own for own, _ in found)])
    table = np.zeros((len(modes), len(found)), dtype=complex)
    for column, (_, values) in enumerate(found):
        table[rows[column + 1], column] = values
    if np.abs(table).max() < _NOTHING:
        missed = [field for family in families for field in family if field.misses_the_grid]
        fix = zero_everywhere(missed[0]) if missed else "give at least one of them"
        raise InputError(f"{named} are all zero; {fix}")
    return modes, np.split(table, np.cumsum([len(family) for family in families])[:-1], axis=1)


def _family_modes(family: Sequence[Field]) -> list[tuple[Array, Array]]:
    """Return the series of a vector's components.

    One that is mere rounding beside the others is zero.
    """
    found = [_modes(field) for field in family]
    largest = max((np.abs(values).max(initial=0) for _, values in found), default=0)
    masks = [np.abs(values) > ROUNDING * largest for _, values in found]
    return [(modes[kept], values[kept]) for (modes, values), kept in zip(found, masks, strict=True)]


def unique_modes(lists: Sequence[Array]) -> tuple[Array, list[Array]]:
    """Return the union of lists of wavevectors, with k = 0 first, and each list's rows in it."""
    joined = np.concatenate(lists)
    order = np.lexsort((*joined.T, joined.any(axis=1)))
    is_new = np.ones(len(joined), dtype=bool)
    is_new[1:] = np.diff(joined[order], axis=0).any(axis=1)
    rows = np.empty(len(joined), dtype=np.int64)
    rows[order] = np.cumsum(is_new) - 1
    return joined[order[is_new]], np.split(rows, np.cumsum([len(w) for w in lists])[:-1])


def _modes(field: Field) -> tuple[Array, Array]:
    """Sample every (N/n)-th point, and double n until the series holds between the samples."""
    grid = field.grid
    cells = np.array(field.grid.shape)
    if field.misses_the_grid:
        # What such a formula leaves on the grid is rounding, which must not be taken for data.
        return np.zeros((0, grid.d), dtype=np.int64), np.zeros(0)
    whole = field.values is not None or grid.points <= _ALWAYS_WHOLE
    bits = max(grid.axis_qubits) if whole else max(2, _FIRST_SAMPLE_BITS // grid.d)
    sizes = np.minimum(cells, 1 << bits)
    while True:
        values = field.at(np.ix_(*map(np.arange, 0 * cells, cells, cells // sizes)))
        coefficients = np.fft.fftn(values) / values.size
        kept = np.abs(coefficients) > ROUNDING * np.abs(coefficients).max()
        modes = signed(np.argwhere(kept), sizes)
        if (sizes == cells).all() or _holds_between(field, modes, coefficients[kept], sizes):
            return modes, coefficients[kept]
        sizes = np.minimum(cells, 2 * sizes)
        if math.prod(sizes.tolist()) > MAX_POINTS:
            raise LimitError(
                f"{field.label} is too rough or not periodic, so it needs the whole grid, which "
                f"is past the limit of {MAX_POINTS:,} points; smooth it or lower nx"
            )


def _holds_between(field: Field, modes: Array, values: Array, sizes: Array) -> bool:
    """Return whether the series matches the field on shifted copies of the coarse grid and at
    random points, which guards against aliasing.
    """
    d = field.grid.d
    cells = np.array(field.grid.shape)
    random = np.random.default_rng(0)
    strides = cells // sizes
    allowed = _RESOLVED * np.linalg.norm(values)
    for shift in (random.integers(strides, size=(2, d)) | 1) % strides:
        shifted = values * np.exp(2j * np.pi * modes @ (shift / cells))
        actual = field.at(np.ix_(*map(np.arange, shift, cells, strides)))
        if _rms(to_grid(modes, shifted, sizes) - actual) > allowed:
            return False
    probes = random.integers(cells, size=(min(_PROBES, 2**20 // max(len(modes), 1) + 1), d))
    # In whole parts of the longest axis, so that large phases lose no digits.
    longest = int(cells.max())
    phases = (probes * (longest // cells)) @ modes.T % longest
    series = np.exp(2j * np.pi * phases / longest) @ values
    return bool(_rms(series - field.at(list(probes.T))) <= allowed)


def _rms(gaps: Array) -> float:
    """Return the root mean square.

    Imaginary parts count, since a Fourier mode at the sample's own limit shows in nothing else.
    """
    return float(np.linalg.norm(gaps)) / math.sqrt(gaps.size)


def to_grid(modes: Array, values: Array, cells: int | Array) -> Array:
    """Return the series on a grid of `cells` a side.

    Further axes of `values` come first in the result.
    """
    d = modes.shape[1]
    dense = np.zeros((*np.broadcast_to(cells, d), *values.shape[1:]), dtype=complex)
    np.add.at(dense, tuple((modes % cells).T), values)
    field = np.fft.ifftn(dense, axes=range(d), norm="forward")
    return np.moveaxis(field, range(d), range(-d, 0))


def on_shown_grid(modes: Array, values: Array, grid: Grid, stagger: int | None) -> Array:
    """Evaluate the real series with these `modes` and `values` at its own staggered points of
    `grid.shown`.
    """
    shape = np.array(grid.shown.shape)
    offsets = [grid.offset(axis, stagger) for axis in range(grid.d)]
    moved = np.exp(2j * np.pi * modes @ (offsets * (1 / shape - 1 / np.array(grid.shape))))
    return to_grid(modes, moved * values, shape).real


def vector_on_shown_grid(modes: Array, values: Array, grid: Grid) -> Array:
    """Evaluate a vector's series on `grid.shown`. `values` has a column for each axis."""
    return np.array(
        [on_shown_grid(modes, component, grid, axis) for axis, component in enumerate(values.T)]
    )
