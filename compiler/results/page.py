"""This module lays out the panels of a picture, so that they suit the shape of the plane."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from stokesc.results.arrays import FieldArrays
from stokesc.results.panels import LONGEST, WIDE
from stokesc.results.view import View

# A panel with its title, labels and colour bar.
_PANEL_INCHES = (5.3, 4.7)
# A wide plane gets a panel of this width, and so much height beside its own.
_WIDE_INCHES, _MARGIN_INCHES = 7.6, 2.0
_NARROW_INCHES = 3.9
_PAD_INCHES = 0.1


def figure_of_panels(
    count: int, fields: FieldArrays, view: View | None, groups: int = 1
) -> tuple[Figure, list[Any]]:
    """Return a figure with so many panels for a `view` of the `fields`, and those panels.

    They stand side by side, or above each other if the plane is wide. Each of several `groups` has
    that many panels, in a row or a column of its own.
    """
    sides = np.broadcast_to(fields.length, fields.p.ndim)
    ratio = sides[view.axes[0]] / sides[view.axes[1]] if view else 1.0
    width, height = _PANEL_INCHES
    rows, columns = groups, count
    if ratio > WIDE:
        rows, columns = count, groups
        width = _WIDE_INCHES * min(ratio / 2.6, 1)
        height = (width - 1) / min(ratio, LONGEST) + _MARGIN_INCHES
    elif ratio < 1 / WIDE:
        width, height = _NARROW_INCHES, 1.2 * height
    figure = Figure(
        figsize=(columns * width, rows * height),
        layout=ConstrainedLayoutEngine(w_pad=_PAD_INCHES, h_pad=_PAD_INCHES),
    )
    parts = figure.subfigures(rows, columns, squeeze=False, frameon=False)
    return figure, list((parts.T if ratio > WIDE else parts).flat)


def entitle(panel: Any, *lines: str) -> None:
    """Write a title over a whole `panel`, where it has room however narrow the plane is."""
    panel.suptitle("\n".join(filter(None, lines)), fontsize=11)
