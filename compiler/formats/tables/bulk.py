"""This module parses a text with very many lines piece by piece, at the speed of NumPy's parser."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.tables.cells import (
    GAPS,
    NUMBER,
    Row,
    as_typed,
    cell_value,
    decimal_mark,
    numbered_lines,
    split,
    without_comments,
)
from stokesc.ir.polynomial import Array

_PIECE_CHARACTERS = 2**20
# A sample has so many lines from each end, and as many from between.
_SAMPLED_LINES = 500
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+\d])")


@dataclass(frozen=True, eq=False)
class LongText:
    """This is a text with too many lines to inspect one by one, so its layout is judged on a sample
    of them.
    """

    text: str
    name: object

    def pieces(self) -> Iterator[tuple[int, str]]:
        """Yield runs of whole lines, each with the number of its first line."""
        start = 0
        number = 1
        while start < len(self.text):
            end = self.text.find("\n", start + _PIECE_CHARACTERS) + 1 or len(self.text)
            piece = self.text[start:end]
            yield number, piece
            number += piece.count("\n")
            start = end

    @cached_property
    def sample(self) -> list[tuple[int, str]]:
        """Return numbered lines from the start, from the end and from seeded places between."""
        last = self.text.count("\n") + 1
        spread = np.random.default_rng(0).integers(1, last, _SAMPLED_LINES).tolist()
        wanted = {*range(1, _SAMPLED_LINES), *spread, *range(last - _SAMPLED_LINES, last + 1)}
        found = []
        for first, piece in self.pieces():
            lines = piece.removesuffix("\n").split("\n")
            inside = sorted(number for number in wanted if 0 <= number - first < len(lines))
            found += [(number, as_typed(lines[number - first])) for number in inside]
        return found

    def numbers_like(
        self, sampled: list[Row], width: int, columns: Sequence[int], delimiter: str
    ) -> Array:
        """Return the numbers as [row, column], from the first of the `sampled` rows to the last.

        Those hold the wanted `columns` of a table that has `width` in all.
        """
        lines = range(sampled[0].line, sampled[-1].line + 1)
        layout = _Layout(width, columns, delimiter, decimal_mark(sampled, delimiter, self.name))
        parts = []
        for first, piece in self.pieces():
            if not lines.start <= first <= first + piece.count("\n") <= lines.stop:
                skipped = max(lines.start - first, 0)
                piece = "\n".join(piece.split("\n")[skipped : max(lines.stop - first, 0)])
                first += skipped
            if piece.strip():
                quick = _parsed_at_once(piece, layout)
                parts.append(self._by_cell(piece, first, layout) if quick is None else quick)
        return np.concatenate(parts)

    def _by_cell(self, piece: str, first: int, layout: "_Layout") -> Array:
        """Parse a piece cell by cell.

        This is slow, but it takes every form of a cell and names the line of a fault.
        """
        values = []
        for number, line in without_comments(numbered_lines(piece, first)):
            row = Row(number, split(line, layout.delimiter, self.name))
            is_short = layout.delimiter == " " and len(row.cells) < layout.width
            if is_short or any(map(NUMBER.fullmatch, row.cells[layout.width :])):
                raise InputError(
                    f"{self.name}, line {number}: {len(row.cells)} values, but the table has "
                    f"{layout.width} columns; mend that line"
                )
            cells = row.cells + [""] * layout.width
            values.append(
                [cell_value(cells[i], layout.decimal_mark, row, self.name) for i in layout.columns]
            )
        return np.array(values).reshape(-1, len(layout.columns))


@dataclass(frozen=True)
class _Layout:
    width: int
    columns: Sequence[int]
    delimiter: str
    decimal_mark: str


def _parsed_at_once(piece: str, layout: _Layout) -> Array | None:
    """Parse a piece with NumPy, or return None if any line is irregular."""
    delimiter = layout.delimiter
    piece = as_typed(piece) if not piece.isascii() else piece
    if layout.decimal_mark == ",":
        if "." in piece or delimiter == ",":
            return None
        piece = piece.replace(",", ".")
    # Columns of remarks are read as text, and cut short.
    kinds = [(f"c{i}", "f8" if i in layout.columns else "U1") for i in range(layout.width)]
    for is_mended in (False, True):
        try:
            with warnings.catch_warnings(action="error"):
                table = np.loadtxt(
                    io.StringIO(_mended(piece, layout) if is_mended else piece),
                    dtype=kinds,
                    delimiter=None if delimiter == " " else delimiter,
                    comments=None,
                    quotechar='"',
                    ndmin=1,
                )
        except (ValueError, UserWarning):
            continue
        return np.stack([table[f"c{i}"] for i in layout.columns], axis=1)
    return None


def _mended(piece: str, layout: _Layout) -> str:
    """Return a piece with NaN for gaps, e for Fortran's d, and no delimiter that merely ends a
    line.
    """
    mark = re.escape(layout.delimiter)
    gaps = "|".join(re.escape(gap) for gap in GAPS if gap or layout.delimiter != " ")
    if piece.partition("\n")[0].count(layout.delimiter) >= layout.width:
        piece = re.sub(rf"(?m){mark}$", "", piece)
    piece = re.sub(rf"(?im)(?<={mark})(?:{gaps})(?={mark}|$)", "nan", piece)
    return _FORTRAN_EXPONENT.sub("e", piece)
