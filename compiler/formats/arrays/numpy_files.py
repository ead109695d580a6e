"""This module reads .npy and .npz files, our own among them. Nothing is ever unpickled."""

import io
import math
import warnings
import zipfile
from collections.abc import Callable
from functools import partial
from typing import IO

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.arrays.named_arrays import StoredArray, array_contents, real_values
from stokesc.formats.contents import Components, FileContents, GridSamples, ReadRequest
from stokesc.ir.polynomial import Array

_OURS = {"version", "length", "components"}


def read_npy(data: bytes, request: ReadRequest) -> FileContents:
    """Return the contents of a .npy file, which are one array."""
    stored = _stored(lambda: io.BytesIO(data), request)
    return array_contents("a NumPy array", {request.key or "": stored}, request)


def read_npz(data: bytes, request: ReadRequest) -> FileContents:
    """Return the contents of a .npz file.

    One that stokesc wrote is placed on its staggered grid.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    arrays = {
        name.removesuffix(".npy"): _stored(partial(archive.open, name), request)
        for name in archive.namelist()
        if name.endswith(".npy")
    }
    if not arrays:
        raise InputError(f"{request.path} holds no NumPy array; export a workbook as .csv")
    if arrays.keys() >= _OURS and request.coordinates:
        fields = [name for name in ("u", "p", "u_error", "p_error", "solid") if name in arrays]
        return FileContents(
            "stokesc's output", {n: partial(_ours, arrays, n, request) for n in fields}
        )
    return array_contents("a NumPy archive", arrays, request)


def _stored(opened: Callable[[], IO[bytes]], request: ReadRequest) -> StoredArray:
    """Read an array's header now, and leave its values for when they are asked for."""
    stream = opened()
    formats = np.lib.format
    major, _ = formats.read_magic(stream)
    read_header = formats.read_array_header_1_0 if major == 1 else formats.read_array_header_2_0
    with warnings.catch_warnings(action="ignore"):
        shape, fortran_order, dtype = read_header(stream)
    start = stream.tell()

    def load() -> Array:
        if dtype.hasobject:
            raise InputError(
                f"{request.path} holds pickled objects, which are never loaded; save plain floats"
            )
        stream.seek(start)
        values = np.frombuffer(stream.read(math.prod(shape) * dtype.itemsize), dtype=dtype)
        return values.reshape(shape, order="F" if fortran_order else "C")

    return StoredArray(shape, load)


def _ours(arrays: dict[str, StoredArray], name: str, request: ReadRequest) -> Components:
    """Return a field that stokesc saved, with the coordinates of its own staggered points."""
    values = real_values(arrays[name], request.path)
    shape = arrays[name].shape
    shape = shape[1:] if name.startswith("u") else shape
    if len(shape) != request.grid.d:
        raise InputError(f"{request.path} has {len(shape)} dimensions; set d = {len(shape)}")
    lengths = np.broadcast_to(real_values(arrays["length"], request.path), len(shape))
    origin = real_values(arrays["origin"], request.path) if "origin" in arrays else 0.0
    lines = tuple(
        (np.arange(n) + origin) * length / n for n, length in zip(shape, lengths, strict=True)
    )
    if not name.startswith("u"):
        return [GridSamples(values, lines, mere_labels=True)]
    axes = real_values(arrays["components"], request.path).astype(int).tolist()
    held = dict(zip(axes, values, strict=True))
    return [
        GridSamples(held[axis], lines, mere_labels=True).staggered(axis) if axis in held else None
        for axis in range(len(shape))
    ]
