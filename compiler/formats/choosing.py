"""This module chooses the entry of a file that holds the field that is asked for."""

from typing import NamedTuple

from stokesc.errors import InputError, nearest, shown
from stokesc.formats import names
from stokesc.formats.contents import FileContents, ReadRequest, Samples
from stokesc.grid import axis_names


class FieldSelection(NamedTuple):
    """This is one scalar field of a file, with the name under which the file stores it."""

    name: str
    samples: Samples


def choose(
    contents: FileContents, request: ReadRequest, role: str, axes: list[int | None]
) -> list[FieldSelection]:
    """Return the entry, or the component of an entry, that each of `axes` asks for.

    The user's `key` decides if it is given. Otherwise the entry is found by the usual names of its
    `role`, such as "velocity". An axis of None stands for a scalar field.
    """
    entries = list(contents.entries)
    vectors = names.vectors(contents.entries)
    if not entries:
        raise InputError(f"{request.path} holds no array of numbers; export the field again")
    if axes == [None]:
        vectors = {}
    if request.key is None:
        found = _by_role(role, entries, vectors, request)
    else:
        found = _by_key(request.key, entries, vectors, request)
    if isinstance(found, str):
        return _from_one_entry(contents, found, request, role, axes)
    chosen = []
    for axis in axes:
        if axis not in found:
            raise _lacking(request, role, axis)
        chosen += _from_one_entry(contents, found[axis], request, role, [axis])
    return chosen


def _by_key(
    key: str, entries: list[str], vectors: dict[str, dict[int, str]], request: ReadRequest
) -> str | dict[int, str]:
    if key in entries:
        return key
    alike = [name for name in entries if names.plain(name) == names.plain(key)]
    if len(alike) == 1:
        return alike[0]
    if names.plain(key) in vectors:
        return vectors[names.plain(key)]
    raise InputError(f"{request.path} has no array or column {shown(key)}; {nearest(key, entries)}")


def _by_role(
    role: str, entries: list[str], vectors: dict[str, dict[int, str]], request: ReadRequest
) -> str | dict[int, str]:
    if len(entries) == 1:
        return entries[0]
    for stem in names.names_for(role):
        if stem in vectors:
            return vectors[stem]
        if alike := [name for name in entries if names.plain(name) == stem]:
            return max(alike)
    whole = [members for members in vectors.values() if len(members) > 1]
    if len(whole) == 1:
        return whole[0]
    raise InputError(
        f"{request.path} holds {shown(entries, 120)}, and none is named as the {role}; "
        f'choose one with key = "{entries[0]}"'
    )


def _from_one_entry(
    contents: FileContents, name: str, request: ReadRequest, role: str, axes: list[int | None]
) -> list[FieldSelection]:
    components = contents.entries[name]()
    if len(components) == 1 and len(axes) == 1 and components[0] is not None:
        return [FieldSelection(name, components[0])]
    if len(components) == 1:
        raise InputError(
            f"{request.path} gives one component, but {role} has {len(axes)}; "
            f'write {role} = [{{ file = "…", key = "…" }}, …] with one entry for each'
        )
    chosen = []
    for axis in axes:
        if axis is None:
            raise InputError(
                f"{request.path} gives {len(components)} components, but the {role} has one; "
                "choose another array with key"
            )
        if axis >= len(components) or (samples := components[axis]) is None:
            raise _lacking(request, role, axis)
        chosen.append(FieldSelection(f"{name}[{axis}]", samples))
    return chosen


def _lacking(request: ReadRequest, role: str, axis: int | None) -> InputError:
    return InputError(
        f"{request.path} has no component along {axis_names(request.grid.d)[axis or 0]}; "
        f'give {role} as a list, such as [{{ file = "…" }}, 0]'
    )
