"""A scan with its solid marked, which gives cells on any grid."""

import math
from dataclasses import dataclass

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.solids.keys import ScanKeys
from stokesc.solids.scan import Scan, size_text
from stokesc.solids.segmentation import segment
from stokesc.solids.shrinking import is_solid, solid_shares

# A scan may be stretched by this share to fit the box.
_SAME_SHAPE = 0.02


@dataclass(frozen=True, eq=False)
class Medium:
    """`solid` is [x, y, z] by pixel, and `edges` are as a `Scan` has them.

    `origin` says how it was read, and `swap` how to exchange solid and fluid.
    """

    name: str
    solid: Array
    edges: tuple[Array | None, ...]
    pixel: float | None
    origin: str
    swap: str
    warnings: tuple[str, ...]

    def shares(self, grid: Grid) -> Array:
        """Of each cell's area, how much is solid."""
        return solid_shares(self.solid, grid.shape, self.edges)

    def cells(self, grid: Grid) -> Array:
        return is_solid(self.shares(grid))

    @property
    def lengths(self) -> list[float] | None:
        """The scan's sides, if the pixel's side was given."""
        return [self.pixel * size for size in self.solid.shape] if self.pixel else None

    def summary(self, shares: Array) -> str:
        """One line on how it became the cells that have these `shares`."""
        return (
            f"{self.name}: {self.origin}; porosity {1 - shares.mean():.3f}, and "
            f"{1 - is_solid(shares).mean():.3f} on {size_text(shares.shape)} cells"
        )

    def check_proportions(self, grid: Grid) -> None:
        """A scan without coordinates must have the box's proportions, or the grid's."""
        shape = self.solid.shape
        stretches = [np.divide(sides, shape) for sides in (grid.lengths, grid.shape)]
        if self.edges or any(np.ptp(by) <= _SAME_SHAPE * by.min() for by in stretches):
            return
        fitting = ", ".join(f"{grid.lengths[0] * size / shape[0]:.6g}" for size in shape)
        box = " x ".join(f"{length:g}" for length in grid.lengths)
        raise InputError(
            f"{self.name} has the shape {size_text(shape)}, but the box is {box}; crop it, or set "
            f"length = [{fitting}]"
        )

    def size_warnings(self, grid: Grid) -> list[str]:
        """A length that is given beats the pixel's side."""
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


def medium_of(scan: Scan, keys: ScanKeys, name: str) -> Medium:
    solid, rule, swap, warnings = segment(scan, keys, name)
    size = f"{size_text(solid.shape)} pixels" + (" after cropping" if keys.crop else "")
    remarks = [*(["y up"] if scan.look else []), *scan.remarks]
    origin = f"{', '.join([scan.kind, size, *remarks])}; what is {rule} is solid"
    return Medium(name, solid, scan.edges, keys.pixel, origin, swap, (*scan.warnings, *warnings))
