"""This module recognises a round core in a square picture.

What lies round the core is no part of the rock.
"""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.formats.scan_keys import Cut, within
from stokesc.ir.polynomial import Array

# A core spans at least this share of the picture, is round within the second, and has its solid
# and its pores reach into each of so many sectors of its rim.
_LEAST_SPAN, _ROUNDNESS, _SECTORS = 0.6, 0.06, 12
# Its rim starts at this share of its radius.
_RIM = 0.85
_LEAST_PIXELS, _LEAST_PIECES = 24, 5


def core_warnings(solid: Array, crop: Sequence[Cut], name: str) -> list[str]:
    """Warn of a round core in the `solid` that the `crop` has left, and name a crop inside it.

    A volume's core may lie along any axis.
    """
    for axis in reversed(range(3)) if solid.ndim == 3 else [None] * (solid.ndim == 2):
        planes = solid[..., None] if axis is None else np.moveaxis(solid, axis, -1)
        if square := _inner_square(planes):
            if axis is not None:
                square.insert(axis, range(solid.shape[axis]))
            outside = "solid" if planes[0, 0, 0] else "fluid"
            return [
                f"{name} looks like a round core, and all round it counts as {outside}; "
                f"crop = {_in_the_file(square, crop)} lies within it"
            ]
    return []


def _inner_square(planes: Array) -> list[range] | None:
    """Return the square inside the core, if all that differs from the corners of the `planes` [x,
    y, plane] fills one disc.
    """
    from scipy.ndimage import label

    corner = planes[0, 0, 0]
    if (
        min(planes.shape[:2]) < _LEAST_PIXELS
        or (planes[[0, 0, -1, -1], [0, -1, 0, -1]] != corner).any()
    ):
        return None
    points = np.argwhere((planes != corner).any(axis=-1)) + 0.5
    if len(points) < _SECTORS:
        return None
    centre, radius = _circle_round(points)
    offsets = points - centre
    on_rim = offsets[np.hypot(*offsets.T) > _RIM * radius]
    sectors = np.floor(np.arctan2(*on_rim.T) / math.tau * _SECTORS) % _SECTORS
    is_round = (
        len(set(sectors.tolist())) == _SECTORS
        and np.ptp(points, axis=0).min() > 2 * (1 - _ROUNDNESS) * radius
    )
    middle = planes[..., planes.shape[-1] // 2]
    pieces = label(middle)[1] + label(~middle)[1]
    if not is_round or 2 * radius < _LEAST_SPAN * min(planes.shape[:2]) or pieces < _LEAST_PIECES:
        return None
    half = (radius - 1) / math.sqrt(2)
    side = math.floor(2 * half) - 1
    return [range(start, start + side) for start in np.ceil(centre - half).astype(int).tolist()]


def _circle_round(points: Array) -> tuple[Array, float]:
    """Approximate the centre and the radius of the least circle that holds the points (Bădoiu and
    Clarkson, 2003).
    """
    from scipy.spatial import ConvexHull

    hull = points[ConvexHull(points, qhull_options="QJ").vertices]
    centre = hull.mean(axis=0)
    for step in range(2, 400):
        centre = centre + (hull[np.hypot(*(hull - centre).T).argmax()] - centre) / step
    return centre, float(np.hypot(*(hull - centre).T).max())


def _in_the_file(ranges: list[range], crop: Sequence[Cut]) -> list[list[int] | int]:
    return [cut if isinstance(cut, int) else [cut.start, cut.stop] for cut in within(crop, ranges)]
