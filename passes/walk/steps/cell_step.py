"""This module builds one step of a wide walk, on the cells' index, where a shift is an increment.

Few of its gates are rotations: four for the edges, and two for each active axis but the first.
"""

import cmath
import math
from collections.abc import Sequence

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.exact_rotations import rotation_to
from stokesc.ir.circuit.toffolis import flip_if, negate_if
from stokesc.ir.gates import (
    Gate,
    NamedGates,
    Operation,
    as_block,
    cx,
    h,
    inverse,
    negate,
    ry,
    sandwich,
    x,
)
from stokesc.ir.polynomial import Polynomial, qubits_of
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.passes.synthesis.arithmetic.adders import increment
from stokesc.passes.synthesis.toggles import toggle_by


def cell_step(
    encoding: BlockEncoding, ancillas: Ancillas, where: Polynomial | None = None
) -> tuple[Operation, ...]:
    """Return the gates of the reflection U = shift†·mix·shift.

    Given a polynomial `where` of the values 0 and 1, they act only where that is 1.
    """
    with ancillas.scope():
        control = ancillas.take(1) if where else []
        outer: list[NamedGates] = [("find_odd", toggle_by(where, *control))] if where else []
        outer += shifts(encoding, ancillas)
        return sandwich(outer, as_block("mix_sites", _mix(encoding, control, ancillas)))


def shifts(encoding: BlockEncoding, ancillas: Ancillas) -> list[NamedGates]:
    """Return the named parts of the step that come before the mix."""
    parts: list[NamedGates] = [("sharpen_corners", _sharpen_corners(encoding, ancillas))]
    return parts + [("shift", _shift(encoding, a, ancillas)) for a in encoding.geometry.active]


def _shift(encoding: BlockEncoding, axis: int, ancillas: Ancillas) -> list[Gate]:
    """Return one axis's shift.

    With its site bit set, coin 0 gains a sign and coin 1 moves one cell on.
    """
    layout = encoding.layout
    site = layout.register("site")[axis]
    coin = layout.qubit("coin")
    sign = [x(coin), h(site), cx(coin, site), h(site), x(coin)]
    with ancillas.scope():
        gates = [*sign, *increment((coin, site), layout.axis(axis), ancillas)]
    before, after = encoding.geometry.padding[axis]
    if after:
        # Past the last cell comes the first, and the padding makes a cycle of its own.
        ends = (before, before + encoding.geometry.shape[axis])
        gates += _exchange(ends, layout.axis(axis), {coin: 1, site: 1}, ancillas)
    return gates


def _exchange(
    values: tuple[int, int], qubits: Sequence[int], controls: dict[int, int], ancillas: Ancillas
) -> list[Gate]:
    """Swap two `values` of a register, where the `controls` hold theirs."""
    pivot, *differing = qubits_of(values[0] ^ values[1])
    frame = [cx(qubits[pivot], qubits[bit]) for bit in differing]
    unmoved = values[values[0] >> pivot & 1]
    others = {qubit: unmoved >> bit & 1 for bit, qubit in enumerate(qubits) if bit != pivot}
    return [*frame, *flip_if(controls | others, qubits[pivot], ancillas), *frame]


def _sharpen_corners(encoding: BlockEncoding, ancillas: Ancillas) -> list[Gate]:
    """Rotate the coin's |−⟩, which only marked edges hold, into a second state beside |+⟩.

    With σ² = 1 − β², it becomes cos φ·|+⟩|1⟩ + sin φ·|−⟩(σ|0⟩ − β|1⟩) on the coin and the `mass`.
    The mix then sees only its first part, with the weight σ·cos φ. That is β without a mass, and
    β·σ/√(1 + β²) with one. An edge in a wall keeps its two sides apart instead.
    """
    if not encoding.geometry.is_sharp:
        return []
    coin, mass = (encoding.layout.qubit(name) for name in ("coin", "mass"))
    weight = encoding.operator.curl_weight
    rest = math.sqrt(1 - weight**2)
    cos = weight / (math.hypot(1, weight) if encoding.diagonal else rest)
    sin = math.sqrt(1 - cos**2)
    lifting = math.asin(rest * sin)
    coin_angle = math.atan2(weight * sin, cos)
    with ancillas.scope():
        find_walls = []
        in_wall = ancillas.take(bool(encoding.geometry.closed))
        for axis in encoding.geometry.closed:
            find_walls += flip_if(
                encoding.layout.in_wall(encoding.geometry, axis), in_wall[0], ancillas
            )
        flip = flip_if({coin: 1} | dict.fromkeys(in_wall, 0), mass, ancillas)
    lift = [ry(lifting, mass), *find_walls, *flip, *find_walls, ry(-lifting, mass)]
    return [h(coin), *lift, ry(coin_angle, coin), cx(mass, coin), ry(-coin_angle, coin), h(coin)]


