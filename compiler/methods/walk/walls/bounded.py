"""Estimates past the limits of a circuit: a plan on a coarse grid, and one step on the real one."""

import math
from dataclasses import replace

from stokesc import limits
from stokesc.emit.report import Headline
from stokesc.ir.counts import cx_count, depth, rotation_count
from stokesc.ir.gates import Block, Circuit, Diagonal, sandwich
from stokesc.ir.walk.geometry import Geometry, Wall
from stokesc.ir.walk.lattice import lattice
from stokesc.methods.base import Bound
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.planned import NO_SETTINGS
from stokesc.methods.walk.walls import steady
from stokesc.methods.walk.walls.choice import Choice, choose
from stokesc.methods.walk.walls.design import Design, Trial
from stokesc.methods.walk.walls.in_time import Penalised
from stokesc.methods.walk.walls.planner import demands, layout_for
from stokesc.methods.walk.walls.reading import Reading
from stokesc.methods.walk.walls.refinement import fine_accuracy, fine_gap, refinement
from stokesc.methods.walk.walls.weights import weights_for
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.models.incompressible.solution import Solution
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


def bounded_walls(flow: IncompressibleFlow, options: Options) -> Bound:
    grid, tolerance = flow.grid, options.tol
    seen = flow.enclosure_on(
        replace(grid, bits=tuple(min(n, _SAMPLED_BITS // grid.d) for n in grid.bits))
    )
    active = seen.geometry.active
    coarse = seen.coarsened(limits.COARSE_CELLS[len(active)] // (1 if len(active) > 2 else 4))
    trial = Trial(Solution(coarse), Measure(options.measure, options.components(grid.d)))
    choice = choose(trial, tolerance, is_final=False)
    bits = tuple(n if axis in active else 0 for axis, n in enumerate(grid.bits))
    fine = replace(coarse, grid=grid, geometry=Geometry(bits, tuple(map(Wall, grid.closed))))
    levels = refinement(coarse, fine)
    degree, design = _degree(trial, choice, fine, levels)
    one, solid = _one_step(fine, design, trial.measure), _solid_cnots(coarse, fine, levels)
    loading = _loading_cnots(coarse, fine, choice.design)
    cx = degree * (cx_count(one) + solid) + loading
    weights = weights_for(choice.design, coarse, demands(trial))
    found = Reading(trial, choice, weights, coarse, tolerance).prediction()
    # A wall's data has a root mean square that grows as 1/√h, and the flow's does not.
    weaker = 2**levels if coarse.layers("walls") else 1
    points = 1 if trial.measure.is_number else fine.cells // coarse.cells
    headline = Headline(
        method=NAME,
        qubits=one.layout.qubits + (2 if solid else 0),
        cx=cx,
        rotations=degree * (rotation_count(one) + solid) + loading,
        depth=degree * (depth(one) + 2 * solid) + 2 * loading,
        predicted_error=max(found.errors.values()),
        success_probability=found.kept,
        shots=deciding(found.shots, found.vanishing)[1] * weaker * points,
    )
    return Bound(headline, {"degree": degree, "planned_on": list(coarse.grid.shape)} | NO_SETTINGS)


def _degree(trial: Trial, choice: Choice, fine: Enclosure, levels: int) -> tuple[int, Design]:
    """And the coarse design with the fine grid's curl and mass."""
    accuracy = fine_accuracy(choice, levels)
    if choice.gap is None:
        return Penalised(fine, choice.design.curl, ()).degree_bound(accuracy), choice.design
    gap = fine_gap(trial.solution, choice.gap, levels)
    curl, mass = steady.on_edges(fine, gap.mass)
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
    bits, marks = fine.geometry.bits, solid_toggle(coarse.grid.bits, coarse.geometry).cnots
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
