"""This module reads NIfTI-1, NIfTI-2 and Analyze volumes, from one file or from a pair of a header
and an image.

nibabel parses the header. The values are read here, so that their size is checked.
"""

import gzip
import warnings
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.files import read_head
from stokesc.formats.arrays.named_arrays import check_real
from stokesc.formats.cropping import x_fastest
from stokesc.formats.scan import BY_INDEX, Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import GZIP_SIGNATURE
from stokesc.formats.volumes.data_files import DataFile, Encoding, read_values
from stokesc.formats.volumes.volume_axes import direction_warnings, spatial_axes, stated_voxel

# A header starts with its own length, which tells NIfTI-1 and Analyze from NIfTI-2.
_HEADER_LENGTHS = (348, 540)
# In a single file, four bytes that announce any extensions follow the header.
_EXTENSION_FLAG_BYTES = 4
# The three lowest bits of xyzt_units name the unit of space.
_UNITS = {0: "", 1: "m", 2: "mm", 3: "µm"}
_SAME_SPACING = 1e-3


def header_beside(image: Path) -> Path | None:
    """Return the header of the pair that an .img file belongs to, if it has one."""
    header = _partner(image, ".img", ".hdr")
    return header if header and _header_length(_header_bytes(header)) else None


def read_nifti(path: Path, keys: ScanKeys) -> Scan:
    """Read the crop of a volume from its .nii or .hdr file, scaled by its slope and intercept."""
    header = _header(path)
    axis_count = int(header["dim"][0])
    sizes = [int(size) for size in header["dim"][1 : axis_count + 1]]
    if not 1 <= axis_count <= 7 or min(sizes) < 1:
        raise _damaged(path)
    shape = tuple(sizes[a] for a in spatial_axes(sizes, [a < 3 for a in range(len(sizes))], path))
    file = _data_file(header, path)
    values = read_values([file], x_fastest(shape), _dtype(header, path), keys, path)
    slope, intercept = _scaling(header, path)
    if (slope, intercept) != (1, 0):
        values = values * np.float64(slope) + intercept
    # The spacings are stored in single precision.
    sides = [float(f"{side:.7g}") for side in header["pixdim"][1 : len(shape) + 1]]
    voxel, doubts = stated_voxel(sides, [_unit(header)] * len(shape), shape, path)
    doubts += _orientation_warnings(header, sides, path)
    kind = "a NIfTI volume" if "xyzt_units" in header else "an Analyze volume"
    return Scan(
        kind,
        values,
        remarks=(BY_INDEX,),
        warnings=tuple(doubts),
        voxel=voxel,
        files=(file.path, path),
    )


def _damaged(path: Path) -> InputError:
    return InputError(f"{path} has no sound NIfTI header; save it again")


def _is_gzipped(path: Path) -> bool:
    return path.suffix.lower() == ".gz" and read_head(path, 2) == GZIP_SIGNATURE


def _header_bytes(path: Path) -> bytes:
    if not _is_gzipped(path):
        return read_head(path, max(_HEADER_LENGTHS))
    try:
        with gzip.open(path) as stream:
            return stream.read(max(_HEADER_LENGTHS))
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{path} is cut short or damaged; save it again") from None


def _header_length(head: bytes) -> int | None:
    stated = {int.from_bytes(head[:4], "little"), int.from_bytes(head[:4], "big")}
    return next((size for size in _HEADER_LENGTHS if size in stated and size <= len(head)), None)


def _header(path: Path) -> Any:
    """Parse the header without nibabel's own checks, which replace a spacing of 0 by 1 and only log
    that.
    """
    import nibabel

    head = _header_bytes(path)
    length = _header_length(head)
    if length is None:
        raise _damaged(path)
    kinds: list[Any] = [nibabel.Nifti2Header, nibabel.Nifti1Header, nibabel.Spm2AnalyzeHeader]
    for kind in kinds:
        if kind.sizeof_hdr == length and kind.may_contain_header(head):
            return kind(head[:length], check=False)
    raise _damaged(path)


