"""What a walk measures, from the options and the flow."""

from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures import Measure
from stokesc.options import WalkOptions


def measure_for(flow: IncompressibleFlow, options: WalkOptions) -> Measure:
    """A mean is along x by default, but along the push if walls leave none along x."""
    pushed = _pushed_axis(flow, options)
    if pushed and 0 in flow.enclosure.grid.closed:
        return Measure("mean", (pushed,))
    return Measure(options.measure, options.measured_components(flow.grid.d))


def measure_warnings(flow: IncompressibleFlow, options: WalkOptions) -> list[str]:
    pushed = _pushed_axis(flow, options)
    if not pushed or measure_for(flow, options).components == (pushed,):
        return []
    return [
        f"the flow is pushed along {'xyz'[pushed]}, but the mean is along x by default; add "
        f"--component {pushed} for the permeability along the push, or --component 0 for this one"
    ]


def _pushed_axis(flow: IncompressibleFlow, options: WalkOptions) -> int | None:
    """For a mean whose component was not given."""
    is_open = options.measure == "mean" and options.component == "all"
    is_held = flow.grid.points <= MAX_POINTS and not flow.blocks
    return flow.pushed_axis() if is_open and is_held else None


def needs_sign(measure: Measure, options: WalkOptions, enclosure: Enclosure | None) -> bool:
    """Sampling reads an overlap by its sign qubit, even if that sign is known."""
    is_known = options.amplify and enclosure and enclosure.weights_over_force(measure)
    return measure.name != "energy" and not is_known
