"""This module computes the balance of inflow and outflow.

Only the grid's own error in it is mended.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.boundaries.conditions import Boundary, Side
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import finer_by, sampled, squeezed
from stokesc.problem.fields import Field

# Of all that passes a piece's sides. A profile and its grid leave far more than this.
_ROUNDING = 1e-9
# A side's flow is integrated on about so many points.
_SIDE_BITS = 16
# A mismatch of up to so many times the grid's error in the flow through the sides is mended.
_GRID_ERRORS = 2


def flux_error(boundary: Boundary, grid: Grid, solid: Field | None) -> float:
    """Return Σ |Q − Q′| over the sides, where Q is a side's flow on the `grid`, and Q′ on a fine
    one.
    """
    error = 0.0
    for side, velocity in boundary.velocities.items():
        tangents = [axis for axis in range(grid.d) if axis != side.axis]
        fine = finer_by(grid, tangents, _SIDE_BITS)
        own, exact = (_flux(velocity[side.axis], solid, side, on) for on in (grid, fine))
        error += abs(own - exact)
    return error


def _flux(speed: Field, solid: Field | None, side: Side, grid: Grid) -> float:
    """Return the flow through a side's open part.

    Stored values stay as they are on a finer grid.
    """
    parts = [sampled(speed, grid, side)]
    if solid:
        parts.append(sampled(solid, grid, side, inset=0.5).take([-side.end], side.axis) < 0.5)
    shape = np.max([part.shape for part in parts], axis=0)
    spread = [np.kron(part, np.ones(shape // part.shape)) for part in parts]
    return float(np.prod(spread, axis=0).mean() * math.prod(grid.lengths) / grid.lengths[side.axis])


def with_balanced_inlets(
    domain: ComputationalDomain, grid_error: Callable[[], float]
) -> ComputationalDomain:
    """Return the domain with its outflow matched to its inflow, or refuse it.

    Each piece of fluid must give out what it takes in. One with an open side does so anyway.

    Where the two differ by no more than the `grid_error` explains, the outflow is rescaled.
    """
    inlets = domain.extension.inlets
    if not inlets:
        return domain
    if not domain.parameters.is_steady:
        raise InputError(
            f"the velocity of {inlets[0]} crosses that side, but the circuit for a flow in time "
            'has no source for an inflow; use time = "steady", or drive the flow with '
            f'"{inlets[0]}" = {{ pressure = … }}'
        )
    geometry = domain.geometry
    sides = {side: np.broadcast_to(domain.divergence(side), geometry.shape) for side in inlets}
    for side, divergence in sides.items():
        if not divergence.any():
            raise InputError(
                f"the inlet {side} is walled off, as the solid covers all of its flow; open a gap "
                "in the solid there, or make that side a wall"
            )
    pieces = geometry.pieces.ravel()
    outflow = np.broadcast_to(domain.layers("inlets")[0, None], geometry.shape).ravel()
    passing = np.bincount(pieces, np.abs([*sides.values()]).sum(axis=0).ravel())
    net = np.bincount(pieces, outflow)
    is_off = np.abs(net) > _ROUNDING * passing
    if not is_off.any():
        return domain
    volume = math.prod(domain.grid.lengths) / domain.cells
    allowed = np.minimum(_GRID_ERRORS * grid_error() / volume, passing / 2)
    for side, divergence in sides.items():
        for piece in np.unique(geometry.pieces[divergence != 0]).tolist():
            if is_off[piece] and abs(net[piece]) > allowed[piece]:
                raise _unbalanced(domain, side, net[piece], passing[piece])
    factors = np.ones(len(net))
    factors[is_off] = (passing - net)[is_off] / (passing + net)[is_off]
    return _with_outflow_times(domain, factors)


def _with_outflow_times(domain: ComputationalDomain, factors: Array) -> ComputationalDomain:
    """Return the domain with the outflow of each piece of fluid times its entry in `factors`."""
    extension = domain.extension
    speeds = dict(domain.speeds)
    upper_faces = dict(extension.upper_faces)
    for side, vector in domain.speeds.items():
        across = vector[side.axis]
        is_leaving = (2 * side.end - 1) * across > 0
        beside = factors[domain.geometry.pieces.take([-side.end], side.axis)]
        across = squeezed(across * np.where(is_leaving, beside, 1))
        speeds[side] = [across if axis == side.axis else part for axis, part in enumerate(vector)]
        if side.end and side in extension.inlets:
            upper_faces[side.axis] = extension.own_cells(across)
    return replace(
        domain,
        speeds=speeds,
        extension=replace(extension, upper_faces=upper_faces),
        outflow_change=float(max(factors - 1, key=abs)),
    )


def _unbalanced(domain: ComputationalDomain, side: Side, net: float, passing: float) -> InputError:
    """Return the refusal of inlets that do not balance.

    `net` is the outflow less the inflow, and `passing` their sum, both summed over cells.
    """
    grid = domain.grid
    extension = domain.extension
    has_exit = extension.open_sides or len(extension.inlets) > 1
    if domain.geometry.solids and has_exit and math.isclose(abs(net), passing):
        return InputError(
            f"the inlet {side} is walled off from every outlet, so no flow can pass; open a way "
            "through the solid, or raise nx if the cells have shut one"
        )
    volume = math.prod(grid.lengths) / domain.cells
    inflow, outflow = (volume * (passing + sign * net) / 2 for sign in (-1, 1))
    cause = "more flows in than can leave" if net < 0 else "more flows out than comes in"
    outlet = side.opposite if side.opposite not in extension.open_sides else side
    return InputError(
        f"{cause}: on this grid the sides let {inflow:.6g} in and {outflow:.6g} out; make the two "
        f'equal, or open a side with "{outlet}" = {{ pressure = 0 }}'
    )
