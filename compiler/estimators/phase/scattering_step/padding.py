"""This module chooses how far the walls are padded.

Padding holds the force back, which lengthens the delay. Thinner padding needs a transform with an
odd radix, which costs more. That pays where the oracle is most of a step.
"""

import math
from collections.abc import Callable
from itertools import product

from stokesc.estimators.phase.scattering_step.delay import THIN_PADDING
from stokesc.ir.scattering.box import BoxAxis, PeriodicBox

# A length is a power of two times one of these. Each has the T cost that it adds to a step.
_ODD_FACTORS = {3: 540, 5: 1000}


def cheapest_box(box: PeriodicBox, delay_at: Callable[[float], float], qubits: int) -> PeriodicBox:
    """Return the padding of a `box` that is likely to take the fewest T gates on so many `qubits`.

    `delay_at` gives the delay for the share of the box that is no padding.
    """
    cells = math.prod(axis.cells for axis in box.axes) / 2 ** sum(
        axis.is_mirrored and axis.slip_end is None for axis in box.axes
    )
    # These are rough costs of the oracle and of S(k), fitted to rocks.
    step = max(5 * math.sqrt(cells), 2 * cells / qubits) + min(
        32 * math.sqrt(cells), 2400 * len(box.axes)
    )
    boxes = {}
    for choice in product(*map(_lengths, box.axes)):
        lengths, costs = zip(*choice, strict=True)
        padded = box.with_shape(lengths)
        boxes[padded] = delay_at(padded.filled) * (step + sum(costs))
    return min(boxes, key=boxes.__getitem__)


def _lengths(axis: BoxAxis) -> list[tuple[int, int]]:
    """Return each length that is worth trying for an `axis`, with the T cost that it adds."""
    least = axis.filled + THIN_PADDING
    found = [(odd << ((least - 1) // odd).bit_length(), cost) for odd, cost in _ODD_FACTORS.items()]
    return [(axis.length, 0), *(pair for pair in found if pair[0] < axis.length)]
