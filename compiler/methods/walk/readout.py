"""Where a walk leaves its fields, and what reading them costs.

The sign qubit is measured in the X basis, between the flow ψ and a known reference r. At each
point the two outcomes differ by 2·r·ψ, which is linear in the flow and has its sign.
"""

import math
from typing import Annotated, NamedTuple

from pydantic import Field

from stokesc.readout.manifest import Index, Positive, Record, Share

# The reference's share of the state. A larger one wastes shots on a weak flow, and a smaller one
# on a strong flow. This one is within a factor of 1.5 of the best, and needs nothing of the flow.
SIGN_STATE_SHARE = 1 / 3


class Slot(Record):
    """One component, or the pressure. `pattern` is the value of the bits between axes and sign.

    field = scale·(number of cells)·(frequency with sign 0 − frequency with sign 1).
    """

    pattern: Index
    scale: Annotated[float, Field(gt=-1e300, lt=1e300)]


class FieldReadout(Record):
    """`pressure` is None where it is zero or not measured.

    `highest` bounds |k| on each axis. `reference` is the reference's share in one slot,
    and `kept` the planned share of all slots.
    """

    velocity: list[Slot]
    pressure: Slot | None
    highest: list[Index]
    reference: Positive
    kept: Share

    @property
    def slots(self) -> list[Slot]:
        return [*self.velocity, *filter(None, [self.pressure])]


class ScalarReadout(Record):
    """One number. A shot is kept if the bits `zeros` are 0, and the parity of `odd`, if any, is 1.

    value = scale·(kept share with sign 0 − kept share with sign 1). An energy has no sign qubit.
    `force` is given if it is uniform and alone drives a steady flow.
    """

    zeros: list[Index]
    odd: list[Index]
    scale: Annotated[float, Field(gt=-1e300, lt=1e300)]
    kept: Share
    force: list[float] | None = None


def two_digits(share: float) -> float:
    """A stored share is only for checking counts, and so says little of the solution."""
    return min(float(f"{share:.2g}"), 1.0)


def slot_scale(size: float, reference: float) -> float:
    """For a flow whose branch, if it had all the state, would hold its fields divided by `size`."""
    return size / (2 * math.sqrt(reference * (1 - SIGN_STATE_SHARE)))


def kept_share(field: float, size: float, slots: float, reference: float) -> float:
    """Of the `slots` that hold a field with the root mean square `field`."""
    return slots * reference + (1 - SIGN_STATE_SHARE) * (field / size) ** 2


def shots_for(error: float, scale: float, kept: float, unknowns: float) -> int:
    """The shots that bring the root mean square of shot noise down to `error`.

    `unknowns` counts the waves, or the points, that decoding keeps in each slot.
    """
    return math.ceil(min(abs(scale) / error, 1e100) ** 2 * kept * unknowns)


class Count(NamedTuple):
    """What a number takes: the `scale` of its readout, its `kept` share, and its shots."""

    scale: float
    kept: float
    shots: int


def count_for(value: float, size: float, weights: float | None, error: float) -> Count:
    """`size` is as for `slot_scale`. `weights` is the norm of those that are loaded, if any."""
    if weights is None:
        scale = size**2 / 2
        kept = share = value / scale
    else:
        scale = slot_scale(size * weights, SIGN_STATE_SHARE)
        kept, share = kept_share(value, size * weights, 1, SIGN_STATE_SHARE), value / scale
    # A vanishing energy is known to be below its error once no shot has been kept.
    variance = max(kept - share**2, error / abs(scale))
    return Count(scale, kept, shots_for(error, scale, variance, 1))
