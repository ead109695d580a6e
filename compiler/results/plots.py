"""Pictures of fields. Figures are made without pyplot, so no window or global state is involved."""

import io
from collections.abc import Mapping
from dataclasses import replace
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
    error = replace(found, u=found.u - reference.u, p=found.p - reference.p)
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
    cells = fields.centres(0)
    u_error = None if fields.u_error is None else fields.u_error[0]
    style = {"marker": "o", "markersize": 3} if len(cells) <= 64 else {}
    axes[0].errorbar(cells + fields.spacings[0] / 2, fields.u[0], u_error, color="C0", **style)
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
    if not first.components or (
        min(first.components) < 2 and np.abs(first.p).max() > _FLAT * np.abs(first.u).max()
    ):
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
    h, names = np.array(fields.spacings[:2]), axis_names(fields.p.ndim)
    x, y = fields.centres(0), fields.centres(1)
    image = axis.imshow(
        colours.T,
        origin="lower",
        extent=(x[0] - h[0] / 2, x[-1] + h[0] / 2, y[0] - h[1] / 2, y[-1] + h[1] / 2),
        cmap="RdBu_r",
        vmin=-1.3 * limit,
        vmax=1.3 * limit,
    )
    axis.figure.colorbar(image, ax=axis, label=label, shrink=0.85)
    apart = (h * colours.shape).max() / _ARROWS_A_SIDE
    along_x, along_y = np.maximum(np.rint(apart / h), 1).astype(int)
    if fastest:
        thinned = arrows[:, ::along_x, ::along_y].transpose(0, 2, 1)
        length = 1.2 * fastest / max(along_x * h[0], along_y * h[1])
        axis.quiver(
            x[::along_x],
            y[::along_y],
            *thinned,
            pivot="middle",
            angles="xy",
            scale_units="xy",
            scale=length,
        )
    place = "".join(
        f", {names[a]} = {fields.centres(a)[index]:.3g}" for a, index in enumerate(where, start=2)
    )
    axis.set(xlabel=names[0], ylabel=names[1])
    axis.set_title(f"{title}{place}\nlongest arrow: {np.hypot(*arrows).max():.3g}", fontsize=11)
