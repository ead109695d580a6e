"""This module reads a scan from any file that can hold a field: an array, a table or a mesh, with
or without coordinates.
"""

import warnings
from dataclasses import replace

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.arrays.named_arrays import check_real
from stokesc.formats.contents import GridSamples, ReadRequest, ScatteredSamples
from stokesc.formats.cropping import Storage, cropped
from stokesc.formats.field_reading import order_hint, read_entries
from stokesc.formats.masks import INTERPOLATE, unmasked
from stokesc.formats.resampling import (
    check_coverage,
    fits_the_box,
    has_both_edges,
    in_the_box,
    is_even,
)
from stokesc.formats.scan import Scan, Voxel, colour_warnings
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.volumes.data_files import DataFile, read_values
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS

# Coordinates are written with few digits. Within this share of a pixel, they mean a round value.
_ROUNDED = 0.02
# Scattered points are looked up at so many places along each side of a cell.
_SAMPLES_A_CELL = 8


def read_npy(request: ReadRequest, keys: ScanKeys) -> Scan:
    """Read a scan's crop from a .npy file, without loading the rest. Nothing is ever unpickled."""
    path = request.path
    formats = np.lib.format
    damaged = InputError(f"{path} is not a whole NumPy file; save it again")
    with path.open("rb") as stream:
        try:
            major, _ = formats.read_magic(stream)
            header = formats.read_array_header_1_0 if major == 1 else formats.read_array_header_2_0
            with warnings.catch_warnings(action="ignore"):
                stored_shape, is_fortran, dtype = header(stream)
        except Exception:
            # The header is parsed as a Python literal, which can fail in many ways.
            raise damaged from None
        check_real(dtype, path)
        shape = tuple(size for size in stored_shape if size != 1)
        if min(shape, default=0) < 1 or len(shape) > 3:
            raise InputError(f"{path} has the shape {stored_shape}; save a picture or a volume")
        axes = tuple(request.with_axes(len(shape)).axes_in_file(range(len(shape))))
        storage = Storage(shape[::-1], axes[::-1]) if is_fortran else Storage(shape, axes)
        values = read_values([DataFile(path, stream.tell())], storage, dtype, keys, path)
    remarks = (order_hint(len(shape)),) if request.order is None and len(shape) > 1 else ()
    colours = colour_warnings(shape, dtype, path.name)
    return Scan("a NumPy array", values, remarks=remarks, warnings=tuple(colours))


def read_array(data: bytes, request: ReadRequest, keys: ScanKeys) -> Scan:
    """Read a scan from the `data` of a file of fields.

    With `crop` or `pixel`, its coordinates only give the order of the values.
    """
    request = request.with_axes(request.grid.d + keys.slices)
    contents, [(name, samples)] = read_entries(data, request, "solid", [None])
    kind = f"{name} of {contents.kind}" if name else contents.kind
    if isinstance(samples, ScatteredSamples):
        if keys.crop or keys.pixel or keys.are_cells:
            raise InputError(
                f"{request.path} holds points, not pixels; drop crop and pixel, and give nx"
            )
        return _from_scattered(kind, samples, request)
    remarks = [order_hint(request.grid.d)] if samples.assumed_order else []
    stated = [None if line is None else np.sort(line) for line in samples.coordinates]
    are_indices = all(map(_counts_voxels, stated)) and not fits_the_box(stated, request.grid)
    if are_indices:
        remarks.append("its coordinates counting the pixels")
    by_position = (
        bool(keys.crop or keys.pixel or keys.are_cells) or not request.coordinates or are_indices
    )
    filled, steps = without_gaps(samples.values, request)
    values, lines, misfits = in_the_box(
        replace(samples, values=filled, mere_labels=True),
        replace(request, coordinates=not by_position),
    )
    edges = tuple(
        None if line is None else _edges(line, axis, request.grid)
        for axis, line in enumerate(lines)
    )
    is_located = any(line is not None for line in lines)
    if is_located:
        remarks.append("at its coordinates")
    storage = Storage(values.shape, tuple(range(values.ndim)))
    return Scan(
        kind,
        cropped(values.__getitem__, storage, keys, request.path),
        edges=edges if is_located else (),
        remarks=(*remarks, *steps),
        warnings=(*misfits, *_on_the_faces(lines, request)),
        voxel=_stated_voxel(stated) if request.coordinates and not misfits else None,
    )


