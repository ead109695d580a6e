"""This module says what the flow makes of each source, as a function of the eigenvalue λ of −Δ."""

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.momentum import momentum_eigenvalues
from stokesc.models.incompressible.problem.parameters import IncompressibleParameters


def to_velocity(source: str, values: Array, parameters: IncompressibleParameters) -> Array:
    """Return the velocity's response to a source, for the eigenvalues λ of −Δ in `values`.

    It is e^(−aλT) to the initial velocity, and (e^(−γT) − e^(−aλT))/(aλ − γ) to the force.

    A steady flow has forgotten the first, and has 1/(aλ) of the second. A drag adds its resistance
    to λ.
    """
    rate = momentum_eigenvalues(values, parameters.viscosity, parameters.resistance.real)
    time = parameters.duration
    if parameters.is_steady:
        return np.zeros_like(rate) if source == "velocity" else _inverse(rate)
    if source == "velocity":
        return np.exp(-rate * time)
    gap = np.maximum(np.abs(rate - parameters.decay) * time, 1e-300)
    slower = np.minimum(rate, parameters.decay)
    return time * np.exp(-slower * time) * (-np.expm1(-gap) / gap)


def to_pressure(values: Array, parameters: IncompressibleParameters) -> Array:
    """Return the pressure's response e^(−γT)/√λ to the force's part along the gradient."""
    return parameters.force_left * _inverse(np.sqrt(values))


def _inverse(values: Array) -> Array:
    """Return 1/λ, but 0 for the mean, which has λ = 0."""
    return 1 / np.where(values > 0, values, np.inf)
