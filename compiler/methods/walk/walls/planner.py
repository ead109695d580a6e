"""Planning a flow with walls: a design, its registers, and its read-out."""

from dataclasses import replace

from stokesc.errors import InputError, LimitError
from stokesc.ir.layout import bits_for
from stokesc.ir.walk.layout import WalkLayout
from stokesc.methods.walk.walls.choice import choose
from stokesc.methods.walk.walls.design import Design, Trial
from stokesc.methods.walk.walls.loading import root_mean_square
from stokesc.methods.walk.walls.planned import PlannedWalls
from stokesc.methods.walk.walls.reading import Reading
from stokesc.methods.walk.walls.refinement import refined
from stokesc.methods.walk.walls.weights import weights_for
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.options import Options
from stokesc.passes.walk.marking import MOST_CNOTS, solid_toggle, work_qubits


def plan_walls(flow: IncompressibleFlow, options: Options) -> PlannedWalls:
    if options.band not in ("auto", "full"):
        raise InputError("--band has no meaning with walls or solids, which mix all waves; drop it")
    measure = Measure(options.measure, options.components(flow.grid.d))
    enclosure, trial = flow.enclosure, Trial(flow.solution, measure)
    if measure.is_overlap and not root_mean_square(enclosure.weights(measure)):
        raise InputError("the weights are zero, or cancel where the flow is constant; mend them")
    geometry = enclosure.geometry
    if geometry.solids and not solid_toggle(flow.grid.bits, geometry).gates:
        raise LimitError(
            f"the solid takes over the limit of {MOST_CNOTS:,} CNOTs to mark; lower nx, or give "
            "it a simpler shape"
        )
    is_solved = trial.solution.enclosure is enclosure
    tried = choose(trial, options.tol, is_final=is_solved)
    choice = tried if is_solved else refined(tried, trial.solution, enclosure)
    design = choice.design
    layout = layout_for(enclosure, design, measure, work_qubits(flow.grid.bits, geometry))
    weights = weights_for(design, enclosure, demands(trial))
    reading = Reading(trial, tried, weights, enclosure, options.tol)
    bits = geometry.bits if measure.is_number or options.readout == "band" else flow.grid.bits
    readout = reading.readout(replace(layout, bits=bits), flow.uniform_force())
    prediction = reading.prediction()._replace(worst_case=design.worst)
    return PlannedWalls(
        flow, options, layout, bits, design.degree, readout, prediction, choice, weights
    )


def layout_for(enclosure: Enclosure, design: Design, measure: Measure, work: int) -> WalkLayout:
    kinds = {part.series.field for part in design.responses}
    registers = {"site": enclosure.grid.d, "coin": 1}
    registers["mass"] = int(design.curl < 1 and enclosure.grid.d > 1)
    registers |= {"source": bits_for(len(design.sources)), "kind": bits_for(len(kinds))}
    registers |= {"work": work, "outside": int(measure.is_number)}
    registers |= {"signal": 1, "sign": int(measure.name != "energy")}
    return WalkLayout(enclosure.grid.bits, tuple(registers.items()))


def demands(trial: Trial) -> dict[str, float]:
    norms, slots = trial.metric.norms, {"velocity": len(trial.measure.components), "pressure": 1}
    return {field: slots[field] / getattr(norms, field) ** 2 for field in trial.measure.fields}
