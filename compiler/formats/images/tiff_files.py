"""This module reads TIFF pictures and stacks through tifffile.

Only the strips or tiles of the crop are unpacked.
"""

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.cropping import Window, check_pixels, cropped, picture_storage
from stokesc.formats.images.tiff_metadata import page_warnings, tiff_voxel
from stokesc.formats.scan import PixelFormat, Scan, picture_of
from stokesc.formats.scan_keys import ScanKeys
from stokesc.formats.streams import read_window
from stokesc.ir.polynomial import Array

# Values of the tag PhotometricInterpretation.
_NEGATIVE, _GREY, _RGB, _PALETTE, _YCBCR = 0, 1, 2, 3, 6
_JPEG_COMPRESSIONS = (6, 7)
# Values of the tag ExtraSamples.
_PREMULTIPLIED = 1
_OPACITIES = (_PREMULTIPLIED, 2)


def read_tiff(path: Path, keys: ScanKeys) -> Scan:
    """Read the crop of a TIFF file, whose pages are z = 0, 1, …."""
    from tifffile import TiffFile

    with _faults_refused(path), TiffFile(path) as file:
        pages = [page for page in file.pages if not (page.is_reduced or page.is_mask)]
        first = pages[0]
        _check_pages(file, pages, path)
        depth = len(pages) * first.imagedepth
        # Past 4 GB, ImageJ writes one page, and the rest of the stack right behind its data.
        is_continued = len(pages) == 1 and file.series[0].size > first.size
        if is_continued:
            depth = file.series[0].size // first.size

        def read(window: Window) -> Array:
            planes = np.empty([*map(_size, window), first.samplesperpixel], first.dtype)
            for index, z in enumerate(range(window[0].start, window[0].stop)):
                page, layer = (first, z) if is_continued else _place_of(z, pages)
                planes[index] = _plane(file, page, layer, window[1:], path)
            return planes

        shape = (depth, first.imagelength, first.imagewidth)
        storage = picture_storage(shape, int(first.tags.valueof("Orientation", 1)))
        samples = cropped(read, storage, keys, path)
        scan = _as_seen("a TIFF stack" if depth > 1 else "a TIFF picture", samples, first)
        is_deep = len(keys.crop) < 3 or (isinstance(keys.crop[2], range) and len(keys.crop[2]) > 1)
        voxel, warnings = tiff_voxel(file, first, storage.axes[1] == 0, path)
        if is_deep:
            warnings += page_warnings(file, storage.upright_shape, path)
        return replace(scan, voxel=voxel, warnings=tuple(warnings))


def _size(part: slice) -> int:
    return int(part.stop - part.start)


def _place_of(z: int, pages: list[Any]) -> tuple[Any, int]:
    """Return the page that holds the slice `z`, and its layer there, since a page may
    hold several.
    """
    index, layer = divmod(z, pages[0].imagedepth)
    return pages[index], layer


def _check_pages(file: Any, pages: list[Any], path: Path) -> None:
    first = pages[0]
    if len({(page.shaped, page.dtype, page.photometric) for page in pages}) > 1:
        raise InputError(f"{path} has pages of different sizes or kinds; save one stack alone")
    series = file.series[0]
    stacked = [name for name, size in zip(series.axes, series.shape, strict=True) if size > 1]
    stacked = [name for name in stacked if name not in "YXS"]
    bands = first.samplesperpixel - len(first.extrasamples)
    has_channels = any(kind not in _OPACITIES for kind in first.extrasamples) and bands == 1
    if len(stacked) > 1 or has_channels:
        raise InputError(f"{path} holds several channels or times; save one of them alone")
    is_jpeg_colour = first.photometric == _YCBCR and first.compression in _JPEG_COMPRESSIONS
    is_known = first.photometric in (_NEGATIVE, _GREY, _RGB, _PALETTE) or is_jpeg_colour
    if not is_known or first.dtype.kind not in "biuf" or bands not in (1, 3):
        raise InputError(f"{path} holds neither greys nor RGB colours; save it in greys")


