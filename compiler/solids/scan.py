"""What every reader of a solid gives: its stored values, and for a picture how they look."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array

# The weights of red, green and blue in a grey, by ITU-R BT.601.
_LUMA = (0.299, 0.587, 0.114)


class Look(NamedTuple):
    """`white` is the largest value that a picture's depth allows, or None if it has no such value.

    In a negative the low values are the light ones. `indices` are a palette's own values, and
    `transparent` marks the pixels that are not there.
    """

    white: int | None
    is_negative: bool = False
    indices: Array | None = None
    transparent: Array | None = None


@dataclass(frozen=True, eq=False)
class Scan:
    """`values` is [x, y, z] with y up. An array has no `look`.

    `edges` has, for each axis with coordinates, the pixels' edges as shares of the box.
    `remarks` says what was assumed in reading.
    """

    kind: str
    values: Array
    look: Look | None = None
    edges: tuple[Array | None, ...] = ()
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def size_text(shape: tuple[int, ...]) -> str:
    return " x ".join(map(str, shape))


def picture_of(kind: str, samples: Array, look: Look) -> Scan:
    """The last axis of `samples` holds a grey or three colours, and then perhaps an opacity.

    A pixel that is partly transparent lies on white.
    """
    values = samples[..., 0]
    if samples.shape[-1] >= 3:
        grey = sum(np.float32(weight) * samples[..., band] for band, weight in enumerate(_LUMA))
        values = _like(np.asarray(grey), samples)
    if samples.shape[-1] % 2 == 0:
        opaque = look.white or 1
        opacity = samples[..., -1]
        if (opacity < opaque).any():
            paper = np.float32(0 if look.is_negative else opaque)
            values = _like(paper + (values - paper) * (opacity / np.float32(opaque)), samples)
            look = look._replace(transparent=opacity == 0)
    return Scan(kind, values, look)


def _like(values: Array, samples: Array) -> Array:
    return values if samples.dtype.kind == "f" else np.rint(values).astype(samples.dtype)
