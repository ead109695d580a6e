"""This module reads what ImageJ and OME say of a TIFF stack: the size of a voxel, and what its
pages are.
"""

from pathlib import Path
from typing import Any

from stokesc.formats.scan import Voxel
from stokesc.formats.volumes.volume_axes import stated_voxel

# tifffile's letters for the axes that are not depth.
_NOT_DEPTH = {"T": "frames in time", "C": "channels"}
_NO_UNITS = ("", "pixel", "pixels")


def tiff_voxel(
    file: Any, page: Any, is_transposed: bool, path: Path
) -> tuple[Voxel | None, list[str]]:
    """Return the voxel that ImageJ's or OME's metadata states, and warnings on it.

    A picture that `is_transposed` has its rows along x. A plain TIFF's resolution is for print, and
    is not used.
    """
    try:
        stated = (
            _of_ome(file) if file.is_ome else _of_imagej(file, page) if file.is_imagej else None
        )
    except (ArithmeticError, LookupError, SyntaxError, TypeError, ValueError):
        # Damaged remarks do not spoil the pixels.
        return None, [
            f"{path.name} states its voxels' size only in part, or unreadably; give pixel"
        ]
    if stated is None:
        return None, []
    sides, units = stated
    # All three sides are used, even if the stack has one page.
    voxel, warnings = stated_voxel(sides, list(map(str, units)), (2, 2, 2), path)
    if voxel is None:
        return None, warnings
    across, down, deep = voxel.sides
    return Voxel((down, across, deep) if is_transposed else voxel.sides, voxel.unit), warnings


def _of_imagej(file: Any, page: Any) -> tuple[list[float], list[str]] | None:
    """Return ImageJ's sides and units.

    The resolution tags hold pixels in a unit, and `spacing` is 1 unless it is given.
    """
    stated = file.imagej_metadata
    unit = str(stated.get("unit", ""))
    if unit in _NO_UNITS and "spacing" not in stated:
        return None
    resolutions = (page.tags.valueof(f"{axis}Resolution", (1, 1)) for axis in "XY")
    sides = [length / pixels for pixels, length in resolutions]
    sides.append(abs(float(stated.get("spacing", 1))))
    return sides, [unit, stated.get("yunit", unit), stated.get("zunit", unit)]


def _of_ome(file: Any) -> tuple[list[float], list[str]] | None:
    """Return OME's sides and units. The schema's default unit is the micrometre."""
    from tifffile import xml2dict

    images = xml2dict(file.ome_metadata)["OME"]["Image"]
    pixels = (images[0] if isinstance(images, list) else images)["Pixels"]
    if not any(f"PhysicalSize{axis}" in pixels for axis in "XYZ"):
        return None
    axes = "XYZ" if "PhysicalSizeZ" in pixels or pixels["SizeZ"] > 1 else "XYX"
    sides = [float(pixels[f"PhysicalSize{axis}"]) for axis in axes]
    return sides, [pixels.get(f"PhysicalSize{axis}Unit", "µm") for axis in axes]


def page_warnings(file: Any, shape: tuple[int, ...], path: Path) -> tuple[str, ...]:
    """Warn if the pages of a stack of this `shape` are read as z, though the file calls them
    otherwise.

    Many programs write a volume with such a label, so it is still read.
    """
    series = file.series[0]
    return tuple(
        f"{path.name} calls its pages {_NOT_DEPTH[axis]} (axis {axis}), but they are read as "
        f"depth; take one with crop = [[0, {shape[0]}], [0, {shape[1]}], 0] and d = 2, or save the "
        "stack with its pages as slices"
        for axis, size in zip(series.axes, series.shape, strict=True)
        if axis in _NOT_DEPTH and size > 1
    )
