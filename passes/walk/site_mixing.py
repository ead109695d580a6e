"""The middle of a step as gates: the reflection that moves the state between sites."""

import math
from collections.abc import Sequence

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Gate, cx, h, inverse, ry, rz
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.lattice_encoding import LatticeEncoding
from stokesc.passes.synthesis.rotations import walk_for


def mix_sites(encoding: LatticeEncoding, control: int | None) -> list[Gate | Diagonal]:
    """Up to a global phase. With a `control`, exactly, where that qubit is 1.

    Turns between the axes leave all the bonds along one of them. Its site bit, the `mover`, then
    sees a 2 x 2 matrix that depends on how many other site bits are set, and is turned to that
    matrix's eigenvectors. What remains is a sign, and a tilt for an eigenvalue inside ±1.
    """
    layout, geometry = encoding.layout, encoding.geometry
    mover, *others = (layout.register("site")[axis] for axis in geometry.active + geometry.flat)
    tilted = layout.register("mass") if encoding.curl < 1 else range(0)
    there = _to_eigenvectors(encoding, mover, others)
    for mass in tilted:
        there += _ry_up_to_signs(_tilts(encoding), [mover], mass)
    # Only the matrix between a face and an edge needs its tilt. It has one other site bit set.
    pairs = [(other, mass) for other in others for mass in tilted]
    return [*there, *_signs(mover, pairs, control), *inverse(there)]


def _to_eigenvectors(
    encoding: LatticeEncoding, mover: int, others: list[int]
) -> list[Gate | Diagonal]:
    weights, qubits = encoding.weights, [mover, *others]
    gathering = [math.atan2(math.hypot(*weights[j + 1 :]), w) for j, w in enumerate(weights[:-1])]
    matrices = [encoding.between_sites(bits.bit_count()) for bits in range(2 ** len(others))]
    angles = np.array([-math.atan2(2 * one[0, 1], one[0, 0] - one[1, 1]) for one in matrices])
    if len(weights) == len(qubits) == 2:
        return _turn_pair(mover, others[0], gathering[0], angles.tolist())
    gates: list[Gate | Diagonal] = []
    for j in reversed(range(len(gathering))):
        gates += _turn_pair(qubits[j], qubits[j + 1], gathering[j])
    return [*gates, *_ry_up_to_signs(angles, others, mover)]


def _turn_pair(
    first: int, second: int, angle: float, then: Sequence[float] = ()
) -> list[Gate | Diagonal]:
    """Turns `second` set towards `first` set, and then `first` by RY(then[second]).

    Between these two CNOTs, any real turn of two qubits is a turn of each on its own (Vatan and
    Williams, quant-ph/0308006).
    """
    frame = [rz(-math.pi / 2, first), h(first), rz(-math.pi / 2, second), cx(first, second)]
    turns = [ry(-angle, first), ry(-angle, second)]
    if then:
        turns += [rz((then[0] + then[1]) / 2, first), rz((then[0] - then[1]) / 2, second)]
    return [*frame, *turns, *inverse(frame)]


def _tilts(encoding: LatticeEncoding) -> Array:
    """Their cosines are the sizes of the two eigenvalues between a face and an edge."""
    lower, upper = np.linalg.eigvalsh(encoding.between_sites(1))
    # Rounded, since arccos would blow up the last digit of a 1.
    return np.asarray(np.arccos(np.minimum(np.round([upper, -lower], 14), 1)))


def _ry_up_to_signs(angles: Array, controls: Sequence[int], target: int) -> list[Gate]:
    """RY(angles[controls]), and then some CZs. They commute with all that lies further inside."""
    walk = walk_for(np.arange(len(angles)), angles)
    gates = [ry(-walk.angles[0], target)]
    for control, angle in zip(walk.controls, walk.angles[1:], strict=True):
        gates += [cx(controls[control], target), ry(-angle, target)]
    return [h(target), *gates, h(target)]


def _signs(mover: int, pairs: list[tuple[int, int]], control: int | None) -> list[Gate | Diagonal]:
    """Z on the `mover`, and CZ on each of the `pairs`."""
    if control is None:
        return [rz(math.pi, mover), *(one for a, b in pairs for one in (h(b), cx(a, b), h(b)))]
    products = [poly.product(poly.is_set(a), poly.is_set(b)) for a, b in pairs]
    count = poly.collect([*poly.is_set(mover), *(term for one in products for term in one)])
    return [Diagonal(poly.scaled(poly.product(count, poly.is_set(control)), math.pi))]
