"""This module checks the keys that say how to read a scan. docs/scans.md describes them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.limits import MAX_MAGNITUDE, MAX_PIXELS
from stokesc.validation import integer, real

SCAN_KEYS = ("threshold", "labels", "invert", "shape", "dtype", "crop", "pixel")
# Along one axis: the pixels from a first to one before a last, or a single slice.
Cut: TypeAlias = range | int

_LONGEST_SIDE = 2**31
_DTYPE = re.compile(r"u?int(8|16|32|64)|float(16|32|64)|bool|[<>]([ui][1248]|f[248])")


@dataclass(frozen=True)
class ScanKeys:
    """This holds the checked keys of a problem's `solid` table, each None or empty if it is not
    given.
    """

    threshold: float | None = None
    labels: tuple[float, ...] | None = None
    # None if it is not given.
    invert: bool | None = None
    shape: tuple[int, ...] | None = None
    dtype: np.dtype[Any] | None = None
    crop: tuple[Cut, ...] = ()
    pixel: float | tuple[float, ...] | None = None
    # No keys of a file: whether its pixels are to be the cells, and how many are read at most.
    are_cells: bool = False
    most_pixels: int = MAX_PIXELS

    @property
    def slices(self) -> int:
        """Return how many axes the crop takes away."""
        return sum(isinstance(cut, int) for cut in self.crop)


def within(crop: Sequence[Cut], ranges: Sequence[range]) -> tuple[Cut, ...]:
    """Return the crop of the file that takes these `ranges` out of what the first `crop` leaves."""
    left = list(ranges)
    cuts: list[Cut] = []
    for cut in crop:
        if isinstance(cut, range) and left:
            part = left.pop(0)
            cuts.append(cut[part.start : part.stop])
        else:
            cuts.append(cut)
    return (*cuts, *left)


def scan_keys(table: Mapping[str, Any]) -> ScanKeys:
    """Check the keys of a solid's `table`, and return them."""
    if "threshold" in table and "labels" in table:
        raise InputError("solid has both threshold and labels; keep one of them")
    parsers: dict[str, Callable[[Any], Any]] = {
        "threshold": lambda given: _stored_value("threshold", given),
        "labels": _labels,
        "invert": _invert,
        "shape": _shape,
        "dtype": _dtype,
        "crop": _crop,
        "pixel": _pixel,
    }
    return ScanKeys(**{key: parsers[key](table[key]) for key in SCAN_KEYS if key in table})


def _stored_value(key: str, given: Any) -> float:
    if not isinstance(given, Real) or not abs(given) <= MAX_MAGNITUDE:  # type: ignore[operator]
        raise InputError(f"solid: {key} takes plain numbers without quotes, not {shown(given)}")
    return float(given)


def _labels(given: object) -> tuple[float, ...]:
    labels = given if isinstance(given, list | tuple) else [given]
    if not labels:
        raise InputError("solid: labels is empty; list the values that are solid, such as [1]")
    return tuple(_stored_value("labels", label) for label in labels)


def _pixel(given: object) -> float | tuple[float, ...]:
    if isinstance(given, list | tuple):
        return tuple(real("solid: each entry of pixel", side) for side in given)
    return real("solid: pixel", given)


def _invert(given: object) -> bool:
    if not isinstance(given, bool):
        raise InputError(f"solid: invert must be true or false, without quotes, not {shown(given)}")
    return given


def _shape(given: object) -> tuple[int, ...]:
    if not isinstance(given, list | tuple) or not 1 <= len(given) <= 3:
        raise InputError(f"solid: shape must be [nx, ny] or [nx, ny, nz], not {shown(given)}")
    return tuple(integer("solid: each entry of shape", size, 1, _LONGEST_SIDE) for size in given)


def _dtype(given: object) -> np.dtype[Any]:
    if not isinstance(given, str) or not _DTYPE.fullmatch(given):
        raise InputError(
            f'solid: dtype cannot be {shown(given)}; use a name such as "uint8", "int16" or '
            '"float32", or ">u2" and the like for big-endian values'
        )
    dtype = np.dtype("uint8" if given == "bool" else given)
    return dtype if given[0] in "<>" else dtype.newbyteorder("<")


def _crop(given: object) -> tuple[Cut, ...]:
    if not isinstance(given, list | tuple) or not 1 <= len(given) <= 3:
        raise _bad_crop(given)
    cuts: list[Cut] = []
    for entry in given:
        ends = entry if isinstance(entry, list | tuple) else [entry]
        pixels = [integer("solid: each number in crop", end, 0, _LONGEST_SIDE) for end in ends]
        if not isinstance(entry, list | tuple):
            cuts.append(pixels[0])
        elif len(pixels) == 2 and pixels[0] < pixels[1]:
            cuts.append(range(*pixels))
        else:
            raise _bad_crop(given)
    return tuple(cuts)


def _bad_crop(given: object) -> InputError:
    return InputError(
        f"solid: crop cannot be {shown(given)}; write [[x0, x1], [y0, y1]] with x0 < x1 and "
        "y0 < y1, and a number in place of a range to take a slice"
    )
