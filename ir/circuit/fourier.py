"""This module holds the quantum Fourier transform without swaps, and its cheaper form for a narrow
band.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from stokesc.ir.gates import Diagonal, Gate, cx, h, inverse, mcrz, rz
from stokesc.ir.layout import EtaLayout, Layout


def to_position(qubits: Sequence[int], count: int | None = None) -> list[Gate]:
    """Return the gates of |k⟩ → Σ e^{2πikx/N}|x⟩, up to a global phase and for k in reversed bit
    order.

    With `count`, only that many of the lowest bits of x are resolved.
    """
    gates = []
    for low, qubit in enumerate(qubits[:count]):
        gates.append(h(qubit))
        for distance, other in enumerate(qubits[low + 1 :], start=1):
            angle = math.pi / 2**distance
            gates += [rz(angle / 2, qubit), mcrz(angle, [qubit], other)]
    return gates


def to_fourier_basis(layout: EtaLayout, resolved_bits: int) -> tuple[Gate | Diagonal, ...]:
    """Transform each of the layout's transformed axes above its lowest `resolved_bits`."""
    uppers = (layout.axis(axis)[resolved_bits:] for axis in layout.transformed_axes)
    return inverse([gate for qubits in uppers for gate in to_position(qubits)])


def widen(layout: Layout, axis: int, start: int, stop: int) -> list[Gate]:
    """Resolve the position bits `start` … `stop` − 1 of an axis whose data lies in its band.

    The qubits below the band enter in |0⟩. Each then needs one CNOT per band qubit, not two.
    """
    qubits, modes = layout.axis(axis), layout.wavenumber_qubits(axis)
    fresh = len(qubits) - len(modes)
    gates = _fresh_bits(layout, axis, range(start, min(stop, fresh)))
    first = max(start, fresh)
    return gates + to_position(qubits[first:], max(stop - first, 0))


def _fresh_bits(layout: Layout, axis: int, bits: range) -> list[Gate]:
    if not bits:
        return []
    modes = layout.wavenumber_qubits(axis)
    k = dict(layout.wavenumber(axis))
    # With neighbouring parities on the band's wires, each CNOT moves from one bit to the next.
    differences = [cx(high, low) for low, high in pairwise(modes)]
    gates = list(differences)
    total = 0.0
    for bit in bits:
        target = layout.axis(axis)[bit]
        angle = 2 * math.pi * 2.0 ** (bit - len(layout.axis(axis)))
        total += angle
        gates.append(h(target))
        for mode in modes:
            gates += [rz(angle * k[1 << mode], target), cx(mode, target)]
        gates += [rz(angle * k[0], target)] if modes else []
    gates += reversed(differences)
    return gates + [rz(-total * k[1 << mode], mode) for mode in modes]
