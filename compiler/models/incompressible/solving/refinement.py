"""This module holds a check of a chip's flow rates and pressure drop against those on a
finer grid.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from stokesc.errors import InputError
from stokesc.formats.scan import size_text
from stokesc.models.base import Figures
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.solving.coarsening import is_solvable, solved_once
from stokesc.models.incompressible.solving.engineering import add_numbers
from stokesc.results.measurement import number_text

# A mask of more pixels is compared with twice the cells a side, and not with its own pixels.
_QUICK_CELLS = 2**18
_ACCURACY = 2e-3
# A number that moves by more than this share is warned of.
_MOST_CHANGE = 0.05


def refinement_warnings(
    flow: GivenFlow, numbers: Mapping[str, Any], on_cells: Callable[[Sequence[int]], GivenFlow]
) -> list[str]:
    """Warn if the flow rates or the pressure drop depend on how the cells resolve the solid.

    Args:
        flow: The flow on the user's cells.
        numbers: Its figures, under the keys of `preview --json`.
        on_cells: Gives the same problem on a grid of another shape.
    """
    if "pressure_drop" not in numbers or not (shape := _finer_shape(flow)):
        return []
    finer = Figures()
    try:
        domain = on_cells(shape).domain
        if not is_solvable(domain):
            return []
        add_numbers(finer, solved_once(domain, _ACCURACY))
    except InputError as refusal:
        return [f"the grid's error is unknown, as a finer grid is refused: {refusal}"]
    changes = _changes(numbers, finer.values)
    if not changes:
        return []
    is_own = flow.medium and flow.medium.solid.shape == shape
    fix = 'set cells = "scan"' if is_own else "raise nx"
    return [f"the grid is too coarse: on {size_text(shape)} cells {' and '.join(changes)}; {fix}"]


def _finer_shape(flow: GivenFlow) -> tuple[int, ...] | None:
    """Return the mask's own shape if that is quick, or else twice the cells a side."""
    if flow.solid_cells is None:
        return None
    doubled = flow.grid.scaled(2, flow.domain.geometry.active).shape
    pixels = flow.medium.solid.shape if flow.medium else ()
    if len(pixels) == flow.grid.d and min(pixels) > 1:
        if math.prod(pixels) <= flow.grid.points:
            return None
        if math.prod(pixels) <= _QUICK_CELLS:
            return pixels
    return doubled if math.prod(doubled) <= _QUICK_CELLS else None


def _changes(own: Mapping[str, Any], finer: Mapping[str, Any]) -> list[str]:
    """Describe the outlet's share that changes most, and the pressure drop, if they change much."""
    rates, finer_rates = own["flow_rates"], finer["flow_rates"]
    if [len(each) for each in rates.values()] != [len(each) for each in finer_rates.values()]:
        return ["the sides have other openings"]
    names = [f"{side} {opening}" for side, each in rates.items() for opening in range(len(each))]
    shares, finer_shares = _shares(rates), _shares(finer_rates)
    # An opening that takes under a tenth of the flow is judged against a tenth.
    moved = np.abs(shares - finer_shares) / np.maximum(finer_shares, 0.1)
    found = []
    if moved[most := moved.argmax()] > _MOST_CHANGE:
        found.append(
            f"the opening {names[most]} takes {finer_shares[most]:.1%} of the flow, not "
            f"{shares[most]:.1%}"
        )
    drop, finer_drop = own["pressure_drop"], finer["pressure_drop"]
    if abs(drop - finer_drop) > _MOST_CHANGE * abs(finer_drop):
        found.append(
            f"the pressure drop is {number_text(finer_drop, 3)}, not {number_text(drop, 3)}"
        )
    return found


def _shares(rates: Mapping[str, Sequence[complex]]) -> np.ndarray:
    """Return each opening's share of the whole flow, which comes in and goes out once."""
    sizes = np.abs(np.concatenate(list(rates.values())))
    return np.asarray(2 * sizes / (sizes.sum() or 1))
