"""This module builds one step of a narrow walk, in the Fourier basis, where a shift is a phase."""

import math
from itertools import pairwise

from stokesc.ir import polynomial as poly
from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.fourier import to_position
from stokesc.ir.gates import Diagonal, Gate, NamedGates, Operation, as_block, cx, rz, sandwich
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.toggles import toggle_by
from stokesc.passes.walk.steps.site_mixing import mix_sites


def to_cells(layout: WalkLayout, axis: int) -> list[Gate | Diagonal]:
    """Return the gates that go from the basis of the steps to the cell's index.

    In that frame a Fourier mode is centred on its site, and the axis's last face sits at the
    origin. The two bonds are then mirror images, and a wall is the uniform state of the wavenumber.
    Each qubit holds the parity of two neighbouring bits of that number.
    """
    half_cells = poly.collect([*poly.ONE, *poly.is_set(layout.register("site")[axis])])
    phase = poly.product(poly.scaled(_mode_angle(layout, axis), 0.5), half_cells)
    to_bits = [cx(low, high) for low, high in pairwise(layout.wavenumber_qubits(axis))]
    return [*to_bits, Diagonal(phase), *to_position(layout.axis(axis))]


def fourier_step(
    encoding: BlockEncoding, ancillas: Ancillas, where: Polynomial | None = None
) -> tuple[Operation, ...]:
    """Return the reflection U = shift†·mix·shift, up to a global phase.

    Given a polynomial `where` of 0 and 1, it is exactly U where that is 1, and 1 elsewhere. It
    borrows one ancilla for that control, and a copy of the coin for each active axis but the first.
    """
    layout = encoding.layout
    axes = encoding.geometry.active
    with ancillas.scope():
        control, *copies = ancillas.take(len(axes))
        coins = [layout.qubit("coin"), *copies]
        outer: list[NamedGates] = [("find_odd", toggle_by(where, control))] if where else []
        outer.append(("copy_coin", [cx(coins[0], copy) for copy in copies]))
        for axis, coin in zip(axes, coins, strict=True):
            outer.append(("shift", _shift(layout, axis, coin)))
        mix = mix_sites(encoding, control if where else None)
        return sandwich(outer, as_block("mix_sites", mix))


def _mode_angle(layout: WalkLayout, axis: int) -> Polynomial:
    return poly.scaled(layout.wavenumber(axis), math.tau / 2 ** layout.axis_qubits[axis])


def _shift(layout: WalkLayout, axis: int, coin: int) -> list[Gate | Diagonal]:
    """Return gates around which a flip of the site bit gains −e^(−iθ/2) on coin 0, and e^(iθ/2) on
    coin 1.

    That is the phase −(Z_coin·(θ + π) + π)·Z_site/4. The coin's qubit steps from one bit of θ to
    the next with one CNOT each. It is left on the last, since only the inverse reads it again.
    """
    site = layout.register("site")[axis]
    angles = dict(_mode_angle(layout, axis))
    gates: list[Gate | Diagonal] = [rz(math.pi / 2, site), cx(site, coin)]
    gates.append(rz((angles[0] + math.pi) / 2, coin))
    for qubit in layout.wavenumber_qubits(axis):
        gates += [cx(qubit, coin), rz(angles[1 << qubit] / 2, coin)]
    return [*gates, cx(site, coin)]
