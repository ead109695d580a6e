"""This module reads tables with one row for each point, as ParaView, COMSOL and velocimetry
programs write them.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.contents import (
    Components,
    FileContents,
    GridSamples,
    ReadRequest,
    at_points,
    grid_lines,
)
from stokesc.formats.names import coordinate_axis, plain
from stokesc.formats.tables.bulk import LongText
from stokesc.formats.tables.cells import NUMBER, Row, numbers, split
from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array

_HEADER_WITHIN = 200
_MARK = re.compile(r"^\s*(?:[%#!]+|//|VARIABLES\s*=)?\s*", re.IGNORECASE)
# A name between spaces keeps its unit, and COMSOL's "@ t=1".
_SPACED_NAME = re.compile(r'"[^"]*"|[^\s,]+(?:\s+(?:\([^)]*\)|\[[^\]]*\]|@\s*\S+))*')
# Columns that flag vectors, and whether a value above zero means that the vector is good.
_FLAGS = {"mask": False, "masked": False, "isvalid": True, "valid": True, "chc": True}
_FLAGS |= {"vtkvalidpointmask": True}


class Header(NamedTuple):
    """This is the line that names a table's columns, with its number in the file."""

    line: int
    names: list[str]


def find_header(
    lines: list[tuple[int, str]], rows: list[Row], delimiter: str, request: ReadRequest
) -> Header | None:
    """Return the last of the `lines` above the numbers, comment or not, that names every
    coordinate.
    """
    d = request.grid.d
    found = None
    width = int(np.median([len(row.cells) for row in rows[-_HEADER_WITHIN:]]))
    for number, line in lines[:_HEADER_WITHIN]:
        if not NUMBER.match(line.strip(' "')):
            for names in _possible_names(_MARK.sub("", line), delimiter, request):
                axes = [_axis_of(name, names, d) for name in names]
                is_wide_enough = len(names) == width or (delimiter != " " and len(names) > width)
                if set(range(d)) <= set(axes) and None in axes and is_wide_enough:
                    found = found or Header(number, [name.strip('" ') for name in names])
    return found


def _possible_names(line: str, delimiter: str, request: ReadRequest) -> list[list[str]]:
    spaced = _SPACED_NAME.findall(line)
    options = [spaced] if delimiter == " " else [split(line, delimiter, request.path), spaced]
    return [names for names in options if not any(map(NUMBER.fullmatch, names))]


def _axis_of(name: str, names: list[str], d: int) -> int | None:
    """Return the axis of a column.

    The indices i, j and k stand in for coordinates where a table has none.
    """
    if any(coordinate_axis(heading, d) is not None for heading in names):
        return coordinate_axis(name, d)
    return {"i": 0, "j": 1, "k": 2}.get(plain(name))


def named_table(
    header: Header,
    rows: list[Row],
    delimiter: str,
    request: ReadRequest,
    whole: LongText | None = None,
) -> FileContents:
    """Return the contents of a table whose `header` names its columns.

    If the `whole` text is given, the `rows` are only a sample of it.
    """
    names = header.names
    d = request.grid.d
    located = [index for index, name in enumerate(names) if _axis_of(name, names, d) is not None]
    below = [row for row in rows if row.line > header.line]
    body = _between_titles_and_footers(below, located, len(names), request)
    # Columns of remarks hold no number at all.
    numeric = [i for i in range(len(names)) if any(NUMBER.fullmatch(row.cells[i]) for row in body)]
    table = [Row(row.line, [row.cells[i] for i in numeric]) for row in body]
    if whole:
        values = whole.numbers_like(table, len(names), numeric, delimiter)
    else:
        values = numbers(table, delimiter, request.path)
    named = [names[index] for index in numeric]
    if repeated := [name for name in named if name and named.count(name) > 1]:
        raise InputError(f"{request.path} has two columns named {repeated[0]!r}; rename one")
    columns = {name: column for name, column in zip(named, values.T, strict=True) if name}
    if _is_ours(names, d):
        contents = column_contents("stokesc's output", columns, request)
        entries = {n: partial(_ours, contents, n, d) for n in contents.entries}
        return replace(contents, entries=dict(entries))
    return column_contents("a long table", columns, request)


def _between_titles_and_footers(
    rows: list[Row], located: list[int], width: int, request: ReadRequest
) -> list[Row]:
    """Drop the rows of units above the points and of totals below them, which have no
    coordinates.
    """
    padded = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows]
    placed = [
        index
        for index, row in enumerate(padded)
        if any(NUMBER.fullmatch(row.cells[column]) for column in located)
    ]
    if not placed:
        raise InputError(f"{request.path} has a header but no rows of numbers; export it again")
    body = padded[placed[0] : placed[-1] + 1]
    for row in body:
        if any(map(NUMBER.fullmatch, row.cells[width:])):
            raise InputError(
                f"{request.path}, line {row.line}: {len(row.cells)} values under {width} names; "
                "write decimals with a point, and name every column"
            )
    return body


