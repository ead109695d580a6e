"""This module splits a text table into lines, cells and numbers, as people and spreadsheets write
them.
"""

import csv
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.ir.polynomial import Array

NUMBER = re.compile(
    r"[-+]?(?:(?:\d[\d.,]*|[.,]\d+)(?:[ed][-+]?\d+)?|nan|inf(?:inity)?)", re.IGNORECASE | re.ASCII
)
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+"
COMMENT = re.compile(r"^\s*(?:%|//|!|sep=).*|(?:^|\s)#(?![A-Z/]+[!?0A]).*")
_SPACED_DECIMAL_COMMAS = re.compile(r"\d,\d+(?:[eE][-+]?\d+)? +[-+]?\d")
GAPS = ("", "na", "n/a", "#n/a", "null", "none", "--")
_SAMPLED_LINES = 200
_TYPED_AS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u200b": None})


@dataclass
class Row:
    """This is one line of a table: its number in the file, and its cells as text."""

    line: int
    cells: list[str]

    @cached_property
    def numeric(self) -> int:
        return sum(1 for cell in self.cells if NUMBER.fullmatch(cell))

    @property
    def words(self) -> int:
        return sum(map(bool, self.cells)) - self.numeric


def as_typed(text: str) -> str:
    """Return the text with plain minus signs and spaces in place of a word processor's."""
    return text.translate(_TYPED_AS)


def numbered_lines(text: str, first: int = 1) -> list[tuple[int, str]]:
    """Return each line of the text with its number, counted from `first`."""
    return list(enumerate(as_typed(text).split("\n"), start=first))


def without_comments(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Return the lines without their comments, and without those that are then blank."""
    stripped = ((number, COMMENT.sub("", line)) for number, line in lines)
    return [(number, line) for number, line in stripped if line.strip(' \t,;|"')]


def rows_of(lines: list[tuple[int, str]], d: int, name: object) -> tuple[list[Row], str]:
    """Return the lines as cells, and the mark between the cells."""
    with_digits = [line for _, line in lines if re.search(r"\d", line)]
    if not with_digits:
        raise InputError(f"{name} holds no numbers; it needs one row of values for each x")
    delimiter = _delimiter(with_digits, d)
    return [Row(number, split(line, delimiter, name)) for number, line in lines], delimiter


def numbers(rows: list[Row], delimiter: str, name: object) -> Array:
    """Return `rows` of equal length as an array.

    A cell that marks a gap, or is empty, gives NaN.
    """
    cells = [row.cells for row in rows]
    if not any("," in cell or "_" in cell for row in cells for cell in row):
        with suppress(ValueError):
            return np.array(cells, dtype=float)
    mark = decimal_mark(rows, delimiter, name)
    return np.array([[cell_value(cell, mark, row, name) for cell in row.cells] for row in rows])


def _delimiter(lines: list[str], d: int) -> str:
    """Return the delimiter of the line with the median count of numbers, which is no title or
    footer.
    """
    lines = lines[-_SAMPLED_LINES:]
    typical = sorted(lines, key=lambda row: len(re.findall(r"\d+", row[:1000])))[len(lines) // 2]
    line = re.sub(r'"[^"]*"', "0", typical).strip(" ")
    for mark in ";\t|":
        if mark in line.strip() or (mark in line and "," not in line):
            return mark
    lines = [row for row in lines if not re.search(r"[^\d\s,.eE+-]", row)]
    single_column = d == 1 and len(lines) > 1 and line.count(",") <= 1
    if single_column and all(
        re.fullmatch(r"[-+]?\d+(,\d+([eE][-+]?\d+)?)?", x.strip()) for x in lines
    ):
        return " "
    spaced = _SPACED_DECIMAL_COMMAS.search(line) or re.search(r"\d +[-+]?\d+,\d", line)
    return "," if "," in line and not spaced else " "


def split(line: str, delimiter: str, name: object) -> list[str]:
    """Split a line into cells at the `delimiter`. `name` is the file's name in messages."""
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


def counts_up(cells: list[str]) -> bool:
    """Return whether the cells are the 0, 1, 2, … or 1, 2, 3, … that tools write as labels."""
    # A lone 0 may as well be the first of N + 1 values that include both edges of the box.
    if len(cells) < 2:
        return False
    cells = cells[1:] if cells and not cells[0] else cells
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def decimal_mark(rows: list[Row], delimiter: str, name: object) -> str:
    """Return whether the table's decimal mark is "." or ",", and refuse a table that leaves it in
    doubt.
    """
    cells = [(row.line, cell) for row in rows for cell in row.cells if NUMBER.fullmatch(cell)]
    if (
        len(rows[0].cells) == 1
        and all("," in cell for _, cell in cells)
        and counts_up([cell.partition(",")[0] for _, cell in cells])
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


def cell_value(cell: str, mark: str, row: Row, name: object) -> float:
    """Return the number in a `cell` with the decimal `mark`, or NaN for a gap.

    A refusal names the `row` and the file.
    """
    if cell.lower() in GAPS:
        return np.nan
    other = "," if mark == "." else "."
    text = cell
    if other in cell and re.fullmatch(_GROUPED.format(mark=other) + rf"[{mark}]\d+", cell):
        text = cell.replace(other, "")
    try:
        if other in text or not NUMBER.fullmatch(text):
            raise ValueError
        return float(text.replace(",", ".").lower().replace("d", "e"))
    except ValueError:
        cause = f"{shown(cell)} is not a real number with {mark!r} for decimals"
        raise InputError(f"{name}, line {row.line}: {cause}; mend that cell") from None
