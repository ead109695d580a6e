"""One step of the walk as gates, in the Fourier basis, where a shift is a phase."""

import math
from collections.abc import Sequence
from itertools import pairwise

from stokesc.ir import polynomial as poly
from stokesc.ir.fourier import to_position
from stokesc.ir.gates import Diagonal, Gate, Operation, cx, repeated, rz, sandwich
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.lattice_encoding import LatticeEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.walk.site_mixing import mix_sites


def to_cells(layout: WalkLayout, axis: int) -> list[Gate | Diagonal]:
    """From the frame of the steps to the cell's index.

    In that frame a wave is centred on its site, and the axis's last face sits at the origin. The
    two bonds are then mirror images, and a wall is the uniform state of the wave number. Each qubit
    holds the parity of two neighbouring bits of that number.
    """
    half_cells = poly.collect([*poly.ONE, *poly.is_set(layout.register("site")[axis])])
    phase = poly.product(poly.scaled(_wave_angle(layout, axis), 0.5), half_cells)
    to_bits = [cx(low, high) for low, high in pairwise(layout.wave_qubits(axis))]
    return [*to_bits, Diagonal(phase), *to_position(layout.axis(axis))]


def step(encoding: LatticeEncoding, control: int | None = None) -> tuple[Operation, ...]:
    """Up to a global phase. With a `control`, exactly, where that qubit is 1.

    It borrows a work qubit, after the first, for each active axis after the first.
    """
    layout, geometry = encoding.layout, encoding.geometry
    coins = [layout.qubit("coin"), *layout.register("work")[1 : len(geometry.active)]]
    outer: list[tuple[str, Sequence[Gate | Diagonal]]] = [
        ("copy_coin", [cx(coins[0], copy) for copy in coins[1:]])
    ]
    outer += [("shift", _shift(layout, *one)) for one in zip(geometry.active, coins, strict=True)]
    return sandwich(outer, repeated("mix_sites", mix_sites(encoding, control), 1))


def _wave_angle(layout: WalkLayout, axis: int) -> Polynomial:
    return poly.scaled(layout.wave_number(axis), math.tau / 2 ** layout.bits[axis])


def _shift(layout: WalkLayout, axis: int, coin: int) -> list[Gate | Diagonal]:
    """Around it, a flip of the site bit gains −e^(−iθ/2) on coin 0, and e^(iθ/2) on coin 1.

    That is the phase −(Z_coin·(θ + π) + π)·Z_site/4. The coin's qubit steps from one bit of θ to
    the next with one CNOT each. It is left on the last, since only the inverse reads it again.
    """
    site, angles = layout.register("site")[axis], dict(_wave_angle(layout, axis))
    gates: list[Gate | Diagonal] = [rz(math.pi / 2, site), cx(site, coin)]
    gates.append(rz((angles[0] + math.pi) / 2, coin))
    for qubit in layout.wave_qubits(axis):
        gates += [cx(qubit, coin), rz(angles[1 << qubit] / 2, coin)]
    return [*gates, cx(site, coin)]
