"""This module defines what every reader of a scan returns: the stored values, with their spacing,
unit and pixel format.
"""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# The weights of red, green and blue in a grey, by ITU-R BT.601.
_LUMA = (0.299, 0.587, 0.114)
# The remark on a volume whose header could rotate its axes.
BY_INDEX = "its first index as x"


class PixelFormat(NamedTuple):
    """This says how a picture's stored values appear on a screen.

    Attributes:
        white: The largest value that the picture's depth allows, or None if it has no such value.
        is_negative: Whether the low values are the light ones.
        indices: The palette's own values, if the picture has a palette.
        transparent: Which pixels are wholly transparent.
        scale: The factor by which the library stretched the stored values.
        has_colours: Whether the values are greys that were computed from colours.
    """

    white: int | None
    is_negative: bool = False
    indices: Array | None = None
    transparent: Array | None = None
    scale: int = 1
    has_colours: bool = False


class Voxel(NamedTuple):
    """This is the size of a voxel, as a file states it.

    Attributes:
        sides: The sides along x, y and z.
        unit: The sides' unit, which is empty if the file states none.
        gives_length: Whether the sides give the box its length if the problem states none. They do
            in formats that are made for volumes.
        are_coordinates: Whether the sides come from coordinates, and so are in the problem's own
            unit.
    """

    sides: tuple[float, ...]
    unit: str = ""
    gives_length: bool = False
    are_coordinates: bool = False

    def without(self, axes: Collection[int]) -> "Voxel":
        return self._replace(sides=tuple(s for a, s in enumerate(self.sides) if a not in axes))

    def __str__(self) -> str:
        return f"{' x '.join(f'{side:g}' for side in self.sides)} {self.unit}".strip()


@dataclass(frozen=True, eq=False)
class Scan:
    """This is a picture or a volume as it was read, before any value is called solid.

    Attributes:
        kind: The format's name, for messages.
        values: The values, indexed as [x, y, z] with y up.
        look: The pixel format of a picture, or None for an array.
        edges: For each axis with coordinates, the pixels' edges as shares of the box.
        remarks: What was assumed in reading.
        voxel: The voxel's size, if the file states one.
    """

    kind: str
    values: Array
    look: PixelFormat | None = None
    edges: tuple[Array | None, ...] = ()
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    voxel: Voxel | None = None
    # Those that were read beside the one that was named.
    files: tuple[Path, ...] = ()


def size_text(shape: tuple[int, ...]) -> str:
    """Return a shape as text, such as "128 x 128"."""
    return " x ".join(map(str, shape))


def colour_warnings(shape: tuple[int, ...], dtype: np.dtype[np.generic], name: object) -> list[str]:
    """Warn if a stored array has the shape and type in which libraries hold a colour picture."""
    if dtype.kind not in "iu" or len(shape) != 3 or shape[2] not in (3, 4) or min(shape[:2]) <= 8:
        return []
    return [
        f"{name} has the shape {shape} of a colour picture, but an array's last axis is taken for "
        "z; if it is a picture, save it as PNG or TIFF"
    ]


def picture_of(
    kind: str, samples: Array, look: PixelFormat, is_premultiplied: bool = False
) -> Scan:
    """Return the scan of a picture's `samples`, whose last axis holds a grey or three colours, and
    then perhaps an opacity.

    A pixel that is partly transparent lies on white. If the picture `is_premultiplied`, its colours
    are stored times their opacity.
    """
    values = samples[..., 0]
    if samples.shape[-1] >= 3:
        grey = sum(np.float32(weight) * samples[..., band] for band, weight in enumerate(_LUMA))
        values = _like(np.asarray(grey), samples)
        look = look._replace(has_colours=True)
    if samples.shape[-1] % 2 == 0:
        opacity = samples[..., -1]
        opaque = look.white or _opaque_value(opacity)
        if (opacity < opaque).any():
            paper = np.float32(0 if look.is_negative else opaque)
            share = opacity / np.float64(opaque)
            ink = values if is_premultiplied else values * share
            seen = ink + paper * (1 - share)
            values = _like(seen if look.white is None else seen.clip(0, opaque), samples)
            look = look._replace(transparent=opacity == 0)
    return Scan(kind, values, look)


def _opaque_value(opacity: Array) -> float:
    """Return the opacity that stands for opaque.

    Wide or signed integers and floats have no standard one, so the least usual value that covers
    the data is taken.
    """
    largest = float(opacity.max())
    most = largest if opacity.dtype.kind == "f" else np.iinfo(opacity.dtype).max
    return min(end for end in (1, 2**8 - 1, 2**16 - 1, max(most, 1)) if end >= largest)


def _like(values: Array, samples: Array) -> Array:
    return values if samples.dtype.kind == "f" else np.rint(values).astype(samples.dtype)
