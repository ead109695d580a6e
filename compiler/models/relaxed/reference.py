"""This module solves the relaxed model classically, and the incompressible flow that it stands for.

For each velocity component c, the model is ∂v/∂t = A·v with v = (u_c, p, f_c, div f/ε). Each
Fourier mode has its own 4 × 4 matrix A, so the solution at the time T is e^{AT}·v(0).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.relaxed.parameters import RelaxedParameters
from stokesc.models.relaxed.spectrum import RelaxedSpectrum, forward_difference
from stokesc.problem.error_norms import (
    Errors,
    NaturalScales,
    Norms,
    norms_of,
    relative_errors,
    scales_by_mode,
    size_of,
)

# Incompressible flow below this share of the reference is no measure for the model's gap.
_NEGLIGIBLE_FLOW = 1e-3


class Modes(NamedTuple):
    """This holds velocity, with a column for each axis, and pressure, on the rows of a spectrum."""

    velocity: Array
    pressure: Array


def natural_scales(spectrum: RelaxedSpectrum, modes: Modes) -> NaturalScales:
    """Return the size that each field of this solution implies for the other."""
    parameters = spectrum.parameters
    lowest = 2 * math.sin(math.pi / parameters.cells) / parameters.h
    return scales_by_mode(spectrum.slopes, lowest, *modes, parameters.viscosity, parameters.time)


def error_norms(spectrum: RelaxedSpectrum, modes: Modes, components: Sequence[int] = ()) -> Norms:
    """Return the denominators for errors in the pressure and in these components, by
    default all.
    """
    scales = natural_scales(spectrum, modes)
    whole = size_of(modes.velocity)
    chosen = size_of(modes.velocity[:, components]) if components else whole
    # A component that is nothing beside the others has vanished too.
    scales = scales._replace(velocity=max(scales.velocity, whole))
    return norms_of(chosen, size_of(modes.pressure), scales)


def model_gap(spectrum: RelaxedSpectrum) -> Errors:
    """Return the distance from the reference to incompressible flow, or 100% where there is no such
    flow.
    """
    relaxed, exact = reference(spectrum), incompressible(spectrum)
    measured_against = relaxed if has_no_incompressible_flow(spectrum) else exact
    return relative_errors(relaxed, exact, error_norms(spectrum, measured_against))


def has_no_incompressible_flow(spectrum: RelaxedSpectrum) -> bool:
    """Return whether all that the reference holds comes from ε."""
    relaxed, exact = (
        error_norms(spectrum, solve(spectrum)) for solve in (reference, incompressible)
    )
    return all(a < _NEGLIGIBLE_FLOW * b for a, b in zip(exact.pair, relaxed.pair, strict=True))


def propagator(modes: Array, parameters: RelaxedParameters, axis: int = 0) -> Array:
    """Return the rows of e^{AT} for u and p, as [mode, 2, 4].

    A is triangular, so they are explicit.
    """
    time = parameters.time
    differences = forward_difference(modes, parameters)
    laplacian = -(np.abs(differences) ** 2).sum(axis=1)
    u = time * parameters.viscosity * laplacian
    p = time * parameters.pressure_diffusivity * laplacian
    f = np.full_like(u, -time * parameters.decay)
    gradient = time * differences[:, axis]
    zero = np.zeros_like(u)
    rows = [
        [np.exp(u), gradient * _slope(u, p), time * _slope(u, f), gradient * time * _bend(u, p, f)],
        [zero, np.exp(p), zero, time * _slope(p, f)],
    ]
    return np.moveaxis(np.array(rows), -1, 0)


def blocks(spectrum: RelaxedSpectrum, axis: int) -> Array:
    """Return the initial state v(0) = (u_c, p, f_c, div f/ε) for the component c along `axis`, as
    [mode, 4].
    """
    velocity = spectrum.velocity[:, axis]
    force = spectrum.force[:, axis]
    return np.stack([velocity, spectrum.pressure, force, spectrum.divergence(spectrum.force)], 1)


def reference(spectrum: RelaxedSpectrum) -> Modes:
    """Return the exact solution e^{AT}·v(0) of the relaxed model on the grid."""
    solved = [
        np.einsum(
            "kab,kb->ka", propagator(spectrum.modes, spectrum.parameters, c), blocks(spectrum, c)
        )
        for c in range(spectrum.parameters.d)
    ]
    return Modes(np.stack([component[:, 0] for component in solved], axis=1), solved[0][:, 1])


def incompressible(spectrum: RelaxedSpectrum) -> Modes:
    """Return the flow with ε = 0 and exact derivatives, from the same data at the same points."""
    parameters = spectrum.parameters
    time = spectrum.parameters.time
    squared = ((2 * np.pi * spectrum.modes / parameters.length) ** 2).sum(axis=1, keepdims=True)
    viscous = -time * parameters.viscosity * squared
    decay = -time * parameters.decay
    swirl, stirring = (
        _helmholtz(spectrum, vector)[0] for vector in (spectrum.velocity, spectrum.force)
    )
    pressure = np.exp(decay) * incompressible_pressure(spectrum)
    # Only differences of pressure are physical, so its mean is taken over.
    pressure[0] = spectrum.pressure[0]
    forced = time * _slope(viscous, np.full_like(viscous, decay)) * stirring
    return Modes(np.exp(viscous) * swirl + forced, pressure)


def incompressible_pressure(spectrum: RelaxedSpectrum) -> Array:
    """Return the pressure at t = 0 whose gradient cancels the force's gradient part.

    It has no mean.
    """
    return _helmholtz(spectrum, -spectrum.force)[1]


def exact_gradient(spectrum: RelaxedSpectrum) -> Array:
    """Return the exact derivative from the pressure's points to each component's, as
    [mode, axis].
    """
    k = 2 * np.pi * spectrum.modes / spectrum.parameters.length
    return np.asarray(1j * k * np.exp(0.5j * k * spectrum.parameters.h))


def _helmholtz(spectrum: RelaxedSpectrum, vector: Array) -> tuple[Array, Array]:
    """Split a staggered field into one without divergence, and the potential of its
    gradient part.
    """
    gradient = exact_gradient(spectrum)
    squared = np.maximum((np.abs(gradient) ** 2).sum(axis=1), 1e-300)
    potential = (gradient.conj() * vector).sum(axis=1) / squared
    return vector - gradient * potential[:, None], potential


def _slope(a: Array, b: Array) -> Array:
    """Return (e^a − e^b)/(a − b), also where a = b."""
    gap = np.maximum(np.abs(a - b), 1e-300)
    return np.asarray(np.exp(np.maximum(a, b)) * -np.expm1(-gap) / gap)


def _bend(a: Array, b: Array, c: Array) -> Array:
    """Return the second divided difference of exp, by its series where the points nearly
    coincide.
    """
    points = np.sort([a, b, c], axis=0)
    low, middle, high = points
    mean = points.mean(axis=0)
    series = np.exp(mean) * (1 / 2 + ((points - mean) ** 2).sum(axis=0) / 48)
    quotient = (_slope(middle, high) - _slope(low, middle)) / np.maximum(high - low, 1e-300)
    return np.asarray(np.where(high - low < 1e-4, series, quotient))
