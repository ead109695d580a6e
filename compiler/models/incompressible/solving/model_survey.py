"""This module samples the model of a random medium, by small periodic boxes with other seeds.

They give the delay of a large medium, its sampling error, and the classical cost of the model's
mean.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, islice
from typing import Any, ClassVar

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_SEED
from stokesc.models.base import SamplingError
from stokesc.models.incompressible.solving.survey import Sample, Survey
from stokesc.problem.given_spheres import not_percolating
from stokesc.progress import progress
from stokesc.solids.connectivity import Pores
from stokesc.solids.random_spheres import RandomSpheres

# A box has so many radii a side, by the number of dimensions, unless the medium itself has fewer.
# It shrinks to the second number if it would hold more than so many cells of fluid.
_RADII, _FEWEST_RADII, _MOST_FLUID = {2: 48, 3: 12}, 8, 2**18 * 2 // 3
# Spheres with more cells in their radius than this are drawn on a coarser grid.
_MOST_RADIUS = 8
# benchmarks/random_media.py counts these operations of our multigrid solver for each cell of fluid,
# up to a permeability that is right to 1%, by the number of dimensions.
_OPERATIONS = {2: 1700, 3: 3900}


@dataclass(frozen=True, eq=False)
class ModelSurvey(Survey):
    """This holds so many `boxes` of the `geometry`'s model, each under a uniform force."""

    setting: ClassVar[str] = "in periodic boxes of the same model"

    geometry: RandomSpheres
    boxes: int = 8

    @property
    def _coarsening(self) -> float:
        """Return a box's cell over the medium's."""
        return max(self.geometry.radius / max(self.spacings) / _MOST_RADIUS, 1)

    @property
    def block_spacings(self) -> tuple[float, ...]:
        return tuple(self._coarsening * spacing for spacing in self.spacings)

    @cached_property
    def samples(self) -> list[Sample]:
        d = len(self.spacings)
        radius = self.geometry.radius / math.prod(self.block_spacings) ** (1 / d)
        most = max((_MOST_FLUID / self.geometry.porosity) ** (1 / d), _FEWEST_RADII * radius)
        drawn = islice(self._drawn(round(min(_RADII[d] * radius, most))), self.boxes)
        return [self._solved(*box) for box in progress(list(drawn), "solving other samples")]

    @property
    def surface_share(self) -> float:
        return super().surface_share / self._coarsening

    @property
    def has_flow(self) -> bool:
        """Return whether any box has an open way."""
        return any(sample.permeability for sample in self.samples)

    def sampling_error(self, cells: int) -> SamplingError | None:
        """Estimate the relative spread of the permeability among media of so many `cells`."""
        if not self.has_flow:
            return None
        values = [sample.permeability for sample in self.samples]
        share = np.std(values, ddof=1) / np.mean(values) * math.sqrt(self._box_cells / cells)
        return SamplingError(float(f"{share:.2g}"), cells, len(self.spacings))

    def classical_cost(self, cells: float, tolerance: float) -> tuple[float, str]:
        """Return the operations for the model's mean, but at most those for a box of these `cells`.

        The boxes' porosity is a control variate. A periodic box has a bias of the order of its
        variance, so one box must be large enough for that to be within the tolerance.
        """
        values = np.array([sample.permeability for sample in self.samples])
        values /= values.mean()
        known = np.array([[1, sample.solid.mean()] for sample in self.samples])
        residuals = values - known @ np.linalg.lstsq(known, values)[0]
        variance = values.var(ddof=1)
        controlled = min(residuals @ residuals / (len(values) - 2), variance)
        needed = self._box_cells * max(controlled / tolerance**2, variance / tolerance)
        each = _OPERATIONS[len(self.spacings)] * self.geometry.porosity
        if needed < cells:
            return float(each * needed), "multigrid on sampled boxes"
        return each * cells, "multigrid"

    @property
    def _box_cells(self) -> float:
        """Return the volume of a box in the medium's own cells."""
        solid = self.samples[0].solid
        return float(solid.size * self._coarsening**solid.ndim)

    def _drawn(self, side: int) -> Iterator[tuple[list[int], Array]]:
        spacings = np.array(self.block_spacings)
        sides = side * spacings.prod() ** (1 / len(spacings)) / spacings
        least = np.ceil(4 * self.geometry.radius / spacings)
        shape = np.maximum(
            np.minimum(sides, np.divide(self.geometry.shape, self._coarsening)), least
        )
        shape = np.rint(shape).astype(int)
        grid = Grid(tuple(shape.tolist()), tuple((shape * spacings).tolist()))
        # These seeds are none that a user can give.
        for seed in count(MAX_SEED + 1):
            yield [0] * grid.d, replace(self.geometry, grid=grid, seed=seed).cells_on(grid)

    def _drive(self) -> dict[str, Any]:
        return {"force": np.eye(len(self.spacings))[self.axis].tolist()}

    def _is_open(self, solid: Array) -> bool:
        return bool(solid.any()) and Pores(~solid, ()).run_round(self.axis)

    def _shut(self) -> InputError:
        return InputError(not_percolating(len(self.spacings)))
