"""This module reads a field from a file of any format, and describes in one line how it
was read.
"""

from collections.abc import Callable
from typing import NamedTuple

from stokesc.errors import InputError, LimitError
from stokesc.files import read_bytes
from stokesc.formats.arrays.numpy_files import read_npy, read_npz
from stokesc.formats.arrays.scientific_files import read_hdf5, read_matlab, read_netcdf
from stokesc.formats.arrays.vtk_files import read_vtk
from stokesc.formats.choosing import FieldSelection, choose
from stokesc.formats.contents import FileContents, GridSamples, ReadRequest
from stokesc.formats.resampling import place
from stokesc.formats.tables.text_files import read_text_file
from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS

_HDF5 = b"\x89HDF\r\n\x1a\n"
_PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif")
Reader = Callable[[bytes, ReadRequest], FileContents]


class FieldReading(NamedTuple):
    """This is a field on the problem's grid.

    Attributes:
        values: An array for each component that was asked for.
        note: One line for the report on how the file was read.
        assumed_order: Whether nothing in the file told x from y.
    """

    values: list[Array]
    note: str
    warnings: list[str]
    assumed_order: bool


def read_field(request: ReadRequest, role: str, axes: list[int | None]) -> FieldReading:
    """Read the field that plays the `role`, such as "velocity", and move it onto the grid.

    `axes` lists the components that are wanted, or is [None] for a scalar.
    """
    check_grid_size(request)
    data = read_bytes(request.path)
    if data.startswith(b"\x89PNG") or request.path.suffix.lower() in _PICTURES:
        raise InputError(f"{request.path} is a picture, which only solid takes; give an array")
    contents, chosen = read_entries(data, request, role, axes)
    placed = [place(entry.samples, request, axis) for entry, axis in zip(chosen, axes, strict=True)]
    first = chosen[0].samples
    assumed = isinstance(first, GridSamples) and first.assumed_order
    names = ", ".join(entry.name for entry in chosen if entry.name[:1] not in ("", "["))
    parts = [f"{names} of {contents.kind}" if names else contents.kind]
    if isinstance(first, GridSamples):
        parts.append(_layout(first, request))
    parts += dict.fromkeys(step for component in placed for step in component.steps)
    warnings = list(
        dict.fromkeys(warning for component in placed for warning in component.warnings)
    )
    note = f"{request.path.name}: {', '.join(parts)}"
    return FieldReading([component.values for component in placed], note, warnings, assumed)


def check_grid_size(request: ReadRequest) -> None:
    """Refuse a grid with more points than a file may fill."""
    if request.grid.points > MAX_POINTS:
        raise LimitError(
            f"{request.path} would need {request.grid.points:,} points, past the limit of "
            f'{MAX_POINTS:,}; lower nx, give a formula, or give a scan cells = "scan"'
        )


def order_hint(d: int) -> str:
    """Return the remark on an array that did not say which of its `d` axes is which."""
    names = axis_names(d)
    swapped = "".join([names[1], names[0], *names[2:]])
    return f'taken as [{", ".join(names)}] (from meshgrid, add order = "{swapped}")'


def _layout(lattice: GridSamples, request: ReadRequest) -> str:
    located = request.coordinates and any(line is not None for line in lattice.coordinates)
    text = " x ".join(map(str, lattice.values.shape))
    text += " values at its coordinates" if located else " values at the field's own points"
    return f"{text}, {order_hint(request.grid.d)}" if lattice.assumed_order else text


def read_entries(
    data: bytes, request: ReadRequest, role: str, axes: list[int | None]
) -> tuple[FileContents, list[FieldSelection]]:
    """Parse `data`, and return its contents with the entries that hold the `role`, still at the
    file's own points.
    """
    reader, library = _reader_for(data, request)
    try:
        contents = reader(data, request)
        return contents, choose(contents, request, role, axes)
    except (InputError, MemoryError):
        raise
    except Exception:
        # Each library has exceptions of its own for a damaged file. Our text readers have none.
        if library is None:
            raise
        raise InputError(f"{request.path} is not a whole {library} file; save it again") from None


def is_described(head: bytes, request: ReadRequest) -> bool:
    """Return whether the file's first bytes or its suffix name a format that states its
    own shape.
    """
    return _reader_for(head, request)[1] is not None


def _reader_for(data: bytes, request: ReadRequest) -> tuple[Reader, str | None]:
    """Return the reader and the name of its library, by the file's first bytes or else by its
    suffix.
    """
    suffix = request.path.suffix.lower()
    if data.startswith(b"PK"):
        return read_npz, "NumPy"
    if data.startswith(b"\x93NUMPY") or suffix in (".npy", ".npz"):
        return read_npy, "NumPy"
    if _HDF5 in (data[:8], data[512:520]) or suffix in (".h5", ".hdf5"):
        return read_hdf5, "HDF5"
    if data.startswith(b"MATLAB 5") or (suffix == ".mat" and b"\0" in data[:20]):
        return read_matlab, "MATLAB"
    if data[:4] in (b"CDF\x01", b"CDF\x02") or suffix == ".nc":
        return read_netcdf, "NetCDF"
    if b"# vtk DataFile" in data[:99] or b"<VTKFile" in data[:4096] or suffix[:3] == ".vt":
        return read_vtk, "VTK"
    return read_text_file, None
