"""This module reads NRRD volumes, as the format's definition and Teem's reader describe them.

pynrrd is not used, as it drops the µ of µm, and reads neither hexadecimal data nor a list of files.
The fields that are passed over change no voxel: the origin, the slices' thicknesses, the range of
the values, and the pairs `key:=value`.
"""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_head
from stokesc.formats.cropping import x_fastest
from stokesc.formats.scan import BY_INDEX, Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.volumes import headers
from stokesc.formats.volumes.data_files import AT_END, DataFile, Encoding, read_values
from stokesc.formats.volumes.volume_axes import direction_warnings, spatial_axes, stated_voxel
from stokesc.ir.polynomial import Array

_TYPE_NAMES = {
    "i1": "signed char, int8, int8_t",
    "u1": "uchar, unsigned char, uint8, uint8_t",
    "i2": "short, short int, signed short, signed short int, int16, int16_t",
    "u2": "ushort, unsigned short, unsigned short int, uint16, uint16_t",
    "i4": "int, signed int, int32, int32_t",
    "u4": "uint, unsigned int, uint32, uint32_t",
    "i8": "longlong, long long, long long int, signed long long, signed long long int, int64, "
    "int64_t",
    "u8": "ulonglong, unsigned long long, unsigned long long int, uint64, uint64_t",
    "f4": "float",
    "f8": "double",
}
_TYPES = {name: code for code, names in _TYPE_NAMES.items() for name in names.split(", ")}
_ENCODINGS = {
    "raw": Encoding.RAW,
    **dict.fromkeys(("gzip", "gz"), Encoding.ZLIB),
    **dict.fromkeys(("bzip2", "bz2"), Encoding.BZIP2),
    **dict.fromkeys(("ascii", "text", "txt"), Encoding.TEXT),
    "hex": Encoding.HEX,
}
_FIELD_NAMES = (
    "dimension, sizes, type, block size, encoding, endian, data file, line skip, byte skip, "
    "spacings, thicknesses, axis mins, axis maxs, centers, labels, units, kinds, space, "
    "space dimension, space units, space origin, space directions, measurement frame, content, "
    "number, min, max, old min, old max, sample units"
)
# A field's name may be written without its spaces.
_FIELDS = {name.replace(" ", ""): name for name in _FIELD_NAMES.split(", ")}
_FIELDS["centerings"] = "centers"
_SPATIAL_KINDS = ("domain", "space", "???", "none")
_NUMBERED_FILES = re.compile(r"(\S*%\S+)((?:\s+[-+]?\d{1,9}){3})(\s+\d{1,2})?")
_LISTED_FILES = re.compile(r"(?i)list(\s+\d{1,2})?")


