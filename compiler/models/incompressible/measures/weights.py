"""This module computes the weights of each number that is linear in the flow, as the circuit loads
them.
"""

from functools import lru_cache

import numpy as np

from stokesc.ir.walk.differences import Layers
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.measures.probes import Probe, SideProbes
from stokesc.models.incompressible.measures.quantity import MeasuredQuantity
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.options import FLOW_RATE, FORCE

_ROUNDING = 1e-12


@lru_cache(maxsize=2)
def probe_for(domain: ComputationalDomain, measure: MeasuredQuantity) -> Probe:
    """Return the weights and the offset of a flow rate, a pressure drop or a force."""
    side, opening, body = measure.place
    if measure.name == FORCE:
        # SciPy's sparse matrices take long to import.
        from stokesc.models.incompressible.measures.forces import Forces

        return Forces(domain).probe(measure.components[0], body)
    probes = SideProbes(domain)
    probe = probes.flow_rate if measure.name == FLOW_RATE else probes.pressure_drop
    return probe(Side.named(str(side)), opening)


def loaded_weights(domain: ComputationalDomain, measure: MeasuredQuantity) -> Layers:
    """Return the weights on the computed box that give the number as a mean.

    Along the only way through, each section has the same flow, and uniform weights stay so.
    """
    if measure.is_probe:
        return probe_for(domain, measure).weights
    layers = domain.weights(measure)
    extension = domain.extension
    is_along = measure.name == "mean" and measure.components[0] in extension.through_axes
    if is_along and extension.has_one_way_through:
        return layers
    for reflection in extension.reflections:
        cells = domain.own_grid.shape[reflection.axis]
        for key, values in layers.items():
            layers[key] = reflection.spread(values, key[0].bit_length() - 1, cells)
    return layers


def weights_by_field(domain: ComputationalDomain, measure: MeasuredQuantity) -> dict[str, Layers]:
    """Return the loaded weights apart for the velocity and for the pressure, where they
    have any.
    """
    found: dict[str, Layers] = {}
    for place, values in loaded_weights(domain, measure).items():
        found.setdefault("velocity" if place[0] else "pressure", {})[place] = values
    return found


def weights_over_force(domain: ComputationalDomain, measure: MeasuredQuantity) -> float | None:
    """Return λ, if the weights are λ·f for a force f that alone drives a steady flow.

    The number is then λ times the flow's dissipation f·u, and so has the sign of λ.
    """
    is_forced = not any(map(domain.layers, ("walls", "inlets", "pressure")))
    is_still = domain.parameters.is_steady and not domain.parameters.frequency
    if not (measure.is_overlap and is_still and is_forced):
        return None
    force = domain.layers("force")
    weights = loaded_weights(domain, measure)
    if not force or force.keys() != weights.keys():
        return None
    pairs = [np.broadcast_arrays(force[place], weights[place]) for place in force]
    pushes, given = (np.concatenate([pair[i].ravel() for pair in pairs]) for i in (0, 1))
    factor = float(given @ pushes / (pushes @ pushes))
    is_parallel = np.linalg.norm(given - factor * pushes) <= _ROUNDING * np.linalg.norm(given)
    return factor if is_parallel else None
