"""This module estimates the grid's error in each number, from the same number on another grid."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from stokesc.ir.polynomial import Array
from stokesc.models.incompressible.solving.solution import Solution


class OtherGrid(NamedTuple):
    """This is the `solution` on another grid, whose error is smaller by the factor `gain`.

    A coarser grid has a gain below 1.
    """

    solution: Solution
    gain: float


def grid_errors(own: Any, other: Any, gain: float) -> Any:
    """Return the relative error of each of the `own` numbers, in their own shape.

    The `other` grid's numbers give the true ones by Richardson's extrapolation. A number that is 0
    is judged against the largest beside it. An error is None if the other grid has no such number,
    as when it has other openings or bodies.
    """
    if isinstance(own, Mapping):
        return {key: grid_errors(own[key], (other or {}).get(key), gain) for key in own}
    if other is None or np.shape(other) != np.shape(own):
        return np.full(np.shape(own), None).tolist()
    coarse, fine = np.array(own), np.array(other)
    limit = fine - (coarse - fine) / (gain - 1)
    # An extrapolation to less than half the other value is past its range.
    scale = np.abs(np.where(np.abs(limit - fine) < np.abs(fine) / 2, limit, fine))
    scale = np.where(coarse * scale == 0, np.nanmax(np.abs([coarse, fine])) or 1, scale)
    errors: Array = np.abs(coarse - limit) / scale
    return np.where(np.isnan(errors), np.array(None), errors).tolist()


def error_text(errors: Any) -> str:
    """Return one relative error, or a nested list of them, in per cent."""
    if isinstance(errors, list):
        return f"[{', '.join(map(error_text, errors))}]"
    return "unknown" if errors is None else f"{errors:.1%}"
