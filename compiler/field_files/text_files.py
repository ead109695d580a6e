"""Telling the kinds of text table apart."""

import re
from itertools import pairwise

import numpy as np

from stokesc.errors import InputError
from stokesc.field_files.cells import (
    NUMBER,
    Row,
    numbered_lines,
    numbers,
    rows_of,
    without_comments,
)
from stokesc.field_files.contents import Contents, Lattice, Request, bare
from stokesc.field_files.labelled_matrices import labelled_matrix
from stokesc.field_files.long_tables import find_header, named_table, unnamed_table
from stokesc.field_files.matrices import bare_matrix, matrix_of_any_size, with_blanks
from stokesc.field_files.tecplot import is_tecplot, read_tecplot
from stokesc.files import decode_text

_SLICE = re.compile(
    rf"""[#%!/\s"]*(?:slice\W*)?([xyz])\s*[=:]\s*({NUMBER.pattern})\s*(?:[mcuµ]?m)?[",;\s]*""",
    re.IGNORECASE,
)
_TRUE = re.compile(r"\btrue\b", re.IGNORECASE)
_FALSE = re.compile(r"\bfalse\b", re.IGNORECASE)
Lines = list[tuple[int, str]]


def read_text_file(data: bytes, request: Request) -> Contents:
    text = decode_text(data, request.path)
    if request.is_solid:
        text = _FALSE.sub("0", _TRUE.sub("1", text))
    lines = numbered_lines(text)
    if is_tecplot(text):
        return read_tecplot(lines, request)
    if request.is_solid and request.grid.d == 2 and (drawn := with_blanks(lines)) is not None:
        return _single("a table", bare(drawn, request), request)
    rows, delimiter = rows_of(without_comments(lines), request.grid.d, request.path)
    if header := find_header(lines, rows, delimiter, request):
        return named_table(header, rows, delimiter, request)
    if request.grid.d == 3 and (stack := _slices(lines, request)):
        return _single("a table of labelled slices", stack, request)
    if request.grid.d == 2 and (labelled := labelled_matrix(rows, delimiter, (0, 1), request)):
        return _single("a table with labelled axes", labelled, request)
    try:
        return _single("a table", _bare(rows, delimiter, request), request)
    except InputError:
        if table := unnamed_table(rows, delimiter, request):
            return table
        if not request.is_solid or request.grid.d > 2:
            raise
    values = matrix_of_any_size(rows, delimiter, request.path)
    return _single("a table", bare(values.squeeze(), request), request)


def _single(kind: str, lattice: Lattice, request: Request) -> Contents:
    return Contents(kind, {request.key or "": lambda: [lattice]})


def _bare(rows: list[Row], delimiter: str, request: Request) -> Lattice:
    shape = tuple(request.grid.shape[axis] for axis in request.axes_in_file(range(request.grid.d)))
    return bare(bare_matrix(rows, delimiter, shape, request.path), request)


def _slices(lines: Lines, request: Request) -> Lattice | None:
    """Matrices, each below a line such as `# z = 0.5`."""
    marks = [(i, found) for i, (_, line) in enumerate(lines) if (found := _SLICE.fullmatch(line))]
    if len(marks) < 2 or len({found[1].lower() for _, found in marks}) > 1:
        return None
    axis = "xyz".index(marks[0][1][1].lower())
    first, second = (other for other in range(3) if other != axis)
    bounds = pairwise([*(index for index, _ in marks), len(lines)])
    planes = [_plane(lines[start + 1 : end], (first, second), request) for start, end in bounds]
    if len({plane.values.shape for plane in planes}) > 1:
        raise InputError(f"{request.path} has slices of different sizes; mend it")
    coordinates = list(planes[0].coordinates)
    coordinates.insert(axis, numbers([Row(1, [f[2] for _, f in marks])], ";", request.path)[0])
    values = np.stack([plane.values for plane in planes], axis)
    return Lattice(values, tuple(coordinates), planes[0].assumed_order, mere_labels=True)


def _plane(lines: Lines, axes: tuple[int, int], request: Request) -> Lattice:
    rows, delimiter = rows_of(without_comments(lines), 2, request.path)
    if labelled := labelled_matrix(rows, delimiter, axes, request):
        return labelled
    order = request.axes_in_file(axes)
    if request.is_solid:
        values = matrix_of_any_size(rows, delimiter, request.path)
    else:
        shape = tuple(request.grid.shape[axis] for axis in order)
        values = bare_matrix(rows, delimiter, shape, request.path)
    return Lattice(values if order == list(axes) else values.T, (None, None), not request.order)
