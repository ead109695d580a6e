"""This module plans phase estimation with the scattering step, and refuses what that
cannot solve.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.large_media import without_solid
from stokesc.estimators.phase.quadratic_form import check_flows, quadratic_form
from stokesc.estimators.phase.scattering_step.circuit_plan import ScatteringPlan
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium, has_rounded_corners
from stokesc.estimators.phase.scattering_step.tuning import (
    ScatteringTuning,
    check_transforms_fit,
    tuned,
)
from stokesc.ir.circuit.ancillas import OutOfAncillas
from stokesc.ir.scattering.step import ScatteringStep
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import is_solvable
from stokesc.models.incompressible.solving.survey import surface_share
from stokesc.options import SHARP, Options
from stokesc.passes.scattering.oracle import LowerOracle
from stokesc.solids.random_spheres import RandomSpheres

# The oracle takes about so many CNOTs for each change of the solid along one axis.
_CNOTS_A_CHANGE = 2.5
# The hashes of four blocks alone have this T cost.
_LEAST_COMPUTED_COST = 4000
_SHORT_AXIS = 2**13


class RoundedCorners(InputError):
    """This error says that the scattering step would solve another problem, with sharp corners."""

    def __init__(self) -> None:
        super().__init__(
            "--method scattering solves the flow with sharp corners, and this solid's are rounded; "
            'add corners = "sharp" to the problem, or use --method walk'
        )


def medium_of(domain: ComputationalDomain) -> BoxedMedium:
    """Return the medium of a `domain`, or refuse it as `checked_medium` does."""
    mirrored = {reflection.axis for reflection in domain.extension.reflections}
    return checked_medium(domain, domain.geometry, domain.parameters.grid.spacings, mirrored)


def checked_medium(
    domain: ComputationalDomain,
    geometry: Geometry,
    spacings: Sequence[float],
    mirrored: Collection[int],
) -> BoxedMedium:
    """Return a `geometry` with these cells' sides and `mirrored` axes, under the `domain`'s force.

    Raises:
        InputError: The force is not uniform, drives no flow, or the box is too large.
    """
    force = domain.vectors["force"]
    if any(part.size > 1 for part in force) or domain.layers("pressure"):
        raise InputError(
            "--method scattering takes a mean under one uniform force or pressure drop, and this "
            "force, or the weights of this number, vary in space; use --method walk"
        )
    pushes = [part.item() for part in force]
    medium = BoxedMedium.of(geometry, spacings, domain.parameters.resistance.real, pushes, mirrored)
    check_flows(medium.strength)
    check_transforms_fit(medium)
    return replace(medium, is_viscous=domain.parameters.is_viscous)


def large_medium(flow: IncompressibleFlow, domain: ComputationalDomain) -> BoxedMedium:
    """Return the medium of a `flow` whose cells cannot be held, under the force of a `domain`."""
    _, geometry = without_solid(flow)
    mirrored = {side.axis for side in flow.boundary.pressures}
    medium = checked_medium(domain, geometry, flow.grid.spacings, mirrored)
    return replace(medium, computed=flow.random_medium)


def qubits_for(medium: BoxedMedium, options: Options) -> int:
    """Return `--qubits`, or its default.

    A computed solid needs many only for a long axis's table.
    """
    if medium.computed and max(medium.box.shape) <= _SHORT_AXIS:
        return options.qubits or limits.COMPUTED_QUBITS
    return most_qubits(options, 1 << sum(medium.geometry.axis_qubits))


def is_rounded(flow: IncompressibleFlow) -> bool:
    """Return whether the flow has rounded corners, with which it differs from the step's."""
    if flow.parameters.corners == SHARP or not flow.has_solid:
        return False
    return bool(flow.large_solid) or has_rounded_corners(flow.domain_on(flow.grid.shown).geometry)


def plan_scattering(flow: IncompressibleFlow, options: Options) -> ScatteringPlan:
    """Choose the step's constants and runs from the flow's classical solution, or from samples."""
    is_large = flow.random_medium is not None and not _fits_a_table(flow)
    if not is_large:
        _check_cells(flow.domain)
    form = quadratic_form(flow, options)
    medium = large_medium(flow, form.domain) if is_large else medium_of(form.domain)
    if is_rounded(flow):
        raise RoundedCorners
    if not flow.random_medium:
        _check_table_fits(form.domain)
        check_flows(float(medium.open_fluid().any()))
    qubits = qubits_for(medium, options)
    flows = flow.solver.steady_fields_of(form.domain)
    tuning = tuned(medium, flows, options, qubits)
    if flow.random_medium and not is_large and _is_cheaper_to_compute(tuning, flow.random_medium):
        tuning = tuned(replace(medium, computed=flow.random_medium), flows, options, qubits)
    return ScatteringPlan(
        flow=flow,
        options=options,
        form=form,
        is_guessed=bool(flow.solver.survey) or not is_solvable(form.domain),
        **tuning._asdict(),
    )


def _fits_a_table(flow: IncompressibleFlow) -> bool:
    return (
        not flow.large_solid
        and 1 << sum(flow.domain.geometry.axis_qubits) <= limits.MAX_MARKED_CELLS
    )


def _check_cells(domain: ComputationalDomain) -> None:
    if (cells := 1 << sum(domain.geometry.axis_qubits)) > limits.MAX_MARKED_CELLS:
        raise LimitError(
            f"the registers hold {cells:,} cells with their mirror images, past the limit of "
            f"{limits.MAX_MARKED_CELLS:,}; take fewer, or use stokesc estimate"
        )


def _check_table_fits(domain: ComputationalDomain) -> None:
    cnots = _CNOTS_A_CHANGE * surface_share(domain.own_fluid) * domain.own_fluid.size
    if cnots > limits.MAX_LOOKUP_CNOTS:
        raise LimitError(
            f"the solid is so rough that its table takes about {round(cnots):,} CNOTs, past the "
            f"limit of {limits.MAX_LOOKUP_CNOTS:,}; take a part of it, or use stokesc estimate"
        )


def _is_cheaper_to_compute(tuning: ScatteringTuning, spheres: RandomSpheres) -> bool:
    """Return whether computing the `spheres` takes fewer T gates than reading their table."""
    medium = tuning.medium
    step = ScatteringStep(tuning.layout, medium.box, tuning.rounded, medium.solid())
    table = LowerOracle().run(step).t_cost("geometry")
    with suppress(OutOfAncillas):
        if table > _LEAST_COMPUTED_COST:
            return LowerOracle().run(replace(step, solid=spheres)).t_cost("geometry") < table
    return False
