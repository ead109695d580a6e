"""This module tells the formats of scans apart, and reads each with the keys that it takes."""

import math
from dataclasses import replace
from pathlib import Path

from stokesc.errors import InputError
from stokesc.files import decode_text, read_bytes, read_head
from stokesc.formats.arrays.array_scans import read_array, read_npy, without_gaps
from stokesc.formats.contents import ReadRequest
from stokesc.formats.drawings import refuse_drawing
from stokesc.formats.field_reading import is_described
from stokesc.formats.images.pictures import read_picture
from stokesc.formats.images.slices import read_slices, slices_in
from stokesc.formats.images.tiff_files import read_tiff
from stokesc.formats.scan import Scan, colour_warnings, size_text
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import GZIP_SIGNATURE
from stokesc.formats.volumes.known import volume_reader
from stokesc.formats.volumes.nifti_files import header_beside, read_nifti
from stokesc.formats.volumes.raw_files import is_flat_list, read_flat_list, read_raw

_HEAD_BYTES = 4096
_RAW_SUFFIXES = (".raw", ".bin", ".vol", ".img")
_PICTURE_MARKS = {
    "PNG": (b"\x89PNG\r\n\x1a\n",),
    "JPEG": (b"\xff\xd8\xff",),
    "BMP": (b"BM",),
    "TIFF": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
}
_PICTURE_SUFFIXES = {
    "PNG": (".png",),
    "JPEG": (".jpg", ".jpeg"),
    "BMP": (".bmp",),
    "TIFF": (".tif", ".tiff"),
}
_OTHER_PICTURES = (".gif", ".webp")


class NotFlat(InputError):
    """This error says that a volume was read for a problem in a plane."""


def read_scan(request: ReadRequest, keys: ScanKeys) -> Scan:
    """Read a scan's crop, with one axis for each of the problem's and no value missing."""
    scan = _as_stored(request, keys)
    if scan.voxel:
        sliced = [axis for axis, cut in enumerate(keys.crop) if isinstance(cut, int)]
        scan = replace(scan, voxel=scan.voxel.without(sliced))
    scan = _in_the_problems_axes(scan, request)
    values, steps = without_gaps(scan.values, request)
    return replace(scan, values=values, remarks=(*scan.remarks, *steps))


def _as_stored(request: ReadRequest, keys: ScanKeys) -> Scan:
    path = request.path
    if files := slices_in(path):
        _refuse_keys(request, "a series of pictures", ["key", "order"])
        return read_slices(path, files, _whole_picture, keys)
    head = read_head(path, _HEAD_BYTES)
    if not head:
        raise InputError(f"{path} is empty; save it again")
    refuse_drawing(path, head)
    if path.suffix.lower() in _OTHER_PICTURES:
        raise InputError(f"{path} is in a format that is not read; save it as PNG or TIFF")
    if not (keys.shape or keys.dtype or request.order) and (header := header_beside(path)):
        _refuse_keys(request, "a volume with a header", ["key"])
        return read_nifti(header, keys)
    if read_volume := volume_reader(head, path):
        _refuse_keys(request, "a volume with a header", ["key", "order"])
        if keys.shape or keys.dtype:
            raise InputError(f"{path} states its own shape and type; drop shape and dtype")
        return read_volume(path, keys)
    if path.suffix.lower() == ".gz" and head.startswith(GZIP_SIGNATURE):
        _refuse_keys(request, "raw values", ["key"])
        return read_raw(request, keys, is_packed=True)
    picture = _picture_format(head, path)
    has_header = bool(picture) or is_described(head, request)
    if _is_raw(head, has_header, request, keys):
        _refuse_keys(request, "raw values", ["key"])
        return read_raw(request, keys)
    if has_header and (keys.shape or keys.dtype):
        raise InputError(f"{path} states its own shape and type; drop shape and dtype")
    if picture:
        _refuse_keys(request, "a picture", ["key", "order"])
        return read_tiff(path, keys) if picture == "TIFF" else read_picture(path, picture, keys)
    if head.startswith(b"\x93NUMPY"):
        return read_npy(request, keys)
    data = read_bytes(path)
    if not has_header:
        text = decode_text(data, path)
        if keys.shape or (request.grid.d > 1 and is_flat_list(text)):
            _refuse_keys(request, "a flat list", ["key"])
            return read_flat_list(text, request, keys)
    return read_array(data, request, keys)


