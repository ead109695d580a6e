"""This module writes a sweep's rows as CSV."""

import csv
import io
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias

Rows: TypeAlias = Sequence[Mapping[str, Any]]
_LAST = ("warnings", "reason")
# A spreadsheet takes a cell that starts so for a formula.
_ACTIVE = ("=", "+", "-", "@", "\t", "\r")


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
