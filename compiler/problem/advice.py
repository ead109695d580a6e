"""Warnings about problems that are legal but probably unmeant."""

import numpy as np

from stokesc.problem.fields import Field
from stokesc.problem.parameters import Parameters
from stokesc.problem.problem import Problem
from stokesc.problem.reference import incompressible_pressure
from stokesc.problem.spectrum import Spectrum


def data_warnings(problem: Problem, spectrum: Spectrum) -> list[str]:
    warnings = [
        f"{field.label} is not periodic along axis {axis}, so it jumps at the edge of the box; "
        "write it with multiples of 2*pi/L, or let it fall to zero there"
        for field in problem.fields
        if field.rule is not None and (axis := _jumping_axis(field)) is not None
    ]
    if problem.pressure is not None and not problem.is_vortex and not _expected_pressure(spectrum):
        warnings.append(
            "the initial pressure disagrees with div u/eps, so div u = eps*p will not hold; "
            "leave pressure out to use div u/eps"
        )
    return warnings


def _expected_pressure(spectrum: Spectrum) -> bool:
    """div u/ε, or the exact pressure of incompressible flow, which is meant to differ from it."""
    expected = spectrum.divergence(spectrum.velocity), incompressible_pressure(spectrum)
    size = np.linalg.norm(spectrum.pressure)
    # A pressure of zero is no attempt at the exact one.
    return any(
        np.linalg.norm(spectrum.pressure - one) <= 0.01 * size for one in expected[: 1 + bool(size)]
    )


def _jumping_axis(field: Field) -> int | None:
    """An axis along which the formula differs between the two edges of the box."""
    d, cells = field.parameters.d, field.parameters.cells
    inside = np.random.default_rng(0).integers(cells, size=(d, 512)).astype(float)
    size = np.abs(field.at(list(inside))).max()
    for axis in range(d):
        edges = []
        for edge in (0, cells):
            points = inside.copy()
            points[axis] = edge - 0.5 * (axis == field.stagger)
            edges.append(field.anywhere(list(points)))
        with np.errstate(invalid="ignore"):
            if not np.abs(edges[0] - edges[1]).max() <= 0.01 * size + 1e-12:
                return axis
    return None


def stiffness_advice(parameters: Parameters, laplacian: float) -> str:
    """Which parameter to change, given the largest |Δ| among the loaded wave numbers."""
    stiffness = parameters.time * max(parameters.pressure_diffusivity * laplacian, parameters.decay)
    if parameters.decay > parameters.pressure_diffusivity * laplacian:
        fix = "lower --decay"
    elif 1 / parameters.eps >= parameters.viscosity:
        fix = "raise --eps or --length"
    else:
        fix = "lower --viscosity or raise --length"
    return f"the problem is stiff (fastest rate × time = {stiffness:.3g}): {fix}, or shorten --time"
