"""This module holds a random medium of overlapping spheres, which is computed and never stored."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from stokesc.grid import Grid
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Operation
from stokesc.ir.polynomial import Array
from stokesc.ir.scattering.box import AxisAddress
from stokesc.ir.spheres.model import BooleanModel
from stokesc.passes.synthesis.spheres.oracle import sphere_oracle
from stokesc.solids.geometry import SolidGeometry

SPHERES = "spheres"


@dataclass(frozen=True, eq=False)
class RandomSpheres(SolidGeometry):
    """This geometry is a periodic Boolean medium on a `grid`, as `ir/spheres/model.py` defines it.

    The `radius` is in the grid's unit of length, and the `porosity` is the mean over all seeds.
    """

    grid: Grid
    radius: float
    porosity: float
    seed: int

    @property
    def keys(self) -> dict[str, float]:
        """Return the table that gives this medium in a problem."""
        return {SPHERES: self.radius, "porosity": self.porosity, "seed": self.seed}

    @property
    def source(self) -> dict[str, str]:
        """Return the keys as a manifest holds them."""
        return {name: repr(value) for name, value in self.keys.items()}

    @cached_property
    def model(self) -> BooleanModel:
        """Return the medium's definition in whole numbers."""
        radii = [length / self.radius for length in self.grid.lengths]
        return BooleanModel.of(self.grid.shape, radii, self.porosity, self.seed)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.grid.shape

    def block(self, ranges: Sequence[range]) -> Array:
        return self.model.block(ranges)

    def cells_on(self, grid: Grid) -> Array:
        """Return the solid cells that the very same spheres give on a `grid` of the same box."""
        return self.model.on_cells(grid.shape).block(list(map(range, grid.shape)))

    def phase_oracle(
        self, addresses: Sequence[AxisAddress], control: int, ancillas: Ancillas
    ) -> list[Operation]:
        """Return gates that compute each cell's sign from a hash of its place, with no table."""
        return sphere_oracle(self.model, addresses, control, ancillas)

    def __str__(self) -> str:
        cells = self.radius / math.prod(self.grid.spacings) ** (1 / self.grid.d)
        return (
            f"random {'discs' if self.grid.d == 2 else SPHERES} with a radius of {cells:.3g} "
            f"cells, at a mean porosity of {self.porosity:g} and the seed {self.seed}"
        )
