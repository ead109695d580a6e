"""This module tells the kinds of text table apart, and hands each to its reader."""

import re
from itertools import pairwise

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.files import decode_text
from stokesc.formats.contents import FileContents, GridSamples, ReadRequest, bare
from stokesc.formats.tables.bulk import LongText
from stokesc.formats.tables.cells import (
    NUMBER,
    Row,
    numbered_lines,
    numbers,
    rows_of,
    without_comments,
)
from stokesc.formats.tables.labelled_matrices import labelled_matrix
from stokesc.formats.tables.long_tables import (
    find_header,
    lattice_points,
    named_table,
    unnamed_contents,
    unnamed_table,
)
from stokesc.formats.tables.matrices import bare_matrix, matrix_of_any_size, with_blanks
from stokesc.formats.tables.tecplot import is_tecplot, read_tecplot
from stokesc.limits import MAX_TABLE_CELLS, MAX_TABLE_ROWS

_SLICE = re.compile(
    rf"""[#%!/\s"]*(?:slice\W*)?([xyz])\s*[=:]\s*({NUMBER.pattern})\s*(?:[mcuµ]?m)?[",;\s]*""",
    re.IGNORECASE,
)
_TRUE = re.compile(r"\btrue\b", re.IGNORECASE)
_FALSE = re.compile(r"\bfalse\b", re.IGNORECASE)
# Past the first size, a table with regular rows is parsed in bulk. Past the second, no other is.
_FEW_LINES, _MOST_IRREGULAR_LINES = 2**14, 2**19
_TECPLOT_HEAD_BYTES = 2**15
Lines = list[tuple[int, str]]


def read_text_file(data: bytes, request: ReadRequest) -> FileContents:
    """Return the contents of a text file, which may be a table of points, a matrix, a stack of
    matrices or a Tecplot file.
    """
    line_count = max(data.count(b"\n"), data.count(b"\r"))
    _check_size(data, line_count, request)
    text = decode_text(data, request.path)
    if request.is_solid:
        text = _FALSE.sub("0", _TRUE.sub("1", text))
    if is_tecplot(text):
        return read_tecplot(text, request)
    if line_count > _FEW_LINES and (table := _long_table(LongText(text, request.path), request)):
        return table
    if line_count > _MOST_IRREGULAR_LINES or _cell_count(data) > MAX_TABLE_CELLS:
        raise LimitError(
            f"{request.path} is past the limit of {_MOST_IRREGULAR_LINES:,} lines and "
            f"{MAX_TABLE_CELLS:,} cells for a table that is not one row for each point; save it "
            "as .npy"
        )
    lines = numbered_lines(text)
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


def _check_size(data: bytes, line_count: int, request: ReadRequest) -> None:
    """Refuse a text past the limits.

    A Tecplot file may give each value a line, and is judged by its header.
    """
    head = data[:_TECPLOT_HEAD_BYTES].replace(b"\0", b"").decode("ascii", errors="ignore")
    if line_count > MAX_TABLE_ROWS and not is_tecplot(head):
        raise LimitError(
            f"{request.path} has {line_count:,} lines, past the limit of {MAX_TABLE_ROWS:,}; "
            "export it on a coarser grid"
        )


def _cell_count(data: bytes) -> int:
    """Estimate the number of cells from the middle of the file."""
    middle = data[len(data) // 2 :][: 2**16].replace(b"\0", b"")
    return len(re.findall(rb"[^\s,;|]+", middle)) * len(data) // min(len(data) + 1, 2**16)


def _long_table(whole: LongText, request: ReadRequest) -> FileContents | None:
    """Read a row for each point, or the bare values of the grid.

    Return None for any other layout.
    """
    rows, delimiter = rows_of(without_comments(whole.sample), request.grid.d, request.path)
    if header := find_header(whole.sample, rows, delimiter, request):
        return named_table(header, rows, delimiter, request, whole)
    width = int(np.median([len(row.cells) for row in rows]))
    body = [row for row in rows if len(row.cells) == width and NUMBER.fullmatch(row.cells[0])]
    # Anything else among the rows, such as the label of a slice, has a meaning.
    has_slices = any(_SLICE.fullmatch(line) for _, line in whole.sample)
    if (
        has_slices
        or not body
        or sum(body[0].line <= row.line <= body[-1].line for row in rows) > len(body)
    ):
        return None
    values = whole.numbers_like(body, width, range(width), delimiter)
    d = request.grid.d
    shape = tuple(request.grid.shape[axis] for axis in request.axes_in_file(range(d)))
    if values.size == request.grid.points and width in (shape[-1], values.size // shape[0]):
        return _single("a table", bare(values.reshape(shape), request), request)
    return unnamed_contents(values, request) if lattice_points(values, d) else None


def _single(kind: str, lattice: GridSamples, request: ReadRequest) -> FileContents:
    return FileContents(kind, {request.key or "": lambda: [lattice]})


def _bare(rows: list[Row], delimiter: str, request: ReadRequest) -> GridSamples:
    shape = tuple(request.grid.shape[axis] for axis in request.axes_in_file(range(request.grid.d)))
    return bare(bare_matrix(rows, delimiter, shape, request.path), request)


def _slices(lines: Lines, request: ReadRequest) -> GridSamples | None:
    """Read a volume from matrices that each stand below a line such as `# z = 0.5`."""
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
    return GridSamples(values, tuple(coordinates), planes[0].assumed_order, mere_labels=True)


def _plane(lines: Lines, axes: tuple[int, int], request: ReadRequest) -> GridSamples:
    rows, delimiter = rows_of(without_comments(lines), 2, request.path)
    if labelled := labelled_matrix(rows, delimiter, axes, request):
        return labelled
    order = request.axes_in_file(axes)
    if request.is_solid:
        values = matrix_of_any_size(rows, delimiter, request.path)
    else:
        shape = tuple(request.grid.shape[axis] for axis in order)
        values = bare_matrix(rows, delimiter, shape, request.path)
    return GridSamples(values if order == list(axes) else values.T, (None, None), not request.order)
