"""This module gives warnings about a geometry that is legal but probably unmeant, or costly."""

import numpy as np

from stokesc.ir.walk.geometry import Geometry
from stokesc.ir.words import counted
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.boundaries.conditions import Side
from stokesc.models.incompressible.problem.domain import ComputationalDomain
from stokesc.solids.advice import Downsampling
from stokesc.solids.connectivity import Pores, has_open_way
from stokesc.solids.medium import DrawnMedium, Medium

# A force counts as a push along an axis if its mean is this share of its size.
_MOSTLY_MEAN = 0.5
# In a duct three times as wide as it is deep, the mean over the depth is 2% off.
_LEAST_ASPECT = 3
# A chip's channels seldom fill this share of its mask.
_MOSTLY_FLUID = 0.6


def geometry_warnings(domain: ComputationalDomain, medium: Medium | None) -> list[str]:
    """Warn of a geometry with no open way, or one that the cells resolve badly.

    The `medium` is the solid at its own resolution, if that is finer than the cells.
    """
    geometry = domain.geometry
    extension = domain.extension
    found = []
    is_scan = medium is not None and not isinstance(medium, DrawnMedium)
    for axis in _driven_axes(domain) if extension.has_one_way_through else []:
        is_walled = axis in geometry.closed
        if is_walled or not (is_scan or has_open_way(geometry, axis)):
            name = "xyz"[axis]
            fix = f'set {name} = "periodic"' if is_walled else "open a gap in the solid"
            cause = f"no open path carries the force along {name}, "
            cause += "so its mean only raises the pressure"
            if axis in extension.through_axes:
                cause = f"no open path leads from {name}- to {name}+, so no fluid passes"
            found.append(f"{cause}; {fix} if a flow is meant")
    # A formula that leaves no path by itself has been told so.
    if medium and (is_scan or not found or _has_open_ways(domain, medium)):
        found += _medium_warnings(domain, medium)
    if medium and is_scan and not medium.solid.any():
        found.append(f"{medium.name} holds no solid; if some is meant, give threshold or labels")
    # A scan at its own pixels is what it is.
    has_cells = domain.parameters.cells or not is_scan
    is_own = medium and has_cells and medium.solid.shape == domain.own_grid.shape
    if not is_own and (narrow := narrow_cells(geometry) // extension.copies):
        found.append(
            f"{counted(narrow, 'cell lies', 'cells lie')} "
            "in passages one cell wide, which the grid does not resolve "
            "and which raise the degree; widen or fill them, or raise nx"
        )
    return found


def _has_open_ways(domain: ComputationalDomain, medium: Medium) -> bool:
    pores = Pores(~medium.solid, domain.own_grid.closed)
    return all(map(pores.cross, _driven_axes(domain)))


def _medium_warnings(domain: ComputationalDomain, medium: Medium) -> list[str]:
    """Warn of what the cells make of the medium."""
    extension = domain.extension
    crossed = [side.axis for side in (*extension.open_sides, *extension.inlets)]
    through = sorted({axis for axis in crossed if crossed.count(axis) == 2})
    return Downsampling(medium, domain.own_grid).warnings(_driven_axes(domain), through)


def _driven_axes(domain: ComputationalDomain) -> list[int]:
    return [
        axis
        for axis, force in enumerate(domain.vectors["force"])
        if abs(force.mean()) > _MOSTLY_MEAN * np.sqrt(np.square(force).mean())
    ]


def narrow_cells(geometry: Geometry) -> int:
    """Count the cells that fluid passes along one axis, while both faces along another
    are closed.
    """
    if not geometry.solids or geometry.fluid.size > MAX_POINTS:
        return 0
    faces = geometry.open_faces
    sides = np.array(
        [faces[axis].view(np.int8) + np.roll(faces[axis], 1, axis) for axis in range(geometry.d)]
    )
    return int(((sides == 0).any(axis=0) & (sides.sum(axis=0) >= 2)).sum())


def passage_width(domain: ComputationalDomain) -> float | None:
    """Return the least 2V/S, for the fluid's volume V and the area S of its walls across one axis,
    at its least.

    That is the gap of a slit, or the side of a square duct. None if nothing holds the fluid.
    """
    geometry = domain.geometry
    grid = domain.grid
    fluid = geometry.fluid
    widths = []
    for axis in geometry.active:
        walls = 2 * (int(fluid.sum()) - int(geometry.open_faces[axis].sum()))
        for wall in (wall for wall in geometry.walls if wall.axis == axis):
            free = (e for e in (0, 1) if wall.slip[e] or Side(axis, e) in domain.inlets)
            walls -= sum(int(fluid.take(-end, axis).sum()) for end in free)
        if walls:
            widths.append(2 * int(fluid.sum()) * grid.spacings[axis] / walls)
    return min(*widths, max(domain.own_grid.lengths)) if widths else None


def depth_warnings(domain: ComputationalDomain) -> list[str]:
    """Warn if the chip is too deep beside its passages for a mean over the depth."""
    depth = domain.parameters.depth
    if not (depth and (width := passage_width(domain)) and width < _LEAST_ASPECT * depth):
        return []
    return [
        f"the depth {depth:g} is not small beside the passages, which are about {width:.3g} wide, "
        "so the mean over it is several per cent off; solve the chip with d = 3 and walls along z"
    ]


def swapped_mask_warnings(domain: ComputationalDomain, medium: Medium) -> list[str]:
    """Warn if the solid looks like a chip's channels: a thin piece that joins inlet and outlet."""
    places = domain.places
    if len(places.crossed) < 2 or places.fluid.mean() < _MOSTLY_FLUID:
        return []
    bodies = places.bodies
    at_corners = bodies[np.ix_(*[[0, -1]] * bodies.ndim)]
    beside = [np.unique(bodies.take(-side.end, side.axis)) for side in places.crossed]
    sides_met = np.bincount(np.concatenate(beside), minlength=1)
    sides_met[[0, *at_corners.ravel()]] = 0
    if sides_met.max() < 2:
        return []
    return [
        f"the solid of {medium.name} joins two open sides as a channel would, and "
        f"{places.fluid.mean():.0%} of the box is fluid; if the channels are drawn as the solid, "
        "set invert = true, and else invert = false"
    ]
