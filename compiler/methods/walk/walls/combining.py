"""This module shares the state between the sources and the fields, for the fewest shots."""

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.ends import Combination
from stokesc.methods.walk.states import root_mean_square
from stokesc.methods.walk.walls.approximation import Approximation
from stokesc.models.incompressible.measures.quantity import ErrorMetric
from stokesc.models.incompressible.problem.domain import ComputationalDomain


def combination_for(
    approximation: Approximation, domain: ComputationalDomain, metric: ErrorMetric
) -> Combination:
    """Share the state between the sources and the fields, for the fewest shots in all.

    A field's shots are its demand times its subnormalisation squared.
    """
    slots = {"velocity": len(metric.measure.components), "pressure": 1}
    demands = {
        name: slots[name] / getattr(metric.norms, name) ** 2 for name in metric.measure.fields
    }
    loaded = [
        root_mean_square(approximation.layers(source, domain), domain.geometry)
        for source in approximation.sources
    ]
    gains: dict[str, list[float]] = {}
    for part in approximation.responses:
        for field, gain in part.gains.items():
            if field in demands:
                gains.setdefault(field, []).append(gain)
    # As [field, source]: the size of each field, if that source had all the state.
    alone = np.array(list(gains.values())) * loaded
    if len(approximation.responses) == 1:
        return Combination.of_one_source(dict(zip(gains, alone[:, 0], strict=True)))
    costs = alone * np.sqrt([demands[field] for field in gains])[:, None]
    sources = _unit(np.sqrt(np.linalg.norm(costs, axis=0)))
    kinds = _unit(np.linalg.norm(costs / sources, axis=1))
    sizes = np.linalg.norm(alone / sources, axis=1)
    mixes = alone / sources / sizes[:, None]
    return Combination(sources, kinds, mixes, dict(zip(gains, sizes / kinds, strict=True)))


def _unit(amplitudes: Array) -> Array:
    """Normalise the amplitudes, with none left so small that rounding would matter."""
    floored = np.maximum(amplitudes, 1e-3 * amplitudes.max())
    return np.asarray(floored / np.linalg.norm(floored))
