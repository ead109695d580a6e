"""This module decides which of a scan's values are solid."""

from typing import NamedTuple

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.scan import PixelFormat, Scan
from stokesc.formats.scan_keys import ScanKeys
from stokesc.ir.polynomial import Array

# Up to so many distinct values are labels, and more are shades of grey.
_MOST_LABELS = 8
# Greys are unclear if this share of the pixels lies between dark and light. Soft edges and a
# JPEG's ripples stay below it.
_UNCLEAR_SHARE = 0.05
# One grey between dark and light is a third material if it has this share of the pixels.
_THIRD_SHARE = 0.01


class NoFluid(InputError):
    """This error says that every pixel is solid."""


class Segmentation(NamedTuple):
    """This marks the `solid` pixels.

    `rule` says what was taken as solid, and `swap` how to take the opposite.
    """

    solid: Array
    rule: str
    swap: str
    warnings: list[str]


class _Histogram(NamedTuple):
    """This holds the distinct `values` in rising order, and each one's share of the pixels."""

    values: Array
    shares: Array

    def __str__(self) -> str:
        if len(self.values) > _MOST_LABELS:
            return f"values from {self.values[0]:g} to {self.values[-1]:g}"
        return f"the values {_listed(self.values)}"


def segment(scan: Scan, keys: ScanKeys, name: str) -> Segmentation:
    """Mark the solid by the key `labels` or `threshold`.

    By default it is what is dark in a picture, and what is not 0 in an array.
    """
    look = scan.look
    is_inverted = bool(keys.invert)
    seen = _histogram(scan.values, look)
    warnings: list[str] = []
    if keys.labels is not None:
        solid = _with_labels(scan, keys.labels, name)
        rules = (f"labelled {_listed(keys.labels)}", f"not labelled {_listed(keys.labels)}")
    elif keys.threshold is not None:
        solid = scan.values < keys.threshold if look else scan.values >= keys.threshold
        rules = (f"below {keys.threshold:g}", f"{keys.threshold:g} or above")
        rules = rules if look else (rules[1], rules[0])
        if look:
            rules = (rules[0] + _compared(look), rules[1] + _compared(look))
            warnings += _threshold_warnings(scan.values, look, keys, name)
    elif look:
        split = _split(seen, look)
        solid = scan.values > split if look.is_negative else scan.values < split
        sides = ("above", "below") if look.is_negative else ("below", "above")
        rules = (f"dark ({sides[0]} {split:g})", f"light ({sides[1]} {split:g})")
        if _is_unclear(seen, split):
            warnings.append(_more_than_two(seen, rules[is_inverted], name))
    else:
        _check_whole(seen, name)
        solid = scan.values != 0
        rules = ("not 0", "0")
        if len(seen.values) > 2:
            warnings.append(_more_than_two(seen, rules[is_inverted], name))
    if look and look.transparent is not None:
        solid &= ~look.transparent
        rules = (f"{rules[0]} and not transparent", f"{rules[1]} or transparent")
    if keys.invert:
        solid = ~solid
    if solid.all():
        raise NoFluid(
            f"{name} has {seen} and no fluid, as what is {rules[is_inverted]} is solid; "
            f"{_key_that_splits(seen)}"
        )
    swap = "drop invert" if keys.invert else "add invert = true"
    return Segmentation(solid, rules[is_inverted], swap, warnings)


def _compared(look: PixelFormat) -> str:
    """Return what a threshold is compared with, unless that is plainly the stored grey."""
    if look.indices is not None:
        return " (in the palette's grey from 0 to 255, not its index)"
    if look.scale > 1:
        return f" (in greys from 0 to {look.white}, which are {look.scale} times the stored ones)"
    if look.has_colours:
        return " (in the colours' grey)"
    return " (in stored values, of which 0 is white)" if look.is_negative else ""