def _partner(path: Path, own: str, other: str) -> Path | None:
    """Find the other file of a pair. Either of the two may be gzipped."""
    name = path.name[:-3] if path.suffix.lower() == ".gz" else path.name
    if not name.lower().endswith(own):
        return None
    endings = (other, f"{other}.gz", other.upper(), f"{other}.gz".upper())
    candidates = (path.with_name(name[: -len(own)] + ending) for ending in endings)
    return next((candidate for candidate in candidates if candidate.is_file()), None)


def _data_file(header: Any, path: Path) -> DataFile:
    offset = float(header["vox_offset"])
    if not (offset >= 0 and offset.is_integer()):
        raise _damaged(path)
    source: Path | None = path
    if "magic" in header and header["magic"].item()[1:2] == b"+":
        offset = max(offset, header.sizeof_hdr + _EXTENSION_FLAG_BYTES)
    else:
        source = _partner(path, ".hdr", ".img")
    if source is None:
        raise InputError(
            f"{path} is the header of a pair, but no .img file of that name lies beside it; put "
            "it there, or save the volume as one .nii file"
        )
    return DataFile(source, 0, Encoding.ZLIB if _is_gzipped(source) else Encoding.RAW, int(offset))


def _dtype(header: Any, path: Path) -> np.dtype[Any]:
    try:
        dtype: np.dtype[Any] = header.get_data_dtype()
    except KeyError:
        raise _damaged(path) from None
    check_real(dtype, path)
    if (bits := int(header["bitpix"])) not in (0, 8 * dtype.itemsize):
        raise InputError(
            f"{path} states {bits} bits a value, but its type {dtype.name} has "
            f"{8 * dtype.itemsize}; mend the header, or save it again"
        )
    return dtype


def _scaling(header: Any, path: Path) -> tuple[float, float]:
    from nibabel.spatialimages import HeaderDataError

    try:
        slope, intercept = header.get_slope_inter()
    except HeaderDataError:
        raise _damaged(path) from None
    return slope or 1, intercept or 0


def _unit(header: Any) -> str:
    if "xyzt_units" not in header:
        return str(header["vox_units"].item().decode("latin-1").rstrip("."))
    code = int(header["xyzt_units"]) % 8
    return _UNITS.get(code, f"code {code}")


def _orientation_warnings(header: Any, sides: list[float], path: Path) -> list[str]:
    """Warn of a transform that rotates the volume, or that has other spacings than `pixdim`."""
    if "sform_code" not in header:
        if not header["orient"].item().strip(b"\0 0"):
            return []
        return [
            f"{path.name} states an orientation, which is not applied: x, y, z follow its indices; "
            "name the sides and the force by the indices"
        ]
    if header["sform_code"] > 0:
        steps = header.get_sform()[:3, : len(sides)].T
    elif header["qform_code"] > 0:
        steps = _quaternion_rotation(header)[:, : len(sides)].T * np.array(sides)[:, None]
    else:
        steps = np.diag(sides)
    with warnings.catch_warnings(action="ignore"):
        found = direction_warnings(steps, path)
        lengths = np.linalg.norm(steps, axis=1)
    if not np.allclose(lengths, np.abs(sides), rtol=_SAME_SPACING, atol=0, equal_nan=True):
        own, other = (" x ".join(f"{side:g}" for side in of) for of in (sides, lengths))
        found.append(
            f"{path.name} states voxels of {own} in pixdim, which count, but of {other} in its "
            "sform; give pixel"
        )
    return found


def _quaternion_rotation(header: Any) -> Any:
    """Return the qform's rotation. A negative `pixdim[0]` mirrors its third axis."""
    from nibabel.quaternions import quat2mat

    vector = [float(header[f"quatern_{name}"]) for name in "bcd"]
    scalar = max(1 - sum(part * part for part in vector), 0) ** 0.5
    return quat2mat([scalar, *vector]) * [1, 1, -1 if header["pixdim"][0] < 0 else 1]
