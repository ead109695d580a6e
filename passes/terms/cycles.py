"""This module finds the shift terms and the boundary wrap that together make a cyclic shift."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from stokesc.ir.terms.hamiltonian import (
    BlockPair,
    BoundaryWrap,
    Coefficient,
    ControlledShift,
    Term,
    Terms,
)


class Cycle(NamedTuple):
    """A cycle is the cyclic shift S = s₁⁻ + … + s_nx⁻ + wrap of one axis, with one coefficient."""

    part: str
    blocks: BlockPair
    coefficient: Coefficient
    axis: int


def replace_cycles(level: Terms, rule: Callable[[Cycle], Iterable[Term]]) -> list[Term] | None:
    """Return the terms with each cycle replaced by the terms that `rule` gives for it.

    The result is None if some shift is not part of a whole cycle.
    """
    members: dict[Cycle, list[int]] = {}
    terms: list[Term] = []
    for term in level.terms:
        if not isinstance(term, ControlledShift | BoundaryWrap):
            terms.append(term)
            continue
        cycle = Cycle(term.part, term.blocks, term.coefficient, term.axis)
        if cycle not in members:
            terms.extend(rule(cycle))
        members.setdefault(cycle, []).append(term.j if isinstance(term, ControlledShift) else 0)
    for cycle, found in members.items():
        if sorted(found) != list(range(len(level.layout.axis(cycle.axis)) + 1)):
            return None
    return terms
