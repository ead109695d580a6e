"""This module computes the classical solution of an incompressible flow: by Fourier modes, or with
walls by sparse solves.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stokesc.errors import LimitError
from stokesc.formats.scan import size_text
from stokesc.ir.polynomial import Array
from stokesc.models.base import ExactNumber, Figures, Reference, Solver
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.parameters import ORIGIN
from stokesc.models.incompressible.solving.coarsening import (
    changes_pores,
    coarse_for_planning,
    coarsened,
    is_solvable,
    most_solved_cells,
    solved_once,
)
from stokesc.models.incompressible.solving.engineering import add_numbers
from stokesc.models.incompressible.solving.grid_error import GLIMPSE_ACCURACY, add_permeability
from stokesc.models.incompressible.solving.inertia import inertia_warnings, reynolds_number
from stokesc.models.incompressible.solving.refinement import refinement_warnings
from stokesc.models.incompressible.solving.solution import Moments, Solution
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.models.incompressible.solving.survey import Survey
from stokesc.models.incompressible.steady_fields import SteadyFields
from stokesc.problem.error_norms import ROUNDING
from stokesc.results.fields import Fields
from stokesc.results.measurement import ANYWHERE, Place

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

    def figures(self) -> Figures:
        if self.survey:
            return self.survey.figures()
        flow = self.flow
        figures = Figures()
        if flow.grid.shown != flow.grid or flow.is_periodic:
            return figures
        solution = self._glimpsed
        if flow.solid:
            figures.values["porosity"] = float(flow.domain.geometry.fluid.mean())
        add_numbers(figures, solution)
        if (axis := flow.pushed_axis()) is not None:
            add_permeability(figures, solution, axis, flow)
        elif self.on_cells and solution.domain is flow.domain:
            figures.warnings.extend(refinement_warnings(flow, figures.values, self.on_cells))
        if changes_pores(solution.domain, flow.domain):
            figures.warnings.append(
                f"the flow was solved on only {size_text(solution.domain.own_grid.shape)} "
                "cells, which change the pores, so its numbers are not to be used; crop the "
                'solid, or give a scan cells = "scan"'
            )
        return figures

    def inertia_warnings(self) -> list[str]:
        """Warn of a high Reynolds number, if the flow has been solved already."""
        solved = (vars(self).get(name) for name in ("for_planning", "_glimpsed"))
        return inertia_warnings(next(map(reynolds_number, filter(None, solved)), None))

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


def _roughly(domain: ComputationalDomain) -> Solution:
    """Solve the domain once, on its own grid if that can be done."""
    if not is_solvable(domain):
        domain = coarsened(domain, most_solved_cells(domain))
    return solved_once(domain, GLIMPSE_ACCURACY)
