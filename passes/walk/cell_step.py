"""One step of a wide walk as gates, on the cells' own index, where a shift is an increment.

Few of its gates are rotations: four for the edges, and two for each active axis but the first.
"""

import math
from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.gates import Gate, NamedGates, Operation, as_block, cx, h, inverse, ry, sandwich, x
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.toggles import toggle_by


def cell_step(
    encoding: BlockEncoding, ancillas: Ancillas, where: Polynomial | None = None
) -> tuple[Operation, ...]:
    """The reflection U = shift†·mix·shift. Given `where`, only where that polynomial is 1."""
    layout = encoding.layout
    with ancillas.scope():
        control = ancillas.take(1) if where else []
        outer: list[NamedGates] = [("find_odd", toggle_by(where, *control))] if where else []
        outer += [("shift", _shift(layout, axis, ancillas)) for axis in encoding.geometry.active]
        return sandwich(outer, as_block("mix_sites", _mix(encoding, control)))


def _shift(layout: WalkLayout, axis: int, ancillas: Ancillas) -> list[Gate]:
    """With the axis's site bit set, coin 0 gains a sign, and coin 1 moves on to the next cell."""
    site = layout.register("site")[axis]
    coin = layout.qubit("coin")
    sign = [x(coin), h(site), cx(coin, site), h(site), x(coin)]
    with ancillas.scope():
        return [*sign, *_increment((coin, site), layout.axis(axis), ancillas)]


def _increment(controls: tuple[int, int], qubits: Sequence[int], ancillas: Ancillas) -> list[Gate]:
    """Adds 1 modulo 2^n where both controls are 1, in 2n − 1 Toffoli gates."""
    lowest, *higher = qubits
    if not higher:
        return [Gate("ccx", (*controls, lowest))]
    (carry,) = ancillas.take(1)
    gather = [Gate("and", (*controls, carry))]
    rest = _increment((carry, lowest), higher, ancillas)
    return [*gather, *rest, cx(carry, lowest), *inverse(gather)]


def _mix(encoding: BlockEncoding, control: Sequence[int]) -> list[Gate]:
    """A reflection with the block B·M·B + mass·(1 on edges), where M = Σ_j w_j·Γ_j.

    B is β on edges and 1 elsewhere. It is the amplitude with which the `mass` ancilla stays 0. With
    a mass, M acts only there, which leaves 1 − β² on the edges.
    """
    layout = encoding.layout
    sites = [layout.register("site")[axis] for axis in encoding.geometry.active]
    there = [*_weaken_edges(encoding), *_gather_axes(encoding.weights, sites)]
    controls = list(control)
    if encoding.diagonal:
        there.append(x(layout.qubit("mass")))
        controls.append(layout.qubit("mass"))
    flip = Gate(("x", "cx", "ccx")[len(controls)], (*controls, sites[0]))
    return [*there, flip, *inverse(there)]


def _weaken_edges(encoding: BlockEncoding) -> list[Gate]:
    """RY(−φ)·X·RY(φ) on the `mass` ancilla, where two site bits are set. It keeps sin φ = β."""
    layout = encoding.layout
    if encoding.operator.curl_weight == 1 or layout.d == 1:
        return []
    mass = layout.qubit("mass")
    first, second, *third = layout.register("site")
    # The majority of three bits is c ⊕ (a ⊕ c)(b ⊕ c).
    differences = [cx(bit, other) for bit in third for other in (first, second)]
    flip = [*differences, Gate("ccx", (first, second, mass)), *(cx(bit, mass) for bit in third)]
    angle = math.asin(encoding.operator.curl_weight)
    return [ry(angle, mass), *flip, *differences, ry(-angle, mass)]


def _gather_axes(weights: Sequence[float], sites: Sequence[int]) -> list[Gate]:
    """Takes Σ_j w_j·Γ_j to Γ₀, the X of the first site bit. Γ_j is X_j with Z on earlier bits.

    Each exp(−iθ·Y_j·X_{j+1}/2) turns Γ_{j+1} towards Γ_j.
    """
    gates = []
    for j in reversed(range(len(weights) - 1)):
        angle = math.atan2(math.hypot(*weights[j + 1 :]), weights[j])
        frame = [cx(sites[j], sites[j + 1])]
        gates += [*frame, ry(angle, sites[j]), *frame]
    return gates
