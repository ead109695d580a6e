"""This module computes the Reynolds number of a flow, and warnings where Stokes flow is not a model
of it.
"""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.measures.probes import SideProbes
from stokesc.models.incompressible.problem.advice import passage_width
from stokesc.models.incompressible.solving.spectrum import Spectrum
from stokesc.problem.fourier_series import to_grid

if TYPE_CHECKING:
    from stokesc.models.incompressible.solving.solution import Solution

_ROUNDING = 1e-9
# Products of Fourier modes up to this wavenumber are exact on a grid of so many points a side.
_HIGHEST_MODE, _PRODUCT_POINTS = 7, 32
# Advection over friction, for one mode of the box at a Reynolds number of 1.
_FELT_ADVECTION = 1 / (2 * math.pi)


def reynolds_number(solution: "Solution") -> float | None:
    """Return U·D/a for the largest speed U, the passages' width D and the viscosity a.

    Between plates, D is at most their gap, and an opening counts with its mean speed and its
    hydraulic diameter. The result is None if nothing confines the flow.
    """
    domain = solution.domain
    depth = domain.parameters.depth
    if not domain.parameters.is_viscous:
        return None
    if not (widths := list(filter(None, (passage_width(domain), depth)))):
        return None
    products = [np.abs(solution.fields[0]).max(initial=0) * min(widths)]
    if depth:
        products += _speed_times_hydraulic_diameter(solution, depth)
    return float(max(products) / domain.parameters.viscosity)


def _speed_times_hydraulic_diameter(solution: "Solution", depth: float) -> Iterator[float]:
    """Yield 2Q/(w + depth) for each opening of the width w and the flow rate Q."""
    domain = solution.domain
    velocity = solution.differences.as_vector(solution.fields[0])
    for side, numbers in domain.places.openings.items():
        rates = SideProbes(domain).flow_rates(side, velocity)
        shares = np.bincount(numbers.ravel())[1:] / numbers.size
        widths = shares * domain.own_grid.lengths[1 - side.axis]
        yield from 2 * np.abs(rates) / (widths + depth)


def inertia_warnings(reynolds: float | None) -> list[str]:
    """Warn of a Reynolds number above 1."""
    if reynolds is None or reynolds <= 1 + _ROUNDING:
        return []
    return [
        f"the Reynolds number is {reynolds:,.3g}, but Stokes flow has no inertia and holds only "
        "below about 1; lower the speed, or check the viscosity and its units"
    ]


def advection_warnings(spectrum: Spectrum) -> list[str]:
    """Warn if inertia would change a periodic flow, by the largest speed and the box's side.

    Some flows, such as the Taylor–Green vortex, solve the Navier–Stokes equations at any Reynolds
    number, since a pressure balances their (u·∇)u. They get no warning.
    """
    parameters = spectrum.parameters
    if not 2 <= parameters.d <= 3:
        return []
    velocities = [spectrum.velocity_from("velocity") + spectrum.velocity_from("force")]
    velocities += [] if parameters.is_steady else [spectrum.across("velocity")]
    speed = max(_speed_if_advected(spectrum, velocity) for velocity in velocities)
    side = min(*parameters.grid.lengths, parameters.depth or math.inf)
    return inertia_warnings(speed * side / parameters.viscosity)


def _speed_if_advected(spectrum: Spectrum, velocity: Array) -> float:
    """Return the largest speed, or 0 if the curl of (u·∇)u is small beside that of the friction.

    The `velocity` has a row for each Fourier mode. Only the low modes count.
    """
    parameters = spectrum.parameters
    grid = parameters.grid
    is_low = np.abs(spectrum.modes).max(axis=1) <= _HIGHEST_MODE
    modes = spectrum.modes[is_low]
    # Each component moves from its own faces to the cells' centres.
    velocity = velocity[is_low] * np.exp(-1j * np.pi * modes / grid.shape)
    wavevectors = 2 * np.pi * modes / grid.lengths
    speeds = to_grid(modes, velocity, _PRODUCT_POINTS).real
    slopes = to_grid(modes, 1j * velocity[:, :, None] * wavevectors[:, None], _PRODUCT_POINTS).real
    axes = range(1, grid.d + 1)
    advection = np.fft.fftn((slopes * speeds).sum(axis=1), axes=axes, norm="forward")
    frequencies = [np.fft.fftfreq(_PRODUCT_POINTS) / length for length in grid.lengths]
    directions = np.array(np.meshgrid(*frequencies, indexing="ij"))
    directions /= np.maximum(np.linalg.norm(directions, axis=0), np.finfo(float).tiny)
    unbalanced = advection - directions * (directions * advection).sum(axis=0)
    rates = np.square(wavevectors).sum(axis=1, keepdims=True) + abs(parameters.resistance)
    friction = parameters.viscosity * np.linalg.norm(rates * velocity)
    least = max(_FELT_ADVECTION * friction, _ROUNDING * np.linalg.norm(advection))
    is_felt = friction > 0 and np.linalg.norm(unbalanced) > least
    return float(np.linalg.norm(speeds, axis=0).max()) if is_felt else 0.0
