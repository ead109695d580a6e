"""This module reads values that have no header: raw volumes and flat lists.

By default x runs fastest.
"""

import math
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.contents import ReadRequest
from stokesc.formats.cropping import Storage, cropped
from stokesc.formats.scan import Scan, size_text
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.volumes.data_files import DataFile, Encoding, read_values

_COMMENT = re.compile(r"[#%].*")
_AS_SPACES = str.maketrans(",;[]", "    ")
_ASSUMED_SHAPE = "taken to have the grid's shape"


def read_raw(request: ReadRequest, keys: ScanKeys, is_packed: bool = False) -> Scan:
    """Read the crop of a raw volume with the shape and type of the `keys`.

    A file that `is_packed` is gzipped.
    """
    path = request.path
    dtype = keys.dtype or np.dtype(np.uint8)
    shape = keys.shape or request.grid.shape
    size = _unpacked_size(path) if is_packed else path.stat().st_size
    is_known = keys.shape or not keys.are_cells
    if not is_known or (
        size != math.prod(shape) * dtype.itemsize and not (is_packed and keys.shape)
    ):
        raise InputError(_wrong_size(path, size, dtype, keys.shape))
    storage = _storage(shape, request)
    file = DataFile(path, encoding=Encoding.ZLIB if is_packed else Encoding.RAW)
    values = read_values([file], storage, dtype, keys, path)
    kind = f"{'gzipped ' * is_packed}raw {dtype.name}"
    return Scan(kind, values, remarks=_remarks(storage, keys))


def _unpacked_size(path: Path) -> int:
    """Return the size that the end of a gzip file states, which is modulo 4 GB."""
    with path.open("rb") as stream:
        stream.seek(max(path.stat().st_size - 4, 0))
        return int.from_bytes(stream.read(), "little")


def is_flat_list(text: str) -> bool:
    """Return whether a text is one row, or one column."""
    lines = _COMMENT.sub("", text[:4096]).translate(_AS_SPACES).strip().split("\n")
    is_one_row = "\n" not in _COMMENT.sub("", text).strip()
    return is_one_row or all(len(line.split()) <= 1 for line in lines[1:])


def read_flat_list(text: str, request: ReadRequest, keys: ScanKeys) -> Scan:
    """Read a scan from a list of values.

    Lines may break anywhere, and a first line of words is a title.
    """
    path = request.path
    body = _COMMENT.sub("", text).lower().replace("true", "1").replace("false", "0").strip()
    title, _, rest = body.partition("\n")
    if re.match(r'"?(?!nan|inf)[a-z]', title):
        body = rest
    try:
        with warnings.catch_warnings(action="error"):
            values = np.fromstring(body.translate(_AS_SPACES).strip(), sep=" ")
    except (ValueError, DeprecationWarning):
        raise InputError(
            f"{path} holds more than a list of numbers; put # before any other line"
        ) from None
    shape = keys.shape or request.grid.shape
    if len(values) != math.prod(shape):
        raise InputError(
            f"{path} lists {len(values):,} values{_shape_fix(len(values), keys.shape)}"
        )
    storage = _storage(shape, request)
    values = cropped(values.reshape(storage.shape).__getitem__, storage, keys, path)
    doubts = _matrix_warnings(body, shape, path) if request.order is None else ()
    return Scan("a flat list", values, remarks=_remarks(storage, keys), warnings=doubts)


def _matrix_warnings(body: str, shape: tuple[int, ...], path: Path) -> tuple[str, ...]:
    """Warn of a list that looks like a matrix, which has a row for each x and so the opposite
    order.
    """
    if len(shape) < 2 or len(re.findall(r"(?m)^.*\w.*$", body)) not in (
        shape[0],
        math.prod(shape[:-1]),
    ):
        return ()
    names = "xyz"[: len(shape)]
    return (
        f"with shape, {path.name} is a list in which x runs fastest, but it could be a matrix "
        f'with a row for each x; add order = "{names}" for the matrix, or "{names[::-1]}" for the '
        "list",
    )


def _remarks(storage: Storage, keys: ScanKeys) -> tuple[str, ...]:
    fastest = f"{'xyz'[storage.axes[-1]]} running fastest"
    return (fastest,) if keys.shape else (_ASSUMED_SHAPE, fastest)


def _storage(shape: tuple[int, ...], request: ReadRequest) -> Storage:
    """Return the layout.

    An `order` names the axes from the slowest to the fastest, as it does for an array.
    """
    axes = list(range(len(shape)))
    axes = request.with_axes(len(shape)).axes_in_file(axes) if request.order else axes[::-1]
    return Storage(tuple(shape[axis] for axis in axes), tuple(axes))


def _wrong_size(path: Path, size: int, dtype: np.dtype[Any], shape: tuple[int, ...] | None) -> str:
    found = f"{path} has {size:,} bytes"
    if shape and size / math.prod(shape) in (1, 2, 4, 8):
        each = size // math.prod(shape)
        names = {1: '"uint8"', 2: '"uint16"', 4: '"float32" or "int32"', 8: '"float64" or "int64"'}
        return f"{found}, {each} for each pixel of its shape; set dtype = {names[each]}"
    return f"{found} of raw {dtype.name}{_shape_fix(size / dtype.itemsize, shape)}"


def _shape_fix(count: float, shape: tuple[int, ...] | None) -> str:
    cubes = [[round(count ** (1 / d))] * d for d in (3, 2)]
    fitting = [str(sides) for sides in cubes if count > 1 and math.prod(sides) == count]
    fix = f"shape = {' or '.join(fitting)}, if its sides are equal" if fitting else None
    if shape is None:
        return f" and no header; beside file = …, add {fix or 'shape = [nx, ny] or [nx, ny, nz]'}"
    cause = f", but the shape {size_text(shape)} has {math.prod(shape):,} pixels"
    return f"{cause}; set {fix}" if fix else f"{cause}; mend shape, or cut off any header"
