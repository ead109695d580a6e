"""One scalar field at its own staggered points: a formula, a function or stored values."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError, nearest, shown
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_MAGNITUDE
from stokesc.problem.field_files import check_layout, read_field
from stokesc.problem.formula import Formula
from stokesc.problem.parameters import Parameters

FieldLike: TypeAlias = float | str | Array | Callable[..., Any] | Mapping[str, str] | Path
Source: TypeAlias = str | dict[str, str]


@dataclass(frozen=True, eq=False)
class Field:
    """`source` is what the manifest keeps: the formula, or the name and digest of the values."""

    key: str
    parameters: Parameters
    stagger: int | None
    source: Source
    rule: Callable[[Sequence[Array]], Any] | None = None
    values: Array | None = None

    def at(self, cells: Sequence[Array]) -> Array:
        """The values in the given cells, one array of indices for each axis."""
        if self.values is not None:
            return np.asarray(self.values[tuple(cells)])
        values = self.anywhere(cells)
        _check_finite(values, self.label)
        return values

    def anywhere(self, cells: Sequence[Array]) -> Array:
        """A formula's values, also outside the box, with no check."""
        assert self.rule is not None
        h = self.parameters.h
        points = [(index + 0.5 * (axis == self.stagger)) * h for axis, index in enumerate(cells)]
        return np.broadcast_to(self.rule(points), np.broadcast_shapes(*(p.shape for p in points)))

    @property
    def label(self) -> str:
        return f"{self.key} = {shown(self.source)}" if isinstance(self.source, str) else self.key


def make_field(
    given: object, key: str, parameters: Parameters, stagger: int | None, folder: Path
) -> Field:
    """`stagger` is the axis along which the field sits half a cell further."""
    if isinstance(given, np.ndarray) and given.ndim == 0:
        given = given.item()
    if isinstance(given, Real) and not isinstance(given, bool):
        if given != given or not abs(given) <= MAX_MAGNITUDE:  # type: ignore[operator]
            raise InputError(f"{key} is {shown(given)}; give a finite number of moderate size")
        given = repr(float(given))
    if isinstance(given, str):
        formula = Formula(given, parameters.d, key)
        return Field(key, parameters, stagger, given, lambda at: formula(at, parameters.length))
    if callable(given):
        return Field(key, parameters, stagger, {"python": "function"}, _checked_call(given, key))
    if isinstance(given, Path):
        given = {"file": str(given)}
    if isinstance(given, Mapping):
        path = folder / _file_name(given, key)
        values, label = read_field(path, parameters.shape, given.get("key")), f"{key}: {path}"
        source = {"file": path.name} | ({"key": given["key"]} if "key" in given else {})
    elif isinstance(given, np.ndarray):
        check_layout(given.shape, given.dtype, parameters.shape, key)
        values, label = np.array(given, dtype=float).reshape(parameters.shape), key
        source = {"python": "array"}
    else:
        raise InputError(
            f'{key} must be a real number, a formula in quotes or {{ file = "NAME" }}, '
            f"not {shown(given)}"
        )
    _check_finite(values, label)
    # Adding zero turns −0.0 into 0.0, so that equal values have equal digests.
    values = np.ascontiguousarray(values + 0.0, dtype="<f8")
    source["sha256"] = hashlib.sha256(values.tobytes()).hexdigest()
    return Field(key, parameters, stagger, source, values=values)


def _file_name(table: Mapping[str, object], key: str) -> str:
    for name, value in table.items():
        if name not in ("file", "key"):
            raise InputError(
                f"{key} has the unknown key {shown(name)}; {nearest(name, ('file', 'key'))}"
            )
        if not isinstance(value, str):
            raise InputError(f"{key}: {name} must be a name in quotes, not {shown(value)}")
    if "file" not in table:
        raise InputError(f'{key} names no file; write {{ file = "NAME" }}')
    return str(table["file"]).replace("\\", "/")


def _checked_call(function: Callable[..., Any], key: str) -> Callable[[Sequence[Array]], Array]:
    def call(points: Sequence[Array]) -> Array:
        grid = [np.array(axis) for axis in np.broadcast_arrays(*points)]
        try:
            values = np.broadcast_to(function(*grid), grid[0].shape)
        except (TypeError, ValueError) as error:
            raise InputError(
                f"{key}: the function must take {len(grid)} array(s) of coordinates and return "
                f"one of their shape, but: {error}"
            ) from error
        check_layout((), values.dtype, (), key)
        return values.astype(float)

    return call


def _check_finite(values: Array, label: str) -> None:
    if np.isnan(values).any():
        raise InputError(f"{label} is NaN at some grid points; give a real number everywhere")
    if np.abs(values).max() > MAX_MAGNITUDE:
        raise InputError(
            f"{label} is infinite or above {MAX_MAGNITUDE:g} somewhere; keep it finite"
        )
