"""This module solves a flow again on another grid, and warns if a chip's numbers then change."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from stokesc.formats.scan import size_text
from stokesc.models.incompressible.figures.engineering import EngineeringNumbers
from stokesc.models.incompressible.figures.grid_comparison import OtherGrid
from stokesc.models.incompressible.problem.given_flow import GivenFlow
from stokesc.models.incompressible.solving.coarsening import solved_once
from stokesc.results.measurement import number_text

# A mask of more pixels is compared with twice the cells a side, and not with its own pixels.
_QUICK_CELLS, _QUICK_CELLS_IN_TIME = 2**18, 2**14
_FEWEST_CELLS = 8
_ACCURACY = 2e-3
# A number that moves by more than this share is warned of.
_MOST_CHANGE = 0.05


def other_grid(flow: GivenFlow, on_cells: Callable[[Sequence[int]], GivenFlow]) -> OtherGrid | None:
    """Return the flow on a finer grid if that is quick, or else on a coarser one if there is any.

    A solid's error is taken to be of the first order in a cell's side, and any other of the second.

    Args:
        flow: The flow on the user's cells.
        on_cells: Gives the same problem on a grid of another shape.

    Raises:
        InputError: The problem is refused on the other grid.
    """
    if not (shape := _other_shape(flow)):
        return None
    ratio = max(np.divide(shape, flow.grid.shape).tolist(), key=lambda own: abs(math.log(own)))
    solution = solved_once(on_cells(shape).domain, _ACCURACY)
    return OtherGrid(solution, ratio if flow.has_solid else ratio**2)


def _other_shape(flow: GivenFlow) -> tuple[int, ...] | None:
    """Return the mask's own shape or twice the cells a side if that is quick, and else half."""
    grid, active = flow.grid, flow.domain.geometry.active
    quick = _QUICK_CELLS if flow.parameters.is_steady else _QUICK_CELLS_IN_TIME
    if _is_shrunk(flow) and flow.medium and flow.medium.solid.size <= quick:
        return flow.medium.solid.shape
    if math.prod(2 * grid.shape[axis] for axis in active) <= quick:
        return grid.scaled(2, active).shape
    is_long = min(grid.shape[axis] for axis in active) >= _FEWEST_CELLS
    return grid.scaled(0.5, active).shape if is_long else None


def _is_shrunk(flow: GivenFlow) -> bool:
    """Return whether the solid is a mask with more pixels than the flow has cells."""
    pixels = flow.medium.solid.shape if flow.medium else ()
    return len(pixels) == flow.grid.d and min(pixels) > 1 and math.prod(pixels) > flow.grid.points


def refinement_warnings(
    flow: GivenFlow, numbers: Mapping[str, Any], other: EngineeringNumbers
) -> list[str]:
    """Warn if the flow rates or the pressure drop among the `numbers` depend on how the cells
    resolve the solid, as the `other` grid shows.
    """
    grid = other.solution.domain.own_grid
    is_resolved = flow.solid_cells is None or (
        flow.medium and flow.medium.solid.size <= flow.grid.points
    )
    if "pressure_drop" not in numbers or is_resolved or grid.points <= flow.grid.points:
        return []
    if not (changes := _changes(numbers, other.values)):
        return []
    is_own = flow.medium and flow.medium.solid.shape == grid.shape
    fix = 'set cells = "scan"' if is_own else "raise nx"
    return [
        f"the grid is too coarse: on {size_text(grid.shape)} cells {' and '.join(changes)}; {fix}"
    ]


def _changes(own: Mapping[str, Any], finer: Mapping[str, Any]) -> list[str]:
    """Describe the outlet's share that changes most, and the pressure drop, if they change much."""
    rates, finer_rates = own["flow_rates"], finer.get("flow_rates", {})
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
    drop, finer_drop = own["pressure_drop"], finer.get("pressure_drop", 0)
    if abs(drop - finer_drop) > _MOST_CHANGE * abs(finer_drop):
        found.append(
            f"the pressure drop is {number_text(finer_drop, 3)}, not {number_text(drop, 3)}"
        )
    return found


def _shares(rates: Mapping[str, Sequence[complex]]) -> np.ndarray:
    """Return each opening's share of the whole flow, which comes in and goes out once."""
    sizes = np.abs(np.concatenate(list(rates.values())))
    return np.asarray(2 * sizes / (sizes.sum() or 1))
