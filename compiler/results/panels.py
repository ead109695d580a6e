"""This module draws the single panels of a picture: a plane of the flow, and a line through it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.results.arrays import FieldArrays
from stokesc.results.setting import Label
from stokesc.results.side_marks import draw_sides
from stokesc.results.view import PRESSURE, SPEED, View, length_scale

_ARROWS_A_SIDE = 16
_SOLID = "#8a8f98"
_LINES = "#30343a"
# A flow in the plane this much slower than the fastest is rounding or noise.
_STILL = 0.02
_LEAST_DENSITY = 0.15
# A corner's singular pressure must not wash out the rest, so the scale leaves out a few points.
_COLOURED_SHARE = 97
# Past these powers of ten, the ticks' digits would run into each other.
_PLAIN_TICKS = (-2, 4)
# A pressure whose level is so many times its range, as under the atmosphere, is drawn without it.
_HIGH_LEVEL = 500
# A plane that is so many times as wide as high has its colour bar below it.
WIDE = 1.6
# A longer plane than this is drawn with its short side stretched.
LONGEST = 6.0


def _centre(fields: FieldArrays, view: View) -> float:
    """Return the centre of the colour scale. An open side may give the pressure any level."""
    walls = fields.setting.walls if fields.setting else ()
    if view.colour != PRESSURE or fields.solid is None or not any(w.sets_pressure for w in walls):
        return 0.0
    return float(np.mean(np.percentile(fields.p[~fields.solid], [2, 98])))


def _about_centre(fields: FieldArrays, view: View) -> Array:
    centre = _centre(fields, view)
    colours = view.colours(fields)
    if not centre or fields.solid is None:
        return colours
    return np.where(view.cut(fields.solid), 0, colours - centre)


def colour_limit(fields: FieldArrays, view: View) -> float:
    """Return the half width of the colour scale, which leaves out the few points of a singular
    corner.
    """
    sizes = np.abs(_about_centre(fields, view))
    usual = 1.3 * float(np.percentile(sizes, _COLOURED_SHARE))
    return max(min(usual, float(sizes.max()) * 1.2), float(sizes.max()) / 4)


def draw_plane(axis: Any, fields: FieldArrays, view: View, limit: float, label: str | None) -> None:
    """Draw the colours, the solids and the walls of a `view`.

    Without a `label` there is no colour bar.
    """
    limit = limit or 1.0
    name, low, high = (
        ("YlGnBu", 0, 1.3 * limit) if view.colour == SPEED else ("RdBu_r", -limit, limit)
    )
    centre = _centre(fields, view)
    colours = _about_centre(fields, view)
    if label and abs(centre) > _HIGH_LEVEL * limit:
        level = round(centre, -math.ceil(math.log10(10 * limit)))
        centre, label = centre - level, f"{label}, less {level:.12g}"
    colours = centre + colours
    draw_colours(axis, fields, view, colours, (name, centre + low, centre + high), label)


def draw_colours(
    axis: Any,
    fields: FieldArrays,
    view: View,
    colours: Array,
    scale: tuple[str, float, float],
    label: str | None,
) -> None:
    """Draw any `colours` in the fields' box. The `scale` is a colour map and its two ends."""
    x, y = (_edges(fields, axis) for axis in view.axes)
    extent = (x[0], x[-1], y[0], y[-1])
    name, low, high = scale
    shown = {"origin": "lower", "extent": extent, "interpolation": "nearest"}
    image = axis.imshow(colours.T, name, vmin=low, vmax=high, **shown)
    is_cut_off = ((colours < low) | (colours > high)).any()
    ratio = np.ptp(x) / np.ptp(y)
    if label:
        bar = axis.figure.colorbar(
            image,
            ax=axis,
            label=label,
            shrink=0.6 if ratio > WIDE else 0.8,
            extend="both" if is_cut_off else "neither",
            location="bottom" if ratio > WIDE else "right",
            aspect=45 if ratio > WIDE else 20,
        )
        if ratio > WIDE:
            bar.locator = MaxNLocator(6)
        bar.formatter.set_powerlimits(_PLAIN_TICKS)
    if fields.solid is not None and fields.solid.any():
        solid = np.where(view.cut(fields.solid), 1.0, np.nan).T
        axis.imshow(solid, cmap=ListedColormap([_SOLID]), zorder=4, **shown)
    draw_sides(axis, fields, view, (x, y))
    axis.set(xlim=extent[:2], ylim=extent[2:])
    # A short side has room for few ticks.
    label_coordinate(axis.xaxis, fields, view.axes[0], 6 if ratio > 0.5 else 2)
    label_coordinate(axis.yaxis, fields, view.axes[1], 6 if ratio < 3 else 2)
    if not 1 / LONGEST < ratio < LONGEST:
        axis.set_aspect(ratio / float(np.clip(ratio, 1 / LONGEST, LONGEST)))
        short = axis.yaxis if ratio > 1 else axis.xaxis
        short.set_label_text(f"{short.get_label_text()},\nstretched")
    if ratio > WIDE and not label:
        axis.set_anchor("N")


