"""A scan that is too large to hold, from which blocks are read one by one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from stokesc.formats.contents import ReadRequest
from stokesc.formats.scan_keys import ScanKeys, within
from stokesc.formats.scan_reading import read_scan
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_PIXELS
from stokesc.solids.medium import Medium, medium_of
from stokesc.solids.segmentation import NoFluid

# A block in the middle shows how the scan is read.
_SHOWN_PIXELS = 2**21


@dataclass(frozen=True, eq=False)
class Blocks:
    """`solid` gives the pixels in one range along each axis of a scan of this `shape`."""

    shape: tuple[int, ...]
    solid: Callable[[Sequence[range]], Array]

    @classmethod
    def of(cls, solid: Array) -> "Blocks":
        return cls(solid.shape, lambda ranges: solid[np.ix_(*ranges)])


def blocks_on_disk(
    request: ReadRequest, keys: ScanKeys, ranges: Sequence[range]
) -> tuple[Blocks, Medium]:
    """And the middle block, for a file of which the `keys` ask for these `ranges`."""
    is_cut = [*(isinstance(cut, int) for cut in keys.crop), False, False, False]
    crop = [
        part.start if is_slice or len(part) == 1 else part
        for part, is_slice in zip(ranges, is_cut, strict=False)
    ]
    shape = tuple(len(part) for part in crop if isinstance(part, range))

    def medium(block: Sequence[range]) -> Medium:
        own = replace(keys, crop=within(crop, block), most_pixels=MAX_PIXELS)
        return medium_of(read_scan(request, own), own, request.path.name)

    def solid(block: Sequence[range]) -> Array:
        try:
            return medium(block).solid
        except NoFluid:
            return np.ones(list(map(len, block)), dtype=bool)

    side = round(_SHOWN_PIXELS ** (1 / len(shape)))
    middle = [range(max(size - side, 0) // 2, size)[:side] for size in shape]
    return Blocks(shape, solid), medium(middle)
