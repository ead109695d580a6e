"""This module shows a few lines of the IR before and after a pass, at the first place
that changed.
"""

from collections.abc import Iterable
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from stokesc.ir.checks import IR
from stokesc.ir.gates import Circuit
from stokesc.ir.printer import lines, recipe_lines

_SHOWN_LINES, _CONTEXT_LINES = 8, 2
_SEARCHED_LINES = 50_000
_LINE_WIDTH = 110


class ListingLine(NamedTuple):
    """This is a line of the IR's listing, with whether the pass changed it."""

    text: str
    is_changed: bool


class Excerpt(NamedTuple):
    """An excerpt holds the same place of the listing before and after a pass."""

    before: list[ListingLine]
    after: list[ListingLine]


def excerpt(before: IR, after: IR) -> Excerpt | None:
    """Return the first change, or None if none shows in the listing's first lines."""
    if isinstance(before, Circuit) and isinstance(after, Circuit):
        added = after.recipes.keys() - before.recipes.keys()
        if added:
            width = max(added)
            return _excerpt_of([f"mcrz(θ) on {width} qubits"], recipe_lines(after.recipes[width]))
    pairs = zip_longest(lines(before), lines(after))
    same: list[str] = []
    for old, new in islice(pairs, _SEARCHED_LINES):
        if old != new:
            window = [(old, new), *islice(pairs, 2 * _SHOWN_LINES)]
            sides = (chain(same, filter(None, side)) for side in zip(*window, strict=True))
            return _excerpt_of(*sides)
        same = [*same, old][-_CONTEXT_LINES:]
    return None


def _excerpt_of(before: Iterable[str], after: Iterable[str]) -> Excerpt:
    """Mark the changed lines. A line that only moved out of view is not one of them."""
    old, new = (list(islice(side, 2 * _SHOWN_LINES)) for side in (before, after))
    return Excerpt(_marked(old[:_SHOWN_LINES], new), _marked(new[:_SHOWN_LINES], old))


def _marked(side: list[str], other: list[str]) -> list[ListingLine]:
    indent = min((len(line) - len(line.lstrip()) for line in side), default=0)
    return [ListingLine(_shortened(line, other)[indent:], line not in other) for line in side]


def _shortened(line: str, other: list[str]) -> str:
    """Shorten a long line to its start and the place where it parts from the other side's."""
    if len(line) <= _LINE_WIDTH:
        return line
    shared = max((_common_length(line, rival) for rival in other), default=0)
    if _LINE_WIDTH / 2 < shared < len(line):
        head = line[: line.find(" ", len(line) - len(line.lstrip()))]
        line = f"{head} …{line[line.rfind(' ', 0, shared) :]}"
    return line if len(line) <= _LINE_WIDTH else line[:_LINE_WIDTH] + "…"


def _common_length(first: str, second: str) -> int:
    differing = (place for place, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))
