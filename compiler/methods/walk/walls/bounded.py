"""Estimates past the limits of a circuit: a plan without its gates, and the gates of one step."""

import math
from dataclasses import replace

from stokesc import limits
from stokesc.emit.report import Headline
from stokesc.errors import LimitError
from stokesc.ir.counts import cx_count, depth, rotation_count
from stokesc.ir.gates import Block, Circuit, Diagonal, sandwich
from stokesc.ir.walk.geometry import Geometry, Wall
from stokesc.ir.walk.lattice import lattice
from stokesc.methods.base import Bound
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.planned import NO_SETTINGS
from stokesc.methods.walk.walls import residuals, steady
from stokesc.methods.walk.walls.choice import Choice, choose, steady_budget, steady_degrees
from stokesc.methods.walk.walls.design import Design, Trial
from stokesc.methods.walk.walls.gap import on_edges, widest_gap
from stokesc.methods.walk.walls.in_time import Penalised
from stokesc.methods.walk.walls.planner import demands, layout_for
from stokesc.methods.walk.walls.reading import Reading
from stokesc.methods.walk.walls.refinement import fine_accuracy, fine_gap, refinement
from stokesc.methods.walk.walls.weights import weights_for
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.models.incompressible.solving.coarsening import coarse_for_planning
from stokesc.models.incompressible.solving.solution import Solution
from stokesc.options import Options
from stokesc.passes.gates.cancel_ladders import CancelLadders
from stokesc.passes.gates.finishing import finished
from stokesc.passes.terms.to_fourier import ToFourier
from stokesc.passes.walk.encode_lattice import EncodeLattice
from stokesc.passes.walk.lattice_step import step
from stokesc.passes.walk.marking import marking, solid_toggle, work_qubits
from stokesc.problem.error_norms import deciding

# Formulas are first sampled on about this many points.
_SAMPLED_BITS = 18
# In time, the penalty leaves the polynomials about this share of the tolerance.
_POLYNOMIAL_SHARE = 0.2


def bounded_walls(flow: IncompressibleFlow, options: Options) -> Bound:
    grid = flow.grid
    trial = Trial(_solution(flow), Measure(options.measure, options.components(grid.d)))
    solved = trial.solution.enclosure
    bits = tuple(n if solved.geometry.bits[axis] else 0 for axis, n in enumerate(grid.bits))
    fine = replace(solved, grid=grid, geometry=Geometry(bits, tuple(map(Wall, grid.closed))))
    levels = refinement(solved, fine)
    try:
        choice = choose(trial, options.tol, is_final=not levels)
        degree = choice.design.degree
    except LimitError:
        choice, degree = _by_bounds(trial, options.tol)
    design = choice.design
    if levels:
        degree, design = _refined(trial, choice, fine, levels)
    one_step = _one_step(fine, design, trial.measure)
    solid = _solid_cnots(solved, fine, levels)
    loading = _loading_cnots(solved, fine, choice.design)
    weights = weights_for(choice.design, solved, demands(trial))
    found = Reading(trial, choice, weights, solved, options.tol).prediction()
    is_tried = not levels and choice.design.degree == degree
    # A wall's data has a root mean square that grows as 1/√h, and the flow's does not.
    weaker = 2**levels if solved.layers("walls") else 1
    points = 1 if trial.measure.is_number else fine.cells // solved.cells
    headline = Headline(
        method=NAME,
        qubits=one_step.layout.qubits + (2 if solid else 0),
        cx=degree * (cx_count(one_step) + solid) + loading,
        rotations=degree * (rotation_count(one_step) + solid) + loading,
        depth=degree * (depth(one_step) + 2 * solid) + 2 * loading,
        predicted_error=max(found.errors.values()) if is_tried else options.tol,
        success_probability=found.kept,
        shots=deciding(found.shots, found.vanishing)[1] * weaker * points,
    )
    return Bound(headline, {"degree": degree, "planned_on": list(solved.grid.shape)} | NO_SETTINGS)


