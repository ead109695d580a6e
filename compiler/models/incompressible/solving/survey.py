"""This module holds a medium that is too large to solve, by seeded blocks of it at its
own cells.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar, NamedTuple

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.formats.scan import size_text
from stokesc.ir.polynomial import Array
from stokesc.ir.words import counted
from stokesc.models.base import Figures
from stokesc.models.incompressible.figures.grid_error import permeability, permeability_text
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.solving.coarsening import solved_once
from stokesc.models.incompressible.solving.delay_growth import DelayGrowth, delay_growth
from stokesc.models.incompressible.solving.solution import Moments
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.options import STEADY
from stokesc.progress import progress
from stokesc.solids.connectivity import Pores
from stokesc.solids.geometry import SolidGeometry
from stokesc.units import darcies_a_square

_BLOCKS = 5
# A block's cells along each axis, by the number of axes: for its flow, and for its operator's gap.
_SIDES, _SMALL_SIDES = {1: 4096, 2: 512, 3: 100}, {1: 4096, 2: 128, 3: 32}
# A block's side shrinks until it holds no more fluid cells than this.
_MOST_FLUID = 2**18
_MOST_TRIES = 60
# A block's permeability is then right to 1%, which is far within their spread.
_ACCURACY = 5e-4


def surface_share(cells: Array) -> float:
    """Return the share of an array's faces across which its value changes."""
    axes = [axis for axis in range(cells.ndim) if cells.shape[axis] > 1]
    return sum(float(np.diff(cells, axis=axis).mean()) for axis in axes) / cells.ndim


class Sample(NamedTuple):
    """This holds what one block gave. A block with no open way has no `moments` or `fields`."""

    corner: list[int]
    solid: Array
    permeability: float
    moments: Moments | None = None
    fields: SteadyFields | None = None


