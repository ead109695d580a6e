"""This module gives estimates past the limits of a circuit: a plan without its gates, and the gates
of one step.
"""

import math
from dataclasses import replace
from operator import truediv

import numpy as np

from stokesc import limits
from stokesc.emit.report import Headline
from stokesc.errors import LimitError
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.measuring import measure_for
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.methods.walk.walls import residuals, steady
from stokesc.methods.walk.walls.accepted import AcceptedApproximation, halvings
from stokesc.methods.walk.walls.accepted_in_time import UnsteadyApproximation
from stokesc.methods.walk.walls.accepted_steady import (
    SteadyApproximation,
    steady_budget,
    steady_degrees,
)
from stokesc.methods.walk.walls.approximation import Approximation, Emulator
from stokesc.methods.walk.walls.combining import combination_for
from stokesc.methods.walk.walls.gap import widest_gap
from stokesc.methods.walk.walls.penalty import PenaltyFormulation
from stokesc.methods.walk.walls.planner import choose, loses_own_pores, reading_for
from stokesc.methods.walk.walls.registers import Registers, registers_for
from stokesc.methods.walk.walls.summary import coarse_plan_warnings
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.domain import ComputationalDomain, flat_but
from stokesc.models.incompressible.solving.coarsening import coarse_for_planning
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.options import WalkOptions
from stokesc.passes.costs import lookup_toffolis, step_cost
from stokesc.problem.error_norms import deciding

# Formulas are first sampled on about this many points.
_SAMPLED_BITS = 18
# In time, the penalty leaves the polynomials about this share of the tolerance.
_POLYNOMIAL_SHARE = 0.2
_FROM_A_BLOCK = (
    "the polynomial's degree is scaled from a small block, and the whole medium's tightest dead "
    "end may make it many times higher; --phase-estimation does not depend on that"
)


def estimate_walls(flow: IncompressibleFlow, options: WalkOptions) -> ResourceEstimate:
    """Estimate a walk that is too large to build.

    A medium at its own cells is planned on a small block of it, and any other flow on a coarser
    grid.

    The gap falls with the cells a side in the same way for both.
    """
    is_sampled = bool(flow.large_solid) or loses_own_pores(flow)
    measure = measure_for(flow, options)
    if is_sampled:
        finest = flow.survey.small_block.domain
        solution = Solution(finest)
        if measure.is_overlap:
            measure = MeasuredQuantity("mean", (flow.survey.axis,))
    else:
        solution, finest = _solution(flow)
    emulator = Emulator(solution, measure)
    solved = emulator.solution.domain
    grid = flow.grid
    if is_sampled:
        grid = replace(solved.own_grid, shape=grid.shape)
    grid = solved.extension.computed_grid(grid)
    # The registers are counted as if they were full, which spares a table of their padding.
    whole = np.exp2(grid.axis_qubits)
    lengths = tuple((whole / grid.shape * grid.lengths).tolist())
    grid = replace(grid, shape=tuple(map(int, whole)), lengths=lengths)
    fine = replace(
        solved, grid=grid, geometry=flat_but(solved.geometry.active, grid, solved.geometry.walls)
    )
    levels = halvings(solved, fine)
    if is_sampled:
        accepted, degree = _by_bounds(emulator, options.tol)
    else:
        accepted, degree = _by_trial(emulator, options.tol, levels)
    approximation = accepted.approximation
    if levels:
        degree, approximation = accepted.estimate_on(emulator.solution, fine)
    own = registers_for(solved, approximation, emulator.measure, options)
    layout = registers_for(fine, approximation, emulator.measure, options).layout
    step = step_cost(
        replace(approximation.operator, differences=fine.differences), layout, options.objective
    )
    solid, marks = _solid_cost(solved, fine, own, is_sampled)
    loading = _loading_cnots(solved, fine, accepted.approximation)
    reading = reading_for(emulator, accepted, solved, own.read, options.noise_tol)
    found = reading.at(
        combination_for(accepted.approximation, solved, emulator.metric).subnormalisations
    )
    is_tried = not levels and accepted.approximation.degree == degree
    # A wall's data has a root mean square that grows as 1/√h, and the flow's does not.
    weaker = 2**levels if solved.layers("walls") or solved.layers("inlets") else 1
    points = 1 if emulator.measure.is_number else fine.cells // solved.cells
    headline = Headline(
        method=NAME,
        qubits=_qubits(layout, own, options) if solid else layout.qubits,
        cx=degree * (step.cx + solid) + loading,
        rotations=degree * (step.rotations + marks.rotations) + loading,
        logical=LogicalCount(
            toffolis=degree * (step.logical.toffolis + marks.toffolis),
            t=degree * step.logical.t,
            rotations=degree * (step.logical.rotations + marks.rotations) + loading,
        ),
        depth=degree * (step.depth + 2 * solid) + 2 * loading,
        predicted_error=emulator.error(accepted.fields) if is_tried else options.tol,
        success_probability=found.kept,
        shots=deciding(found.shots, emulator.metric.vanishing)[1] * weaker * points,
        steps=degree,
    )
    settings = {"degree": degree, "planned_on": list(solved.own_grid.shape)} | NO_SETTINGS
    if is_sampled:
        return ResourceEstimate(headline, settings, [_FROM_A_BLOCK])
    return ResourceEstimate(headline, settings, coarse_plan_warnings(solved, finest))


