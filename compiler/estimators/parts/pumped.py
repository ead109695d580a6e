"""This module measures a chip that one pump alone drives, without the pump's classical pressure.

The circuit takes the pump's side at some pressure P, and measures the flow Q′ that this lets in.
The flow is linear in P, so the pump's own rate Q has every number times Q/Q′, in which P cancels.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from stokesc.errors import InputError
from stokesc.estimators.parts.record import SumRecord
from stokesc.estimators.parts.weighted_sum import Summand, WeightedSum
from stokesc.methods.walk.measuring import measure_for
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.options import FLOW_RATE, PRESSURE_DROP, Options
from stokesc.results.measurement import Place

# It gives a flow rate as a sum of several circuits, or None if one circuit can take it.
InParts: TypeAlias = Callable[[IncompressibleFlow, Options], WeightedSum | None]


def pump_pressure(
    flow: IncompressibleFlow, options: Options, in_parts: InParts
) -> WeightedSum | None:
    """Return the pressure drop that the `options` ask for, or None if no pump sets it."""
    if options.measure != PRESSURE_DROP or not flow.boundary.pumps:
        return None
    from stokesc.models.incompressible.boundaries.pumps import sole_pump

    domain = flow.domain
    probes = SideProbes(domain)
    outlet = probes.outlet()
    others = (side for side in (*flow.boundary.pumps, *domain.own_pressures) if side != outlet)
    side = domain.places.side_named(options.side or str(next(others, outlet)), options.opening)
    if side == outlet or side not in domain.own_pressures:
        return None
    if not flow.boundary.pumps.keys() & {side, outlet}:
        return None
    if (pump := sole_pump(flow)) is None:
        raise InputError(
            "a circuit gives a pump's pressure only where that pump alone drives the flow; stokesc "
            "preview prints it"
        )
    drop = probes.pressure_drop(side, options.opening).offset
    parts, inflow = _inflow_share(flow, options, pump, in_parts)
    record = SumRecord(
        entries=[[0.0] * len(parts)],
        offset=drop,
        divisor=inflow,
        multiples={"hydraulic_resistance": 1 / abs(flow.boundary.pumps[pump])},
        place=Place(str(side), options.opening),
    )
    return WeightedSum(parts, record, abs(drop), "the flow that a pressure at the pump lets in")


def outlet_share(
    flow: IncompressibleFlow, options: Options, in_parts: InParts
) -> WeightedSum | None:
    """Return a flow rate as a share of the one pump's, or None if it is no such share."""
    if options.measure != FLOW_RATE or not flow.boundary.pumps:
        return None
    from stokesc.models.incompressible.boundaries.pumps import sole_pump

    if (pump := sole_pump(flow)) is None or (own := in_parts(flow, options)) is None:
        return None
    whole, inflow = _inflow_share(flow, options, pump, in_parts)
    record = SumRecord(
        entries=[[*(own.record.entries[0] or ()), *[0.0] * len(whole)]],
        divisor=[*[0.0] * len(own.parts), *inflow],
        place=measure_for(flow, options).place,
    )
    words = f"{own.words}; then the pump's whole flow"
    return WeightedSum([*own.parts, *whole], record, own.scale, words)


def _inflow_share(
    flow: IncompressibleFlow, options: Options, pump: Side, in_parts: InParts
) -> tuple[list[Summand], list[float]]:
    """Return the circuits of Q′/Q, and the factor of each."""
    rate = flow.boundary.pumps[pump]
    asked: dict[str, Any] = {"measure": FLOW_RATE, "side": str(pump), "opening": None}
    if (whole := in_parts(flow, replace(options, **asked))) is None:
        return [Summand(flow, asked, -rate)], [-1 / rate]
    parts = [part._replace(options={**part.options, **asked}) for part in whole.parts]
    return parts, (-np.array(whole.record.entries[0]) / rate).tolist()
