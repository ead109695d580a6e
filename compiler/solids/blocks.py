"""This module reads a scan that is too large to hold, one block at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stokesc.formats.contents import ReadRequest
from stokesc.formats.scan_keys import ScanKeys, within
from stokesc.formats.scan_reading import read_scan
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_PIXELS
from stokesc.solids.geometry import SolidGeometry
from stokesc.solids.medium import Medium, medium_of
from stokesc.solids.segmentation import NoFluid

# A block in the middle shows how the scan is read.
_SHOWN_PIXELS = 2**21


@dataclass(frozen=True, eq=False)
class ScanOnDisk(SolidGeometry):
    """This geometry reads each block from its file, and keeps none.

    Attributes:
        request: The file.
        keys: The keys that say how to read it.
        ranges: The part of each of the file's axes that the keys ask for.
    """

    request: ReadRequest
    keys: ScanKeys
    ranges: Sequence[range]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(part) for part in self._crop if isinstance(part, range))

    def block(self, ranges: Sequence[range]) -> Array:
        try:
            return self._medium(ranges).solid
        except NoFluid:
            return np.ones(list(map(len, ranges)), dtype=bool)

    def middle(self) -> Medium:
        """Return a block from the middle, which shows how the scan is read."""
        side = round(_SHOWN_PIXELS ** (1 / len(self.shape)))
        return self._medium([range(max(size - side, 0) // 2, size)[:side] for size in self.shape])

    @property
    def _crop(self) -> list[int | range]:
        """Return the `ranges`, with a single index for each axis that the problem lacks."""
        is_cut = [*(isinstance(cut, int) for cut in self.keys.crop), False, False, False]
        return [
            part.start if is_slice or len(part) == 1 else part
            for part, is_slice in zip(self.ranges, is_cut, strict=False)
        ]

    def _medium(self, ranges: Sequence[range]) -> Medium:
        keys = replace(self.keys, crop=within(self._crop, ranges), most_pixels=MAX_PIXELS)
        return medium_of(read_scan(self.request, keys), keys, self.request.path.name)
