"""A volume as a folder of pictures, or as those that a pattern names. The first is z = 0."""

import glob
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array
from stokesc.solids.cropping import Storage, Window, cropped
from stokesc.solids.keys import ScanKeys
from stokesc.solids.scan import Scan

_SUFFIXES = (".png", ".tif", ".tiff", ".bmp", ".jpg", ".jpeg")
_NUMBER = re.compile(r"(\d+)")


def slices_in(path: Path) -> list[Path] | None:
    """In natural order, with 2 before 10. None if the path is neither a folder nor a pattern."""
    if path.is_dir():
        found = list(path.iterdir())
    elif not path.exists() and re.search(r"[*?\[]", path.name):
        found = [path.parent / name for name in glob.glob(path.name, root_dir=path.parent)]
    else:
        return None
    pictures = [p for p in found if p.suffix.lower() in _SUFFIXES and not p.name.startswith(".")]
    if not pictures:
        raise InputError(f"{path} names no PNG, TIFF, BMP or JPEG pictures; check the name")
    if len(series := {_NUMBER.sub("*", picture.name.lower()) for picture in pictures}) > 1:
        first, second = sorted(series)[:2]
        raise InputError(
            f"{path} holds pictures of several series, such as {first} and {second}; name one by "
            'a pattern, such as file = "slices/scan_*.png"'
        )
    return sorted(pictures, key=_numbers_in)


def _numbers_in(path: Path) -> list[int]:
    return list(map(int, _NUMBER.findall(path.name)))


def read_slices(
    path: Path, files: list[Path], read_one: Callable[[Path], Scan], keys: ScanKeys
) -> Scan:
    """`read_one` gives a picture whole, as [x, y]."""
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
    return Scan(kind, values, look, warnings=_gaps(files), files=tuple(files))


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


def _gaps(files: list[Path]) -> tuple[str, ...]:
    steps = [
        sum(_numbers_in(after)) - sum(_numbers_in(before)) for before, after in pairwise(files)
    ]
    if len(set(steps)) < 2:
        return ()
    before = files[int(np.argmax(steps))]
    return (f"the slices' numbers jump after {before.name}; add any that are missing",)
