"""A field's values from .npy, .npz or a text table. Nothing is ever unpickled."""

import io
import math
import tokenize
import warnings
import zipfile
import zlib
from pathlib import Path
from typing import IO

import numpy as np

from stokesc.errors import InputError, nearest, shown
from stokesc.files import decode_text, read_bytes
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.problem.tables import parse_table

_DAMAGED = (
    ValueError,
    EOFError,
    OSError,
    RuntimeError,
    SyntaxError,
    tokenize.TokenError,
    zipfile.BadZipFile,
    zlib.error,
)


def read_field(path: Path, shape: tuple[int, ...], key: str | None = None) -> Array:
    """`key` names an array of an .npz file; it is needed only if there are several."""
    if math.prod(shape) > MAX_POINTS:
        raise InputError(
            f"{path} would need {math.prod(shape):,} points, past the limit of {MAX_POINTS:,}; "
            "lower nx or give a formula"
        )
    data = read_bytes(path)
    try:
        if data.startswith(b"PK"):
            return _from_archive(data, path, shape, key)
        if data.startswith(b"\x93NUMPY") or path.suffix.lower() in (".npy", ".npz"):
            return _from_npy(io.BytesIO(data), path, shape)
    except InputError:
        raise
    except _DAMAGED:
        raise InputError(f"{path} is not a whole NumPy file; save it again with np.save") from None
    return parse_table(decode_text(data, path), shape, path)


def _from_archive(data: bytes, path: Path, shape: tuple[int, ...], key: str | None) -> Array:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name[:-4] for name in archive.namelist() if name.endswith(".npy")]
        if not names:
            raise InputError(f"{path} holds no NumPy array; export a workbook as .csv")
        if key is None and len(names) > 1:
            raise InputError(f'{path} holds {shown(names)}; choose one with key = "{names[0]}"')
        if key is not None and key not in names:
            raise InputError(f"{path} has no array {shown(key)}; {nearest(key, names)}")
        with archive.open(f"{key or names[0]}.npy") as stream:
            return _from_npy(stream, path, shape)


def _from_npy(stream: IO[bytes], path: Path, shape: tuple[int, ...]) -> Array:
    # The header is checked first, since a small file can claim a huge array.
    major, _ = np.lib.format.read_magic(stream)
    formats = np.lib.format
    reader = formats.read_array_header_1_0 if major == 1 else formats.read_array_header_2_0
    with warnings.catch_warnings(action="ignore"):
        found, fortran_order, dtype = reader(stream)
    if dtype.hasobject:
        raise InputError(f"{path} holds pickled objects, which are never loaded; save plain floats")
    check_layout(found, dtype, shape, path)
    values = np.frombuffer(stream.read(math.prod(found) * dtype.itemsize), dtype=dtype)
    return values.reshape(shape, order="F" if fortran_order else "C").astype(float)


def check_layout(
    found: tuple[int, ...], dtype: np.dtype[np.generic], shape: tuple[int, ...], name: object
) -> None:
    if dtype.kind == "c":
        raise InputError(f"{name} is complex; fields must be real, so take the real part")
    if dtype.kind not in "biuf":
        raise InputError(f"{name} holds {dtype}, not numbers; give an array of floats")
    if tuple(size for size in found if size != 1) != shape:
        raise InputError(
            f"{name} has the shape {found}, but the grid is {shape}; mend it or set nx"
        )
