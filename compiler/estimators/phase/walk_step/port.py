"""This module says how the port changes the walk's operator.

The select is U′ = c·U + s·Γ⊗X, with the port's cosine c and s² = 1 − c². It weakens all of U's
block by c, but for the diagonal.
"""

from dataclasses import replace

import numpy as np

from stokesc.estimators.phase.runs import PortTiming
from stokesc.ir.polynomial import Array
from stokesc.ir.walk.momentum import MomentumOperator
from stokesc.ir.walk.operator import Operator

# Two reflections move the wave by one place, and the fold is one more step.
WALK_TIMING = PortTiming(stride=2, is_folded=True, fold_steps=1)


def step_operator(momentum: MomentumOperator, mass: float, cosine: float) -> Operator:
    """Return the operator that U must encode. Its resistance is lowered by c², as U′ raises it."""
    return Operator.steady(momentum.with_resistance(momentum.resistance * cosine**2), mass)


def operator_with_port(momentum: MomentumOperator, mass: float, cosine: float) -> Operator:
    """Return the operator K whose c·K is the block of U′, if U encodes the `step_operator`."""
    step = step_operator(momentum, mass, cosine)
    edges = step.edge_diagonal / cosine
    faces = step.face_diagonal / cosine
    return replace(step, edge_diagonal=edges, face_diagonal=faces)


def value_at(wavenumbers: Array) -> Array:
    """Return |tan(k/2)| for each wavenumber k, which is proportional to f†K⁻¹f."""
    return np.asarray(np.abs(np.tan(wavenumbers / 2)))
