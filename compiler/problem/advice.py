"""Warnings about problems that are legal but probably unmeant. Each names a fix that works."""

import math
from itertools import permutations

import numpy as np

from stokesc.grid import Grid
from stokesc.ir.polynomial import Array
from stokesc.problem.error_norms import size_of
from stokesc.problem.fields import Field, zero_everywhere
from stokesc.problem.problem import Problem
from stokesc.problem.reference import exact_gradient, incompressible_pressure
from stokesc.problem.spectrum import Spectrum

_PROBES = 512
# Two fields this close, relative to their size, count as the same.
_ALIKE = 0.01
# A divergence of this share of the gradient is no rounding, and no noise of a measurement.
_CLEAR_DIVERGENCE = 0.1
ZERO_PRESSURE_FIX = "set pressure = 0"


def field_warnings(problem: Problem) -> list[str]:
    """About the fields as they were given, whatever the model."""
    warnings = problem.file_warnings + _swapped_axes(problem)
    for field in problem.fields:
        if field.rule is None:
            continue
        if field.misses_the_grid:
            warnings.append(zero_everywhere(field))
        elif (axis := _jumping_axis(field)) is not None:
            warnings.append(
                f"{field.label} is not periodic along axis {axis}, so it jumps at the edge of the "
                "box; write it with multiples of 2*pi/L, or let it fall to zero there"
            )
    return warnings


def _swapped_axes(problem: Problem) -> list[str]:
    """Arrays from meshgrid, images and MATLAB run [y, x], and a flow's divergence shows that."""
    grid, bare = problem.parameters.grid, [f for f in problem.velocity if f.assumed_order]
    if not bare or not 2 <= grid.d <= 3:
        return []
    as_given = [field.on_grid() for field in problem.velocity]
    shares = {}
    for order in permutations(range(grid.d)):
        if tuple(grid.shape[axis] for axis in order) == grid.shape:
            pairs = zip(problem.velocity, as_given, strict=True)
            swapped = [v.transpose(np.argsort(order)) if f in bare else v for f, v in pairs]
            shares["".join("xyz"[axis] for axis in order)] = _divergence_share(swapped, grid)
    given, best = shares["xyz"[: grid.d]], min(shares, key=shares.__getitem__)
    if given < _CLEAR_DIVERGENCE or shares[best] > given / 3:
        return []
    fix = "transpose the arrays, so that they run [x, y, …]"
    if all("file" in field.source for field in bare):
        fix = f'add order = "{best}" beside file = …, or order = "{"xyz"[: grid.d]}" if it is right'
    return [f"the velocity is nearly free of divergence only with its axes swapped; {fix}"]


def _divergence_share(velocity: list[Array], grid: Grid) -> float:
    """Of the whole gradient, whether the values sit on the faces or all at the same points."""
    backward = [
        [(one - np.roll(one, 1, axis)) / h for axis, h in enumerate(grid.spacings)]
        for one in velocity
    ]
    own = [row[axis] for axis, row in enumerate(backward)]
    centred = [(one + np.roll(one, -1, axis)) / 2 for axis, one in enumerate(own)]
    divergence = min(size_of(np.sum(own, axis=0)), size_of(np.sum(centred, axis=0)))
    return divergence / max(size_of(np.array(backward)), 1e-300)


def data_warnings(problem: Problem, spectrum: Spectrum) -> list[str]:
    warnings = field_warnings(problem)
    if problem.is_vortex:
        return warnings
    if not problem.decay_was_given and spectrum.force.any():
        left = math.exp(-problem.parameters.decay * problem.parameters.time)
        warnings.append(
            f"no decay was given, so the force fades as exp(-t), to {100 * left:.2g}% at the end; "
            "set decay = 0 for a steady force, or decay = 1 if it is meant to fade"
        )
    if has_grid_pressure(problem, spectrum):
        warnings.append(
            "the velocity has no divergence, but on the grid it has a little, and div u/eps turns "
            f"that into a pressure that is costly to follow; {ZERO_PRESSURE_FIX}"
        )
    if problem.pressure is not None:
        warnings += _pressure_warnings(spectrum)
    return warnings


def has_grid_pressure(problem: Problem, spectrum: Spectrum) -> bool:
    """Whether the default pressure is the grid's error alone, and large beside the stress."""
    stress = problem.parameters.viscosity * size_of(spectrum.slopes[:, None] * spectrum.velocity)
    is_large = size_of(spectrum.pressure) > 0.1 * stress
    return problem.pressure is None and is_large and _is_solenoidal(spectrum)


def _is_solenoidal(spectrum: Spectrum) -> bool:
    """With exact derivatives."""
    terms = exact_gradient(spectrum).conj() * spectrum.velocity
    return size_of(terms.sum(axis=1)) <= _ALIKE / 10 * size_of(terms)


def _pressure_warnings(spectrum: Spectrum) -> list[str]:
    """div u/ε is expected, and so is the exact pressure of incompressible flow."""
    given, exact = spectrum.pressure, incompressible_pressure(spectrum)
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
    """Row 0 is the mean, and only differences of pressure are physical."""
    return size_of((given - expected)[1:]) <= _ALIKE * size_of(given[1:])


def _jumping_axis(field: Field) -> int | None:
    """An axis along which the formula differs between the two edges of the box."""
    d, cells = field.grid.d, field.grid.shape[0]
    inside = np.random.default_rng(0).integers(cells, size=(d, _PROBES)).astype(float)
    size = np.abs(field.at(list(inside))).max()
    for axis in range(d):
        edges = []
        for edge in (0, cells):
            points = inside.copy()
            points[axis] = edge - 0.5 * (axis == field.stagger)
            edges.append(field.anywhere(list(points)))
        with np.errstate(invalid="ignore"):
            if not np.abs(edges[0] - edges[1]).max() <= _ALIKE * size:
                return axis
    return None
