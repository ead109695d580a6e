"""This module reads the user's choice of a volume's slice, such as z=0.25."""

import math
import re
from dataclasses import replace
from typing import TypeVar

import numpy as np

from stokesc.errors import InputError, shown
from stokesc.quantities import LENGTH, converted, has_unit
from stokesc.results.arrays import FieldArrays
from stokesc.results.setting import Setting

_SLICE = re.compile(r"\s*([xyz])\s*(?:=\s*(\S.*))?")
_Fields = TypeVar("_Fields", bound=FieldArrays)


def parsed_slice(text: str) -> tuple[int, str | None]:
    """Return a slice's axis, and its place as it was typed, if it has one."""
    if not (found := _SLICE.fullmatch(str(text))):
        raise InputError(f"the slice cannot be {shown(text)}; write z for the middle, or z=0.25")
    return "xyz".index(found[1]), found[2]


def with_slice(fields: _Fields, text: str | None) -> _Fields:
    """Return the fields with the plane that pictures are to show, if the `text` names one."""
    if text is None:
        return fields
    axis, typed = parsed_slice(text)
    if fields.p.ndim != 3:
        raise InputError("only a volume has slices, and this flow is none; drop --slice")
    setting = fields.setting or Setting(None, 1.0, True)
    side = float(np.broadcast_to(fields.length, 3)[axis])
    if has_unit(typed) and not setting.length_unit:
        raise InputError(f"the problem has no unit of length, so give the slice from 0 to {side:g}")
    number = converted("the slice", typed or side / 2, LENGTH, setting.length_unit or "m")
    try:
        place = float(number)
    except ValueError:
        place = math.nan
    if not 0 <= place <= side:
        raise InputError(
            f"the slice {shown(text)} is no place in the box; give a coordinate from 0 to {side:g}"
        )
    return replace(fields, setting=setting._replace(plane=(axis, place)))
