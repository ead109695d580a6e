"""This module plans a flow with walls: an approximation, its registers, and its read-out."""

import math
from dataclasses import replace

from stokesc.errors import InputError, LimitError
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.layout import WalkLayout
from stokesc.limits import MAX_MARKED_CELLS
from stokesc.methods.cost_advice import check_grid_fits
from stokesc.methods.walk.circuit_plan import WalkErrors
from stokesc.methods.walk.measuring import measure_for
from stokesc.methods.walk.readout import SIGN_STATE_SHARE
from stokesc.methods.walk.readout_model import ReadoutModel, Slots
from stokesc.methods.walk.states import root_mean_square
from stokesc.methods.walk.walls.accepted import AcceptedApproximation
from stokesc.methods.walk.walls.accepted_in_time import accept_in_time
from stokesc.methods.walk.walls.accepted_steady import accept_steady, steady_budget
from stokesc.methods.walk.walls.approximation import Emulator
from stokesc.methods.walk.walls.circuit_plan import WallsPlan
from stokesc.methods.walk.walls.combining import combination_for
from stokesc.methods.walk.walls.registers import registers_for
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.weights import (
    loaded_weights,
    weights_by_field,
)
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import changes_pores
from stokesc.options import WalkOptions

_WORTH_MOVING = 0.9


def check_can_plan(flow: IncompressibleFlow, options: WalkOptions) -> None:
    """Refuse what `plan_walls` cannot take, before anything is solved."""
    if options.band not in ("auto", "full"):
        raise InputError(
            "--band has no meaning with walls or solids, which mix all Fourier modes; drop it"
        )
    if loses_own_pores(flow):
        raise LimitError(
            "a polynomial for so many cells is planned on coarser ones, which change this medium's "
            "pores; take a smaller crop, or use --measure mean --phase-estimation"
        )
    domain = flow.domain
    if domain.geometry.needs_table and domain.cells > MAX_MARKED_CELLS:
        raise LimitError(
            f"the solid's box has {domain.cells:,} cells, past the limit of "
            f"{MAX_MARKED_CELLS:,}; lower nx"
        )
    check_grid_fits(domain.geometry, options.qubits)


def plan_walls(flow: IncompressibleFlow, options: WalkOptions) -> WallsPlan:
    """Choose the polynomials, the registers and the read-out.

    A grid that is too large to solve classically is planned on a coarser one.
    """
    measure = measure_for(flow, options)
    domain = flow.domain
    check_can_plan(flow, options)
    emulator = Emulator(flow.solver.for_planning, measure)
    if measure.is_overlap and not root_mean_square(
        loaded_weights(domain, measure), domain.geometry
    ):
        raise InputError("the weights are zero, or cancel where the flow is constant; mend them")
    is_solved = emulator.solution.domain is domain
    emulated = choose(emulator, options.tol, is_final=is_solved)
    accepted = emulated if is_solved else emulated.refined(emulator.solution, domain)
    force = flow.uniform_force()
    registers = registers_for(domain, accepted.approximation, measure, options)
    reading = reading_for(emulator, accepted, domain, registers.read, options.noise_tol)
    errors = emulator.metric.errors(emulator.pair(accepted.fields))
    if not is_solved:
        # A coarse grid's error may be small by chance, or because it lacks the flow.
        least = min(emulated.approximation.worst, options.tol)
        errors = {name: max(error, least) for name, error in errors.items()}
    combination = combination_for(accepted.approximation, domain, emulator.metric)
    open_shares = (1.0, 1.0)
    is_bare_amplitude = options.amplify and not registers.layout.register("sign")
    if is_bare_amplitude and (force or measure.is_overlap):
        # What is loaded on closed faces is wasted, so the circuit moves it onto the open ones.
        (source,) = accepted.approximation.sources
        weights = loaded_weights(domain, measure) if measure.is_overlap else {}
        data = accepted.approximation.layers(source, domain)
        open_shares = (_open_share(data, domain), _open_share(weights, domain))
        alpha = combination.subnormalisations["velocity"] * math.sqrt(open_shares[0])
        combination = combination._replace(subnormalisations={"velocity": alpha})
        reading = reading.with_weights_times(math.sqrt(open_shares[1]))
    return WallsPlan(
        open_shares=open_shares,
        flow=flow,
        options=options,
        layout=registers.layout,
        offered_ancillas=registers.clean.offered,
        degree=accepted.approximation.degree,
        combination=combination,
        reading=replace(reading, force=force),
        errors=WalkErrors(errors, accepted.budget, accepted.approximation.worst),
        extension=domain.extension,
        accepted=accepted,
    )


