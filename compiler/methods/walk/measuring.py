"""This module says what a walk measures, from the options and the flow."""

from stokesc.errors import InputError
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.measures.weights import (
    probe_for,
    weights_over_force,
)
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.options import FORCE, PRESSURE_DROP, WalkOptions
from stokesc.results.measurement import Place


def measure_for(flow: IncompressibleFlow, options: WalkOptions) -> MeasuredQuantity:
    """Return what the options ask to measure.

    A mean is along x by default, but along the push if walls leave none along x.
    """
    measure = MeasuredQuantity(
        options.measure, options.measured_components(flow.grid.d), part=options.measured_part
    )
    if measure.is_probe:
        return _placed(flow, measure, options)
    pushed = _pushed_axis(flow, options)
    if pushed and 0 in flow.outline.grid.closed:
        return measure._replace(components=(pushed,))
    return measure


def _placed(
    flow: IncompressibleFlow, measure: MeasuredQuantity, options: WalkOptions
) -> MeasuredQuantity:
    """Return the measure with its side, opening or body.

    By default a flow rate is the outlet's, and a pressure drop the strongest inlet's.
    """
    if flow.is_periodic:
        raise InputError(
            f"a {measure.name} needs sides or a solid, and this box has none; use --measure mean"
        )
    if flow.large_solid or flow.grid.points > MAX_POINTS:
        raise InputError(
            f"openings and bodies are found on at most {MAX_POINTS:,} cells; take fewer, or use "
            "--measure mean"
        )
    domain = flow.domain
    extension = domain.extension
    places = domain.places
    if measure.name == FORCE:
        places.check_body(options.body)
        return measure._replace(place=Place(body=options.body))
    crossed = [side for side in places.openings if side in places.crossed]
    if measure.name == PRESSURE_DROP and not crossed:
        raise InputError("a pressure drop needs an inlet or an open side; add one to [boundary]")
    if options.side is not None:
        name = options.side
    elif measure.name == PRESSURE_DROP:
        inlets = sorted(extension.inlets, key=lambda side: domain.divergence(side).mean())
        name = str([*inlets, *crossed][0])
    else:
        name = str(SideProbes(domain).outlet()) if crossed else f"{'xyz'[flow.pushed_axis() or 0]}+"
    side = places.side_named(name, options.opening)
    if measure.name == PRESSURE_DROP and side not in crossed:
        raise InputError(f"{side} is periodic; choose --side from {', '.join(map(str, crossed))}")
    measure = measure._replace(place=Place(name, options.opening))
    if not (probe := probe_for(domain, measure)).weights:
        raise InputError(
            f"the {measure.name} at {side} is {probe.offset:.6g} by what the sides give, so no "
            "circuit is needed; stokesc preview prints it, and --side chooses another"
        )
    return measure


def measure_warnings(flow: IncompressibleFlow, options: WalkOptions) -> list[str]:
    """Warn if a mean is taken along x by default, while the flow is pushed along another axis."""
    pushed = _pushed_axis(flow, options)
    if not pushed or measure_for(flow, options).components == (pushed,):
        return []
    return [
        f"the flow is pushed along {'xyz'[pushed]}, but the mean is along x by default; add "
        f"--component {pushed} for the permeability along the push, or --component 0 for this one"
    ]


def _pushed_axis(flow: IncompressibleFlow, options: WalkOptions) -> int | None:
    """Return the axis of the push, for a mean whose component was not given."""
    is_open = options.measure == "mean" and options.component == "all"
    is_held = flow.grid.points <= MAX_POINTS or flow.large_solid
    return flow.pushed_axis() if is_open and is_held else None


def needs_sign(
    measure: MeasuredQuantity, options: WalkOptions, domain: ComputationalDomain | None
) -> bool:
    """Return whether the circuit needs a sign qubit.

    Sampling reads an overlap by it even if the sign is known.
    """
    is_known = options.amplify and domain and weights_over_force(domain, measure)
    return measure.name != "energy" and not is_known
