"""Warnings that a scan's cells are another medium than the scan."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.solids.connectivity import Pores
from stokesc.solids.medium import Medium
from stokesc.solids.shrinking import is_solid

# Lost grains matter if their drag may be this share of that on the surface which is left.
_LOST_DRAG = 0.02
# Opposite edges differ if they do so on this share of their pixels, and by so many times more than
# nearly all neighbouring layers inside.
_SEAM_SHARE, _SEAM_FACTOR, _NEARLY_ALL = 0.02, 1.5, 0.98


@dataclass(frozen=True, eq=False)
class Shrinking:
    """A `medium` on a `grid`."""

    medium: Medium
    grid: Grid

    @cached_property
    def _own_pores(self) -> Pores:
        return Pores(~self.medium.solid, self.grid.closed)

    @cached_property
    def _cells(self) -> Array:
        return self.medium.cells(self.grid)

    def warnings(self, driven: Sequence[int], through: Sequence[int] = ()) -> list[str]:
        """The flow is pushed along the `driven` axes, and enters and leaves along `through`."""
        periodic = [axis for axis in range(self.grid.d) if axis not in self.grid.closed]
        found = [self._changed_way(axis) for axis in driven if axis in periodic]
        found += map(self._changed_crossing, through)
        if not any(found):
            found.append(self._lost_grains())
        found += map(self._seam, periodic)
        return [warning for warning in found if warning]

    def _pores_on(self, grid: Grid) -> Pores:
        return Pores(~self.medium.cells(grid), grid.closed)

    def _changed_way(self, axis: int) -> str | None:
        name = "xyz"[axis]
        own = self._own_pores
        cells = Pores(~self._cells, self.grid.closed)
        if cells.run_round(axis):
            if own.run_round(axis):
                return None
            fix = self._finer(lambda grid: not self._pores_on(grid).run_round(axis))
            return (
                f"{self.medium.name} is sealed along {name}, but shrinking it opens a way, so "
                f"that its permeability is no longer 0; {fix}"
            )
        if own.run_round(axis):
            fix = self._finer(lambda grid: self._pores_on(grid).run_round(axis))
            return f"shrinking {self.medium.name} shuts every way along {name}; {fix}"
        if own.cross(axis):
            fix = _pressure_fix(name)
            if not cells.cross(axis):
                fix += f", and {self._finer(lambda grid: self._pores_on(grid).cross(axis))}"
            return (
                f"the ways through {self.medium.name} along {name} end on solid at its opposite "
                f"edge, so no fluid passes; {fix}"
            )
        return (
            f"{self.medium.name} has no open way along {name}, so the force only raises the "
            f"pressure; if solid and fluid are swapped, {self.medium.swap}"
        )

    def _changed_crossing(self, axis: int) -> str | None:
        name = "xyz"[axis]
        is_open = self._own_pores.cross(axis)
        if Pores(~self._cells, self.grid.closed).cross(axis) != is_open:
            fix = self._finer(lambda grid: self._pores_on(grid).cross(axis) == is_open)
            change = "shuts every way" if is_open else "opens a way, though it is sealed"
            return f"shrinking {self.medium.name} {change} along {name}; {fix}"
        if is_open:
            return None
        return (
            f"{self.medium.name} has no open way along {name}, so no fluid passes; if solid and "
            f"fluid are swapped, {self.medium.swap}"
        )

    def _lost_grains(self) -> str | None:
        def keeps_them(grid: Grid) -> bool:
            return _lost_drag(self.medium.shares(grid), grid.closed) <= _LOST_DRAG

        if keeps_them(self.grid):
            return None
        return (
            f"shrinking {self.medium.name} loses grains or walls that fill less than half a cell, "
            f"so the flow comes out too fast; {self._finer(keeps_them)}"
        )

    def _seam(self, axis: int) -> str | None:
        # A thin margin round the scan may hide the seam, until shrinking loses it.
        across = _unmatched(self.medium.solid, axis) or _unmatched(self._cells, axis)
        if not across:
            return None
        name = "xyz"[axis]
        return (
            f"the box is periodic along {name}, but the opposite edges of {self.medium.name} "
            f"differ on {across:.0%} of their area, which blocks pores; {_pressure_fix(name)}, or "
            f'set {name} = "wall" there if no flow is to cross them'
        )

    def _finer(self, will_do: Callable[[Grid], bool]) -> str:
        """The least nx that does."""
        grid = self.grid
        while grid.points << grid.d <= MAX_POINTS:
            grid = replace(grid, bits=tuple(bits + 1 for bits in grid.bits))
            if will_do(grid):
                return (
                    f"raise nx to {grid.bits[0] if len(set(grid.bits)) == 1 else list(grid.bits)}"
                )
        return "take a smaller part of it with crop, so that a cell holds fewer pixels"


def _pressure_fix(name: str) -> str:
    return (
        f'drive it by a pressure drop, with "{name}-" = {{ pressure = 1 }} and "{name}+" = '
        "{ pressure = 0 } under [boundary]"
    )


def _unmatched(solid: Array, axis: int) -> float:
    """The share on which the two ends of an axis differ, or 0 if layers inside do so too."""
    layers = np.moveaxis(solid, axis, 0)
    if layers.ndim < 2 or len(layers) < 3:
        return 0.0
    across = float(np.mean(layers[0] != layers[-1]))
    inside = [np.mean(before != after) for before, after in pairwise(layers)]
    usual = float(np.quantile(inside, _NEARLY_ALL, method="higher"))
    return across if across > max(_SEAM_SHARE, _SEAM_FACTOR * usual) else 0.0


def _lost_drag(shares: Array, closed: Sequence[int]) -> float:
    """The drag on solid that lies over a cell from any solid cell, over that on the surface left.

    Both are counted in cells. A grain that fills the share s of a cell drags as 1/(1 − ln √s) of
    it in a plane, and as its radius ∛s in space, by Stokes's law.
    """
    from scipy.ndimage import maximum_filter, minimum_filter

    solid = is_solid(shares)
    modes = ["nearest" if axis in closed else "wrap" for axis in range(shares.ndim)]
    lost = shares[(shares > 1e-9) & ~maximum_filter(solid, size=3, mode=modes)]
    drags = np.cbrt(lost) if shares.ndim == 3 else 1 / (1 - np.log(lost) / 2)
    surface = np.count_nonzero(solid & ~minimum_filter(solid, size=3, mode=modes))
    surface += sum(2 * shares.size // shares.shape[axis] for axis in closed)
    return float(drags.sum() / max(surface, 1e-9))
