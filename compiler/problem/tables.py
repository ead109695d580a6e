"""Text tables of numbers, as people and spreadsheets write them."""

import csv
import math
import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.ir.polynomial import Array

_NUMBER = re.compile(
    r"[-+]?(?:(?:\d[\d.,]*|[.,]\d+)(?:[ed][-+]?\d+)?|nan|inf(?:inity)?)", re.IGNORECASE | re.ASCII
)
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+"
_COMMENT = re.compile(r"^\s*(?:%|//|!|sep=).*|(?:^|\s)#(?![A-Z/]+[!?0A]).*")
_SPACED_DECIMAL_COMMAS = re.compile(r"\d,\d+(?:[eE][-+]?\d+)? +[-+]?\d")
_SAMPLED_LINES = 200
_TYPED_AS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None})


@dataclass
class _Row:
    line: int
    cells: list[str]

    @cached_property
    def numeric(self) -> int:
        return sum(1 for cell in self.cells if _NUMBER.fullmatch(cell))

    @property
    def words(self) -> int:
        return sum(map(bool, self.cells)) - self.numeric


def parse_table(text: str, shape: tuple[int, ...], name: object) -> Array:
    """The values of a field with one row for each x. Titles, headers and labels are skipped."""
    numbered = enumerate(text.translate(_TYPED_AS).split("\n"), start=1)
    stripped = ((number, _COMMENT.sub("", line)) for number, line in numbered)
    lines = [(number, line) for number, line in stripped if line.strip(' \t,;|"')]
    with_digits = [line for _, line in lines if re.search(r"\d", line)]
    if not with_digits:
        raise InputError(f"{name} holds no numbers; it needs one row of values for each x")
    if len(lines) > math.prod(shape) + 100:
        raise InputError(f"{name} has {len(lines):,} rows, too many for the shape {shape}; set nx")
    delimiter = _delimiter(with_digits, shape)
    rows = _data_rows([_Row(n, _split(line, delimiter, name)) for n, line in lines], shape, name)
    mark = _decimal_mark(rows, delimiter, name)
    return np.array([[_value(c, mark, row, name) for c in row.cells] for row in rows]).reshape(
        shape
    )


def _delimiter(lines: list[str], shape: tuple[int, ...]) -> str:
    """Judged on the line with the median count of numbers, which is no title or footer."""
    lines = lines[-_SAMPLED_LINES:]
    typical = sorted(lines, key=lambda one: len(re.findall(r"\d+", one[:1000])))[len(lines) // 2]
    line = re.sub(r'"[^"]*"', "0", typical).strip(" ")
    for mark in ";\t|":
        if mark in line.strip() or (mark in line and "," not in line):
            return mark
    lines = [one for one in lines if not re.search(r"[^\d\s,.eE+-]", one)]
    single_column = len(shape) == 1 and len(lines) > 1 and line.count(",") <= 1
    if single_column and all(
        re.fullmatch(r"[-+]?\d+(,\d+([eE][-+]?\d+)?)?", x.strip()) for x in lines
    ):
        return " "
    spaced = _SPACED_DECIMAL_COMMAS.search(line) or re.search(r"\d +[-+]?\d+,\d", line)
    return "," if "," in line and not spaced else " "


def _split(line: str, delimiter: str, name: object) -> list[str]:
    if delimiter == " ":
        cells = line.split()
    else:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            raise InputError(f"{name} has a cell too long for a number; check the file") from None
    cells = [cell.strip().lstrip("=").strip("\"' ") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _data_rows(rows: list[_Row], shape: tuple[int, ...], name: object) -> list[_Row]:
    while rows and not rows[-1].numeric:
        rows.pop()
    if not rows:
        raise InputError(f"{name} holds no row of numbers; separate values by commas or spaces")
    start = next(i for i, row in enumerate(rows) if _is_data(row, rows[-1]))
    skipped, rows = rows[:start], rows[start:]
    while all(len(row.cells) > 1 and not row.cells[0] for row in rows):
        rows = [_Row(row.line, row.cells[1:]) for row in rows]
    size, total = shape[0], math.prod(shape)
    # Remarks to the right of the numbers are no values.
    wide = max(
        max((i for i, cell in enumerate(row.cells) if _NUMBER.fullmatch(cell)), default=0)
        for row in rows
    )
    rows = [_Row(row.line, row.cells[: wide + 1]) for row in rows]
    layouts = {(size, total // size), (total // size, size)}
    if len(rows) > 1 and len(rows) - 1 in dict(layouts) and _counts_up(rows[0].cells):
        rows = rows[1:]
    labels = [row.cells[0] if row.cells else "" for row in rows]
    labelled = _counts_up(labels) or not any(map(_NUMBER.fullmatch, labels))
    if labelled and (len(rows), len(rows[-1].cells) - 1) in layouts:
        rows = [_Row(row.line, row.cells[1:]) for row in rows]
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
            f"{shape} needs {size} rows of {total // size}; mend the file or set nx"
        )
    return rows


def _is_data(row: _Row, last: _Row) -> bool:
    """A title may hold a number or two, but a data row looks like the last one."""
    words = row.words - last.words
    return 2 * row.numeric > last.numeric and words < row.numeric


def _counts_up(cells: list[str]) -> bool:
    """Whether the cells are the 0, 1, 2, … or 1, 2, 3, … that tools write as labels."""
    # A lone 0 may as well be the first of N + 1 values that include both edges of the box.
    if len(cells) < 2:
        return False
    cells = cells[1:] if cells and not cells[0] else cells
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def _decimal_mark(rows: list[_Row], delimiter: str, name: object) -> str:
    cells = [(row.line, cell) for row in rows for cell in row.cells if _NUMBER.fullmatch(cell)]
    if (
        len(rows[0].cells) == 1
        and all("," in cell for _, cell in cells)
        and _counts_up([cell.partition(",")[0] for _, cell in cells])
    ):
        raise InputError(
            f"{name}, line {cells[0][0]}: {cells[0][1]!r} may be a decimal or a label and a value; "
            "write one value on each line, with a decimal point"
        )
    for mark in ".,":
        grouped = re.compile(_GROUPED.format(mark=mark) + r"(?:[.,]\d+)?")
        other = "," if mark == "." else "."
        if any(
            mark in c and (c.rfind(mark) > c.rfind(other) >= 0 or not grouped.fullmatch(c))
            for _, c in cells
        ):
            return mark
    doubtful = next(((line, cell) for line, cell in cells if "," in cell), None)
    if doubtful and (delimiter != ";" or any("." in cell for _, cell in cells)):
        raise InputError(
            f"{name}, line {doubtful[0]}: in {doubtful[1]!r} the comma may mark decimals or "
            "thousands; write the numbers with a decimal point and no separator"
        )
    return "," if doubtful else "."


def _value(cell: str, mark: str, row: _Row, name: object) -> float:
    other = "," if mark == "." else "."
    text = cell
    if other in cell and re.fullmatch(_GROUPED.format(mark=other) + rf"[{mark}]\d+", cell):
        text = cell.replace(other, "")
    try:
        if other in text or not _NUMBER.fullmatch(text):
            raise ValueError
        return float(text.replace(",", ".").lower().replace("d", "e"))
    except ValueError:
        cause = f"{shown(cell)} is not a real number with {mark!r} for decimals"
        raise InputError(
            f"{name}, line {row.line}: {cause if cell else 'a value is missing'}; mend that cell"
        ) from None
