"""This module warns where the cells that a scan is shrunk to form another medium than the scan."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.solids.connectivity import Pores
from stokesc.solids.medium import DrawnMedium, Medium
from stokesc.solids.shrinking import misplaced_share

# Lost grains matter if their drag may be this share of that on the surface which is left.
_LOST_DRAG = 0.02
# Cells that put this share of the pores' volume in the wrong phase are another medium.
_MISPLACED = 0.15
# Opposite edges differ if they do so on this share of their pixels, and by so many times more than
# nearly all neighbouring layers inside.
_SEAM_SHARE, _SEAM_FACTOR, _NEARLY_ALL = 0.02, 1.5, 0.98


@dataclass(frozen=True, eq=False)
class Downsampling:
    """This compares a `medium` with the cells that it gives on a `grid`."""

    medium: Medium
    grid: Grid

    @cached_property
    def _own_pores(self) -> Pores:
        return Pores(~self.medium.solid, self.grid.closed)

    @cached_property
    def _cells(self) -> Array:
        return self.medium.cells(self.grid)

    def warnings(self, driven: Sequence[int], through: Sequence[int] = ()) -> list[str]:
        """Return the warnings for a flow that is pushed along the `driven` axes, and that enters
        and leaves along `through`.
        """
        periodic = [axis for axis in range(self.grid.d) if axis not in self.grid.closed]
        found = [self._changed_way(axis) for axis in driven if axis in periodic]
        found += map(self._changed_crossing, through)
        if not any(found):
            found.append(self._lost_grains() or self._changed_pores())
        if not self._is_drawn:
            found += map(self._seam, periodic)
        return [warning for warning in found if warning]

    def is_another_medium(self) -> bool:
        """Return whether the cells lose grains or walls, or misplace much of the pores."""
        shares = self.medium.shares(self.grid)
        loses_grains = _lost_drag(shares, self._cells, self.grid.closed) > _LOST_DRAG
        return loses_grains or misplaced_share(shares, self._cells) > _MISPLACED

    @property
    def _is_drawn(self) -> bool:
        return isinstance(self.medium, DrawnMedium)

    @property
    def _it_onto_cells(self) -> str:
        return self.medium.onto_cells.replace(self.medium.name, "it")

    def _changed_pores(self) -> str | None:
        def share(grid: Grid) -> float:
            return misplaced_share(self.medium.shares(grid), self.medium.cells(grid))

        if (changed := share(self.grid)) <= _MISPLACED:
            return None
        return (
            f"{self.medium.onto_cells} changes {changed:.0%} of the pores' volume, so a "
            f"permeability on this grid is not to be used; "
            f"{self._finer(lambda grid: share(grid) <= _MISPLACED)}"
        )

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
                f"{self.medium.name} is sealed along {name}, but {self._it_onto_cells} opens a "
                f"way, so that its permeability is no longer 0; {fix}"
            )
        if own.run_round(axis):
            fix = self._finer(lambda grid: self._pores_on(grid).run_round(axis))
            return f"{self.medium.onto_cells} shuts every way along {name}; {fix}"
        if self._is_drawn:
            return None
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
            return f"{self.medium.onto_cells} {change} along {name}; {fix}"
        if is_open or self._is_drawn:
            return None
        return (
            f"{self.medium.name} has no open way along {name}, so no fluid passes; if solid and "
            f"fluid are swapped, {self.medium.swap}"
        )

    def _lost_grains(self) -> str | None:
        def keeps_them(grid: Grid) -> bool:
            shares = self.medium.shares(grid)
            return _lost_drag(shares, self.medium.cells(grid), grid.closed) <= _LOST_DRAG

        if keeps_them(self.grid):
            return None
        return (
            f"{self.medium.onto_cells} loses grains or walls that are thinner than a cell, so the "
            f"flow comes out too fast and is not to be used; {self._finer(keeps_them)}"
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
        """Return advice with the least nx whose grid `will_do`."""
        grid = self.grid
        while grid.points << grid.d <= MAX_POINTS:
            grid = grid.scaled(2)
            if will_do(grid):
                key, sizes = (
                    ("nx", grid.axis_qubits) if grid.fills_registers else ("cells", grid.shape)
                )
                return f"raise {key} to {sizes[0] if len(set(sizes)) == 1 else list(sizes)}"
        if self._is_drawn:
            return "thicken its thin parts, or take a smaller box"
        return "take a smaller part of it with crop, so that a cell holds fewer pixels"


def _pressure_fix(name: str) -> str:
    return (
        f'drive it by a pressure drop, with "{name}-" = {{ pressure = 1 }} and "{name}+" = '
        "{ pressure = 0 } under [boundary]"
    )


def _unmatched(solid: Array, axis: int) -> float:
    """Return the share of pixels in which the two ends of an axis differ, or 0 if the layers inside
    differ as much.
    """
    layers = np.moveaxis(solid, axis, 0)
    if layers.ndim < 2 or len(layers) < 3:
        return 0.0
    across = float(np.mean(layers[0] != layers[-1]))
    inside = [np.mean(before != after) for before, after in pairwise(layers)]
    usual = float(np.quantile(inside, _NEARLY_ALL, method="higher"))
    return across if across > max(_SEAM_SHARE, _SEAM_FACTOR * usual) else 0.0


def _lost_drag(shares: Array, solid: Array, closed: Sequence[int]) -> float:
    """Return the drag on solid that lies over a cell from any solid cell, over that on the surface
    left.

    Both are counted in cells. A grain that fills the share s of a cell drags as 1/(1 − ln √s) of
    it in a plane, and as its radius ∛s in space, by Stokes's law.
    """
    from scipy.ndimage import maximum_filter, minimum_filter

    modes = ["nearest" if axis in closed else "wrap" for axis in range(shares.ndim)]
    lost = shares[(shares > 1e-9) & ~maximum_filter(solid, size=3, mode=modes)]
    drags = np.cbrt(lost) if shares.ndim == 3 else 1 / (1 - np.log(lost) / 2)
    surface = np.count_nonzero(solid & ~minimum_filter(solid, size=3, mode=modes))
    surface += sum(2 * shares.size // shares.shape[axis] for axis in closed)
    return float(drags.sum() / max(surface, 1e-9))
