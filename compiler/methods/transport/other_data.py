"""This module finds how far off a dye's circuit could be with other data loaded."""

import numpy as np
from scipy.sparse.linalg import expm_multiply

from stokesc.ir.layout import highest_mode
from stokesc.methods.transport.circuit_plan import DyePlan
from stokesc.methods.transport.evolution import grouped
from stokesc.methods.transport.split_evolution import SplitEvolution
from stokesc.readout.filters import project, resampled

# The error is found only while it takes no more than this work, which is about a second.
_MOST_WORK = 10**8


def worst_case_error(planned: DyePlan) -> float | None:
    """Return the largest error for any dye of unit norm in the band, or None if that takes too
    long.
    """
    flow, evolution, fluid = planned.flow, planned.evolution, planned.loaded.fluid
    layout = planned.layout
    split = SplitEvolution(grouped(planned.terms(), planned.options))
    etas = evolution.eta.values() if evolution.eta.nq else np.zeros(1)
    work = split.work_of(len(etas) * fluid.size**2, evolution.order, evolution.steps)
    if max(work, 1000 * fluid.size * flow.grid.points) > _MOST_WORK:
        return None
    highest = [
        highest_mode(band, bits)
        for band, bits in zip(layout.bands, layout.axis_qubits, strict=True)
    ]
    given = project(np.eye(fluid.size).reshape(-1, *fluid.shape) * fluid, highest)
    time = flow.parameters.time
    states = np.broadcast_to(given, (len(etas), *given.shape))
    states = split.applied(states, etas, time, evolution.order, evolution.steps, evolution.sequence)
    found = np.tensordot(planned.profile.weights, states, 1).real
    on_cells = resampled(given, flow.grid.shape).reshape(fluid.size, -1)
    exact = expm_multiply(time * sum(flow.solver.parts), on_cells.T).T.reshape(-1, *flow.grid.shape)
    return float(np.linalg.norm((found - resampled(exact, fluid.shape)).reshape(fluid.size, -1), 2))
