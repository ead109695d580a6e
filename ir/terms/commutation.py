"""This module tells whether two terms commute, from their symbols alone."""

from stokesc.ir.terms.hamiltonian import (
    AxisTerm,
    BlockDiagonal,
    BoundaryWrap,
    ControlledShift,
    FourierDifference,
    OddBonds,
    Term,
)
from stokesc.ir.terms.varying import VaryingTerm, varying_terms_commute


def commute(a: Term, b: Term) -> bool:
    """Return True only if the terms commute for every η. A few commuting pairs are missed."""
    if isinstance(a, VaryingTerm) and isinstance(b, VaryingTerm):
        return varying_terms_commute(a, b)
    if not set(a.blocks) & set(b.blocks):
        return True
    if a.blocks != b.blocks:
        return False
    if a.blocks.diagonal and _diagonal_terms_commute(a, b):
        return True
    if _place(a) == _place(b):
        return (a.coefficient.value * b.coefficient.value.conjugate()).imag == 0
    # Between two blocks, different bonds of one axis join different pairs of states.
    bonds = ControlledShift | BoundaryWrap
    if isinstance(a, bonds) and isinstance(b, bonds) and a.axis == b.axis:
        return not a.blocks.diagonal or (_is_odd(a) and _is_odd(b))
    return False


def _diagonal_terms_commute(a: Term, b: Term) -> bool:
    if isinstance(a, BlockDiagonal) or isinstance(b, BlockDiagonal):
        return True
    if isinstance(a, FourierDifference) and isinstance(b, FourierDifference):
        return True
    return isinstance(a, AxisTerm) and isinstance(b, AxisTerm) and a.axis != b.axis


def _is_odd(term: Term) -> bool:
    return isinstance(term, BoundaryWrap | OddBonds) or (
        isinstance(term, ControlledShift) and term.j > 1
    )


def _place(term: Term) -> tuple[type, int | None, int | None]:
    return type(term), getattr(term, "axis", None), getattr(term, "j", None)


def conflicts(terms: tuple[Term, ...]) -> list[tuple[int, int]]:
    """Return the pairs of indices whose terms may not share a group."""
    return [
        (i, j) for j, b in enumerate(terms) for i, a in enumerate(terms[:j]) if not commute(a, b)
    ]
