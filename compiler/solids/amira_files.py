"""AmiraMesh lattices, as Amira and Avizo write them. No kept library reads them."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_bytes, read_head
from stokesc.ir.polynomial import Array
from stokesc.solids.cropping import check_pixels, cropped
from stokesc.solids.keys import ScanKeys
from stokesc.solids.scan import Scan, stated_voxel
from stokesc.solids.streams import StoredBlock, x_fastest

_HEADER_BYTES = 2**18
_TYPES = {"byte": "u1", "short": "i2", "ushort": "u2", "int": "i4", "float": "f4", "double": "f8"}
_FIELD = re.compile(r"Lattice\s*\{\s*(\w+)\s+\w+\s*\}\s*(?:=\s*)?@1(?:\((\w+),\s*(\d+)\))?")
_SHAPE = re.compile(r"define\s+Lattice\s+([1-9]\d{0,8})\s+([1-9]\d{0,8})\s+([1-9]\d{0,8})")
_RUN_LENGTHS, _ZIPPED = "HxByteRLE", "HxZip"
# A first byte from this on says how many plain bytes follow. A lower one repeats the next byte.
_PLAIN = 128


def read_amira(path: Path, keys: ScanKeys) -> Scan:
    """The bounding box runs between the centres of the first and the last voxel."""
    head = read_head(path, _HEADER_BYTES).decode("latin-1")
    start = re.search(r"(?m)^@1[ \t]*\r?\n", head)
    header = head[: start.start()] if start else ""
    field = _FIELD.search(header)
    sizes = _SHAPE.search(header)
    is_uniform = not re.search(r'CoordType\s+"(?!uniform)', header)
    if not (start and field and sizes and is_uniform) or field[1] not in _TYPES:
        raise InputError(
            f"{path} is no whole, uniform AmiraMesh lattice of one field; save it as such"
        )
    shape = tuple(map(int, sizes.groups()))
    form = header.partition("\n")[0]
    dtype = np.dtype(("<" if "LITTLE-ENDIAN" in form else ">") + _TYPES[field[1]])
    storage = x_fastest(shape)
    if "ASCII" in form or field[2] not in (None, _ZIPPED):
        check_pixels(shape, path, "save it as raw or zipped binary, from which a crop can be read")
        whole = _whole(path, start.end(), field[2], dtype, storage.shape)
        values = cropped(whole.__getitem__, storage, keys, path)
    else:
        block = StoredBlock(path, storage, dtype, start.end(), bool(field[2]), ends_file=False)
        values = block.cropped(keys)
    return Scan(
        "an AmiraMesh lattice",
        values,
        voxel=stated_voxel(_sides(header, shape), shape, _unit(header)),
    )


def _sides(header: str, shape: tuple[int, ...]) -> list[float]:
    box = re.search(r"BoundingBox((?:\s+[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?){6})", header)
    if not box:
        return []
    extents = np.diff(np.array(box[1].split(), float).reshape(3, 2)).ravel()
    return [
        float(extent) / (size - 1) if size > 1 else 1.0
        for extent, size in zip(extents, shape, strict=True)
    ]


def _unit(header: str) -> str:
    found = re.search(r'Coordinates\s+"([^"]*)"', header)
    return (
        found[1].encode("latin-1").decode(errors="replace").replace("\ufffd", "µ") if found else ""
    )


def _whole(
    path: Path, offset: int, packing: str | None, dtype: np.dtype[Any], shape: tuple[int, ...]
) -> Array:
    data = read_bytes(path)[offset:]
    count = int(np.prod(shape))
    try:
        if packing is None:
            return np.array(data.partition(b"@")[0].split(), float).reshape(shape)
        if packing == _RUN_LENGTHS:
            return np.frombuffer(_unrolled(data, count), dtype).reshape(shape)
    except ValueError:
        raise InputError(f"{path} is cut short or damaged; save it again") from None
    raise InputError(f"{path} is packed as {packing}, which is not read; save it as raw binary")


def _unrolled(data: bytes, count: int) -> bytearray:
    values = bytearray()
    place = 0
    while len(values) < count and place + 1 < len(data):
        first = data[place]
        length = first - _PLAIN if first >= _PLAIN else 1
        run = data[place + 1 : place + 1 + length]
        values += run if first >= _PLAIN else run * first
        place += 1 + length
    return values
