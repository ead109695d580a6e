"""A picture as solid cells. Dark is solid, x runs to the right, and y runs up."""

import io
import warnings

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.field_files.contents import Request
from stokesc.ir.polynomial import Array

PNG = b"\x89PNG\r\n\x1a\n"
_SAME_SHAPE = 0.02
_MOST_PIXELS = 2**26


def read_picture(data: bytes, request: Request) -> tuple[Array, str]:
    """A cell is solid if at least half of it is dark. Also gives a line on how it was read."""
    from PIL import Image

    grid, path = request.grid, request.path
    if grid.d != 2:
        raise InputError(f"{path} is a picture, but d = {grid.d}; give a formula or an array")
    if (request.key, request.order, request.masked) != (None, None, None):
        raise InputError(f"{path} is a picture, and takes no key, order or masked; drop them")
    dark = _brightness(data, request) < 0.5
    height, width = dark.shape
    stretches = [width / height * y / x for x, y in (grid.shape, grid.lengths)]
    if min(abs(one - 1) for one in stretches) > _SAME_SHAPE:
        x, y = grid.lengths
        raise InputError(
            f"{path} has the shape {width} x {height}, but the box is {x:g} x {y:g}; crop it, or "
            f"set length = [{x:g}, {x * height / width:.6g}]"
        )
    shares = Image.fromarray(dark.astype(np.float32)).resize(
        (grid.shape[0], grid.shape[1]), Image.Resampling.BOX
    )
    solid = np.asarray(shares)[::-1].T >= 0.5
    note = f"{path.name}: a picture of {width} x {height} pixels with y up, {dark.mean():.1%} dark"
    return solid, f"{note}, as {solid.mean():.1%} solid cells"


def _brightness(data: bytes, request: Request) -> Array:
    """From 0 to 1. What is transparent counts as white."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=["PNG"])
            if picture.width * picture.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(picture)
            if upright.mode.startswith("I"):
                return np.asarray(np.asarray(upright) / (2**16 - 1))
            grey, alpha = np.moveaxis(np.asarray(upright.convert("RGBA").convert("LA")), -1, 0)
    except Image.DecompressionBombError:
        raise LimitError(
            f"{request.path} is past the limit of {_MOST_PIXELS:,} pixels; shrink it"
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"{request.path} is not a whole PNG file; save it again as PNG") from None
    return np.asarray(1 - (255 - grey) / np.float32(255) * (alpha / np.float32(255)))
