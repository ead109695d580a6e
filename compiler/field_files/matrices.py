"""Tables that hold a field as a matrix with no word on its axes: one row for each x."""

import math

from stokesc.errors import InputError
from stokesc.field_files.cells import NUMBER, Row, counts_up, numbers
from stokesc.ir.polynomial import Array


def bare_matrix(rows: list[Row], delimiter: str, shape: tuple[int, ...], name: object) -> Array:
    """Titles, headers and counting labels are skipped. Each axis may repeat its first value."""
    try:
        data = _data_rows(rows, shape, name)
    except InputError as refusal:
        shape = tuple(size + 1 for size in shape)
        try:
            data = _data_rows(rows, shape, name)
        except InputError:
            raise refusal from None
    return numbers(data, delimiter, name).reshape(shape)


def _data_rows(rows: list[Row], shape: tuple[int, ...], name: object) -> list[Row]:
    rows = list(rows)
    while rows and not rows[-1].numeric:
        rows.pop()
    if not rows:
        raise InputError(f"{name} holds no row of numbers; separate values by commas or spaces")
    start = next((i for i, row in enumerate(rows) if _is_data(row, rows[-1])), 0)
    skipped, rows = rows[:start], rows[start:]
    while all(len(row.cells) > 1 and not row.cells[0] for row in rows):
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    size, total = shape[0], math.prod(shape)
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
    """A title may hold a number or two, but a data row looks like the last one."""
    words = row.words - last.words
    return 2 * row.numeric > last.numeric and words < row.numeric
