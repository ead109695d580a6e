"""What every reader of a solid gives: its stored values, and for a picture how they look."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# The weights of red, green and blue in a grey, by ITU-R BT.601.
_LUMA = (0.299, 0.587, 0.114)
# The remark on a volume whose header could turn its axes.
BY_INDEX = "its first index as x"


class PixelFormat(NamedTuple):
    """`white` is the largest value that a picture's depth allows, or None if it has no such value.

    In a negative the low values are the light ones. `indices` are a palette's own values, and
    `transparent` marks the pixels that are not there. The values are `scale` times the stored ones,
    or else the greys of a picture that `has_colours`.
    """

    white: int | None
    is_negative: bool = False
    indices: Array | None = None
    transparent: Array | None = None
    scale: int = 1
    has_colours: bool = False


class Voxel(NamedTuple):
    """The `sides` that a file states, along x, y and z. The `unit` is empty if it states none.

    In a format that is made for volumes, they `give_length` to a box that has none. Sides that
    `are_coordinates` are in the problem's own unit, like those of any field.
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
    """`values` is [x, y, z] with y up. An array has no `look`.

    `edges` has, for each axis with coordinates, the pixels' edges as shares of the box.
    `remarks` says what was assumed in reading.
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
    return " x ".join(map(str, shape))


def colour_warnings(shape: tuple[int, ...], dtype: np.dtype[np.generic], name: object) -> list[str]:
    """For an array as it is stored, if that is how libraries hold a colour picture."""
    if dtype.kind not in "iu" or len(shape) != 3 or shape[2] not in (3, 4) or min(shape[:2]) <= 8:
        return []
    return [
        f"{name} has the shape {shape} of a colour picture, but an array's last axis is taken for "
        "z; if it is a picture, save it as PNG or TIFF"
    ]


def picture_of(
    kind: str, samples: Array, look: PixelFormat, is_premultiplied: bool = False
) -> Scan:
    """The last axis of `samples` holds a grey or three colours, and then perhaps an opacity.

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
    """Wide or signed integers and floats have no one white, so it is the first that will do."""
    largest = float(opacity.max())
    most = largest if opacity.dtype.kind == "f" else np.iinfo(opacity.dtype).max
    return min(end for end in (1, 2**8 - 1, 2**16 - 1, max(most, 1)) if end >= largest)


def _like(values: Array, samples: Array) -> Array:
    return values if samples.dtype.kind == "f" else np.rint(values).astype(samples.dtype)
