"""This module holds what a study gives, and writes it as Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.figure import Figure

Row = dict[str, Any]


@dataclass(frozen=True)
class StudyResult:
    """This is a study's tables and figures.

    `about` says how they were made, and `findings` what they show.
    """

    about: str
    tables: dict[str, list[Row]]
    findings: list[str]
    figures: dict[str, Figure] = field(default_factory=dict)
    digits: int = 3

    def markdown(self, name: str) -> str:
        parts = [f"# {name}", self.about]
        for title, rows in self.tables.items():
            parts += [f"## {title.replace('_', ' ').capitalize()}", _table(rows, self.digits)]
        return (
            "\n\n".join(
                [*parts, "## Findings", "\n".join(f"- {finding}" for finding in self.findings)]
            )
            + "\n"
        )


def _cell(value: object, digits: int) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int) and value < 10**13:
        return f"{value:,}"
    return (
        f"{value:.{digits}g}"
        if isinstance(value, int | float)
        else "-"
        if value is None
        else str(value)
    )


def _table(rows: list[Row], digits: int) -> str:
    columns = [
        [key.replace("_", " "), *(_cell(row[key], digits) for row in rows)] for key in rows[0]
    ]
    padded = [[cell.ljust(max(map(len, column))) for cell in column] for column in columns]
    lines = [" | ".join(cells) for cells in zip(*padded, strict=True)]
    lines.insert(1, " | ".join("-" * len(column[0]) for column in padded))
    return "\n".join(f"| {line} |" for line in lines)


def slope(x: Sequence[float], y: Sequence[float]) -> float:
    """Return the exponent of the power law that fits best."""
    return float(np.polyfit(np.log(x), np.log(y), 1)[0])


def column(rows: Sequence[Row], key: str) -> list[Any]:
    """Return the value of `key` in each row."""
    return [row[key] for row in rows]


def chart(panels: int = 1) -> tuple[Figure, Any]:
    """Return a new figure with a row of `panels`, and their axes."""
    figure = Figure(figsize=(5.4 * panels, 4.2), layout="constrained")
    axes = figure.subplots(1, panels, squeeze=False)[0]
    for axis in axes:
        axis.grid(alpha=0.3)
    return figure, axes