def _plane(file: Any, page: Any, layer: int, window: Window, path: Path) -> Array:
    """Return a window of one layer as [row, column, sample]."""
    rows, columns = window
    bands, *_, samples = page.shaped
    if page.is_final:
        # The values lie in the file as they are.
        dtype = page.dtype.newbyteorder(file.byteorder)
        shape = (bands, max(page.imagedepth, layer + 1), *page.shaped[2:])
        wanted = (slice(0, bands), slice(layer, layer + 1), rows, columns, slice(0, samples))
        block = read_window(file.filehandle, page.dataoffsets[0], shape, dtype, wanted)[:, 0]
    else:
        block = _from_segments(file, page, layer, window, path)
    return np.moveaxis(block, 0, -1).reshape(_size(rows), _size(columns), -1)


def _from_segments(file: Any, page: Any, layer: int, window: Window, path: Path) -> Array:
    """Return a window as [band, row, column, sample], from the strips or tiles that it touches."""
    rows, columns = window
    bands, *whole, samples = page.shaped
    sides = (1, min(page.rowsperstrip, page.imagelength), page.imagewidth)
    if page.is_tiled:
        sides = (page.tiledepth, page.tilelength, page.tilewidth)
    check_pixels(sides, path, "save it uncompressed, or in smaller strips or tiles")
    counts = [math.ceil(size / side) for size, side in zip(whole, sides, strict=True)]
    touched = [
        slice(part.start // side, math.ceil(part.stop / side))
        for part, side in zip((slice(layer, layer + 1), rows, columns), sides, strict=True)
    ]
    indices = np.arange(len(page.dataoffsets)).reshape(bands, *counts)[:, *touched]
    block = np.zeros((bands, _size(rows), _size(columns), samples), page.dtype)
    for index in indices.ravel().tolist():
        file.filehandle.seek(page.dataoffsets[index])
        data = file.filehandle.read(min(page.databytecounts[index], file.filehandle.size))
        if len(data) < page.databytecounts[index]:
            raise EOFError
        segment, corner, _ = page.decode(
            data or None, index, jpegtables=page.jpegtables, jpegheader=page.jpegheader
        )
        # A segment that was never written is zero.
        if segment is not None:
            band, front, top, left, _ = corner
            _paste(segment[layer - front], block[band], (top - rows.start, left - columns.start))
    return block


def _paste(part: Array, onto: Array, corner: tuple[int, int]) -> None:
    """Copy `part` onto an array at a `corner`, without what lies outside."""
    top, left = corner
    target = onto[max(top, 0) : top + part.shape[0], max(left, 0) : left + part.shape[1]]
    target[...] = part[max(-top, 0) :, max(-left, 0) :][: target.shape[0], : target.shape[1]]


def _as_seen(kind: str, samples: Array, page: Any) -> Scan:
    if samples.dtype == bool:
        samples = samples.view(np.uint8)
    if page.photometric == _PALETTE:
        # Some programs write a palette of 8 bits in place of 16.
        palette = page.colormap.T >> (8 if page.colormap.max() > 255 else 0)
        indices = samples[..., 0]
        return picture_of(
            kind, palette.astype(np.uint8)[indices], PixelFormat(255, indices=indices)
        )
    bands = page.samplesperpixel - len(page.extrasamples)
    has_opacity = bool(page.extrasamples) and page.extrasamples[0] in _OPACITIES
    bits = int(np.max(page.bitspersample))
    white = 2**bits - 1 if samples.dtype.kind == "u" and bits <= 16 else None
    look = PixelFormat(white, is_negative=page.photometric == _NEGATIVE)
    is_premultiplied = has_opacity and page.extrasamples[0] == _PREMULTIPLIED
    return picture_of(kind, samples[..., : bands + has_opacity], look, is_premultiplied)


@contextmanager
def _faults_refused(path: Path) -> Iterator[None]:
    """Raise an `InputError` where tifffile would only log that a stack was cut short."""
    log = logging.getLogger("tifffile")
    logged = BufferingHandler(capacity=2**31)
    log.addHandler(logged)
    damaged = InputError(f"{path} is not a whole TIFF file; save it again")
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        # Each codec has exceptions of its own for a damaged file.
        raise damaged from None
    finally:
        log.removeHandler(logged)
    if any(record.levelno >= logging.ERROR for record in logged.buffer):
        raise damaged
