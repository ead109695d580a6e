"""This module turns the file or the array that a user gives for the solid into its cells."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.arrays.named_arrays import check_real
from stokesc.formats.contents import ReadRequest
from stokesc.formats.cropping import TooManyPixels
from stokesc.formats.field_reading import check_grid_size
from stokesc.formats.scan import Scan, colour_warnings, size_text
from stokesc.formats.scan_keys import SCAN_KEYS, ScanKeys, scan_keys
from stokesc.formats.scan_reading import read_scan
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.options import SCAN, SHARP
from stokesc.problem.fields import Field, Source, check_finite
from stokesc.problem.given_fields import FieldMaker, Inputs, file_request, file_source
from stokesc.solids.blocks import ScanOnDisk
from stokesc.solids.geometry import SolidGeometry, VoxelArray
from stokesc.solids.medium import Medium, medium_of
from stokesc.solids.shrinking import is_solid
from stokesc.units import METRES, unit_of

# In a manifest's source. A stored circuit without it may have cells that another rule made.
_BY_AREA = {"cells": "by area"}


class GivenScan(NamedTuple):
    """This is the scan that a problem names as its solid.

    Attributes:
        medium: The segmented scan. For a `large_solid`, it is only the block in the middle.
        source: What the manifest keeps of the scan.
        path: The file, or None for an array.
        large_solid: The geometry of a scan that is too large to hold.
        is_extruded: Whether the scan is a picture that is repeated at every z.
    """

    medium: Medium
    source: dict[str, str]
    path: Path | None
    large_solid: SolidGeometry | None = None
    is_extruded: bool = False

    @property
    def in_the_box(self) -> Medium:
        """Return the medium with an axis for each of the problem's."""
        medium = self.medium
        if not self.is_extruded:
            return medium
        edges = medium.edges and (*medium.edges, None)
        return replace(medium, solid=medium.solid[..., None], edges=edges, pixel=None, voxel=None)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.large_solid.shape if self.large_solid else self.medium.solid.shape

    def implied(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return the keys of the problem that the scan gives, where its `values` leave
        them to it.
        """
        voxel = self.medium.voxel
        are_cells = values.get("cells") == SCAN
        found: dict[str, Any] = {}
        if self.is_extruded and (are_cells or ("length" not in values and self.medium.pixel)):
            raise InputError(
                f"{self.medium.name} is flat, and says nothing of z; give cells and length for all "
                "three axes, or set d = 2"
            )
        if are_cells:
            found = {"cells": list(self.shape), "corners": values.get("corners", SHARP)}
        if "length" in values or self.is_extruded:
            return found
        sides = self.medium.pixel
        if not sides and voxel and (are_cells or voxel.gives_length):
            unit = unit_of(values.get("units", {})) or voxel.unit
            factor = METRES[voxel.unit] / METRES[unit] if voxel.unit else 1
            sides = tuple(factor * side for side in voxel.sides)
            found |= {"units": {"length": unit}} if unit and not values.get("units") else {}
        if not sides and are_cells:
            sides = (1 / self.shape[0],) * len(self.shape)
        return found | ({"length": np.multiply(sides, self.shape).tolist()} if sides else {})

    def unit_warnings(self, values: Mapping[str, Any]) -> list[str]:
        """Warn if the problem's `values` have a unit of length, but the scan has no size in it."""
        unit = unit_of(values.get("units", {}))
        if not unit or "length" in values or self.medium.pixel:
            return []
        voxel = self.medium.voxel
        name = self.medium.name
        fix = (
            f"give the side of a voxel in {unit} as pixel, beside file"
            if self.path
            else "give length"
        )
        if not voxel or "length" not in self.implied(values):
            unused = 'states a size that only cells = "scan" uses' if voxel else "states no size"
            return [f"{name} {unused}, so the box is taken to be 1 {unit} long; {fix}"]
        if voxel.unit or voxel.are_coordinates:
            return []
        return [f"{name} states no unit, so its voxels are taken to be {voxel} {unit}; {fix}"]


def given_scan(given: object, grid: Grid, folder: Path, are_cells: bool) -> GivenScan | None:
    """Read the scan that was `given`.

    Return None for a formula or a function, which is evaluated at the cells' centres.

    If its pixels `are_cells`, only the `grid`'s number of axes counts.
    """
    scan = _as_read(given, grid, folder, are_cells)
    return scan and scan._replace(is_extruded=scan.medium.solid.ndim < grid.d)


def _as_read(given: object, grid: Grid, folder: Path, are_cells: bool) -> GivenScan | None:
    if isinstance(given, np.ndarray) and given.ndim:
        check_grid_size(ReadRequest(Path("solid"), grid))
        medium = _from_array(given, grid)
        is_large = are_cells and medium.solid.size > MAX_POINTS
        return GivenScan(
            medium, {"python": "array"}, None, VoxelArray(medium.solid) if is_large else None
        )
    if not isinstance(given, Mapping | Path):
        return None
    table = {"file": str(given)} if isinstance(given, Path) else given
    request = replace(file_request(table, "solid", grid, folder, SCAN_KEYS), is_solid=True)
    keys = scan_keys(table)
    check_grid_size(request)
    source = file_source(table, request.path) | _BY_AREA
    if are_cells:
        keys = replace(keys, are_cells=True, most_pixels=MAX_POINTS)
    try:
        medium = medium_of(read_scan(request, keys), keys, request.path.name)
    except TooManyPixels as large:
        if not are_cells:
            raise
        on_disk = ScanOnDisk(request, keys, large.ranges)
        return GivenScan(on_disk.middle(), source, request.path, on_disk)
    return GivenScan(medium, source, request.path)


def note_large_scan(scan: GivenScan, inputs: Inputs) -> None:
    """Add to the `inputs` the files and the note of a scan that is read block by block."""
    medium = scan.medium
    inputs.files += filter(None, [scan.path, *medium.files])
    inputs.notes.append(
        f"solid from {medium.name}: {size_text(scan.shape)} pixels, read block by block; the "
        f"middle one is {medium.origin}; its porosity is {1 - medium.solid.mean():.3f}"
    )
    inputs.warnings += medium.warnings


def solid_field(scan: GivenScan, maker: FieldMaker) -> Field:
    """Return the cells on the maker's grid. What there is to say of them goes to its inputs."""
    medium, source, path, *_ = scan
    d = medium.solid.ndim
    grid = Grid(maker.grid.shape[:d], maker.grid.lengths[:d])
    medium.check_proportions(grid)
    shares = medium.shares(grid)
    if is_solid(shares).all():
        raise InputError(
            f"the pores of {medium.name} fill less than half of every cell, so there is no fluid; "
            f"raise nx or, if solid and fluid are swapped, {medium.swap}"
        )
    if path:
        maker.inputs.files += [path, *medium.files]
    if path or medium.solid.shape != maker.grid.shape:
        extruded = "; it is extruded along z" * scan.is_extruded
        maker.inputs.notes.append(f"solid from {medium.summary(shares)}{extruded}")
    maker.inputs.warnings += [*medium.warnings, *medium.size_warnings(grid)]
    cells = np.broadcast_to(is_solid(shares).T, maker.grid.shape[::-1]).T
    return maker.stored("solid", None, source, cells, assumed_order=False)


def is_from_earlier_rule(source: Source, name: str) -> bool:
    """Return whether a manifest's solid came from the file of this `name`, but not by area."""
    return isinstance(source, dict) and source.get("file") == name and "cells" not in source


def _from_array(given: Array, grid: Grid) -> Medium:
    check_real(given.dtype, "solid")
    is_flat = grid.d == 3 and given.ndim > 1 and given.shape[2:] in ((), (1,))
    if is_flat:
        given = given.reshape(given.shape[:2])
        grid = Grid(grid.shape[:2], grid.lengths[:2])
    values = given if given.ndim == grid.d else given.squeeze()
    colours = colour_warnings(values.shape, values.dtype, "solid")
    if colours and values.ndim != grid.d:
        raise InputError(colours[0])
    if values.ndim != grid.d or not values.size:
        raise InputError(
            f"solid has the shape {given.shape}, but the grid is {grid.shape}; give it an axis "
            "for each dimension"
        )
    if values.dtype.kind == "f" or np.ma.is_masked(values):
        values = np.ma.filled(values.astype(float), np.nan)
        check_finite(values, "solid")
    scan = Scan("from Python", np.asarray(values), warnings=tuple(colours))
    return replace(medium_of(scan, ScanKeys(invert=False), "the array"), swap="negate it")


def scan_axes(values: Mapping[str, Any]) -> int:
    """Return the dimensions that a problem's lists and sides imply, for a scan that gives the
    cells.
    """
    solid = values.get("solid")
    if isinstance(solid, np.ndarray):
        return max(solid.squeeze().ndim, 1)
    table = solid if isinstance(solid, Mapping) else {}
    sides = values.get("boundary")
    if isinstance(sides, Mapping) and any(str(side).startswith("z") for side in sides):
        return 3
    lists = [values.get(key) for key in ("length", "force")]
    if isinstance(crop := table.get("crop"), list | tuple) and len(crop) == 3:
        lists.append([cut for cut in crop if isinstance(cut, list | tuple)])
    lists += [table.get("shape"), table.get("pixel")]
    return next((len(found) for found in lists if isinstance(found, list | tuple) and found), 2)
