"""This module interprets a container of named arrays, which is what NumPy, MATLAB, HDF5 and NetCDF
files are.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.formats.contents import (
    Components,
    FileContents,
    GridSamples,
    ReadRequest,
    Samples,
    at_points,
    bare,
)
from stokesc.formats.names import coordinate_axis, dimension_axis
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS


class StoredArray(NamedTuple):
    """This is an array that is not yet loaded.

    `dimensions` has the names of its axes, if it has any.
    """

    shape: tuple[int, ...]
    load: Callable[[], Array]
    dimensions: tuple[str, ...] = ()


def array_contents(
    kind: str, arrays: Mapping[str, StoredArray], request: ReadRequest
) -> FileContents:
    """Return the fields among some `arrays`.

    Those named x, y and z are the coordinates of the others.
    """
    axes = {name: coordinate_axis(name, request.grid.d) for name in arrays if name != request.key}
    coordinates = {axis: arrays[name] for name, axis in axes.items() if axis is not None}
    fields = {
        name: stored
        for name, stored in arrays.items()
        if axes.get(name) is None and math.prod(stored.shape) > 1
    }
    if not fields:
        fields = dict(arrays)
        coordinates = {}
    if not request.coordinates:
        coordinates = {}
    return FileContents(
        kind, {name: partial(_entry, array, coordinates, request) for name, array in fields.items()}
    )


def real_values(stored: StoredArray, name: object) -> Array:
    """Load an array of real numbers, and refuse one that is too large or of another type."""
    # The shape is checked first, since a small file can claim a huge array.
    if math.prod(stored.shape) > 4 * MAX_POINTS:
        raise LimitError(
            f"{name} has the shape {stored.shape}, past the limit of {MAX_POINTS:,} points; "
            "export it on a coarser grid"
        )
    values = stored.load()
    check_real(values.dtype, name)
    return np.ma.filled(values.astype(float), np.nan)


def check_real(dtype: np.dtype[np.generic], name: object) -> None:
    """Refuse a `dtype` that is complex or is no number.

    `name` is the array's name in the message.
    """
    if dtype.kind == "c":
        raise InputError(f"{name} is complex; fields must be real, so take the real part")
    if dtype.kind not in "biuf":
        raise InputError(f"{name} holds {dtype}, not numbers; give an array of floats")


def _entry(
    stored: StoredArray, coordinates: Mapping[int, StoredArray], request: ReadRequest
) -> Components:
    values = real_values(stored, request.path)
    lines = {axis: real_values(line, request.path).squeeze() for axis, line in coordinates.items()}
    lines = {axis: line for axis, line in lines.items() if line.size > 1}
    # A dimension runs along the axis whose coordinates lie on it, whatever its own name.
    spanned = {
        line.dimensions[0]: axis for axis, line in coordinates.items() if len(line.dimensions) == 1
    }
    named = [
        spanned[name] if name and name in spanned else dimension_axis(name, request.grid.d)
        for name, size in zip(stored.dimensions, stored.shape, strict=False)
        if size > 1
    ]
    values = values.squeeze()
    d = request.grid.d
    # Coordinates of the array's own shape, as from meshgrid, place each value themselves.
    are_lines = all(line.ndim == 1 for line in lines.values())
    if are_lines and sorted(axis for axis in named if axis is not None) == list(range(d)):
        return _by_dimensions(values, named, lines, request)
    is_point_list = d > 1 and 0 in lines and lines[0].ndim == 1 and values.shape == lines[0].shape
    parts = [values] if is_point_list else split_components(values, request)
    return [_with_coordinates(part, lines, request) for part in parts]


def split_components(values: Array, request: ReadRequest) -> list[Array]:
    """Split an array into its vector components, whose axis may come first or last.

    Programs for three dimensions write three components even in a plane.
    """
    d = request.grid.d
    shape = request.grid.shape
    if values.ndim == d:
        return [values]
    ends = [end for end in (0, -1) if values.ndim == d + 1 and values.shape[end] in (d, 3)]
    if not ends:
        raise InputError(
            f"{request.path} has the shape {values.shape}, but the grid is {shape}; "
            "save one array with an axis for each dimension, or set d"
        )
    fitting = [end for end in ends if np.moveaxis(values, end, 0).shape[1:] == shape]
    return list(np.moveaxis(values, (fitting or ends)[0], 0))


def _by_dimensions(
    values: Array, named: list[int | None], lines: Mapping[int, Array], request: ReadRequest
) -> Components:
    d = request.grid.d
    values = np.moveaxis(values, [named.index(axis) for axis in range(d)], range(-d, 0))
    if values.ndim > d + 1 or (values.ndim > d and len(values) not in (d, 3)):
        raise InputError(
            f"{request.path} holds {values.shape[:-d]} fields in one array, such as several "
            "times; save one of them"
        )
    along = tuple(lines.get(axis) for axis in range(d))
    return [GridSamples(part, along) for part in (values if values.ndim > d else [values])]


def _with_coordinates(values: Array, lines: Mapping[int, Array], request: ReadRequest) -> Samples:
    d = request.grid.d
    if not lines.keys() >= set(range(d)):
        return bare(values, request)
    if all(line.shape == values.shape for line in lines.values()):
        points = np.stack([lines[axis].ravel() for axis in sorted(lines)], axis=1)
        found = at_points(values.ravel(), points, request)
        return replace(found, mere_labels=True) if isinstance(found, GridSamples) else found
    along = tuple(lines[axis] for axis in range(d))
    lattice = bare(values, request)
    sizes = tuple(line.size for line in along)
    if len(set(sizes)) == d and sorted(sizes) == sorted(values.shape):
        # Axes of different lengths tell their order.
        lattice = GridSamples(values.transpose([values.shape.index(size) for size in sizes]), along)
    if lattice.values.shape != sizes or any(line.ndim > 1 for line in along):
        return lattice
    return replace(lattice, coordinates=along, mere_labels=True)
