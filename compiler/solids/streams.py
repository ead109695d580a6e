"""A window of a block of values that a header describes, packed or not."""

import math
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple, Protocol

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_head
from stokesc.ir.polynomial import Array
from stokesc.solids.cropping import Storage, Window, cropped
from stokesc.solids.keys import ScanKeys

# At most so many bytes are read beside a crop at a time.
_BUFFER_BYTES = 2**22
# Up to this size a packed block is read to its end, to see that it is whole.
_CHECKED_BYTES = 2**28
# zlib then takes both its own header and gzip's.
_EITHER_HEADER = 32 + zlib.MAX_WBITS


class Stream(Protocol):
    def seek(self, offset: int, /) -> object: ...

    def read(self, size: int, /) -> bytes: ...


class StoredBlock(NamedTuple):
    """Values of the `dtype` from the byte `offset` of a file on, perhaps packed by zlib or gzip.

    So many bytes are `skipped` after unpacking. A block that `ends_file` has nothing after it.
    """

    path: Path
    storage: Storage
    dtype: np.dtype[Any]
    offset: int = 0
    is_packed: bool = False
    skipped: int = 0
    ends_file: bool = True

    @property
    def size(self) -> int:
        return math.prod(self.storage.shape) * self.dtype.itemsize

    def cropped(self, keys: ScanKeys) -> Array:
        read_head(self.path, 1)
        if not self.is_packed:
            self._check_size(self.path.stat().st_size - self.offset - self.skipped)
        return cropped(self._window, self.storage, keys, self.path)

    def _window(self, window: Window) -> Array:
        with self._opened() as (stream, start):
            return read_window(stream, start, self.storage.shape, self.dtype, window)

    @contextmanager
    def _opened(self) -> Iterator[tuple[Stream, int]]:
        with self.path.open("rb") as file:
            if not self.is_packed:
                yield file, self.offset + self.skipped
                return
            file.seek(self.offset)
            stream = Unpacking(file)
            try:
                yield stream, self.skipped
                if self.size <= _CHECKED_BYTES:
                    stream.seek(2 * self.size + self.skipped)
                    self._check_size(stream.position - self.skipped)
            except (zlib.error, EOFError):
                raise InputError(f"{self.path} is cut short or damaged; save it again") from None

    def _check_size(self, found: int) -> None:
        if found < self.size or (found > self.size and self.ends_file):
            raise InputError(
                f"{self.path} holds {'too few' if found < self.size else 'more'} values for the "
                f"shape and type that are stated, which take {self.size:,} bytes; mend those, or "
                "save it again"
            )


class Unpacking:
    """A packed stream that can only go forwards."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._packer = zlib.decompressobj(_EITHER_HEADER)
        self._waiting = b""
        self.position = 0

    def seek(self, offset: int) -> None:
        """Or to the end, if that comes first."""
        while self.position < offset and self.read(min(offset - self.position, _BUFFER_BYTES)):
            pass

    def read(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            if self._packer.eof:
                # Some programs write several gzip members in a row.
                self._waiting = self._packer.unused_data + self._file.read(2)
                if not self._waiting.startswith(b"\x1f\x8b"):
                    break
                self._packer = zlib.decompressobj(_EITHER_HEADER)
            packed = self._waiting or self._file.read(_BUFFER_BYTES)
            part = self._packer.decompress(packed, size - len(data))
            if not (packed or part or self._packer.eof):
                raise EOFError
            data += part
            self._waiting = self._packer.unconsumed_tail
        self.position += len(data)
        return bytes(data)


def x_fastest(shape: tuple[int, ...]) -> Storage:
    return Storage(shape[::-1], tuple(reversed(range(len(shape)))))


def read_window(
    stream: Stream, offset: int, shape: tuple[int, ...], dtype: np.dtype[Any], window: Window
) -> Array:
    """A window of the block that starts at the byte `offset`, with its last axis running fastest.

    A map of the file would count against a cap on memory, so it is read piece by piece.
    """
    stride = math.prod(shape[1:]) * dtype.itemsize
    block = np.empty([part.stop - part.start for part in window], dtype)
    step = max(_BUFFER_BYTES // stride, 1)
    for done in range(0, len(block), step):
        start = offset + (window[0].start + done) * stride
        if stride > _BUFFER_BYTES:
            block[done] = read_window(stream, start, shape[1:], dtype, window[1:])
            continue
        count = min(step, len(block) - done)
        stream.seek(start)
        if len(data := stream.read(count * stride)) < count * stride:
            raise EOFError
        piece = np.frombuffer(data, dtype).reshape(count, *shape[1:])
        block[done : done + count] = piece[:, *window[1:]]
    return block
