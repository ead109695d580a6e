"""This module reads a window of an array from a stream of bytes, which may be compressed."""

import math
import zlib
from typing import IO, Any, Protocol

import numpy as np

from stokesc.formats.cropping import Window
from stokesc.ir.polynomial import Array

# At most so many bytes are read beside a crop at a time.
BUFFER_BYTES = 2**22
GZIP_SIGNATURE = b"\x1f\x8b"
# zlib then takes both its own header and gzip's.
_EITHER_HEADER = 32 + zlib.MAX_WBITS


class Stream(Protocol):
    """This is a source of bytes, such as an open file. It is only asked to seek forwards."""

    def seek(self, offset: int, /) -> object: ...

    def read(self, size: int, /) -> bytes: ...


class InflatingStream:
    """This stream gives the decompressed bytes of the zlib or gzip data that starts at a file's
    current position.
    """

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._decompressor = zlib.decompressobj(_EITHER_HEADER)
        self._waiting = b""
        self._position = 0

    def seek(self, offset: int) -> None:
        """Skip forwards to `offset`, or to the end if that comes first."""
        while self._position < offset and self.read(min(offset - self._position, BUFFER_BYTES)):
            pass

    def read(self, size: int) -> bytes:
        """Return the next `size` bytes, or raise `EOFError` if the compressed data is cut short."""
        data = bytearray()
        while len(data) < size:
            if self._decompressor.eof:
                # Some programs write several gzip members in a row.
                self._waiting = self._decompressor.unused_data + self._file.read(2)
                if not self._waiting.startswith(GZIP_SIGNATURE):
                    break
                self._decompressor = zlib.decompressobj(_EITHER_HEADER)
            compressed = self._waiting or self._file.read(BUFFER_BYTES)
            part = self._decompressor.decompress(compressed, size - len(data))
            if not (compressed or part or self._decompressor.eof):
                raise EOFError
            data += part
            self._waiting = self._decompressor.unconsumed_tail
        self._position += len(data)
        return bytes(data)


def read_window(
    stream: Stream, offset: int, shape: tuple[int, ...], dtype: np.dtype[Any], window: Window
) -> Array:
    """Read a `window` of the array that starts at the byte `offset`, in C order.

    A memory map would count against a cap on memory, so the array is read piece by piece.
    """
    stride = math.prod(shape[1:]) * dtype.itemsize
    block = np.empty([part.stop - part.start for part in window], dtype)
    step = max(BUFFER_BYTES // stride, 1)
    for done in range(0, len(block), step):
        start = offset + (window[0].start + done) * stride
        if stride > BUFFER_BYTES:
            block[done] = read_window(stream, start, shape[1:], dtype, window[1:])
            continue
        count = min(step, len(block) - done)
        stream.seek(start)
        if len(data := stream.read(count * stride)) < count * stride:
            raise EOFError
        piece = np.frombuffer(data, dtype).reshape(count, *shape[1:])
        block[done : done + count] = piece[:, *window[1:]]
    return block
