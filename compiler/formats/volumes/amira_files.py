"""This module reads AmiraMesh lattices, as Amira and Avizo write them.

No maintained library reads them.

The header declares fields such as `Lattice { byte Labels } @1`, and each field's values follow a
line `@1`. Of the parameters, only four change the voxels: `CoordType`, `BoundingBox`,
`TransformationMatrix` and the unit of the `Coordinates`.
"""

import math
import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.cropping import x_fastest
from stokesc.formats.scan import Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import BUFFER_BYTES
from stokesc.formats.volumes import headers
from stokesc.formats.volumes.data_files import DataFile, Encoding, read_values
from stokesc.formats.volumes.volume_axes import direction_warnings, spatial_axes, stated_voxel
from stokesc.ir.polynomial import Array

_TYPE_NAMES = {
    "u1": "byte ubyte uchar uint8",
    "i1": "sbyte int8",
    "i2": "short int16",
    "u2": "ushort uint16",
    "i4": "int int32",
    "u4": "uint uint32",
    "i8": "int64",
    "u8": "uint64",
    "f4": "float",
    "f8": "double",
}
_TYPES = {name: code for code, names in _TYPE_NAMES.items() for name in names.split()}
_COMPRESSIONS = {"hxzip": Encoding.ZLIB, "hxbyterle": Encoding.RUN_LENGTHS}
_SIZES = re.compile(r"(?im)^define\s+Lattice\b(.*)")
_FIELD = re.compile(
    r"(?i)\bLattice\s*\{\s*(?P<type>\w+)\s*(?:\[\s*(?P<channels>\d{1,9})\s*\])?\s*(?P<name>\w+)\s*\}"
    r"\s*(?:=\s*)?@(?P<section>\d+)(?:\s*\(\s*(?P<compression>\w+)\s*,\s*(?P<length>\d{1,18})\s*\))?"
)
_STRING_OR_COMMENT = re.compile(r'("(?:\\.|[^"\\])*")|#.*')
_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|[{}\n]|[^\s{}"]+')
_NEXT_SECTION = re.compile(rb"[\r\n]@\d+[ \t]*[\r\n]")
# Between the last value and the next section or the file's end lie only blank lines and comments.
_PADDING = re.compile(rb"(?:[ \t]*(?:\r\n|\r|\n)(?:#[ -~]*)?)*")
_MOST_PADDING = 256


class _Header(NamedTuple):
    """This holds the first line, the text without its comments, and the first section's number and
    offset.
    """

    first_line: str
    text: str
    section: str
    length: int


def read_amira(path: Path, keys: ScanKeys) -> Scan:
    """Read the crop of the first field of a uniform lattice."""
    header = _header(path)
    sizes = _SIZES.search(header.text)
    fields = list(_FIELD.finditer(header.text))
    field = next((field for field in fields if field["section"] == header.section), None)
    parameters = _parameters(_SIZES.sub("", header.text))
    if not (sizes and field) or parameters.get("coordtype", "uniform").lower() != "uniform":
        raise InputError(f"{path} is no uniform AmiraMesh lattice; resample it, and save it again")
    lattice = headers.integers_in(path, "Lattice", sizes[1], 1)
    channels = int(field["channels"] or 1)
    axes = spatial_axes([*lattice, channels], [True] * len(lattice) + [False], path)
    shape = tuple(lattice[axis] for axis in axes)
    dtype = _dtype(header, field["type"], path)
    file = _data_file(header, field, math.prod(shape) * dtype.itemsize, path)
    values = read_values([file], x_fastest(shape), dtype, keys, path)
    steps = _steps(parameters, shape, path)
    units = [parameters.get("units.coordinates", "")] * len(shape)
    voxel, warnings = stated_voxel([math.hypot(*step) for step in steps], units, shape, path)
    warnings += direction_warnings(steps, path)
    if len(fields) > 1:
        warnings.append(
            f"{path.name} holds {len(fields)} fields, and only {field['name']} is read; if another "
            "is meant, save that one alone"
        )
    return Scan("an AmiraMesh lattice", values, warnings=tuple(warnings), voxel=voxel)


def _header(path: Path) -> _Header:
    lines: list[str] = []
    for line, end in headers.header_lines(path):
        if section := re.fullmatch(r"@(\d+)", line):
            text = _STRING_OR_COMMENT.sub(lambda found: found[1] or "", "\n".join(lines))
            return _Header(next(filter(None, lines), "").upper(), text, section[1], end)
        lines.append(line)
    raise InputError(f"{path} is no whole AmiraMesh file, as it has no line @1; save it again")


def _parameters(text: str) -> dict[str, str]:
    """Return the entries of `Parameters { … }` by lower-case names such as `units.coordinates`.

    Avizo keeps the history of a volume in nested blocks, whose entries must not be taken for the
    volume's own.
    """
    found: dict[str, list[str]] = {}
    blocks: list[str] = []
    name = ""
    words: list[str] = []
    follows_name = False
    for token in _TOKEN.findall(text):
        is_name = token[0].isalpha() and not follows_name and token.lower() not in ("nan", "inf")
        if token == "{":
            blocks.append(name)
        elif token == "}":
            blocks = blocks[:-1]
        elif is_name:
            name = token.lower()
            words = found[".".join([*blocks, name])] = []
        elif token != "\n":
            words.append(token.strip('"'))
        follows_name = is_name
    return {
        key.removeprefix("parameters."): " ".join(words).strip(" ,")
        for key, words in found.items()
        if key.startswith("parameters.")
    }


def _dtype(header: _Header, name: str, path: Path) -> np.dtype[Any]:
    if name.lower() not in _TYPES:
        raise headers.bad_field(path, "type", name, "a type of number, such as byte or float")
    return np.dtype(("<" if "LITTLE-ENDIAN" in header.first_line else ">") + _TYPES[name.lower()])


def _data_file(header: _Header, field: re.Match[str], size: int, path: Path) -> DataFile:
    """Find the field's section, which should hold `size` bytes once it is decoded."""
    if "ASCII" in header.first_line:
        text = headers.bytes_for_parsing(path)
        after = re.compile(rb"[@#]").search(text, header.length)
        return DataFile(path, header.length, Encoding.TEXT, end=after.start() if after else None)
    if not field["compression"]:
        return DataFile(path, header.length, end=_section_end(path, header.length, size))
    encoding = _COMPRESSIONS.get(field["compression"].lower())
    if encoding is None:
        raise headers.bad_field(path, "compression", field["compression"], "HxZip or HxByteRLE")
    end = _section_end(path, header.length, int(field["length"]))
    return DataFile(path, header.length, encoding, end=end)


def _section_end(path: Path, start: int, size: int) -> int:
    """Return where a binary section ends: after `size` bytes if it is sound, or else in truth."""
    file_size = path.stat().st_size
    with path.open("rb") as stream:
        stream.seek(min(start + size, file_size))
        rest = stream.read(_MOST_PADDING)
        following = _NEXT_SECTION.search(rest)
        if start + size <= file_size and _PADDING.fullmatch(
            rest[: following.start()] if following else rest
        ):
            return start + size
        for offset in range(start, file_size, BUFFER_BYTES):
            stream.seek(offset)
            if following := _NEXT_SECTION.search(stream.read(BUFFER_BYTES + _MOST_PADDING)):
                return offset + following.start()
        stream.seek(-1, 2)
        return max(file_size - (stream.read() == b"\n"), start)


def _steps(parameters: dict[str, str], shape: tuple[int, ...], path: Path) -> Array:
    """Return the step in space along each axis as a row, which is NaN if no size is stated.

    The bounding box runs between the centres of the first and the last voxel. The transformation
    multiplies row vectors from the right.
    """
    if "boundingbox" not in parameters:
        return np.full((len(shape), 3), np.nan)
    stated = parameters["boundingbox"]
    # A lattice in a plane may leave z out.
    count = 4 if len(shape) == 2 and len(stated.split()) == 4 else 6
    ends = np.reshape(headers.numbers_in(path, "BoundingBox", stated, count), (-1, 2))
    extents = np.diff(ends)[: len(shape)]
    sides = extents / np.maximum(np.subtract(shape, 1), 1)[:, None]
    matrix = np.eye(4)
    if stated := parameters.get("transformationmatrix", ""):
        matrix = np.reshape(headers.numbers_in(path, "TransformationMatrix", stated, 16), (4, 4))
    return np.asarray(sides * matrix[: len(shape), :3])
