"""This module reads MetaImage files: a header of lines `Key = Value`, with the values behind it or
in other files.

The keys are those of MetaIO, the format's own reader. The libraries that contain it are a third of
our install's size, and cannot read a crop alone.
"""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_head
from stokesc.formats.cropping import x_fastest
from stokesc.formats.scan import Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import GZIP_SIGNATURE
from stokesc.formats.volumes import headers
from stokesc.formats.volumes.data_files import AT_END, DataFile, Encoding, read_values
from stokesc.formats.volumes.volume_axes import direction_warnings, spatial_axes, stated_voxel

_SIGNED_TYPES = {"CHAR": "i1", "SHORT": "i2", "INT": "i4", "LONG": "i4", "LONG_LONG": "i8"}
_TYPES = _SIGNED_TYPES | {f"U{name}": f"u{code[1]}" for name, code in _SIGNED_TYPES.items()}
_TYPES |= {"FLOAT": "f4", "DOUBLE": "f8"}
_LAST_KEY = "ElementDataFile"
_BYTE_ORDER_KEYS = ("BinaryDataByteOrderMSB", "ElementByteOrderMSB")
_DIRECTION_KEYS = ("TransformMatrix", "Rotation", "Orientation")
_SCALING_KEYS = {"ElementToIntensityFunctionSlope": 1, "ElementToIntensityFunctionOffset": 0}
_READ_KEYS = (
    *("ObjectType", "NDims", "DimSize", "ElementType", "ElementNumberOfChannels", "ElementNBits"),
    *("BinaryData", "CompressedData", "HeaderSize", *_BYTE_ORDER_KEYS, _LAST_KEY),
    *("ElementSpacing", "ElementSize", "DistanceUnits", "AnatomicalOrientation"),
    *_DIRECTION_KEYS,
    *_SCALING_KEYS,
)
_KEYS = {key.lower(): key for key in _READ_KEYS}
# These change no voxel. ITK adds its own notes and DICOM tags, such as 0008|0020.
_HARMLESS_KEYS = re.compile(
    r"(?i)comment|acquisitiondate|objectsubtype|transformtype|name|id|parentid|color|position|"
    r"origin|offset|imageposition|centerofrotation|modality|sequenceid|elementmin|elementmax|"
    r"compresseddatasize|itk_\w+|[0-9a-f]{4}\|[0-9a-f]{4}"
)
_LISTED_FILES = re.compile(r"(?i)list(?:\s+(\d{1,2})d?)?")
_NUMBERED_FILES = re.compile(r"(.*%\d{0,2}[diu]\S*)((?:\s+[-+]?\d{1,9}){0,3})")


