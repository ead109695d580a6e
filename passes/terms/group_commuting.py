"""The pass group-commuting sorts the terms into few groups, each of which exponentiates exactly."""

from dataclasses import dataclass
from typing import ClassVar

import networkx as nx

from stokesc.ir.terms.commutation import commute, conflicts
from stokesc.ir.terms.hamiltonian import T, Term, Terms
from stokesc.ir.words import counted
from stokesc.passes.base import Pass


@dataclass(frozen=True)
class GroupCommuting(Pass):
    """This pass colours the graph whose edges join the terms that do not commute.

    Attributes:
        keep_order: Whether only neighbouring terms of one part are grouped, so that the product
            formula stays the same.
    """

    name: ClassVar[str] = "group-commuting"

    keep_order: bool = False

    def run(self, level: T) -> T:
        groups = _runs(level.terms) if self.keep_order else _colours(level.terms)
        return level.with_groups(groups)

    def describe(self, before: Terms, after: Terms) -> str:
        groups = counted(len(after.groups), "commuting group")
        return f"put {counted(len(before.terms), 'term')} into {groups}"


def _colours(terms: tuple[Term, ...]) -> list[list[Term]]:
    graph = nx.empty_graph(len(terms))
    graph.add_edges_from(conflicts(terms))
    # Diagonal terms go first, so that they share one colour and with it one parity network.
    order = sorted(graph, key=lambda i: (not terms[i].blocks.diagonal, terms[i].part, -i))
    colour = nx.greedy_color(graph, strategy=lambda _graph, _colours: order)
    return [[terms[i] for i in order if colour[i] == c] for c in sorted(set(colour.values()))]


def _runs(terms: tuple[Term, ...]) -> list[list[Term]]:
    groups: list[list[Term]] = []
    for term in terms:
        if groups and all(_same_stage(term, t) and commute(term, t) for t in groups[-1]):
            groups[-1].append(term)
        else:
            groups.append([term])
    return groups


def _same_stage(a: Term, b: Term) -> bool:
    return a.part == b.part and a.coefficient.weight is b.coefficient.weight