def unnamed_table(rows: list[Row], delimiter: str, request: ReadRequest) -> FileContents | None:
    """Read a table with no header as the columns x, y, u, v and so on, or return None if its first
    columns fill no grid.
    """
    d = request.grid.d
    width = int(np.median([len(row.cells) for row in rows]))
    body = [row for row in rows if len(row.cells) == width and _has_position(row, d)]
    if request.is_solid and width != d + 1:
        return None
    if width <= d or len(body) < 2**d or len(rows) - len(body) > _HEADER_WITHIN:
        return None
    values = numbers(body, delimiter, request.path)
    if not (points := lattice_points(values, d)):
        return None
    used = {row.line for row in body}
    # Lines above the points are titles, unless the grid lacks a point.
    first = body[0].line if points == len(body) else 0
    for row in rows:
        if row.line > first and row.line not in used and row.numeric >= d:
            raise InputError(
                f"{request.path}, line {row.line}: expected {d} coordinates and then values, "
                f"{width} in all; mend that line"
            )
    return unnamed_contents(values, request)


def lattice_points(values: Array, d: int) -> int | None:
    """Return the size of the grid whose points the first `d` columns list once each, or None if
    they fill no grid.
    """
    rows, width = values.shape
    if width <= d or not np.isfinite(values[:, :d]).all():
        return None
    lines, indices = zip(*map(grid_lines, values.T[:d]), strict=True)
    sizes = [len(line) for line in lines]
    if min(sizes) < 2 or not rows <= math.prod(sizes) <= 2 * rows:
        return None
    if d == 1 and (width > 2 or not (np.diff(values[:, 0]) > 0).all()):
        return None
    is_repeated = np.bincount(np.ravel_multi_index(indices, sizes)).max() > 1
    return None if is_repeated else math.prod(sizes)


def unnamed_contents(values: Array, request: ReadRequest) -> FileContents:
    """Return the contents of a table with no header, whose columns are the coordinates and then the
    fields.
    """
    d = request.grid.d
    width = values.shape[1]
    if width >= 2 * (d + 1) and np.ptp(values[:, d]) == 0:
        raise InputError(
            f"{request.path} has no header, and its column {d + 1} may be a coordinate or a "
            "velocity; add a first line that names the columns, such as x y z u v w"
        )
    components = list("uvw"[:d]) if width >= 2 * d else []
    names = [*axis_names(d), *components]
    names += [f"column {index + 1}" for index in range(len(names), width)]
    kind = f"a long table with no header, taken as {', '.join(names[: 2 * d])}"
    return column_contents(kind, dict(zip(names, values.T, strict=True)), request)


def _has_position(row: Row, d: int) -> bool:
    return all(NUMBER.fullmatch(cell) and re.search(r"\d", cell) for cell in row.cells[:d])


def column_contents(kind: str, columns: Mapping[str, Array], request: ReadRequest) -> FileContents:
    """Return the fields among named `columns`, each at the points that the coordinate
    columns give.
    """
    d = request.grid.d
    names = list(columns)
    axes = {name: axis for name in names if (axis := _axis_of(name, names, d)) is not None}
    along = {axis: columns[name] for name, axis in axes.items()}
    if len(along) < len(axes) or sorted(along) != list(range(len(along))):
        raise InputError(f"{request.path} must name each coordinate once, from x on; rename them")
    points = np.stack([along[axis] for axis in sorted(along)], axis=1)
    has_indices = all(coordinate_axis(name, d) is None for name in axes)
    flags = [name for name in names if plain(name) in _FLAGS and name != request.key]
    if request.is_solid and request.key is None and not _names_a_solid(names):
        flags = [name for name in flags if plain(name) != "mask"]
    good = np.all([(columns[name] > 0) == _FLAGS[plain(name)] for name in flags], axis=0)

    def entry(name: str) -> Components:
        found = at_points(np.where(good, columns[name], np.nan), points, request)
        if isinstance(found, GridSamples) and has_indices:
            return [replace(found, coordinates=(None,) * d)]
        # In one dimension a first column of labels looks the same.
        return [replace(found, mere_labels=d == 1) if isinstance(found, GridSamples) else found]

    fields = [name for name in names if name not in axes and name not in flags]
    return FileContents(kind, {name: partial(entry, name) for name in fields})


def _names_a_solid(names: list[str]) -> bool:
    return any(plain(name) in ("solid", "obstacle") for name in names)


def _is_ours(names: list[str], d: int) -> bool:
    """Return whether stokesc wrote the table.

    One that was edited is known by the columns that only we write.
    """
    velocity = rf"u_(?:{'|'.join(axis_names(d))})"
    errors = rf"(?:(?:{velocity}|p)_error,)*"
    pattern = rf"(?:{velocity},)+(?:p|(?:p,)?{errors}solid|p(?:,(?:{velocity}|p)_error)+)"
    if names[:d] == axis_names(d) and re.fullmatch(pattern, ",".join(names[d:])):
        return True
    written = {_as_written(name) for name in names}
    return any(
        {f"u_{axis}", f"u_{axis}_error"} <= written or {f"u_{axis}", "p", "solid"} <= written
        for axis in axis_names(d)
    )


def _as_written(name: str) -> str:
    return plain(name).replace(" ", "_")


def _ours(contents: FileContents, name: str, d: int) -> Components:
    (found,) = contents.entries[name]()
    stem, _, axis = _as_written(name).removesuffix("_error").partition("_")
    if stem == "u" and axis in axis_names(d) and isinstance(found, GridSamples):
        return [found.staggered(axis_names(d).index(axis))]
    return [found]
