"""Warnings about a geometry that is legal but probably unmeant, or costly."""

import numpy as np

from stokesc.ir.walk.geometry import Geometry, Solid
from stokesc.limits import MAX_POINTS
from stokesc.models.incompressible.enclosure import Enclosure

# A force counts as a push along an axis if its mean is this share of its size.
_MOSTLY_MEAN = 0.5


def geometry_warnings(enclosure: Enclosure) -> list[str]:
    geometry, found = enclosure.geometry, []
    for axis, force in enumerate(enclosure.vectors["force"]):
        pushes = abs(force.mean()) > _MOSTLY_MEAN * np.sqrt(np.square(force).mean())
        if pushes and not has_open_path(geometry, axis):
            name = "xyz"[axis]
            fix = (
                f'set {name} = "periodic"' if axis in geometry.closed else "open a gap in the solid"
            )
            found.append(
                f"no open path carries the force along {name}, so its mean only raises the "
                f"pressure; {fix} if a flow is meant"
            )
    if narrow := narrow_cells(geometry):
        found.append(
            f"{narrow:,} cell(s) lie in passages one cell wide, which the grid does not resolve "
            "and which raise the degree; widen or fill them, or raise nx"
        )
    return found


def has_open_path(geometry: Geometry, axis: int) -> bool:
    """A piece of fluid that runs round the box joins its own copy in the next box."""
    if axis in geometry.closed or not geometry.solids or not geometry.bits[axis]:
        return axis not in geometry.closed
    bits = tuple(n + (other == axis) for other, n in enumerate(geometry.bits))
    walls = [term for term in geometry.terms if not isinstance(term, Solid)]
    twice = Geometry(bits, (*walls, Solid(np.concatenate([~geometry.fluid] * 2, axis))))
    first, second = np.split(twice.pieces, 2, axis)
    return bool((first == second).any())


def narrow_cells(geometry: Geometry) -> int:
    """Fluid passes through them along one axis, with both faces closed along another."""
    if not geometry.solids or geometry.fluid.size > MAX_POINTS:
        return 0
    faces = geometry.open_faces
    sides = np.array(
        [faces[axis] * 1 + np.roll(faces[axis], 1, axis) for axis in range(geometry.d)]
    )
    return int(((sides == 0).any(axis=0) & (sides.sum(axis=0) >= 2)).sum())