def _qubits(without_solid: WalkLayout, own: Registers, options: WalkOptions) -> int:
    """Estimate the qubits.

    A lookup on a large grid takes all that it may, and the narrow ways take two more.
    """
    if own.layout.is_wide:
        return max(options.objective.qubits or limits.DEFAULT_QUBITS, without_solid.qubits)
    return without_solid.qubits + 2


def _solution(flow: IncompressibleFlow) -> tuple[Solution, ComputationalDomain]:
    """Return the planner's own solution, unless the grid is too large even to hold, and the finest
    domain.
    """
    if flow.grid.points <= limits.MAX_POINTS and not flow.is_periodic:
        return flow.solver.for_planning, flow.domain
    grid = flow.grid
    sampled = replace(grid, shape=tuple(min(n, 2 ** (_SAMPLED_BITS // grid.d)) for n in grid.shape))
    finest = flow.domain_on(sampled)
    return Solution(coarse_for_planning(finest)), finest


def _by_trial(
    emulator: Emulator, tolerance: float, levels: int
) -> tuple[AcceptedApproximation, int]:
    try:
        accepted = choose(emulator, tolerance, is_final=not levels)
    except LimitError:
        return _by_bounds(emulator, tolerance)
    return accepted, accepted.approximation.degree


def _by_bounds(emulator: Emulator, tolerance: float) -> tuple[AcceptedApproximation, int]:
    """Return an approximation without coefficients for a degree that is too high to try, and that
    degree.
    """
    solution = emulator.solution
    domain = solution.domain
    if steady_budget(emulator, tolerance) is None:
        accuracy = _POLYNOMIAL_SHARE * tolerance
        # The penalty's error is about β².
        formulation = PenaltyFormulation(
            domain, math.sqrt(min(tolerance, 0.25)), emulator.measure.fields
        )
        accepted = UnsteadyApproximation(
            formulation.outline(accuracy), solution.fields, {}, formulation
        )
        return accepted, formulation.degree_bound(accuracy)
    gap = widest_gap(solution)
    # Any within the limit were tried, and did not do.
    degrees = steady_degrees(domain, gap, tolerance)
    degree = next((degree for degree in degrees if degree > limits.MAX_DEGREE), degrees[-1])
    outline = steady.steady_outline(domain, gap, residuals.minimax, degree)
    return SteadyApproximation(outline, solution.fields, {}, gap), degree


def _solid_cost(
    coarse: ComputationalDomain, fine: ComputationalDomain, own: Registers, is_sampled: bool
) -> tuple[int, LogicalCount]:
    """Return the CNOTs and the logical gates of marking it and back, from the coarse grid's
    registers.

    A smooth solid's CNOTs grow with its surface, and with their controls. If the coarse grid
    `is_sampled` from a medium, that surface grows with the volume.
    """
    if not coarse.geometry.solids:
        return 0, LogicalCount()
    bits = fine.geometry.axis_qubits
    surface = 2 ** (halvings(coarse, fine) * (len(fine.geometry.active) - (not is_sampled)))
    if own.layout.is_wide:
        sizes = (
            lookup_toffolis(box.cells << len(bits), own.clean.offered) for box in (fine, coarse)
        )
        toffolis = int(own.clean.logical.toffolis * truediv(*sizes))
        rotations = own.clean.logical.rotations * surface
        return 2 * (own.clean.cnots * surface + 6 * toffolis), LogicalCount(
            2 * toffolis, 0, 2 * rotations
        )
    marks = own.clean.cnots * surface * sum(bits) / sum(coarse.geometry.axis_qubits)
    cnots = 2 * int(marks + sum(n * (n + 1) for n in bits))
    return cnots, LogicalCount(rotations=cnots)


def _loading_cnots(
    coarse: ComputationalDomain, fine: ComputationalDomain, approximation: Approximation
) -> int:
    """Estimate the CNOTs of loading: up to one for each amplitude, and the transforms at
    both ends.
    """
    amplitudes = 0
    for source in approximation.sources:
        for (_, coin), values in approximation.layers(source, coarse).items():
            sizes = sorted(
                n for n, size in zip(fine.grid.shape, values.shape, strict=True) if size > 1
            )
            amplitudes += math.prod(sizes if coin is None else sizes[1:])
    return 2 * amplitudes + 2 * sum(n * (n + 1) for n in fine.geometry.axis_qubits)
