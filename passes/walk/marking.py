"""The geometry as gates: they compute the projector Π of the block encoding into a few qubits."""

from functools import lru_cache

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.ancillas import Ancillas
from stokesc.ir.gates import Gate, NamedGates, cx, h, placed, ry, x
from stokesc.ir.toffolis import toggle_if_all
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.lattice_encoding import MOST_MARKING_CNOTS, Marking
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.rotations import controlled_ry
from stokesc.passes.synthesis.toggles import Toggle, cheapest_toggle
from stokesc.passes.walk.lattice_step import to_cells


def marking(layout: WalkLayout, geometry: Geometry, ancillas: Ancillas) -> Marking:
    """One ancilla, the mark, is set on the sites that `Geometry.marked` names.

    Π = (mark·even + (1 − mark)·plus)·zero. Here `even` is 1 on a site with an even number of bits,
    `plus` where the coin is |+⟩, and `zero` where the `mass` ancilla is 0, the site is in use, and
    the state lies in no wall with slip.
    """
    site = layout.register("site")
    coin = layout.qubit("coin")
    (mark,) = ancillas.take(1)
    must_be_zero = list(layout.register("mass"))
    slip = ancillas.take(any(any(wall.slip) for wall in geometry.walls))
    must_be_zero += slip
    parts = (_solid if geometry.solids else _box)(layout, geometry, [mark, *slip], ancillas)
    if geometry.d == 3 and not geometry.solids:
        must_be_zero += ancillas.take(1)
        parts.append(("mark_cubes", toggle_if_all(site, must_be_zero[-1], ancillas)))
    parts.append(("parity", [*(cx(qubit, site[0]) for qubit in site[1:]), h(coin)]))
    on_marks = poly.product(poly.is_set(mark), poly.is_set(site[0], 0))
    projector = poly.collect(on_marks + poly.product(poly.is_set(mark, 0), poly.is_set(coin, 0)))
    for qubit in must_be_zero:
        projector = poly.product(projector, poly.is_set(qubit, 0))
    return Marking(parts, projector)


def _box(
    layout: WalkLayout, geometry: Geometry, flags: list[int], ancillas: Ancillas
) -> list[NamedGates]:
    """A wall is the uniform state of the wave number, so no transform is needed to find it.

    `flags` has the mark, and the flag of slip if there is any. The flags of two walls cancel where
    they meet, but no open face leads there.
    """
    parts: list[NamedGates] = []
    for wall in geometry.walls:
        qubits = layout.axis(wall.axis)
        controls = [*qubits, layout.register("site")[wall.axis]]
        parts.append(("plus_to_one", [ry(np.pi / 2, qubit) for qubit in qubits]))
        if len(wall.slipping_coins) != 1:
            target = flags[all(wall.slip)]
            parts.append(("mark_wall", toggle_if_all(controls, target, ancillas)))
            continue
        coin = layout.qubit("coin")
        (in_wall,) = ancillas.take(1)
        on_zero = [] if wall.slipping_coins[0] else [x(coin)]
        slip = [*on_zero, Gate("and", (in_wall, coin, flags[1])), *on_zero]
        marks = [*toggle_if_all(controls, in_wall, ancillas), cx(in_wall, flags[0])]
        parts.append(("mark_wall", marks + slip))
    return parts


def _solid(
    layout: WalkLayout, geometry: Geometry, flags: list[int], ancillas: Ancillas
) -> list[NamedGates]:
    toggle = solid_toggle(layout.bits, geometry)
    qubits = [*range(layout.register("site").stop), flags[0], *ancillas.take(toggle.ancillas)]
    parts: list[NamedGates] = [("to_cells", to_cells(layout, axis)) for axis in geometry.resolved]
    parts.append(("mark_solid", [placed(gate, qubits) for gate in toggle.gates]))
    for wall in geometry.walls:
        controls = dict.fromkeys([*layout.axis(wall.axis), layout.register("site")[wall.axis]], 1)
        if len(wall.slipping_coins) == 1:
            controls[layout.qubit("coin")] = wall.slipping_coins[0]
        if wall.slipping_coins:
            parts.append(("mark_slip", controlled_ry(np.pi, controls, flags[1])))
    return parts


@lru_cache(maxsize=2)
def solid_toggle(bits: tuple[int, ...], geometry: Geometry) -> Toggle:
    """On the axes and the site bits, and then the mark and two ancillas. It marks the walls too."""
    layout = WalkLayout(bits, (("site", geometry.d), ("work", 3)))
    axes = range(geometry.d)
    seen_bits = tuple(bits[axis] if axis in geometry.resolved else 0 for axis in axes)
    seen = Geometry(seen_bits, geometry.terms)
    table = np.zeros([2 * size for size in seen.shape], dtype=bool)
    for site in range(2**geometry.d):
        table[tuple(slice(site >> axis & 1, None, 2) for axis in axes)] = seen.marked(site)
    registers = [[layout.register("site")[a], *layout.axis(a)[: seen_bits[a]]] for a in axes]
    mark, *ancillas = layout.register("work")
    return cheapest_toggle(table, registers, mark, ancillas, MOST_MARKING_CNOTS)