class _Header:
    """This holds the fields of a header by their lower-case names, and the lines that follow
    `LIST`.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.fields: dict[str, str] = {}
        self.listed_files: list[str] = []
        self.unread: list[str] = []
        lines = headers.header_lines(path)
        magic, self.length = next(lines, ("", 0))
        if not magic.upper().startswith("NRRD00"):
            raise InputError(f"{path} does not start as an NRRD file does; save it again")
        for line, end in lines:
            self.length = end
            if not line and "data file" not in self.fields:
                break
            if line:
                self._add(line)
        self.sizes = headers.integers_in(path, "sizes", self["sizes"], 1)
        if headers.integer_in(path, "dimension", self["dimension"], 1) != len(self.sizes):
            raise self.bad("dimension", f"{len(self.sizes)}, as there are so many sizes")

    def _add(self, line: str) -> None:
        name, colon, value = line.partition(":")
        field = _FIELDS.get("".join(name.lower().split()))
        if _LISTED_FILES.fullmatch(self.fields.get("data file", "")):
            self.listed_files.append(line)
        elif line.startswith("#") or value.startswith("=") or (not field and ":=" in line):
            return
        elif not (field and colon):
            self.unread.append(line)
        elif self.fields.setdefault(field, value.strip()) != value.strip():
            raise InputError(f"{self.path} gives its {field} twice; keep one, or save it again")

    def __getitem__(self, field: str) -> str:
        if field not in self.fields:
            raise InputError(f"{self.path} states no {field}; add that field, or save it again")
        return self.fields[field]

    def bad(self, field: str, expected: str) -> InputError:
        return headers.bad_field(self.path, field, self[field], expected)

    def numbers(self, field: str) -> Array:
        """Return a number for each axis, which is NaN if the field is left out."""
        if field not in self.fields:
            return np.full(len(self.sizes), np.nan)
        return np.array(headers.numbers_in(self.path, field, self[field], len(self.sizes)))

    def words(self, field: str, count: int) -> list[str]:
        """Return `count` words or quoted texts, which are empty if the field is left out."""
        if field not in self.fields:
            return [""] * count
        found = re.findall(r'["“„]((?:\\.|[^"“”\\])*)["“”]|([^\s,;]+)', self[field])
        if len(found) != count:
            raise self.bad(field, f"{count} entries")
        return [quoted or bare for quoted, bare in found]


def read_nrrd(path: Path, keys: ScanKeys) -> Scan:
    """Read the crop of an NRRD volume, whose header is attached to its data or names it."""
    header = _Header(path)
    directions = _directions(header)
    kinds = [kind.lower() or "none" for kind in header.words("kinds", len(header.sizes))]
    is_spatial = [kind in _SPATIAL_KINDS for kind in kinds]
    if directions is not None:
        # An axis with no direction is one of channels, unless its kind says that it is in space.
        is_placed = ~np.isnan(directions[:, 0]) | np.isin(kinds, _SPATIAL_KINDS[:2])
        is_spatial = (is_spatial & is_placed).tolist()
    axes = spatial_axes(header.sizes, is_spatial, path)
    shape = tuple(header.sizes[axis] for axis in axes)
    files = _data_files(header)
    values = read_values(files, x_fastest(shape), _dtype(header, files[0].encoding), keys, path)
    sides, units = _spacing(header, directions)
    voxel, warnings = stated_voxel(sides[axes].tolist(), [units[a] for a in axes], shape, path)
    if directions is not None:
        warnings += direction_warnings(directions[axes], path)
    else:
        warnings += direction_warnings(np.diag(sides[axes]), path)
        warnings += _label_warnings(header, axes)
    warnings += headers.unread_lines_warning(path, header.unread)
    remarks = [BY_INDEX]
    if {"old min", "old max"} & header.fields.keys():
        remarks.append("its values as stored, not scaled back to old min and old max")
    return Scan(
        "an NRRD volume",
        values,
        remarks=tuple(remarks),
        warnings=tuple(warnings),
        voxel=voxel,
        files=tuple(file.path for file in files),
    )


def _dtype(header: _Header, encoding: Encoding) -> np.dtype[Any]:
    code = _TYPES.get(" ".join(header["type"].lower().split()))
    if code is None:
        raise header.bad("type", "a type of number, such as uint8 or float")
    if code.endswith("1") or encoding is Encoding.TEXT:
        return np.dtype(code)
    if header["endian"].lower() not in ("little", "big"):
        raise header.bad("endian", "little or big")
    return np.dtype((">" if header["endian"].lower() == "big" else "<") + code)


def _data_files(header: _Header) -> list[DataFile]:
    """Locate the values.

    Lines are skipped in each file as it is stored, and bytes after any decompression.
    """
    path = header.path
    encoding = _ENCODINGS.get(header["encoding"].lower())
    if encoding is None:
        raise header.bad("encoding", "raw, gzip, bzip2, ascii or hex")
    lines = headers.integer_in(path, "line skip", header.fields.get("line skip", "0"), 0)
    skipped = headers.integer_in(path, "byte skip", header.fields.get("byte skip", "0"), AT_END)
    if skipped == AT_END and encoding in (Encoding.TEXT, Encoding.HEX):
        raise header.bad("byte skip", "0 or more for values in text")
    places = [(path, header.length)]
    if "data file" in header.fields:
        places = [(headers.beside(path, name), 0) for name in _data_file_names(header)]
    return [
        DataFile(source, _after_lines(source, offset, lines), encoding, skipped)
        for source, offset in places
    ]


def _data_file_names(header: _Header) -> list[str]:
    """Return the data files.

    Each of several holds the first few axes, by default all but the last.
    """
    stated = header["data file"]
    if listed := _LISTED_FILES.fullmatch(stated):
        names = header.listed_files
        axes_in_file = listed[1]
    elif numbered := _NUMBERED_FILES.fullmatch(stated):
        first, last, step = map(int, numbered[2].split())
        numbers = range(first, last + (1 if step > 0 else -1), step) if step else range(0)
        names = headers.numbered_names(header.path, numbered[1], numbers)
        axes_in_file = numbered[3]
    else:
        return [stated]
    sizes = header.sizes
    inner = int(axes_in_file) if axes_in_file else len(sizes) - 1
    # Files that hold all axes are equal slabs along the last one.
    are_slabs = inner == len(sizes) and names and sizes[-1] % len(names) == 0
    if not are_slabs and len(names) != math.prod(sizes[inner:]):
        raise InputError(
            f"{header.path} names {len(names):,} data files, but its sizes take "
            f"{math.prod(sizes[inner:]):,}; mend the header, or save it again"
        )
    return names


def _after_lines(path: Path, offset: int, lines: int) -> int:
    head = read_head(path, offset + headers.HEADER_BYTES) if lines else b""
    for _ in range(lines):
        offset = head.find(b"\n", offset) + 1
        if not offset:
            raise InputError(f"{path} has fewer than {lines:,} lines to skip; mend line skip")
    return offset


def _directions(header: _Header) -> Array | None:
    """Return the step in space along each axis as a row, which is NaN for an axis with none."""
    field = "space directions"
    if field not in header.fields:
        return None
    entries = re.findall(r"(?i)\(([^()]*)\)|none", header[field])
    lengths = {len(re.split(r"[\s,;]+", entry.strip())) for entry in entries if entry}
    if len(entries) != len(header.sizes) or len(lengths) != 1:
        raise header.bad(field, "a vector such as (1,0,0), or none, for each axis")
    (length,) = lengths
    stated = header.fields.get("space dimension", str(length))
    if headers.integer_in(header.path, "space dimension", stated, 1) != length:
        raise header.bad(field, f"vectors of {stated} numbers, with a point for any decimals")
    none = [math.nan] * length
    return np.array(
        [
            headers.numbers_in(header.path, field, entry, length) if entry else none
            for entry in entries
        ]
    )


def _spacing(header: _Header, directions: Array | None) -> tuple[Array, list[str]]:
    """Return each axis's spacing and unit: from its direction, its spacing, or else its ends."""
    count = len(header.sizes)
    is_node = [center.lower() == "node" for center in header.words("centers", count)]
    intervals = np.maximum(np.subtract(header.sizes, is_node), 1)
    from_ends = (header.numbers("axis maxs") - header.numbers("axis mins")) / intervals
    sides = header.numbers("spacings")
    sides = np.where(np.isnan(sides), from_ends, sides)
    units = header.words("units", count)
    if directions is not None:
        # These units belong to the coordinates of space, and not to the axes of the array.
        space_units = header.words("space units", directions.shape[1])
        for axis in np.flatnonzero(~np.isnan(directions[:, 0])):
            sides[axis] = math.hypot(*directions[axis])
            along = {space_units[index] for index in np.flatnonzero(directions[axis])}
            units[axis] = " and ".join(sorted(along)) or units[axis]
    elif "space units" in header.fields and not any(units):
        units = header.words("space units", count)
    return sides, units


def _label_warnings(header: _Header, axes: list[int]) -> list[str]:
    """Warn if the axes are labelled x, y and z in another order."""
    labels = header.words("labels", len(header.sizes))
    names = [labels[axis].lower() for axis in axes]
    if not set(names) <= set("xyz") or len(set(names)) < len(names):
        return []
    return direction_warnings(np.eye(3)[list(map("xyz".index, names))], header.path)
