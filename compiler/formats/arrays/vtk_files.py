"""This module reads legacy and XML VTK files through VTK's own readers."""

import locale
import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.files import decode_text
from stokesc.formats.contents import Components, FileContents, GridSamples, ReadRequest, at_points
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS

_OURS = re.compile(rb"<!-- stokesc fields, version \d+(?:, components ([\d ]+))? -->")
_SIZES = re.compile(rb'(?:DIMENSIONS|POINTS|WholeExtent="|NumberOfPoints=")([-\d \t]{1,99})')
_LAST_ARRAY = b"\nFIELD last 1\nstokesc_end 1 1 int\n7777\n"
_VALID = "vtkValidPointMask"
_GHOSTS = "vtkGhostType"
# Bits of that array, as vtkDataSetAttributes defines them.
_HIDDEN_POINT, _REFINED_CELL, _HIDDEN_CELL = 2, 8, 32


def read_vtk(data: bytes, request: ReadRequest) -> FileContents:
    """Return the point and cell data of a VTK file.

    Where both have an array of one name, the point data is taken, unless the points span a slab.
    """
    _check_size(data, request)
    with _faults_refused(request):
        dataset = _dataset(data, request)
    ours = _OURS.search(data[:200])
    entries: dict[str, Callable[[], Components]] = {}
    for table, in_cells in ((dataset.GetCellData(), True), (dataset.GetPointData(), False)):
        arrays = filter(None, map(table.GetArray, range(table.GetNumberOfArrays())))
        named = {array.GetName(): _as_array(array) for array in arrays}
        if not named:
            continue
        points = _cell_centres(dataset) if in_cells else _points(dataset)
        valid = named.pop(_VALID, np.ones(len(points))) != 0
        ghosts = named.pop(_GHOSTS, np.zeros(len(points))).astype(int)
        valid &= _shown_cells(dataset, ghosts) if in_cells else ghosts & _HIDDEN_POINT == 0
        is_slab = bool(np.ptp(points[:, request.grid.d :], axis=0).any())
        for name, values in named.items():
            if is_slab and name in entries:
                continue
            columns = np.where(valid, values.reshape(len(points), -1).T, np.nan)
            read = partial(_components, columns, points, request)
            entries[name] = partial(_our_velocity, read, ours) if ours and name[0] == "u" else read
    return FileContents("stokesc's output" if ours else "a VTK file", entries)


def _module(name: str) -> Any:
    """Import a module from PyVista's slim build of VTK, or from the full build where that has no
    wheel.
    """
    return import_module(f"{'cvista' if find_spec('cvista') else 'vtkmodules'}.{name}")


def _as_array(array: Any) -> Array:
    return np.array(_module("util.numpy_support").vtk_to_numpy(array), dtype=float)


def _points(dataset: Any) -> Array:
    return _as_array(dataset.GetPoints().GetData())


def _cell_centres(dataset: Any) -> Array:
    """Return the centres of all cells, including the hidden ones that VTK's filter would skip."""
    bare = dataset.NewInstance()
    bare.CopyStructure(dataset)
    for table in (bare.GetCellData(), bare.GetPointData()):
        table.RemoveArray(_GHOSTS)
    centres = _module("vtkFiltersCore").vtkCellCenters()
    centres.SetInputData(bare)
    centres.Update()
    return _points(centres.GetOutput())


def _shown_cells(dataset: Any, ghosts: Array) -> Array:
    """Return which cells are not hidden.

    In a structured grid a hidden point also hides the cells that it belongs to.
    """
    shown = ghosts & (_HIDDEN_CELL | _REFINED_CELL) == 0
    if dataset.GetPointData().HasArray(_GHOSTS) and hasattr(dataset, "IsCellVisible"):
        shown &= np.fromiter(map(dataset.IsCellVisible, range(len(ghosts))), bool)
    return np.asarray(shown)


def _dataset(data: bytes, request: ReadRequest) -> Any:
    if b"<VTKFile" not in data[:4096]:
        return _legacy_dataset(data, request)
    reader = _module("vtkIOXML").vtkXMLGenericDataObjectReader()
    reader.SetFileName(str(request.path))
    reader.Update()
    dataset = reader.GetOutputDataObject(0)
    if dataset is None or not dataset.IsA("vtkDataSet"):
        raise _damaged(request)
    return dataset


def _legacy_dataset(data: bytes, request: ReadRequest) -> Any:
    """Read a legacy file.

    VTK fills one that was cut short with garbage, so we append an array that shows whether it was
    whole.
    """
    plain = data if b"BINARY" in data[:512] else decode_text(data, request.path).encode()
    reader = _module("vtkIOLegacy").vtkDataSetReader()
    reader.ReadAllScalarsOn()
    reader.ReadAllVectorsOn()
    reader.ReadAllFieldsOn()
    with TemporaryDirectory() as folder:
        marked = Path(folder, "marked.vtk")
        marked.write_bytes(plain + _LAST_ARRAY)
        reader.SetFileName(str(marked))
        reader.Update()
    dataset = reader.GetOutputDataObject(0)
    tables = [dataset.GetPointData(), dataset.GetCellData()] if dataset else []
    if not any(table.HasArray("stokesc_end") for table in tables):
        raise _damaged(request)
    for table in tables:
        table.RemoveArray("stokesc_end")
    return dataset


def _damaged(request: ReadRequest) -> InputError:
    return InputError(f"{request.path} is not one whole VTK data set; export it again, unedited")


@contextmanager
def _faults_refused(request: ReadRequest) -> Iterator[None]:
    """Raise an `InputError` for the faults that VTK only prints before it goes on."""
    core = _module("vtkCommonCore")
    before = core.vtkOutputWindow.GetInstance()
    window = core.vtkStringOutputWindow()
    core.vtkLogger.SetStderrVerbosity(core.vtkLogger.VERBOSITY_OFF)
    core.vtkOutputWindow.SetInstance(window)
    # Its legacy reader also resets the locale of the whole process.
    locale_before = locale.setlocale(locale.LC_ALL)
    try:
        yield
    finally:
        locale.setlocale(locale.LC_ALL, locale_before)
        core.vtkOutputWindow.SetInstance(before)
        core.vtkLogger.SetStderrVerbosity(core.vtkLogger.VERBOSITY_WARNING)
    if window.GetOutput():
        raise _damaged(request)


def _check_size(data: bytes, request: ReadRequest) -> None:
    """Refuse a small file that claims a huge grid."""
    for found in _SIZES.findall(data[:4096]):
        sizes = [int(number) for number in re.findall(rb"-?\d+", found)]
        if len(sizes) == 6:
            sizes = [high - low + 1 for low, high in zip(sizes[::2], sizes[1::2], strict=True)]
        if math.prod(sizes) > 2 * MAX_POINTS:
            raise LimitError(
                f"{request.path} has {math.prod(sizes):,} points, past the limit of "
                f"{MAX_POINTS:,}; export it on a coarser grid"
            )


def _components(columns: Array, points: Array, request: ReadRequest) -> Components:
    return [at_points(column, points, request) for column in columns]


def _our_velocity(read: "partial[Components]", mark: re.Match[bytes]) -> Components:
    computed = mark[1].split() if mark[1] else [b"0", b"1", b"2"]
    return [
        coordinates.staggered(axis)
        if isinstance(coordinates, GridSamples)
        and axis < coordinates.values.ndim
        and b"%d" % axis in computed
        else None
        for axis, coordinates in enumerate(read())
    ]
