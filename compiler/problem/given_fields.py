"""This module turns what a user gives for a field (a number, formula, function, array or file) into
a `Field`.
"""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError, nearest, shown
from stokesc.formats.arrays.named_arrays import check_real, split_components
from stokesc.formats.contents import ReadRequest, bare
from stokesc.formats.field_reading import read_field
from stokesc.formats.masks import INTERPOLATE
from stokesc.formats.resampling import place
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.ir.words import counted
from stokesc.limits import MAX_MAGNITUDE
from stokesc.problem.fields import Field, check_finite
from stokesc.problem.formula import Formula

FieldLike: TypeAlias = float | str | Array | Callable[..., Any] | Mapping[str, Any] | Path
_FILE_KEYS = ("file", "key", "order", "masked", "coordinates")


@dataclass
class Inputs:
    """This collects the files that were read, a line on how each was read, and the warnings about
    them.
    """

    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass
class FieldMaker:
    """This makes the fields of one problem, and keeps what there is to say about their files."""

    grid: Grid
    folder: Path = Path()
    inputs: Inputs = field(default_factory=Inputs)

    def vector(self, role: str, given: object) -> tuple[Field, ...]:
        d = self.grid.d
        if isinstance(given, Mapping | Path):
            return tuple(self._from_file(role, given, list(range(d))))
        if given is None or (isinstance(given, int | float) and given == 0):
            given = [0] * d
        if isinstance(given, np.ndarray) and given.ndim > d:
            if len(given) != d:
                given = split_components(given.squeeze(), ReadRequest(Path(role), self.grid))[:d]
        elif d == 1 and not isinstance(given, list | tuple):
            given = [given]
        if not isinstance(given, list | tuple | np.ndarray) or len(given) != d:
            found = len(given) if isinstance(given, list | tuple | np.ndarray) else shown(given)
            raise InputError(f"{role} must be a list of d = {d} components, not {found}")
        return tuple(self.scalar(role, component, axis) for axis, component in enumerate(given))

    def scalar(self, role: str, given: object, axis: int | None = None) -> Field:
        """Return the field for what was `given`. `axis` is that of a vector's component."""
        key = _key(role, axis)
        if isinstance(given, np.ndarray) and given.ndim == 0:
            given = given.item()
        if isinstance(given, Real) and not isinstance(given, bool):
            if given != given or not abs(given) <= MAX_MAGNITUDE:  # type: ignore[operator]
                raise InputError(f"{key} is {shown(given)}; give a finite number of moderate size")
            given = repr(float(given))
        if isinstance(given, str):
            formula = Formula(given, self.grid.d, key)
            rule = partial(formula, length=self.grid.lengths)
            return Field(key, self.grid, axis, given, rule, named_axes=formula.axes)
        if callable(given):
            return Field(key, self.grid, axis, {"python": "function"}, _checked_call(given, key))
        if isinstance(given, Mapping | Path):
            return self._from_file(role, given, [axis])[0]
        if isinstance(given, np.ndarray):
            return self._from_array(key, given, axis)
        raise InputError(
            f'{key} must be a real number, a formula in quotes or {{ file = "NAME" }}, '
            f"not {shown(given)}"
        )

    def _from_array(self, key: str, given: Array, axis: int | None) -> Field:
        check_real(given.dtype, key)
        values = np.ma.filled(given.astype(float), np.nan).squeeze()
        if values.ndim != self.grid.d:
            raise InputError(
                f"{key} has the shape {given.shape}, but the grid is {self.grid.shape}; mend it"
            )
        check_finite(values, key)
        request = ReadRequest(Path(key), self.grid)
        placed = place(bare(values, request), request, axis).values
        return self.stored(key, axis, {"python": "array"}, placed, assumed_order=True)

    def _from_file(
        self, role: str, given: Mapping[str, Any] | Path, axes: list[int | None]
    ) -> list[Field]:
        table = {"file": str(given)} if isinstance(given, Path) else given
        key = role if len(axes) > 1 else _key(role, axes[0])
        request = file_request(table, key, self.grid, self.folder)
        reading = read_field(request, role, axes)
        self.inputs.files.append(request.path)
        self.inputs.notes.append(f"{key} from {reading.note}")
        self.inputs.warnings += [w for w in reading.warnings if w not in self.inputs.warnings]
        source = file_source(table, request.path)
        for values in reading.values:
            check_finite(values, f"{key}: {request.path}")
        return [
            self.stored(_key(role, axis), axis, source, values, reading.assumed_order)
            for axis, values in zip(axes, reading.values, strict=True)
        ]

    def stored(
        self, key: str, axis: int | None, source: dict[str, str], values: Array, assumed_order: bool
    ) -> Field:
        # Adding zero turns −0.0 into 0.0, so that equal values have equal digests.
        values = np.ascontiguousarray(values + 0.0, dtype="<f8")
        source = source | {"sha256": hashlib.sha256(values.tobytes()).hexdigest()}
        return Field(key, self.grid, axis, source, values=values, assumed_order=assumed_order)


def _key(role: str, axis: int | None) -> str:
    return role if axis is None else f"{role}[{axis}]"


def file_source(table: Mapping[str, Any], path: Path) -> dict[str, str]:
    """Return a file's keys as a manifest keeps them: as text, and without the file's folder."""
    return {name: str(value) for name, value in table.items()} | {"file": path.name}


def file_request(
    table: Mapping[str, Any], key: str, grid: Grid, folder: Path, more_keys: Sequence[str] = ()
) -> ReadRequest:
    """Check the `table` that names a file for the field `key`, and return the request to read it.

    The table may hold `more_keys` too.
    """
    known = (*_FILE_KEYS, *more_keys)
    for name, value in table.items():
        if name not in known:
            raise InputError(f"{key} has the unknown key {shown(name)}; {nearest(name, known)}")
        if name in ("file", "key", "order") and not isinstance(value, str):
            raise InputError(f"{key}: {name} must be a name in quotes, not {shown(value)}")
    if "file" not in table:
        raise InputError(f'{key} names no file; write {{ file = "NAME" }}')
    # A manifest stores every value as text.
    coordinates = str(table.get("coordinates", True))
    if coordinates not in ("True", "False"):
        raise InputError(f"{key}: coordinates must be true or false, without quotes")
    path = folder / table["file"].replace("\\", "/")
    masked = _masked(table.get("masked"), key)
    return ReadRequest(
        path, grid, table.get("key"), table.get("order"), masked, coordinates == "True"
    )


def _masked(given: object, key: str) -> str | float | None:
    if given is None or given == INTERPOLATE:
        return given
    try:
        if abs(number := float(str(given))) <= MAX_MAGNITUDE:
            return number
    except ValueError:
        pass
    raise InputError(f'{key}: masked must be "{INTERPOLATE}" or a number, not {shown(given)}')


def _checked_call(function: Callable[..., Any], key: str) -> Callable[[Sequence[Array]], Array]:
    def call(points: Sequence[Array]) -> Array:
        grid = [np.array(axis) for axis in np.broadcast_arrays(*points)]
        try:
            values = np.broadcast_to(function(*grid), grid[0].shape)
        except (TypeError, ValueError) as error:
            raise InputError(
                f"{key}: the function must take {counted(len(grid), 'array')} of coordinates "
                "and return "
                f"one of their shape, but: {error}"
            ) from error
        check_real(values.dtype, key)
        return values.astype(float)

    return call
