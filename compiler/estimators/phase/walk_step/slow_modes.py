"""This module lengthens a run of the walk that is too short for the slow modes of its flow.

The planner predicts one shot's relative standard error, the spread, from a formula. That holds if
the run resolves the small eigenvalues of the steady Stokes operator that the force excites: a sine
window of T steps resolves π/T. A shallow chip is planned a short run, but has a slow mode of
pressure from its inlet to its outlets, which can double the spread.
"""

import math

from stokesc.estimators.phase.decoder import spread_of
from stokesc.estimators.phase.runs import lengthened
from stokesc.estimators.phase.walk_step.port import operator_with_port, value_at
from stokesc.estimators.phase.walk_step.reduced_step import reduced_step
from stokesc.estimators.phase.walk_step.tuning import Tuning
from stokesc.methods.walk.states import root_mean_square
from stokesc.models.incompressible.problem.domain import ComputationalDomain

# The spread may pass the planned one by this factor, which is less than `verify` allows.
_MOST_EXCESS = 1.1
_GROWTH = 1.15
# The outcomes of a window with a longer period take too long to work out.
_LONGEST_PERIOD = 2**14


def outlasting_slow_modes(tuning: Tuning, domain: ComputationalDomain, tolerance: float) -> Tuning:
    """Return the `tuning`, with more steps if one shot's standard error would be too large.

    That error must meet the `tolerance`, and be near the predicted one, which decoding gives as the
    error bar. It is worked out from a dozen classical solves on the `domain`.
    """
    if tuning.runs.main.period > _LONGEST_PERIOD:
        return tuning
    cosine = tuning.port_cosine
    operator = operator_with_port(domain.momentum, tuning.mass, cosine)
    force = domain.layers("force")
    cells = 2 ** sum(domain.geometry.axis_qubits)
    norm = root_mean_square(force, domain.geometry) * math.sqrt(cells)
    step = reduced_step(
        operator, domain.extension.reflections, operator.state(force) / norm, cosine
    )
    while tuning.runs.main.period <= _LONGEST_PERIOD:
        spread = spread_of(step.outcomes(tuning.runs)[0], value_at, tuning.spread)
        if spread <= min(_MOST_EXCESS * tuning.spread, tolerance):
            break
        runs = lengthened(tuning.runs, _GROWTH)
        shrinking = tuning.runs.main.period / runs.main.period
        tuning = tuning._replace(runs=runs, spread=tuning.spread * shrinking)
    return tuning
