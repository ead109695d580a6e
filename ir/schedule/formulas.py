"""This module holds symmetric product formulas, each given by its weights (Blanes and Moan, 2002).

A sweep runs every group H_g once, for the same time. With the weights w₁ … w_s, a step of length τ
is 2s sweeps for the times τ·(w₁, …, w_s, w_s, …, w₁), forwards and backwards in turn. The weights
add up to ½. A sweep there and back is a stage, and costs one step of Strang's formula.
"""

from collections.abc import Sequence
from itertools import groupby

Weights = tuple[float, ...]

MOST_WEIGHTS = 8
STRANG: Weights = (0.5,)
_SUZUKI_STEP = 1 / (4 - 4 ** (1 / 3))
# Order 4, as five of Strang's steps of the lengths p, p, 1 − 4p, p, p.
SUZUKI: Weights = (*[_SUZUKI_STEP / 2] * 4, 0.5 - 2 * _SUZUKI_STEP)
# Order 4, with the free weights spent on a small error of order 5.
BLANES_MOAN: Weights = (
    0.0792036964311957,
    0.1303114101821663,
    0.2228614958676077,
    -0.3667132690474257,
    0.3246481886897062,
    0.1096884778767498,
)
# The best published formula of each order.
BY_ORDER: dict[int, Weights] = {1: (), 2: STRANG, 4: BLANES_MOAN}
NAMES = {(): "Lie", STRANG: "Strang", SUZUKI: "Suzuki", BLANES_MOAN: "Blanes-Moan"}


def step_factors(weights: Sequence[float], groups: int) -> list[tuple[int, float]]:
    """Return one step as pairs (g, share), each for exp(i·share·τ·H_g).

    No weights is Lie's one sweep.
    """
    return sweep_factors([*weights, *reversed(weights)] or [1.0], groups)


def sweep_factors(shares: Sequence[float], groups: int) -> list[tuple[int, float]]:
    """Return the pairs (g, share) for a sweep of each of the `shares`, forwards and backwards in
    turn.

    Where a sweep turns round, its last group's two factors are merged.
    """
    runs = [
        (group, share)
        for sweep, share in enumerate(shares)
        for group in range(groups)[:: -1 if sweep % 2 else 1]
    ]
    merged = groupby(runs, key=lambda run: run[0])
    return [(group, sum(share for _, share in same)) for group, same in merged]
