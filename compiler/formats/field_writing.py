"""This module writes fields as .npz, .csv and .vti files."""

import base64
import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.options import fields_format


@dataclass(frozen=True, eq=False)
class FieldFile:
    """This is what a file of fields holds.

    Attributes:
        arrays: The arrays by name. The velocity "u" and "u_error" are [component, x, y, …], and
            "p", "p_error", the dye "c", "c_error" and "solid" are [x, y, …]. What was not measured
            is left out.
        shape: The cells along each axis.
        length: The box's side, or one for each axis.
        components: The axis of each component of the velocity.
        origin: The pressure of cell i sits at (i + origin)·h.
    """

    arrays: dict[str, Array]
    shape: tuple[int, ...]
    length: float | tuple[float, ...]
    components: tuple[int, ...]
    origin: float

    @property
    def spacings(self) -> list[float]:
        """Return the cell's side h along each axis."""
        return [float(h) for h in np.divide(self.length, self.shape)]

    def centres(self, axis: int) -> Array:
        """Return the positions of the pressure along an axis."""
        return (np.arange(self.shape[axis]) + self.origin) * self.spacings[axis]


def field_bytes(fields: FieldFile, path: Path) -> bytes:
    """Return the file's contents, in the format that the path's suffix names."""
    return {"npz": _npz, "csv": _csv, "vti": _vti}[fields_format(path)](fields)


def _version(fields: FieldFile) -> int:
    """Return the oldest format version that can hold the fields.

    Version 2 adds `solid`, an origin and unequal sides, which the relaxed model does not need.
    Version 4 adds complex values, and version 5 the dye.
    """
    if "c" in fields.arrays:
        return 5
    if any(map(np.iscomplexobj, fields.arrays.values())):
        return 4
    return 2 if "solid" in fields.arrays else 1


def _real_arrays(fields: FieldFile) -> dict[str, Array]:
    """Return the arrays, with each complex field split into two whose names end in _real
    and _imag.
    """
    found: dict[str, Array] = {}
    for name, values in fields.arrays.items():
        parts = {f"{name}_real": values.real, f"{name}_imag": values.imag}
        found |= parts if np.iscomplexobj(values) else {name: values}
    return found


def _npz(fields: FieldFile) -> bytes:
    stream = io.BytesIO()
    about = {"version": _version(fields), "length": fields.length, "components": fields.components}
    about |= {"origin": fields.origin} if fields.origin else {}
    arrays: dict[str, Any] = fields.arrays | {k: np.array(v) for k, v in about.items()}
    np.savez(stream, **arrays)
    return stream.getvalue()


def _csv(fields: FieldFile) -> bytes:
    """Return one row for each cell, at the position of its pressure."""
    names = axis_names(len(fields.shape))
    lines = map(fields.centres, range(len(fields.shape)))
    columns = dict(zip(names, np.meshgrid(*lines, indexing="ij"), strict=True))
    for name, values in _real_arrays(fields).items():
        if not name.startswith("u"):
            columns[name] = values
        else:
            columns |= {
                f"u_{names[c]}{name[1:]}": values[i] for i, c in enumerate(fields.components)
            }
    stream = io.BytesIO()
    table = np.column_stack([values.ravel() for values in columns.values()])
    np.savetxt(stream, table, fmt="%.17g", delimiter=",", header=",".join(columns), comments="")
    return stream.getvalue()


def _vti(fields: FieldFile) -> bytes:
    """Return VTK image data. Its vectors have three components, and those not computed are zero."""
    d = len(fields.shape)
    if d > 3:
        raise InputError(f".vti holds up to three dimensions, not {d}; write .npz or .csv")
    extent = " ".join(f"0 {fields.shape[axis] - 1 if axis < d else 0}" for axis in range(3))
    spacing = " ".join(map(repr, (fields.spacings * 3)[:3]))
    origin = " ".join(f"{fields.centres(axis)[0] if axis < d else 0:.17g}" for axis in range(3))
    computed = " ".join(map(str, fields.components)) or " "
    shown = 'Scalars="c"' if "c" in fields.arrays else 'Scalars="p" Vectors="u"'
    lines = [
        '<?xml version="1.0"?>',
        f"<!-- stokesc fields, version {_version(fields)}, components {computed} -->",
        '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
        f'<ImageData WholeExtent="{extent}" Origin="{origin}" Spacing="{spacing}">',
        f'<Piece Extent="{extent}"><PointData {shown}>',
    ]
    for name, values in _real_arrays(fields).items():
        padded = values[None]
        if name.startswith("u"):
            padded = np.zeros((3, *fields.shape))
            padded[list(fields.components)] = values
        data = padded.astype("<f8").tobytes(order="F")
        encoded = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
        lines.append(
            f'<DataArray type="Float64" Name="{name}" NumberOfComponents="{len(padded)}" '
            f'format="binary">{encoded}</DataArray>'
        )
    return "\n".join([*lines, "</PointData></Piece></ImageData></VTKFile>", ""]).encode()
