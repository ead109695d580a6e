"""This module interpolates a field from a file's points to the points of the staggered grid."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.formats.contents import GridSamples, ReadRequest, Samples, ScatteredSamples
from stokesc.formats.masks import unmasked
from stokesc.grid import Grid, axis_names
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_SCATTERED_POINTS

# Coordinates are often written with few digits. These shares are of the box, and of a spacing.
_SAME_LENGTH, _EVEN = 2e-3, 0.02
# Opposite edges agree if they differ by less than this share of the field's range.
_SAME_EDGE = 1e-3


class ResampledValues(NamedTuple):
    """This holds values on the grid.

    `steps` lists what was done to them, for the line on how the file was read.
    """

    values: Array
    steps: list[str]
    warnings: list[str]


def place(samples: Samples, request: ReadRequest, stagger: int | None) -> ResampledValues:
    """Interpolate the `samples` to the cell centres, or to the faces across the axis `stagger`."""
    samples, steps = unmasked(samples, request)
    if isinstance(samples, ScatteredSamples):
        steps.append(f"interpolated from {len(samples.values):,} scattered points")
        return ResampledValues(_from_scattered(samples, request, stagger), steps, [])
    values, lines, warnings = in_the_box(samples, request)
    placed = ResampledValues(values, steps, warnings)
    for axis, line in enumerate(lines):
        along = _between_walls if axis in request.grid.closed else _along
        placed = along(placed, axis, line, request, stagger)
    return placed


def in_the_box(
    samples: GridSamples, request: ReadRequest
) -> tuple[Array, list[Array | None], list[str]]:
    """Return the values by rising coordinates, the coordinates that count, and any warning about
    them.
    """
    values, lines = _rising(samples)
    if not all(line is None or np.isfinite(line).all() for line in lines):
        raise InputError(f"{request.path} has a coordinate that is not finite; mend it")
    warnings = []
    if not request.coordinates:
        lines = [None] * len(lines)
    if not fits_the_box(lines, request.grid):
        misfit = _misfit_of(values, lines, request)
        if not samples.mere_labels or values.shape != request.grid.shape:
            raise InputError(f"{misfit}, or add coordinates = false to count by position")
        warnings.append(f"{misfit}; until then its values count by position")
        lines = [None] * len(lines)
    return values, lines, warnings


def fits_the_box(lines: list[Array | None], grid: Grid) -> bool:
    """Return whether the coordinates along every axis span the problem's box."""
    return all(_fits_axis(line, axis, grid) for axis, line in enumerate(lines))


def _rising(lattice: GridSamples) -> tuple[Array, list[Array | None]]:
    values = lattice.values
    lines = list(lattice.coordinates)
    for axis, line in enumerate(lines):
        if line is not None:
            values = values.take(np.argsort(line), axis)
            lines[axis] = np.sort(line)
    return values, lines


def is_even(line: Array) -> bool:
    """Return whether the coordinates are evenly spaced, up to the rounding of a text file."""
    spacing = np.ptp(line) / (len(line) - 1)
    return bool(np.abs(line - line[0] - spacing * np.arange(len(line))).max() <= _EVEN * spacing)


def has_both_edges(line: Array, length: float) -> bool:
    """Return whether the coordinates include both ends of a box of this `length`."""
    return bool(abs(np.ptp(line) - length) <= min(_SAME_LENGTH * length, np.diff(line).min() / 4))


def _fits(line: Array | None, length: float) -> bool:
    if line is None:
        return True
    if len(line) < 2 or not (np.diff(line) > 0).all():
        return False
    if has_both_edges(line, length):
        return True
    gap = length - np.ptp(line)
    spacing = np.ptp(line) / (len(line) - 1)
    if is_even(line):
        return bool(abs(gap - spacing) <= min(_SAME_LENGTH * length, spacing / 4))
    return bool(0 < gap <= 1.5 * np.diff(line).max())


def _fits_axis(line: Array | None, axis: int, grid: Grid) -> bool:
    """Return whether the coordinates span the box.

    Between walls they must also start where it does.
    """
    length = grid.lengths[axis]
    if line is None or axis not in grid.closed:
        return _fits(line, length)
    return _fits(line, length) and _is_inside(line / length)


def _is_inside(shares: Array) -> bool:
    return bool(np.abs(shares - 0.5).max() <= 0.5 + _SAME_LENGTH)


