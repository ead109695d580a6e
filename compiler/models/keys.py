"""This module works out the numbers among a problem's keys, which may be given as formulas."""

from collections.abc import Mapping
from typing import Any

from stokesc.options import DRAGS, MATERIAL, PARAMETERS, SCAN, STEADY
from stokesc.problem.formula import constant

NUMBER_KEYS = (*PARAMETERS, *MATERIAL, *DRAGS, "diffusivity")


def worked_out(given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keys with each formula for a number replaced by that number."""
    values = dict(given)
    for name in values.keys() & NUMBER_KEYS:
        word = str(values[name]).strip().lower()
        is_word = (name, word) in (("time", STEADY), ("cells", SCAN))
        values[name] = word if is_word else constant(name, values[name])
    return values
