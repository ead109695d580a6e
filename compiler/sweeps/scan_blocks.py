"""This module cuts a scan into disjoint blocks, each of which is a problem with its own crop."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Any

from stokesc.errors import InputError
from stokesc.formats.scan import size_text
from stokesc.formats.scan_keys import scan_keys, within
from stokesc.models.problem import Problem
from stokesc.options import SCAN, STEADY
from stokesc.sweeps.case import SweepCase
from stokesc.sweeps.varied_keys import BLOCKS, check_rows
from stokesc.validation import integer

_LONGEST_SIDE = 2**20
_DEFAULT_OPTIONS = {"measure": "mean", "phase_estimation": True}


def block_cases(case: SweepCase, side: object) -> list[SweepCase]:
    """Return a case for each block of the `case`'s scan with so many voxels a `side`.

    A block keeps the scan's voxels as its cells, unless the problem says otherwise.
    """
    side = integer(BLOCKS, side, 2, _LONGEST_SIDE)
    solid = case.written.get("solid")
    if not (isinstance(solid, Mapping) and "file" in solid):
        raise InputError(
            '--blocks cuts a scan, and this problem has none; write solid = { file = "NAME" }'
        )
    keys = case.written | case.parameters
    whole = _whole_scan(case, keys)
    grid = whole.flow.grid
    if side > min(grid.shape):
        raise InputError(
            f"the scan has {size_text(grid.shape)} voxels, so it holds no block of {side} a side; "
            f"take --blocks {min(grid.shape)} or less"
        )
    check_rows(grid.points // side**grid.d)
    parameters = dict(case.parameters)
    written = dict(case.written)
    if keys.keys().isdisjoint(("nx", "cells")):
        parameters["cells"] = SCAN
    if "length" in keys:
        parameters["length"] = [side * spacing for spacing in grid.spacings]
        if whole.parameters.system:
            written["units"] = {"system": whole.parameters.system}
    notes = []
    if any(cells % side for cells in grid.shape):
        used = size_text(tuple(cells - cells % side for cells in grid.shape))
        notes.append(f"blocks of {side} fill {used} of the scan's {size_text(grid.shape)} voxels")
    options = case.options
    if (case.from_file | options).keys().isdisjoint(("measure", "amplify")):
        options = _DEFAULT_OPTIONS | options
        notes.append("each block is costed for --measure mean --phase-estimation")
    common = replace(
        case, parameters=parameters, options=options, voxels=side**grid.d, notes=tuple(notes)
    )
    crop = scan_keys({"crop": solid["crop"]}).crop if "crop" in solid else ()
    found = []
    for corner in product(*(range(0, cells - side + 1, side) for cells in grid.shape)):
        cuts = within(crop, [range(start, start + side) for start in corner])
        own = [[cut.start, cut.stop] if isinstance(cut, range) else cut for cut in cuts]
        first = [cut.start for cut in cuts if isinstance(cut, range)]
        chosen = case.chosen | {"block": str(first)}
        found.append(
            replace(common, chosen=chosen, written=written | {"solid": {**solid, "crop": own}})
        )
    return found


def _whole_scan(case: SweepCase, keys: Mapping[str, Any]) -> Problem:
    """Return the bare scan at its own voxels, which is not held in memory if it is large."""
    kept = {name: keys[name] for name in ("solid", "d", "length", "units") if name in keys}
    bare = kept | {"time": STEADY, "cells": SCAN}
    return replace(case, written=bare, parameters={}).problem()
