"""This module reads a volume from a folder of pictures, or from those that a pattern names.

The first is z = 0.
"""

import glob
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.cropping import Storage, Window, cropped
from stokesc.formats.images.slice_order import in_order
from stokesc.formats.scan import Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.ir.polynomial import Array

_SUFFIXES = (".png", ".tif", ".tiff", ".bmp", ".jpg", ".jpeg")


def slices_in(path: Path) -> list[Path] | None:
    """Return the pictures in a folder or those that a pattern names, or None for another path."""
    if path.is_dir():
        found = list(path.iterdir())
    elif not path.exists() and re.search(r"[*?\[]", path.name):
        found = [path.parent / name for name in glob.glob(path.name, root_dir=path.parent)]
    else:
        return None
    pictures = [p for p in found if p.suffix.lower() in _SUFFIXES and not p.name.startswith(".")]
    if not pictures:
        raise InputError(f"{path} names no PNG, TIFF, BMP or JPEG pictures; check the name")
    return pictures


def read_slices(
    path: Path, files: list[Path], read_one: Callable[[Path], Scan], keys: ScanKeys
) -> Scan:
    """Stack the crop of the `files` that `path` names.

    `read_one` reads one picture whole, as [x, y].
    """
    files, warnings = in_order(files, path)
    first = read_one(files[0])
    assert first.look
    planes: list[Scan] = []

    def stacked(part: Callable[[Scan], Array | None]) -> Array | None:
        parts = list(map(part, planes))
        if all(values is None for values in parts):
            return None
        nothing = np.zeros(planes[0].values.shape, dtype=bool)
        volume = np.stack([nothing if values is None else values for values in parts], axis=-1)
        sliced = [axis for axis, cut in enumerate(keys.crop) if isinstance(cut, int)]
        return volume.squeeze(tuple(sliced))

    def read(window: Window) -> Array:
        for file in files[window[2]]:
            plane = read_one(file)
            if _kind(plane) != _kind(first):
                raise InputError(
                    f"{file} differs from {files[0].name} in size or kind; save them alike"
                )
            planes.append(_part_of(plane, window[:2]))
        return np.stack([plane.values for plane in planes], axis=-1)

    values = cropped(read, Storage((*first.values.shape, len(files)), (0, 1, 2)), keys, path)
    look = first.look._replace(
        indices=stacked(lambda plane: plane.look and plane.look.indices),
        transparent=stacked(lambda plane: plane.look and plane.look.transparent),
    )
    kind = f"{len(files):,} slices from {files[0].name} to {files[-1].name}"
    return Scan(kind, values, look, warnings=tuple(warnings), files=tuple(files))


def _kind(plane: Scan) -> tuple[object, ...]:
    assert plane.look
    look = plane.look
    return (
        plane.values.shape,
        plane.values.dtype,
        look.white,
        look.is_negative,
        look.indices is None,
    )


def _part_of(plane: Scan, window: Window) -> Scan:
    assert plane.look
    indices, transparent = (
        None if values is None else values[window].copy()
        for values in (plane.look.indices, plane.look.transparent)
    )
    look = plane.look._replace(indices=indices, transparent=transparent)
    return replace(plane, values=plane.values[window].copy(), look=look)
