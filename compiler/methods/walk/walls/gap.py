"""This module computes the gap of the steady operator K, and the mass that makes it widest."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from stokesc.ir.polynomial import Array
from stokesc.ir.walk.operator import Operator
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.solving.coarsening import coarsened
from stokesc.models.incompressible.solving.solution import Solution

# The mass over the norm of the step: its range, and where the search starts. An open box wants
# less than the norm, and rock up to a hundred times as much.
_LEAST_SHARE, _MOST_SHARE, _FIRST_SHARE = 1e-4, 1e4, 0.5
# The search multiplies the mass by this factor until it has passed the widest gap.
_STRIDE = 5.0
# It ends when the gap can grow by less than this share.
_WIDEST_WITHIN = 0.01
_MOST_PROBES = 12
_SLOPE_STEP = 1e-3
# At the widest gap two modes share it. With this much more mass the main flow alone sets the gap,
# so a polynomial can be exact there. It also brings the cavity's main vortex from 1.5% to 0.7%.
_HEAVIER = 1.05
# Of Lanczos's method: the residual while searching and at the end, and the vectors that it keeps.
# The eigenvalue's error is about the residual's square.
_SEARCH_RESIDUAL = 3e-2
_FINAL_RESIDUAL = 1e-3
_LANCZOS_VECTORS = 8
# The gap is given this share too small, since the solves are rough.
_SAFETY = 1e-3
# Without a solid the best mass hardly depends on the grid, and is sought on so many cells.
_MASS_CELLS = 512


class Gap(NamedTuple):
    """This is the least |eigenvalue| of K above zero, with this mass. Both are inverse lengths."""

    mass: float
    value: float


class _Probe(NamedTuple):
    """This holds ln m and ln |λ| for the eigenvalue λ at the gap, the `slope` between them, and its
    `mode`.
    """

    log_mass: float
    log_gap: float
    slope: float
    mode: Array


# `estimate` plans a second time when a circuit meets a limit.
_FOUND: WeakKeyDictionary[Solution, Gap] = WeakKeyDictionary()


def relative_gap(domain: ComputationalDomain, gap: Gap) -> float:
    """Return the gap over the operator's norm."""
    return gap.value / Operator(domain.differences).norm


def widest_gap(solution: Solution) -> Gap:
    """Return the gap at a mass just above the one that makes it widest."""
    if solution not in _FOUND:
        domain = solution.domain
        if domain.grid.d == 1:
            _FOUND[solution] = gap_for(solution, 0.0)
        elif domain.cells <= _MASS_CELLS or domain.geometry.solids:
            _FOUND[solution] = gap_for(solution, *_best_mass(solution))
        else:
            mass, _ = _best_mass(Solution(coarsened(domain, _MASS_CELLS)))
            _FOUND[solution] = gap_for(solution, mass)
    return _FOUND[solution]


def lighter_gap(solution: Solution, gap: Gap) -> Gap:
    """Return the gap at the best mass itself, which `widest_gap` has raised a little."""
    return gap_for(solution, gap.mass / _HEAVIER)


def gap_for(solution: Solution, mass: float, guess: Array | None = None) -> Gap:
    """Return the gap at this mass. The `guess` is near the eigenvector at the gap."""
    eigenvalue, _ = _slowest_mode(solution, mass, guess, _FINAL_RESIDUAL)
    return Gap(mass, abs(eigenvalue) * (1 - _SAFETY))


def _best_mass(solution: Solution) -> tuple[float, Array]:
    """Return the mass of the widest gap, and a guess of the eigenvector there.

    The pressure's modes rise with the mass, and the flow's fall. In logarithms the gap is the
    lesser of two nearly straight lines, so their tangents meet close to its peak.
    """
    norm = Operator(solution.differences).norm
    least, most = (math.log(share * norm) for share in (_LEAST_SHARE, _MOST_SHARE))
    log_mass = math.log(_FIRST_SHARE * norm)
    # The last probe on each side of the peak, by whether the gap rises there.
    sides: dict[bool, _Probe] = {}
    guess = None
    for _ in range(_MOST_PROBES):
        probe = _probe(solution, log_mass, guess)
        sides[probe.slope > 0] = probe
        guess = np.sum([side.mode for side in sides.values()], axis=0)
        if len(sides) == 2:
            log_mass, promised = _where_tangents_meet(sides[True], sides[False])
            if promised - probe.log_gap < _WIDEST_WITHIN:
                break
        else:
            log_mass = min(
                max(log_mass + math.copysign(math.log(_STRIDE), probe.slope), least), most
            )
            if log_mass == probe.log_mass:
                break
    assert guess is not None
    # Rounded, so that the last digits of the units do not reach the plan.
    return norm * float(f"{math.exp(log_mass) / norm * _HEAVIER:.2g}"), guess


def _where_tangents_meet(rising: _Probe, falling: _Probe) -> tuple[float, float]:
    """Return ln m and ln |λ| where two probes' tangents meet, or at their middle if that lies
    outside them.
    """
    width = falling.log_mass - rising.log_mass
    step = (falling.log_gap - rising.log_gap - falling.slope * width) / (
        rising.slope - falling.slope
    )
    step = step if 0 <= step <= width else width / 2
    return rising.log_mass + step, rising.log_gap + rising.slope * step


def _probe(solution: Solution, log_mass: float, guess: Array | None) -> _Probe:
    """Measure the gap and its slope at one mass.

    By Hellmann and Feynman, dλ/dm = vᵀ(dK/dm)v for the unit eigenvector v.
    """
    mass = math.exp(log_mass)
    eigenvalue, mode = _slowest_mode(solution, mass, guess, _SEARCH_RESIDUAL)
    lighter, heavier = (
        mode @ (solution.domain.operator(mass * math.exp(step)).matrix @ mode)
        for step in (-_SLOPE_STEP, _SLOPE_STEP)
    )
    slope = (heavier - lighter) / (2 * _SLOPE_STEP * eigenvalue)
    return _Probe(log_mass, math.log(abs(eigenvalue)), slope, mode)


def _slowest_mode(
    solution: Solution, mass: float, guess: Array | None, residual: float
) -> tuple[float, Array]:
    """Return the least eigenvalue of K and its vector, by Lanczos's method on K⁻¹, which is one
    solve of Stokes's equations.
    """
    unit = math.sqrt(solution.stokes.lowest)
    # One dimension has no edges and no mass, and any other serves the solve.
    operator = solution.domain.operator(mass or unit)
    size = len(operator.state({}))
    start = np.random.default_rng(0).standard_normal(size) / math.sqrt(size)
    if guess is not None:
        start = start + guess

    def inverse(state: Array) -> Array:
        return unit * operator.solved(state, solution.stokes.solve_roughly)

    (largest,), modes = eigsh(
        LinearOperator((size, size), inverse, dtype=float),
        1,
        v0=start,
        ncv=min(_LANCZOS_VECTORS, size),
        tol=residual,
    )
    return unit / largest, modes[:, 0]
