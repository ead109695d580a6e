"""Parity networks whose CNOTs lie on the edges of a tree, found by beam search."""

from functools import lru_cache

import networkx as nx
import numpy as np

from stokesc.ir.polynomial import Array, mask_of

Edges = tuple[tuple[int, int], ...]
_BEAM = 96
_PULL_HOME = 0.2


def edge_sides(edges: Edges) -> list[int]:
    """For each edge of a tree, the mask of the wires on one side of it."""
    tree = nx.Graph(edges)
    return [
        mask_of(nx.node_connected_component(nx.restricted_view(tree, [], [e]), e[0])) for e in edges
    ]


def gathering_cost(masks: Array, sides: list[int]) -> Array:
    """CNOTs to gather each parity onto one wire: one an edge, and two past a bystander."""
    crossed = sum((masks & side != 0) & (masks & ~side != 0) for side in sides)
    return np.asarray(
        np.maximum(2 * crossed + 1 - np.bitwise_count(masks).astype(int), 0) * (masks != 0)
    )


@lru_cache(maxsize=1024)
def network(masks: tuple[int, ...], edges: Edges) -> Edges | None:
    """CNOTs, as (control, target), that put every parity on some wire once and restore the wires.

    A state holds each pending parity, and each wire's original value, in terms of today's wires.
    """
    wires, pending = len(edges) + 1, len(masks)
    every = np.arange(2**wires)
    cost = gathering_cost(every, edge_sides(edges))
    far = np.where(cost > 0, 1 + 0.5 * cost**0.7, 0)
    own = 1 << np.arange(wires)
    astray = _PULL_HOME * (cost[every | own[:, None]] + 2 * (every & own[:, None] == 0))
    moves = np.array([*edges, *(edge[::-1] for edge in edges)])
    salt = np.random.default_rng(0).integers(2**44, size=pending + wires)
    states = np.concatenate([masks, own])[None]
    paths: list[tuple[int, ...]] = [()]
    seen = states @ salt
    for _ in range(4 * pending + 8 * wires):
        control, target = moves.T[:, None, :, None]
        states = (states[:, None] ^ (states[:, None] >> target & 1) << control).reshape(
            -1, len(salt)
        )
        states[:, :pending] *= cost[states[:, :pending]] > 0
        scores = far[states[:, :pending]].sum(axis=1) + astray[
            range(wires), states[:, pending:]
        ].sum(axis=1)
        keys, first = np.unique(states @ salt, return_index=True)
        first = first[~np.isin(keys, seen)]
        best = first[np.argsort(scores[first], kind="stable")[:_BEAM]]
        if not len(best):
            return None
        paths = [(*paths[index // len(moves)], index % len(moves)) for index in best]
        if scores[best[0]] == 0:
            return tuple((int(moves[move, 0]), int(moves[move, 1])) for move in paths[0])
        states = states[best]
        seen = np.concatenate([seen[-8 * _BEAM :], states @ salt])
    return None
