"""Loading the data's waves."""

import math

import numpy as np

from stokesc.ir.counts import cx_count
from stokesc.ir.gates import Circuit, Gate, cx, h, ry
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.band import Band
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.state_preparation import prepare_exactly

_COSINE_SINE = np.array([[1, 1], [1, -1]]) / math.sqrt(2)
# With more amplitudes than this a second try at the synthesis costs more time than it is worth.
_FEW_AMPLITUDES = 64


def load(
    layout: WalkLayout, band: Band, waves: Array, data: Array, structured: bool
) -> tuple[Gate, ...]:
    """`data` is [source, wave, component], without the phases of the slopes."""
    patterns, qubits = band.patterns(waves, layout)
    dense = np.zeros((len(data), 2 ** len(layout.register("component")), 2 ** len(qubits)), complex)
    dense[:, : layout.d, patterns] = data.transpose(0, 2, 1)
    qubits += [*layout.register("component"), *layout.register("source")]
    if not structured:
        return tuple(prepare_exactly(dense.ravel(), qubits, structured=False))
    standing, to_signs = _as_standing_waves(layout, band, dense.ravel(), qubits)
    trials = [(dense.ravel(), []), (standing, to_signs)]
    if not to_signs or _amplitudes(dense) > _FEW_AMPLITUDES:
        trials = [min(trials, key=lambda trial: _amplitudes(trial[0]))]
    options = [(*prepare_exactly(state, qubits), *after) for state, after in trials]
    return min(options, key=lambda gates: cx_count(Circuit(layout, gates)))


def _amplitudes(state: Array) -> int:
    return int(np.count_nonzero(np.abs(state) > 1e-11 * np.linalg.norm(state)))


def _as_standing_waves(
    layout: WalkLayout, band: Band, dense: Array, qubits: list[int]
) -> tuple[Array, list[Gate]]:
    """Sums and differences of k and −k, in which symmetric data is sparse, and the gates back."""
    state, gates = dense.copy(), []
    for axis in range(layout.d):
        own = layout.wave_qubits(axis)
        if len(own) < 2 or band.size_bits(axis) == len(own):
            continue
        # As [higher qubits, sign, |k|, lower qubits].
        pairs = state.reshape(-1, 2, 2 ** (len(own) - 1), 2 ** qubits.index(own[0]))
        if len(own) > 2 or not _amplitudes(pairs * (np.arange(pairs.shape[2]) == 0)[:, None]):
            gates += _mix_every_size(pairs, own[-1])
        else:
            gates += _mix_moving(pairs, *own)
    return state, gates


def _mix_every_size(pairs: Array, sign: int) -> list[Gate]:
    pairs[:] = np.einsum("sc,asnb->acnb", _COSINE_SINE, pairs)
    return [h(sign)]


def _mix_moving(pairs: Array, moving: int, sign: int) -> list[Gate]:
    """A Hadamard on the sign where k ≠ 0 takes a single CNOT."""
    pairs[:, :, 1] = np.einsum("sc,asb->acb", _COSINE_SINE, pairs[:, :, 1])
    return [ry(math.pi / 4, sign), cx(moving, sign), ry(-math.pi / 4, sign)]
