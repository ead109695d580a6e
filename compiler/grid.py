"""This module holds the staggered grid on which every model holds its fields."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from stokesc.limits import MAX_POINTS

_SHOWN_POINTS = 2**18


def axis_names(d: int) -> list[str]:
    """Return x, y and z, or numbered names in more than three dimensions."""
    return list("xyz"[:d]) if d <= 3 else [f"x{axis}" for axis in range(d)]


@dataclass(frozen=True)
class Grid:
    """This is a staggered grid of cells in a box.

    Axis c has shape[c] cells. The pressure of cell i sits at (i + origin)·h.

    A vector's component c sits half a cell further along c, which is called its stagger. The
    `closed` axes end in walls, and the others are periodic.
    """

    shape: tuple[int, ...]
    lengths: tuple[float, ...]
    origin: float = 0.0
    closed: tuple[int, ...] = ()

    @property
    def d(self) -> int:
        return len(self.shape)

    @property
    def axis_qubits(self) -> tuple[int, ...]:
        """Return the width of the register that holds a cell's index, for each axis."""
        return tuple((cells - 1).bit_length() for cells in self.shape)

    @property
    def fills_registers(self) -> bool:
        """Return whether each axis has a power of two of cells."""
        return all(cells.bit_count() == 1 for cells in self.shape)

    @property
    def points(self) -> int:
        """Return the number of cells."""
        return math.prod(self.shape)

    @property
    def spacings(self) -> tuple[float, ...]:
        """Return the cell's side h along each axis."""
        return tuple(length / cells for length, cells in zip(self.lengths, self.shape, strict=True))

    @property
    def shown(self) -> "Grid":
        """Return the grid on which smooth fields are given: this one, unless it is too large to
        hold.
        """
        grid = self
        while self.points > MAX_POINTS and grid.points > _SHOWN_POINTS:
            grid = grid.scaled(0.5, [grid.shape.index(max(grid.shape))])
        return grid

    def scaled(self, factor: float, axes: Iterable[int] | None = None) -> "Grid":
        """Return the same box, with so many times the cells along these `axes`, or along all."""
        shape = list(self.shape)
        for axis in range(self.d) if axes is None else axes:
            shape[axis] = math.ceil(factor * shape[axis])
        return replace(self, shape=tuple(shape))

    def offset(self, axis: int, stagger: int | None) -> float:
        """Return where a field's first point lies along an axis, in cells."""
        return self.origin + (0.5 if axis == stagger else 0.0)
