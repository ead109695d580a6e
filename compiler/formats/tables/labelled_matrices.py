"""This module reads matrices whose rows or columns say which axis they run along, as pivot tables
do.
"""

import re
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.formats.contents import GridSamples, ReadRequest
from stokesc.formats.names import coordinate_axis
from stokesc.formats.tables.cells import NUMBER, Row, counts_up, numbers
from stokesc.ir.polynomial import Array

_LABEL = re.compile(rf"([xyz])\s*(?:([=:])|_)?\s*({NUMBER.pattern})(?:\s*[mcuµ]?m)?", re.IGNORECASE)


class _Labels(NamedTuple):
    """This holds the labels along one side.

    `numbers` are coordinates if they are `located`, and otherwise only give the order.
    """

    axis: int | None
    numbers: list[str] | None
    located: bool


def labelled_matrix(
    rows: list[Row], delimiter: str, axes: tuple[int, int], request: ReadRequest
) -> GridSamples | None:
    """Return a matrix over two `axes`, indexed in their order, or None if its labels
    name no axis.
    """
    body, above = _body(rows)
    if len(body) > 2 and _is_label(body[-2].cells[0]) and not _is_label(body[-1].cells[0]):
        # A row of totals.
        body = body[:-1]
    if len(body) < 2:
        return None
    row_axis, column_axis, header = _corner(above)
    header, unused = header[: len(body[0].cells)], header[len(body[0].cells) :]
    down = _labels([row.cells[0] for row in body])
    has_row_labels = row_axis is not None or down.axis is not None or header[:1] == [""]
    width = len(body[0].cells) - has_row_labels
    across = _labels(header[-width:]) if len(header) >= width else _Labels(None, None, False)
    if not has_row_labels:
        down = _Labels(None, None, False)
    row_axis = down.axis if down.axis is not None else row_axis
    column_axis = across.axis if across.axis is not None else column_axis
    is_unnamed = row_axis is None and column_axis is None
    if is_unnamed and not (_are_coordinates(down) and _are_coordinates(across)):
        return None
    if {row_axis, column_axis} - {None, *axes} or (row_axis == column_axis and not is_unnamed):
        raise InputError(f"{request.path} labels its rows and columns with the wrong axes; mend it")
    if unused and _is_label(unused[0]):
        raise InputError(f"{request.path}: the column {shown(unused[0])} has no values; mend it")
    for edge in (header[-width:], [row.cells[0] for row in body] if has_row_labels else []):
        odd = [cell for cell in edge if not _is_label(cell) or cell.lower() in ("nan", "inf")]
        if 0 < len(odd) < len(edge) / 2:
            raise InputError(f"{request.path}: the label {shown(odd[0])} is no position; mend it")
    cells = [Row(row.line, row.cells[has_row_labels:]) for row in body]
    values = numbers(cells, delimiter, request.path)
    lines = []
    for index, labels in enumerate((down, across)):
        values, line = _by_labels(values, index, labels, delimiter, request)
        lines.append(line)
    if is_unnamed:
        row_axis = request.axes_in_file(axes)[0]
    if row_axis == axes[1] or column_axis == axes[0]:
        values = values.T
        lines = lines[::-1]
    return GridSamples(values, tuple(lines), is_unnamed and not request.order, mere_labels=True)


def _body(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Return the rows of values, cut or padded to one width, and the rows above them."""
    filled = [index for index, row in enumerate(rows) if row.numeric > 1]
    if not filled:
        return [], []
    widths = [max(i for i, c in enumerate(rows[k].cells) if NUMBER.fullmatch(c)) for k in filled]
    width = int(np.median(widths)) + 1
    start = next(k for k in filled if 2 * rows[k].numeric >= width and _is_values(rows, k))
    body = [Row(r.line, (r.cells + [""] * width)[:width]) for r in rows[start : filled[-1] + 1]]
    return (body, rows[:start]) if max(widths[filled.index(start) :]) < width else ([], [])


def _is_values(rows: list[Row], index: int) -> bool:
    """Return whether a row holds values.

    A header of coordinates is numbers too, but its first cell is empty or names an axis.
    """
    first = rows[index].cells[0]
    is_corner = not first or any(axis is not None for axis in _axes_named(first))
    return not is_corner or index == len(rows) - 1 or rows[index + 1].cells[:1] == [first]


def _axes_named(corner: str) -> list[int | None]:
    """Return the axes that a corner names: `y`, or `y\\x` for the rows and then the columns."""
    parts = re.split(r"\s*\\+\s*|(?<=^[xyzXYZ])\s*[/|]\s*(?=[xyzXYZ]$)", corner)
    return [*(coordinate_axis(part, 3) for part in parts), None][:2]


def _corner(above: list[Row]) -> tuple[int | None, int | None, list[str]]:
    """Return the axes of the rows and of the columns, if the corner names them, and the header."""
    # A row of units says nothing of the axes.
    above = [row for row in above if _names_an_axis(row) or any(map(_is_label, row.cells[1:]))]
    if not above:
        return None, None, []
    row_axis, column_axis = _axes_named(above[-1].cells[0])
    # pandas names the columns in the header, and the rows on a line of their own below it.
    if len(above[-1].cells) == 1 and row_axis is not None and len(above) > 1:
        return row_axis, _axes_named(above[-2].cells[0])[0], above[-2].cells
    return row_axis, column_axis, above[-1].cells


def _names_an_axis(row: Row) -> bool:
    return bool(row.cells) and _axes_named(row.cells[0])[0] is not None


def _is_label(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or _LABEL.fullmatch(cell))


def _labels(cells: list[str]) -> _Labels:
    if all(map(NUMBER.fullmatch, cells)):
        return _Labels(None, cells, True)
    found = [match for cell in cells if (match := _LABEL.fullmatch(cell))]
    if len(found) < len(cells) or len({match[1].lower() for match in found}) != 1:
        return _Labels(None, None, False)
    values = [match[3] for match in found]
    located = bool(found[0][2]) or not all(map(str.isdecimal, values))
    return _Labels("xyz".index(found[0][1].lower()), values, located)


def _are_coordinates(labels: _Labels) -> bool:
    return labels.numbers is not None and not counts_up(labels.numbers)


def _by_labels(
    values: Array, index: int, labels: _Labels, delimiter: str, request: ReadRequest
) -> tuple[Array, Array | None]:
    if labels.numbers is None:
        return values, None
    line = numbers([Row(1, labels.numbers)], delimiter, request.path)[0]
    return (values, line) if labels.located else (values.take(np.argsort(line), index), None)
