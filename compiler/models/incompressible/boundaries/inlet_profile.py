"""This module computes the profile of an inlet that is given by its flow rate."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias, cast

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.words import counted
from stokesc.models.incompressible.boundaries.conditions import FLOW_RATE, Boundary, Condition, Side
from stokesc.models.incompressible.boundaries.places import Places
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.problem.given_fields import FieldMaker

_MOST_CELLS = 2**20
_MOST_LISTED = 6
Rates: TypeAlias = float | list[float]


def with_developed_inlets(
    flow: GivenFlow, conditions: Mapping[Side, Condition], maker: FieldMaker
) -> Boundary:
    """Return the flow's boundary, with a stored velocity across each side that has a flow rate."""
    velocities = dict(flow.boundary.velocities)
    for side, (kind, given) in conditions.items():
        rate = cast(Rates, given)
        if kind == FLOW_RATE and (np.any(rate) or rate == []):
            speeds = (1 - 2 * side.end) * _speeds(flow, side, rate, maker)
            across = maker.stored(f"the side {side}", side.axis, {kind: repr(rate)}, speeds, False)
            parts = enumerate(velocities[side])
            velocities[side] = tuple(across if a == side.axis else part for a, part in parts)
    return replace(flow.boundary, velocities=velocities)


def _speeds(flow: GivenFlow, side: Side, rate: Rates, maker: FieldMaker) -> Array:
    """Return the speeds inwards that bring one `rate` in all, or a list of them by opening."""
    profile = _profile(flow, side)
    openings = Places(profile > 0, flow.grid.closed, (side,)).openings[side]
    area = flow.parameters.volume / flow.grid.lengths[side.axis]
    if not isinstance(rate, list):
        maker.inputs.warnings += _sharing_warnings(side, openings, profile)
        return np.asarray(rate / area * profile / profile.mean())
    if len(rate) != (count := int(openings.max())):
        raise InputError(
            f"the flow_rate of {side} has {counted(len(rate), 'entry', 'entries')}, but on these "
            f"cells that side has {counted(count, 'opening')}; give one for each, or raise nx if "
            "the cells have joined or shut some"
        )
    means = np.bincount(openings.ravel(), profile.ravel())[1:] / profile.size
    return np.asarray(np.append(0, rate / means / area)[openings] * profile)


def _sharing_warnings(side: Side, openings: Array, profile: Array) -> list[str]:
    """Say how the flow rate is shared, if the side has several `openings`."""
    if (count := int(openings.max())) == 1:
        return []
    shares = np.bincount(openings.ravel(), profile.ravel())[1:] / profile.sum()
    listed = f" as {', '.join(f'{share:.1%}' for share in shares)}" if count <= _MOST_LISTED else ""
    return [
        f"the flow_rate of {side} is shared among its {count} openings{listed}, by their sections "
        "alone; one pump would share it by the resistances downstream, so for that write pump in "
        "its place, or list a rate for each"
    ]


def _profile(flow: GivenFlow, side: Side) -> Array:
    """Return the steady w with (r − Δ)w = 1 on the side's fluid cells, for the real resistance r.

    That is the flow in long ducts with these sections, under one gradient of pressure.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    grid = flow.grid
    shape = tuple(1 if axis == side.axis else cells for axis, cells in enumerate(grid.shape))
    if math.prod(shape) > _MOST_CELLS:
        raise LimitError(
            f"the side {side} has over {_MOST_CELLS:,} cells, past the limit for a flow_rate; give "
            "its velocity as a formula"
        )
    fluid = np.ones(shape, dtype=bool)
    if flow.solid_cells is not None:
        fluid &= ~flow.solid_cells.take([-side.end], side.axis)
    if not fluid.any():
        raise InputError(f"the solid covers all of the inlet {side}; open a gap in it there")
    count = int(fluid.sum())
    numbers = np.full(shape, -1)
    numbers[fluid] = np.arange(count)
    held = np.full(count, flow.parameters.resistance.real)
    friction = sparse.csr_array((count, count))
    for other in (Side(axis, end) for axis in range(grid.d) if axis != side.axis for end in (0, 1)):
        beyond = np.roll(numbers, 1 - 2 * other.end, other.axis)
        if other.axis in grid.closed:
            own = numbers.take(-other.end, other.axis) if other in flow.boundary.slip else -1
            np.moveaxis(beyond, other.axis, 0)[-other.end] = own
        # Beyond a wall lies the ghost value −w, and beyond slip the cell's own.
        (joined,) = np.nonzero(beyond[fluid] >= 0)
        weight = grid.spacings[other.axis] ** -2
        held += 2 * weight * (beyond[fluid] < 0)
        for columns, sign in ((joined, 1), (beyond[fluid][joined], -1)):
            entries = np.full(len(joined), sign * weight)
            friction += sparse.csr_array((entries, (joined, columns)), (count, count))
    profile = fluid.astype(float)
    if np.ptp(held) or held[0] > flow.parameters.resistance.real:
        profile[fluid] = spsolve(friction + sparse.diags_array(held), np.ones(count))
    return profile
