"""This module reads Tecplot's text files with one zone.

No library outside Tecplot's own reads them all.
"""

import math
import re
import warnings
from functools import partial

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.formats.contents import Components, FileContents, GridSamples, ReadRequest
from stokesc.formats.names import coordinate_axis
from stokesc.formats.tables.bulk import LongText
from stokesc.formats.tables.cells import (
    NUMBER,
    Row,
    as_typed,
    numbered_lines,
    numbers,
    without_comments,
)
from stokesc.formats.tables.long_tables import column_contents
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_TABLE_ROWS

_ZONE = re.compile(r"(?i)(?<![\w\"])ZONE\b")
_QUOTED = re.compile(r'"(?:[^"\\\n]|\\.)*"')
# A quoted text stands as its number, so that no word in it can pass for a keyword.
_TEXT = re.compile(r'"(\d+)"')
_AUXILIARY = re.compile(r'(?i)\b(?:DATASET|VAR)?AUXDATA\b[^=\n]*=\s*(?:"\d+"|\S+)')
_TITLE = re.compile(r'(?i)\b(?:T|TITLE|FILETYPE)\s*=\s*(?:"\d+"|[^\s,]+)')
_VARIABLES = re.compile(r"(?is)\bVARIABLES\s*=(.*)")
_BLOCK_PACKING = re.compile(r"\b(?:DATAPACKING|F)\s*=\s*(?:FE)?BLOCK\b")
_HEADER_CHARACTERS = 2**20


def is_tecplot(text: str) -> bool:
    """Return whether a text starts with Tecplot's keywords VARIABLES and ZONE."""
    return bool(re.search(r"(?is)\bVARIABLES\s*=.*\bZONE\b", text[:8192]))


def read_tecplot(text: str, request: ReadRequest) -> FileContents:
    """Return the variables of a Tecplot file's zone, whether it is packed by points or
    by blocks.
    """
    lines = text[:_HEADER_CHARACTERS].split("\n")
    start = next((i for i, line in enumerate(lines) if _is_numbers(as_typed(line))), len(lines))
    body = text[sum(len(line) + 1 for line in lines[:start]) :]
    names, zones = _header("\n".join(lines[:start]))
    if len(zones) != 1 or re.search(r"(?im)^\s*ZONE\b", body):
        raise InputError(f"{request.path} must hold one zone; export one zone, at one time")
    zone = zones[0].upper()
    if "CELLCENTERED" in zone:
        raise InputError(f"{request.path} has cell-centred values; export them at the nodes")
    sizes = {key: int(size) for key, size in re.findall(r"\b([IJKN]|NODES)\s*=\s*(\d{1,9})", zone)}
    nodes = sizes.get("N") or sizes.get("NODES")
    if (nodes or math.prod(sizes.values())) > MAX_TABLE_ROWS:
        raise _too_large(request)
    values = _values(LongText(body, request.path), start, len(names) * MAX_TABLE_ROWS, request)
    count = nodes or (math.prod(sizes.values()) if sizes else len(values) // max(len(names), 1))
    needed = count * len(names)
    # A mesh's list of elements follows its values.
    if not needed or len(values) < needed or (len(values) > needed and not nodes):
        raise InputError(
            f"{request.path} has {len(values):,} values, but its header calls for {needed:,}; "
            "export it again"
        )
    if _BLOCK_PACKING.search(zone):
        columns = dict(zip(names, values[:needed].reshape(-1, count), strict=True))
    else:
        columns = dict(zip(names, values[:needed].reshape(count, -1).T, strict=True))
    if any(coordinate_axis(name, request.grid.d) is not None for name in names):
        return column_contents("a Tecplot file", columns, request)
    shape = tuple(sizes[key] for key in "IJK" if sizes.get(key, 1) > 1)
    if len(shape) != request.grid.d:
        raise InputError(f"{request.path} has no coordinates and {len(shape)} axes; set d to that")
    entries = {name: partial(_by_index, column, shape) for name, column in columns.items()}
    return FileContents("a Tecplot file, with I along x", dict(entries))


def _is_numbers(line: str) -> bool:
    return bool(NUMBER.fullmatch(re.split(r"[\s*;]|,(?!\d)|(?<=\.\d),", line.strip())[0]))


def _header(text: str) -> tuple[list[str], list[str]]:
    """Return the variables' names, and each zone's settings without its title and
    auxiliary data.
    """
    texts: list[str] = []

    def numbered(found: re.Match[str]) -> str:
        texts.append(found[0][1:-1])
        return f'"{len(texts) - 1}"'

    lines = without_comments(numbered_lines(_QUOTED.sub(numbered, text)))
    plain = _AUXILIARY.sub("", "\n".join(line for _, line in lines))
    head, *zones = _ZONE.split(_TITLE.sub("", plain))
    listed = _VARIABLES.search(head)
    words = re.findall(r'"\d+"|[^\s,"]+', listed[1] if listed else "")
    names = [texts[int(found[1])] if (found := _TEXT.fullmatch(word)) else word for word in words]
    return names, zones


def _too_large(request: ReadRequest) -> LimitError:
    return LimitError(
        f"{request.path} is past the limit of {MAX_TABLE_ROWS:,} points; export a coarser grid"
    )


def _values(body: LongText, lines_before: int, most: int, request: ReadRequest) -> Array:
    """Return all the numbers of the body.

    Commas separate them, unless the file has no decimal point.
    """
    has_points = "." in body.text
    parts = [np.zeros(0)]
    for first, piece in body.pieces():
        try:
            with warnings.catch_warnings(action="error"):
                plain = piece.replace(",", " ") if has_points else piece
                parts.append(np.fromstring(plain, sep=" ") if plain.strip() else np.zeros(0))
        except (ValueError, DeprecationWarning):
            lines = without_comments(numbered_lines(piece, lines_before + first))
            parts.append(_by_cell(lines, has_points, most, request))
        if sum(map(len, parts)) > most:
            raise _too_large(request)
    return np.concatenate(parts)


def _by_cell(
    lines: list[tuple[int, str]], has_points: bool, most: int, request: ReadRequest
) -> Array:
    """Parse the values one by one, where `3*0.5` repeats a value three times."""
    rows = []
    repeats = []
    for number, line in lines:
        for cell in re.findall(r"[^\s,;]+" if has_points else r"[^\s;]+", line):
            times, _, value = cell.rpartition("*")
            is_repeated = re.fullmatch(r"[0-9]{1,9}", times)
            repeats.append(int(times) if is_repeated else 1)
            rows.append(Row(number, [(value if is_repeated else cell).rstrip(",")]))
    if sum(repeats) > most:
        raise _too_large(request)
    return numbers(rows, ";", request.path).ravel().repeat(repeats) if rows else np.zeros(0)


def _by_index(column: Array, shape: tuple[int, ...]) -> Components:
    """Arrange a column on the zone's grid, whose index I runs fastest."""
    return [GridSamples(column.reshape(shape, order="F"), (None,) * len(shape))]
