"""This module finds the pressure of each pump, which feeds all the openings of its side.

A pump's side is an open one. The flow is linear in its pressure, so one classical solve for each
pump gives the matrix of conductances, and with it the pressures that bring the given rates.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

import numpy as np

from stokesc.errors import InputError, LimitError
from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.sampling import sampled
from stokesc.models.incompressible.solving.coarsening import is_solvable, solved_once
from stokesc.problem.given_fields import FieldMaker

_ACCURACY = 1e-7
# The pressures must bring the rates to within this share, or the pumps contradict each other.
_MISMATCH = 1e-4
# Pressures keep so many digits, so that a manifest does not depend on a machine's rounding.
_DIGITS = 10

_Flow = TypeVar("_Flow", bound=GivenFlow)


def with_pump_pressures(flow: _Flow, maker: FieldMaker) -> _Flow:
    """Return the flow with each pump at the pressure that brings its rate."""
    pumps = flow.boundary.pumps
    _check_is_solvable(flow)
    level = outlet_pressure(flow)
    idle = _at_pressures(flow, dict.fromkeys(pumps, level), maker)
    wanted = np.array(list(pumps.values())) - _inflows(idle)
    # With the level at 0 and nothing else to drive it, each solve is one pump's own flow.
    at_rest = maker.vector("velocity", 0)
    walls = dict.fromkeys(flow.boundary.velocities, at_rest)
    bare = replace(flow, force=at_rest, boundary=replace(flow.boundary, velocities=walls))
    unit_pressures = ({s: float(s == side) for s in flow.boundary.pressures} for side in pumps)
    conductances = np.transpose([_inflows(_at_pressures(bare, p, maker)) for p in unit_pressures])
    conductances *= np.array([_has_way_out(flow, side) for side in pumps])
    excess = np.linalg.lstsq(conductances, wanted, rcond=100 * _ACCURACY)[0]
    if np.abs(conductances @ excess - wanted).max() > _MISMATCH * np.abs(wanted).max():
        side = list(pumps)[np.abs(conductances @ excess - wanted).argmax()]
        raise InputError(
            f"what the pump at {side} brings has no way out; open a side that it reaches with "
            "{ pressure = 0 }, or raise nx if the cells have shut a passage"
        )
    if len(pumps) == len(flow.boundary.pressures):
        excess -= excess.min()
    pressures = (level + float(f"{own:.{_DIGITS}g}") for own in excess)
    return _at_pressures(flow, dict(zip(pumps, pressures, strict=True)), maker)


def outlet_pressure(flow: GivenFlow) -> float:
    """Return the lowest mean pressure of the open sides that are no pumps, or 0 if all are."""
    boundary = flow.boundary
    outlets = [side for side in boundary.pressures if side not in boundary.pumps]
    means = (sampled(boundary.pressures[side], flow.grid, side).mean() for side in outlets)
    return float(min(means, default=0))


def sole_pump(flow: GivenFlow) -> Side | None:
    """Return the side of the flow's one pump, if nothing else drives it."""
    boundary = flow.boundary
    if len(boundary.pumps) != 1 or not any(boundary.pumps.values()):
        return None
    (pump,) = boundary.pumps
    idle = _at_pressures(flow, {pump: outlet_pressure(flow)}, FieldMaker(flow.grid))
    return None if idle.is_driven else pump


def _check_is_solvable(flow: GivenFlow) -> None:
    side = next(iter(flow.boundary.pumps))
    if not flow.parameters.is_steady or flow.parameters.frequency:
        raise InputError(
            f'the pump at {side} is for a steady flow with no frequency; use time = "steady", or '
            "give that side a pressure"
        )
    if flow.large_solid or flow.grid.shown != flow.grid or not is_solvable(flow.domain):
        raise LimitError(
            f"the pressure of the pump at {side} takes a classical solve, which so many cells are "
            "past; take fewer, or give that side a pressure"
        )
    for side in flow.boundary.pumps.keys() - flow.domain.places.openings.keys():
        raise InputError(f"the solid covers all of the pump at {side}; open a gap in it there")


def _has_way_out(flow: GivenFlow, pump: Side) -> bool:
    """Return whether the fluid at a pump reaches another open side.

    If it does not, a solve gives only rounding as its conductance.
    """
    pieces = flow.domain.extension.own_cells(flow.domain.geometry.pieces)
    beside = {side: pieces.take(-side.end, side.axis) for side in flow.boundary.pressures}
    own = beside.pop(pump)
    return any(np.isin(own[own > 0], other).any() for other in beside.values())


def _at_pressures(flow: _Flow, pressures: Mapping[Side, float], maker: FieldMaker) -> _Flow:
    fields = {side: maker.scalar(f"the side {side}: pressure", p) for side, p in pressures.items()}
    boundary = replace(flow.boundary, pressures={**flow.boundary.pressures, **fields})
    return replace(flow, boundary=boundary)


def _inflows(flow: GivenFlow) -> Array:
    """Return the flow inwards through each pump's side, at the pressure that it has now."""
    pumps = flow.boundary.pumps
    if not flow.is_driven:
        return np.zeros(len(pumps))
    solution = solved_once(flow.domain, _ACCURACY)
    velocity = solution.differences.as_vector(solution.steady_velocity)
    probes = SideProbes(flow.domain)
    return -np.array([probes.flow_rates(side, velocity).sum() for side in pumps])
