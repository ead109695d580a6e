"""This module draws a sweep: its costs against a key, or the permeability of a scan's blocks."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter

from stokesc.emit.reports.sweep_table import Rows
from stokesc.sweeps.varied_keys import BLOCKS
from stokesc.units import darcies_a_square

_COSTS = {"cx": "CNOTs a shot", "shots": "shots", "t_total": "T gates in all"}
_POWERS_OF_LENGTH = {
    "length": "",
    "depth": "",
    "solid.pixel": "",
    "solid.spheres": "",
    "brinkman": "²",
}
_PANEL_INCHES = (4.4, 3.8)
# A legend has at most so many lines, in columns of the second number.
_MOST_LABELS, _LABELS_A_COLUMN = 36, 12
_MOST_TICKS, _LONGEST_TEXT = 7, 32
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*([^\W\d]\S*)?")


def sweep_figure(rows: Rows, keys: Sequence[str], unit: str | None = None) -> Figure:
    """Return the picture of the `rows`, with a series for each value of the later `keys`.

    `unit` is the problem's unit of length, if it is known.
    """
    if any("block" in row for row in rows):
        return _blocks_figure(rows, keys, unit)
    along, *others = keys
    finished = [row for row in rows if "reason" not in row]
    drawn = {name: text for name, text in _COSTS.items() if any(r.get(name) for r in finished)}
    if all(row.get("shots") == 1 for row in finished):
        drawn.pop("shots", None)
    figure, panels = _figure(len(drawn) or 1)
    for panel, (name, label) in zip(panels, drawn.items(), strict=False):
        places = _label_key(panel, along, [row[along] for row in rows], unit)
        for title, own, colour in _series(finished, others):
            points = sorted((places[r[along]], float(r[name])) for r in own if r.get(name))
            panel.plot(*zip(*points, strict=True), "o-", label=title, color=colour)
        _label_values(panel, label)
    _add_legend(figure)
    return figure


def _blocks_figure(rows: Rows, keys: Sequence[str], unit: str | None) -> Figure:
    """Return the permeability against the porosity, and against the blocks' side if that varies."""
    name = "permeability" if any(row.get("permeability") for row in rows) else "t_total"
    scale, label = 1.0, _COSTS.get(name, name)
    if unit and name == "permeability":
        scale, label = darcies_a_square(unit), "permeability (darcy)"
    figure, panels = _figure(1 + (BLOCKS in keys))
    drawn = [row for row in rows if row.get(name) and "porosity" in row]
    for title, own, colour in _series(drawn, keys):
        values = [scale * row[name] for row in own]
        panels[0].plot([row["porosity"] for row in own], values, "o", label=title, color=colour)
        if BLOCKS in keys:
            places = _label_key(panels[1], BLOCKS, [row[BLOCKS] for row in rows], None)
            panels[1].plot([places[row[BLOCKS]] for row in own], values, "o", color=colour)
            panels[1].set_xlabel("side of a block (voxels)")
    for panel in panels:
        _label_values(panel, label)
    left_out = len(rows) - len(drawn)
    title = f"{len(drawn)} blocks" + f"; {left_out} sealed or refused" * bool(left_out)
    panels[0].set(xlabel="porosity", title=title)
    panels[0].xaxis.set_major_locator(MaxNLocator(_MOST_TICKS - 1))
    _add_legend(figure)
    return figure


def _figure(panels: int) -> tuple[Figure, Any]:
    width, height = _PANEL_INCHES
    figure = Figure(figsize=(width * panels, height), layout="constrained")
    return figure, figure.subplots(1, panels, squeeze=False)[0]


def _series(rows: Rows, keys: Sequence[str]) -> list[tuple[str, list[Mapping[str, Any]], Any]]:
    """Return the title, the rows and the colour for each combination of the `keys`."""
    found: dict[tuple[str, ...], list[Mapping[str, Any]]] = {}
    for row in rows:
        found.setdefault(tuple(row[key] for key in keys), []).append(row)
    colours = cycle(map(colormaps["tab10" if len(found) <= 10 else "tab20"], range(20)))
    return [
        (", ".join(f"{k} = {_plain(v)}" for k, v in zip(keys, values, strict=True)), own, colour)
        for (values, own), colour in zip(found.items(), colours, strict=False)
    ]


def _label_key(panel: Any, key: str, texts: Sequence[str], unit: str | None) -> dict[str, float]:
    """Put a varied `key` on the x axis, and return the place of each of its `texts`.

    Numbers that share their unit lie at their values, and anything else is evenly spaced.
    """
    texts = list(dict.fromkeys(texts))
    numbers = [found for text in texts if (found := _NUMBER_AND_UNIT.fullmatch(text.strip('"')))]
    numbers = [found for found in numbers if found[1].count(".") < 2 and found[1].strip("+-.")]
    if len(numbers) < len(texts) or len({found[2] for found in numbers}) > 1:
        slant = {"rotation": 30, "ha": "right"} if sum(map(len, texts)) > _LONGEST_TEXT else {}
        panel.set_xticks(range(len(texts)), map(_plain, texts), **slant)
        panel.set_xlabel(_plain(key))
        return {text: place for place, text in enumerate(texts)}
    values = [float(found[1]) for found in numbers]
    own_unit = numbers[0][2] or (
        unit and key in _POWERS_OF_LENGTH and unit + _POWERS_OF_LENGTH[key]
    )
    panel.set_xlabel(_plain(f"{key} ({own_unit})" if own_unit else key))
    if 0 < 4 * min(values) <= max(values):
        panel.set_xscale("log")
        panel.xaxis.set_minor_formatter(NullFormatter())
    if len(values) <= _MOST_TICKS:
        panel.set_xticks(values, [f"{value:g}" for value in values])
    return dict(zip(texts, values, strict=True))


def _label_values(panel: Any, label: str) -> None:
    panel.set(ylabel=label, yscale="log")
    panel.grid(alpha=0.3)


def _add_legend(figure: Figure) -> None:
    """Name the series beside the panels, in a strip for which the figure is widened."""
    lines, labels = figure.axes[0].get_legend_handles_labels()
    if labels and len(labels) <= _MOST_LABELS:
        columns = math.ceil(len(labels) / _LABELS_A_COLUMN)
        legend = figure.legend(lines, labels, loc="outside right upper", fontsize=8, ncols=columns)
        figure.set_figwidth(figure.get_figwidth() + legend.get_window_extent().width / figure.dpi)


def _plain(text: str) -> str:
    """Shorten a long text, and escape its dollar signs, which Matplotlib reads as a formula."""
    short = text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 1]}…"
    return short.replace("$", r"\$")
