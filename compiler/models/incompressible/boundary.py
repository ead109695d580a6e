"""The table [boundary]: which axes end in walls, and how fast those slide."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from stokesc.errors import InputError, nearest, shown
from stokesc.grid import Grid, axis_names
from stokesc.problem.fields import Field
from stokesc.problem.given_fields import FieldMaker

PERIODIC, WALL = "periodic", "wall"
_FORMS = f'"{WALL}", "{PERIODIC}" or {{ velocity = [1, 0] }}'


class Side(NamedTuple):
    """`end` is 0 for the wall at the origin, and 1 for that at the far end."""

    axis: int
    end: int

    def __str__(self) -> str:
        return "xyz"[self.axis] + "-+"[self.end]


def walls_of(table: object, d: int) -> dict[Side, object]:
    """What was given for each wall's velocity. The narrower key wins."""
    if not isinstance(table, Mapping):
        raise InputError(
            f'boundary must be a table, not {shown(table)}; write [boundary] and "*" = "wall"'
        )
    sides = [Side(axis, end) for axis in range(d) for end in (0, 1)]
    keys = ["*", *axis_names(d), *map(str, sides)]
    given = {key: _velocity(key, value, keys) for key, value in table.items()}
    found = {}
    for side in sides:
        narrowest = next((key for key in (str(side), str(side)[0], "*") if key in given), None)
        if narrowest and given[narrowest] is not None:
            found[side] = given[narrowest]
    for side in found:
        if (other := Side(side.axis, 1 - side.end)) not in found:
            raise InputError(
                f"{side} is a wall, but {other} is periodic; an axis has walls at both ends or at "
                f'none, so add {str(side)[0]} = "{WALL}" to [boundary]'
            )
    return found


def _velocity(key: object, value: object, keys: list[str]) -> object:
    """None for a periodic side."""
    if key not in keys:
        hint = (
            "write the keys of the flow above [boundary]"
            if len(str(key)) > 4
            else nearest("", keys)
        )
        raise InputError(f"[boundary] has the unknown key {shown(key)}; {hint}")
    if isinstance(value, str) and value in (WALL, PERIODIC):
        return 0 if value == WALL else None
    if not isinstance(value, Mapping) or set(value) != {"velocity"}:
        raise InputError(f"the boundary {key} cannot be {shown(value)}; use {_FORMS}")
    given = value["velocity"]
    parts = given if isinstance(given, list | tuple) else [given]
    if any(isinstance(part, Mapping | Path) or getattr(part, "ndim", 0) > 1 for part in parts):
        raise InputError(f"the velocity of the wall {key} takes numbers or formulas, and no file")
    return list(given) if getattr(given, "ndim", 0) == 1 else given


def with_walls(grid: Grid, sides: Iterable[Side]) -> Grid:
    return replace(grid, closed=tuple(sorted({side.axis for side in sides})))


def wall_velocities(
    walls: Mapping[Side, object], maker: FieldMaker
) -> dict[Side, tuple[Field, ...]]:
    found = {}
    for side, given in walls.items():
        found[side] = maker.vector(f"the wall {side}: velocity", given)
        if any(field.rule is None for field in found[side]):
            raise InputError(f"the velocity of the wall {side} takes numbers or formulas")
    return found