def _mix(encoding: BlockEncoding, control: Sequence[int], ancillas: Ancillas) -> list[Gate]:
    """Return a reflection with the block B·M·B + mass·(1 on edges), where M = Σ_j w_j·Γ_j.

    B is β on edges and 1 elsewhere. It is the amplitude with which the `mass` ancilla stays 0. With
    a mass, M acts only there, which leaves 1 − β² on the edges. With a drag, B is γ on the faces.
    """
    layout = encoding.layout
    sites = [layout.register("site")[axis] for axis in encoding.geometry.active]
    weakening = [*weaken_edges(encoding), *weaken_faces(encoding)]
    there = gather_axes(encoding.weights, sites)
    controls = list(control)
    if encoding.diagonal:
        there.append(x(layout.qubit("mass")))
        controls.append(layout.qubit("mass"))
    flip = Gate(("x", "cx", "ccx")[len(controls)], (*controls, sites[0]))
    middle = [*drag(encoding, control, ancillas), *there, flip, *inverse(there)]
    return [*weakening, *middle, *inverse(weakening)]


def _into_parity(encoding: BlockEncoding) -> tuple[list[Gate], int]:
    """Return gates after which one site bit is 1 just on the faces, and that bit."""
    first, *others = encoding.layout.register("site")
    return [cx(other, first) for other in others], first


def weaken_faces(encoding: BlockEncoding, unless: int | None = None) -> list[Gate]:
    """Return the gates of `weaken_edges` for the faces, with sin φ = γ, unless the qubit `unless`
    is 1.
    """
    if not encoding.operator.face_diagonal:
        return []
    mass = encoding.layout.qubit("mass")
    parity, is_face = _into_parity(encoding)
    flip = [cx(is_face, mass), *([] if unless is None else [Gate("ccx", (is_face, unless, mass))])]
    angle = math.asin(encoding.operator.face_weight)
    return [ry(angle, mass), *parity, *flip, *parity, ry(-angle, mass)]


def drag(encoding: BlockEncoding, control: Sequence[int], ancillas: Ancillas) -> list[Gate]:
    """Return gates that negate the faces where `mass` is 1, which leaves −(1 − γ²) on their
    diagonal.

    A complex drag of the phase φ also applies Z to the qubit `part`, and there Z·RY(2φ).
    """
    if not encoding.operator.face_diagonal:
        return []
    parity, is_face = _into_parity(encoding)
    where = dict.fromkeys([encoding.layout.qubit("mass"), is_face, *control], 1)
    gates = negate_if(where, ancillas)
    for part in encoding.layout.register("part"):
        angle = cmath.phase(-encoding.operator.face_diagonal)
        flip = flip_if(where, part, ancillas)
        gates += [*flip, ry(-angle, part), *flip, ry(angle, part), negate(*control, part)]
    return [*parity, *gates, *parity]


def weaken_edges(encoding: BlockEncoding, exactly: bool = False) -> list[Gate]:
    """Return RY(−φ)·X·RY(φ) on the `mass` ancilla, where two site bits are set.

    It keeps the amplitude sin φ = β.

    Made `exactly` of Clifford and T gates, it gives the ancilla's |1⟩ a phase, which only sharp
    corners would see.
    """
    layout = encoding.layout
    if encoding.operator.curl_weight == 1 or layout.d == 1:
        return []
    mass = layout.qubit("mass")
    first, second, *third = layout.register("site")
    # The majority of three bits is c ⊕ (a ⊕ c)(b ⊕ c).
    differences = [cx(bit, other) for bit in third for other in (first, second)]
    flip = [*differences, Gate("ccx", (first, second, mass)), *(cx(bit, mass) for bit in third)]
    angle = math.asin(encoding.operator.curl_weight)
    rotation = (
        [*rotation_to(encoding.operator.curl_weight, mass), h(mass)]
        if exactly
        else [ry(angle, mass)]
    )
    return [*rotation, *flip, *differences, *inverse(rotation)]


def gather_axes(weights: Sequence[float], sites: Sequence[int]) -> list[Gate]:
    """Return gates that take Σ_j w_j·Γ_j to Γ₀, the X of the first site bit.

    The w_j are the `weights`, and Γ_j is X_j with Z on the earlier bits.

    Each exp(−iθ·Y_j·X_{j+1}/2) rotates Γ_{j+1} towards Γ_j.
    """
    gates = []
    for j in reversed(range(len(weights) - 1)):
        angle = math.atan2(math.hypot(*weights[j + 1 :]), weights[j])
        frame = [cx(sites[j], sites[j + 1])]
        gates += [*frame, ry(angle, sites[j]), *frame]
    return gates