def _threshold_warnings(values: Array, look: PixelFormat, keys: ScanKeys, name: str) -> list[str]:
    """Warn where the threshold was probably meant for other values than those it is
    compared with.
    """
    assert keys.threshold is not None
    if look.is_negative and not keys.invert:
        return [
            f"{name} stores white as 0, so with threshold its light part is solid, and without it "
            "the dark part; add invert = true if the dark part is meant"
        ]
    stored = values // look.scale if look.indices is None else look.indices
    is_scaled = look.indices is not None or look.scale > 1
    if not is_scaled or keys.threshold > stored.max():
        return []
    if np.array_equal(stored < keys.threshold, values < keys.threshold):
        return []
    fix = f"multiply it by {look.scale}" if look.indices is None else "list indices with labels"
    return [
        f"threshold = {keys.threshold:g} is compared with the greys of {name}, from 0 to "
        f"{look.white}, and not with its stored values; if those are meant, {fix}"
    ]


def _histogram(values: Array, look: PixelFormat | None = None) -> _Histogram:
    """Count the values. Transparent pixels count only as the second of two values."""
    if look and look.transparent is not None:
        opaque = _histogram(values[~look.transparent])
        if len(opaque.values) > 1:
            return opaque
    distinct, counts = np.unique(values.ravel("K"), return_counts=True)
    return _Histogram(distinct.astype(float), counts / max(values.size, 1))


def _listed(values: Array | tuple[float, ...]) -> str:
    return ", ".join(f"{value:.10g}" for value in values)


def _with_labels(scan: Scan, labels: tuple[float, ...], name: str) -> Array:
    stored = scan.values if scan.look is None or scan.look.indices is None else scan.look.indices
    solid = np.zeros(stored.shape, dtype=bool)
    for label in labels:
        solid |= stored == label
    if not solid.any():
        raise InputError(
            f"{name} has {_histogram(stored)}, and none of the labels {_listed(labels)}; list "
            "some of its values"
        )
    return solid


def _split(seen: _Histogram, look: PixelFormat) -> float:
    """Return the default threshold, which is between a picture's two values or else halfway to
    white.
    """
    if len(seen.values) == 2 or look.white is None:
        return float(seen.values[0] + seen.values[-1]) / 2
    return look.white / 2


def _check_whole(seen: _Histogram, name: str) -> None:
    if (seen.values < 0).any() or (seen.values != np.round(seen.values)).any():
        raise InputError(
            f"{name} has {seen}, but a pixel is solid or not; give 0 and 1, or beside file = … add "
            f"threshold = {_otsu(seen):g}"
        )


def _otsu(seen: _Histogram) -> float:
    """Return Otsu's threshold, which maximises w(1 − w)(μ₁ − μ₀)².

    w is the share of the pixels below it, and μ₀ and μ₁ are the means below and above.
    """
    if len(seen.values) < 2:
        return float(seen.values[0])
    below = np.cumsum(seen.shares)[:-1]
    moments = np.cumsum(seen.shares * (seen.values - seen.shares @ seen.values))[:-1]
    last_below = int(np.argmax(moments**2 / (below * (1 - below))))
    low, high = seen.values[last_below : last_below + 2]
    roundings = (float(f"{(low + high) / 2:.{digits}g}") for digits in range(3, 18))
    return next((rounded for rounded in roundings if low < rounded <= high), float(high))


def _is_unclear(seen: _Histogram, split: float) -> bool:
    """Return whether many pixels lie in the middle half between dark and light, or `split` misses
    it.
    """
    if len(seen.values) <= _MOST_LABELS:
        return len(seen.values) > 2
    is_dark = seen.values < _otsu(seen)
    dark, light = (
        np.average(seen.values[side], weights=seen.shares[side]) for side in (is_dark, ~is_dark)
    )
    between = seen.shares[np.abs(seen.values - (dark + light) / 2) < (light - dark) / 4]
    misjudged = seen.shares[is_dark != (seen.values < split)]
    return bool(
        max(between.sum(), misjudged.sum()) > _UNCLEAR_SHARE or (between > _THIRD_SHARE).any()
    )


def _more_than_two(seen: _Histogram, rule: str, name: str) -> str:
    return (
        f"{name} has {seen}, not two clear ones, and all that is {rule} counts as solid; "
        f"{_key_that_splits(seen)}"
    )


def _key_that_splits(seen: _Histogram) -> str:
    if len(seen.values) < 2:
        return "give a scan, or a crop, that holds both solid and fluid"
    threshold = f"a threshold, such as threshold = {_otsu(seen):.10g}"
    if len(seen.values) > _MOST_LABELS:
        return f"say what is solid with {threshold}"
    return f"list the solid's values with labels = […], or give {threshold}"
