"""This module holds the flow's data as amplitudes on a walk's registers: by Fourier mode, or by
cell.
"""

import math
from collections.abc import Sequence

import numpy as np

from stokesc import limits
from stokesc.errors import LimitError
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.differences import Layers
from stokesc.ir.walk.ends import State
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout

# A side of the coin, in the basis of |+⟩ and |−⟩. In that basis a face has one amplitude.
_COINS = {None: (1, 0), 0: (math.sqrt(0.5), math.sqrt(0.5)), 1: (math.sqrt(0.5), -math.sqrt(0.5))}
_FEW_AMPLITUDES = 4096


def root_mean_square(layers: Layers, geometry: Geometry) -> float:
    """Return √(Σ mean of values²) over the layers, as they are loaded: with the
    registers' padding.
    """
    return math.sqrt(sum(np.square(geometry.padded(values)).mean() for values in layers.values()))


def by_mode(layout: WalkLayout, band: Band, modes: Array, data: Array, structured: bool) -> State:
    """Return the state Σ `data`[s, i, c]·|modes[i]⟩|component c⟩|source s⟩.

    The data lacks the `slope_phases`.
    """
    patterns, qubits = band.patterns(modes, layout)
    dense = np.zeros((len(data), 2 ** len(layout.register("component")), 2 ** len(qubits)), complex)
    dense[:, : layout.d, patterns] = data.transpose(0, 2, 1)
    qubits += [*layout.register("component"), *layout.register("source")]
    registers = enumerate(map(layout.wavenumber_qubits, range(layout.d)))
    signed = tuple(own for axis, own in registers if len(own) > max(band.size_bits(axis), 1))
    return State(dense.ravel(), qubits, structured, signed=signed)


def by_cell(
    layout: WalkLayout,
    geometry: Geometry,
    sources: Sequence[Layers],
    amplitudes: Array,
    structured: bool,
    register: str = "source",
) -> State:
    """Return the state Σ_s `amplitudes`[s]·|sources[s]⟩|s⟩, with each source normalised on cell,
    site and coin.

    An active axis along which all the data is constant takes only Hadamard gates.
    """
    arrays = [geometry.padded(values) for layers in sources for values in layers.values()]
    shape = np.broadcast_shapes(*(values.shape for values in arrays))
    qubits = [q for axis, size in enumerate(shape) if size > 1 for q in layout.axis(axis)]
    qubits += [*layout.register("site"), layout.qubit("coin"), *layout.register(register)]
    nonzero = sum(int(np.count_nonzero(a)) * math.prod(shape) // a.size for a in arrays)
    _check_size(len(qubits), nonzero)
    dense = np.zeros((2 ** len(layout.register(register)), 2, 2**layout.d, math.prod(shape)))
    for index, layers in enumerate(sources):
        scale = amplitudes[index] / (root_mean_square(layers, geometry) or 1)
        for (site, coin), values in layers.items():
            cells = scale * np.broadcast_to(geometry.padded(values), shape).ravel("F")
            dense[index, :, site] += np.outer(_COINS[coin], cells)
    uniform = [q for axis in geometry.active if shape[axis] == 1 for q in layout.axis(axis)]
    return State(dense.ravel(), qubits, structured, hadamards=(*uniform, layout.qubit("coin")))


def _check_size(qubits: int, nonzero: int) -> None:
    is_sparse = nonzero <= _FEW_AMPLITUDES
    limit = limits.MAX_SPARSE_LOADED_QUBITS if is_sparse else limits.MAX_LOADED_QUBITS
    if qubits > limit:
        raise LimitError(
            f"the data takes {qubits} qubits, past the limit of {limit}; lower nx, or give a "
            "force and walls that vary along fewer axes"
        )
