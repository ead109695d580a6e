"""This module defines the periodic Boolean medium: equal spheres with independent, uniform centres.

The box is cut into a power of two of blocks along each axis, each at least a radius wide. A hash of
a block's index gives its number of spheres, and their centres on a lattice of at most an eighth of
the radius. The blocks and that lattice follow from the box and the radius alone, so a finer grid
has nearly the same spheres.

Distances are measured on a fine grid that holds both the lattice and the cells. A cell and a centre
lie m_j + ½ fine points apart along the axis j. The cell is in the sphere if Σ q_j(m_j) ≤ T, for
whole numbers q_j that grow as the squares of those distances.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, Self

import numpy as np

from stokesc.ir.circuit.interpolation import nearest
from stokesc.ir.polynomial import Array
from stokesc.ir.spheres.counts import SphereCounts, most_spheres
from stokesc.ir.spheres.simon import WORD_BITS, SimonHash

# A radius spans at least 2^this steps of the centres' lattice.
_RADIUS_BITS = 3
# If an axis has no power of two of cells, each of them has at least 2^this fine points.
_SUBCELL_BITS = 2
# A sphere whose radius has more fine points than this takes the volume of the continuum.
_COUNTED_REACH = 512
# So many cells are tested at once.
_CHUNK = 2**22


class SphereAxis(NamedTuple):
    """This is one axis of the medium.

    Attributes:
        cells: The cells along it.
        radii: Its length, in radii.
        block_bits: The bits of a block's index.
        centre_bits: The bits of a centre's place in its block.
        neighbours: The blocks whose spheres can reach one cell: 2, or 3 if they are narrow.
    """

    cells: int
    radii: float
    block_bits: int
    centre_bits: int
    neighbours: int

    @classmethod
    def of(cls, cells: int, radii: float, neighbours: int) -> Self:
        """Return the axis with the narrowest blocks for which so many `neighbours` are enough."""
        block_bits = math.floor(math.log2(radii * (neighbours - 1) / 2))
        centre_bits = math.ceil(math.log2(radii)) + _RADIUS_BITS - block_bits
        return cls(cells, radii, block_bits, centre_bits, neighbours)

    @property
    def place_bits(self) -> int:
        """Return the bits of a fine point's place in its block."""
        cell_bits = (self.cells - 1).bit_length() + _SUBCELL_BITS * (self.cells.bit_count() > 1)
        return max(self.centre_bits, cell_bits - self.block_bits)

    @property
    def points(self) -> int:
        """Return the number of fine points."""
        return 1 << self.block_bits + self.place_bits

    @property
    def reach(self) -> int:
        """Return how many values m takes. A sphere ends within them."""
        return self.neighbours - 1 << self.place_bits - 1

    def point_of(self, cells: Array) -> Array:
        """Return the fine point X of each cell. Its centre lies at X + ½."""
        if self.points % self.cells == 0:
            each = self.points // self.cells
            return np.asarray(cells * each + (each - 1) // 2)
        return np.asarray(((2 * cells + 1) * self.points - 1) // (2 * self.cells))


class HashSlot(NamedTuple):
    """A sphere's centre is in the hash of this `number`, from the bit `first` on, axis by axis."""

    number: int
    first: int


@dataclass(frozen=True)
class BooleanModel:
    """This is one medium on one grid. A block's number of spheres comes from its first hash."""

    axes: tuple[SphereAxis, ...]
    counts: SphereCounts
    seed: int

    @classmethod
    def of(cls, shape: Sequence[int], radii: Sequence[float], porosity: float, seed: int) -> Self:
        """Return the medium whose box has this `shape` in cells, and these sides in `radii`.

        The spheres' density is −ln(porosity) over the volume that one of them has on the grid, so
        that a cell is fluid with just that chance.
        """
        # The unit of length must not decide a rounding.
        sides = [float(f"{side:.9g}") for side in radii]

        def mean_count(axes: Sequence[SphereAxis], sphere: float) -> float:
            block = math.prod(axis.radii / 2**axis.block_bits for axis in axes)
            return -math.log(porosity) * block / sphere

        def tests(axes: Sequence[SphereAxis]) -> int:
            most = most_spheres(mean_count(axes, ball_volume(len(axes))))
            return most * math.prod(axis.neighbours for axis in axes)

        choices = product((2, 3), repeat=len(shape))
        axes = min((tuple(map(SphereAxis.of, shape, sides, own)) for own in choices), key=tests)
        empty = cls(axes, SphereCounts(0, ()), seed)
        counts = SphereCounts.of(mean_count(axes, empty.sphere_volume), _typical_cover(axes))
        return replace(empty, counts=counts)

    def on_cells(self, shape: Sequence[int]) -> Self:
        """Return the very same spheres on a grid of another `shape`."""
        pairs = zip(self.axes, shape, strict=True)
        return replace(self, axes=tuple(axis._replace(cells=cells) for axis, cells in pairs))

    @property
    def _step(self) -> float:
        """Return the least step of the fine grid, in radii."""
        return min(axis.radii / axis.points for axis in self.axes)

    @property
    def threshold(self) -> int:
        """Return T. On a cubic fine grid, q(m) is m·(m + 1)/2."""
        return int(nearest((self._step**-2 - len(self.axes) / 4) / 2 - 0.5))

    def squares(self, axis: SphereAxis, distances: Array) -> Array:
        """Return q(m) for these `distances` m along an `axis`, but at most T + 1."""
        ratio = axis.radii / axis.points / self._step
        squares = nearest(
            np.minimum((((distances + 0.5) * ratio) ** 2 - 0.25) / 2, self.threshold + 1)
        )
        return np.where(distances < axis.reach, squares, self.threshold + 1)

    @property
    def sphere_volume(self) -> float:
        """Return the volume of one sphere on the fine grid, in units of the radius."""
        if max(axis.reach for axis in self.axes) > _COUNTED_REACH:
            return ball_volume(len(self.axes))
        last, *others = (self.squares(axis, np.arange(axis.reach)) for axis in self.axes)
        inside = np.searchsorted(last, self.threshold - sum(np.ix_(*others)), side="right").sum()
        return int(inside) * math.prod(2 * axis.radii / axis.points for axis in self.axes)

    @cached_property
    def slots(self) -> list[HashSlot]:
        """Return where each of a block's possible spheres has its centre."""
        width = sum(axis.centre_bits for axis in self.axes)
        slots = []
        number, first = 0, self.counts.bits
        for _ in self.counts.thresholds:
            if first + width > 2 * WORD_BITS:
                number, first = number + 1, 0
            slots.append(HashSlot(number, first))
            first += width
        return slots

    @cached_property
    def hashes(self) -> list[SimonHash]:
        """Return the hashes of a block's index."""
        bits = tuple(axis.block_bits for axis in self.axes)
        count = max((slot.number for slot in self.slots), default=0) + 1
        return [SimonHash.of(self.seed, number, bits) for number in range(count)]

    def _spheres(self, blocks: Sequence[Array]) -> Iterator[tuple[Array, list[Array]]]:
        """Yield, for each slot, which of the `blocks` fill it, and their centres in fine points.

        A block outside the box is a periodic image.
        """
        words = [own.at(list(blocks)) for own in self.hashes]
        for (number, first), threshold in zip(self.slots, self.counts.thresholds, strict=True):
            centres = []
            for axis, block in zip(self.axes, blocks, strict=True):
                place = (words[number] >> first) % (1 << axis.centre_bits)
                centres.append(
                    (block << axis.place_bits) + (place << axis.place_bits - axis.centre_bits)
                )
                first += axis.centre_bits
            yield words[0] % (1 << self.counts.bits) < threshold, centres

    def _squares_between(self, axis: SphereAxis, points: Array, centres: Array) -> Array:
        return self.squares(axis, np.maximum(points - centres, centres - points - 1))

    def is_solid(self, cells: Sequence[Array]) -> Array:
        """Return whether each of some `cells` is solid, given an array of them for each axis."""
        points = [axis.point_of(own) for axis, own in zip(self.axes, cells, strict=True)]
        firsts = [
            point + 1 - axis.reach >> axis.place_bits
            for axis, point in zip(self.axes, points, strict=True)
        ]
        found = np.zeros(np.broadcast(*cells).shape, bool)
        for offsets in product(*(range(axis.neighbours) for axis in self.axes)):
            for is_filled, centres in self._spheres(list(map(np.add, firsts, offsets))):
                squares = sum(map(self._squares_between, self.axes, points, centres))
                found |= is_filled & (squares <= self.threshold)
        return found

    def block(self, ranges: Sequence[range]) -> Array:
        """Return `is_solid` for one range of cells on each axis, by drawing each sphere once."""
        points = [axis.point_of(np.array(own)) for axis, own in zip(self.axes, ranges, strict=True)]
        blocks = [
            np.arange(
                own[0] - axis.reach >> axis.place_bits,
                (own[-1] + axis.reach >> axis.place_bits) + 1,
            )
            for axis, own in zip(self.axes, points, strict=True)
        ]
        widths = [
            min(2 * axis.reach * axis.cells // axis.points + 2, len(own))
            for axis, own in zip(self.axes, points, strict=True)
        ]
        solid = np.zeros(list(map(len, ranges)), bool)
        at_once = max(_CHUNK // math.prod(widths), 1)
        for is_filled, centres in self._spheres(np.ix_(*blocks)):
            filled = np.array([own[is_filled] for own in centres])
            for start in range(0, filled.shape[1], at_once):
                self._draw(filled[:, start : start + at_once], points, widths, solid)
        return solid

    def _draw(
        self, centres: Array, points: Sequence[Array], widths: Sequence[int], solid: Array
    ) -> None:
        """Mark the spheres with these `centres` as `solid`, each in a window of these `widths`."""
        starts = []
        squares = np.zeros(centres.shape[1], np.int64)
        for axis, centre, own, width in zip(self.axes, centres, points, widths, strict=True):
            starts.append(np.minimum(np.searchsorted(own, centre - axis.reach), len(own) - width))
            window = own[starts[-1][:, None] + np.arange(width)]
            added = self._squares_between(axis, window, centre[:, None])
            squares = squares[..., None] + np.expand_dims(added, tuple(range(1, squares.ndim)))
        spheres, *places = np.nonzero(squares <= self.threshold)
        solid[
            tuple(start[spheres] + place for start, place in zip(starts, places, strict=True))
        ] = True


def _typical_cover(axes: Sequence[SphereAxis]) -> float:
    """Return Σp⁴/Σp³, for the chance p that a block's sphere covers a cell, over all cells.

    A distribution that is right at this p errs as much in one direction as in the other.
    """
    from scipy.signal import convolve

    line = np.arange(-2 << _RADIUS_BITS, 2 << _RADIUS_BITS) + 0.5
    steps = [axis.radii / 2 ** (axis.block_bits + axis.centre_bits) for axis in axes]
    ball = sum(np.ix_(*((line * step) ** 2 for step in steps))) <= 1
    block = np.ones([1 << axis.centre_bits for axis in axes])
    chances = convolve(ball * 1.0, block / block.size)
    return round(float(np.sum(chances**4) / np.sum(chances**3)), 2)


def ball_volume(d: int) -> float:
    """Return the volume of the unit ball in `d` dimensions."""
    return float(math.pi ** (d / 2) / math.gamma(d / 2 + 1))
