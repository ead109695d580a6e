"""From the file or the array that a user gives for the solid, to its cells."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.field_files.contents import Request
from stokesc.field_files.named_arrays import check_real
from stokesc.field_files.reading import check_grid_size
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.problem.fields import Field, Source, check_finite
from stokesc.problem.given_fields import FieldMaker, file_request, file_source
from stokesc.solids.keys import SCAN_KEYS, ScanKeys, scan_keys
from stokesc.solids.medium import Medium, medium_of
from stokesc.solids.reading import read_scan
from stokesc.solids.scan import Scan, colour_warnings
from stokesc.solids.shrinking import is_solid

# In a manifest's source. A stored circuit without it may have cells that another rule made.
_BY_AREA = {"cells": "by area"}


class GivenScan(NamedTuple):
    """`source` is what the manifest keeps of it. An array has no `path`."""

    medium: Medium
    source: dict[str, str]
    path: Path | None


def given_scan(given: object, grid: Grid, folder: Path) -> GivenScan | None:
    """None for a formula or a function, which is judged at the cells' centres."""
    if isinstance(given, np.ndarray) and given.ndim:
        check_grid_size(Request(Path("solid"), grid))
        return GivenScan(_from_array(given, grid), {"python": "array"}, None)
    if not isinstance(given, Mapping | Path):
        return None
    table = {"file": str(given)} if isinstance(given, Path) else given
    request = replace(file_request(table, "solid", grid, folder, SCAN_KEYS), is_solid=True)
    keys = scan_keys(table)
    check_grid_size(request)
    medium = medium_of(read_scan(request, keys), keys, request.path.name)
    return GivenScan(medium, file_source(table, request.path) | _BY_AREA, request.path)


def solid_field(scan: GivenScan, maker: FieldMaker) -> Field:
    """The cells on the maker's grid. What there is to say of them goes to its inputs."""
    medium, source, path = scan
    medium.check_proportions(maker.grid)
    shares = medium.shares(maker.grid)
    if is_solid(shares).all():
        raise InputError(
            f"the pores of {medium.name} fill less than half of every cell, so there is no fluid; "
            f"raise nx or, if solid and fluid are swapped, {medium.swap}"
        )
    if path:
        maker.inputs.files.append(path)
    if path or medium.solid.shape != maker.grid.shape:
        maker.inputs.notes.append(f"solid from {medium.summary(shares)}")
    maker.inputs.warnings += [*medium.warnings, *medium.size_warnings(maker.grid)]
    return maker.stored("solid", None, source, is_solid(shares), assumed_order=False)


def is_from_earlier_rule(source: Source, name: str) -> bool:
    """Whether a manifest's solid came from the file of this `name`, but not by area."""
    return isinstance(source, dict) and source.get("file") == name and "cells" not in source


def _from_array(given: Array, grid: Grid) -> Medium:
    check_real(given.dtype, "solid")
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
