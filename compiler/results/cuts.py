"""This module draws fields along one line, with their error bars."""

from itertools import product
from typing import Any

import numpy as np

from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.results import panels
from stokesc.results.arrays import FieldArrays
from stokesc.results.page import entitle
from stokesc.results.view import PRESSURE, View, shows_pressure, with_unit

# The middle of the box is the usual place for a cut, and wins unless another is this much better.
_MIDDLE_FIRST = 1.5


def draw_lines(figure: Any, fields: FieldArrays, title: str) -> None:
    """Draw the velocity and the pressure of a flow in one dimension."""
    _draw_along(figure, fields, 0, 0, (0,), title, fields.has_pressure)


def draw_cut(figure: Any, fields: FieldArrays, view: View) -> None:
    """Draw the fields along the line where they vary most, since a line of symmetry would show only
    noise.
    """
    shape = fields.p.shape
    with_pressure = shows_pressure(fields)
    middle, quarter = (
        tuple(shape[a] // parts if a in view.axes else i for a, i in enumerate(view.cell))
        for parts in (2, 4)
    )

    def score(cut: tuple[int, int, tuple[int, ...]]) -> float:
        index, along, cell = cut
        line = _line(cell, along)
        velocity = _share(fields.u[index][line], fields.u) if fields.components else 0.0
        pressure = _share(fields.p[line], fields.p) if with_pressure else 0.0
        return (velocity + pressure) * (_MIDDLE_FIRST if cell == middle else 1)

    components = range(max(len(fields.components), 1))
    index, along, cell = max(product(components, view.axes, (middle, quarter)), key=score)
    place = ", ".join(view._replace(cell=cell).place(fields, (along,)))
    title = f"Cut at {place},\nwith one standard error"
    _draw_along(figure, fields, index, along, cell, title, with_pressure)


def _share(part: Array, whole: Array) -> float:
    return float(np.std(part) / (np.std(whole) or 1))


def _line(cell: tuple[int, ...], along: int) -> tuple[int | slice, ...]:
    return tuple(slice(None) if axis == along else index for axis, index in enumerate(cell))


def _draw_along(
    figure: Any,
    fields: FieldArrays,
    index: int,
    along: int,
    cell: tuple[int, ...],
    title: str,
    with_pressure: bool,
) -> None:
    """Draw one component of the velocity above the pressure, on the line through a `cell`."""
    rows: list[tuple[Any, Any, int | None, str]] = []
    if fields.components:
        axis = fields.components[index]
        errors = None if fields.u_error is None else fields.u_error[index]
        name = with_unit(fields, f"velocity along {axis_names(fields.p.ndim)[axis]}", "velocity")
        rows.append((fields.u[index], errors, axis, name.replace(" (", "\n(")))
    if with_pressure:
        label = fields.setting.pressure_label if fields.setting else PRESSURE
        rows.append(
            (fields.p, fields.p_error, None, label.replace(", ", ",\n").replace(" (", "\n("))
        )
    axes = figure.subplots(len(rows), 1, sharex=True, squeeze=False)[:, 0]
    line = _line(cell, along)
    for panel, (values, errors, stagger, label) in zip(axes, rows, strict=True):
        if stagger is None and fields.solid is not None:
            values = np.where(fields.solid, np.nan, values)
        panels.draw_line(
            panel, fields, values[line], None if errors is None else errors[line], along, stagger
        )
        panel.set_ylabel(label)
        panel.label_outer()
    entitle(figure, title)
