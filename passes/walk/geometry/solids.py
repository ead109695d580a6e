"""This module writes a solid as one function of cell and site, and finds its cheapest gates."""

import math
from functools import lru_cache

import numpy as np

from stokesc.ir.circuit.objective import CostObjective
from stokesc.ir.gates import Circuit
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.passes.synthesis.arithmetic.lookup import cheapest_lookup
from stokesc.passes.synthesis.toggles import Toggle, cheapest_toggle

# The CNOTs of one marking. A table this long takes about a minute to compile.
MOST_MARKING_CNOTS = 2**16
# Those of the classes of rows.
_NARROW_ANCILLAS = 2


@lru_cache(maxsize=4)
def solid_toggle(
    bits: tuple[int, ...],
    geometry: Geometry,
    objective: CostObjective | None = None,
    ancillas: int = 0,
) -> Toggle:
    """Return the cheapest gates that flip the mark on the solid and the walls.

    They act on the axes and the site bits, then the mark, and then the ancillas.

    They mark the walls too. With an `objective`, a lookup in so many `ancillas` competes with the
    ways that need at most two.
    """
    layout = WalkLayout(bits, (("site", geometry.d), ("work", 1 + _NARROW_ANCILLAS)))
    mark, *spare = layout.register("work")
    table, registers = _table(layout, geometry)
    lookup = objective and cheapest_lookup(_orders(table, registers), mark, ancillas, objective)
    if not objective or not lookup:
        return cheapest_toggle(table, registers, mark, spare, MOST_MARKING_CNOTS)

    def cost(toggle: Toggle) -> float:
        is_found = math.isfinite(toggle.cnots)
        return objective.cost(Circuit(layout, tuple(toggle.gates))) if is_found else math.inf

    # Those ways take at least a T gate for each CNOT.
    most = min(int(cost(lookup)), MOST_MARKING_CNOTS)
    return min(cheapest_toggle(table, registers, mark, spare, most), lookup, key=cost)


def _table(layout: WalkLayout, geometry: Geometry) -> tuple[Array, list[list[int]]]:
    """Return the marks on the doubled lattice, and each axis's qubits there, with the site bit
    lowest.
    """
    axes = range(geometry.d)
    marks = geometry.padded_marks()
    bits = [size.bit_length() - 1 for size in marks[0].shape]
    table = np.zeros([2 << qubits for qubits in bits], dtype=bool)
    for site in range(2**geometry.d):
        places = tuple(slice(site >> axis & 1, None, 2) for axis in axes)
        table[places] = marks[site]
    return table, [[layout.register("site")[a], *layout.axis(a)[: bits[a]]] for a in axes]


def _orders(table: Array, registers: list[list[int]]) -> list[tuple[Array, list[int]]]:
    """Return the table in several orders of its address.

    Each axis in turn runs fastest, with the site bits above their own axes or above all.

    A cell's own mark does not matter, as no open face leads to a solid cell, so it is left out.
    """
    values = table.copy()
    values[(slice(None, None, 2),) * table.ndim] = False
    qubits = [qubit for register in registers for qubit in register]
    by_bit = values.reshape((2,) * len(qubits), order="F")
    orders = []
    for first in range(table.ndim):
        rotated = registers[first:] + registers[:first]
        orders.append([qubit for site, *cell in rotated for qubit in (*cell, site)])
        orders.append([qubit for _, *cell in rotated for qubit in cell] + [r[0] for r in rotated])
    return [(by_bit.transpose(list(map(qubits.index, o))).ravel("F"), o) for o in orders]
