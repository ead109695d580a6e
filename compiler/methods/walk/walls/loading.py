"""Loading forces, velocities and moving walls by cell, and adding up their results."""

import math
from collections.abc import Sequence

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.gates import Gate, h, inverse
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.models.incompressible.enclosure import Layers
from stokesc.passes.synthesis.rotations import prepare_each
from stokesc.passes.synthesis.state_preparation import prepare_exactly

# A side of the coin, in the basis of |+⟩ and |−⟩. In that basis a face has one amplitude.
_COINS = {None: (1, 0), 0: (math.sqrt(0.5), math.sqrt(0.5)), 1: (math.sqrt(0.5), -math.sqrt(0.5))}
_FEW_AMPLITUDES = 4096


def root_mean_square(layers: Layers) -> float:
    return math.sqrt(sum(np.square(values).mean() for values in layers.values()))


def load(
    layout: WalkLayout,
    geometry: Geometry,
    sources: Sequence[Layers],
    weights: Array,
    structured: bool,
) -> tuple[Gate, ...]:
    """An active axis along which all the data is constant takes only Hadamard gates."""
    shape = np.broadcast_shapes(*(one.shape for layers in sources for one in layers.values()))
    qubits = [q for axis, size in enumerate(shape) if size > 1 for q in layout.axis(axis)]
    qubits += [*layout.register("site"), layout.qubit("coin"), *layout.register("source")]
    _check_size(len(qubits), sources, shape)
    state = np.zeros((2 ** len(layout.register("source")), 2, 2**layout.d, math.prod(shape)))
    for index, layers in enumerate(sources):
        scale = weights[index] / root_mean_square(layers)
        for (site, coin), values in layers.items():
            cells = scale * np.broadcast_to(values, shape).ravel("F")
            state[index, :, site] += np.outer(_COINS[coin], cells)
    uniform = [q for axis in geometry.active if shape[axis] == 1 for q in layout.axis(axis)]
    return (
        *prepare_exactly(state.ravel(), qubits, structured),
        *map(h, [*uniform, layout.qubit("coin")]),
    )


def _check_size(qubits: int, sources: Sequence[Layers], shape: tuple[int, ...]) -> None:
    arrays = [one for layers in sources for one in layers.values()]
    amplitudes = sum(np.count_nonzero(one) * math.prod(shape) // one.size for one in arrays)
    limit = (
        limits.MAX_SPARSE_LOADED_QUBITS
        if amplitudes <= _FEW_AMPLITUDES
        else limits.MAX_LOADED_QUBITS
    )
    if qubits > limit:
        raise LimitError(
            f"the data takes {qubits} qubits, past the limit of {limit}; lower --nx, or give a "
            "force and walls that vary along fewer axes"
        )


def adding(layout: WalkLayout, mixes: Array) -> tuple[Gate, ...]:
    """Source 0 gets Σ mixes[kind, s]·(source s)."""
    source = layout.register("source")
    padded = np.zeros((len(mixes), 2 ** len(source)))
    padded[:, : mixes.shape[1]] = mixes
    gates = inverse(prepare_each(padded, layout.register("kind"), source))
    return tuple(gate for gate in gates if isinstance(gate, Gate))
