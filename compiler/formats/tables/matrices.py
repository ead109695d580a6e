"""This module reads a field from a matrix that says nothing of its axes.

It has one row for each x.
"""

import math

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.tables.cells import COMMENT, NUMBER, Row, counts_up, numbers
from stokesc.ir.polynomial import Array


def bare_matrix(rows: list[Row], delimiter: str, shape: tuple[int, ...], name: object) -> Array:
    """Return the matrix of this `shape` without its titles, headers and counting labels.

    Each axis may repeat its first value.
    """
    try:
        data = _data_rows(rows, shape, name)
    except InputError as refusal:
        shape = tuple(size + 1 for size in shape)
        try:
            data = _data_rows(rows, shape, name)
        except InputError:
            raise refusal from None
    return numbers(data, delimiter, name).reshape(shape)


def matrix_of_any_size(rows: list[Row], delimiter: str, name: object) -> Array:
    """Return the matrix that the rows of numbers form, without a header and labels that
    count up.
    """
    last = next((row for row in reversed(rows) if row.numeric), rows[-1])
    start = next((index for index, row in enumerate(rows) if _is_data(row, last)), 0)
    data = [row for row in rows[start:] if row.numeric]
    # In a solid, 0 and 1 side by side are values.
    if len(data) > 1 and data[0].numeric > 2 and counts_up(data[0].cells):
        data = data[1:]
    has_labels = len(data) > 2 and counts_up([row.cells[0] for row in data])
    shape = (len(data), max(last.numeric - has_labels, 1))
    return numbers(_data_rows(rows, shape, name), delimiter, name).reshape(shape)


def with_blanks(lines: list[tuple[int, str]]) -> Array | None:
    """Read a spreadsheet that is filled in only here and there, with NaN in its blank cells.

    Its rows all have one width, so even a wholly blank row counts. None for any other table.
    """
    texts = [line for _, line in lines if line.strip(" ") and not COMMENT.match(line)]
    mark = next((mark for mark in ";\t," if texts and mark in texts[0]), None)
    if mark is None or len({line.count(mark) for line in texts}) > 1:
        return None
    cells = [[cell.strip(' "') or "nan" for cell in line.split(mark)] for line in texts]
    try:
        values = np.array(cells, dtype=float)
    except ValueError:
        return None
    blank = np.isnan(values)
    filled = values[~blank.all(axis=1)][:, ~blank.all(axis=0)]
    is_whole = not np.isnan(filled).any() and len(np.unique(filled)) > 1
    # Where fluid is written out, blanks round the numbers are margins or the labels' corner.
    has_inner_gap = blank.all(axis=1).any() and not (blank[0].any() or blank[-1].all())
    if (is_whole or (values == 0).any()) and not has_inner_gap:
        return None
    return values if blank.sum() > 1 and not blank.all() else None


def _data_rows(rows: list[Row], shape: tuple[int, ...], name: object) -> list[Row]:
    rows = list(rows)
    while rows and not rows[-1].numeric:
        rows.pop()
    if not rows:
        raise InputError(f"{name} holds no row of numbers; separate values by commas or spaces")
    start = next((i for i, row in enumerate(rows) if _is_data(row, rows[-1])), 0)
    skipped = rows[:start]
    rows = rows[start:]
    while all(len(row.cells) > 1 and not row.cells[0] for row in rows):
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    size = shape[0]
    total = math.prod(shape)
    # Remarks to the right of the numbers are no values.
    wide = max(
        max((i for i, cell in enumerate(row.cells) if NUMBER.fullmatch(cell)), default=0)
        for row in rows
    )
    rows = [Row(row.line, row.cells[: wide + 1]) for row in rows]
    layouts = {(size, total // size)}
    if len(shape) != 2:
        layouts.add((total // shape[-1], shape[-1]) if len(shape) > 2 else (1, size))
    if len(rows) > 1 and len(rows) - 1 in dict(layouts) and counts_up(rows[0].cells):
        rows = rows[1:]
    labels = [row.cells[0] if row.cells else "" for row in rows]
    labelled = counts_up(labels) or not any(map(NUMBER.fullmatch, labels))
    if labelled and (len(rows), len(rows[-1].cells) - 1) in layouts:
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    for row in rows:
        if len(row.cells) != len(rows[0].cells):
            raise InputError(
                f"{name}, line {row.line}: {len(row.cells)} values, but line {rows[0].line} has "
                f"{len(rows[0].cells)}; give every row the same number"
            )
    if (len(rows), len(rows[0].cells)) not in layouts:
        header = f" (line {skipped[-1].line} is not numbers, and was skipped)" if skipped else ""
        raise InputError(
            f"{name} has {len(rows)} rows of {len(rows[0].cells)} values{header}, but the shape "
            f"{shape} needs {size} rows of {total // size}; {_fix(rows)}"
        )
    return rows


def _fix(rows: list[Row]) -> str:
    size = len(rows)
    if size == len(rows[0].cells) and size > 1 and size.bit_count() == 1:
        return f"set nx = {size.bit_length() - 1}"
    return "mend it, or give it coordinates: a header such as x, y, u and a row for each point"


def _is_data(row: Row, last: Row) -> bool:
    """Return whether a row is data.

    A title may hold a number or two, but a data row looks like the `last` one.
    """
    words = row.words - last.words
    return 2 * row.numeric > last.numeric and words < row.numeric
