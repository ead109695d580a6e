"""This module draws a dye at the start and at the end, over the streamlines of its flow."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.ir.polynomial import Array
from stokesc.results import panels
from stokesc.results.arrays import FieldArrays
from stokesc.results.plots import figure_of_panels
from stokesc.results.view import view_of


def dye_figure(
    start: FieldArrays, solid: Array, ends: Mapping[str, tuple[Array, Array | None]]
) -> Figure:
    """Return a panel of the dye at the `start`, and one for each of the `ends`, on one scale.

    Each end has a title, the dye, and its errors if it was sampled.
    """
    when = start.setting.when if start.setting else "at the end"
    shown = {"At the start": start}
    for title, (dye, errors) in ends.items():
        shown[f"{title}, {when}"] = replace(start, p=dye, p_error=errors, solid=solid)
    in_fluid = [own.p if own.solid is None else own.p[~own.solid] for own in shown.values()]
    low, high = min(map(np.min, in_fluid)), max(map(np.max, in_fluid))
    figure, parts = figure_of_panels(len(shown), start)
    for part, (title, own) in zip(parts, shown.items(), strict=True):
        _draw(part.subplots(), own, start, (float(low), float(high)), title)
    return figure


def _draw(
    axis: Any, own: FieldArrays, start: FieldArrays, scale: tuple[float, float], title: str
) -> None:
    if own.p.ndim == 1:
        panels.draw_line(axis, own, own.p, own.p_error, 0, None)
        axis.set(title=title, ylabel="dye")
        return
    # The plane is the one in which the dye varies most.
    coarse = view_of(replace(start, u=start.u[:0], components=()))
    cell = np.multiply(coarse.cell, own.p.shape) // start.p.shape
    view = coarse._replace(cell=tuple(cell.tolist()))
    dye = view.cut(own.p if own.solid is None else np.where(own.solid, scale[0], own.p))
    panels.draw_colours(axis, own, view, dye, ("YlOrRd", *scale), "dye")
    panels.draw_streamlines(axis, start, coarse)
    axis.set_title(", ".join([title, *view.place(own, view.axes)]), fontsize=11, pad=9)
