"""This module says how the delay of phase estimation grows from a sampled block to the whole
medium.

The delay follows the pressure's fluctuations about its mean gradient. A small block cuts off the
long ones, so its delay is too short. The delay rises with the logarithm of the side, and levels off
once a block holds many pores. docs/phase-estimation.md has the measurements behind these numbers.
"""

import math
from typing import NamedTuple

# The rise for each factor of e in the side is this many pore lengths over the block's side.
_RISE, _STEEPEST_RISE = 3.0, 2.0
# Even large blocks differ by this factor from a medium with other sides, such as periodic ones.
_LEAST_UNCERTAINTY = 1.4


class DelayGrowth(NamedTuple):
    """The medium's delay is `factor` times the blocks' mean, within `uncertainty` times that."""

    factor: float = 1.0
    uncertainty: float = 1.0


def delay_growth(pores_a_side: float, enlargement: float, blocks: int) -> DelayGrowth:
    """Estimate the growth as 1 + s·ln r, with the slope s = min(3/n, 2).

    Args:
        pores_a_side: n, how often a line across a block passes between solid and fluid.
        enlargement: r, the medium's side over the block's.
        blocks: The number of blocks that were solved. Their scatter also grows with s.
    """
    slope = min(_RISE / max(pores_a_side, 1), _STEEPEST_RISE)
    logarithm = math.log(enlargement)
    factor = 1 + slope * abs(logarithm)
    scatter = slope * min(abs(logarithm), 1) / math.sqrt(blocks)
    uncertainty = (_LEAST_UNCERTAINTY + scatter) * math.sqrt(factor)
    return DelayGrowth(factor if logarithm > 0 else 1 / factor, uncertainty)
