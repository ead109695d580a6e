"""This module builds the gates that load a state, for the data and for the weights of an
overlap.
"""

import math
from functools import lru_cache

import numpy as np

from stokesc.ir.gates import Gate, Operation, as_block, cx, h, inverse, ry
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.ends import State
from stokesc.passes.synthesis.sign_branch import SignBranch
from stokesc.passes.synthesis.state_preparation import cheapest, prepare_exactly

_COSINE_SINE = np.array([[1, 1], [1, -1]]) / math.sqrt(2)
# With more amplitudes than this a second try at the synthesis costs more time than it is worth.
_FEW_AMPLITUDES = 64


# Moving a state into the projector loads it again.
@lru_cache(maxsize=2)
def load(state: State) -> tuple[Gate, ...]:
    """Return gates that take |0…0⟩ to the state, with its global phase."""
    trials: list[tuple[Array, list[Gate]]] = [(state.amplitudes, [])]
    if state.structured and state.signed:
        trials.append(_in_cosines_and_sines(state))
        if _nonzero(state.amplitudes) > _FEW_AMPLITUDES:
            trials = [min(trials, key=lambda trial: _nonzero(trial[0]))]
    gates = cheapest(
        prepare_exactly(amplitudes, state.qubits, state.structured) + to_signs
        for amplitudes, to_signs in trials
    )
    return (*gates, *map(h, state.hadamards))


def _nonzero(amplitudes: Array) -> int:
    return int(np.count_nonzero(np.abs(amplitudes) > 1e-11 * np.linalg.norm(amplitudes)))


def _in_cosines_and_sines(state: State) -> tuple[Array, list[Gate]]:
    """Return the sums and differences of the modes k and −k, and the gates that change back.

    Symmetric data is sparse in that basis.
    """
    amplitudes = state.amplitudes.copy()
    gates = []
    for *size, sign in state.signed:
        # As [higher qubits, sign, |k|, lower qubits].
        pairs = amplitudes.reshape(-1, 2, 2 ** len(size), 2 ** state.qubits.index(size[0]))
        if len(size) > 1 or not _nonzero(pairs * (np.arange(pairs.shape[2]) == 0)[:, None]):
            pairs[:] = np.einsum("sc,asnb->acnb", _COSINE_SINE, pairs)
            gates.append(h(sign))
        else:
            # A Hadamard on the sign where k ≠ 0 takes a single CNOT.
            pairs[:, :, 1] = np.einsum("sc,asb->acb", _COSINE_SINE, pairs[:, :, 1])
            gates += [ry(math.pi / 4, sign), cx(size[0], sign), ry(-math.pi / 4, sign)]
    return amplitudes, gates


def overlap(weights: State, branch: SignBranch) -> list[Operation]:
    """Return gates that take ⟨weights|flow⟩ to the amplitude of |0…0⟩, and the sign state there
    too.
    """
    weighing = branch.follow(as_block("weigh", inverse(load(weights))))
    return [*weighing, *as_block("gather_reference", branch.steer({}))]
