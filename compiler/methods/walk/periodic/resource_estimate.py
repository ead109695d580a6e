"""This module gives estimates for data that is too rough for its grid to be loaded: a band of the
whole grid.
"""

import math

import numpy as np

from stokesc.emit.report import Headline
from stokesc.ir.circuit.logical import LogicalCount
from stokesc.ir.layout import bits_for
from stokesc.methods.base import ResourceEstimate
from stokesc.methods.walk.manifest import NAME
from stokesc.methods.walk.readout import SIGN_STATE_SHARE
from stokesc.methods.walk.readout_model import kept_share, shots_for, slot_scale
from stokesc.methods.walk.summary import NO_SETTINGS
from stokesc.models.incompressible.flow import IncompressibleFlow
from stokesc.options import WalkOptions

# The direction's table is walked once on the way there and twice on the way back.
_DIRECTION_TABLES = 3


def estimate_periodic(flow: IncompressibleFlow, options: WalkOptions) -> ResourceEstimate:
    """Estimate a walk on the whole grid, for two sources, a pressure, and a flow that keeps its
    norm.
    """
    grid = flow.grid
    tolerance = options.tol
    h, lengths = np.array(grid.spacings), np.array(grid.lengths)
    octaves = math.log(np.square(2 / h).sum() / (math.tau / lengths.max()) ** 2 + 1)
    # In ln λ the responses are analytic within π/2 of the axis, which gives the degree.
    degree = math.ceil(4 / math.pi**2 * octaves * math.log(2 / min(tolerance, 1))) + 2
    loaded = sum(grid.axis_qubits) + bits_for(grid.d) + 1
    transforms = sum(bits * (bits - 1) for bits in grid.axis_qubits)
    cx = 2**loaded + (_DIRECTION_TABLES + degree) * grid.points + transforms
    reference = SIGN_STATE_SHARE / 2 ** (bits_for(grid.d) + 1)
    kept = kept_share(1, 2, grid.d, reference)
    shots = shots_for(tolerance, slot_scale(2, reference), kept, grid.points)
    headline = Headline(
        method=NAME,
        qubits=loaded + 3,
        cx=cx,
        rotations=cx + 2**loaded,
        logical=LogicalCount(rotations=cx + 2**loaded),
        depth=2 * cx,
        predicted_error=tolerance,
        success_probability=kept,
        shots=shots,
        steps=degree,
    )
    return ResourceEstimate(headline, {"degree": degree} | NO_SETTINGS)
