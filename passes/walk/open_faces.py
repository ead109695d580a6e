"""This module moves a loaded state into the projector, by exact amplitude amplification."""

import math
from collections.abc import Sequence

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Operation, as_block, inverse, mcrz, x
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.ends import State
from stokesc.passes.walk.loading import load


def into_projector(
    encoding: BlockEncoding, state: State, share: float, to_steps: Sequence[Operation]
) -> list[Operation]:
    """Return gates that take the loaded state f to Πf/√p up to a phase, for the `share` p = ‖Πf‖².

    Each of k rounds gives Π, and then f, the phase φ with sin(φ/2) = sin(π/(4k + 2))/√p (Long,
    quant-ph/0106071). The gates `to_steps` go from the cells to the frame of the steps.
    """
    rounds = math.ceil(math.pi / (4 * math.asin(math.sqrt(share))) - 0.5 - 1e-9)
    if not rounds:
        return []
    phase = 2 * math.asin(min(math.sin(math.pi / (4 * rounds + 2)) / math.sqrt(share), 1))
    rotate_inside = Diagonal(poly.scaled(encoding.projector, phase))
    on_projector = encoding.while_marked(as_block("phases", [rotate_inside]))
    loading = [*as_block("load_data", load(state)), *to_steps]
    qubits = sorted({*state.qubits, *state.hadamards})
    flips = [x(qubit) for qubit in qubits]
    # Only the part of the state with `outside` at 0 is kept.
    rotation = mcrz(-2 * phase, qubits, encoding.layout.qubit("outside"))
    on_zero = as_block("turn_zero", [*flips, rotation, *flips])
    return [*on_projector, *inverse(loading), *on_zero, *loading] * rounds
