"""A walk's number as one amplitude, and the runs that estimate it."""

import math
from typing import NamedTuple

from stokesc.methods.walk.reading import Outcome, ReadoutModel
from stokesc.methods.walk.readout import ScalarReadout
from stokesc.models.incompressible.measures import Measure
from stokesc.options import WalkOptions
from stokesc.readout.amplitudes.schedule import Schedule, round_below, schedule_for

# With half of the state, the sign state gives the amplitude (1 + x)/2, which is never negative.
AMPLIFIED_SIGN_SHARE = 1 / 2
# A relative tolerance needs the number's size, as the shots of sampling do. It gets these digits.
_ERROR_BITS = 5


class Amplified(NamedTuple):
    """The number is offset + scale·a^`power`, for the amplitude a of the `outcome`'s kept states.

    `one_call_shots` of one call each would give the same error.
    """

    outcome: Outcome
    schedule: Schedule
    power: int
    one_call_shots: int


def needs_sign(measure: Measure, options: WalkOptions, force: list[float] | None) -> bool:
    """A mean along a steady, uniform `force` has that force's sign, as the flow dissipates."""
    pushed = tuple(axis for axis, push in enumerate(force or []) if push)
    is_known = options.amplify and measure.name == "mean" and pushed == measure.components
    return measure.name != "energy" and not is_known


def amplified(reading: ReadoutModel, alpha: float, most_calls: int | None) -> Amplified:
    """For the subnormalisation `alpha`, an overlap is α·‖weights‖·x, and an energy α²a²/2."""
    measure = reading.metric.measure
    readout = reading.at({"velocity": alpha}).readout
    assert isinstance(readout, ScalarReadout)
    value = reading.metric.value(reading.found[0])
    size = alpha * reading.weights_norm
    power = 1 if measure.is_overlap else 2
    offset = readout.offset
    if not measure.is_overlap:
        scale = readout.scale
    elif reading.layout.register("sign"):
        scale = 2 * abs(size)
        offset -= abs(size)
    else:
        assert reading.force
        scale = math.copysign(size, reading.force[measure.components[0]])
    guess = min(abs((value + readout.offset - offset) / scale) ** (1 / power), 1.0)
    # The change of the amplitude by which the number changes by its error's own scale.
    share = reading.metric.scales[measure.name] / abs(scale)
    slope = 1.0 if measure.is_overlap else max(2 * guess, math.sqrt(reading.tolerance * share))
    error = reading.tolerance * round_below(share / slope, _ERROR_BITS)
    schedule = schedule_for(guess, error, most_calls)
    zeros = [*readout.zeros, *reading.layout.register("sign")]
    # The file states no more of the amplitude than its range.
    changes = {"zeros": zeros, "scale": scale, "offset": offset, "kept": schedule.high**2}
    outcome = Outcome(
        readout.model_copy(update=changes), guess**2, {measure.name: schedule.shots}, flow_share=0.0
    )
    sampling = math.ceil((1 - guess**2) / (2 * reading.tolerance * share / slope) ** 2)
    return Amplified(outcome, schedule, power, max(sampling, 1))
