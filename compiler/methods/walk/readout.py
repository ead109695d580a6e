"""This module says where a walk leaves its fields, and what reading them costs.

The circuit ends in √(1 − s)·|0⟩|ψ⟩ + √s·|1⟩|r⟩, where ψ is the flow over its subnormalisation α,
r a known sign state, and s its share. The sign qubit is measured in the X basis, as in a Hadamard
test. At each point the two outcomes differ by 2·√(s(1 − s))·r·ψ, which has the flow's sign.
"""

from pydantic import Field

from stokesc.readout.records import Finite, Index, Positive, Record, Share

# The sign state's share. A larger one wastes shots on a weak flow, and a smaller one
# on a strong flow. This one is within a factor of 1.5 of the best, and needs nothing of the flow.
SIGN_STATE_SHARE = 1 / 3
# With half of the state, the sign state gives the amplitude (1 + x)/2, which is never negative.
AMPLIFIED_SIGN_SHARE = 1 / 2


class Slot(Record):
    """This is the place of one component, or of the pressure, in the outcomes.

    `pattern` is the value of the bits between the axes and the sign.

    field = scale·(number of cells)·(frequency with sign 0 − frequency with sign 1).
    """

    pattern: Index
    scale: Finite


class FieldReadout(Record):
    """This is the stored rule that takes the counts to fields.

    `pressure` is None where it is zero or not measured.

    `highest` bounds |k| on each axis. `reference` is the sign state's share in one slot,
    and `kept` the planned share of all slots. A complex flow has each slot again for its
    `imaginary` part.
    """

    velocity: list[Slot]
    pressure: Slot | None
    imaginary: list[Slot] = Field(default_factory=list)
    highest: list[Index]
    reference: Positive
    kept: Share

    @property
    def slots(self) -> list[Slot]:
        return [*self.velocity, *filter(None, [self.pressure]), *self.imaginary]


class ScalarReadout(Record):
    """This is the stored rule for one number, which is offset + scale·(kept share with sign 0 −
    kept share with sign 1).

    A shot is kept if the bits `zeros` are 0, the bits `ones` are 1, and the parity of `odd`, if
    any, is 1. An energy has no sign qubit. The `offset` is what the given velocity on an upper side
    adds. `force` is given if it is uniform and alone drives a steady flow.
    """

    zeros: list[Index]
    ones: list[Index] = Field(default_factory=list)
    odd: list[Index]
    offset: Finite = 0.0
    scale: Finite
    kept: Share
    force: list[float] | None = None
