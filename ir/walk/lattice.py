"""This module holds the terms of a box with walls: divergence, curl and their adjoints, on the
doubled lattice.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from stokesc.ir.checks import check_groups
from stokesc.ir.level import InvalidIR, Level
from stokesc.ir.printer import group_lines
from stokesc.ir.terms.eta import Weight
from stokesc.ir.terms.hamiltonian import (
    BlockCoupling,
    BlockDiagonal,
    BlockPair,
    Coefficient,
    FourierDifference,
    Term,
    Terms,
    cyclic_shift,
)
from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.walk.layout import WalkLayout
from stokesc.ir.walk.operator import Operator, real_form


@dataclass(frozen=True)
class Lattice(Terms, Level):
    """This is the sum of the terms, on the states that the `geometry` leaves. Blocks are sites."""

    layout: WalkLayout
    geometry: Geometry
    groups: tuple[tuple[Term, ...], ...]

    def check(self) -> None:
        for term in self.terms:
            value, weight = term.coefficient
            is_on_faces = isinstance(term, BlockDiagonal) and term.blocks.row.bit_count() == 1
            if (
                (value.imag and not is_on_faces)
                or weight is not Weight.ONE
                or max(term.blocks) >> self.layout.d
            ):
                raise InvalidIR(f"{term} must join sites, and be real off the faces' diagonal")
        if not set(self.geometry.closed) <= set(self.geometry.active):
            raise InvalidIR("an axis with walls cannot be flat")
        check_groups(self)

    def lines(self) -> Iterator[str]:
        yield f"terms on the sites of {' x '.join(map(str, self.geometry.shape))} cells"
        yield from group_lines(self)
        yield "  geometry"
        yield from (f"    {line}" for line in self.geometry.lines())

    def matrix(self) -> Any:
        """Return the sparse matrix on the columns of the geometry's embedding."""
        from scipy import sparse

        from stokesc.ir.meaning import on_grid

        sites = 2**self.layout.d
        points = self.geometry.fluid.size
        total = sparse.csr_array((sites * points,) * 2)
        for term in self.terms:
            blocks = sparse.coo_array(
                ([term.coefficient.value], np.c_[list(term.blocks)]), shape=(sites, sites)
            )
            half = sparse.kron(blocks, on_grid(term, self.geometry.shape))
            total += half if isinstance(term, BlockDiagonal) else half + half.T
        # Coin 0 carries the bonds within a cell, and coin 1 those between two cells.
        mass = sparse.diags_array(total.diagonal())
        within = total * sparse.kron(np.ones((sites, sites)), sparse.eye_array(points))
        by_coin = sparse.block_diag([2 * within - mass, 2 * (total - within) + mass])
        states = self.geometry.embedding()
        return real_form(sparse.csr_array(states.T @ by_coin @ states))


def lattice(layout: WalkLayout, operator: Operator) -> Lattice:
    """Return the operator's terms, with each difference (S − 1)/h as shifts, a wrap and
    a coupling.
    """
    terms: list[Term] = []
    for term in fourier_lattice(layout, operator).terms:
        if not isinstance(term, FourierDifference):
            terms.append(term)
            continue
        size = term.coefficient.value
        bits = layout.axis_qubits[term.axis]
        terms += cyclic_shift(term.part, term.blocks, term.coefficient, term.axis, bits)
        terms.append(BlockCoupling(term.part, term.blocks, Coefficient(-size, Weight.ONE)))
    return Lattice(layout, operator.geometry, ()).with_terms(terms)


def fourier_lattice(layout: WalkLayout, operator: Operator) -> Lattice:
    """Return the operator's terms in the Fourier basis, with each difference as one term."""
    geometry = operator.geometry
    terms: list[Term] = []
    for axis in geometry.active:
        for site in (0, *(1 << other for other in range(layout.d) if other != axis)):
            part = "curl" if site else "gradient"
            blocks = BlockPair(site | 1 << axis, site)
            weight = operator.face_weight * (operator.curl_weight if site else 1)
            size = geometry.sign(axis, site) * weight / operator.differences.spacings[axis]
            terms.append(FourierDifference(part, blocks, Coefficient(size, Weight.ONE), axis))
    diagonal = Coefficient(operator.edge_diagonal, Weight.ONE)
    for site in geometry.edge_sites() if operator.edge_diagonal else ():
        terms.append(BlockDiagonal("mass", BlockPair(site, site), diagonal))
    drag = Coefficient(operator.face_diagonal, Weight.ONE)
    for axis in range(layout.d) if operator.face_diagonal else ():
        terms.append(BlockDiagonal("drag", BlockPair(1 << axis, 1 << axis), drag))
    return Lattice(layout, geometry, ()).with_terms(terms)
