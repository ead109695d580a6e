"""Level 1: the Hamiltonian as a short list of symbolic terms."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self, TypeVar

from stokesc.ir.layout import EtaLayout, Layout
from stokesc.ir.terms.eta import EtaGrid, Weight

_ROUNDING = 1e-12


class BlockPair(NamedTuple):
    """|row⟩⟨column| on the block register."""

    row: int
    column: int

    @property
    def diagonal(self) -> bool:
        return self.row == self.column


class Coefficient(NamedTuple):
    """c = value · weight(η)."""

    value: complex
    weight: Weight


@dataclass(frozen=True)
class Term:
    """c·|row⟩⟨column| ⊗ P + h.c., where the subclass says what P does on the grid.

    `part` names the piece of the equation that the term comes from.
    """

    part: str
    blocks: BlockPair
    coefficient: Coefficient


@dataclass(frozen=True)
class BlockDiagonal(Term):
    """c·|b⟩⟨b|, with no adjoint added. c is real, but in the drag of an oscillating flow."""


@dataclass(frozen=True)
class BlockCoupling(Term):
    """P = 1, between two different blocks."""


@dataclass(frozen=True)
class AxisTerm(Term):
    """A term that acts along one axis."""

    axis: int


@dataclass(frozen=True)
class ControlledShift(AxisTerm):
    """P = s_j⁻ = |01…1⟩⟨10…0| on the lowest j bits: the bonds where a carry stops at bit j."""

    j: int


@dataclass(frozen=True)
class BoundaryWrap(AxisTerm):
    """P = |N−1⟩⟨0|: the bond that closes a periodic axis."""


@dataclass(frozen=True)
class OddBonds(AxisTerm):
    """P = s₂⁻ + … + s_nx⁻ + wrap, within one block: every bond from an odd cell to the next."""


@dataclass(frozen=True)
class CyclicShift(AxisTerm):
    """P = S, with (Sv)_i = v_{i+1}, between two different blocks."""


@dataclass(frozen=True)
class FourierDifference(AxisTerm):
    """P = S − 1, held in the Fourier basis, where it is e^{2πik/N} − 1."""


@dataclass(frozen=True)
class FourierShift(AxisTerm):
    """P = S between two different blocks, held in the Fourier basis, where it is e^{2πik/N}."""


def cyclic_shift(
    part: str, blocks: BlockPair, coefficient: Coefficient, axis: int, bits: int
) -> list[Term]:
    """P = S, as its controlled shifts and its wrap."""
    shifts = (ControlledShift(part, blocks, coefficient, axis, j) for j in range(1, bits + 1))
    return [*shifts, BoundaryWrap(part, blocks, coefficient, axis)]


class Terms:
    """What the passes over terms need of a level. The terms of one group commute."""

    layout: Layout
    groups: tuple[tuple[Term, ...], ...]

    @property
    def terms(self) -> tuple[Term, ...]:
        return tuple(term for group in self.groups for term in group)

    @property
    def in_fourier_basis(self) -> bool:
        """Whether the differences are held in the Fourier basis."""
        return any(isinstance(term, FourierDifference | FourierShift) for term in self.terms)

    def summed(self) -> dict[Term, complex]:
        """The total coefficient of each operator, whatever the terms' parts, order and groups.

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
        """The operators that have another total coefficient in the `other` terms."""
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
        """The same registers with other terms, each in a group of its own."""
        return self.with_groups((term,) for term in terms)


T = TypeVar("T", bound=Terms)


@dataclass(frozen=True)
class Hamiltonian(Terms):
    """The sum of the terms in `groups`.

    With MODULUS weights the operator is G†·(Σ terms)·G, where G = e^{iχ(η)(b₀ + b₁)}.
    """

    layout: EtaLayout
    eta: EtaGrid
    groups: tuple[tuple[Term, ...], ...]

    @property
    def real_couplings(self) -> bool:
        return any(term.coefficient.weight is Weight.MODULUS for term in self.terms)

    @property
    def resolved_bits(self) -> int:
        """How many low bits of each axis must hold position; the rest hold wave number."""
        shifts = [term.j for term in self.terms if isinstance(term, ControlledShift)]
        if max(shifts, default=1) > 1 or any(isinstance(t, BoundaryWrap) for t in self.terms):
            return self.layout.nx
        return int(bool(shifts) or any(isinstance(t, OddBonds | CyclicShift) for t in self.terms))


def reweighted(term: Term, factor: complex, weight: Weight) -> Term:
    """The term times `factor`, with another function of η."""
    return replace(term, coefficient=Coefficient(factor * term.coefficient.value, weight))
