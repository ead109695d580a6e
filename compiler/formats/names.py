"""This module tells from the name of a column or an array what it holds."""

import re
from collections.abc import Iterable

_UNIT = re.compile(r"\s*(\([^()]*\)|\[[^\[\]]*\]|@.*|\s/\s*\S+)\s*")
_COORDINATE = re.compile(
    r"(?:(?:points?|coord(?:inate)?s?|pos(?:ition)?)[ _:.-]*)?([xyz])"
    r"(?:[ _-]*(?:coord(?:inate)?|pos(?:ition)?|[mcuµ]?m|px))?"
    r"|(?:points|cell_?centers|coordinates)[ _:]*([012])"
)
_COMPONENT = re.compile(r"(?P<stem>.+?)[ _:.-]*(?P<axis>[xyz]|x?\d)")
_COMPONENT_FIRST = re.compile(r"(?P<axis>[xyz])[ _-]+(?P<stem>.+)")
_UVW = re.compile(r"(?:velocity[ _]*)?([uvw])(?:[ _-]*(?:velocity|component))?")
_STEMS = {
    "velocity": ("u", "velocity", "vel", "v"),
    "force": ("f", "force", "bodyforce", "body_force", "body force"),
    "pressure": ("p", "pressure"),
    "weights": ("weights", "weight"),
    "solid": ("solid", "mask", "obstacle"),
}


def plain(name: str) -> str:
    """Return a name without its quotes, unit and case, so that `"U (m/s)"` becomes `u`."""
    return _UNIT.sub("", name.strip(" \t\"'")).lower()


def coordinate_axis(name: str, d: int) -> int | None:
    """Return the axis whose coordinate has this `name` in `d` dimensions, or None if it is no
    coordinate.
    """
    if d > 3:
        found = re.fullmatch(r"x(\d)", plain(name))
        return int(found[1]) if found else None
    if not (found := _COORDINATE.fullmatch(plain(name))):
        return None
    return "xyz".index(found[1]) if found[1] else int(found[2])


def names_for(role: str) -> tuple[str, ...]:
    """Return the names under which files usually store a `role`, such as "velocity"."""
    return _STEMS.get(role, (role,))


def vectors(names: Iterable[str]) -> dict[str, dict[int, str]]:
    """Group the `names` that are components of one vector, by the vector's name and then
    by axis.
    """
    found: dict[str, dict[int, str]] = {}
    uvw: dict[int, str] = {}
    # COMSOL's U is the speed and its u a component, so lower case goes last and wins.
    for name in sorted(names):
        if match := _UVW.fullmatch(plain(name)):
            uvw["uvw".index(match[1])] = name
        elif match := _COMPONENT_FIRST.fullmatch(plain(name)) or _COMPONENT.fullmatch(plain(name)):
            axis = match["axis"]
            index = "xyz".index(axis) if axis in "xyz" else int(axis[-1])
            found.setdefault(match["stem"], {})[index] = name
    for stem, members in found.items():
        numbered = all(plain(name)[-1].isdigit() for name in members.values())
        if numbered and min(members) == 1 and len(members) > 1:
            found[stem] = {index - 1: name for index, name in members.items()}
    return ({"u": uvw} if len(uvw) > 1 else {}) | found


def dimension_axis(name: str, d: int) -> int | None:
    """Return the axis that a dimension's name stands for.

    It may be named for its size, as `nx` and `x_dim` are.
    """
    return coordinate_axis(re.sub(r"^(?:n|num|dim)_?(?=[xyz]$)|_?dim$", "", plain(name)), d)
