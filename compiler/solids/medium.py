"""This module holds a scan whose solid is marked, and which gives cells on any grid."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from stokesc.errors import InputError
from stokesc.formats.scan import Scan, Voxel, size_text
from stokesc.formats.scan_keys import ScanKeys
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.solids.connectivity import Pores
from stokesc.solids.round_cores import core_warnings
from stokesc.solids.segmentation import segment
from stokesc.solids.shrinking import is_solid, solid_shares

# A scan may be stretched by this share to fit the box.
_SAME_SHAPE = 0.02
# Few rocks or packs have more than this porosity.
_MOSTLY_PORE = 0.6
# So many voxels a side show what kind of medium it is.
_SAMPLE_SIDE = 100


@dataclass(frozen=True, eq=False)
class Medium:
    """This is a segmented scan, still at its own resolution.

    Attributes:
        solid: True in the solid pixels, indexed as [x, y, z].
        edges: For each axis with coordinates, the pixels' edges as shares of the box.
        pixel: The pixel's sides in the problem's unit, if they are known.
        origin: A phrase on how the scan was read.
        swap: Advice on how to exchange solid and fluid.
        voxel: The voxel's size as the file states it.
    """

    name: str
    solid: Array
    edges: tuple[Array | None, ...]
    pixel: tuple[float, ...] | None
    origin: str
    swap: str
    warnings: tuple[str, ...]
    voxel: Voxel | None = None
    files: tuple[Path, ...] = ()

    @property
    def onto_cells(self) -> str:
        """Return the phrase by which warnings say how the medium becomes cells."""
        return f"shrinking {self.name}"

    def shares(self, grid: Grid) -> Array:
        """Return the solid share of each cell's area."""
        return solid_shares(self.solid, grid.shape, self.edges)

    def cells(self, grid: Grid) -> Array:
        return is_solid(self.shares(grid))

    @property
    def lengths(self) -> list[float] | None:
        """Return the scan's sides, if the pixel's side was given."""
        return np.multiply(self.pixel, self.solid.shape).tolist() if self.pixel else None

    def summary(self, shares: Array) -> str:
        """Return one line on how the scan became the cells that have these solid `shares`."""
        return (
            f"{self.name}: {self.origin}; porosity {1 - shares.mean():.3f}, and "
            f"{1 - is_solid(shares).mean():.3f} on {size_text(shares.shape)} cells"
        )

    @property
    def _stated_sides(self) -> Array:
        return np.multiply(self.solid.shape, self.pixel or (self.voxel.sides if self.voxel else 1))

    def check_proportions(self, grid: Grid) -> None:
        """Refuse a scan without coordinates that has neither the box's proportions nor
        the grid's.
        """
        shape = self.solid.shape
        pairs: list[tuple[ArrayLike, ArrayLike]] = [
            (grid.lengths, shape),
            (grid.shape, shape),
            (grid.lengths, self._stated_sides),
        ]
        if self.edges or any(_are_alike(*pair) for pair in pairs):
            return
        sides = self._stated_sides
        fitting = ", ".join(f"{grid.lengths[0] * side / sides[0]:.6g}" for side in sides)
        box = " x ".join(f"{length:g}" for length in grid.lengths)
        raise InputError(
            f"{self.name} has the shape {size_text(shape)}, but the box is {box}; crop it, or set "
            f"length = [{fitting}]"
        )

    def size_warnings(self, grid: Grid) -> list[str]:
        """Warn where sizes disagree.

        A length that is given overrides the pixel's side, and both override what the file states.
        """
        is_stated = self.voxel and not (self.edges or self.pixel)
        if is_stated and not _are_alike(grid.lengths, self._stated_sides):
            sides = ", ".join(f"{side:.6g}" for side in self._stated_sides)
            return [
                f"{self.name} states voxels of {self.voxel}, but the box has other proportions, "
                f"which stretches them; set length = [{sides}], or that in your own unit"
            ]
        if self.lengths is None or all(
            math.isclose(own, given, rel_tol=1e-3)
            for own, given in zip(self.lengths, grid.lengths, strict=True)
        ):
            return []
        sides = " x ".join(f"{length:g}" for length in self.lengths)
        return [
            f"pixel makes {self.name} {sides} in size, but length differs and is what counts; "
            "drop one of them"
        ]


def _are_alike(sides: ArrayLike, others: ArrayLike) -> bool:
    stretches = np.divide(sides, others)
    return bool(np.ptp(stretches) <= _SAME_SHAPE * stretches.min())


def medium_of(scan: Scan, keys: ScanKeys, name: str) -> Medium:
    """Segment a `scan` by its `keys`, and return it with the remarks on how it was read."""
    solid, rule, swap, warnings = segment(scan, keys, name)
    size = f"{size_text(solid.shape)} pixels" + (f" of {scan.voxel}" if scan.voxel else "")
    remarks = [size + (" after cropping" if keys.crop else ""), *(["y up"] if scan.look else [])]
    origin = f"{', '.join([scan.kind, *remarks, *scan.remarks])}; what is {rule} is solid"
    if keys.invert is None and _looks_swapped(solid):
        warnings.append(
            f"{name} is {1 - solid.mean():.0%} pore, far more than a rock; if solid and fluid are "
            f"swapped, {swap}, and if not, invert = false"
        )
    elif keys.invert and _looks_swapped(solid):
        origin += f" (it is mostly pore; if solid and fluid are swapped, {swap})"
    said = (*scan.warnings, *warnings, *core_warnings(solid, keys.crop, name))
    pixel = _pixel_sides(keys, solid.ndim)
    return Medium(name, solid, scan.edges, pixel, origin, swap, said, scan.voxel, scan.files)


def _pixel_sides(keys: ScanKeys, d: int) -> tuple[float, ...] | None:
    """Return the pixel's side along each axis.

    A list may also have a side for the axis that a slice takes away.
    """
    if not isinstance(keys.pixel, tuple):
        return (keys.pixel,) * d if keys.pixel else None
    sliced = [axis for axis, cut in enumerate(keys.crop) if isinstance(cut, int)]
    sides = keys.pixel if len(keys.pixel) == d else Voxel(keys.pixel).without(sliced).sides
    if len(sides) != d:
        raise InputError(
            f"solid: pixel has {len(keys.pixel)} entries, but d = {d}; give one for each axis"
        )
    return sides


def _looks_swapped(solid: Array) -> bool:
    """Return whether a volume seems to have its solid and its pores exchanged.

    In space both phases of a rock are connected, so a swap blocks no path. But the pores then make
    a thin, irregular solid that reaches through the box, which grains and plain ducts do not.
    """
    sample = solid[(slice(_SAMPLE_SIDE),) * solid.ndim]
    if solid.ndim < 3 or 1 - sample.mean() < _MOSTLY_PORE:
        return False
    is_extruded = any((sample == sample.take([0], axis)).all() for axis in range(3))
    return not is_extruded and any(map(Pores(sample, range(3)).cross, range(3)))


@dataclass(frozen=True, eq=False, kw_only=True)
class DrawnMedium(Medium):
    """This is a fine picture of a solid that a formula gives.

    `cells_on` evaluates the formula at the cells' centres.
    """

    cells_on: Callable[[Grid], Array]

    @property
    def onto_cells(self) -> str:
        return f"judging {self.name} at the cells' centres"

    def cells(self, grid: Grid) -> Array:
        return self.cells_on(grid)
