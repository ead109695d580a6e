"""The pass phase-oracle turns the geometry into a sign on each site, with no mark to uncompute."""

from dataclasses import dataclass, replace
from typing import ClassVar

from stokesc.ir.circuit.ancillas import Ancillas, OutOfAncillas
from stokesc.ir.circuit.toffolis import gathered, negate_if
from stokesc.ir.gates import Gate, Operation, as_block, cx, h, inverse, negate, shared
from stokesc.ir.walk.block_encoding import BlockEncoding
from stokesc.ir.walk.geometry import Wall
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.words import counted
from stokesc.passes.base import Pass
from stokesc.passes.synthesis.arithmetic.adders import increment
from stokesc.passes.synthesis.arithmetic.phase_lookup import phase_lookup, spread
from stokesc.passes.walk.geometry.oracle_tables import OracleTable, oracle_table


@dataclass(frozen=True)
class BuildPhaseOracle(Pass):
    """This pass builds the oracle that negates the states of Π, where the port and the mass are 0.

        (the site is even) + t·(b + the site is odd)   modulo 2,

    for the table t, which is 1 on cells, and on the faces and edges that are not marked. The
    planner sized the ancillas for the cheapest table within those that were `offered`.
    """

    name: ClassVar[str] = "look-up-signs"

    offered: int

    def run(self, encoding: BlockEncoding) -> BlockEncoding:
        layout = encoding.layout
        table = self._table(encoding)
        ancillas = Ancillas(layout.clean_qubits)
        walls = [wall for wall in encoding.geometry.walls if any(wall.slip)]
        slip = [gate for wall in walls for gate in _slip(encoding, wall, ancillas)]
        mirrors = [
            m for a in table.mirrored for m in shared("mirror", _mirror(layout, a, ancillas))
        ]
        there: list[Operation] = [h(layout.qubit("coin")), *mirrors]
        look_up = shared("look_up", _lookup(layout, table, ancillas))
        return replace(encoding, signs=(*shared("slip", slip), *there, *look_up, *inverse(there)))

    def _table(self, encoding: BlockEncoding) -> OracleTable:
        if (table := oracle_table(encoding.geometry, self.offered)) is None:
            raise OutOfAncillas("this geometry needs more ancillas than were planned")
        return table

    def describe(self, before: BlockEncoding, after: BlockEncoding) -> str:
        table = self._table(before)
        columns = counted(len(table.sites) * len(table.path), "column")
        images = ", ".join("xyz"[axis] for axis in table.mirrored)
        return f"took {counted(table.toffolis, 'Toffoli gate')} for a table of {columns}" + (
            f", mirrored along {images}" if images else ""
        )


def _at_rest(layout: WalkLayout) -> dict[int, int]:
    return {layout.qubit("port"): 0, layout.qubit("mass"): 0}


def _slip(encoding: BlockEncoding, wall: Wall, ancillas: Ancillas) -> list[Gate]:
    """Take an edge's side out of Π again, where it lies in a wall with slip."""
    layout = encoding.layout
    sites = layout.register("site")
    odd, *others = (site for site in sites if site != sites[wall.axis])
    controls = _at_rest(layout) | layout.in_wall(encoding.geometry, wall.axis) | {odd: 1}
    if len(wall.slipping_coins) == 1:
        controls[layout.qubit("coin")] = wall.slipping_coins[0]
    parity = [cx(other, odd) for other in others]
    return [*parity, *negate_if(controls, ancillas), *parity]


def _mirror(layout: WalkLayout, axis: int, ancillas: Ancillas) -> list[Gate]:
    """Return gates that replace a cell of the upper half by its mirror image."""
    *lower, half = layout.axis(axis)
    with ancillas.scope():
        step_back = inverse(increment((half, layout.register("site")[axis]), lower, ancillas))
    return [*(cx(half, qubit) for qubit in lower), *step_back]


def _lookup(layout: WalkLayout, table: OracleTable, ancillas: Ancillas) -> list[Operation]:
    sites = layout.register("site")
    coin = layout.qubit("coin")
    block, rows, groups = (
        [layout.axis(axis)[place] for axis, place in bits]
        for bits in (table.block, table.rows, table.groups)
    )
    with ancillas.scope():
        gates, (resting,) = gathered(_at_rest(layout), 1, ancillas)
        (root,) = ancillas.take(1)
        gates += [*(cx(site, coin) for site in sites), Gate("and", (resting, coin, root))]
        more, by_site = spread(root, sites, ancillas)
        gates += more
        columns = []
        for site in table.sites:
            more, by_cell = spread(by_site[site], block, ancillas)
            gates += more
            columns += [by_cell[value] for value in table.path]
        there = as_block("spread_columns", gates)
        plain = [negate(resting), *(negate(resting, site) for site in sites), negate(by_site[0])]
        signs = phase_lookup(table.branch, columns, rows, groups, ancillas)
    return [*there, *plain, *signs, *inverse(there)]