def _misfit_of(values: Array, lines: list[Array | None], request: ReadRequest) -> str:
    grid = request.grid
    # A solid's opposite edges often agree by chance, so they show no repeated edge.
    seen = np.zeros_like(values) if request.is_solid else values
    extents = [_extent(seen, axis, line) for axis, line in enumerate(lines)]
    for axis in grid.closed:
        if (line := lines[axis]) is None or len(line) < 2:
            continue
        if _fits(line, grid.lengths[axis]) and not _fits_axis(line, axis, grid):
            return _off_the_walls(line, axis, request)
        if line[0] > 0 or not request.is_solid:
            extents[axis] = float(line[0] + line[-1]) if line[0] >= 0 else float(np.ptp(line))
    return _misfit(extents, request)


def _off_the_walls(line: Array, axis: int, request: ReadRequest) -> str:
    return (
        f"{request.path} runs from {line.min():.6g} to {line.max():.6g} along "
        f"{axis_names(request.grid.d)[axis]}, but the walls are at 0 and "
        f"{request.grid.lengths[axis]:.6g}; shift its coordinates"
    )


def _between_walls(
    placed: ResampledValues,
    axis: int,
    line: Array | None,
    request: ReadRequest,
    stagger: int | None,
) -> ResampledValues:
    grid = request.grid
    values = placed.values
    cells = request.grid.shape[axis]
    if line is None:
        if axis == stagger and values.shape[axis] == cells + 1:
            steps = [*placed.steps, "its face on the first wall left out"]
            return ResampledValues(np.delete(values, 0, axis), steps, placed.warnings)
        if values.shape[axis] != cells:
            raise _wrong_shape(values, request)
        return placed
    own = (np.arange(cells) + grid.offset(axis, stagger)) * grid.spacings[axis]
    if len(line) == cells and np.abs(line - own).max() < _EVEN / 10 * grid.spacings[axis]:
        return placed
    from scipy.interpolate import CubicSpline

    steps = [*placed.steps, "interpolated by splines"]
    return ResampledValues(CubicSpline(line, values, axis)(own), steps, placed.warnings)


def _edges_agree(values: Array, axis: int) -> bool:
    gap = np.abs(values.take(0, axis) - values.take(-1, axis)).max()
    return bool(gap <= _SAME_EDGE * np.ptp(values))


def _extent(values: Array, axis: int, line: Array | None) -> float | None:
    """Return the period that a line of coordinates stands for.

    A constant cannot show a repeated edge.
    """
    if line is None or len(line) < 2:
        return None
    varies = np.ptp(values, axis=axis).max() > _SAME_EDGE * np.ptp(values)
    is_repeated = _edges_agree(values, axis) and (varies or len(line) % 2 == 1)
    return float(np.ptp(line)) * (1 if is_repeated else len(line) / (len(line) - 1))


def _misfit(extents: list[float | None], request: ReadRequest) -> str:
    lengths = request.grid.lengths
    known = [f"{extent:.6g}" for extent in extents if extent]
    spans = [f"{extent or length:.6g}" for extent, length in zip(extents, lengths, strict=True)]
    fitting = known[0] if len(set(known)) == 1 else f"[{', '.join(spans)}]"
    box = " x ".join(f"{length:.6g}" for length in lengths)
    return (
        f"{request.path} covers {' x '.join(spans)}, but the box is {box}; set length = {fitting}"
    )


def _along(
    placed: ResampledValues,
    axis: int,
    line: Array | None,
    request: ReadRequest,
    stagger: int | None,
) -> ResampledValues:
    grid = request.grid
    values = placed.values
    cells, length = grid.shape[axis], grid.lengths[axis]
    steps, warnings = list(placed.steps), list(placed.warnings)
    if line is None:
        repeats = values.shape[axis] == cells + 1 and _edges_agree(values, axis)
        if values.shape[axis] != cells + repeats:
            raise _wrong_shape(placed.values, request)
    elif (repeats := has_both_edges(line, length)) and not _edges_agree(values, axis):
        warnings.append(
            f"{request.path} differs at the two ends of {axis_names(grid.d)[axis]}, which are one "
            f"point of a periodic box; if it stops a cell short, set length = "
            f"{_extent(values, axis, line):.6g}"
        )
    if repeats:
        values = np.delete(values, -1, axis)
        steps.append("its repeated edge left out")
    if line is not None:
        own = (np.arange(cells) + grid.offset(axis, stagger)) * grid.spacings[axis]
        values, step = _interpolated(values, axis, line[: values.shape[axis]], own, length)
        steps += [step] if step else []
    return ResampledValues(values, steps, warnings)


