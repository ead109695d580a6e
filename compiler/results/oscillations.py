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
from stokesc.results.page import entitle, figure_of_panels
from stokesc.results.view import SPEED, View, centred, view_of, with_unit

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
    figure, parts = figure_of_panels(columns, sizes, view, len(rows))
    remaining = iter(parts)
    for title, named in shown.items():
        for name, values in list(named.items())[: columns // 2]:
            pair = next(remaining), next(remaining)
            _draw(pair, sizes, view, view.cut(values), title, name)
    return figure


def _shown(fields: FieldArrays, component: int | None) -> dict[str, Array]:
    found = {}
    if component is not None:
        real, imaginary = (centred(replace(fields, u=u)) for u in (fields.u.real, fields.u.imag))
        name = f"velocity along {axis_names(fields.p.ndim)[component]}"
        found[name] = (real + 1j * imaginary)[component]
    return found | ({"pressure": fields.p} if fields.has_pressure else {})


def _draw(pair: Any, box: FieldArrays, view: View, values: Array, title: str, name: str) -> None:
    sizes = np.abs(values)
    phases = np.where(sizes > _FAINT * sizes.max(), np.degrees(np.angle(values)), np.nan)
    scales = ("YlGnBu", 0, sizes.max() or 1), ("twilight_shifted", -180, 180)
    amplitude = with_unit(box, "amplitude", "pressure" if name == "pressure" else "velocity")
    labels = (amplitude, "phase (degrees ahead of the drive)")
    for part, colours, scale, label in zip(pair, (sizes, phases), scales, labels, strict=True):
        panels.draw_colours(part.subplots(), box, view, colours, scale, label)
        entitle(part, title, ", ".join([name, *view.place(box, view.axes)]))
