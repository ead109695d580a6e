"""This module rebuilds all of a circuit's CNOTs on the edges of a tree, by beam search.

CNOTs only change which parity each wire holds, so any others will do that bring each one-qubit gate
its own. A diagonal gate needs its parity of Z on some wire. Any other needs its X there too. The
circuit starts from |0…0⟩, so its qubits may start anywhere, and they may end anywhere.
"""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

import networkx as nx
import numpy as np

from stokesc.ir.polynomial import Array, mask_of

Edges = tuple[tuple[int, int], ...]
_BEAM, _SEATINGS = 128, 4000
# Each later gate counts this much less, and a gate's distance counts this much beside the gate.
_FADING, _DISTANCE_WEIGHT = 0.91, 0.3
_PATIENCE = 4
# A mask has a bit for each wire, and a tree has at most 16.
_MASK = np.uint16


class RequiredParity(NamedTuple):
    """A one-qubit gate needs its Z and its X on one wire.

    Both are masks of the qubits at the start, and X is 0 for a diagonal gate.
    """

    z: int
    x: int


class Route(NamedTuple):
    """A route lists a circuit's CNOTs and one-qubit gates on the wires of a tree.

    Each of the `steps` is a CNOT as (control, target), or the gate of index i as (−1 − i, wire).

    Qubit q is measured on the wire ends[q].
    """

    steps: list[tuple[int, int]]
    ends: list[int]

    @property
    def cnots(self) -> int:
        """Return the number of CNOTs in the route."""
        return sum(first >= 0 for first, _ in self.steps)


