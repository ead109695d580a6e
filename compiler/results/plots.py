"""This module composes the pictures of fields.

Figures are made without pyplot, so no window or global state is involved.
"""

import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.options import picture_format
from stokesc.results import panels
from stokesc.results.arrays import FieldArrays
from stokesc.results.cuts import draw_cut, draw_lines
from stokesc.results.oscillations import amplitudes_of, oscillation_figure
from stokesc.results.page import entitle, figure_of_panels
from stokesc.results.setting import Label
from stokesc.results.view import SPEED, View, view_of

# A panel's plane, without its labels and its colour bar.
_PLANE_INCHES = 3.6
_DPI, _DOTS_A_CELL = 120, 2
# An error below this share of the field is rounding, and stays pale.
_ROUNDING = 1e-6


def resolving_dpi(fields: FieldArrays) -> int:
    """Return a resolution at which a passage one cell wide still shows."""
    if fields.solid is None or not fields.solid.any():
        return _DPI
    return min(max(round(_DOTS_A_CELL * max(fields.p.shape) / _PLANE_INCHES), _DPI), 3 * _DPI)


def figure_bytes(figure: Figure, path: Path, dpi: int = _DPI) -> bytes:
    """Render a figure in the format that the `path`'s suffix names."""
    stream = io.BytesIO()
    # A plane keeps its proportions, so its labels need one more round of the layout to settle.
    figure.draw_without_rendering()
    figure.savefig(stream, format=picture_format(path), dpi=dpi)
    return stream.getvalue()


def _view(fields: FieldArrays) -> View | None:
    return view_of(fields) if fields.p.ndim > 1 else None


def fields_figure(fields: FieldArrays, title: str | None = None) -> Figure:
    """Return the picture of a result.

    After sampling, it has a cut along one line that shows the error bars.
    """
    title = title or f"From {fields.source}"
    if fields.is_complex:
        return oscillation_figure({title: fields})
    has_cut = fields.p.ndim > 1 and fields.p_error is not None
    figure, parts = figure_of_panels(2 if has_cut else 1, fields, _view(fields))
    view = _draw_flow(parts[0], fields, title)
    if has_cut and view:
        draw_cut(parts[1], fields, view)
    return figure


def comparison_figure(
    reference: FieldArrays, found: FieldArrays, titles: tuple[str, str] = ("Reference", "Circuit")
) -> Figure:
    """Return the paper's three panels: reference, circuit, error."""
    if reference.is_complex:
        return oscillation_figure(dict(zip(titles, (reference, found), strict=True)))
    figure, parts = figure_of_panels(3, reference, _view(reference))
    draw_comparison(parts, reference, found, titles)
    return figure


def draw_comparison(
    parts: Sequence[Any], reference: FieldArrays, found: FieldArrays, titles: tuple[str, str]
) -> None:
    """Draw the `reference`, the fields that were `found`, and their difference into three `parts`
    of a figure.

    All three show one plane, and the first two share their scale.
    """
    reference = reference if found.has_pressure else replace(reference, p=found.p)
    error = replace(
        found, u=found.u - reference.u, p=found.p - reference.p, setting=reference.setting
    )
    first, second, third = parts
    view = _draw_flow(first, reference, titles[0])
    limit = view and panels.colour_limit(reference, view)
    _draw_flow(second, replace(found, setting=reference.setting), titles[1], view, limit)
    if view is None or limit is None:
        draw_lines(third, error, "Error")
        return
    axis = third.subplots()
    own = max(panels.colour_limit(error, view), _ROUNDING * limit)
    name = view.label(error).replace("speed", "velocity").removesuffix(", with the paper's sign")
    panels.draw_plane(axis, error, view, own, f"error of the {name}")
    if error.u.size and np.abs(error.u).max() > _ROUNDING * np.abs(reference.u).max():
        panels.draw_arrows(axis, error, view)
    entitle(third, "Error", _largest("largest in a velocity:", error))


def _largest(words: str, fields: FieldArrays) -> str:
    unit = fields.setting.units.get("velocity", "") if fields.setting else ""
    unit = unit if "/" in unit else ""
    return f"{words} {np.abs(fields.u).max():.3g} {unit}".strip() if fields.u.size else ""


def preview_figure(
    inputs: Mapping[str, FieldArrays], solution: FieldArrays, labels: Sequence[Label] = ()
) -> Figure:
    """Return the picture of the classical `solution` beside the `inputs`, which are the given
    vector fields by name.
    """
    if solution.is_complex:
        figure = oscillation_figure({"Classical solution": solution})
        panels.draw_labels(figure.axes[0], labels, view_of(amplitudes_of(solution)))
        return figure
    has_solid = solution.solid is not None and solution.solid.any() and solution.p.ndim > 1
    columns = len(inputs) + 1 + bool(has_solid)
    figure, parts = figure_of_panels(columns, solution, _view(solution))
    common = _draw_flow(parts[len(inputs)], solution, "Classical solution")
    if has_solid and common:
        _draw_speed(parts[-1], solution, common)
    for part, (name, fields) in zip(parts, inputs.items(), strict=False):
        title = f"{name.capitalize()}, as read"
        if common is None:
            axis = part.subplots()
            panels.draw_line(axis, fields, fields.u[0], None, 0, 0)
            axis.set_ylabel(name)
            entitle(part, title)
            continue
        is_uniform = not np.ptp(fields.u.reshape(len(fields.u), -1), axis=1).any()
        view = view_of(fields)
        axis = part.subplots()
        view = view._replace(axes=common.axes, cell=common.cell) if is_uniform else view
        panels.draw_plane(
            axis,
            fields,
            view,
            2 * panels.colour_limit(fields, view),
            view.label(fields, name) if fields.u.any() else None,
        )
        panels.draw_arrows(axis, fields, view)
        panels.draw_labels(axis, labels, view)
        entitle(part, title, ", ".join(view.place(fields, view.axes)))
    return figure


def _draw_speed(figure: Any, fields: FieldArrays, view: View) -> None:
    """Draw the speed alone, since streamlines may miss a thin passage or hide its colour."""
    view = view._replace(colour=SPEED)
    axis = figure.subplots()
    panels.draw_plane(axis, fields, view, panels.colour_limit(fields, view), view.label(fields))
    entitle(figure, "Its speed", ", ".join(view.place(fields, view.axes)))


def _draw_flow(
    figure: Any,
    fields: FieldArrays,
    title: str,
    view: View | None = None,
    limit: float | None = None,
) -> View | None:
    """Draw one flow, and return the view that was taken. A flow in one dimension has none."""
    title = f"{title}, {fields.setting.when}" if fields.setting else title
    if fields.p.ndim == 1:
        draw_lines(figure, fields, title)
        return None
    view = view or view_of(fields)
    axis = figure.subplots()
    panels.draw_plane(
        axis, fields, view, limit or panels.colour_limit(fields, view), view.label(fields)
    )
    panels.draw_streamlines(axis, fields, view)
    entitle(
        figure,
        title,
        ", ".join(view.place(fields, view.axes)),
        _largest("largest velocity", fields),
    )
    return view
