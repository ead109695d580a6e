"""Where a walk leaves its fields, and what reading them costs.

The sign qubit is measured in the X basis, between the flow ψ and a known reference r. At each
point the two outcomes differ by 2·r·ψ, which is linear in the flow and has its sign.
"""

import math
from typing import Annotated

from pydantic import Field

from stokesc.readout.manifest import Index, Positive, Record, Share

# The reference's share of the state. A larger one wastes shots on a weak flow, and a smaller one
# on a strong flow. This one is within a factor of 1.5 of the best, and needs nothing of the flow.
REFERENCE_SHARE = 1 / 3


class Slot(Record):
    """One component, or the pressure. `pattern` is the value of the bits between axes and sign.

    field = scale·(number of cells)·(frequency with sign 0 − frequency with sign 1).
    """

    pattern: Index
    scale: Annotated[float, Field(gt=-1e300, lt=1e300)]


class Readout(Record):
    """`pressure` is None where there is none. `highest` bounds |k| on each axis.

    `reference` is the reference's share in one slot, and `kept` the planned share of all slots.
    """

    velocity: list[Slot]
    pressure: Slot | None
    highest: list[Index]
    reference: Positive
    kept: Share

    @property
    def slots(self) -> list[Slot]:
        return [*self.velocity, *filter(None, [self.pressure])]


def two_digits(share: float) -> float:
    """A stored share is only for checking counts, and so says little of the solution."""
    return min(float(f"{share:.2g}"), 1.0)


def slot_scale(size: float, reference: float) -> float:
    """For a flow whose branch, if it had all the state, would hold its fields divided by `size`."""
    return size / (2 * math.sqrt(reference * (1 - REFERENCE_SHARE)))


def kept_share(field: float, size: float, slots: float, reference: float) -> float:
    """Of the `slots` that hold a field with the root mean square `field`."""
    return slots * reference + (1 - REFERENCE_SHARE) * (field / size) ** 2


def shots_for(error: float, scale: float, kept: float, unknowns: float) -> int:
    """The shots that bring the root mean square of shot noise down to `error`.

    `unknowns` counts the waves, or the points, that decoding keeps in each slot.
    """
    return math.ceil(min(abs(scale) / error, 1e100) ** 2 * kept * unknowns)
