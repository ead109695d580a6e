"""NRRD and NIfTI volumes, through pynrrd and nibabel. Their first index is taken for x."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.field_files.named_arrays import check_real
from stokesc.ir.polynomial import Array
from stokesc.solids.cropping import Storage, Window, check_pixels, cropped
from stokesc.solids.keys import ScanKeys
from stokesc.solids.scan import Scan, stated_voxel
from stokesc.solids.streams import StoredBlock, x_fastest

_IN_SPACE = ("domain", "space", "???", "none")
_BY_INDEX = "its first index as x"


def read_nrrd(path: Path, keys: ScanKeys) -> Scan:
    import nrrd
    from nrrd.reader import _determine_datatype

    with _faults_refused(path, "NRRD"), path.open("rb") as stream:
        header = nrrd.read_header(stream)
        shape = tuple(header["sizes"].tolist())
        _check_axes(shape, all(kind in _IN_SPACE for kind in header.get("kinds", [])), path)
        name = header.get("data file", header.get("datafile"))
        source = path.parent / name if name else path
        has_skips = any(
            header.get(key) for key in ("line skip", "lineskip", "byte skip", "byteskip")
        )
        if header["encoding"] in ("raw", "gzip", "gz") and not has_skips:
            offset = 0 if name else stream.tell()
            dtype = _determine_datatype(header)
            block = StoredBlock(
                source, x_fastest(shape), dtype, offset, header["encoding"] != "raw"
            )
            values = block.cropped(keys)
        else:
            check_pixels(shape, path, "save it raw or gzipped, from which a crop can be read")
            whole = nrrd.read_data(header, stream, str(path), index_order="C")
            values = cropped(whole.__getitem__, x_fastest(shape), keys, path)
        sides = header.get("spacings", [])
        if "space directions" in header:
            sides = np.linalg.norm(header["space directions"], axis=1)
        unit = next(iter(header.get("space units", header.get("units", []))), "")
    voxel = stated_voxel(list(sides), shape, unit)
    return Scan("an NRRD volume", values, remarks=(_BY_INDEX,), voxel=voxel, files=(source,))


def read_nifti(path: Path, keys: ScanKeys) -> Scan:
    """The header's slope and intercept apply."""
    import nibabel

    with _faults_refused(path, "NIfTI"):
        image: Any = nibabel.load(path, mmap=False)
        shape = tuple(map(int, image.shape[:3]))
        _check_axes(shape, set(image.shape[3:]) <= {1}, path)
        check_real(image.get_data_dtype(), path)
        first_time = (0,) * (len(image.shape) - len(shape))

        def read(window: Window) -> Array:
            # The last value shows that the file is whole.
            image.dataobj[(-1,) * len(image.shape)]
            return np.asarray(image.dataobj[*window, *first_time])

        values = cropped(read, Storage(shape, tuple(range(len(shape)))), keys, path)
        sides = [float(f"{side:.7g}") for side in image.header.get_zooms()[: len(shape)]]
        voxel = stated_voxel(sides, shape, image.header.get_xyzt_units()[0])
    return Scan("a NIfTI volume", values, remarks=(_BY_INDEX,), voxel=voxel)


def _check_axes(shape: tuple[int, ...], is_in_space: bool, path: Path) -> None:
    if len(shape) > 3 or not is_in_space or min(shape) < 1:
        raise InputError(f"{path} holds several channels or times; save one of them alone")


@contextmanager
def _faults_refused(path: Path, kind: str) -> Iterator[None]:
    """nibabel also logs what it mends in a header."""
    log = logging.getLogger("nibabel.global")
    was_disabled, log.disabled = log.disabled, True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception:
        # Each library has exceptions of its own for a damaged file.
        raise InputError(f"{path} is not a whole {kind} file; save it again") from None
    finally:
        log.disabled = was_disabled
