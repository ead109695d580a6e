"""This module takes the part that a pressure balances out of the force.

A force ∇φ moves no fluid, and only adds φ to the pressure. Gravity is such a force, and in water it
may be a million times the one that drives the flow. A circuit would spend its accuracy and its
shots on it. So the circuit gets the rest of the force, and decoding adds φ to the pressure.
"""

from dataclasses import replace

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.models.incompressible.problem.sampling import along, squeezed
from stokesc.problem.error_norms import size_of
from stokesc.solids.connectivity import has_open_way

# A gradient that takes a solve to find is left to the circuit, unless it is this many times the
# rest of the force.
_OVERWHELMING = 10
# What a solve leaves of the force that it splits.
_ROUNDING = 1e-12


def without_balanced_force(domain: ComputationalDomain, may_solve: bool) -> ComputationalDomain:
    """Return the same flow, with the balanced force's potential φ in its `extension`.

    A force that is all that acts stays as it is, since its pressure is then the whole result.
    """
    force, potential = _without_weight(domain)
    if may_solve and (split := _without_gradient(domain, force)):
        force = split[0]
        potential = potential + split[1]
    rest = replace(domain, vectors={**domain.vectors, "force": force})
    if not potential.any() or not _is_driven(rest, may_solve):
        return domain
    balanced = domain.parameters.force_left * domain.extension.fold(potential, None)
    return replace(rest, extension=replace(domain.extension, balanced=balanced))


def _is_driven(domain: ComputationalDomain, may_solve: bool) -> bool:
    """Return whether anything is left that drives the flow.

    A solid may cover a source, and an initial velocity may be all divergence.
    """
    sources = ["force", "pressure", "walls", "inlets"]
    sources += [] if domain.parameters.is_steady else ["velocity"]
    if not may_solve:
        return any(map(domain.layers, sources))
    from stokesc.models.incompressible.solving.solution import Solution

    solution = Solution(domain)
    acting = solution.sources | {"inlets": np.array(bool(domain.layers("inlets")))}
    acting["velocity"] = solution.projection.free_part(acting["velocity"])
    return any(acting[source].any() for source in sources)


def _without_weight(domain: ComputationalDomain) -> tuple[list[Array], Array]:
    """Return the rest of the force, and φ = g·(x − L/2) for each uniform component g between two
    walls.
    """
    grid = domain.grid
    force = list(domain.vectors["force"])
    potential = np.zeros((1,) * grid.d)
    for axis in grid.closed:
        if force[axis].size == 1 and force[axis].any():
            cells = grid.shape[axis]
            heights = (np.arange(cells) - (cells - 1) / 2) * grid.spacings[axis]
            potential = potential + force[axis] * along(heights, axis, grid.d)
            force[axis] = np.zeros_like(force[axis])
    return force, potential


def _without_gradient(
    domain: ComputationalDomain, force: list[Array]
) -> tuple[list[Array], Array] | None:
    """Return the rest of the force and φ, by Poisson's equation.

    None if the gradient is not overwhelming.

    With P the projection onto fields without divergence, the rest is c + P(force − c). The uniform
    push c along the open ways is the one that leaves least of P(force − c). It is kept whole, since
    it is cheap to load, and it is what a permeability refers to.
    """
    geometry = domain.geometry
    pushed = [axis for axis, part in enumerate(force) if part.any()]
    is_uniform = all(part.size == 1 for part in force)
    if is_uniform and all(has_open_way(geometry, axis) for axis in pushed):
        return None

    # SciPy's sparse solvers take long to import.
    from stokesc.models.incompressible.solving.solution import Solution

    differences = domain.differences
    projection = Solution(domain).projection
    whole = differences.gathered(
        {(1 << axis, None): force[axis] for axis in pushed}, differences.faces
    )
    free = projection.free_part(whole)
    if _OVERWHELMING * size_of(free) >= size_of(whole):
        return None

    # A push along an axis has no mirror image across another one.
    mirrored = {reflection.axis for reflection in domain.extension.reflections}
    ways = [a for a in range(geometry.d) if has_open_way(geometry, a) and mirrored <= {a}]
    units = np.zeros((len(whole), geometry.d))
    free_units = np.zeros_like(units)
    for axis in ways:
        units[:, axis] = differences.gathered(
            {(1 << axis, None): np.ones(geometry.shape)}, differences.faces
        )
        free_units[:, axis] = projection.free_part(units[:, axis])
    noise = _ROUNDING * np.abs(whole).max()
    push = np.linalg.lstsq(free_units, free)[0]
    push[np.abs(push) <= noise] = 0
    if _OVERWHELMING * size_of(units @ push) >= size_of(whole):
        return None
    varying = differences.as_vector(free - free_units @ push)
    varying[np.abs(varying) <= noise] = 0
    rest = [squeezed(part, noise) + uniform for part, uniform in zip(varying, push, strict=True)]
    potential = differences.as_scalar(projection.potential(whole - units @ push))
    return rest, squeezed(potential, _ROUNDING * np.abs(potential).max())
