"""The passes merge-shifts and to-fourier join a dye's controlled shifts into a few larger terms."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.terms.hamiltonian import BlockPair, Coefficient
from stokesc.ir.terms.transport import DyeHamiltonian
from stokesc.ir.terms.varying import Pattern, VaryingBonds, VaryingDifference, VaryingTerm
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class MergeVaryingShifts(Pass):
    """This pass sorts each part's bonds along an axis into the even ones and the odd ones."""

    name: ClassVar[str] = "merge-shifts"

    def run(self, hamiltonian: DyeHamiltonian) -> DyeHamiltonian:
        merged = []
        for first, faces in _whole_axes(hamiltonian):
            for parity in (0, 1):
                bonds = faces.take(range(parity, faces.shape[first.axis], 2), first.axis)
                if bonds.any():
                    merged.append(VaryingBonds(*_head(first), Pattern.of(bonds), parity))
        return hamiltonian.with_terms(merged)

    def describe(self, before: DyeHamiltonian, after: DyeHamiltonian) -> str:
        return (
            f"{counted(len(before.terms), 'shift')} became {counted(len(after.terms), 'set')} of "
            "bonds"
        )


@dataclass(frozen=True)
class VaryingToFourier(Pass):
    """This pass joins the bonds of a periodic axis along which their pattern does not change."""

    name: ClassVar[str] = "to-fourier"

    def run(self, hamiltonian: DyeHamiltonian) -> DyeHamiltonian:
        terms = hamiltonian.varying_terms
        for first, faces in _whole_axes(hamiltonian):
            if first.axis not in (pattern := Pattern.of(faces)).axes:
                terms = [term for term in terms if _kind(term) != _kind(first)]
                terms.append(VaryingDifference(*_head(first), pattern))
        return hamiltonian.with_terms(terms)

    def describe(self, before: DyeHamiltonian, after: DyeHamiltonian) -> str:
        found = sum(isinstance(term, VaryingDifference) for term in after.terms)
        return f"found {counted(found, 'cyclic shift')}"


def _kind(term: VaryingTerm) -> tuple[object, ...]:
    return term.part, term.axis, term.coefficient.weight, term.diffuses


def _head(term: VaryingTerm) -> tuple[str, BlockPair, Coefficient, int]:
    return term.part, term.blocks, term.coefficient, term.axis


def _whole_axes(hamiltonian: DyeHamiltonian) -> list[tuple[VaryingTerm, Array]]:
    """Return the first term of each kind, and the pattern on all faces that sums that
    kind's terms.
    """
    kinds: dict[tuple[object, ...], list[VaryingTerm]] = {}
    for term in hamiltonian.varying_terms:
        if term.coefficient.value:
            kinds.setdefault(_kind(term), []).append(term)
    found = []
    for terms in kinds.values():
        first = terms[0]
        cells = hamiltonian.layout.shape[first.axis]
        shape = np.max([term.pattern.shape for term in terms], axis=0)
        shape[first.axis] = cells
        faces = np.zeros(shape)
        for term in terms:
            share = (term.coefficient.value / first.coefficient.value).real
            own = np.moveaxis(term.pattern.array, first.axis, 0)
            np.moveaxis(faces, first.axis, 0)[term.lower_cells(cells)] += share * own
        found.append((first, faces))
    return found