def label_coordinate(ruler: Any, fields: FieldArrays, along: int, intervals: int = 6) -> None:
    """Name the coordinate on one `ruler` of a panel, and give it ticks in a handy unit."""
    factor, unit = length_scale(fields)
    name = axis_names(fields.p.ndim)[along]
    ruler.set_label_text(f"{name} ({unit})" if unit else name)
    ruler.set_major_locator(MaxNLocator(intervals, steps=[1, 2, 2.5, 5, 10]))
    ruler.set_major_formatter(lambda place, _: f"{factor * place + 0:.6g}")


def draw_labels(axis: Any, labels: Sequence[Label], view: View) -> None:
    """Write the `labels` at their points, which in a volume are projected onto the plane."""
    box = {"boxstyle": "round,pad=0.15", "facecolor": "#fff3c4", "edgecolor": "none"}
    for text, point in labels:
        x, y = (point[along] for along in view.axes)
        axis.text(x, y, text, ha="center", va="center", fontsize=7, bbox=box, zorder=9)


def draw_streamlines(axis: Any, fields: FieldArrays, view: View) -> None:
    """Draw streamlines that are thicker where the flow is faster.

    One component alone has none, and gets arrows.
    """
    if not set(view.axes) <= set(fields.components):
        draw_arrows(axis, fields, view)
        return
    arrows = view.arrows(fields)
    fastest = float(np.hypot(*arrows).max())
    if fastest <= _STILL * np.abs(fields.u).max():
        return
    # One more point at each end carries the lines to the edges of the box.
    walls = fields.setting.walls if fields.setting else ()
    closed = {wall.axis for wall in walls}
    lines = []
    for index, along in enumerate(view.axes):
        padding = [(1, 1) if other == index + 1 else (0, 0) for other in range(3)]
        arrows = np.pad(arrows, padding, mode="edge" if along in closed else "wrap")
        # The velocity towards a wall vanishes on it.
        shut = [-wall.end for wall in walls if wall.axis == along and not wall.is_crossed]
        np.moveaxis(arrows[index], index, 0)[shut] *= -1
        centres = fields.centres(along)
        h = fields.spacings[along]
        lines.append(np.linspace(centres[0] - h, centres[-1] + h, len(centres) + 2))
    u, v = arrows.transpose(0, 2, 1) / fastest
    widths = 0.35 + 1.3 * np.sqrt(np.hypot(u, v))
    # A short side has room for fewer lines.
    sides = np.ptp(lines[0]), np.ptp(lines[1])
    density = tuple(0.9 * max(side / max(sides), _LEAST_DENSITY) ** 0.5 for side in sides)
    axis.streamplot(*lines, u, v, color=_LINES, linewidth=widths, density=density, arrowsize=0.8)


def draw_arrows(axis: Any, fields: FieldArrays, view: View) -> None:
    """Draw the velocity in the plane as a grid of arrows."""
    arrows = view.arrows(fields)
    h = np.array(fields.spacings)[list(view.axes)]
    if not (longest := float(np.hypot(*arrows).max())):
        return
    strides = np.maximum(np.rint((h * arrows.shape[1:]).max() / _ARROWS_A_SIDE / h), 1).astype(int)
    x, y = (fields.centres(axis)[::stride] for axis, stride in zip(view.axes, strides, strict=True))
    u, v = arrows[:, :: strides[0], :: strides[1]].transpose(0, 2, 1)
    scale = 1.3 * longest / (strides * h).max()
    axis.quiver(
        x,
        y,
        u,
        v,
        color=_LINES,
        pivot="middle",
        angles="xy",
        scale_units="xy",
        scale=scale,
        minlength=0,
    )


def draw_line(
    axis: Any,
    fields: FieldArrays,
    values: Array,
    errors: Array | None,
    along: int,
    stagger: int | None,
) -> None:
    """Draw `values` with their `errors` along one axis.

    They sit half a cell further if that axis is their `stagger`.
    """
    points = fields.centres(along) + (fields.spacings[along] / 2 if stagger == along else 0)
    style = {"marker": "o", "markersize": 2, "capsize": 3} if len(points) <= 64 else {}
    axis.errorbar(
        points,
        values,
        errors,
        color="C3" if stagger is None else "C0",
        ecolor="k",
        linewidth=1,
        **style,
    )
    label_coordinate(axis.xaxis, fields, along)
    axis.ticklabel_format(axis="y", scilimits=_PLAIN_TICKS)
    axis.grid(alpha=0.3)


def _edges(fields: FieldArrays, axis: int) -> Array:
    centres = fields.centres(axis)
    h = fields.spacings[axis]
    return np.array([centres[0] - h / 2, centres[-1] + h / 2])
