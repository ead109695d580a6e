"""This module reads the table [boundary]: what each side of the box is, unless it is periodic."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self, cast

from stokesc.errors import InputError, nearest, shown
from stokesc.grid import Grid, axis_names
from stokesc.ir.walk.geometry import Wall
from stokesc.problem.fields import Field
from stokesc.problem.formula import constant
from stokesc.problem.given_fields import FieldMaker
from stokesc.results.setting import SLIP, WALL
from stokesc.validation import signed

PERIODIC, VELOCITY, PRESSURE, FLOW_RATE = "periodic", "velocity", "pressure", "flow_rate"
PUMP = "pump"
_KINDS = (VELOCITY, PRESSURE, FLOW_RATE, PUMP)
_FORMS = (
    f'"{WALL}", "{SLIP}", "{PERIODIC}", {{ velocity = [1, 0] }}, {{ flow_rate = 1 }}, '
    "{ pump = 1 } or { pressure = 0 }"
)


class Side(NamedTuple):
    """This is one side of the box.

    Its `end` is 0 at the origin of the `axis`, and 1 at the far end.
    """

    axis: int
    end: int

    @classmethod
    def named(cls, name: str) -> Self:
        """Return the side with a name such as "x+"."""
        return cls("xyz".index(name[0]), "-+".index(name[1]))

    @property
    def opposite(self) -> "Side":
        return Side(self.axis, 1 - self.end)

    def __str__(self) -> str:
        return "xyz"[self.axis] + "-+"[self.end]


class Condition(NamedTuple):
    """This is the boundary condition of one side.

    The `kind` is VELOCITY, PRESSURE, FLOW_RATE, PUMP, SLIP or PERIODIC, and the first four have a
    `given` value.
    """

    kind: str
    given: object = None


_WORDS = {
    WALL: Condition(VELOCITY, 0),
    SLIP: Condition(SLIP),
    "symmetry": Condition(SLIP),
    PERIODIC: Condition(PERIODIC),
}


@dataclass(frozen=True)
class Boundary:
    """This holds the sides' conditions as fields.

    Walls and inlets have `velocities`, open sides have `pressures`, and others may `slip`. The open
    sides in `pumps` take whichever pressure lets in their flow rate.
    """

    velocities: Mapping[Side, tuple[Field, ...]]
    pressures: Mapping[Side, Field]
    slip: tuple[Side, ...]
    pumps: Mapping[Side, float]

    @classmethod
    def of(cls, conditions: Mapping[Side, Condition], maker: FieldMaker) -> Self:
        """Make the fields of these conditions.

        A side with a flow rate is a wall until its profile is known, and a pump has the pressure 0
        until its own is.
        """
        velocities = {}
        pressures = {}
        pumps = {}
        for side, (kind, given) in conditions.items():
            if kind == VELOCITY:
                velocities[side] = maker.vector(f"the side {side}: velocity", given)
                if any(field.rule is None for field in velocities[side]):
                    raise InputError(f"the velocity of the side {side} takes numbers or formulas")
            elif kind == FLOW_RATE:
                velocities[side] = maker.vector(f"the side {side}: velocity", 0)
            elif kind == PRESSURE:
                pressures[side] = maker.scalar(f"the side {side}: pressure", given)
            elif kind == PUMP:
                pressures[side] = maker.scalar(f"the side {side}: pressure", 0)
                pumps[side] = cast(float, given)
        slip = tuple(side for side in conditions if conditions[side].kind == SLIP)
        return cls(velocities, pressures, slip, pumps)


def conditions_of(table: object, d: int) -> dict[Side, Condition]:
    """Read the table [boundary] into a condition for each side that is not periodic.

    The narrower key wins.
    """
    if not isinstance(table, Mapping):
        raise InputError(
            f'boundary must be a table, not {shown(table)}; write [boundary] and "*" = "wall"'
        )
    sides = [Side(axis, end) for axis in range(d) for end in (0, 1)]
    keys = ["*", *axis_names(d), *map(str, sides)]
    given = {key: _condition(key, value, keys) for key, value in table.items()}
    found = {}
    for side in sides:
        narrowest = next((key for key in (str(side), str(side)[0], "*") if key in given), None)
        if narrowest and given[narrowest].kind != PERIODIC:
            found[side] = given[narrowest]
    for side in found:
        if side.opposite not in found:
            raise InputError(
                f"{side.opposite} is periodic, but {side} is not; an axis is periodic at both ends "
                f'or at none, so add {str(side)[0]} = "{WALL}" to [boundary], or open that end '
                f'with "{side.opposite}" = {{ pressure = 0 }}'
            )
    return found


def _condition(key: object, value: object, keys: list[str]) -> Condition:
    if key not in keys:
        is_long = len(str(key)) > 4
        hint = "write the keys of the flow above [boundary]" if is_long else nearest("", keys)
        raise InputError(f"[boundary] has the unknown key {shown(key)}; {hint}")
    if isinstance(value, str) and value in _WORDS:
        return _WORDS[value]
    if not isinstance(value, Mapping) or list(value) not in ([kind] for kind in _KINDS):
        raise InputError(f"the boundary {key} cannot be {shown(value)}; use {_FORMS}")
    ((kind, given),) = value.items()
    if kind in (FLOW_RATE, PUMP):
        rate, name = constant(kind, given), f"the {kind} of {key}"
        if not isinstance(rate, list):
            return Condition(kind, signed(name, rate))
        if kind == PUMP:
            raise InputError(f"{name} is one number; for a rate at each opening, write flow_rate")
        return Condition(kind, [signed(f"each entry of {name}", entry) for entry in rate])
    parts = given if isinstance(given, list | tuple) else [given]
    most_axes = int(kind == VELOCITY)
    if any(isinstance(p, Mapping | Path) or getattr(p, "ndim", 0) > most_axes for p in parts):
        raise InputError(f"the {kind} of the side {key} takes numbers or formulas, and no file")
    return Condition(kind, list(given) if getattr(given, "ndim", 0) == 1 else given)


def with_sides(grid: Grid, sides: Iterable[Side]) -> Grid:
    """Return the grid, closed along each axis that has one of these sides."""
    return replace(grid, closed=tuple(sorted({side.axis for side in sides})))


def walls_on(grid: Grid, slip: Iterable[Side]) -> list[Wall]:
    """Return the walls, one for each axis that is not periodic.

    A `MirrorExtension` then opens the open sides.
    """
    slipping = set(slip)
    return [Wall(a, (Side(a, 0) in slipping, Side(a, 1) in slipping)) for a in grid.closed]
