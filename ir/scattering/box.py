"""This module embeds a geometry with walls in the periodic box that the scattering step needs.

A side with slip is a mirror. A wall is solid padding. By default that reaches the next power of
two, since the transform of such a length is the cheapest.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.ir.walk.geometry import Geometry, Wall


class AxisAddress(NamedTuple):
    """This holds the `qubits` of one axis, lowest first, and the cell that each of their values is.

    Where `cells` is −1, the value is padding or never occurs.
    """

    qubits: Sequence[int]
    cells: Array


class BoxAxis(NamedTuple):
    """This is one axis of the periodic box.

    Attributes:
        cells: The geometry's own cells along it.
        slip_end: The end, 0 or 1, across which those are mirrored for slip, or None.
        length: The box's cells, with any mirror image and padding.
        is_mirrored: Whether the box's upper half is the mirror image of its lower half.
    """

    cells: int
    slip_end: int | None
    length: int
    is_mirrored: bool

    @classmethod
    def of(cls, cells: int, wall: Wall | None, is_symmetric: bool) -> Self:
        """Return the axis for so many `cells` and their `wall`, which a periodic axis lacks.

        If the axis `is_symmetric`, its cells are already a half and that half's mirror image.
        """
        slip_end = int(wall.slip[1]) if wall and any(wall.slip) else None
        filled = cells * (1 if slip_end is None else 2)
        length = 1 << filled.bit_length() if wall and not all(wall.slip) else filled
        return cls(cells, slip_end, length, is_symmetric or slip_end is not None)

    @property
    def filled(self) -> int:
        """Return the cells that are no padding."""
        return self.cells * (1 if self.slip_end is None else 2)

    @property
    def digits(self) -> AxisDigits:
        """Return the encoding of the axis in qubits."""
        return AxisDigits.of(self.length, self.is_mirrored)

    @property
    def own_cells(self) -> Array:
        """Return the geometry's cell for each cell of the box, or −1 in the padding."""
        own = np.arange(self.cells)
        if self.slip_end is not None:
            own = np.concatenate([own, own[::-1]] if self.slip_end else [own[::-1], own])
        before = (self.length - self.filled) // 2 * self.is_mirrored
        return np.pad(own, (before, self.length - self.filled - before), constant_values=-1)


@dataclass(frozen=True)
class PeriodicBox:
    """This is the periodic box around a geometry, with one `BoxAxis` for each of its axes."""

    axes: tuple[BoxAxis, ...]

    @classmethod
    def around(cls, geometry: Geometry, symmetric: Collection[int] = ()) -> Self:
        """Return the box for a geometry that is its own mirror image along the `symmetric` axes."""
        walls = {wall.axis: wall for wall in geometry.walls}
        return cls(
            tuple(
                BoxAxis.of(cells, walls.get(axis), axis in symmetric and cells > 1)
                for axis, cells in enumerate(geometry.shape)
            )
        )

    @property
    def shape(self) -> tuple[int, ...]:
        """Return the box's cells along each axis."""
        return tuple(axis.length for axis in self.axes)

    @property
    def filled(self) -> float:
        """Return the share of the box that is no padding."""
        return float(np.prod([axis.filled / axis.length for axis in self.axes]))

    def with_shape(self, shape: Sequence[int]) -> "PeriodicBox":
        """Return the box with its padding changed, so that it has this `shape`.

        Raises:
            ValueError: No padding gives that shape.
        """
        pairs = list(zip(self.axes, shape, strict=True))
        for axis, length in pairs:
            has_room = length > axis.filled if axis.length > axis.filled else length == axis.length
            if not has_room or (axis.is_mirrored and length % 2):
                raise ValueError(f"{axis.filled} cells cannot be padded to {length}")
        return PeriodicBox(tuple(axis._replace(length=length) for axis, length in pairs))

    def thinned(self, padding: int) -> "PeriodicBox":
        """Return the box with at most an even number of cells of `padding` along each axis."""
        return self.with_shape([min(axis.length, axis.filled + padding) for axis in self.axes])

    def embedded(self, values: Array) -> Array:
        """Return `values` on the geometry's cells as values on the box, with zeros in
        the padding.
        """
        padded = np.pad(values, [(0, 1)] * len(self.axes))
        return np.asarray(padded[np.ix_(*(axis.own_cells for axis in self.axes))])

    def embedded_velocity(self, values: Array, component: int) -> Array:
        """Return one `component` of the velocity, given on the cells' upper faces, on the box.

        The velocity across a side with slip is odd, and a face's image lies before its cell's.
        """
        faces = self.embedded(values)
        axis = self.axes[component]
        if axis.slip_end is None:
            return faces
        is_own = (2 * np.arange(axis.length) < axis.length) == bool(axis.slip_end)
        along = np.moveaxis(faces, component, -1)
        return np.moveaxis(np.where(is_own, along, -np.roll(along, -1, -1)), -1, component)
