"""Sharing the state between the sources and the fields, for the fewest shots."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.methods.walk.walls.design import Design
from stokesc.methods.walk.walls.loading import root_mean_square
from stokesc.models.incompressible.enclosure import Enclosure


class Weights(NamedTuple):
    """The amplitudes of the `sources` and of the `kinds`, and `mixes` as [kind, source].

    A field's kept amplitudes are the field over its entry in `sizes`.
    """

    sources: Array
    kinds: Array
    mixes: Array
    sizes: dict[str, float]


def weights_for(design: Design, enclosure: Enclosure, demands: Mapping[str, float]) -> Weights:
    """A field's shots are its demand times its size squared. Their sum is made least."""
    loaded = [root_mean_square(design.layers(source, enclosure)) for source in design.sources]
    gains: dict[str, list[float]] = {}
    for part in design.responses:
        for field, gain in part.gains.items():
            if field in demands:
                gains.setdefault(field, []).append(gain)
    # As [field, source]: the size of each field, if that source had all the state.
    alone = np.array(list(gains.values())) * loaded
    if len(design.responses) == 1:
        return Weights(
            np.ones(1), np.ones(1), np.ones((1, 1)), dict(zip(gains, alone[:, 0], strict=True))
        )
    costs = alone * np.sqrt([demands[field] for field in gains])[:, None]
    sources = _unit(np.sqrt(np.linalg.norm(costs, axis=0)))
    kinds = _unit(np.linalg.norm(costs / sources, axis=1))
    sizes = np.linalg.norm(alone / sources, axis=1)
    mixes = alone / sources / sizes[:, None]
    return Weights(sources, kinds, mixes, dict(zip(gains, sizes / kinds, strict=True)))


def _unit(amplitudes: Array) -> Array:
    """None is left so small that rounding would matter."""
    floored = np.maximum(amplitudes, 1e-3 * amplitudes.max())
    return np.asarray(floored / np.linalg.norm(floored))
