"""Fields as .npz, .csv and .vti."""

import base64
import io
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import axis_names
from stokesc.ir.polynomial import Array
from stokesc.options import fields_format
from stokesc.results.arrays import FieldArrays


def field_bytes(fields: FieldArrays, path: Path) -> bytes:
    return {"npz": _npz, "csv": _csv, "vti": _vti}[fields_format(path)](fields)


def _version(fields: FieldArrays) -> int:
    """Version 2 adds `solid`, an origin and unequal sides. The relaxed model needs none of them.

    Version 4 has complex values.
    """
    if fields.is_complex:
        return 4
    return 1 if fields.solid is None else 2


def _arrays(fields: FieldArrays) -> dict[str, Array]:
    named = {"u": fields.u, "p": fields.p, "u_error": fields.u_error, "p_error": fields.p_error}
    named["solid"] = fields.solid
    measured = {"u": bool(fields.components), "p": fields.has_pressure, "s": True}
    return {name: array for name, array in named.items() if array is not None and measured[name[0]]}


def _real_arrays(fields: FieldArrays) -> dict[str, Array]:
    """A complex field is two, whose names end in _real and _imag."""
    found: dict[str, Array] = {}
    for name, values in _arrays(fields).items():
        parts = {f"{name}_real": values.real, f"{name}_imag": values.imag}
        found |= parts if np.iscomplexobj(values) else {name: values}
    return found


def _npz(fields: FieldArrays) -> bytes:
    stream = io.BytesIO()
    about = {"version": _version(fields), "length": fields.length, "components": fields.components}
    about |= {"origin": fields.origin} if fields.origin else {}
    arrays: dict[str, Any] = _arrays(fields) | {k: np.array(v) for k, v in about.items()}
    np.savez(stream, **arrays)
    return stream.getvalue()


def _csv(fields: FieldArrays) -> bytes:
    """One row for each cell, at the position of its pressure."""
    names = axis_names(fields.p.ndim)
    lines = map(fields.centres, range(fields.p.ndim))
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


def _vti(fields: FieldArrays) -> bytes:
    """VTK image data. Vectors have three components; those not computed are zero."""
    d = fields.p.ndim
    if d > 3:
        raise InputError(f".vti holds up to three dimensions, not {d}; write .npz or .csv")
    extent = " ".join(f"0 {fields.p.shape[axis] - 1 if axis < d else 0}" for axis in range(3))
    spacing = " ".join(map(repr, (fields.spacings * 3)[:3]))
    origin = " ".join(f"{fields.centres(axis)[0] if axis < d else 0:.17g}" for axis in range(3))
    computed = " ".join(map(str, fields.components)) or " "
    lines = [
        '<?xml version="1.0"?>',
        f"<!-- stokesc fields, version {_version(fields)}, components {computed} -->",
        '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
        f'<ImageData WholeExtent="{extent}" Origin="{origin}" Spacing="{spacing}">',
        f'<Piece Extent="{extent}"><PointData Scalars="p" Vectors="u">',
    ]
    for name, values in _real_arrays(fields).items():
        padded = values[None]
        if name.startswith("u"):
            padded = np.zeros((3, *fields.p.shape))
            padded[list(fields.components)] = values
        data = padded.astype("<f8").tobytes(order="F")
        encoded = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
        lines.append(
            f'<DataArray type="Float64" Name="{name}" NumberOfComponents="{len(padded)}" '
            f'format="binary">{encoded}</DataArray>'
        )
    return "\n".join([*lines, "</PointData></Piece></ImageData></VTKFile>", ""]).encode()
