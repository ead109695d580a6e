"""This module draws an oscillating flow, as the amplitude and the phase of its complex fields."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.results import panels
from stokesc.results.arrays import FieldArrays
from stokesc.results.view import SPEED, View, centred, view_of

_PANEL_INCHES = (4.4, 3.9)
# Where a field is this much weaker than its peak, its phase means little and is left blank.
_FAINT = 0.02


def amplitudes_of(fields: FieldArrays) -> FieldArrays:
    """Return the fields with each complex value replaced by its modulus."""
    return replace(fields, u=np.abs(fields.u), p=np.abs(fields.p))


def oscillation_figure(rows: Mapping[str, FieldArrays]) -> Figure:
    """Return a figure with a row for each of the fields in `rows`, under its title.

    All show the plane that suits the first.
    """
    first = next(iter(rows.values()))
    sizes = amplitudes_of(first)
    view = view_of(sizes)._replace(colour=SPEED)
    norms = dict(zip(first.components, map(np.linalg.norm, sizes.u), strict=True))
    strongest = max(norms, key=lambda axis: float(norms[axis]), default=None)
    shown = {title: _shown(fields, strongest) for title, fields in rows.items()}
    columns = 2 * min(map(len, shown.values()))
    width, height = _PANEL_INCHES
    figure = Figure(figsize=(width * columns, height * len(rows)), layout="constrained")
    grid = figure.subplots(len(rows), columns, squeeze=False)
    for axes, (title, named) in zip(grid, shown.items(), strict=True):
        for pair, (name, values) in zip(axes.reshape(-1, 2), named.items(), strict=False):
            _draw(pair, sizes, view, view.cut(values), f"{title}: {name}")
    return figure


def _shown(fields: FieldArrays, component: int | None) -> dict[str, Array]:
    found = {}
    if component is not None:
        real, imaginary = (centred(replace(fields, u=u)) for u in (fields.u.real, fields.u.imag))
        name = f"velocity along {axis_names(fields.p.ndim)[component]}"
        found[name] = (real + 1j * imaginary)[component]
    return found | ({"pressure": fields.p} if fields.has_pressure else {})


def _draw(pair: Any, box: FieldArrays, view: View, values: Array, title: str) -> None:
    sizes = np.abs(values)
    phases = np.where(sizes > _FAINT * sizes.max(), np.degrees(np.angle(values)), np.nan)
    scales = ("YlGnBu", 0, sizes.max() or 1), ("twilight_shifted", -180, 180)
    labels = ("amplitude", "phase, in degrees ahead of the drive")
    for axis, colours, scale, label in zip(pair, (sizes, phases), scales, labels, strict=True):
        panels.draw_colours(axis, box, view, colours, scale, label)
        axis.set_title(", ".join([title, *view.place(box, view.axes)]), fontsize=11, pad=9)