def _wrong_shape(values: Array, request: ReadRequest) -> InputError:
    grid = request.grid
    bits = {(size - size % 2).bit_length() - 1 for size in values.shape}
    fix = "give the file coordinates, so that it can be interpolated"
    if sorted(values.shape) == sorted(grid.shape):
        fix = f'say which axis is which, such as order = "{"".join(axis_names(grid.d))[::-1]}"'
    elif len(bits) == 1 and set(values.shape) == {2 ** max(bits)} and max(bits) > 0:
        fix = f"set nx = {max(bits)}"
    elif all(size - cells in (0, 1) for size, cells in zip(values.shape, grid.shape, strict=True)):
        fix = f"its last values do not repeat its first, so drop them, or {fix}"
    return InputError(
        f"{request.path} has the shape {values.shape}, but the grid is {grid.shape}; {fix}"
    )


def _interpolated(
    values: Array, axis: int, line: Array, own: Array, length: float
) -> tuple[Array, str | None]:
    """Interpolate along one axis.

    An even grid uses the Fourier series, which adds no Fourier mode that the file does not hold.
    """
    spacing = length / len(line)
    starts = line - spacing * np.arange(len(line))
    if np.ptp(starts) > _EVEN * spacing + _SAME_LENGTH * length:
        from scipy.interpolate import CubicSpline

        closed = np.concatenate([values, values.take([0], axis)], axis)
        spline = CubicSpline(np.append(line, line[0] + length), closed, axis, "periodic")
        return np.asarray(spline(own)), "interpolated by splines"
    shift = (own[0] - starts.mean()) / spacing
    if abs(2 * shift - round(2 * shift)) < _EVEN / 10:
        shift = round(2 * shift) / 2
    if len(own) == len(line) and shift == round(shift):
        return np.roll(values, -round(shift), axis), None
    modes = np.rint(np.fft.fftfreq(len(line)) * len(line)).astype(int)
    series = np.moveaxis(np.fft.fft(values, axis=axis, norm="forward"), axis, -1)
    series = np.moveaxis(series * np.exp(2j * np.pi * modes * shift / len(line)), -1, 0)
    folded = np.zeros((len(own), *series.shape[1:]), dtype=complex)
    np.add.at(folded, modes % len(own), series)
    found = np.fft.ifft(folded, axis=0, norm="forward").real
    return np.moveaxis(found, 0, axis), "interpolated by Fourier series"


def check_coverage(samples: ScatteredSamples, request: ReadRequest) -> None:
    """Refuse scattered points that leave a gap in the box much wider than their spacing."""
    grid = request.grid
    lengths = np.array(request.grid.lengths)
    if len(samples.values) > MAX_SCATTERED_POINTS or grid.d > 3:
        raise LimitError(
            f"{request.path} has {len(samples.values):,} points off any grid, past the limit of "
            f"{MAX_SCATTERED_POINTS:,} in up to three dimensions; export it on a regular grid"
        )
    spans = np.ptp(samples.points, axis=0)
    spacing = len(samples.values) ** (-1 / grid.d)
    shares = spans / lengths
    if (shares > 1 + _SAME_LENGTH).any() or (shares < 1 - min(1.5 * spacing, 0.3)).any():
        raise InputError(_misfit(spans.tolist(), request))
    for axis in grid.closed:
        if not _is_inside(samples.points[:, axis] / lengths[axis]):
            raise InputError(_off_the_walls(samples.points[:, axis], axis, request))


def _from_scattered(samples: ScatteredSamples, request: ReadRequest, stagger: int | None) -> Array:
    from scipy.interpolate import griddata
    from scipy.spatial import QhullError

    check_coverage(samples, request)
    grid = request.grid
    lengths = np.array(grid.lengths)
    spacing = len(samples.values) ** (-1 / grid.d)
    # Copies of the points beyond each edge make the interpolation periodic. A wall mirrors them.
    tiles = np.array(list(product((-1, 0, 1), repeat=grid.d)))[:, None]
    inside = samples.points / lengths
    is_closed = np.isin(range(grid.d), grid.closed)
    mirrored = np.where(tiles, 1 + tiles - inside, inside)
    points = np.where(is_closed, mirrored, inside % 1 + tiles).reshape(-1, grid.d)
    near = (np.abs(points - 0.5) < 0.5 + 4 * spacing + 1 / min(grid.shape)).all(axis=1)
    own = [(np.arange(n) + grid.offset(a, stagger)) / n for a, n in enumerate(grid.shape)]
    try:
        found = griddata(
            points[near],
            np.tile(samples.values, len(tiles))[near],
            tuple(np.meshgrid(*own, indexing="ij")),
            method="cubic" if grid.d == 2 else "linear",
        )
    except QhullError:
        found = np.array(math.nan)
    if np.isnan(found).any():
        raise InputError(f"{request.path} has too few points to cover the box; export more")
    return np.asarray(found)
