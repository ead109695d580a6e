"""This module reads the values that a header describes, from one data file or several, and in any
encoding.

Every file must hold exactly the bytes that the header describes. A surplus usually means a wrong
type or shape, and reading only the first part would give a plausible but wrong solid.
"""

import bz2
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from enum import Enum, auto
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_head
from stokesc.formats.cropping import Storage, Window, check_pixels, cropped
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import BUFFER_BYTES, InflatingStream, Stream, read_window
from stokesc.formats.volumes.headers import bytes_for_parsing
from stokesc.ir.polynomial import Array

# As the number of skipped bytes, this says that the values end the data, whatever precedes them.
AT_END = -1
# Compressed data is measured up to this multiple of the expected size, so that the work is bounded.
_MOST_SURPLUS = 16
# Editors and some writers end a file with one of these.
_LINE_ENDS = (b"\n", b"\r", b"\r\n")
# In Amira's run-length code, a first byte from this value on counts the plain bytes that follow.
_PLAIN_RUN = 128


class Encoding(Enum):
    """This is the way in which values are written.

    Only the first three let a crop be read alone.
    """

    RAW = auto()
    ZLIB = auto()
    BZIP2 = auto()
    HEX = auto()
    TEXT = auto()
    RUN_LENGTHS = auto()


class DataFile(NamedTuple):
    """This is the place of some values in a file.

    Attributes:
        offset: The byte at which the encoded data starts.
        encoding: `ZLIB` also stands for gzip.
        skipped: The bytes before the first value, counted after decompressing, or `AT_END`.
        end: The byte at which the encoded data ends, if other sections follow it.
    """

    path: Path
    offset: int = 0
    encoding: Encoding = Encoding.RAW
    skipped: int = 0
    end: int | None = None


def read_values(
    files: Sequence[DataFile], storage: Storage, dtype: np.dtype[Any], keys: ScanKeys, path: Path
) -> Array:
    """Read the crop of a volume, of which each of the `files` holds an equal share in turn.

    Args:
        files: They all have the same encoding.
        storage: The volume's shape, and the order of its axes in the files.
        dtype: The type of a value, with its byte order.
        keys: They give the crop.
        path: The header's file, for messages.
    """
    count = math.prod(storage.shape) // len(files)
    for file in files:
        # This names a missing file before any work is done.
        read_head(file.path, 1)
    if files[0].encoding in (Encoding.HEX, Encoding.TEXT, Encoding.RUN_LENGTHS):
        check_pixels(storage.shape, path, "save it raw or gzipped, from which a crop can be read")
        whole = np.concatenate([_decoded(file, count, dtype) for file in files])
        return cropped(whole.reshape(storage.shape).__getitem__, storage, keys, path)
    size = count * dtype.itemsize
    for file in files:
        if file.encoding is Encoding.RAW:
            _first_value(file, size)

    def read(window: Window) -> Array:
        with ExitStack() as stack:
            return read_window(_JoinedFiles(files, size, stack), 0, storage.shape, dtype, window)

    return cropped(read, storage, keys, path)


def wrong_size(path: Path, found: int | str, expected: int, unit: str = "bytes") -> InputError:
    """Return the refusal of a file that holds `found` bytes or values in place of `expected`."""
    amount = f"{max(found, 0):,}" if isinstance(found, int) else found
    return InputError(
        f"{path} holds {amount} {unit} of data, but the stated shape and type take {expected:,}; "
        "mend those, or save it again"
    )


