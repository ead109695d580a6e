"""This module plans phase estimation with the scattering step, and refuses what that
cannot solve.
"""

import math
from collections.abc import Collection, Sequence

from stokesc import limits
from stokesc.errors import InputError, LimitError
from stokesc.estimators.phase.circuit_plan import most_qubits
from stokesc.estimators.phase.quadratic_form import check_flows, quadratic_form
from stokesc.estimators.phase.scattering_step.circuit_plan import ScatteringPlan
from stokesc.estimators.phase.scattering_step.medium import BoxedMedium, has_rounded_corners
from stokesc.estimators.phase.scattering_step.tuning import check_transforms_fit, tuned
from stokesc.ir.walk.geometry import Geometry
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import is_solvable
from stokesc.models.incompressible.solving.survey import surface_share
from stokesc.options import Options

# The oracle takes about so many CNOTs for each change of the solid along one axis.
_CNOTS_A_CHANGE = 2.5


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
    return medium


def plan_scattering(flow: IncompressibleFlow, options: Options) -> ScatteringPlan:
    """Choose the step's constants and runs from the flow's classical solution."""
    form = quadratic_form(flow, options)
    domain = form.domain
    medium = medium_of(domain)
    geometry = domain.geometry
    if (cells := 1 << sum(geometry.axis_qubits)) > limits.MAX_MARKED_CELLS:
        raise LimitError(
            f"the registers hold {cells:,} cells with their mirror images, past the limit of "
            f"{limits.MAX_MARKED_CELLS:,}; take fewer, or use stokesc estimate"
        )
    if has_rounded_corners(geometry):
        raise RoundedCorners
    cnots = _CNOTS_A_CHANGE * surface_share(domain.own_fluid) * math.prod(domain.own_fluid.shape)
    if cnots > limits.MAX_LOOKUP_CNOTS:
        raise LimitError(
            f"the solid is so rough that its table takes about {round(cnots):,} CNOTs, past the "
            f"limit of {limits.MAX_LOOKUP_CNOTS:,}; take a part of it, or use stokesc estimate"
        )
    solid = medium.solid()
    check_flows(float(not solid.solid.all()))
    tuning = tuned(
        medium, flow.solver.steady_fields_of(domain), options, most_qubits(options, cells)
    )
    return ScatteringPlan(
        flow=flow,
        options=options,
        form=form,
        solid=solid,
        is_guessed=not is_solvable(domain),
        **tuning._asdict(),
    )
