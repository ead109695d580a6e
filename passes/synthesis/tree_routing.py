"""Rebuilding all of a circuit's CNOTs on the edges of a tree, by beam search.

CNOTs only change which parity each wire holds, so any others will do that bring each one-qubit gate
its own. A diagonal gate needs its parity of Z on some wire. Any other needs its X there too. The
circuit starts from |0…0⟩, so its qubits may start anywhere, and they may end anywhere.
"""

from collections.abc import Sequence
from typing import NamedTuple

import networkx as nx
import numpy as np

from stokesc.ir.polynomial import Array, mask_of

Edges = tuple[tuple[int, int], ...]
_BEAM, _SEATINGS = 128, 4000
# Each later gate counts this much less, and a gate's distance counts this much beside the gate.
_FADING, _DISTANCE_WEIGHT = 0.91, 0.3
_PATIENCE = 4


class Need(NamedTuple):
    """A one-qubit gate's Z and X, as masks of the qubits at the start. X is 0 if it is diagonal."""

    z: int
    x: int


class Route(NamedTuple):
    """`steps` are CNOTs as (control, target), and gates as (−1 − index of the need, wire).

    Qubit q is measured on the wire ends[q].
    """

    steps: list[tuple[int, int]]
    ends: list[int]

    @property
    def cnots(self) -> int:
        return sum(first >= 0 for first, _ in self.steps)


def route(
    needs: Sequence[Need], finals: Sequence[int], edges: Edges, most: int, seed: int
) -> Route | None:
    """`finals` has each qubit's Z at the end. None if no route within `most` CNOTs is found."""
    search = _Search([*needs, *(Need(z, 0) for z in finals)], len(needs), edges)
    random = np.random.default_rng(seed)
    seatings = random.permuted(np.tile(np.arange(len(finals)), (_SEATINGS, 1)), axis=1)
    beam, chosen = search.best(search.start(seatings), fading=1.0)
    paths: list[tuple[int, ...]] = [(int(start),) for start in chosen]
    fewest = len(needs)
    stalled = 0
    for _ in range(most):
        if (finished := np.flatnonzero(search.is_finished(beam))).size:
            seating, *moves = paths[finished[0]]
            return search.replayed(seatings[seating], moves)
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
    """Each as [state, need]: the masks in terms of today's wires, and whether the need is open."""

    z: Array
    x: Array
    is_open: Array


class _Search:
    def __init__(self, needs: Sequence[Need], gates: int, edges: Edges) -> None:
        self.z, self.x = np.array(needs, dtype=np.int32).T
        self.is_gate = np.arange(len(needs)) < gates
        self.moves = np.array([*edges, *(edge[::-1] for edge in edges)], dtype=np.int32)
        self.distance = (_gathering_cost(edges) ** 0.8).astype(np.float32)
        clashes = np.bitwise_count(self.z[:, None] & self.x) % 2 > 0
        self.waits_for = np.triu(clashes | clashes.T, 1).astype(np.float32)
        self.salt = np.random.default_rng(0).integers(2**40, size=(2, len(needs)))
        self.seen: set[int] = set()

    def start(self, seatings: Array) -> _Beam:
        qubits = np.arange(seatings.shape[1])
        z, x = ((1 << seatings) @ (masks >> qubits[:, None] & 1) for masks in (self.z, self.x))
        return _Beam(z.astype(np.int32), x.astype(np.int32), np.ones(z.shape, dtype=bool))

    def moved(self, beam: _Beam, moves: Array) -> _Beam:
        """Every state after every move."""
        control, target = moves.T[:, None, :, None]
        z, x = beam.z[:, None], beam.x[:, None]
        z = z ^ (z >> target & 1) << control
        x = x ^ (x >> control & 1) << target
        width = len(self.z)
        return _Beam(z.reshape(-1, width), x.reshape(-1, width), beam.is_open.repeat(len(moves), 0))

    def best(self, beam: _Beam, fading: float) -> tuple[_Beam, Array]:
        """The most promising new states, with every gate done that can be, and their indices."""
        distances = self.distance[beam.z] + self.distance[beam.x]
        is_open = beam.is_open.copy()
        rows = np.arange(len(is_open))
        while rows.size:
            ready = self._ready(distances[rows], is_open[rows])
            is_open[rows] &= ~ready
            rows = rows[ready.any(axis=1)]
        weights = (fading ** np.arange(-1, len(self.z), dtype=np.float32))[is_open.cumsum(axis=1)]
        scores = (is_open * (1 + _DISTANCE_WEIGHT * weights * distances)).sum(axis=1)
        keys = ((beam.z * is_open) @ self.salt[0] + (beam.x * is_open) @ self.salt[1]).tolist()
        chosen: list[int] = []
        for index in np.argsort(scores, kind="stable").tolist():
            if keys[index] not in self.seen:
                self.seen.add(keys[index])
                chosen.append(index)
            if len(chosen) == _BEAM:
                break
        return _Beam(beam.z[chosen], beam.x[chosen], is_open[chosen]), np.array(chosen, dtype=int)

    def is_finished(self, beam: _Beam) -> Array:
        return np.asarray(
            ~(beam.is_open & (self.is_gate | (self.distance[beam.z] > 0))).any(axis=1)
        )

    def replayed(self, seating: Array, moves: Sequence[int]) -> Route:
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
    """For each mask, the CNOTs that gather it onto one wire: one an edge, two past a bystander."""
    tree = nx.Graph(edges)
    masks = np.arange(2 << len(edges))
    sides = (
        mask_of(nx.node_connected_component(nx.restricted_view(tree, [], [e]), e[0])) for e in edges
    )
    crossed = sum((masks & side != 0) & (masks & ~side != 0) for side in sides)
    return np.asarray(
        np.maximum(2 * crossed + 1 - np.bitwise_count(masks).astype(int), 0) * (masks != 0)
    )
