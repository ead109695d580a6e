"""This module writes a sweep's rows as CSV, and draws them."""

import csv
import io
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Rows: TypeAlias = Sequence[Mapping[str, Any]]
_LAST = ("warnings", "reason")
# A spreadsheet takes a cell that starts so for a formula.
_ACTIVE = ("=", "+", "-", "@", "\t", "\r")
_DRAWN = {"cx": "CNOTs a shot", "shots": "shots", "t_total": "T gates in all"}
_MOST_LABELS = 12


def as_csv(rows: Rows) -> str:
    """Return the rows as CSV text. A refused row has only its keys and its `reason`."""
    columns = [name for name in dict.fromkeys(chain(*rows)) if name not in _LAST] + list(_LAST)
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_as_text, columns))
    writer.writerows([_as_text(row.get(name)) for name in columns] for row in rows)
    return stream.getvalue()


def _as_text(cell: object) -> object:
    is_active = isinstance(cell, str) and cell.startswith(_ACTIVE) and _number(cell) is None
    return f"'{cell}" if is_active else cell


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


def sweep_figure(rows: Rows, keys: Sequence[str]) -> "Figure":
    """Return the costs against the first of the `keys`, with a line for each combination of the
    others.
    """
    from matplotlib.figure import Figure

    along, *others = keys
    lines: dict[str, list[Mapping[str, Any]]] = {}
    for row in (row for row in rows if "reason" not in row):
        lines.setdefault(", ".join(f"{key} = {row[key]}" for key in others), []).append(row)
    numbers = {row[along]: _number(row[along]) for row in rows}
    values = [value for value in numbers.values() if value is not None]
    is_numeric = len(values) == len(numbers)
    figure = Figure(figsize=(4.2 * len(_DRAWN), 3.6), layout="constrained")
    for axis, (name, label) in zip(figure.subplots(1, len(_DRAWN)), _DRAWN.items(), strict=True):
        for title, own in lines.items():
            points = [row for row in own if row.get(name)]
            places = [numbers[r[along]] if is_numeric else _plain(r[along]) for r in points]
            axis.plot(places, [float(row[name]) for row in points], "o-", label=_plain(title))
        is_wide = is_numeric and 0 < 10 * min(values) <= max(values)
        axis.set(xlabel=_plain(along), ylabel=label, yscale="log")
        if is_wide:
            axis.set_xscale("log")
        axis.grid(alpha=0.3)
    if others and 0 < len(lines) <= _MOST_LABELS:
        figure.axes[0].legend(fontsize=8)
    return figure


def _plain(text: str) -> str:
    """Escape dollar signs, since Matplotlib reads the text between them as a formula."""
    return text.replace("$", r"\$")
