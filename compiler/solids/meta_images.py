"""MetaImage files: a header of lines `Key = Value`, and the values behind it or in another file.

The libraries that read them are a third of our install's size, and read no crop alone.
"""

from pathlib import Path

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.files import decode_text, read_head
from stokesc.solids.keys import ScanKeys
from stokesc.solids.scan import Scan, stated_voxel
from stokesc.solids.streams import StoredBlock, x_fastest

_HEADER_BYTES = 2**16
_LAST_KEY = b"ElementDataFile"
_TYPES = {"CHAR": "i1", "SHORT": "i2", "INT": "i4", "LONG": "i4", "LONG_LONG": "i8"}
_TYPES |= {f"U{name}": code.replace("i", "u") for name, code in _TYPES.items()}
_TYPES |= {"FLOAT": "f4", "DOUBLE": "f8"}


def read_meta_image(path: Path, keys: ScanKeys) -> Scan:
    header, length = _header(path)

    def is_set(*names: str) -> bool:
        return any(header.get(name, "")[:1] in ("T", "t", "1") for name in names)

    try:
        shape = tuple(map(int, header["DimSize"].split()))
        order = ">" if is_set("BinaryDataByteOrderMSB", "ElementByteOrderMSB") else "<"
        dtype = np.dtype(order + _TYPES[header["ElementType"].removeprefix("MET_")])
        sides = header.get("ElementSpacing", header.get("ElementSize", ""))
        voxel = stated_voxel(list(map(float, sides.split())), shape)
        skipped = int(header.get("HeaderSize", 0))
        is_plain = int(header.get("ElementNumberOfChannels", 1)) == 1 and 1 <= len(shape) <= 3
        name = header["ElementDataFile"]
    except (KeyError, ValueError) as fault:
        raise InputError(
            f"{path} has no sound MetaImage header, at {shown(fault.args[0])}; save it again"
        ) from None
    is_binary = is_set("BinaryData") or "BinaryData" not in header
    is_in_slices = name.split()[:1] == ["LIST"] or "%" in name
    if not (is_plain and is_binary and min(shape) > 0) or is_in_slices:
        raise InputError(
            f"{path} is not one block of binary values with one channel, in up to three "
            "dimensions; save it as such"
        )
    is_local = name.upper() == "LOCAL"
    source = path if is_local else path.parent / name.replace("\\", "/")
    block = StoredBlock(
        source, x_fastest(shape), dtype, length * is_local, is_set("CompressedData")
    )
    # −1 says that the values end the file, whatever comes before them.
    if skipped == -1 and source.is_file() and not block.is_packed:
        block = block._replace(offset=max(source.stat().st_size - block.size, 0))
    elif skipped > 0:
        block = block._replace(offset=skipped)
    return Scan("a MetaImage", block.cropped(keys), voxel=voxel, files=(source,))


def _header(path: Path) -> tuple[dict[str, str], int]:
    """And its length in bytes."""
    head = read_head(path, _HEADER_BYTES)
    end = head.find(b"\n", head.find(_LAST_KEY)) + 1 if _LAST_KEY in head else 0
    end = end or len(head)
    lines = (line.partition("=") for line in decode_text(head[:end], path).split("\n"))
    return {key.strip(): value.strip() for key, _, value in lines}, end
