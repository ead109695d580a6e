"""Tecplot's text files, with one zone. No library outside Tecplot's own reads them all."""

import math
import re
from functools import partial

import numpy as np

from stokesc.errors import InputError
from stokesc.field_files.cells import NUMBER, Row, numbers, without_comments
from stokesc.field_files.contents import Components, Contents, Lattice, Request
from stokesc.field_files.long_tables import column_contents
from stokesc.field_files.names import coordinate_axis
from stokesc.ir.polynomial import Array

_ZONE = re.compile(r"(?i)(?<![\w\"])ZONE\b")
_TITLE = re.compile(r'(?i)\b(?:T|TITLE)\s*=\s*"[^"]*"')
_VARIABLES = re.compile(r"(?is)\bVARIABLES\s*=(.*?)(?:\b(?:DATASET|VAR)AUXDATA\b.*)?$")


def is_tecplot(text: str) -> bool:
    return bool(re.search(r"(?is)\bVARIABLES\s*=.*\bZONE\b", text[:8192]))


def read_tecplot(lines: list[tuple[int, str]], request: Request) -> Contents:
    lines = without_comments(lines)
    start = next((i for i, (_, line) in enumerate(lines) if _is_numbers(line)), len(lines))
    header = "\n".join(line for _, line in lines[:start])
    head, *zones = _ZONE.split(_TITLE.sub("", header))
    if len(zones) != 1 or any(_ZONE.search(line) for _, line in lines[start:]):
        raise InputError(f"{request.path} must hold one zone; export one zone, at one time")
    zone = zones[0].upper()
    if "CELLCENTERED" in zone:
        raise InputError(f"{request.path} has cell-centred values; export them at the nodes")
    listed = _VARIABLES.search(head)
    names = [a or b for a, b in re.findall(r'"([^"]*)"|([^\s,"]+)', listed[1] if listed else "")]
    sizes = {key: int(size) for key, size in re.findall(r"\b([IJKN]|NODES)\s*=\s*(\d{1,9})", zone)}
    values = _values(lines[start:], request)
    nodes = sizes.get("N") or sizes.get("NODES")
    count = nodes or (math.prod(sizes.values()) if sizes else len(values) // max(len(names), 1))
    needed = count * len(names)
    # A mesh's list of elements follows its values.
    if not needed or len(values) < needed or (len(values) > needed and not nodes):
        raise InputError(
            f"{request.path} has {len(values):,} values, but its header calls for {needed:,}; "
            "export it again"
        )
    if "BLOCK" in zone:
        columns = dict(zip(names, values[:needed].reshape(-1, count), strict=True))
    else:
        columns = dict(zip(names, values[:needed].reshape(count, -1).T, strict=True))
    if any(coordinate_axis(name, request.grid.d) is not None for name in names):
        return column_contents("a Tecplot file", columns, request)
    shape = tuple(sizes[key] for key in "IJK" if sizes.get(key, 1) > 1)
    if len(shape) != request.grid.d:
        raise InputError(f"{request.path} has no coordinates and {len(shape)} axes; set d to that")
    entries = {name: partial(_by_index, column, shape) for name, column in columns.items()}
    return Contents("a Tecplot file, with I along x", dict(entries))


def _is_numbers(line: str) -> bool:
    return bool(NUMBER.fullmatch(re.split(r"[\s*;]|,(?!\d)|(?<=\.\d),", line.strip())[0]))


def _values(lines: list[tuple[int, str]], request: Request) -> Array:
    """Commas part values, unless the file has no decimal point. `3*0.5` repeats a value."""
    has_points = any("." in line for _, line in lines)
    rows = []
    for number, line in lines:
        for cell in re.findall(r"[^\s,;]+" if has_points else r"[^\s;]+", line):
            times, _, value = cell.rpartition("*")
            repeats = int(times) if re.fullmatch(r"[0-9]{1,5}", times) else 1
            rows += [Row(number, [(value if repeats > 1 else cell).rstrip(",")])] * repeats
    return numbers(rows, ";", request.path).ravel() if rows else np.zeros(0)


def _by_index(column: Array, shape: tuple[int, ...]) -> Components:
    """I runs fastest."""
    return [Lattice(column.reshape(shape, order="F"), (None,) * len(shape))]
