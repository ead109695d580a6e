"""This module rotates by an angle that a register holds, by adding it into a phase gradient.

The phase gradient of b bits is the state Σ_g e^{−2πi·g/2^b}·|g⟩. Adding a number A to g leaves that
state as it is, and gives the phase e^{2πi·A/2^b} (Kitaev, Shen and Vyalyi; Gidney, arXiv
1709.06648). Its highest qubit would be |−⟩, and only turn a carry into a sign. So that qubit is
left out, and a sum that wraps is negated.
"""

import math
from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, cx, h, inverse, negate, rz
from stokesc.passes.synthesis.arithmetic.adders import add


def prepare_gradient(gradient: Sequence[int]) -> list[Gate]:
    """Take |0…0⟩ to the phase gradient that serves angles of one bit more than it has qubits."""
    angles = (-math.pi / 2 ** (len(gradient) - place) for place in range(len(gradient)))
    pairs = zip(gradient, angles, strict=True)
    return [gate for qubit, angle in pairs for gate in (h(qubit), rz(angle, qubit))]


def phase_by(
    angle: Sequence[int],
    bits: int,
    gradient: Sequence[int],
    ancillas: Ancillas,
    sign: int | None = None,
) -> list[Gate]:
    """Return gates that apply the phase e^{2πi·A/2^bits}, in bits − 2 Toffoli gates.

    Args:
        angle: The register that holds A, lowest bit first. It has at most `bits` bits.
        bits: The bits of a whole turn, which are at least 2.
        gradient: The qubits of a phase gradient. The highest bits − 1 of them are used.
        ancillas: Clean qubits for the carries.
        sign: A qubit that negates the angle where it is 1, so that the gates rotate it about Z.
    """
    used = gradient[len(gradient) - (bits - 1) :]
    assert len(used) == bits - 1 and len(angle) <= bits
    # Subtracting is adding to the complement.
    signing = [] if sign is None or not angle else [cx(sign, qubit) for qubit in used]
    adding = add(angle[: bits - 1], used, ancillas, wraps_with_sign=True)
    return [*signing, *adding, *map(negate, angle[bits - 1 :]), *signing]


def controlled_rotation(
    angle: Sequence[int],
    bits: int,
    gradient: Sequence[int],
    ancillas: Ancillas,
    control: int,
    target: int,
) -> list[Gate]:
    """Return e^{2πi·A·Z/2^bits} on the `target` where the `control` is 1, for the `angle` A.

    These are two rotations by half the angle, which cancel where the control is 0. They take
    2·(bits − 1) Toffoli gates, and a `gradient` of so many qubits as `bits`.
    """
    half = phase_by(angle, bits + 1, gradient, ancillas, sign=target)
    return [*half, cx(control, target), *inverse(half), cx(control, target)] if angle else []
