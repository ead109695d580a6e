"""MATLAB, HDF5 and NetCDF files, through SciPy and h5py."""

import io
import warnings
from collections import Counter
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from stokesc.field_files.contents import Contents, Request
from stokesc.field_files.named_arrays import Stored, array_contents
from stokesc.ir.polynomial import Array

_NOT_NUMBERS = ("struct", "cell", "char", "sparse", "object", "function", "opaque", "unknown")
_NETCDF_FILL = 9.969209968386869e36


def read_matlab(data: bytes, request: Request) -> Contents:
    from scipy.io import loadmat, whosmat

    def load(name: str) -> Array:
        with warnings.catch_warnings(action="ignore"):
            return np.asarray(loadmat(io.BytesIO(data), variable_names=[name])[name])

    arrays = {
        name: Stored(shape, partial(load, name))
        for name, shape, kind in whosmat(io.BytesIO(data))
        if kind not in _NOT_NUMBERS
    }
    return array_contents("a MATLAB file", arrays, request)


def read_hdf5(data: bytes, request: Request) -> Contents:
    """Also NetCDF-4, and MATLAB's version 7.3, which stores its axes in reverse."""
    import h5py

    datasets: dict[str, Any] = {}

    def collect(path: str, item: Any) -> None:
        # Data that lies in other files is never followed.
        if isinstance(item, h5py.Dataset) and item.shape and not (item.external or item.is_virtual):
            is_placeholder = b"not a netCDF variable" in bytes(item.attrs.get("NAME", b""))
            if item.dtype.kind in "biufc" and not is_placeholder:
                datasets[path] = item

    h5py.File(io.BytesIO(data), "r").visititems(collect)
    last_names = Counter(path.rpartition("/")[2] for path in datasets)
    from_matlab, arrays = data.startswith(b"MATLAB"), {}
    for path, item in datasets.items():
        name = path.rpartition("/")[2]
        if request.key and path == request.key.lstrip("/"):
            name = request.key
        elif last_names[name] > 1:
            name = path
        arrays[name] = Stored(
            item.shape[::-1] if from_matlab else item.shape,
            partial(_from_dataset, item, from_matlab),
            tuple(map(_dimension_name, item.dims)),
        )
    return array_contents("a MATLAB file" if from_matlab else "an HDF5 file", arrays, request)


def _dimension_name(axis: Any) -> str:
    return str(axis.label or (axis[0].name.rpartition("/")[2] if len(axis) else ""))


def _from_dataset(item: Any, reversed_axes: bool) -> Array:
    values = _unpacked(item[()], item.attrs)
    return values.T if reversed_axes else values


def read_netcdf(data: bytes, request: Request) -> Contents:
    from scipy.io import netcdf_file

    arrays = {
        name: Stored(one.shape, partial(_unpacked, one.data, vars(one)), one.dimensions)
        for name, one in netcdf_file(io.BytesIO(data), mmap=False).variables.items()
        if one.data.dtype.kind in "iuf"
    }
    return array_contents("a NetCDF file", arrays, request)


def _unpacked(values: Array, attributes: Mapping[str, Any]) -> Array:
    """NetCDF's conventions for missing and for packed values."""
    fills = [attributes[name] for name in ("_FillValue", "missing_value") if name in attributes]
    missing = np.isin(values, np.hstack([_NETCDF_FILL, *fills]))
    scaled = values * np.ravel(attributes.get("scale_factor", 1.0)).astype(float)[0]
    return np.where(missing, np.nan, scaled + np.ravel(attributes.get("add_offset", 0.0))[0])
