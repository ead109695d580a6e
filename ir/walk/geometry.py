"""This module holds walls and solids: the terms that say which sites of the doubled lattice take
part.

Each axis has one bit more than its cells need. A site with none of those bits set is a cell, with
bit c the cell's upper face along c, and with two an edge, which holds vorticity.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from stokesc.ir.layout import bits_for
from stokesc.ir.polynomial import Array, qubits_of
from stokesc.ir.real_maps import means_by_label


@dataclass(frozen=True)
class Wall:
    """This holds the walls at both ends of an axis.

    Its last face is closed, and stands for both.

    The fluid may `slip` along the lower wall, and along the upper one.
    """

    axis: int
    slip: tuple[bool, bool] = (False, False)

    @property
    def slipping_coins(self) -> list[int]:
        """Return the coins of the ends that have slip.

        An edge in the wall belongs to the upper end with coin 0, and to the lower with 1.
        """
        return [1 - end for end in (0, 1) if self.slip[end]]


@dataclass(frozen=True, eq=False)
class Solid:
    """This is a solid, whose array `cells` is True inside it and has one entry along an axis on
    which it does not change.

    If it `is_sharp`, every edge that touches it has twice the weight. Else only those on its flat
    sides do, which rounds its corners.
    """

    cells: Array
    is_sharp: bool = False


@dataclass(frozen=True, eq=False)
class Geometry:
    """This holds the walls and solids of a box with shape[c] cells along each axis c, and the cells
    and faces that they leave open.

    A flat axis has one cell: nothing changes along it, and so nothing moves. Arrays are
    indexed [x, y, z].
    """

    shape: tuple[int, ...]
    terms: tuple[Wall | Solid, ...]

    @property
    def d(self) -> int:
        return len(self.shape)

    @property
    def axis_qubits(self) -> tuple[int, ...]:
        return tuple(map(bits_for, self.shape))

    @property
    def padding(self) -> list[tuple[int, int]]:
        """Return, for each axis, the values of its register before the first cell and after the
        last.

        The cells lie in the middle, so that a mirror image is the complement of the index's bits.
        """
        spare = [
            2**qubits - cells for qubits, cells in zip(self.axis_qubits, self.shape, strict=True)
        ]
        return [(values // 2, values - values // 2) for values in spare]

    @property
    def filled(self) -> float:
        """Return the share of the registers' values that are cells."""
        return math.prod(self.shape) / (1 << sum(self.axis_qubits))

    def padded(self, values: Array, fill: object = 0) -> Array:
        """Return values on the cells, for every value of the registers.

        A constant axis stays so.
        """
        widths = [
            pad if size > 1 else (0, 0)
            for pad, size in zip(self.padding, values.shape, strict=True)
        ]
        return np.pad(values, widths, constant_values=np.array(fill))

    @property
    def is_sharp(self) -> bool:
        return self.d > 1 and any(isinstance(term, Solid) and term.is_sharp for term in self.terms)

    @property
    def needs_table(self) -> bool:
        """Return whether a table marks the sites. Walls alone are found without one."""
        return bool(self.solids) or self.filled < 1

    @property
    def needs_wide_walk(self) -> bool:
        """Return whether the step needs ancillas: for sharp corners, or for cells that are no power
        of two.
        """
        return self.is_sharp or self.filled < 1

    @property
    def active(self) -> list[int]:
        """Return the axes along which anything changes."""
        return [axis for axis, cells in enumerate(self.shape) if cells > 1]

    @property
    def flat(self) -> list[int]:
        """Return the axes that have one cell."""
        return [axis for axis, cells in enumerate(self.shape) if cells == 1]

    @property
    def walls(self) -> list[Wall]:
        return [term for term in self.terms if isinstance(term, Wall)]

    @property
    def closed(self) -> list[int]:
        """Return the axes that end in walls."""
        return [wall.axis for wall in self.walls]

    @property
    def frictionless(self) -> list[int]:
        """Return the axes along which nothing holds a uniform flow back."""
        if self.solids or not all(all(wall.slip) for wall in self.walls):
            return []
        return [axis for axis in range(self.d) if axis not in self.closed]

    @property
    def solids(self) -> list[Array]:
        return [term.cells for term in self.terms if isinstance(term, Solid)]

    @property
    def resolved(self) -> list[int]:
        """Return the axes along which walls or solids change."""
        sizes = np.broadcast_shapes((1,) * self.d, *(cells.shape for cells in self.solids))
        return [axis for axis, size in enumerate(sizes) if size > 1 or axis in self.closed]

    @cached_property
    def fluid(self) -> Array:
        fluid = np.ones(self.shape, dtype=bool)
        for cells in self.solids:
            fluid &= ~cells
        return fluid

    @cached_property
    def open_faces(self) -> list[Array]:
        """Return, for each axis, where the cells on both sides of the upper face are fluid."""
        found = [self.fluid & np.roll(self.fluid, -1, axis) for axis in range(self.d)]
        for axis in self.closed:
            np.moveaxis(found[axis], axis, 0)[-1] = False
        return found

    @cached_property
    def pieces(self) -> Array:
        """Return a number for each cell, shared by those that open faces join. The solid has 0."""
        from scipy import ndimage, sparse

        # Pores are numbered within the box, and then joined across its periodic sides.
        pores, count = ndimage.label(self.fluid)
        pairs = [np.zeros((2, 1), int)]
        for axis, is_open in enumerate(self.open_faces):
            ends = np.array([pores.take(end, axis) for end in (0, -1)]).reshape(2, -1)
            pairs.append(ends[:, np.ravel(is_open.take(-1, axis))])
        first, last = np.concatenate(pairs, axis=1)
        links = sparse.coo_array((np.ones(len(first)), (first, last)), shape=(count + 1,) * 2)
        return np.asarray(sparse.csgraph.connected_components(links, directed=False)[1][pores])

    def without_means(self, values: Array) -> Array:
        """Return the values with zero mean in each piece of fluid, and zero in the solid."""
        pieces = self.pieces.ravel()
        means = means_by_label(pieces, values.ravel())
        return np.asarray((values - means[pieces].reshape(values.shape)) * self.fluid)

    def last_cell(self, axis: int) -> int:
        """Return the value of the axis's register in its last cell, whose upper face is the axis's
        wall.
        """
        return self.padding[axis][0] + self.shape[axis] - 1

    def edge_sites(self) -> Iterator[int]:
        """Return the values of the site register that have two bits set."""
        return (1 << a | 1 << b for a, b in combinations(range(self.d), 2))

    def sign(self, axis: int, site: int) -> int:
        """Return the sign of a step along `axis` from `site`, which makes steps along two axes
        anticommute.
        """
        order = self.active + self.flat
        return -1 if sum(site >> earlier & 1 for earlier in order[: order.index(axis)]) % 2 else 1

    def marked(self, site: int) -> Array:
        """Return the cells whose `site` is marked.

        A marked face is closed. A marked edge lies in a flat wall or has no open face, and keeps
        its two sides apart, which gives the ghost value. Sites with three bits are never used.
        """
        axes = qubits_of(site)
        if len(axes) == 1:
            return ~self.open_faces[axes[0]]
        if len(axes) != 2:
            return np.ones(self.shape, dtype=bool) if axes else ~self.fluid
        faces = self.open_faces
        join = np.logical_and if self.is_sharp else np.logical_or
        first, second = (join(faces[a], np.roll(faces[a], -1, b)) for a, b in (axes, axes[::-1]))
        return np.asarray(~(first & second))

    def padded_marks(self) -> list[Array]:
        """Return `marked` for each site, with the padding closed, and one entry along an unread
        axis.
        """
        is_read = [axis in self.resolved or any(self.padding[axis]) for axis in range(self.d)]
        seen = replace(self, shape=tuple(np.where(is_read, self.shape, 1).tolist()))
        return [seen.padded(seen.marked(site), fill=site > 0) for site in range(2**self.d)]

    def sharpened(self, site: int) -> Array:
        """Return the marked edges whose sides stay together, with twice the weight.

        Walls have none.
        """
        found = self.marked(site) & self.is_sharp
        for axis in set(self.closed).intersection(qubits_of(site)):
            np.moveaxis(found, axis, 0)[-1] = False
        return found

    def split(self, site: int, coin: int) -> Array:
        """Return the marked edges that have a state with this coin. A wall with slip has none."""
        found = self.marked(site) & (site.bit_count() == 2)
        for wall in self.walls:
            if site >> wall.axis & 1 and coin in wall.slipping_coins:
                np.moveaxis(found, wall.axis, 0)[-1] = False
        return found

    def embedding(self) -> Any:
        """Return the projector's states as sparse columns. Rows run over coin, site and cell.

        A state has the coin in |+⟩, but a marked edge has one for each side of the coin.
        """
        from scipy import sparse

        sites = range(2**self.d)
        marked = np.concatenate([self.marked(site).ravel("F") for site in sites])
        unit = sparse.eye_array(len(marked), format="csc")
        whole = unit[:, ~marked] / np.sqrt(2)
        first, second = (
            unit[:, np.concatenate([self.split(site, coin).ravel("F") for site in sites])]
            for coin in (0, 1)
        )
        return sparse.block_array([[whole, first, None], [whole, None, second]], format="csr")

    def lines(self) -> Iterator[str]:
        for term in self.terms:
            if isinstance(term, Wall):
                slip = ("", ", with slip at one", ", with slip")[sum(term.slip)]
                yield f"Wall at both ends of axis {term.axis}{slip}"
            else:
                cells = " x ".join(map(str, term.cells.shape))
                yield f"Solid in {term.cells.sum():,} of {cells} cells"
        yield from (f"nothing changes along axis {axis}" for axis in self.flat)
