"""This module builds the gates that test whether a cell lies in one sphere.

They keep all their intermediate results, so that their inverse takes no Toffoli gate.
"""

from collections.abc import Sequence

import numpy as np

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, cx, x
from stokesc.ir.spheres.model import BooleanModel, SphereAxis
from stokesc.passes.synthesis.arithmetic.adders import add_keeping_carries
from stokesc.passes.synthesis.arithmetic.table_lookup import table_lookup


def sphere_test(
    model: BooleanModel,
    places: Sequence[Sequence[int]],
    offsets: Sequence[int],
    centre: Sequence[int],
    ancillas: Ancillas,
) -> tuple[list[Gate], dict[int, int]]:
    """Return the gates, and the values that some qubits then have just if the cell is in the
    sphere.

    Args:
        model: The medium.
        places: For each axis, the complement of the place in its block at which the cell's
            surroundings start.
        offsets: For each axis, the sphere's block, counted from that one.
        centre: The bits of the sphere's centre, axis by axis. The gates change them.
        ancillas: What is taken from these stays taken.
    """
    gates: list[Gate] = []
    wanted: dict[int, int] = {}
    width = model.threshold.bit_length()
    # With this added, the sum carries out of its highest bit just where it is past T.
    excess = 2**width - 1 - model.threshold
    total: list[int] = []
    for axis, place, offset in zip(model.axes, places, offsets, strict=True):
        own = [*ancillas.take(axis.place_bits - axis.centre_bits), *centre[: axis.centre_bits]]
        centre = centre[axis.centre_bits :]
        subtracting, distance, is_near = _distance(axis, place, offset, own, ancillas)
        squares = model.squares(axis, np.arange(axis.reach)) + (0 if total else excess)
        looking, (square,) = table_lookup([squares], distance, ancillas, keeps=True)
        gates += subtracting + looking
        wanted |= is_near | dict.fromkeys(square[width:], 0)
        if total:
            adding, carry = add_keeping_carries(square[:width], total, ancillas)
            gates += adding
            wanted[carry] = 0
        else:
            total = square[:width] + ancillas.take(width - len(square[:width]))
    return gates, wanted


def _distance(
    axis: SphereAxis, place: Sequence[int], offset: int, centre: list[int], ancillas: Ancillas
) -> tuple[list[Gate], list[int], dict[int, int]]:
    """Return gates that leave m in the `centre`'s qubits, those qubits, and what says that m is
    right.

    The sum of the centre and the `place` carries just if the centre lies after the start of the
    cell's surroundings. The cell lies in their middle.
    """
    gates, is_after = add_keeping_carries(place, centre, ancillas)
    is_near = {is_after: int(offset == 0)} if offset in (0, axis.neighbours - 1) else {}
    if axis.neighbours == 2:
        *distance, is_beyond = centre
        return (
            gates + [cx(is_beyond, bit) for bit in distance] + list(map(x, distance)),
            distance,
            is_near,
        )
    gates += [cx(is_after, bit) for bit in centre] if offset == 1 else []
    return gates + (list(map(x, centre)) if offset < 2 else []), centre, is_near