def _solution(flow: IncompressibleFlow) -> Solution:
    """The planner's own, unless the grid is too large even to hold."""
    if flow.grid.points <= limits.MAX_POINTS and not flow.is_periodic:
        return flow.solution
    grid = flow.grid
    sampled = replace(grid, bits=tuple(min(n, _SAMPLED_BITS // grid.d) for n in grid.bits))
    return Solution(coarse_for_planning(flow.enclosure_on(sampled)))


def _by_bounds(trial: Trial, tolerance: float) -> tuple[Choice, int]:
    """For a degree that is too high to try, and that degree. The design is a mere outline."""
    solution = trial.solution
    enclosure = solution.enclosure
    if steady_budget(trial, tolerance) is None:
        accuracy = _POLYNOMIAL_SHARE * tolerance
        # The penalty's error is about β².
        penalised = Penalised(enclosure, math.sqrt(min(tolerance, 0.25)), trial.measure.fields)
        choice = Choice(penalised.outline(accuracy), solution.fields, {}, penalised=penalised)
        return choice, penalised.degree_bound(accuracy)
    gap = widest_gap(solution)
    # Any within the limit were tried, and did not do.
    degrees = steady_degrees(enclosure, gap, tolerance)
    degree = next((degree for degree in degrees if degree > limits.MAX_DEGREE), degrees[-1])
    outline = steady.steady_outline(enclosure, gap, residuals.minimax, degree)
    return Choice(outline, solution.fields, {}, gap), degree


def _refined(trial: Trial, choice: Choice, fine: Enclosure, levels: int) -> tuple[int, Design]:
    """The fine grid's degree, and the coarse design with the fine grid's curl and mass."""
    accuracy = fine_accuracy(choice, levels)
    if choice.gap is None:
        return Penalised(fine, choice.design.curl, ()).degree_bound(accuracy), choice.design
    gap = fine_gap(trial.solution, choice.gap, levels)
    curl, mass = on_edges(fine, gap.mass)
    design = choice.design._replace(curl=curl, mass=mass)
    return steady.degree_for(fine, gap, accuracy), design


def _one_step(fine: Enclosure, design: Design, measure: Measure) -> Circuit:
    """With the box's walls and one phase, but no solid."""
    geometry = fine.geometry
    layout = layout_for(fine, design, measure, work_qubits(fine.grid.bits, geometry))
    terms = lattice(layout, geometry, fine.grid.spacings, design.curl, design.mass)
    parts, allowed = marking(layout, geometry)
    phase = Diagonal(tuple((mask | 1 << layout.qubit("signal"), one) for mask, one in allowed))
    body = (*sandwich(parts, [phase]), *step(EncodeLattice().run(ToFourier().run(terms))))
    return CancelLadders().run(finished(Circuit(layout, (Block("step", body),))))


def _solid_cnots(coarse: Enclosure, fine: Enclosure, levels: int) -> int:
    """There and back. A smooth solid's marks grow with its surface, and with their controls."""
    if not coarse.geometry.solids:
        return 0
    bits = fine.geometry.bits
    # Past the limit on marking, a table takes a CNOT for each site.
    sites = coarse.cells << len(coarse.geometry.resolved)
    marks = min(solid_toggle(coarse.grid.bits, coarse.geometry).cnots, sites)
    growth = 2 ** (levels * (len(fine.geometry.active) - 1)) * sum(bits) / sum(coarse.geometry.bits)
    return 2 * int(marks * growth + sum(n * (n + 1) for n in bits))


def _loading_cnots(coarse: Enclosure, fine: Enclosure, design: Design) -> int:
    """Up to a CNOT for each amplitude, and the transforms at both ends."""
    amplitudes = 0
    for source in design.sources:
        for (_, coin), values in design.layers(source, coarse).items():
            sizes = sorted(
                n for n, size in zip(fine.grid.shape, values.shape, strict=True) if size > 1
            )
            amplitudes += math.prod(sizes if coin is None else sizes[1:])
    return 2 * amplitudes + 2 * sum(n * (n + 1) for n in fine.geometry.bits)
