"""Pictures of fields. Figures are made without pyplot, so no window or global state is involved."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.options import picture_format
from stokesc.results.arrays import FieldArrays

_ARROWS_A_SIDE = 16
# A pressure this much smaller than the velocity is rounding, and is not worth a colour scale.
_FLAT = 1e-9


def figure_bytes(figure: Figure, path: Path) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=picture_format(path), dpi=120)
    return stream.getvalue()


def fields_figure(fields: FieldArrays) -> Figure:
    figure = Figure(figsize=(6.4, 5.2), layout="constrained")
    _draw_row(figure, {f"From {fields.source}": fields})
    return figure


def comparison_figure(
    reference: FieldArrays, found: FieldArrays, titles: tuple[str, str] = ("Reference", "Circuit")
) -> Figure:
    """The paper's three panels: reference, circuit, error."""
    figure = Figure(figsize=(14, 4.4), layout="constrained")
    draw_comparison(figure, reference, found, titles)
    return figure


def draw_comparison(
    figure: Any, reference: FieldArrays, found: FieldArrays, titles: tuple[str, str]
) -> None:
    error = FieldArrays(
        found.u - reference.u, found.p - reference.p, found.length, found.components
    )
    _draw_row(figure, {titles[0]: reference, titles[1]: found, "Error": error})


def _draw_row(figure: Any, panels: Mapping[str, FieldArrays]) -> None:
    """The first two panels share their scales and all share their slice."""
    first = next(iter(panels.values()))
    rows = 2 if first.p.ndim == 1 else 1
    axes = figure.subplots(rows, len(panels), squeeze=False, sharex=True)
    for column, (title, fields) in enumerate(panels.items()):
        if rows == 2:
            _draw_lines(axes[:, column], fields, title)
        else:
            _draw_plane(axes[0, column], fields, first, first if column < 2 else fields, title)


def _draw_lines(axes: Any, fields: FieldArrays, title: str) -> None:
    cells = np.arange(len(fields.p)) * fields.length / len(fields.p)
    u_error = None if fields.u_error is None else fields.u_error[0]
    style = {"marker": "o", "markersize": 3} if len(cells) <= 64 else {}
    axes[0].errorbar(cells + cells[1] / 2, fields.u[0], u_error, color="C0", **style)
    axes[1].errorbar(cells, fields.p, fields.p_error, color="C3", **style)
    axes[0].set(ylabel="velocity u", title=title)
    axes[1].set(ylabel="pressure p", xlabel="x")


def _slice(fields: FieldArrays) -> tuple[int, ...]:
    """Beyond two dimensions, the x–y plane in which the flow is fastest."""
    energy = (fields.u**2).sum(axis=(0, 1, 2))
    return tuple(map(int, np.unravel_index(energy.round(12).argmax(), energy.shape)))


def _plane(values: Array, where: tuple[int, ...]) -> Array:
    for index in where:
        values = values[:, :, index]
    return values


def _arrows(fields: FieldArrays, where: tuple[int, ...]) -> Array:
    """The velocity in the plane, averaged from the faces onto the pressure's points."""
    arrows = np.zeros((2, *fields.p.shape[:2]))
    for values, axis in zip(fields.u, fields.components, strict=True):
        if axis < 2:
            arrows[axis] = _plane(values + np.roll(values, 1, axis), where) / 2
    return arrows


def _background(fields: FieldArrays, first: FieldArrays) -> tuple[Array, str]:
    """The pressure, unless it is zero or the arrows show nothing. Then a velocity component."""
    if min(first.components) < 2 and np.abs(first.p).max() > _FLAT * np.abs(first.u).max():
        return fields.p, "pressure p"
    across = [index for index, axis in enumerate(first.components) if axis >= 2]
    index = across[0] if across else int(np.argmax([np.abs(one).max() for one in first.u]))
    return fields.u[index], f"velocity along {axis_names(first.p.ndim)[first.components[index]]}"


def _draw_plane(
    axis: Any, fields: FieldArrays, first: FieldArrays, scale: FieldArrays, title: str
) -> None:
    where = _slice(first)
    arrows, fastest = _arrows(fields, where), float(np.hypot(*_arrows(scale, where)).max())
    values, label = _background(fields, first)
    colours = _plane(values, where)
    limit = float(np.abs(_plane(_background(scale, first)[0], where)).max()) or 1.0
    h, names = fields.length / len(colours), axis_names(fields.p.ndim)
    edges = (-h / 2, fields.length - h / 2)
    image = axis.imshow(
        colours.T,
        origin="lower",
        extent=edges * 2,
        cmap="RdBu_r",
        vmin=-1.3 * limit,
        vmax=1.3 * limit,
    )
    axis.figure.colorbar(image, ax=axis, label=label, shrink=0.85)
    stride = max(1, len(colours) // _ARROWS_A_SIDE)
    points = np.arange(0, len(colours), stride) * h
    if fastest:
        thinned = arrows[:, ::stride, ::stride].transpose(0, 2, 1)
        length = 1.2 * fastest / (stride * h)
        axis.quiver(
            points, points, *thinned, pivot="middle", angles="xy", scale_units="xy", scale=length
        )
    place = "".join(
        f", {name} = {index * h:.3g}" for name, index in zip(names[2:], where, strict=True)
    )
    axis.set(xlabel=names[0], ylabel=names[1])
    axis.set_title(f"{title}{place}\nlongest arrow: {np.hypot(*arrows).max():.3g}", fontsize=11)
