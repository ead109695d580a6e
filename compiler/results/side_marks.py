"""This module draws the box's sides in a picture: walls, inlets, open sides and slip."""

from typing import Any

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.results.arrays import FieldArrays
from stokesc.results.setting import INLET, OPEN, PUMPED, SLIP, WALL, WALL_PLACES, WallView
from stokesc.results.view import View

_DARK = "#22262c"
_MOVING, _OUTLET = "moving wall", "outlet"
# The colour and the dashes of each kind of side.
_LINES = {
    WALL: (_DARK, "solid"),
    _MOVING: ("#e08a00", "solid"),
    INLET: ("#1a9850", "solid"),
    PUMPED: ("#1a9850", "solid"),
    _OUTLET: ("#7b3294", "solid"),
    OPEN: ("#7b3294", (0, (1.6, 1.2))),
    SLIP: (_DARK, (0, (0.5, 0.8))),
}
# An arrow's half length at the greatest speed, as a share of the box, and the least that is drawn.
_ARROW, _STILL = 0.07, 0.02


def draw_sides(axis: Any, fields: FieldArrays, view: View, edges: tuple[Array, Array]) -> None:
    """Draw the sides, and name all but plain walls.

    `edges` has the two ends of each of the view's axes.
    """
    walls = [_acting(wall, fields, view) for wall in fields.setting.walls] if fields.setting else []
    fastest = max((np.abs(np.nan_to_num(wall.speeds)).max() for wall in walls), default=0)
    for wall in walls:
        if wall.axis not in view.axes:
            continue
        normal = view.axes.index(wall.axis)
        corners = np.array(edges).T
        corners[:, normal] = edges[normal][wall.end]
        kind = _kind(wall)
        colour, dashes = _LINES[kind]
        line = {"linewidth": 4, "clip_on": False, "solid_capstyle": "projecting"}
        axis.plot(*corners.T, color=colour, linestyle=dashes, zorder=5 + (kind != WALL), **line)
        if kind not in (WALL, _MOVING):
            _name(axis, kind, corners, normal, wall.end)
        speeds = np.nan_to_num(wall.speeds[list(view.axes)]) / (fastest or 1)
        reach = np.ptp(edges, axis=1).min() if wall.kind == INLET else np.ptp(edges[1 - normal])
        for place, speed in zip(WALL_PLACES, speeds.T, strict=True):
            if np.abs(speed).max() > _STILL:
                middle = corners[0] + place * (corners[1] - corners[0])
                half = _ARROW * reach * speed
                # An inlet's arrow lies inside the box, clear of the ticks.
                middle[normal] += abs(half[normal]) * (1 - 2 * wall.end)
                _arrow(axis, middle - half, middle + half)


def _acting(wall: WallView, fields: FieldArrays, view: View) -> WallView:
    """Return the side with its speeds only where the cells beside it are fluid."""
    if fields.solid is None or wall.axis not in view.axes:
        return wall
    beside = view.cut(fields.solid).take(-wall.end, view.axes.index(wall.axis))
    is_solid = beside[(np.array(WALL_PLACES) * len(beside)).astype(int)]
    return wall._replace(speeds=wall.speeds * ~is_solid)


def _kind(wall: WallView) -> str:
    if wall.kind == INLET:
        inward = np.nansum(wall.speeds[wall.axis]) * (1 - 2 * wall.end)
        return INLET if inward >= 0 else _OUTLET
    return wall.kind if (np.abs(wall.speeds) < 1e-300).all() else _MOVING


def _name(axis: Any, kind: str, corners: Array, normal: int, end: int) -> None:
    """Write a side's kind just inside it, between two of its arrows."""
    inward = np.eye(2)[normal] * (1 - 2 * end)
    axis.annotate(
        kind,
        0.4 * corners[0] + 0.6 * corners[1],
        xytext=11 * inward,
        textcoords="offset points",
        rotation=0 if normal else 90,
        ha="center",
        va="center",
        fontsize=8,
        color=_LINES[kind][0],
        bbox={"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none"},
        annotation_clip=False,
        zorder=8,
    )


def _arrow(axis: Any, tail: Array, head: Array) -> None:
    style = {"arrowstyle": "-|>", "color": _DARK, "shrinkA": 0, "shrinkB": 0}
    axis.annotate("", head, tail, arrowprops=style, annotation_clip=False, zorder=7)