@dataclass(frozen=True, eq=False)
class Survey:
    """This holds seeded blocks of a medium, each driven along the `axis` by a pressure drop between
    walls.

    `spacings`, `corners`, `unit` and `resistance` are the medium's. `flow_from` makes a flow of a
    problem's keys.
    """

    setting: ClassVar[str] = "between walls"

    geometry: SolidGeometry
    axis: int
    spacings: tuple[float, ...]
    corners: str
    unit: str | None
    resistance: float
    flow_from: Callable[[Mapping[str, Any]], GivenFlow]

    @cached_property
    def samples(self) -> list[Sample]:
        """Draw the blocks, and solve each."""
        d = len(self.geometry.shape)
        _, first = next(self._drawn(_SIDES[d]))
        side = math.floor(_SIDES[d] * min(_MOST_FLUID / max((~first).sum(), 1), 1) ** (1 / d))
        count = _BLOCKS if side < max(self.geometry.shape) else 1
        drawn = list(islice(self._drawn(side), count))
        return [self._solved(*block) for block in progress(drawn, "solving blocks")]

    @property
    def surface_share(self) -> float:
        """Return the share of the blocks' faces that lie between solid and fluid."""
        return float(np.mean([surface_share(sample.solid) for sample in self.samples]))

    def growth(self, cells: int) -> DelayGrowth:
        """Estimate how much longer the delay is in a medium of so many `cells` than in a block."""
        block = self.samples[0].solid
        side, whole_side = (count ** (1 / block.ndim) for count in (block.size, cells))
        return delay_growth(self.surface_share * side, whole_side / side, len(self.samples))

    def moments(self, cells: int) -> Moments:
        """Estimate the moments of a medium of so many `cells`, from the blocks with an open way."""
        if not (found := [sample.moments for sample in self.samples if sample.moments]):
            raise self._shut()
        mean = Moments(*np.mean(found, axis=0).tolist())
        # The delay is the square root of this sum, times factors that do not change with the size.
        stresses = mean.pressure + mean.corners + mean.shear
        added = (self.growth(cells).factor ** 2 - 1) * stresses
        return mean._replace(pressure=max(mean.pressure + added, 0))

    def steady_fields(self) -> list[SteadyFields]:
        """Return the flow through each block that has an open way."""
        if not (found := [sample.fields for sample in self.samples if sample.fields]):
            raise self._shut()
        return found

    @cached_property
    def small_block(self) -> GivenFlow:
        """Return a block with an open way, which the planner of a polynomial can solve
        many times.
        """
        side = _SMALL_SIDES[len(self.geometry.shape)]
        for _, solid in islice(self._drawn(side), _MOST_TRIES):
            if solid.any() and self._is_open(solid):
                return self.flow_in(solid)
        raise self._shut()

    def flow_in(self, solid: Array) -> GivenFlow:
        """Return the flow through a block with these solid cells."""
        keys: dict[str, Any] = {
            "cells": list(solid.shape),
            "length": np.multiply(self.block_spacings, solid.shape).tolist(),
        }
        keys["brinkman"] = 1 / self.resistance if self.resistance else None
        return self.flow_from(
            keys | self._drive() | {"solid": solid, "corners": self.corners, "time": STEADY}
        )

    @property
    def block_spacings(self) -> tuple[float, ...]:
        """Return the sides of a block's cell."""
        return self.spacings

    def _drive(self) -> dict[str, Any]:
        """Return the keys that push the fluid through a block."""
        name = "xyz"[self.axis]
        return {"boundary": {"*": "wall", f"{name}-": {"pressure": 1}, f"{name}+": {"pressure": 0}}}

    def figures(self) -> Figures:
        """Return the blocks' means.

        Their standard deviation is the spread, which one block lacks.
        """
        samples = self.samples
        by_block = {
            "porosity": [1 - float(sample.solid.mean()) for sample in samples],
            "permeability": [sample.permeability for sample in samples],
        }
        means = {name: float(np.mean(values)) for name, values in by_block.items()}
        spread = {
            name: float(np.std(values, ddof=1)) if len(samples) > 1 else None
            for name, values in by_block.items()
        }
        scatter = {
            name: "" if value is None else f" with a spread of {value:.2g}"
            for name, value in spread.items()
        }
        corners = [sample.corner for sample in samples]
        shape = samples[0].solid.shape
        estimated = {"cells": list(shape), "corners": corners, **by_block, "spread": spread}
        values = means | {"estimated": estimated}
        if self.unit:
            values["darcy"] = means["permeability"] * darcies_a_square(self.unit)
        lines = [
            f"estimates     from {counted(len(samples), 'seeded block')} of {size_text(shape)} "
            f"cells, driven along {'xyz'[self.axis]} {self.setting}",
            f"porosity      about {means['porosity']:.3f}{scatter['porosity']}",
            f"permeability  about {permeability_text(means['permeability'], self.unit)}"
            f"{scatter['permeability']}".rstrip(","),
        ]
        return Figures(values, lines)

    def _drawn(self, side: int) -> Iterator[tuple[list[int], Array]]:
        random = np.random.default_rng(0)
        sides = [min(side, size) for size in self.geometry.shape]
        while True:
            corner = [
                int(random.integers(room + 1)) for room in np.subtract(self.geometry.shape, sides)
            ]
            ranges = [range(start, start + size) for start, size in zip(corner, sides, strict=True)]
            yield corner, self.geometry.block(ranges)

    def _is_open(self, solid: Array) -> bool:
        return Pores(~solid, range(solid.ndim)).cross(self.axis)

    def _solved(self, corner: list[int], solid: Array) -> Sample:
        if not self._is_open(solid):
            return Sample(corner, solid, 0.0)
        solution = solved_once(self.flow_in(solid).domain, _ACCURACY)
        found = permeability(solution, self.axis), solution.moments(), solution.steady_fields()
        return Sample(corner, solid, *found)

    def _shut(self) -> InputError:
        return LimitError(
            f"no sampled block has an open way along {'xyz'[self.axis]}; if solid and fluid are "
            "swapped, change invert, and else take a part that can be solved with crop"
        )
