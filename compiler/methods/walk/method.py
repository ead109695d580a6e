"""This module defines the method `walk`, and the options that it has no use for."""

from collections.abc import Sequence

from stokesc.errors import InputError
from stokesc.ir.circuit.objective import CostObjective
from stokesc.methods.base import CircuitPlan, Forecast, Method, ResourceEstimate, Summary
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.periodic.circuit_plan import PeriodicPlan
from stokesc.methods.walk.periodic.planner import plan_by_mirror, plan_periodic
from stokesc.methods.walk.periodic.resource_estimate import estimate_periodic
from stokesc.methods.walk.periodic.summary import PeriodicSummary
from stokesc.models.base import Flow
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import NUMBERS, SCATTERING, VARIANCE, Options, WalkOptions

_MEANINGLESS = {
    "nq": "no eta register",
    "radius": "no eta register",
    "profile": "no eta register",
    "steps": "no time steps",
    "dt": "no time steps",
    "order": "no time steps",
    "evolution_only": "no Hamiltonian to evolve with",
    "min_kept": "nothing to trade for kept shots",
}
_OPTIONAL_PASSES = (
    "group-commuting",
    "cancel-ladders",
    "decompose-mcrz",
    "trim-measured",
    "follow-coupling",
    "sparse-preparation",
    "mirror-walls",
)


class Walk(Method):
    """This is the method `walk`, which applies polynomials of the flow's operator by quantum signal
    processing.
    """

    def plans(self, flow: Flow, options: Options) -> Sequence[tuple[CircuitPlan, Summary]]:
        assert isinstance(flow, IncompressibleFlow)
        check_options(flow, options)
        if flow.is_periodic:
            periodic = plan_periodic(flow, options)
            return [(periodic, PeriodicSummary(periodic))]
        return _with_sides(flow, options)

    def estimate_resources(self, flow: Flow, options: Options) -> ResourceEstimate:
        assert isinstance(flow, IncompressibleFlow)
        is_plain = not (flow.grid.closed or flow.has_solid or flow.parameters.frequency)
        if is_plain and flow.grid.fills_registers:
            return estimate_periodic(flow, options)
        from stokesc.methods.walk.walls.resource_estimate import estimate_walls

        return estimate_walls(flow, options)

    def choice(
        self, chosen: CircuitPlan, rivals: Sequence[tuple[str, int]], objective: CostObjective
    ) -> str:
        if not rivals:
            return "the incompressible model's only one"
        other = "between walls" if isinstance(chosen, PeriodicPlan) else "on the mirrored box"
        return (
            f"the least {objective.name} times shots; "
            f"the walk {other} takes {rivals[0][1]:,} a shot"
        )

    def cost(self, one_shot: int, forecast: Forecast) -> float:
        return one_shot * (forecast.shots or 1)


def _with_sides(
    flow: IncompressibleFlow, options: WalkOptions
) -> list[tuple[CircuitPlan, Summary]]:
    """Plan the walk between walls, and the periodic one on the mirrored box.

    Either may be refused.
    """
    # SciPy's sparse solvers take long to import.
    from stokesc.methods.walk.walls.planner import check_can_plan, loses_own_pores, plan_walls
    from stokesc.methods.walk.walls.summary import WallsSummary

    if flow.solid_cells is not None:
        # No mirror can stand in for a solid, so this refusal need not wait for the solve below.
        check_can_plan(flow, options)
    if not loses_own_pores(flow):
        flow.solver.for_planning.check_flows()
    plans: list[tuple[CircuitPlan, Summary]] = []
    try:
        if "mirror-walls" not in options.disable_pass and (
            periodic := plan_by_mirror(flow, options)
        ):
            plans.append((periodic, PeriodicSummary(periodic)))
    except InputError:
        # A given band is for the mirror alone.
        if isinstance(options.band, int):
            raise
    try:
        walls = plan_walls(flow, options)
    except InputError:
        if plans:
            return plans
        raise
    return [*plans, (walls, WallsSummary(walls))]


def check_options(flow: IncompressibleFlow, options: Options) -> None:
    """Refuse options that have no meaning for the walk, and a number of a sealed random medium."""
    if options.measure == VARIANCE:
        raise InputError('--measure variance is that of a dye; use model = "transport", or drop it')
    if options.measure in NUMBERS:
        flow.check_percolates()
    if options.measure == "weighted" and all(field.source == "0.0" for field in flow.weights):
        raise InputError(
            "--measure weighted needs weights in the problem file; give them like force"
        )
    for name, reason in _MEANINGLESS.items():
        if getattr(options, name) != getattr(Options(), name):
            raise InputError(
                f"--{name.replace('_', '-')} has no meaning for the incompressible model, whose "
                f"method {NAME} has {reason}; drop it, or use --model relaxed"
            )
    for name in options.disable_pass:
        if name not in _OPTIONAL_PASSES:
            raise InputError(
                f"--disable-pass {name} has no meaning for the method {NAME}, which has no such "
                f"pass; use one of {', '.join(_OPTIONAL_PASSES)}"
            )


# The scattering step belongs to phase estimation, which plans it itself.
METHODS: dict[str, Method] = {"auto": Walk(), NAME: Walk(), SCATTERING: Walk()}
