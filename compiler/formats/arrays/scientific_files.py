"""This module reads MATLAB, HDF5 and NetCDF files through SciPy and h5py.

No link to another file is followed.
"""

import io
import posixpath
import warnings
from collections import Counter
from functools import partial
from typing import Any

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.formats.arrays.named_arrays import StoredArray, array_contents
from stokesc.formats.arrays.netcdf_conventions import CONVENTIONS, unpacked
from stokesc.formats.contents import FileContents, ReadRequest
from stokesc.ir.polynomial import Array

_NOT_NUMBERS = ("struct", "cell", "char", "sparse", "object", "function", "opaque", "unknown")


def read_matlab(data: bytes, request: ReadRequest) -> FileContents:
    """Return the numeric arrays of a MATLAB file from before version 7.3."""
    from scipy.io import loadmat, whosmat

    def load(name: str) -> Array:
        with warnings.catch_warnings(action="ignore"):
            return np.asarray(loadmat(io.BytesIO(data), variable_names=[name])[name])

    arrays = {
        name: StoredArray(shape, partial(load, name))
        for name, shape, kind in whosmat(io.BytesIO(data))
        if kind not in _NOT_NUMBERS
    }
    return array_contents("a MATLAB file", arrays, request)


def read_hdf5(data: bytes, request: ReadRequest) -> FileContents:
    """Return the arrays of an HDF5 file.

    NetCDF-4 is such a file, and so is MATLAB's version 7.3, which stores its axes in reverse.
    """
    import h5py

    file = h5py.File(io.BytesIO(data), "r")
    datasets = _datasets(file, request)
    last_names = Counter(path.rpartition("/")[2] for path in datasets)
    from_matlab = data.startswith(b"MATLAB")
    is_netcdf = "_NCProperties" in file.attrs or request.path.suffix.lower() in (".nc", ".nc4")
    arrays = {}
    for path, item in datasets.items():
        name = path.rpartition("/")[2]
        if request.key and path == request.key.lstrip("/"):
            name = request.key
        elif last_names[name] > 1:
            name = path
        if item is None:
            arrays[name] = StoredArray(request.grid.shape, partial(_refuse_link, path, request))
            continue
        arrays[name] = StoredArray(
            item.shape[::-1] if from_matlab else item.shape,
            partial(_from_dataset, item, from_matlab, is_netcdf, request),
            (path.rpartition("/")[2],) if item.is_scale else tuple(map(_dimension_name, item.dims)),
        )
    return array_contents("a MATLAB file" if from_matlab else "an HDF5 file", arrays, request)


def _datasets(file: Any, request: ReadRequest) -> dict[str, Any]:
    """Return the arrays of numbers by their paths, with None for one that lies in another file."""
    import h5py

    found: dict[str, Any] = {}

    def collect(path: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset) and item.shape and item.dtype.kind in "biufc":
            if item.external or item.is_virtual:
                found[path] = None
            elif "not a netCDF variable" not in str(item.attrs.get("NAME", "")):
                found[path] = item

    def collect_link(path: str, link: Any) -> None:
        if isinstance(link, h5py.ExternalLink):
            found[path] = None
        elif isinstance(link, h5py.SoftLink):
            aliases[path] = posixpath.join("/", posixpath.dirname(path), link.path).lstrip("/")

    aliases: dict[str, str] = {}
    file.visititems(collect)
    file.visititems_links(collect_link)
    # A second name within the file counts only if it is asked for.
    key = (request.key or "").lstrip("/")
    if aliases.get(key) in found:
        found[key] = found[aliases[key]]
    return found


def _refuse_link(path: str, request: ReadRequest) -> Array:
    raise InputError(
        f"{request.path} keeps {shown(path)} in another file, and links are not followed; name the "
        "file that holds the values"
    )


def _dimension_name(axis: Any) -> str:
    return str(axis.label or (axis[0].name.rpartition("/")[2] if len(axis) else ""))


def _from_dataset(item: Any, reversed_axes: bool, is_netcdf: bool, request: ReadRequest) -> Array:
    values: Array = item[()]
    if values.dtype.kind != "c" and (is_netcdf or any(key in item.attrs for key in CONVENTIONS)):
        values = unpacked(values, item.attrs, request.path)
    return values.T if reversed_axes else values


def read_netcdf(data: bytes, request: ReadRequest) -> FileContents:
    """Return the variables of a classic NetCDF file, unpacked by NetCDF's conventions."""
    from scipy.io import netcdf_file

    arrays = {
        name: StoredArray(
            variable.shape,
            partial(unpacked, variable.data, vars(variable), request.path),
            variable.dimensions,
        )
        for name, variable in netcdf_file(io.BytesIO(data), mmap=False).variables.items()
        if variable.data.dtype.kind in "iuf"
    }
    return array_contents("a NetCDF file", arrays, request)