def route(
    needs: Sequence[RequiredParity], finals: Sequence[int], edges: Edges, most: int, seed: int
) -> Route | None:
    """Return a route for the gates on the tree, or None if none is found within `most` CNOTs.

    Args:
        needs: The parities that each one-qubit gate needs, in the circuit's order.
        finals: Each qubit's Z at the end of the circuit.
        edges: The tree's edges, as pairs of wires.
        most: The largest number of CNOTs that is of use.
        seed: The seed of the random starting places.
    """
    whole = search = _Search([*needs, *(RequiredParity(z, 0) for z in finals)], len(needs), edges)
    random = np.random.default_rng(seed)
    seatings = random.permuted(np.tile(np.arange(len(finals)), (_SEATINGS, 1)), axis=1)
    beam, chosen = search.best(search.start(seatings), fading=1.0)
    paths: list[tuple[int, ...]] = [(int(start),) for start in chosen]
    fewest = len(needs)
    stalled = 0
    for _ in range(most):
        if (finished := np.flatnonzero(search.is_finished(beam))).size:
            seating, *moves = paths[finished[0]]
            return whole.replayed(seatings[seating], moves)
        search, beam = search.without_finished_gates(beam)
        # When no gate gets done, the search looks less far ahead.
        fading = _FADING ** (1 + max(stalled - _PATIENCE, 0))
        beam, chosen = search.best(search.moved(beam, search.moves), fading)
        if not chosen.size:
            return None
        left = int(beam.is_open.sum(axis=1).min()) - len(finals)
        fewest, stalled = min(left, fewest), 0 if left < fewest or not left else stalled + 1
        paths = [
            (*paths[index // len(search.moves)], index % len(search.moves))
            for index in chosen.tolist()
        ]
    return None


class _Beam(NamedTuple):
    """A beam holds each need's masks in terms of the current wires, and whether it is still open.

    Each array has the axes [state, need].
    """

    z: Array
    x: Array
    is_open: Array


class _Search:
    def __init__(self, needs: Sequence[RequiredParity], gates: int, edges: Edges) -> None:
        self.z, self.x = np.array(needs, dtype=_MASK).T
        self.is_gate = np.arange(len(needs)) < gates
        self.moves = np.array([*edges, *(edge[::-1] for edge in edges)], dtype=_MASK)
        self.distance = (_gathering_cost(edges) ** 0.8).astype(np.float32)
        clashes = np.bitwise_count(self.z[:, None] & self.x) % 2 > 0
        self.waits_for = np.triu(clashes | clashes.T, 1).astype(np.float32)
        self.salt = np.random.default_rng(0).integers(2**40, size=(2, len(needs)))
        self.seen: set[int] = set()

    def start(self, seatings: Array) -> _Beam:
        """Return the beam in which each state has one of the `seatings` of the qubits on
        the wires.
        """
        qubits = np.arange(seatings.shape[1])
        z, x = ((1 << seatings) @ (masks >> qubits[:, None] & 1) for masks in (self.z, self.x))
        return _Beam(z.astype(_MASK), x.astype(_MASK), np.ones(z.shape, dtype=bool))

    def without_finished_gates(self, beam: _Beam) -> tuple["_Search", _Beam]:
        """Drop the gates that every state of the beam has done, which only cost time."""
        is_left = beam.is_open.any(axis=0)
        smaller = copy(self)
        smaller.z, smaller.x, smaller.is_gate = (
            self.z[is_left],
            self.x[is_left],
            self.is_gate[is_left],
        )
        smaller.waits_for = self.waits_for[np.ix_(is_left, is_left)]
        smaller.salt = self.salt[:, is_left]
        return smaller, _Beam(*(part.compress(is_left, axis=1) for part in beam))

    def moved(self, beam: _Beam, moves: Array) -> _Beam:
        """Return every state after every move."""
        control, target = moves.T[:, None, :, None]
        z, x = beam.z[:, None], beam.x[:, None]
        z = z ^ (z >> target & 1) << control
        x = x ^ (x >> control & 1) << target
        width = len(self.z)
        return _Beam(z.reshape(-1, width), x.reshape(-1, width), beam.is_open.repeat(len(moves), 0))

    def best(self, beam: _Beam, fading: float) -> tuple[_Beam, Array]:
        """Return the most promising new states, with every gate done that can be, and their
        indices.
        """
        distances = self.distance.take(beam.z) + self.distance.take(beam.x)
        is_open = beam.is_open.copy()
        rows = np.arange(len(is_open))
        while rows.size:
            ready = self._ready(distances[rows], is_open[rows])
            is_open[rows] &= ~ready
            rows = rows[ready.any(axis=1)]
        ranks = is_open.cumsum(axis=1, dtype=np.int16)
        weights = (fading ** np.arange(-1, len(self.z), dtype=np.float32)).take(ranks)
        scores = (is_open * (1 + _DISTANCE_WEIGHT * weights * distances)).sum(axis=1)
        chosen: list[int] = []
        for index, key in self._with_keys(beam._replace(is_open=is_open), scores):
            if key not in self.seen:
                self.seen.add(key)
                chosen.append(index)
            if len(chosen) == _BEAM:
                break
        return _Beam(beam.z[chosen], beam.x[chosen], is_open[chosen]), np.array(chosen, dtype=int)

    def _with_keys(self, beam: _Beam, scores: Array) -> Iterator[tuple[int, int]]:
        """Yield the states' indices from the best score on, each with a hash of its open needs."""
        order = np.argsort(scores, kind="stable")
        for rows in np.array_split(order, range(2 * _BEAM, len(order), 2 * _BEAM)):
            z, x, is_open = (part[rows] for part in beam)
            keys = (z * is_open) @ self.salt[0] + (x * is_open) @ self.salt[1]
            yield from zip(rows.tolist(), keys.tolist(), strict=True)

    def is_finished(self, beam: _Beam) -> Array:
        """Return for each state whether every gate is done and every final Z is on one wire."""
        return np.asarray(
            ~(beam.is_open & (self.is_gate | (self.distance[beam.z] > 0))).any(axis=1)
        )

    def replayed(self, seating: Array, moves: Sequence[int]) -> Route:
        """Return the route that these `moves` take from a `seating`."""
        beam = self.start(seating[None])
        steps = list[tuple[int, int]]()
        for move in (None, *moves):
            if move is not None:
                beam = self.moved(beam, self.moves[[move]])
                steps.append((int(self.moves[move, 0]), int(self.moves[move, 1])))
            distances = self.distance[beam.z] + self.distance[beam.x]
            while (ready := self._ready(distances, beam.is_open)).any():
                steps += [
                    (-1 - i, int(beam.z[0, i]).bit_length() - 1)
                    for i in np.flatnonzero(ready).tolist()
                ]
                beam = beam._replace(is_open=beam.is_open & ~ready)
        return Route(steps, [int(z).bit_length() - 1 for z in beam.z[0, ~self.is_gate]])

    def _ready(self, distances: Array, is_open: Array) -> Array:
        is_free = is_open.astype(np.float32) @ self.waits_for == 0
        return np.asarray(is_open & is_free & (distances == 0) & self.is_gate)


def _gathering_cost(edges: Edges) -> Array:
    """Return for each mask the CNOTs that gather its parity onto one wire.

    Each edge takes one, or two where it passes a wire that is not in the mask.
    """
    tree = nx.Graph(edges)
    masks = np.arange(2 << len(edges))
    sides = (
        mask_of(nx.node_connected_component(nx.restricted_view(tree, [], [e]), e[0])) for e in edges
    )
    crossed = sum((masks & side != 0) & (masks & ~side != 0) for side in sides)
    return np.asarray(
        np.maximum(2 * crossed + 1 - np.bitwise_count(masks).astype(int), 0) * (masks != 0)
    )
