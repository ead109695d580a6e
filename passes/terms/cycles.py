"""Finding the shifts and the wrap that together make up a cyclic shift."""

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
    """s₁⁻ + … + s_nx⁻ + wrap = S, on one axis and with one coefficient."""

    part: str
    blocks: BlockPair
    coefficient: Coefficient
    axis: int


def replace_cycles(level: Terms, rule: Callable[[Cycle], Iterable[Term]]) -> list[Term] | None:
    """The terms with each cycle replaced, or None if some shift is not part of a whole cycle."""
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
