"""Refusing inlets whose flow has nowhere to go."""

import math

import numpy as np

from stokesc.errors import InputError
from stokesc.models.incompressible.boundary import Side
from stokesc.models.incompressible.enclosure import Enclosure

# Of all that passes a piece's sides. A profile and its grid leave far more than this.
_ROUNDING = 1e-9


def check_inlets(enclosure: Enclosure) -> None:
    """Each piece of fluid must give out what it takes in. One with an open side does so anyway."""
    inlets = enclosure.folding.inlets
    if not inlets:
        return
    if not enclosure.parameters.is_steady:
        raise InputError(
            f"the velocity of {inlets[0]} crosses that side, but the circuit for a flow in time "
            'has no source for an inflow; use time = "steady", or drive the flow with '
            f'"{inlets[0]}" = {{ pressure = … }}'
        )
    geometry = enclosure.geometry
    sides = {side: np.broadcast_to(enclosure.divergence(side), geometry.shape) for side in inlets}
    for side, divergence in sides.items():
        if not divergence.any():
            raise InputError(
                f"the inlet {side} is walled off, as the solid covers all of its flow; open a gap "
                "in the solid there, or make that side a wall"
            )
    pieces = geometry.pieces.ravel()
    outflow = np.broadcast_to(enclosure.layers("inlets")[0, None], geometry.shape).ravel()
    passing = np.bincount(pieces, np.abs([*sides.values()]).sum(axis=0).ravel())
    net = np.bincount(pieces, outflow)
    for side, divergence in sides.items():
        for piece in np.unique(geometry.pieces[divergence != 0]).tolist():
            if abs(net[piece]) > _ROUNDING * passing[piece]:
                raise _unbalanced(enclosure, side, net[piece], passing[piece])


def _unbalanced(enclosure: Enclosure, side: Side, net: float, passing: float) -> InputError:
    """`net` is the outflow less the inflow, and `passing` their sum, both summed over cells."""
    grid = enclosure.grid
    folding = enclosure.folding
    has_exit = folding.open_sides or len(folding.inlets) > 1
    if enclosure.geometry.solids and has_exit and math.isclose(abs(net), passing):
        return InputError(
            f"the inlet {side} is walled off from every outlet, so no flow can pass; open a way "
            "through the solid, or raise nx if the cells have shut one"
        )
    volume = math.prod(grid.lengths) / enclosure.cells
    inflow, outflow = (volume * (passing + sign * net) / 2 for sign in (-1, 1))
    cause = "more flows in than can leave" if net < 0 else "more flows out than comes in"
    outlet = side.opposite if side.opposite not in folding.open_sides else side
    return InputError(
        f"{cause}: on this grid the sides let {inflow:.6g} in and {outflow:.6g} out; make the two "
        f'equal, or open a side with "{outlet}" = {{ pressure = 0 }}'
    )
