"""NetCDF's conventions for missing and packed values, from Unidata's users' guide.

Unidata's own library would follow links in a user's file, and read what was cut off as zeros. It
also adds 38 MB to an install. The tests compare this reading with it.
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


def unpacked(values: Array, attributes: Mapping[str, Any], name: object) -> Array:
    """stored value · scale_factor + add_offset, as floats, with NaN where a value is missing."""
    dtype = np.promote_types(values.dtype, "f4" if values.dtype.kind == "f" else values.dtype)
    dtype = np.dtype("u1") if dtype.kind == "b" else dtype.newbyteorder("=")
    is_unsigned = dtype.kind == "i" and _is_true(attributes.get("_Unsigned", ""))
    meant = np.dtype(f"u{dtype.itemsize}") if is_unsigned else dtype
    stored = values.astype(dtype).view(meant)
    stated = {
        key: _as_stored(np.ravel(attributes[key]), dtype, meant, name)
        for key in _IN_STORED_VALUES
        if key in attributes
    }
    missing = np.isin(stored, stated.get("missing_value", []))
    if "_FillValue" in stated:
        missing |= np.isin(stored, stated["_FillValue"])
    elif fill := _DEFAULT_FILLS.get(dtype.str[1:]):
        missing |= stored.view(dtype) == dtype.type(fill)
    if "valid_range" in stated:
        if len(stated["valid_range"]) != 2:
            raise InputError(f"{name} has a valid_range that is not two numbers; correct it")
        stated["valid_min"], stated["valid_max"] = stated["valid_range"].reshape(2, 1)
    if "valid_min" in stated:
        missing |= stored < stated["valid_min"][0]
    if "valid_max" in stated:
        missing |= stored > stated["valid_max"][0]
    scale = float(np.ravel(attributes.get("scale_factor", 1))[0])
    offset = float(np.ravel(attributes.get("add_offset", 0))[0])
    return np.where(missing, np.nan, stored.astype(float)) * scale + offset


def _is_true(attribute: Any) -> bool:
    word = np.ravel(attribute)[0]
    return (word.decode() if isinstance(word, bytes) else str(word)).lower() == "true"


def _as_stored(numbers: Array, dtype: np.dtype[Any], meant: np.dtype[Any], name: object) -> Array:
    """An attribute in the variable's own type, which many files do not keep to.

    With _Unsigned, both 255 and −1 stand for the largest byte.
    """
    if numbers.dtype.kind in "biuf" and numbers.size:
        for candidate in (meant, dtype):
            with np.errstate(all="ignore"):
                cast = numbers.astype(candidate)
            if dtype.kind == "f" or (cast == numbers).all():
                return cast.view(meant)
    raise InputError(
        f"{name} states missing or valid values that its {dtype} cannot hold; give them in "
        "stored values, before any scale_factor"
    )
