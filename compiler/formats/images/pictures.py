"""This module reads PNG, JPEG and BMP pictures through Pillow."""

import io
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.files import read_bytes
from stokesc.formats.cropping import check_pixels, cropped, picture_storage
from stokesc.formats.scan import PixelFormat, Scan, picture_of
from stokesc.formats.scan_keys import ScanKeys
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_PIXELS

_FORMATS = ("PNG", "JPEG", "BMP")
_ORIENTATION_TAG = 0x0112
# Where a PNG states its bits a sample.
_PNG_DEPTH = 24
_UNPACKED_WHOLE = "save it as TIFF, from which a crop can be read alone"


def read_picture(path: Path, name: str, keys: ScanKeys) -> Scan:
    """Read the crop of a picture whose format has the `name`, such as "PNG"."""
    from PIL import Image

    data = read_bytes(path)
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=_FORMATS)
            check_pixels(picture.size, path, _UNPACKED_WHOLE)
            if picture.format == "PNG" and getattr(picture, "n_frames", 1) > 1:
                raise InputError(f"{path} is an animation; save its frames as a TIFF stack")
            samples, white = _samples(picture, data)
            indices = np.asarray(picture) if picture.mode == "P" else None
            has_colours = picture.mode.startswith(("RGB", "CMYK"))
            scale = _scale(picture, data, white)
            orientation = picture.getexif().get(_ORIENTATION_TAG, 1)
    except Image.DecompressionBombError:
        raise LimitError(
            f"{path} is past the limit of {MAX_PIXELS:,} pixels; {_UNPACKED_WHOLE}"
        ) from None
    except (InputError, MemoryError):
        raise
    except Exception:
        # Each codec has exceptions of its own for a damaged file.
        raise InputError(f"{path} is not a whole {name} file; save it again") from None
    storage = picture_storage(samples.shape[:2], orientation)
    if indices is not None:
        indices = cropped(indices.__getitem__, storage, keys, path)
    samples = cropped(samples.__getitem__, storage, keys, path)
    look = PixelFormat(white, indices=indices, scale=scale, has_colours=has_colours)
    return picture_of(f"a {name} picture", samples, look)


def _scale(picture: Any, data: bytes, white: int) -> int:
    """Return the factor by which Pillow stretched the greys of a PNG with few bits to reach 255."""
    is_grey = picture.format == "PNG" and picture.mode != "P"
    return int(white // (2 ** data[_PNG_DEPTH] - 1)) if is_grey else 1


def _samples(picture: Any, data: bytes) -> tuple[Array, int]:
    """Return the pixels as [row, column, sample], and the value of white."""
    if picture.format == "PNG" and data[_PNG_DEPTH] == 16:
        # Pillow would cut colours to 8 bits, and miss a transparent grey.
        from imagecodecs import png_decode

        picture.load()
        return np.atleast_3d(png_decode(data)), 2**16 - 1
    if picture.mode in ("1", "L") and not picture.has_transparency_data:
        stored = np.asarray(picture).astype(np.uint8)
        return np.atleast_3d(stored), 1 if picture.mode == "1" else 255
    return np.asarray(picture.convert("RGBA").convert("LA")), 255
