"""The classical solution of an incompressible flow: by waves, or with walls by sparse solves."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from stokesc.errors import LimitError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.limits import MAX_POINTS
from stokesc.models.base import ExactNumber, Reference, Solver
from stokesc.models.incompressible.given_flow import GivenFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.models.incompressible.parameters import ORIGIN
from stokesc.models.incompressible.sampling import solid_cells
from stokesc.models.incompressible.solving.coarsening import (
    changes_pores,
    coarse_for_planning,
    coarsened,
    most_reference_cells,
    most_solved_cells,
)
from stokesc.models.incompressible.solving.grid_error import grid_error_lines
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.results.fields import Fields
from stokesc.solids.advice import Shrinking
from stokesc.solids.scan import size_text

_GLIMPSE_TOLERANCE = 0.1
# A cycle sweeps about ten times over a stencil of ten operations. A flow in time takes a few
# shifted solves for each digit, however long it runs.
_CYCLE_OPERATIONS, _SOLVES_A_DIGIT = 100, 3


@dataclass
class IncompressibleSolver(Solver):
    flow: GivenFlow

    @cached_property
    def for_planning(self) -> Solution:
        """On the grid itself or, past the size that planning solves, on a coarser one."""
        enclosure = self.flow.enclosure
        is_solvable = enclosure.cells <= most_solved_cells(enclosure)
        return Solution(enclosure if is_solvable else coarse_for_planning(enclosure))

    def reference(self, components: Sequence[int]) -> Reference:
        measure = Measure("fields", tuple(components))
        solved = self._exact()
        fields = self._as_fields(solved, measure)
        norms = solved.metric(measure).norms.times(math.sqrt(fields.p.size))
        pressure = norms.pressure * self.flow.parameters.density
        return Reference(fields, norms._replace(pressure=pressure), None)

    def glimpse(self) -> Fields:
        measure = Measure("fields", tuple(range(self.flow.grid.d)))
        grid = self.flow.grid
        is_plain = not grid.closed and grid.fills_registers
        if is_plain and not (self.flow.solid and self.flow.enclosure_on(grid.shown).geometry.terms):
            self.flow.check_mean_force(_GLIMPSE_TOLERANCE)
            return self._as_fields(self.flow.spectrum, measure)
        return self._as_fields(self._glimpsed, measure)

    @cached_property
    def _glimpsed(self) -> Solution:
        """Solved once, on the grid itself if that can be done."""
        seen = self.flow.enclosure_on(self.flow.grid.shown)
        most = most_solved_cells(seen)
        if self.flow.parameters.is_steady and seen.cells <= most_reference_cells(seen):
            most = seen.cells
        return Solution(coarsened(seen, most) if seen.cells > most else seen, is_planned_on=False)

    def grid_error(self) -> list[str]:
        if self.flow.grid.shown != self.flow.grid or (force := self.flow.uniform_force()) is None:
            return []
        medium = self.flow.finest_solid

        def is_unlike(grid: Grid) -> bool:
            return medium is not None and Shrinking(medium, grid).is_another_medium()

        pixels = (
            medium.solid.shape if medium and (self.flow.medium or is_unlike(self.flow.grid)) else ()
        )
        return grid_error_lines(self._glimpsed, force, self._solid_on, pixels, is_unlike)

    def glimpse_warnings(self) -> list[str]:
        if not self.flow.solid or self.flow.grid.points > MAX_POINTS or self.flow.is_periodic:
            return []
        seen = self._glimpsed.enclosure
        if not changes_pores(seen, self.flow.enclosure):
            return []
        return [
            f"the flow was solved on only {size_text(seen.own_grid.shape)} cells, which change the "
            "pores, so its numbers are not to be used; crop the solid, so that fewer cells hold it"
        ]

    def _solid_on(self, grid: Grid) -> Array | None:
        """On a finer grid too."""
        if self.flow.medium:
            return self.flow.medium.cells(grid)
        return None if self.flow.solid is None else solid_cells(self.flow.solid, grid)

    def _as_fields(self, solved: Spectrum | Solution, measure: Measure) -> Fields:
        u, p, solid = solved.on_grid()
        length = self.flow.parameters.length
        setting = self.flow.record_with((), None).setting
        return Fields(
            u[list(measure.components)],
            p * self.flow.parameters.density,
            length,
            measure.components,
            origin=ORIGIN,
            solid=solid,
            setting=setting,
        )

    def exact_number(self, measure: str, component: int | None) -> ExactNumber:
        solved = self._exact()
        metric = solved.metric(Measure(measure, (component or 0,)))
        return ExactNumber(
            metric.value(metric.solution[0]), metric.scales[measure], metric.vanishing
        )

    def _exact(self) -> Spectrum | Solution:
        if self.flow.is_periodic:
            return self.flow.spectrum
        enclosure = self.flow.enclosure
        most = most_reference_cells(enclosure)
        if enclosure.cells > most:
            raise LimitError(
                f"the classical solution needs {enclosure.cells:,} cells, past its limit of "
                f"{most:,}; lower --nx"
            )
        # A plan that was made on this very grid has solved it already.
        planned: Solution | None = vars(self).get("for_planning")
        if planned and planned.enclosure is enclosure:
            return planned
        return Solution(enclosure, is_planned_on=False)

    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        """A transform of n real values takes 2.5·n·log₂ n. Multigrid gains a digit in a cycle."""
        if self.flow.grid.closed or self.flow.solid:
            # Like the circuit, a solver would leave out the axes on which nothing changes.
            active = self.flow.enclosure_on(self.flow.grid.shown).geometry.active
            unknowns = (self.flow.grid.d + 1) * math.prod(
                self.flow.grid.shape[axis] for axis in active
            )
            digits = max(-math.log10(tolerance), 1)
            solves = 1 if self.flow.parameters.is_steady else _SOLVES_A_DIGIT * digits
            return _CYCLE_OPERATIONS * unknowns * (digits + 1) * solves, "multigrid"
        transforms = 2 * self.flow.grid.d + 1
        return transforms * 2.5 * self.flow.grid.points * sum(
            self.flow.grid.axis_qubits
        ), "fast Fourier transforms"
