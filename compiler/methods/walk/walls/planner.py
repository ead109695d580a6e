"""Planning a flow with walls: a design, its registers, and its read-out."""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import bits_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.planned import Prediction
from stokesc.methods.walk.readout import (
    REFERENCE_SHARE,
    Readout,
    Slot,
    kept_share,
    shots_for,
    slot_scale,
    two_digits,
)
from stokesc.methods.walk.walls.choice import Choice, choose
from stokesc.methods.walk.walls.design import Design, Trial
from stokesc.methods.walk.walls.planned import PlannedWalls
from stokesc.methods.walk.walls.refinement import refined
from stokesc.methods.walk.walls.weights import Weights, weights_for
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import Options
from stokesc.passes.walk.marking import MOST_CNOTS, solid_toggle, work_qubits
from stokesc.problem.error_norms import size_of


def plan_walls(flow: IncompressibleFlow, options: Options) -> PlannedWalls:
    if options.band not in ("auto", "full"):
        raise InputError("--band has no meaning with walls or solids, which mix all waves; drop it")
    enclosure, trial = flow.enclosure, Trial(flow.solution, options.components(flow.grid.d))
    geometry = enclosure.geometry
    if geometry.solids and not solid_toggle(flow.grid.bits, geometry).gates:
        raise LimitError(
            f"the solid takes over the limit of {MOST_CNOTS:,} CNOTs to mark; lower nx, or give "
            "it a simpler shape"
        )
    tried = choose(trial, options.tol)
    is_solved = trial.solution.enclosure is enclosure
    choice = tried if is_solved else refined(tried, trial.solution, enclosure)
    design = choice.design
    layout = layout_for(enclosure, design, work_qubits(flow.grid.bits, geometry))
    weights = weights_for(design, enclosure, demands(trial))
    prediction = predicted(trial, tried, weights, enclosure.cells, options.tol)
    prediction = prediction._replace(worst_case=design.worst)
    readout = _readout(layout, enclosure, trial.components, weights, prediction.kept)
    return PlannedWalls(flow, options, layout, design.degree, readout, prediction, choice, weights)


def layout_for(enclosure: Enclosure, design: Design, work: int) -> WalkLayout:
    kinds = {route.series.field for route in design.routes}
    registers = {"site": enclosure.grid.d, "coin": 1}
    registers["mass"] = int(design.curl < 1 and enclosure.grid.d > 1)
    registers |= {"source": bits_for(len(design.sources)), "kind": bits_for(len(kinds))}
    registers |= {"work": work, "signal": 1, "sign": 1}
    return WalkLayout(enclosure.grid.bits, tuple(registers.items()))


def demands(trial: Trial) -> dict[str, float]:
    return {
        "velocity": len(trial.components) / trial.norms.velocity**2,
        "pressure": trial.norms.pressure**-2,
    }


def _reference(components: Sequence[int], weights: Weights) -> float:
    return REFERENCE_SHARE / (len(components) + ("pressure" in weights.sizes))


def predicted(
    trial: Trial, tried: Choice, weights: Weights, cells: int, tolerance: float
) -> Prediction:
    """The `weights` and the number of `cells` may be those of a finer grid than the trial's."""
    solution, components = trial.solution, list(trial.components)
    geometry, root = solution.enclosure.geometry, math.sqrt(solution.enclosure.cells)
    velocity, pressure = found = trial.result(tried.design)
    fields = {
        "velocity": (
            solution.operators.as_vector(velocity)[components],
            [geometry.open_faces[c] for c in components],
        ),
        "pressure": (pressure, [geometry.fluid]),
    }
    reference, kept, shots = _reference(components, weights), 0.0, dict.fromkeys(fields, 0)
    for field, size in weights.sizes.items():
        values, masks = fields[field]
        share = kept_share(
            size_of(values) / root, size, float(np.sum([m.mean() for m in masks])), reference
        )
        error = tolerance * getattr(trial.norms, field) / root
        kept, shots[field] = (
            kept + share,
            shots_for(error, slot_scale(size, reference), share, cells),
        )
    return Prediction(
        trial.errors(found), tried.budget, tried.design.worst, trial.norms, kept, shots
    )


def _readout(
    layout: WalkLayout,
    enclosure: Enclosure,
    components: Sequence[int],
    weights: Weights,
    kept: float,
) -> Readout:
    reference, pressure = _reference(components, weights), None
    scales = {field: slot_scale(size, reference) for field, size in weights.sizes.items()}
    if "pressure" in scales:
        pattern = sum(1 << qubit - sum(layout.bits) for qubit in layout.register("kind"))
        pressure = Slot(pattern=pattern, scale=scales["pressure"])
    return Readout(
        velocity=[Slot(pattern=1 << axis, scale=scales["velocity"]) for axis in components],
        pressure=pressure,
        highest=[size // 2 for size in enclosure.geometry.shape],
        reference=reference,
        kept=two_digits(kept),
    )
