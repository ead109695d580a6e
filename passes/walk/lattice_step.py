"""One step of the walk as gates, in the Fourier basis, where a shift is a phase."""

import math
from itertools import pairwise

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.fourier import to_position
from stokesc.ir.gates import Diagonal, Gate, Operation, cx, h, repeated, ry, rz, sandwich, x
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.lattice_encoding import LatticeEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.rotations import walk_for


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
    site = layout.register("site")
    outer = [("tilt_edges", _tilt(encoding))]
    coins = [layout.qubit("coin"), *layout.register("work")[1 : len(geometry.active)]]
    outer.append(("copy_coin", [cx(coins[0], copy) for copy in coins[1:]]))
    outer += [("shift", _shift(layout, *one)) for one in zip(geometry.active, coins, strict=True)]
    movers = [site[axis] for axis in geometry.active]
    movers += layout.register("mass") if encoding.weights[-1] else []
    signs = [site[axis] for axis in geometry.flat]
    return sandwich(
        outer, repeated("mix_sites", _reflection(encoding.weights, movers, signs, control), 1)
    )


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


def _reflection(
    weights: tuple[float, ...], movers: list[int], signs: list[int], control: int | None
) -> list[Operation]:
    """Σ weights[j]·Z₀…Z_(j−1)·X_j on the `movers`, times Z on each of the `signs`."""

    def turn(j: int, times: float) -> list[Gate]:
        angle = times * math.atan2(math.hypot(*weights[j + 1 :]), weights[j])
        return [cx(movers[j], movers[j + 1]), ry(angle, movers[j]), cx(movers[j], movers[j + 1])]

    # Each turn moves weight from one term to the one before it, until only X₀ is left.
    pairs = range(len(movers) - 1)
    if control is None:
        # X₀ reverses the innermost turn, so its two halves join.
        pairs, middle = pairs[1:], [*(turn(0, 2) if pairs else []), x(movers[0])]
        middle += [rz(math.pi, qubit) for qubit in signs]
    else:
        middle = [cx(control, movers[0])]
        middle += [gate for qubit in signs for gate in (h(qubit), cx(control, qubit), h(qubit))]
    there = [gate for j in reversed(pairs) for gate in turn(j, 1)]
    return [*there, *middle, *(gate for j in pairs for gate in turn(j, -1))]


def _tilt(encoding: LatticeEncoding) -> list[Gate | Diagonal]:
    """Turns the mass qubit's |0⟩ on edges. Its flips are CZs, whose remains do nothing to |0⟩."""
    layout = encoding.layout
    if not encoding.tilt:
        return []
    mass, site = layout.qubit("mass"), layout.register("site")
    sites = np.array([one for one in range(2**layout.d) if one.bit_count() < 3])
    walk = walk_for(sites, np.where(np.bitwise_count(sites) == 2, 2 * encoding.tilt, 0.0))
    gates = [ry(-walk.angles[0], mass)]
    for control, angle in zip(walk.controls, walk.angles[1:], strict=True):
        gates += [cx(site[control], mass), ry(-angle, mass)]
    return [h(mass), *reversed(gates), h(mass)]
