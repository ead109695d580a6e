"""NetCDF's conventions for missing and packed values, as Unidata's own library applies them."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.ir.polynomial import Array

_IN_STORED_VALUES = ("_FillValue", "missing_value", "valid_range", "valid_min", "valid_max")
_PACKING = ("scale_factor", "add_offset")
CONVENTIONS = (*_IN_STORED_VALUES, *_PACKING, "_Unsigned")


def unpacked(values: Array, attributes: Mapping[str, Any], name: object) -> Array:
    """As floats, with NaN where a value is missing.

    The values pass through a data set in memory. The library never sees the user's file, in which
    it would follow links, and would read what was cut off as zeros.
    """
    with warnings.catch_warnings(action="ignore"):
        from netCDF4 import Dataset

    dtype = np.promote_types(values.dtype, "f4" if values.dtype.kind == "f" else values.dtype)
    dtype = np.dtype("u1") if dtype.kind == "b" else dtype.newbyteorder("=")
    given = {key: _plain(key, attributes[key], dtype) for key in CONVENTIONS if key in attributes}
    with Dataset("memory", "w", format="NETCDF3_64BIT_DATA", memory=0) as dataset:
        dataset.createDimension("values", values.size)
        variable = dataset.createVariable("values", dtype, ("values",), fill_value=False)
        variable.set_auto_maskandscale(False)
        variable[:] = values.ravel()
        # The library takes a fill value only of the variable's own type, and many files break that.
        if "_FillValue" in given:
            fills = given.pop("_FillValue")
            given["missing_value"] = np.append(given.get("missing_value", fills), fills)
        variable.setncatts(given)
        variable.set_auto_maskandscale(True)
        with warnings.catch_warnings(record=True, action="always") as complaints:
            found = variable[:]
    if any("not used" in str(complaint.message) for complaint in complaints):
        raise InputError(
            f"{name} states missing or valid values that its {dtype} cannot hold; give them in "
            "stored values, before any scale_factor"
        )
    return np.asarray(np.ma.filled(found.astype(float), np.nan)).reshape(values.shape)


def _plain(key: str, value: Any, dtype: np.dtype[Any]) -> Any:
    first = np.ravel(value)[0]
    if key == "_Unsigned":
        return (first.decode() if isinstance(first, bytes) else str(first)).lower()
    if key in _PACKING:
        return np.float64(first)
    numbers = np.ravel(value)
    with np.errstate(all="ignore"):
        stored = numbers.astype(dtype)
    # With _Unsigned, 255 stands for the stored byte −1.
    wraps = dtype.kind == "i" and (stored.view(f"u{dtype.itemsize}") == numbers).all()
    return stored if dtype.kind == "f" or wraps else numbers.astype(numbers.dtype.newbyteorder("="))
