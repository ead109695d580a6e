"""This module builds the middle of a step: the reflection that moves the state between sites."""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Gate, cx, h, inverse, ry, rz
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.passes.synthesis.rotations import sequence_for


def mix_sites(encoding: BlockEncoding, control: int | None) -> list[Gate | Diagonal]:
    """Return the reflection on the site bits, up to a global phase.

    With a `control`, it acts exactly, and only where that qubit is 1.

    Givens rotations between the site bits gather Σ_j w_j·Γ_j onto one bit, the `pivot`. That bit
    then sees the 2 x 2 matrix `_between_sites`, where n other site bits are set, and is
    rotated into that matrix's eigenbasis. Each eigenvalue μ is block-encoded as sign(μ)·cos θ, by
    a rotation through θ of the `mass` ancilla.
    """
    layout = encoding.layout
    geometry = encoding.geometry
    pivot, *others = (layout.register("site")[axis] for axis in geometry.active + geometry.flat)
    ancillas = layout.register("mass") if encoding.operator.curl_weight < 1 else range(0)
    there = _to_eigenvectors(encoding, pivot, others)
    for mass in ancillas:
        there += _ry_up_to_signs(_eigenvalue_angles(encoding), [pivot], mass)
    # Only the matrix between a face and an edge has |μ| < 1. It has one other site bit set.
    pairs = [(other, mass) for other in others for mass in ancillas]
    return [*there, *_signs(pivot, pairs, control), *inverse(there)]


def _between_sites(encoding: BlockEncoding, lower_bits: int) -> Array:
    """Return the block on the two ends of a bond, whose lower end has so many site bits set.

    Sites with three bits are never used, so their entries just complete a reflection.
    """
    curl = encoding.operator.curl_weight
    edge = encoding.diagonal
    rest = math.sqrt(1 - edge**2)
    blocks = [[[0, 1], [1, 0]], [[0, curl], [curl, edge]], [[edge, rest], [rest, -edge]]]
    return np.array(blocks[lower_bits], dtype=float)


def _to_eigenvectors(
    encoding: BlockEncoding, pivot: int, others: list[int]
) -> list[Gate | Diagonal]:
    weights = encoding.weights
    qubits = [pivot, *others]
    gathering = [math.atan2(math.hypot(*weights[j + 1 :]), w) for j, w in enumerate(weights[:-1])]
    matrices = [_between_sites(encoding, bits.bit_count()) for bits in range(2 ** len(others))]
    angles = np.array(
        [-math.atan2(2 * block[0, 1], block[0, 0] - block[1, 1]) for block in matrices]
    )
    if len(weights) == len(qubits) == 2:
        return _rotate_pair(pivot, others[0], gathering[0], angles.tolist())
    gates: list[Gate | Diagonal] = []
    for j in reversed(range(len(gathering))):
        gates += _rotate_pair(qubits[j], qubits[j + 1], gathering[j])
    return [*gates, *_ry_up_to_signs(angles, others, pivot)]


def _rotate_pair(
    first: int, second: int, angle: float, then: Sequence[float] = ()
) -> list[Gate | Diagonal]:
    """Return gates that rotate |01⟩ towards |10⟩ by `angle`, and then `first` by RY(then[second]).

    Between these two CNOTs, any real rotation of two qubits is a rotation of each on its own (Vatan
    and Williams, quant-ph/0308006).
    """
    frame = [rz(-math.pi / 2, first), h(first), rz(-math.pi / 2, second), cx(first, second)]
    rotations = [ry(-angle, first), ry(-angle, second)]
    if then:
        rotations += [rz((then[0] + then[1]) / 2, first), rz((then[0] - then[1]) / 2, second)]
    return [*frame, *rotations, *inverse(frame)]


def _eigenvalue_angles(encoding: BlockEncoding) -> Array:
    """Return θ = arccos |μ| for the two eigenvalues μ of the matrix between a face and an edge."""
    lower, upper = np.linalg.eigvalsh(_between_sites(encoding, 1))
    # Rounded, since arccos would blow up the last digit of a 1.
    return np.asarray(np.arccos(np.minimum(np.round([upper, -lower], 14), 1)))


def _ry_up_to_signs(angles: Array, controls: Sequence[int], target: int) -> list[Gate]:
    """Return RY(angles[controls]) and then some CZ gates, which commute with all that
    lies inside.
    """
    sequence = sequence_for(np.arange(len(angles)), angles)
    gates = [ry(-sequence.angles[0], target)]
    for control, angle in zip(sequence.controls, sequence.angles[1:], strict=True):
        gates += [cx(controls[control], target), ry(-angle, target)]
    return [h(target), *gates, h(target)]


def _signs(pivot: int, pairs: list[tuple[int, int]], control: int | None) -> list[Gate | Diagonal]:
    """Return Z on the `pivot`, and CZ on each of the `pairs`."""
    if control is None:
        return [rz(math.pi, pivot), *(gate for a, b in pairs for gate in (h(b), cx(a, b), h(b)))]
    products = [poly.product(poly.is_set(a), poly.is_set(b)) for a, b in pairs]
    count = poly.collect([*poly.is_set(pivot), *(term for product in products for term in product)])
    return [Diagonal(poly.scaled(poly.product(count, poly.is_set(control)), math.pi))]