class _JoinedFiles:
    """This stream joins the values of several data files, each of which holds `size` bytes."""

    def __init__(self, files: Sequence[DataFile], size: int, stack: ExitStack) -> None:
        self._files = files
        self._size = size
        self._stack = stack
        self._position = 0
        self._open: dict[int, tuple[Stream, int]] = {}

    def seek(self, offset: int) -> None:
        self._position = offset

    def read(self, size: int) -> bytes:
        pieces = []
        end = self._position + size
        while self._position < end:
            index, within = divmod(self._position, self._size)
            if index not in self._open:
                self._stack.close()
                start = _first_value(self._files[index], self._size)
                stream = self._stack.enter_context(_opened(self._files[index]))
                self._open = {index: (stream, start)}
            stream, start = self._open[index]
            length = min(end - self._position, self._size - within)
            stream.seek(start + within)
            pieces.append(stream.read(length))
            self._position += length
        return b"".join(pieces)


@contextmanager
def _opened(file: DataFile) -> Iterator[Stream]:
    """Open a raw file as it is, or a compressed one at the start of its decompressed bytes."""
    with file.path.open("rb") as stream:
        if file.encoding is Encoding.RAW:
            yield stream
            return
        stream.seek(file.offset)
        try:
            yield (
                bz2.BZ2File(stream) if file.encoding is Encoding.BZIP2 else InflatingStream(stream)
            )
        except (zlib.error, EOFError, OSError):
            raise InputError(f"{file.path} is cut short or damaged; save it again") from None


def _first_value(file: DataFile, size: int) -> int:
    """Check that the file holds `size` bytes of values, and return where they start when opened."""
    status = file.path.stat()
    if file.encoding is Encoding.RAW:
        start = file.offset
        end = file.end or status.st_size
    else:
        start = 0
        most = _MOST_SURPLUS * size + max(file.skipped, BUFFER_BYTES)
        end = _decompressed_size(file, most, status.st_size, status.st_mtime_ns)
        if end > most:
            raise wrong_size(file.path, f"over {most:,}", size)
    first = max(end - size, start) if file.skipped == AT_END else start + file.skipped
    if end - first != size and not _has_line_end_after(file, first + size, end):
        raise wrong_size(file.path, end - first, size)
    return first


def _has_line_end_after(file: DataFile, start: int, end: int) -> bool:
    if file.encoding is not Encoding.RAW or not 0 < end - start <= 2:
        return False
    with file.path.open("rb") as stream:
        stream.seek(start)
        return stream.read(end - start) in _LINE_ENDS


@lru_cache(maxsize=64)
def _decompressed_size(file: DataFile, most: int, *_file_version: int) -> int:
    """Count the bytes until they pass `most`. A scan read block by block is measured only once."""
    size = 0
    with _opened(file) as stream:
        while size <= most and (piece := stream.read(BUFFER_BYTES)):
            size += len(piece)
    return size


def _decoded(file: DataFile, count: int, dtype: np.dtype[Any]) -> Array:
    """Return all `count` values of a file in text, in hexadecimal digits or in run lengths."""
    data = bytes_for_parsing(file.path)[file.offset + max(file.skipped, 0) : file.end]
    size = count * dtype.itemsize
    try:
        if file.encoding is Encoding.TEXT:
            values = np.array(re.sub(rb"[,;\x1a]", b" ", data).split(), float)
            if len(values) != count:
                raise wrong_size(file.path, len(values), count, "values")
            return values
        if file.encoding is Encoding.HEX:
            data = bytes.fromhex(b"".join(data.split()).decode())
        else:
            data = _expanded_runs(data, _MOST_SURPLUS * size)
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{file.path} is cut short or damaged; save it again") from None
    if len(data) != size:
        raise wrong_size(file.path, len(data), size)
    return np.frombuffer(data, dtype)


def _expanded_runs(data: bytes, most: int) -> bytes:
    """Decode Amira's HxByteRLE, in which a low first byte says how often the next one repeats."""
    values = bytearray()
    place = 0
    while len(values) < most and place + 1 < len(data):
        first = data[place]
        length = first - _PLAIN_RUN if first >= _PLAIN_RUN else 1
        run = data[place + 1 : place + 1 + length]
        values += run if first >= _PLAIN_RUN else run * first
        place += 1 + length
    return bytes(values)
