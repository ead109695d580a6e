"""This module takes the crop out of a stored block of values, and orders its axes as [x, y, z]."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.formats.scan import size_text
from stokesc.formats.scan_keys import Cut, ScanKeys
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_PIXELS

Window = tuple[slice, ...]


class TooManyPixels(LimitError):
    """This error says that a crop is past the limit.

    `ranges` has the pixels that were asked for along each axis of the file.
    """

    def __init__(self, path: Path, ranges: Sequence[range], most: int) -> None:
        super().__init__(
            f"{path} needs {size_text(tuple(map(len, ranges)))} pixels, past the limit of "
            f'{most:,}; take a part of it with crop, or estimate it with cells = "scan"'
        )
        self.ranges = ranges


class Storage(NamedTuple):
    """This is the layout of a block of values in a file.

    The block has the `shape`. Its axis i runs along the axis `axes[i]` of space, and in reverse if
    i is in `backwards`.
    """

    shape: tuple[int, ...]
    axes: tuple[int, ...]
    backwards: tuple[int, ...] = ()

    @property
    def upright_shape(self) -> tuple[int, ...]:
        return tuple(self.shape[self.axes.index(axis)] for axis in range(len(self.axes)))


def x_fastest(shape: tuple[int, ...]) -> Storage:
    """Return the layout of a volume whose first index, x, runs fastest in the file."""
    return Storage(shape[::-1], tuple(reversed(range(len(shape)))))


def picture_storage(shape: tuple[int, ...], orientation: int) -> Storage:
    """Return the layout of a picture of the `shape` [row, column] or [page, row, column], given the
    Orientation tag of TIFF and EXIF.
    """
    # By the tag: the axes of rows and of columns, and which of the two run backwards.
    axes, backwards = {
        2: ((1, 0), (0, 1)),
        3: ((1, 0), (1,)),
        4: ((1, 0), ()),
        5: ((0, 1), (1,)),
        6: ((0, 1), (0, 1)),
        7: ((0, 1), (0,)),
        8: ((0, 1), ()),
    }.get(orientation, ((1, 0), (0,)))
    if len(shape) == 2:
        return Storage(shape, axes, backwards)
    return Storage(shape, (2, *axes), tuple(axis + 1 for axis in backwards))


def cropped(read: Callable[[Window], Array], storage: Storage, keys: ScanKeys, path: Path) -> Array:
    """Read the crop that `keys` asks for, and return it as [x, y, z] without the axes that are
    sliced.

    `read` returns a window of the block, with any further axes such as colours. Nothing is read if
    the crop is past the limit.
    """
    crop = keys.crop
    ranges = _ranges(storage.upright_shape, crop, path)
    if math.prod(map(len, ranges)) > keys.most_pixels:
        raise TooManyPixels(path, ranges, keys.most_pixels)
    window = []
    for index, (size, axis) in enumerate(zip(storage.shape, storage.axes, strict=True)):
        start = size - ranges[axis].stop if index in storage.backwards else ranges[axis].start
        window.append(slice(start, start + len(ranges[axis])))
    block = np.flip(read(tuple(window)), storage.backwards)
    upright = np.moveaxis(block, range(len(storage.axes)), storage.axes)
    sliced = [axis for axis, cut in enumerate(crop[: len(ranges)]) if isinstance(cut, int)]
    return upright.squeeze(tuple(sliced))


def check_pixels(shape: tuple[int, ...], path: Path, fix: str) -> None:
    """Refuse a `shape` past the limit on pixels, and give `fix` as the advice."""
    if math.prod(shape) > MAX_PIXELS:
        raise LimitError(
            f"{path} needs {size_text(shape)} pixels, past the limit of {MAX_PIXELS:,}; {fix}"
        )


def _ranges(shape: tuple[int, ...], crop: Sequence[Cut], path: Path) -> list[range]:
    """Return the pixels along each axis.

    An axis that the crop leaves out is kept whole, and a picture is the slice z = 0.
    """
    ranges = [range(cut, cut + 1) if isinstance(cut, int) else cut for cut in crop]
    sizes = shape + (1,) * (len(crop) - len(shape))
    for name, size, wanted in zip("xyz", sizes, ranges, strict=False):
        if wanted.stop > size:
            raise InputError(
                f"{path} has {size_text(shape)} pixels, but crop reaches pixel {wanted.stop - 1} "
                f"along {name}; keep it within [0, {size}]"
            )
    return ranges[: len(shape)] + [range(size) for size in shape[len(crop) :]]
