"""This module turns the keys of a random medium of spheres into a problem's solid."""

import math
from collections.abc import Mapping
from typing import Any

from stokesc.errors import InputError, nearest, shown
from stokesc.grid import Grid
from stokesc.limits import MAX_POINTS, MAX_SEED
from stokesc.problem.fields import Field
from stokesc.problem.formula import constant
from stokesc.problem.given_fields import FieldMaker
from stokesc.solids.connectivity import Pores
from stokesc.solids.medium import DrawnMedium
from stokesc.solids.random_spheres import SPHERES, RandomSpheres
from stokesc.validation import integer, real

KEYS = (SPHERES, "porosity", "seed")
_ROUNDING = 1e-9
# Below this porosity a block would need hundreds of spheres.
_LEAST_POROSITY = 1e-3
# The pores of a large Boolean medium connect above these porosities, by the number of dimensions
# (Mertens and Moore, 2012; Rintoul, 2000).
_PERCOLATION = {2: 0.324, 3: 0.030}


def is_random(given: object) -> bool:
    """Return whether the solid was `given` as a random medium."""
    return isinstance(given, Mapping) and "file" not in given and not given.keys().isdisjoint(KEYS)


def given_spheres(given: Mapping[str, Any], grid: Grid) -> RandomSpheres:
    """Check the keys of a random medium, and return it on the `grid`."""
    for name in given.keys() - KEYS:
        raise InputError(f"solid has the unknown key {shown(name)}; {nearest(name, KEYS)}")
    if missing := [name for name in KEYS[:2] if name not in given]:
        raise InputError(
            f"solid lacks {missing[0]}; write it like {{ spheres = 0.05, porosity = 0.4 }}"
        )
    if grid.d == 1:
        raise InputError("a medium of spheres needs two dimensions or three; set d = 2")
    radius = real("solid: spheres", constant("solid: spheres", given[SPHERES]))
    porosity = constant("solid: porosity", given["porosity"])
    if (
        isinstance(porosity, bool)
        or not isinstance(porosity, int | float)
        or not _LEAST_POROSITY <= porosity < 1
    ):
        raise InputError(
            f"solid: porosity is the fluid's share, from {_LEAST_POROSITY:g} to below 1, not "
            f"{shown(porosity)}; 0.2 is 20%"
        )
    cell, quarter = max(grid.spacings), min(grid.lengths) / 4
    if radius > quarter * (1 + _ROUNDING):
        raise InputError(
            f"solid: the radius {radius:g} is over a quarter of the box, so the spheres would meet "
            f"their own images; lower spheres to {quarter:.6g} at most, or raise length, whose "
            "unit it has"
        )
    if radius < cell * (1 - _ROUNDING):
        cells = math.ceil(max(grid.lengths) / radius)
        raise InputError(
            f"solid: the radius {radius:g} is under one cell, which is {cell:.6g} wide; raise "
            f"spheres, or take at least {cells:,} cells a side"
        )
    seed = integer("solid: seed", given.get("seed", 0), 0, MAX_SEED)
    return RandomSpheres(grid, radius, float(porosity), seed)


def spheres_as_cells(spheres: RandomSpheres, maker: FieldMaker) -> tuple[Field, DrawnMedium] | None:
    """Return the medium's cells, or None if they are too many to hold.

    What there is to say of them goes to the maker's inputs.
    """
    inputs = maker.inputs
    grid = maker.grid
    if grid.points > MAX_POINTS:
        inputs.notes.append(f"solid of {spheres}, computed block by block")
        if spheres.porosity < _PERCOLATION[grid.d]:
            inputs.warnings.append(not_percolating(grid.d))
        return None
    cells = spheres.cells_on(grid)
    if cells.all():
        raise InputError("the random medium fills every cell; raise porosity")
    inputs.notes.append(f"solid of {spheres}; these cells have the porosity {1 - cells.mean():.3f}")
    pores = Pores(~cells, grid.closed)
    if not any((pores.cross if a in grid.closed else pores.run_round)(a) for a in range(grid.d)):
        inputs.warnings.append(not_percolating(grid.d))
    medium = DrawnMedium(
        "the random medium", cells, (), None, "", "change porosity", (), cells_on=spheres.cells_on
    )
    return maker.stored("solid", None, spheres.source, cells, assumed_order=False), medium


def not_percolating(d: int) -> str:
    """Say that no way leads through a random medium in `d` dimensions, and what to change."""
    return (
        "the random medium does not percolate, so no fluid passes; raise porosity well above "
        f"{_PERCOLATION[d]:g} or, in a small box, change seed"
    )
