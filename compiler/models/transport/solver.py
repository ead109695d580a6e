"""This module computes the classical solution of a dye, as the exact exponential of its
generator.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import expm_multiply

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_TRANSPORT_WORK
from stokesc.models.base import ExactNumber, Figures, Reference, Solver
from stokesc.models.incompressible.problem.sampling import averaged
from stokesc.options import VARIANCE
from stokesc.results.arrays import FieldArrays
from stokesc.results.dye import Dye
from stokesc.results.measurement import ANYWHERE, Place

if TYPE_CHECKING:
    from stokesc.models.transport.flow import TransportFlow

# Central differences may oscillate above this cell Péclet number. An overshoot of this share of the
# dye's range is warned of.
_MOST_PECLET, _OVERSHOOT = 2, 0.005
# The cells a side of the flow that pictures show, by the number of dimensions.
_SKETCHED_CELLS = {1: 256, 2: 32, 3: 8}
# The dye has vanished if its variation has fallen by this factor.
_VANISHED = 1e-10


@dataclass
class TransportSolver(Solver):
    """This is the classical solver of a dye."""

    flow: "TransportFlow"

    @cached_property
    def parts(self) -> tuple[Any, Any]:
        """Return the diffusion and the advection as real sparse matrices, with x slowest."""
        flow = self.flow
        cells = np.arange(flow.grid.points).reshape(flow.grid.shape)
        diffusion = advection = sparse.csr_array((cells.size,) * 2)
        for axis, h in enumerate(flow.grid.spacings):
            bonds = cells.ravel(), np.roll(cells, -1, axis).ravel()
            is_open = flow.geometry.open_faces[axis]
            exchange, carried = (
                sparse.csr_array(((is_open * rate).ravel(), bonds), shape=diffusion.shape)
                for rate in (flow.parameters.diffusivity / h**2, flow.faces[axis] / (2 * h))
            )
            both = exchange + exchange.T
            diffusion = diffusion + both - sparse.diags_array(both.sum(axis=0))
            advection = advection + carried.T - carried
        return diffusion, advection

    @cached_property
    def _products(self) -> float:
        """Return T times a bound on the generator's norm, which sets the work of its
        exponential.
        """
        flow = self.flow
        pairs = zip(flow.faces, flow.grid.spacings, strict=True)
        rates = (np.abs(u).max() / h + 4 * flow.parameters.diffusivity / h**2 for u, h in pairs)
        return float(flow.parameters.time * sum(rates))

    def check_solvable(self) -> None:
        if self.flow.grid.points * self._products > MAX_TRANSPORT_WORK:
            raise LimitError(
                "the classical solution of this dye would take too long; lower nx, or shorten the "
                "time"
            )

    @cached_property
    def history(self) -> Array:
        """Return the dye less its mean at the start, halfway and at the end, as [time, x, y, …]."""
        self.check_solvable()
        generator = sum(self.parts) * (self.flow.parameters.time / 2)
        found = [self.flow.fluctuation.ravel()]
        for _ in range(2):
            found.append(expm_multiply(generator, found[-1]))
        if np.linalg.norm(found[-1]) < _VANISHED * np.linalg.norm(found[0]):
            raise InputError("the dye is wholly mixed long before this time; shorten it")
        return np.reshape(found, (3, *self.flow.grid.shape))

    @cached_property
    def start(self) -> FieldArrays:
        """Return the velocity and the dye at the start, on few enough cells to keep for
        pictures.
        """
        flow = self.flow
        grid = flow.grid
        shape = tuple(min(cells, _SKETCHED_CELLS[grid.d]) for cells in grid.shape)
        coarse = type(grid)(shape, grid.lengths)
        u = [np.broadcast_to(averaged(own, coarse), shape) for own in flow.faces]
        return FieldArrays(
            np.array(u),
            flow.mean + averaged(flow.fluctuation, coarse),
            flow.parameters.length,
            tuple(range(grid.d)),
            origin=grid.origin,
            solid=averaged(~flow.geometry.fluid * 1.0, coarse) > 0.5,
            setting=flow.record(()).setting,
        )

    def glimpse(self) -> Dye:
        fluid = self.flow.geometry.fluid
        return Dye((self.flow.mean + self.history[-1]) * fluid, ~fluid, self.start)

    def reference(self, components: Sequence[int]) -> Reference:
        raise InputError(
            "a dye has no velocity or pressure to compare; give the file's own problem"
        )

    def figures(self, body: int | None = None) -> Figures:
        fluid = self.flow.geometry.fluid
        before, after = (float(self.history[time][fluid].var()) for time in (0, -1))
        peclet = self.flow.peclet
        lines = [
            f"mixing    {1 - after / before:.1%} of the variance at the start, {before:.6g}, is "
            "gone"
        ]
        lines += [f"Peclet    {peclet:.3g}, of a cell"] * math.isfinite(peclet)
        return Figures({"variance": after}, lines)

    def exact_number(
        self, measure: str, component: int | None, place: Place = ANYWHERE
    ) -> ExactNumber:
        if measure != VARIANCE:
            return super().exact_number(measure, component, place)
        variance = self.glimpse().variance
        return ExactNumber(variance, variance, ())

    def oscillation_warnings(self) -> list[str]:
        """Warn if the cell Péclet number makes the dye overshoot its range, as the real
        one cannot.
        """
        if (peclet := self.flow.peclet) <= _MOST_PECLET:
            return []
        start, *later = self.history[:, self.flow.geometry.fluid]
        overshoot = max(np.max(later) - start.max(), start.min() - np.min(later)) / np.ptp(start)
        # A smooth crest that lay between two cells rises by an eighth of its second difference.
        crest = max(
            np.abs(np.diff(self.history[0], 2, axis)).max(initial=0)
            for axis in range(self.flow.grid.d)
        )
        if overshoot <= _OVERSHOOT + min(crest / np.ptp(start) / 8, 0.04):
            return []
        size = f"is {peclet:.3g}" if math.isfinite(peclet) else "is infinite"
        return [
            f"the cell Peclet number |u|h/diffusivity {size}, above {_MOST_PECLET}, so the scheme "
            f"oscillates and the dye overshoots its range by {overshoot:.0%}; raise nx or the "
            "diffusivity, or smooth the dye"
        ]

    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        """Return the operations of a Chebyshev series, with two for each entry of the generator."""
        flow = self.flow
        pairs = list(zip(flow.faces, flow.grid.spacings, strict=True))
        carried = flow.parameters.time * sum(np.abs(u).max() / h for u, h in pairs)
        digits = math.log(1 / min(tolerance, 0.5))
        products = carried + math.sqrt((self._products - carried) * digits) + digits
        return float(products * 2 * (2 * flow.grid.d + 1) * flow.grid.points), "Chebyshev series"
