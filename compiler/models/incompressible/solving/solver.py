"""This module computes the classical solution of an incompressible flow: by Fourier modes, or with
walls by sparse solves.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.models.base import ExactNumber, Figures, Reference, Solver
from stokesc.models.incompressible.figures.collecting import figures_of
from stokesc.models.incompressible.figures.grid_error import (
    GLIMPSE_ACCURACY,
    add_permeability,
    permeability,
)
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.parameters import ORIGIN
from stokesc.models.incompressible.solving.coarsening import (
    coarse_for_planning,
    coarsened,
    is_solvable,
    most_solved_cells,
    solved_once,
)
from stokesc.models.incompressible.solving.inertia import inertia_warnings, reynolds_number
from stokesc.models.incompressible.solving.solution import Moments, Solution
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.models.incompressible.solving.survey import Survey
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.problem.error_norms import ROUNDING
from stokesc.results.fields import Fields
from stokesc.results.measurement import ANYWHERE, Place
from stokesc.solids.connectivity import has_open_way

_GLIMPSE_TOLERANCE = 0.1
# Of a volume's residual. Its flow is then right to about five digits.
_REFERENCE_ACCURACY = 1e-6
# A cycle sweeps about ten times over a stencil of ten operations. A flow in time takes a few
# shifted solves for each digit, however long it runs.
_CYCLE_OPERATIONS, _SOLVES_A_DIGIT = 100, 3


@dataclass
class IncompressibleSolver(Solver):
    """This is the classical solver of an incompressible flow.

    One that has a `survey` is too large to solve, and gets the figures of some blocks.

    `on_cells` gives the same problem on a grid of another shape.
    """

    flow: GivenFlow
    survey: Survey | None = None
    on_cells: Callable[[Sequence[int]], GivenFlow] | None = None

    @cached_property
    def for_planning(self) -> Solution:
        """Return the solution on the grid itself or, past the size that planning solves, on a
        coarser one.
        """
        domain = self.flow.domain
        is_small = domain.cells <= most_solved_cells(domain)
        return Solution(domain if is_small else coarse_for_planning(domain))

    def reference(self, components: Sequence[int]) -> Reference:
        measure = MeasuredQuantity("fields", tuple(components))
        solved = self._exact()
        fields = self._as_fields(solved, measure)
        norms = solved.metric(measure).norms.times(math.sqrt(fields.p.size))
        pressure = norms.pressure * self.flow.parameters.density
        return Reference(fields, norms._replace(pressure=pressure), None)

    def glimpse(self) -> Fields:
        measure = MeasuredQuantity("fields", tuple(range(self.flow.grid.d)))
        if self.survey:
            return IncompressibleSolver(self.survey.small_block).glimpse()
        grid = self.flow.grid
        is_plain = not (grid.closed or self.flow.parameters.frequency) and grid.fills_registers
        if is_plain and not (self.flow.solid and self.flow.domain_on(grid.shown).geometry.terms):
            self.flow.check_mean_force(_GLIMPSE_TOLERANCE)
            return self._as_fields(self.flow.spectrum, measure)
        return self._as_fields(self._glimpsed, measure)

    @cached_property
    def _glimpsed(self) -> Solution:
        return _roughly(self.flow.domain_on(self.flow.grid.shown))

    def sampled_figures(self) -> Figures:
        return self.survey.figures() if self.survey else Figures()

    def figures(self, body: int | None = None) -> Figures:
        if self.survey:
            return self.survey.figures()
        flow = self.flow
        if flow.grid.shown != flow.grid or flow.is_periodic:
            return Figures()
        return figures_of(flow, self._glimpsed, self.on_cells, body)

    def permeabilities(self, axis: int) -> tuple[Array, list[float | None]]:
        """Return a·U for the mean velocity U under a unit push along the `axis`, and the grid
        error of each component, relative to the largest.
        """
        column = self.flow.parameters.viscosity * self.rough_means
        errors: list[float | None] = [None] * len(column)
        if self.survey:
            return column, errors
        figures = Figures()
        if other := add_permeability(figures, self._glimpsed, axis, self.flow):
            change = column - self.flow.parameters.viscosity * other.solution.mean_velocity()
            largest = np.abs(column).max() or 1
            errors = np.abs(change * other.gain / (other.gain - 1) / largest).tolist()
        errors[axis] = figures.values["grid_error"]
        return column, errors

    def known_figures(self) -> dict[str, float]:
        if self.survey:
            sampled = self.survey.figures().values
            return {name: sampled[name] for name in ("porosity", "permeability")}
        flow = self.flow
        if not flow.solid or flow.grid.shown != flow.grid:
            return {}
        found = {"porosity": self.porosity()}
        if (axis := flow.pushed_axis()) is None or flow.parameters.frequency:
            return found
        if not has_open_way(flow.domain.geometry, axis):
            return found | {"permeability": 0.0}
        own = (solution for solution in self._solutions if solution.domain is flow.domain)
        solution = next(own, None)
        return found | ({"permeability": permeability(solution, axis)} if solution else {})

    def porosity(self) -> float:
        """Return the share of the box that is fluid. That of a surveyed medium is an estimate."""
        if self.flow.large_solid and self.survey:
            return float(self.survey.figures().values["porosity"])
        return float(self.flow.domain_on(self.flow.grid.shown).geometry.fluid.mean())

    @property
    def _solutions(self) -> list[Solution]:
        """Return the solutions that have been made so far."""
        return [vars(self)[name] for name in ("for_planning", "_glimpsed") if name in vars(self)]

    def inertia_warnings(self) -> list[str]:
        """Warn of a high Reynolds number, if the flow has been solved already."""
        return inertia_warnings(next(map(reynolds_number, self._solutions), None))

    def _as_fields(self, solved: Spectrum | Solution, measure: MeasuredQuantity) -> Fields:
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

    def exact_number(
        self, measure: str, component: int | None, place: Place = ANYWHERE
    ) -> ExactNumber:
        solved = self._exact()
        asked = MeasuredQuantity(measure, (component or 0,), place)
        if self.flow.parameters.frequency and asked.is_overlap:
            asked = asked._replace(part=0)
        if asked.is_probe:
            self.flow.domain.places.check(place)
        metric = solved.metric(asked)
        value = metric.whole_value(metric.solution[0])
        scale = metric.scales[measure]
        is_rounding = abs(value) <= ROUNDING * scale
        return ExactNumber(0 * abs(value) if is_rounding else value, scale, metric.vanishing)

    def exact_means(self) -> Array:
        """Return the mean of each component of a steady velocity between walls or solids."""
        solved = self._exact()
        assert isinstance(solved, Solution)
        return solved.mean_velocity()

    @cached_property
    def rough_means(self) -> Array:
        """Return the mean velocity closely enough for planning.

        A survey knows only that along the push.
        """
        if not self.survey:
            return self._glimpsed.mean_velocity()
        mean = self.survey.figures().values["permeability"] / self.flow.parameters.viscosity
        axis = self.flow.pushed_axis() or 0
        return np.asarray(mean * np.eye(self.flow.grid.d)[axis])

    def moments_of(self, domain: ComputationalDomain | None = None) -> Moments:
        """Return the moments of the flow, or of its `domain` under another force.

        Past what can be solved they come from the survey's blocks, or else from a coarser grid.
        """
        if self.survey:
            return self.survey.moments(self.flow.grid.points)
        if domain is None or domain is self.flow.domain:
            return self._glimpsed.moments()
        return _roughly(domain).moments()

    def steady_fields_of(self, domain: ComputationalDomain | None = None) -> list[SteadyFields]:
        """Return the flow of a uniform force: this one's, or that of its `domain` under another.

        Past what can be solved, they are those of the survey's blocks, or else of a coarser grid.
        """
        if self.survey:
            return self.survey.steady_fields()
        is_own = domain is None or domain is self.flow.domain
        return [(self._glimpsed if domain is None or is_own else _roughly(domain)).steady_fields()]

    def check_solvable(self) -> None:
        # The gates of a large random medium are checked without a value.
        if self.flow.large_solid and self.flow.random_medium:
            return
        if not (self.flow.is_periodic or is_solvable(self.flow.domain)):
            raise LimitError(
                f"the classical solution needs {self.flow.domain.cells:,} cells, past its "
                "limit; lower nx"
            )

    def _exact(self) -> Spectrum | Solution:
        if self.flow.is_periodic:
            return self.flow.spectrum
        self.check_solvable()
        domain = self.flow.domain
        # A plan that was made on this very grid has solved it already.
        planned: Solution | None = vars(self).get("for_planning")
        if planned and planned.domain is domain:
            return planned
        return solved_once(domain, _REFERENCE_ACCURACY)

    def classical_cost(self, tolerance: float) -> tuple[float, str]:
        """Return the operations of a classical solver, and its name.

        A transform of n real values takes 2.5·n·log₂ n. Multigrid gains a digit in a cycle.
        """
        if self.flow.grid.closed or self.flow.has_solid:
            # Like the circuit, a solver would leave out the axes on which nothing changes.
            active = list(range(self.flow.grid.d))
            if not self.survey:
                active = self.flow.domain_on(self.flow.grid.shown).geometry.active
            fields = self.flow.grid.d + 1 if self.flow.parameters.is_viscous else 1
            unknowns = fields * math.prod(self.flow.grid.shape[axis] for axis in active)
            digits = max(-math.log10(tolerance), 1)
            solves = 1 if self.flow.parameters.is_steady else _SOLVES_A_DIGIT * digits
            return _CYCLE_OPERATIONS * unknowns * (digits + 1) * solves, "multigrid"
        transforms = 2 * self.flow.grid.d + 1
        return transforms * 2.5 * self.flow.grid.points * sum(
            self.flow.grid.axis_qubits
        ), "fast Fourier transforms"


def _roughly(domain: ComputationalDomain) -> Solution:
    """Solve the domain once, on its own grid if that can be done."""
    if not is_solvable(domain):
        domain = coarsened(domain, most_solved_cells(domain))
    return solved_once(domain, GLIMPSE_ACCURACY)