def _whole_picture(path: Path) -> Scan:
    kind = _picture_format(read_head(path, _HEAD_BYTES), path)
    if kind != "TIFF":
        return read_picture(path, str(kind), ScanKeys())
    stack = read_tiff(path, ScanKeys())
    if stack.values.shape[2] > 1:
        raise InputError(f"{path} is a stack, and not one slice; name that file alone")
    return _without_axes(stack, [2])


def _picture_format(head: bytes, path: Path) -> str | None:
    """Return a picture's format by the file's first bytes or else by its suffix, or None for
    another file.
    """
    for name, marks in _PICTURE_MARKS.items():
        if head.startswith(marks) and not _is_text(head):
            return name
    suffix = path.suffix.lower()
    return next((name for name, known in _PICTURE_SUFFIXES.items() if suffix in known), None)


def _is_raw(head: bytes, has_header: bool, request: ReadRequest, keys: ScanKeys) -> bool:
    """Return whether the file holds raw values.

    They may start like any format by chance, so their size and suffix count first.
    """
    path = request.path
    if _is_text(head):
        return False
    pixels = math.prod(keys.shape or request.grid.shape)
    fits = path.stat().st_size == pixels * (keys.dtype.itemsize if keys.dtype else 1)
    return not has_header or (fits and (bool(keys.shape) or path.suffix.lower() in _RAW_SUFFIXES))


def _is_text(head: bytes) -> bool:
    """Return whether the bytes are text, which separates its values and holds no control
    characters.
    """
    try:
        # The cut may fall inside a character.
        text = decode_text(head[: len(head) // 4 * 4] if len(head) == _HEAD_BYTES else head, "")
    except InputError:
        return False
    is_plain = all(letter >= " " or letter in "\t\n" for letter in text)
    has_marks = any(mark in text for mark in " ,;\t\n")
    return is_plain and has_marks and sum(map(str.isascii, text)) > len(text) / 2


def _refuse_keys(request: ReadRequest, kind: str, names: list[str]) -> None:
    if given := [name for name in names if getattr(request, name) is not None]:
        raise InputError(f"{request.path} is {kind}, and takes no {given[0]}; drop it")


def _in_the_problems_axes(scan: Scan, request: ReadRequest) -> Scan:
    """Drop the axis of a volume that is one pixel thick.

    In three dimensions a picture stays a picture.
    """
    shape = scan.values.shape
    is_flat = shape[2:] in ((), (1,)) and len(shape) > 1 and min(shape[:2]) > 1
    d = 2 if is_flat and request.grid.d == 3 else request.grid.d
    thin = [axis for axis, size in enumerate(shape) if size == 1]
    if not len(shape) - len(thin) <= d <= len(shape) or (d == 3 and shape[2] == 1):
        if colours := colour_warnings(shape, scan.values.dtype, request.path):
            raise InputError(colours[0])
        wide = len(shape) - len(thin)
        fix = f"set d = {max(wide, 1)}"
        if (wide, d) == (3, 2):
            fix += f", or take a slice with crop = [[0, {shape[0]}], [0, {shape[1]}], 0]"
        sides = tuple(size for size in shape if size > 1) or (1,)
        fault = NotFlat if (wide, d) == (3, 2) else InputError
        raise fault(f"{request.path} gives {size_text(sides)} pixels, but d = {d}; {fix}")
    return _without_axes(scan, thin[len(thin) - (len(shape) - d) :])


def _without_axes(scan: Scan, dropped: list[int]) -> Scan:
    shape = tuple(size for axis, size in enumerate(scan.values.shape) if axis not in dropped)
    look = scan.look
    if look and look.indices is not None:
        look = look._replace(indices=look.indices.reshape(shape))
    if look and look.transparent is not None:
        look = look._replace(transparent=look.transparent.reshape(shape))
    voxel = scan.voxel and scan.voxel.without(dropped)
    return replace(scan, values=scan.values.reshape(shape), look=look, voxel=voxel)
