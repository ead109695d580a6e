"""This module gives a medium a drive of its own: a unit push, or an electric field."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from stokesc.errors import InputError
from stokesc.models.incompressible.boundaries.conditions import (
    PRESSURE,
    Boundary,
    Side,
    conditions_of,
    with_sides,
)
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.problem.parameters import ConductionParameters
from stokesc.options import SHARP, STEADY
from stokesc.problem.given_fields import FieldMaker
from stokesc.results.setting import WALL
from stokesc.validation import integer

_Flow = TypeVar("_Flow", bound=GivenFlow)


def conducting(flow: _Flow, axis: int) -> _Flow:
    """Return the same medium, with an electric current along one `axis` in place of the flow.

    If that axis is closed, its sides are electrodes. The other closed sides insulate.
    """
    if not flow.has_solid:
        raise InputError("a formation factor needs a solid, and is 1 without one; add a solid")
    flow = pushed(flow, np.eye(flow.grid.d)[axis].tolist(), flow.grid.closed)
    cell = min(flow.grid.spacings)
    changes: dict[str, Any] = {"depth": None, "frequency": None, "corners": SHARP}
    parameters = replace(flow.parameters, brinkman=cell**2, **changes)
    return without_viscosity(replace(flow, parameters=parameters))


def conduction_axis(flow: GivenFlow, component: int | str | None = None) -> int:
    """Return the axis of a formation factor: the `component`, or that of the open
    sides, or x.
    """
    if isinstance(component, int):
        return integer("component", component, 0, flow.grid.d - 1)
    axes = [side.axis for side in flow.boundary.pressures]
    axes += [axis for axis in range(flow.grid.d) if axis not in flow.grid.closed]
    return axes[0] if axes else 0


def free_current(flow: GivenFlow) -> float:
    """Return the mean current that a `conducting` medium would have without its solid."""
    return 1 / (flow.parameters.viscosity * flow.parameters.resistance.real)


def without_viscosity(flow: _Flow) -> _Flow:
    """Return the flow with its drag alone to hold it back, which makes it a current."""
    return replace(flow, parameters=ConductionParameters(**vars(flow.parameters)))


def pushed(flow: _Flow, direction: Sequence[float], closed: Sequence[int]) -> _Flow:
    """Return the medium between walls on the `closed` axes, with a unit push and nothing else.

    Along a closed axis, the push is a pressure drop.
    """
    sides: dict[str, object] = {"xyz"[axis]: WALL for axis in closed}
    force = list(direction)
    for axis in set(np.flatnonzero(direction).tolist()).intersection(closed):
        drop = flow.parameters.density * flow.grid.lengths[axis]
        sides |= {str(Side(axis, 0)): {PRESSURE: drop}, str(Side(axis, 1)): {PRESSURE: 0}}
        force[axis] = 0
    conditions = conditions_of(sides, flow.grid.d)
    maker = FieldMaker(with_sides(flow.grid, conditions), Path())
    return replace(
        flow,
        parameters=replace(flow.parameters, time=STEADY, decay=0.0),
        velocity=maker.vector("velocity", None),
        force=maker.vector("force", force),
        weights=maker.vector("weights", list(direction)),
        boundary=Boundary.of(conditions, maker),
    )
