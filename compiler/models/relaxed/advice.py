"""This module gives warnings about a force or a pressure that is legal but probably unmeant."""

import math

from stokesc.ir.polynomial import Array
from stokesc.models.relaxed.reference import exact_gradient, incompressible_pressure
from stokesc.models.relaxed.spectrum import RelaxedSpectrum
from stokesc.problem.error_norms import size_of

# Two fields this close, relative to their size, count as the same.
_ALIKE = 0.01
ZERO_PRESSURE_FIX = "set pressure = 0"


def unstated_decay_warning(time: float) -> str:
    """Return the warning that the force fades by default, with how much of it is left at
    this time.
    """
    return (
        f"no decay was given, so the force fades as exp(-t), to {100 * math.exp(-time):.2g}% at "
        "the end; set decay = 0 for a steady force, or decay = 1 if it is meant to fade"
    )


def pressure_warnings(spectrum: RelaxedSpectrum) -> list[str]:
    """Warn of an initial pressure that has the wrong sign, disagrees with div u/ε, or is only the
    grid's error.
    """
    if has_grid_pressure(spectrum):
        return [
            "the velocity has no divergence, but on the grid it has a little, and div u/eps turns "
            f"that into a pressure that is costly to follow; {ZERO_PRESSURE_FIX}"
        ]
    return _given_pressure_warnings(spectrum) if spectrum.pressure_was_given else []


def has_grid_pressure(spectrum: RelaxedSpectrum) -> bool:
    """Return whether the default pressure is the grid's error alone, and large beside
    the stress.
    """
    stress = spectrum.parameters.viscosity * size_of(spectrum.slopes[:, None] * spectrum.velocity)
    is_large = size_of(spectrum.pressure) > 0.1 * stress
    return not spectrum.pressure_was_given and is_large and _is_solenoidal(spectrum)


def _is_solenoidal(spectrum: RelaxedSpectrum) -> bool:
    """Return whether the velocity has no divergence, by exact derivatives."""
    terms = exact_gradient(spectrum).conj() * spectrum.velocity
    return size_of(terms.sum(axis=1)) <= _ALIKE / 10 * size_of(terms)


def _given_pressure_warnings(spectrum: RelaxedSpectrum) -> list[str]:
    """Warn unless the given pressure is div u/ε, or the exact pressure of incompressible flow."""
    given = spectrum.pressure
    exact = incompressible_pressure(spectrum)
    divergence = spectrum.divergence(spectrum.velocity)
    if not given.any():
        expected = not divergence.any() or _is_solenoidal(spectrum)
    else:
        expected = _alike(given, divergence) or _alike(given, exact)
    if expected:
        return []
    if given.any() and (_alike(-given, exact) or _alike(-given, divergence)):
        return [
            "the initial pressure has the usual sign, but this model has the paper's, "
            "u_t = a*Laplace(u) + grad p + f; negate the pressure"
        ]
    return [
        "the initial pressure disagrees with div u/eps, so div u = eps*p will not hold; "
        "leave pressure out to use div u/eps"
    ]


def _alike(given: Array, expected: Array) -> bool:
    """Return whether two pressures agree but for their means, which are in row 0."""
    return size_of((given - expected)[1:]) <= _ALIKE * size_of(given[1:])
