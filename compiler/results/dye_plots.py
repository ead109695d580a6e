"""This module draws a dye at the start and at the end, over the streamlines of its flow."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.ir.polynomial import Array
from stokesc.results import panels
from stokesc.results.arrays import FieldArrays
from stokesc.results.page import entitle, figure_of_panels
from stokesc.results.view import View, view_of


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
    # The plane is the one in which the dye varies most.
    view = view_of(replace(start, u=start.u[:0], components=())) if start.p.ndim > 1 else None
    figure, parts = figure_of_panels(len(shown), start, view)
    for part, (title, own) in zip(parts, shown.items(), strict=True):
        _draw(part, own, start, view, (float(low), float(high)), title)
    return figure


def _draw(
    part: Any,
    own: FieldArrays,
    start: FieldArrays,
    coarse: View | None,
    scale: tuple[float, float],
    title: str,
) -> None:
    axis = part.subplots()
    if coarse is None:
        panels.draw_line(axis, own, own.p, own.p_error, 0, None)
        axis.set_ylabel("dye")
        entitle(part, title)
        return
    cell = np.multiply(coarse.cell, own.p.shape) // start.p.shape
    view = coarse._replace(cell=tuple(cell.tolist()))
    dye = view.cut(own.p if own.solid is None else np.where(own.solid, scale[0], own.p))
    panels.draw_colours(axis, own, view, dye, ("YlOrRd", *scale), "dye")
    panels.draw_streamlines(axis, start, coarse)
    entitle(part, title, ", ".join(view.place(own, view.axes)))
