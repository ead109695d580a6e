"""What a walk does with its result before the measurements."""

from typing import NamedTuple

from stokesc.ir.gates import Gate


class Ending(NamedTuple):
    """Fields, an overlap, or the norm alone.

    For fields, the reference is spread over the `slots`, and the highest `bits` of each axis are
    turned into the cell. For an overlap, the gates that load the `weights` are undone, and the
    reference stays |0…0⟩. A norm has neither, and no reference.
    """

    slots: tuple[int, ...] = ()
    bits: tuple[int, ...] = ()
    weights: tuple[Gate, ...] | None = None