def loses_own_pores(flow: IncompressibleFlow) -> bool:
    """Return whether a scan was given `cells` of its own, but cannot be planned on them."""
    if not (flow.medium and flow.parameters.cells) or flow.is_periodic:
        return False
    return changes_pores(flow.solver.for_planning.domain, flow.domain)


def _open_share(layers: Layers, domain: ComputationalDomain) -> float:
    """Return the share of a vector's squared norm that lies on open faces, or 1 where moving it
    there would gain little.
    """
    if not layers or any(site.bit_count() != 1 for site, _ in layers):
        return 1.0
    geometry = domain.geometry
    faces = geometry.open_faces
    inside = {key: values * faces[key[0].bit_length() - 1] for key, values in layers.items()}
    share = (root_mean_square(inside, geometry) / root_mean_square(layers, geometry)) ** 2
    return share if 0 < share < _WORTH_MOVING else 1.0


def choose(emulator: Emulator, tolerance: float, is_final: bool) -> AcceptedApproximation:
    """Return polynomials that meet the tolerance.

    A flow that has settled by its time is solved as a steady one.

    Unless the accepted `is_final`, its accuracy will be carried over to a finer grid.
    """
    emulator.solution.check_flows()
    if (budget := steady_budget(emulator, tolerance)) is None:
        return accept_in_time(emulator, tolerance)
    return accept_steady(emulator, tolerance, budget, is_final)


def reading_for(
    emulator: Emulator,
    accepted: AcceptedApproximation,
    domain: ComputationalDomain,
    layout: WalkLayout,
    tolerance: float,
) -> ReadoutModel:
    """Return the read-out of the `accepted` polynomials.

    The `domain` may be on a finer grid than the emulator's.
    """
    measure = emulator.measure
    computed = {field for response in accepted.approximation.responses for field in response.gains}
    fields = computed.intersection(measure.fields)
    components = measure.components if "velocity" in fields else ()
    kind = sum(1 << qubit - sum(layout.axis_qubits) for qubit in layout.register("kind"))
    solved = emulator.solution.domain.geometry
    filled = domain.geometry.filled
    parts = 1 + len(layout.register("part"))
    open_faces = parts * filled * sum(float(solved.open_faces[axis].mean()) for axis in components)
    slots = Slots(
        patterns={"velocity": [1 << axis for axis in components], "pressure": [kind]},
        open={"velocity": open_faces, "pressure": parts * filled * float(solved.fluid.mean())},
        sign_share=SIGN_STATE_SHARE / parts / (len(components) + ("pressure" in fields)),
        unknowns=domain.cells / domain.extension.copies / filled**2,
        highest=[size // 2 for size in domain.geometry.shape],
    )
    velocity, pressure = emulator.pair(accepted.fields)
    given, _ = emulator.pair((0 * accepted.fields[0], 0 * accepted.fields[1]))
    # An energy is counted on the user's own box, which the highest bit of an axis tells apart.
    reflections = domain.extension.reflections if measure.name == "energy" else ()
    by_field = weights_by_field(domain, measure) if measure.is_overlap else {}
    norms = {name: root_mean_square(w, domain.geometry) / filled for name, w in by_field.items()}
    return ReadoutModel(
        layout=layout,
        slots=slots,
        metric=emulator.metric,
        found=(velocity - given, pressure),
        tolerance=tolerance,
        weights_norms=norms,
        filled=filled,
        offset=emulator.metric.value(given) if measure.is_number else 0.0,
        halves=tuple(reflections),
    )
