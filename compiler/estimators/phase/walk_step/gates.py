"""The parts of a step of phase estimation: the select with its port, and the counter."""

from stokesc.ir.circuit.ancillas import Ancillas
from stokesc.ir.circuit.exact_rotations import rotation_to
from stokesc.ir.circuit.toffolis import gathered
from stokesc.ir.gates import Gate, Operation, as_block, cx, h, inverse, negate, sandwich, x
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.walk.steps.cell_step import (
    drag,
    gather_axes,
    increment,
    shifts,
    weaken_edges,
    weaken_faces,
)


def select_with_port(
    encoding: BlockEncoding, cosine: float, ancillas: Ancillas
) -> tuple[Operation, ...]:
    """U′ = c·U + s·Γ⊗X for c the `cosine`, but U while the counter is negative.

    Γ is the site's parity, and X acts on the port. Once the mix is the X of one site bit, Clifford
    gates make it Z⊗(c·Z + s·X) on that bit and the port. It acts only where the mass is 0.
    """
    layout = encoding.layout
    sites = layout.register("site")
    pivot, *_ = active = [sites[axis] for axis in encoding.geometry.active]
    port = layout.qubit("port")
    mass = layout.qubit("mass")
    is_negative = layout.register("counter")[-1]
    weakening = weaken_edges(encoding, exactly=not encoding.geometry.is_sharp)
    weakening += weaken_faces(encoding, unless=port)
    there = gather_axes(encoding.weights, active)
    there += [cx(site, pivot) for site in sites if site != pivot]
    there += [h(pivot), cx(port, pivot), negate(pivot, port), x(mass)]
    plain = negate(mass, is_negative, port)
    turn = rotation_to(cosine, port)
    mix = [negate(mass, pivot), plain, *turn, negate(mass, port), plain, *inverse(turn)]
    middle = [*drag(encoding, (), ancillas), *there, *mix, *inverse(there)]
    mixing = as_block("mix_sites", [*weakening, *middle, *inverse(weakening)])
    return sandwich(shifts(encoding, ancillas), mixing)


def count_up(layout: WalkLayout, ancillas: Ancillas) -> list[Gate]:
    """Where the port is 1 and the walk's qubits are all 0: the sign −1, and the counter plus
    one.
    """
    port = layout.qubit("port")
    with ancillas.scope():
        gather, (first, second) = gathered(dict.fromkeys(range(port), 0) | {port: 1}, 2, ancillas)
        adding = increment((first, second), layout.register("counter"), ancillas)
    return [*gather, negate(first, second), *adding, *inverse(gather)]
