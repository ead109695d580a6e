"""This module orders a set of parities so that neighbours differ in few bits.

A parity is the sum modulo 2 of some qubits, written as a bit mask. A circuit visits parities by
gathering each onto a target qubit with CNOTs, so a good order is a short tour in the Hamming
distance.
"""

from collections import Counter
from collections.abc import Callable, Collection
from functools import lru_cache

import numpy as np

from stokesc.ir.polynomial import Array, qubits_of

Tour = tuple[int, tuple[int, ...]]
_SEARCHED_UP_TO = 400
# Up to so many stops, trying every tour of single steps takes a fraction of a second.
_EXHAUSTED_UP_TO = 20


def tours(masks: Collection[int]) -> list[Tour]:
    """Split parities of two or more qubits into tours, each a target and its masks in order.

    Moving from one mask of a tour to the next takes one CNOT for each bit in which they differ.
    """

    def busiest(left: Collection[int]) -> int:
        uses = Counter(qubit for mask in left for qubit in qubits_of(mask))
        return max(sorted(uses), key=uses.__getitem__)

    def highest(left: Collection[int]) -> int:
        return max(left).bit_length() - 1

    def lowest(left: Collection[int]) -> int:
        return min(mask & -mask for mask in left).bit_length() - 1

    candidates = (_split(masks, choose) for choose in (busiest, highest, lowest))
    return min(candidates, key=lambda found: sum(_length(order, 1 << t) for t, order in found))


@lru_cache(maxsize=64)
def network_cnots(masks: tuple[int, ...]) -> int:
    """Return the CNOTs that `tours` takes to visit each of these parities, and to return."""
    found = tours([mask for mask in masks if mask.bit_count() > 1])
    return sum(_length(order, 1 << target) for target, order in found)


def _split(masks: Collection[int], choose: Callable[[Collection[int]], int]) -> list[Tour]:
    """Split the masks into tours.

    Each takes all masks that contain the target which `choose` picks.
    """
    found = []
    left = set(masks)
    while left:
        target = choose(left)
        taken = {mask for mask in left if mask >> target & 1}
        order = _tour(tuple(sorted(mask ^ 1 << target for mask in taken)))
        found.append((target, tuple(mask | 1 << target for mask in order)))
        left -= taken
    return found


def _length(order: tuple[int, ...], home: int) -> int:
    return sum((a ^ b).bit_count() for a, b in zip((home, *order), (*order, home), strict=True))


@lru_cache(maxsize=4096)
def _tour(masks: tuple[int, ...]) -> tuple[int, ...]:
    """Return a short closed tour from 0: Gray-code order, then improved by reversing stretches."""
    order = tuple(sorted(masks, key=_gray_rank))
    shortest_possible = len(masks) + 1 + (len(masks) + 1) % 2
    if _length(order, 0) <= shortest_possible or len(masks) > _SEARCHED_UP_TO:
        return order
    stops = (0, *order)
    width = max(masks).bit_length()
    bits = np.array([[stop >> bit & 1 for bit in range(width)] for stop in stops], dtype=float)
    distance = bits @ (1 - bits.T) + (1 - bits) @ bits.T
    starts = (np.arange(len(stops)), _nearest_first(distance))
    tours = [tuple(stops[i] for i in _untangled(start, distance)[1:]) for start in starts]
    best = min(tours, key=lambda tour: _length(tour, 0))
    if _length(best, 0) > shortest_possible and _may_take_single_steps(stops):
        return _by_single_steps((0,), frozenset(masks)) or best
    return best


def _may_take_single_steps(stops: tuple[int, ...]) -> bool:
    """Return whether a tour of single steps may exist.

    Such a tour alternates between masks with an odd and an even number of bits.
    """
    odd = sum(stop.bit_count() % 2 for stop in stops)
    return len(stops) <= _EXHAUSTED_UP_TO and 2 * odd == len(stops)


def _by_single_steps(route: tuple[int, ...], left: frozenset[int]) -> tuple[int, ...] | None:
    """Return the rest of a closed tour that changes one bit at a time, if there is one."""
    if not left:
        return route[1:] if route[-1].bit_count() == 1 else None
    for mask in sorted(left):
        is_next = (mask ^ route[-1]).bit_count() == 1
        if is_next and (found := _by_single_steps((*route, mask), left - {mask})):
            return found
    return None


def _gray_rank(mask: int) -> int:
    """Return the mask's place in the reflected Gray code."""
    shift = 1
    while mask >> shift:
        mask ^= mask >> shift
        shift *= 2
    return mask


def _nearest_first(distance: Array) -> Array:
    """Return the tour that always goes on to the nearest stop."""
    route = [0]
    penalty = np.zeros(len(distance))
    for _ in range(len(distance) - 1):
        penalty[route[-1]] = np.inf
        route.append(int((distance[route[-1]] + penalty).argmin()))
    return np.array(route)


def _untangled(route: Array, distance: Array) -> Array:
    """Shorten a tour by reversing stretches of it until none helps, which is the
    heuristic 2-opt.
    """
    while True:
        following = np.append(route[1:], route[0])
        edges = distance[route, following]
        swapped = distance[route][:, route] + distance[following][:, following]
        gain = np.triu(edges[:, None] + edges - swapped, 2)
        first, last = divmod(int(gain.argmax()), len(route))
        if gain[first, last] <= 0:
            return route
        route[first + 1 : last + 1] = route[first + 1 : last + 1][::-1]