def without_gaps(values: Array, request: ReadRequest) -> tuple[Array, list[str]]:
    """Fill each NaN, and say what was done.

    A gap takes its nearest value, since a mean of labels is no label.
    """
    if values.dtype.kind != "f":
        return values, []
    missing = np.isnan(values)
    if request.masked == INTERPOLATE and missing.any() and not missing.all():
        from scipy.ndimage import distance_transform_edt

        nearest = distance_transform_edt(missing, return_distances=False, return_indices=True)
        return values[tuple(nearest)], [f"{missing.sum():,} masked values set to their neighbours'"]
    filled, steps = unmasked(GridSamples(values, ()), request)
    return filled.values, steps


def _counts_voxels(line: Array | None) -> bool:
    """Return whether the coordinates are 0, 1, 2, … or 1, 2, 3, …, or the centres between them."""
    return line is not None and line[0] in (0, 0.5, 1) and bool((np.diff(line) == 1).all())


def _stated_voxel(lines: list[Array | None]) -> Voxel | None:
    """Return the voxel of evenly spaced coordinates that do more than count."""
    even = [line for line in lines if line is not None and len(line) > 1 and is_even(line)]
    if len(even) < len(lines) or all(map(_counts_voxels, lines)):
        return None
    return Voxel(
        tuple(float(np.ptp(line)) / (len(line) - 1) for line in even), are_coordinates=True
    )


def _edges(line: Array, axis: int, grid: Grid) -> Array:
    """Return the pixels' edges as shares of the box.

    Each pixel reaches halfway to the next, or up to a wall.
    """
    length = grid.lengths[axis]
    repeats = has_both_edges(line, length)
    points = line / length
    if is_even(line):
        steps = len(line) - repeats
        start = float(np.mean(points * steps - np.arange(len(line))))
        if abs(start - round(2 * start) / 2) < _ROUNDED:
            start = round(2 * start) / 2
        points = (start + np.arange(len(line))) / steps
    middles = (points[1:] + points[:-1]) / 2
    if axis in grid.closed:
        return np.array([0, *middles, 1]).clip(0, 1)
    first = points[0] if repeats else (points[0] + points[-1] - 1) / 2
    return np.array([first, *middles, first + 1])


def _on_the_faces(lines: list[Array | None], request: ReadRequest) -> list[str]:
    """Warn of a value for each cell that lies half a cell off, which makes each cell beside the
    solid half solid.
    """
    grid = request.grid
    for line, cells, spacing in zip(lines, grid.shape, grid.spacings, strict=False):
        if line is not None and len(line) == cells:
            faces = line / spacing
            if np.abs(faces - np.rint(faces)).max() < _ROUNDED:
                return [
                    f"{request.path} has its points on the cells' faces, so that the solid grows "
                    "by half a cell on every side; if each value is a cell, add coordinates = false"
                ]
    return []


def _from_scattered(kind: str, samples: ScatteredSamples, request: ReadRequest) -> Scan:
    """Return the scan in which each place takes the value of the nearest point."""
    from scipy.spatial import KDTree

    grid = request.grid
    filled, steps = unmasked(samples, request)
    assert isinstance(filled, ScatteredSamples)
    check_coverage(filled, request)
    # A period of three boxes keeps the two sides of a wall apart.
    periods = np.array(grid.lengths) * [3 if axis in grid.closed else 1 for axis in range(grid.d)]
    tree = KDTree(filled.points % periods % periods, boxsize=periods)
    each = min(int((MAX_POINTS / grid.points) ** (1 / grid.d)), _SAMPLES_A_CELL)
    lines = [
        (np.arange(cells * each) + 0.5) * spacing / each
        for cells, spacing in zip(grid.shape, grid.spacings, strict=True)
    ]
    _, nearest = tree.query(np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1))
    remarks = (f"each from the nearest of {len(filled.values):,} scattered points", *steps)
    return Scan(kind, filled.values[nearest], edges=(None,) * grid.d, remarks=remarks)
