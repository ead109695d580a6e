"""This module defines what every reader of fields returns: named entries, each with its values at
the file's own points.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from pathlib import Path
from typing import TypeAlias

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.grid import Grid, axis_names
from stokesc.ir.polynomial import Array

# Coordinates this close, relative to their range, are one grid line. Single precision needs it.
_SAME_LINE = 1e-6


@dataclass(frozen=True)
class ReadRequest:
    """This names a file to read, with what the user said about it. docs/flows.md describes the
    keys.

    Attributes:
        grid: The grid on which the values are wanted.
        key: The name of the entry to read, if the user chose one.
        order: The file's axes from the slowest to the fastest, such as "yx".
        masked: What to put where the file has no value: a number, or "interpolate".
        coordinates: Whether the file's coordinates are used, and not only their order.
        is_solid: Whether the file is a solid. It may then have any size, and an entry named `mask`
            is the solid itself.
    """

    path: Path
    grid: Grid
    key: str | None = None
    order: str | None = None
    masked: str | float | None = None
    coordinates: bool = True
    is_solid: bool = False

    def with_axes(self, d: int) -> "ReadRequest":
        """Return the request for a file with `d` axes.

        A volume is read as one even where only a slice of it is wanted.
        """
        grid = self.grid
        if d == grid.d:
            return self
        return replace(self, grid=Grid((grid.shape * d)[:d], (grid.lengths * d)[:d], grid.origin))

    def axes_in_file(self, among: Sequence[int]) -> list[int]:
        """Return the axes `among` in the order in which the user says that the file holds them."""
        names = axis_names(self.grid.d)
        if self.order is None:
            return list(among)
        if self.grid.d > 3 or sorted(self.order) != names:
            known = ", ".join(repr("".join(order)) for order in permutations(names[:3]))
            raise InputError(f"{self.path}: order is {shown(self.order)}; use one of {known}")
        return [axis for axis in map(names.index, self.order) if axis in among]


@dataclass(frozen=True, eq=False)
class GridSamples:
    """This holds a field's values on a rectangular grid.

    Attributes:
        values: The values, indexed as [x, y, …].
        coordinates: The positions along each axis, or None where the file gives none and the values
            are taken to lie at the field's own points.
        assumed_order: Whether nothing in the file told which axis is which.
        mere_labels: Whether the coordinates may be only labels, so that the values can be placed by
            position if the coordinates miss the box.
    """

    values: Array
    coordinates: tuple[Array | None, ...]
    assumed_order: bool = False
    mere_labels: bool = False

    def staggered(self, axis: int) -> "GridSamples":
        """Return the samples moved by half a cell along `axis`, since our own files give the
        pressure's positions for the velocity too.
        """
        moved = list(self.coordinates)
        if (line := moved[axis]) is not None:
            moved[axis] = line + (line[1] - line[0]) / 2
        return replace(self, coordinates=tuple(moved))


@dataclass(frozen=True, eq=False)
class ScatteredSamples:
    """This holds a field's values at arbitrary points, whose positions are indexed as [point,
    axis].
    """

    values: Array
    points: Array


Samples: TypeAlias = GridSamples | ScatteredSamples
# One for a scalar, several for a vector, and None for a component that the file lacks.
Components: TypeAlias = Sequence[Samples | None]


@dataclass(frozen=True)
class FileContents:
    """This holds the entries of a file by name.

    Each is a function, so that only the wanted one is loaded. `kind` names the format for messages.
    """

    kind: str
    entries: dict[str, Callable[[], Components]]


def bare(values: Array, request: ReadRequest) -> GridSamples:
    """Return the samples of an array that has neither coordinates nor names for its axes."""
    order = request.axes_in_file(range(values.ndim))
    assumed = request.order is None and values.ndim > 1
    return GridSamples(values.transpose(np.argsort(order)), (None,) * values.ndim, assumed)


def at_points(values: Array, points: Array, request: ReadRequest) -> Samples:
    """Return the `values` at the rows of `points`, as a grid if they fill at least half of one."""
    values, points = _one_face_of_a_slab(values, points, request.grid.d)
    points = _in_the_problems_axes(points, request)
    lines, indices = zip(*map(grid_lines, points.T), strict=True)
    shape = tuple(map(len, lines))
    if np.prod(shape, dtype=float) > 2 * len(values):
        return ScatteredSamples(values, points)
    lattice = np.full(shape, np.nan)
    lattice[indices] = values
    differing = ~np.isclose(lattice[indices], values, rtol=1e-6, atol=0, equal_nan=True)
    if differing.any():
        point = ", ".join(f"{coordinate:g}" for coordinate in points[differing.argmax()])
        raise InputError(
            f"{request.path} has several values at the point ({point}); "
            "export one time, and one plane or volume"
        )
    return GridSamples(lattice, lines)


def grid_lines(coordinate: Array) -> tuple[Array, Array]:
    """Return the distinct values of a coordinate, rising, and the index of each point
    among them.
    """
    distinct, index = np.unique(coordinate, return_inverse=True)
    is_new = np.append(True, np.diff(distinct) > _SAME_LINE * np.ptp(distinct))
    return distinct[is_new], (np.cumsum(is_new) - 1)[index]


def _one_face_of_a_slab(values: Array, points: Array, d: int) -> tuple[Array, Array]:
    """Keep one face of a slab, since programs for three dimensions write a plane as one layer of
    cells with two equal faces.
    """
    for axis in range(d, points.shape[1]):
        if not len(points) or not np.isfinite(points).all():
            break
        levels, level = grid_lines(points[:, axis])
        if len(levels) != 2 or 2 * level.sum() != len(level):
            continue
        places = [grid_lines(points[:, other])[1] for other in range(points.shape[1])]
        del places[axis]
        lower, upper = np.split(np.lexsort([*places, level]), 2)
        is_above = all((place[lower] == place[upper]).all() for place in places)
        rounding = _SAME_LINE * np.abs(np.nan_to_num(values)).max()
        if is_above and np.allclose(values[lower], values[upper], 0, rounding, equal_nan=True):
            values = values[lower]
            points = points[lower]
    return values, points


def _in_the_problems_axes(points: Array, request: ReadRequest) -> Array:
    """Drop a constant coordinate that the problem lacks, since many programs write z even for a
    plane.
    """
    d = request.grid.d
    if not len(points) or not np.isfinite(points).all():
        raise InputError(f"{request.path} lacks the coordinates of some points; export it again")
    extents = np.ptp(points, axis=0)
    varying = np.flatnonzero(extents > _SAME_LINE * extents.max())
    if list(varying) != list(range(d)):
        names = " and ".join(axis_names(points.shape[1])[axis] for axis in varying) or "nothing"
        is_leading = len(varying) > 0 and varying[-1] == len(varying) - 1
        fix = f"set d = {len(varying)}" if is_leading else "name its coordinates from x on"
        raise InputError(f"{request.path} varies along {names}, but the problem has d = {d}; {fix}")
    return points[:, :d]
