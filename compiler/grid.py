"""The staggered grid on which every model holds its fields."""

import math
from dataclasses import dataclass, replace

from stokesc.limits import MAX_POINTS

_SHOWN_BITS = 18


def axis_names(d: int) -> list[str]:
    return list("xyz"[:d]) if d <= 3 else [f"x{axis}" for axis in range(d)]


@dataclass(frozen=True)
class Grid:
    """Axis c has 2^bits[c] cells. The pressure of cell i sits at (i + origin)·h.

    A vector's component c sits half a cell further along c, which is called its stagger. The
    `closed` axes end in walls, and the others are periodic.
    """

    bits: tuple[int, ...]
    lengths: tuple[float, ...]
    origin: float = 0.0
    closed: tuple[int, ...] = ()

    @property
    def d(self) -> int:
        return len(self.bits)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(1 << bits for bits in self.bits)

    @property
    def points(self) -> int:
        return math.prod(self.shape)

    @property
    def spacings(self) -> tuple[float, ...]:
        return tuple(length / cells for length, cells in zip(self.lengths, self.shape, strict=True))

    @property
    def shown(self) -> "Grid":
        """The grid on which smooth fields are given: this one, unless it is too large to hold."""
        bits = list(self.bits)
        while self.points > MAX_POINTS and sum(bits) > _SHOWN_BITS:
            bits[bits.index(max(bits))] -= 1
        return replace(self, bits=tuple(bits))

    def offset(self, axis: int, stagger: int | None) -> float:
        """Where a field's first point lies along an axis, in cells."""
        return self.origin + (0.5 if axis == stagger else 0.0)
