"""This module applies NetCDF's conventions for missing and packed values, from Unidata's users'
guide.

A packed value is stored in a small type, with a scale and an offset that restore it. A missing one
is marked by a special number, or lies outside a stated range.

NetCDF's own library, netCDF4, would follow links to other files, and read a truncated file's lost
end as zeros. It also adds 38 MB to an install. The tests compare this reading with it.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array

_IN_STORED_VALUES = ("_FillValue", "missing_value", "valid_range", "valid_min", "valid_max")
CONVENTIONS = (*_IN_STORED_VALUES, "scale_factor", "add_offset", "_Unsigned")
# What a value that was never written holds. Bytes have too few values to spare one.
_DEFAULT_FILLS = {
    "i2": 1 - 2**15,
    "i4": 1 - 2**31,
    "i8": 2 - 2**63,
    "u2": 2**16 - 1,
    "u4": 2**32 - 1,
    "u8": 2**64 - 2,
    "f4": 15 * 2.0**119,
    "f8": 15 * 2.0**119,
}


def unpacked(values: Array, attributes: Mapping[str, Any], path: object) -> Array:
    """Return values · scale_factor + add_offset as floats, with NaN where a value is missing.

    The scale and the offset are among the variable's `attributes`, and default to 1 and 0. If its
    _Unsigned is true, signed integers are read as unsigned. `path` names the file in messages.
    """
    dtype = np.promote_types(values.dtype, "f4" if values.dtype.kind == "f" else values.dtype)
    dtype = np.dtype("u1") if dtype.kind == "b" else dtype.newbyteorder("=")
    is_unsigned = dtype.kind == "i" and _is_true(attributes.get("_Unsigned", ""))
    read_as = np.dtype(f"u{dtype.itemsize}") if is_unsigned else dtype
    stored = values.astype(dtype).view(read_as)
    stated = {
        key: _as_stored(np.ravel(attributes[key]), dtype, read_as, path)
        for key in _IN_STORED_VALUES
        if key in attributes
    }
    missing = _is_marked(stored, stated, dtype) | _is_out_of_range(stored, stated, path)
    scale = float(np.ravel(attributes.get("scale_factor", 1))[0])
    offset = float(np.ravel(attributes.get("add_offset", 0))[0])
    return np.where(missing, np.nan, stored.astype(float)) * scale + offset


def _is_marked(stored: Array, stated: Mapping[str, Array], dtype: np.dtype[Any]) -> Array:
    """Return where a value is a missing_value or the _FillValue, which has a default for each
    `dtype`.
    """
    marked = np.isin(stored, stated.get("missing_value", []))
    if "_FillValue" in stated:
        marked |= np.isin(stored, stated["_FillValue"])
    elif fill := _DEFAULT_FILLS.get(dtype.str[1:]):
        marked |= stored.view(dtype) == dtype.type(fill)
    return marked


def _is_out_of_range(stored: Array, stated: Mapping[str, Array], path: object) -> Array:
    """Return where a value is outside valid_range, or, without that, outside valid_min and
    valid_max.
    """
    if "valid_range" in stated:
        if len(stated["valid_range"]) != 2:
            raise InputError(f"{path} has a valid_range that is not two numbers; correct it")
        low, high = stated["valid_range"]
        return np.asarray((stored < low) | (stored > high))
    outside = np.zeros(stored.shape, dtype=bool)
    if "valid_min" in stated:
        outside |= stored < stated["valid_min"][0]
    if "valid_max" in stated:
        outside |= stored > stated["valid_max"][0]
    return outside


def _is_true(attribute: Any) -> bool:
    word = np.ravel(attribute)[0]
    return (word.decode() if isinstance(word, bytes) else str(word)).lower() == "true"


def _as_stored(numbers: Array, dtype: np.dtype[Any], read_as: np.dtype[Any], path: object) -> Array:
    """Convert an attribute's `numbers` to the type `read_as`, so that they compare with the values.

    The file stores the values as `dtype`, and many files give their attributes another type.
    `read_as` is `dtype` except under _Unsigned, where both 255 and −1 stand for the largest byte.
    """
    if numbers.dtype.kind in "biuf" and numbers.size:
        for candidate in (read_as, dtype):
            with np.errstate(all="ignore"):
                cast = numbers.astype(candidate)
            if dtype.kind == "f" or (cast == numbers).all():
                return cast.view(read_as)
    raise InputError(
        f"{path} states missing or valid values that its {dtype} cannot hold; give them in "
        "stored values, before any scale_factor"
    )
