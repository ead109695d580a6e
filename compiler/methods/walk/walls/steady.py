"""Steady flow: the inverse of the operator, with a mass on its edges and no penalty.

With the mass m and the curl's weight β, the state (−p/am, u, vorticity) solves
(gradient + β·curl + adjoints + β²m)·state = (0, −f/am, β·walls).
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.sparse.linalg import LinearOperator, eigsh

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.lattice_encoding import step_norm
from stokesc.limits import MAX_DEGREE
from stokesc.methods.walk.walls.design import (
    LEAST_DEGREE,
    Design,
    Route,
    bounded,
    chebyshev_series,
    too_deep,
)
from stokesc.models.incompressible.enclosure import Enclosure
from stokesc.models.incompressible.solution import Solution

# The mass over the norm of the step.
_MASS_SHARES = (1e-4, 2.0)
# At the widest gap two modes share it. With this much more mass the main flow alone sets the gap,
# so a polynomial can be exact there. It also brings the cavity's main vortex from 1.5% to 0.7%.
_HEAVIER = 1.05
_GAP_ACCURACY = 1e-3
SOURCE = "force and walls"


class Gap(NamedTuple):
    """The least |eigenvalue| above zero, with this mass. Both are inverse lengths."""

    mass: float
    value: float


def on_edges(enclosure: Enclosure, mass: float) -> tuple[float, float]:
    """β and β²m, for the largest β at which the mass adds nothing to the operator's norm."""
    squared = 1 / (1 + mass / step_norm(enclosure.spacings))
    return math.sqrt(squared), squared * mass


def relative_gap(enclosure: Enclosure, gap: Gap) -> float:
    return gap.value / step_norm(enclosure.spacings)


def best_mass(solution: Solution) -> float:
    """Just above the one with the widest gap."""
    enclosure = solution.enclosure
    if enclosure.grid.d == 1:
        return 0.0
    unit = step_norm(enclosure.spacings)

    def narrowness(exponent: float) -> float:
        return -math.log(relative_gap(enclosure, gap_for(solution, unit * math.exp(exponent))))

    found = minimize_scalar(narrowness, bounds=np.log(_MASS_SHARES), options={"xatol": 0.05})
    share = math.exp(found.x) * _HEAVIER
    # Rounded, so that the last digits of the units do not reach the plan.
    return unit * min(float(f"{share:.2g}"), _MASS_SHARES[1])


def gap_for(solution: Solution, mass: float) -> Gap:
    """By Lanczos's method on the inverse, which is one solve of Stokes's equations."""
    operators, geometry = solution.operators, solution.enclosure.geometry
    weight, edge_mass = on_edges(solution.enclosure, mass)
    gradient, curl = operators.gradient, weight * operators.curl
    (faces, cells), turned = gradient.shape, curl.T
    unit = math.sqrt(solution.stokes.lowest)
    stiffness, edge_mass = 1 / (mass or unit), edge_mass or unit

    def inverse(state: Array) -> Array:
        inflow, force, twist = np.split(state, [cells, cells + faces])
        inflow, twist = geometry.without_means(inflow), twist / edge_mass
        drive = (turned @ twist - force) / stiffness + gradient @ inflow
        u, p = solution.stokes.solve(drive, inflow, _GAP_ACCURACY)
        parts = [-stiffness * geometry.without_means(p), u, twist - curl @ u / edge_mass]
        return np.asarray(unit * np.concatenate(parts))

    size = cells + faces + curl.shape[0]
    start = np.random.default_rng(0).standard_normal(size)
    (largest,) = eigsh(
        LinearOperator((size, size), inverse, dtype=float),
        1,
        v0=start,
        tol=_GAP_ACCURACY / 10,
        return_eigenvectors=False,
    )
    return Gap(mass, unit / abs(largest) * (1 - _GAP_ACCURACY))


def degree_for(enclosure: Enclosure, gap: Gap, error: float) -> int:
    """The least at which 1/x is within this relative error on all of the spectrum."""
    half = math.acosh(1 / min(error, 0.9)) / (2 * math.atanh(relative_gap(enclosure, gap)))
    return max(2 * math.ceil(half) - 1, LEAST_DEGREE)


def check_degree(degree: int) -> None:
    if degree > MAX_DEGREE:
        raise too_deep(
            degree,
            "the operator's gap is so small; lower nx, widen narrow passages, or raise --tol",
        )


def steady_design(
    enclosure: Enclosure, gap: Gap, degree: int, exact_at_gap: bool = False
) -> Design:
    """(1 − T_k(y(x))/T_k(y(0)))/x with y = (1 + δ² − 2x²)/(1 − δ²), the best in relative error.

    That error peaks at δ, where a force drives most of a flow. `exact_at_gap` widens the range
    until the first zero of T_k lies on the gap.
    """
    (curl, edge_mass), delta = on_edges(enclosure, gap.mass), relative_gap(enclosure, gap)
    order = (degree + 1) // 2
    if exact_at_gap:
        to_zero = math.sin(math.pi / (4 * order)) ** 2
        delta = math.sqrt(max((delta**2 - to_zero) / (1 - to_zero), delta**2 / 4))
    worst = 1 / math.cosh(min(2 * order * math.atanh(delta), 700))

    def polynomial(x: Array) -> Array:
        # With y = cos 2φ, which keeps its digits near y = 1.
        sines = np.sqrt((x**2 - delta**2) / (1 - delta**2) + 0j)
        return np.asarray((1 - worst * np.cos(2 * order * np.arcsin(sines)).real) / x)

    series, size = bounded(SOURCE, "velocity and pressure", chebyshev_series(polynomial, 2 * order))
    norm, viscosity = step_norm(enclosure.spacings), enclosure.parameters.viscosity
    # In one dimension there are no edges, and any unit of pressure will do.
    pressure = -viscosity * (gap.mass or gap.value)
    route = Route(series, {"velocity": size / norm, "pressure": pressure * size / norm})
    return Design(
        curl, edge_mass, norm, {SOURCE: {"force": 1 / pressure, "walls": curl}}, [route], worst
    )