class _Header:
    """This holds the values of a header by their keys, and the lines that follow its last key."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.values: dict[str, str] = {}
        self.unread: list[str] = []
        self.length = 0
        lines = headers.header_lines(path)
        for line, end in lines:
            self.length = end
            self._add(line)
            if _LAST_KEY in self.values:
                break
        self.is_local = self[_LAST_KEY].upper() == "LOCAL"
        self.later_lines = [] if self.is_local else [line for line, _ in lines if line]
        self.sizes = headers.integers_in(path, "DimSize", self["DimSize"], 1)
        if self.integer("NDims", len(self.sizes)) != len(self.sizes):
            raise self.bad("NDims", f"{len(self.sizes)}, as DimSize has so many entries")
        if self.values.get("ObjectType", "image").lower() != "image":
            raise self.bad("ObjectType", "Image")

    def _add(self, line: str) -> None:
        name, value = [part.strip() for part in [*re.split(r"[=:]", line, maxsplit=1), ""][:2]]
        key = _KEYS.get(name.lower())
        if key and self.values.setdefault(key, value) != value:
            raise InputError(f"{self.path} gives {key} twice; keep one, or save it again")
        if not key and _says_something(line) and not _HARMLESS_KEYS.fullmatch(name):
            self.unread.append(line)

    def __getitem__(self, key: str) -> str:
        if key not in self.values:
            raise InputError(
                f"{self.path} has no {key} in its header, which ends with {_LAST_KEY}; add that "
                "line, or save it again"
            )
        return self.values[key]

    def bad(self, key: str, expected: str) -> InputError:
        return headers.bad_field(self.path, key, self[key], expected)

    def integer(self, key: str, default: int, least: int = 0) -> int:
        return headers.integer_in(self.path, key, self.values.get(key, str(default)), least)

    def numbers(self, key: str, count: int) -> list[float]:
        return headers.numbers_in(self.path, key, self[key], count)

    def flag(self, key: str, default: bool = False) -> bool:
        letter = self.values.get(key, str(default))[:1].upper()
        if letter not in ("T", "1", "F", "0"):
            raise self.bad(key, "True or False")
        return letter in ("T", "1")


def _says_something(line: str) -> bool:
    return bool(line) and not line.startswith(("#", "//"))


def read_meta_image(path: Path, keys: ScanKeys) -> Scan:
    """Read the crop of a MetaImage from its .mha or .mhd file."""
    header = _Header(path)
    count = len(header.sizes)
    channels = header.integer("ElementNumberOfChannels", 1, least=1)
    axes = spatial_axes([*header.sizes, channels], [True] * count + [False], path)
    shape = tuple(header.sizes[axis] for axis in axes)
    dtype = _dtype(header)
    names = _data_file_names(header)
    files = [_data_file(header, name) for name in names]
    values = read_values(files, x_fastest(shape), dtype, keys, path)
    spacing_key = "ElementSpacing" if "ElementSpacing" in header.values else "ElementSize"
    sides = header.numbers(spacing_key, count) if spacing_key in header.values else [np.nan] * count
    units = [header.values.get("DistanceUnits", "")] * len(axes)
    voxel, warnings = stated_voxel([sides[axis] for axis in axes], units, shape, path)
    warnings += _orientation_warnings(header, sides, axes) + _value_warnings(header, dtype)
    # Tools for pore networks put commands after the last key, such as one that swaps the labels.
    commands = header.later_lines[len(names) * bool(_LISTED_FILES.fullmatch(header[_LAST_KEY])) :]
    unread = [*header.unread, *filter(_says_something, commands)]
    warnings += headers.unread_lines_warning(path, unread)
    sources = tuple(file.path for file in files)
    return Scan("a MetaImage", values, warnings=tuple(warnings), voxel=voxel, files=sources)


def _dtype(header: _Header) -> np.dtype[Any]:
    code = _TYPES.get(header["ElementType"].upper().removeprefix("MET_").removesuffix("_ARRAY"))
    if code is None:
        raise header.bad("ElementType", "a type of number, such as MET_UCHAR or MET_FLOAT")
    are_big_endian = {header.flag(key) for key in _BYTE_ORDER_KEYS if key in header.values}
    if len(are_big_endian) > 1 and not code.endswith("1"):
        raise header.bad(_BYTE_ORDER_KEYS[0], f"the same as its {_BYTE_ORDER_KEYS[1]}")
    return np.dtype((">" if any(are_big_endian) else "<") + code)


def _data_file_names(header: _Header) -> list[str]:
    """Return the data files.

    Each of several holds the first few axes, by default all but the last.
    """
    stated = header[_LAST_KEY]
    if listed := _LISTED_FILES.fullmatch(stated):
        wanted = math.prod(header.sizes[int(listed[1] or len(header.sizes) - 1) :])
        names = header.later_lines[:wanted]
        # Any further line that names a file is a slice too many, and not a command.
        names += [line for line in header.later_lines[wanted:] if _is_beside(header, line)]
    elif (numbered := _NUMBERED_FILES.fullmatch(stated)) and not _is_beside(header, stated):
        wanted = header.sizes[-1]
        names = headers.numbered_names(header.path, numbered[1], _numbers(numbered[2], wanted))
    else:
        return [stated]
    if len(names) != wanted:
        raise InputError(
            f"{header.path} names {len(names):,} data files, but its DimSize takes {wanted:,}; "
            "mend the header, or save it again"
        )
    return names


def _is_beside(header: _Header, name: str) -> bool:
    try:
        return headers.beside(header.path, name).is_file()
    except OSError:
        return False


def _numbers(text: str, count: int) -> range:
    """Return the files' numbers from as much of `first last step` as is given."""
    given = list(map(int, text.split()))
    first = given[0] if given else 1
    last = given[1] if len(given) > 1 else first + count - 1
    step = given[2] if len(given) > 2 else 1
    return range(first, last + (1 if step > 0 else -1), step) if step else range(0)


def _data_file(header: _Header, name: str) -> DataFile:
    source = header.path if header.is_local else headers.beside(header.path, name)
    if not source.exists() and _is_beside(header, f"{name}.gz"):
        source = headers.beside(header.path, f"{name}.gz")
    if source.suffix.lower() in (".tif", ".tiff", ".am"):
        raise InputError(
            f"{header.path} names {source.name}, which has a format of its own; give that as the "
            "file, with pixel for its voxels' size"
        )
    is_gzipped = source.suffix.lower() == ".gz" and read_head(source, 2) == GZIP_SIGNATURE
    header_size = header.integer("HeaderSize", 0, least=AT_END)
    start = header.length if header.is_local else 0
    if not header.flag("BinaryData", default=True):
        return DataFile(source, max(header_size, start), Encoding.TEXT)
    if is_gzipped:
        return DataFile(source, 0, Encoding.ZLIB, header_size)
    if header.flag("CompressedData"):
        return DataFile(source, max(header_size, start), Encoding.ZLIB)
    return DataFile(source, max(header_size, start), Encoding.RAW, min(header_size, 0))


def _orientation_warnings(header: _Header, sides: list[float], axes: list[int]) -> list[str]:
    count = len(header.sizes)
    key = next((key for key in _DIRECTION_KEYS if key in header.values), None)
    matrix = np.reshape(header.numbers(key, count**2), (count, count)) if key else np.eye(count)
    signs = np.where(np.array(sides) < 0, -1, 1)
    if found := direction_warnings((signs[:, None] * matrix)[axes], header.path):
        return found
    # The letters name the side at which each axis starts, and RAI is the unturned order.
    letters = header.values.get("AnatomicalOrientation", "").upper().strip("?")
    if "RAI".startswith(letters[:3]):
        return []
    return [
        f"{header.path.name} has the AnatomicalOrientation {letters[:3]}, which is not applied: "
        "x, y, z follow its indices; name the sides and the force by the indices"
    ]


def _value_warnings(header: _Header, dtype: np.dtype[Any]) -> list[str]:
    """Warn of keys that rescale the values, since like ITK we take the values as they
    are stored.
    """
    neutral = _SCALING_KEYS | {"ElementNBits": 8 * dtype.itemsize}
    stated = [
        f"{key} = {header[key]}"
        for key, value in neutral.items()
        if key in header.values and header.numbers(key, 1) != [value]
    ]
    if not stated:
        return []
    return [
        f"{header.path.name} has {' and '.join(stated)}, which is not applied; give threshold or "
        "labels in the stored values"
    ]
