"""This module defines a scalar field at its own staggered points, given by a formula, a function or
stored values.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_MAGNITUDE

Source: TypeAlias = str | dict[str, str]
# A grid of up to 2^18 points is searched whole, and a larger one in a sample of that size.
_SEARCHED_BITS = 18


@dataclass(frozen=True, eq=False)
class Field:
    """This is one scalar field, or one component of a vector field.

    Attributes:
        key: The field's name in messages.
        stagger: The axis along which the field sits half a cell further, or None.
        source: What the manifest keeps: the formula, or the name and digest of the values.
        rule: The function of the coordinates, unless the `values` are stored.
        named_axes: The axes whose coordinate a formula names.
        assumed_order: Whether the field is an array that did not say which axis is x.
    """

    key: str
    grid: Grid
    stagger: int | None
    source: Source
    rule: Callable[[Sequence[Array]], Any] | None = None
    values: Array | None = None
    named_axes: frozenset[int] | None = None
    assumed_order: bool = False

    def at(self, cells: Sequence[Array]) -> Array:
        """Return the values in the given cells, one array of indices for each axis."""
        if self.values is not None:
            return self.values[tuple(cells)]
        values = self.anywhere(cells)
        check_finite(values, self.label)
        return values

    def on_grid(self) -> Array:
        return self.at(np.ix_(*map(np.arange, self.grid.shape)))

    def anywhere(self, cells: Sequence[Array]) -> Array:
        """Return a formula's values at any indices, also outside the box, without checking them."""
        assert self.rule is not None
        points = [
            (index + self.grid.offset(axis, self.stagger)) * self.grid.spacings[axis]
            for axis, index in enumerate(cells)
        ]
        return np.broadcast_to(self.rule(points), np.broadcast_shapes(*(p.shape for p in points)))

    @property
    def label(self) -> str:
        return f"{self.key} = {shown(self.source)}" if isinstance(self.source, str) else self.key

    @cached_property
    def misses_the_grid(self) -> bool:
        """Return whether a formula in x, y, z is zero on every grid point, up to rounding."""
        if self.rule is None or self.named_axes == frozenset():
            return False
        shape = np.array(self.grid.shape)[:, None]
        random = np.random.default_rng(0)
        if self.grid.points <= 2**_SEARCHED_BITS:
            found = self.on_grid()
        else:
            most = 2 ** (_SEARCHED_BITS // self.grid.d)
            coarse = np.ix_(*(np.arange(0, n, max(1, n // most)) for n in self.grid.shape))
            anywhere = random.integers(shape, size=(self.grid.d, 2**16))
            found = np.append(self.at(coarse), self.at(list(anywhere)))
        between = self.anywhere(list(shape * random.random((self.grid.d, 512))))
        between = np.nan_to_num(between, posinf=0, neginf=0)
        return bool(np.abs(found).max() <= 1e-12 * np.abs(between).max())


def zero_everywhere(field: Field) -> str:
    """Return the warning for a formula that is zero on all of its grid points."""
    where = "" if field.stagger is None else f", which sit half a cell along axis {field.stagger}"
    return (
        f"{field.label} is zero on every one of its grid points{where}; "
        "make it at least a cell wide, or raise nx with length kept as it is"
    )


def check_finite(values: Array, label: str) -> None:
    """Refuse `values` that are NaN, infinite or past the limit on magnitudes.

    `label` names them in the message.
    """
    if missing := int(np.isnan(values).sum()):
        raise InputError(
            f"{label} is NaN or masked at {missing:,} grid points; give a real number everywhere"
        )
    if np.abs(values).max() > MAX_MAGNITUDE:
        raise InputError(
            f"{label} is infinite or above {MAX_MAGNITUDE:g} somewhere; keep it finite"
        )
