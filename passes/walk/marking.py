"""The geometry as gates: they set one work qubit on the marked sites, and are undone afterwards."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from stokesc.ir import polynomial as poly
from stokesc.ir.gates import Diagonal, Gate, cx, h, ry
from stokesc.ir.polynomial import Polynomial
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.conjunctions import ancillas_for, toggle_if_all
from stokesc.passes.synthesis.toggles import Toggle, cheapest_toggle
from stokesc.passes.walk.lattice_step import to_cells

# The CNOTs of one marking. A table this long takes about a minute to compile.
MOST_CNOTS = 2**16


class Marking(NamedTuple):
    """After the named `parts`, the polynomial `allowed` is 1 on the projector's states, else 0."""

    parts: list[tuple[str, list[Gate | Diagonal]]]
    allowed: Polynomial


def work_qubits(bits: tuple[int, ...], geometry: Geometry) -> int:
    """For the marks, or for a step's copies of the coin if those are more."""
    needed = 1 + sum(ancillas_for(bits[axis] + 1) for axis in geometry.closed) + (geometry.d == 3)
    if geometry.solids:
        needed = 3 if "rows" in solid_toggle(bits, geometry).kind else 1
    return max(needed, len(geometry.active))


def marking(layout: WalkLayout, geometry: Geometry) -> Marking:
    site, coin, mark = layout.register("site"), layout.qubit("coin"), layout.register("work")[0]
    must_be_zero = list(layout.register("mass"))
    if geometry.solids:
        parts = [("to_cells", to_cells(layout, axis)) for axis in geometry.resolved]
        parts.append(("mark_solid", _placed(solid_toggle(layout.bits, geometry), layout)))
    else:
        parts = _box(layout, geometry)
        must_be_zero += layout.register("work")[-1:] if geometry.d == 3 else []
    parts.append(("parity", [*(cx(qubit, site[0]) for qubit in site[1:]), h(coin)]))
    # A marked site is allowed if it is an edge, and any other if its coin is |+⟩.
    on_marks = poly.product(poly.is_set(mark), poly.is_set(site[0], 0))
    allowed = poly.collect(on_marks + poly.product(poly.is_set(mark, 0), poly.is_set(coin, 0)))
    for qubit in must_be_zero:
        allowed = poly.product(allowed, poly.is_set(qubit, 0))
    return Marking(parts, allowed)


def _box(layout: WalkLayout, geometry: Geometry) -> list[tuple[str, list[Gate | Diagonal]]]:
    """A wall is the uniform state of the wave number, so no transform is needed to find it.

    The marks of two walls cancel where they meet, but no open face leads there. In three
    dimensions the last work qubit finds the sites with three bits.
    """
    site, (mark, *ancillas) = layout.register("site"), layout.register("work")
    parts: list[tuple[str, list[Gate | Diagonal]]] = []
    for axis in geometry.closed:
        qubits = layout.axis(axis)
        parts.append(("plus_to_one", [ry(np.pi / 2, qubit) for qubit in qubits]))
        parts.append(("mark_wall", list(toggle_if_all([*qubits, site[axis]], mark, ancillas))))
        ancillas = ancillas[ancillas_for(len(qubits) + 1) :]
    if geometry.d == 3:
        parts.append(("mark_cubes", list(toggle_if_all(site, ancillas[-1]))))
    return parts


@lru_cache(maxsize=2)
def solid_toggle(bits: tuple[int, ...], geometry: Geometry) -> Toggle:
    """On the axes and the site bits, and then three work qubits. It marks the walls too."""
    d, resolved = geometry.d, geometry.resolved
    layout = WalkLayout(bits, (("site", d), ("work", 3)))
    seen = Geometry(
        tuple(n if axis in resolved else 0 for axis, n in enumerate(bits)), geometry.terms
    )
    table = np.zeros([2 * size for size in seen.shape], dtype=bool)
    for site in range(2**d):
        table[tuple(slice(site >> axis & 1, None, 2) for axis in range(d))] = seen.marked(site)
    registers = [
        [layout.register("site")[axis], *layout.axis(axis)[: seen.bits[axis]]] for axis in range(d)
    ]
    mark, *ancillas = layout.register("work")
    return cheapest_toggle(table, registers, mark, ancillas, MOST_CNOTS)


def _placed(toggle: Toggle, layout: WalkLayout) -> list[Gate | Diagonal]:
    qubits = [*range(layout.register("site").stop), *layout.register("work")]
    return [
        Diagonal(poly.placed(gate.phase, qubits))
        if isinstance(gate, Diagonal)
        else gate._replace(qubits=tuple(qubits[one] for one in gate.qubits))
        for gate in toggle.gates
    ]
