"""This module defines level 1: the Hamiltonian as a short list of symbolic terms."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self, TypeVar

from stokesc.ir.layout import EtaLayout, Layout
from stokesc.ir.terms.eta import EtaGrid, Weight

_ROUNDING = 1e-12


class BlockPair(NamedTuple):
    """This is the operator |row⟩⟨column| on the block register."""

    row: int
    column: int

    @property
    def diagonal(self) -> bool:
        return self.row == self.column


class Coefficient(NamedTuple):
    """This is a term's coefficient c = value · weight(η)."""

    value: complex
    weight: Weight


@dataclass(frozen=True)
class Term:
    """This is a term c·|row⟩⟨column| ⊗ P + h.c., where the subclass says what P does on the grid.

    `part` names the piece of the equation that the term comes from.
    """

    part: str
    blocks: BlockPair
    coefficient: Coefficient


@dataclass(frozen=True)
class BlockDiagonal(Term):
    """This is the term c·|b⟩⟨b|, with no adjoint added. c is real, except in the drag of an
    oscillating flow.
    """


@dataclass(frozen=True)
class BlockCoupling(Term):
    """This term has P = 1, which couples two different blocks in the same cell."""


@dataclass(frozen=True)
class AxisTerm(Term):
    """This is a term that acts along one axis."""

    axis: int


@dataclass(frozen=True)
class ControlledShift(AxisTerm):
    """This term has P = s_j⁻ = |01…1⟩⟨10…0| on the lowest j bits: the bonds where a carry stops at
    bit j.
    """

    j: int


@dataclass(frozen=True)
class BoundaryWrap(AxisTerm):
    """This term has P = |N−1⟩⟨0|, the bond that closes a periodic axis."""


@dataclass(frozen=True)
class OddBonds(AxisTerm):
    """This term has P = s₂⁻ + … + s_nx⁻ + wrap within one block: every bond from an odd cell to the
    next.
    """


@dataclass(frozen=True)
class CyclicShift(AxisTerm):
    """This term has the shift P = S between two different blocks, where (Sv)_i = v_{i+1}."""


@dataclass(frozen=True)
class FourierDifference(AxisTerm):
    """This term has P = S − 1, held in the Fourier basis, where it is e^{2πik/N} − 1."""


@dataclass(frozen=True)
class FourierShift(AxisTerm):
    """This term has P = S between two different blocks, held in the Fourier basis, where it is
    e^{2πik/N}.
    """


def cyclic_shift(
    part: str, blocks: BlockPair, coefficient: Coefficient, axis: int, bits: int
) -> list[Term]:
    """Return the shift P = S along an axis of so many `bits`, as its controlled shifts and its
    wrap.
    """
    shifts = (ControlledShift(part, blocks, coefficient, axis, j) for j in range(1, bits + 1))
    return [*shifts, BoundaryWrap(part, blocks, coefficient, axis)]


class Terms:
    """This is a sum of terms in `groups`, whose terms commute with each other.

    It is all that the passes over terms need of a level.
    """

    layout: Layout
    groups: tuple[tuple[Term, ...], ...]

    @property
    def terms(self) -> tuple[Term, ...]:
        return tuple(term for group in self.groups for term in group)

    @property
    def in_fourier_basis(self) -> bool:
        """Return whether the differences are held in the Fourier basis."""
        return any(isinstance(term, FourierDifference | FourierShift) for term in self.terms)

    def summed(self) -> dict[Term, complex]:
        """Return the total coefficient of each operator, whatever the terms' parts, order and
        groups.

        An operator is given as a term with the coefficient 1. Those that cancel are left out.
        """
        totals: dict[Term, complex] = {}
        sizes: dict[Term, float] = {}
        for term in self.terms:
            value, weight = term.coefficient
            operator = replace(term, part="", coefficient=Coefficient(1, weight))
            totals[operator] = totals.get(operator, 0) + value
            sizes[operator] = max(sizes.get(operator, 0), abs(value))
        return {key: total for key, total in totals.items() if abs(total) > _ROUNDING * sizes[key]}

    def differing(self, other: "Terms") -> list[Term]:
        """Return the operators that have another total coefficient in the `other` terms."""
        own = self.summed()
        others = other.summed()
        return [
            operator
            for operator in own | others
            if not cmath.isclose(own.get(operator, 0), others.get(operator, 0), rel_tol=_ROUNDING)
        ]

    def with_groups(self, groups: Iterable[Iterable[Term]]) -> Self:
        return replace(self, groups=tuple(map(tuple, groups)))  # type: ignore[type-var]

    def with_terms(self, terms: Iterable[Term]) -> Self:
        """Return the same registers with other terms, each in a group of its own."""
        return self.with_groups((term,) for term in terms)


T = TypeVar("T", bound=Terms)


@dataclass(frozen=True)
class Hamiltonian(Terms):
    """This is the Hamiltonian of Schrödingerisation, as the sum of the terms in `groups`.

    With MODULUS weights the operator is G†·(Σ terms)·G, where G = e^{iχ(η)(b₀ + b₁)} for the
    block's bits b.
    """

    layout: EtaLayout
    eta: EtaGrid
    groups: tuple[tuple[Term, ...], ...]

    @property
    def real_couplings(self) -> bool:
        return any(term.coefficient.weight is Weight.MODULUS for term in self.terms)

    @property
    def resolved_bits(self) -> int:
        """Return how many low bits of each axis must hold position; the rest hold wavenumber."""
        shifts = [term.j for term in self.terms if isinstance(term, ControlledShift)]
        if max(shifts, default=1) > 1 or any(isinstance(t, BoundaryWrap) for t in self.terms):
            return self.layout.nx
        return int(bool(shifts) or any(isinstance(t, OddBonds | CyclicShift) for t in self.terms))


def reweighted(term: Term, factor: complex, weight: Weight) -> Term:
    """Return the term times `factor`, with another function of η."""
    return replace(term, coefficient=Coefficient(factor * term.coefficient.value, weight))
