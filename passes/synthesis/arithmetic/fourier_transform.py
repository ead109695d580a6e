"""This module builds the quantum Fourier transform of any length, digit by digit.

It is |x⟩ → Σ_k e^{−2πi·k·x/N}·|k⟩/√N, up to a phase on each x and a phase on each k. Those cancel
between the transform and its inverse, around anything that is diagonal in x or in k, and leaving
them out halves the gates.

The highest digit of x is transformed first, and becomes the lowest digit of k. A twiddle factor
then couples it to the lower digits of x. Among binary digits that is one addition into a phase
gradient. An odd radix p takes a dense block of about p² rotations.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.toffolis import negate_if
from stokesc.ir.gates import Diagonal, Gate, h, negate, ry, rz
from stokesc.ir.polynomial import Array, Polynomial
from stokesc.ir.scattering.digits import AxisDigits
from stokesc.passes.synthesis.arithmetic.phase_gradient import phase_by


def fourier_transform(
    digits: AxisDigits, qubits: Sequence[int], gradient: Sequence[int], ancillas: Ancillas
) -> list[Gate | Diagonal]:
    """Return the transform of an axis with these `digits` on its `qubits`.

    The phase `gradient` needs a qubit for each of the lowest binary digits.
    """
    gates: list[Gate | Diagonal] = []
    for digit, radix in reversed(list(enumerate(digits.radices))):
        own = [qubits[place] for place in digits.qubits(digit)]
        gates += [h(own[0])] if radix == 2 else _odd_transform(radix, own, ancillas)
        if digit < digits.binary_digits:
            gates += phase_by(qubits[:digit], digit + 2, gradient, ancillas, sign=own[0])
        elif digit:
            lower = digits.weighted_digits(digits.cell_weights[:digit])
            product = poly.product(_varying(digits.value(digit)), _varying(lower))
            angle = -math.tau / (radix * digits.cell_weights[digit])
            gates.append(Diagonal(poly.placed(poly.scaled(product, angle), qubits)))
    return gates


def _varying(polynomial: Polynomial) -> Polynomial:
    return tuple(term for term in polynomial if term[0])


def _odd_transform(radix: int, qubits: Sequence[int], ancillas: Ancillas) -> list[Gate | Diagonal]:
    """Return the transform of one digit, as a cosine transform beside a sine transform.

    A Hadamard gate on the sign, unless the digit is 0, separates the even part from the odd one.
    """
    *magnitude, sign = qubits
    at_zero = negate_if(dict.fromkeys(magnitude, 0) | {sign: 1}, ancillas)
    separate = [ry(-math.pi / 4, sign), negate(sign), *at_zero, ry(math.pi / 4, sign)]
    values = np.arange(radix // 2 + 1)
    angles = math.tau * np.outer(values, values) / radix
    weights = np.where(values, 1, 1 / math.sqrt(2))
    blocks = np.array([np.eye(2 ** len(magnitude))] * 2)
    blocks[0, : len(values), : len(values)] = (
        2 / radix**0.5 * np.outer(weights, weights) * np.cos(angles)
    )
    blocks[1, 1 : len(values), 1 : len(values)] = 2 / radix**0.5 * np.sin(angles[1:, 1:])
    return [*separate, *_orthogonal(blocks, qubits, ancillas), rz(-math.pi / 2, sign), *separate]


def _orthogonal(blocks: Array, qubits: Sequence[int], ancillas: Ancillas) -> list[Gate | Diagonal]:
    """Apply one of the real orthogonal `blocks` to the lower `qubits`, as the highest ones select.

    Each layer is a multiplexed RY gate (Shende, Bullock and Markov, quant-ph/0406176). Where a
    layer holds a reflection, its sign is handed on to the next, and so to the end.
    """
    gates: list[Gate | Diagonal] = []
    signs = np.ones(2 ** len(qubits))
    for bit, matrices in _layers(blocks):
        pairs = signs.reshape(-1, 2, 1 << bit).transpose(0, 2, 1)
        matrices = matrices * pairs.reshape(-1, 1, 2)
        pairs[..., 0] = 1
        pairs[..., 1] = np.sign(np.linalg.det(matrices)).reshape(pairs.shape[:2])
        angles = np.arctan2(-matrices[:, 0, 1], matrices[:, 0, 0])
        target = qubits[bit]
        of_others = poly.placed(poly.from_values(-angles), [q for q in qubits if q != target])
        if of_others:
            rotation = Diagonal(poly.product(of_others, poly.parity(target)))
            gates += [
                rz(-math.pi / 2, target),
                h(target),
                rotation,
                h(target),
                rz(math.pi / 2, target),
            ]
    for code in np.flatnonzero(signs < 0).tolist():
        gates += negate_if({q: code >> place & 1 for place, q in enumerate(qubits)}, ancillas)
    return gates


def _layers(blocks: Array) -> Iterator[tuple[int, Array]]:
    """Yield the layers of the cosine–sine decomposition of `blocks`, in the order in which they
    act.

    A layer is the bit that it acts on, and a 2 × 2 matrix for each value of all the other bits.
    """
    from scipy.linalg import cossin

    half = blocks.shape[1] // 2
    if half == 1:
        yield 0, blocks
        return
    after, angles, before = zip(
        *(cossin(b, half, half, separate=True) for b in blocks), strict=True
    )
    cos, sin = np.cos(np.ravel(angles)), np.sin(np.ravel(angles))
    yield from _layers(np.reshape(before, (-1, half, half)))
    yield half.bit_length() - 1, np.moveaxis(np.array([[cos, -sin], [sin, cos]]), -1, 0)
    yield from _layers(np.reshape(after, (-1, half, half)))
