"""This module parses `--vary`, which names the keys of a sweep and their values."""

import math
import re
import tomllib
from collections.abc import Sequence
from typing import Any, NamedTuple

from stokesc.errors import InputError, LimitError, nearest, shown
from stokesc.limits import MAX_FORMULA_LENGTH, MAX_SWEPT_ROWS
from stokesc.models.problem import OVERRIDABLE
from stokesc.options import FILE_KEYS, OUTPUT_OPTIONS
from stokesc.problem.problem_file import FLOW_KEYS

PROJECT, BLOCKS = "project", "blocks"
OPTIONS = {flag: name for flag, name in FILE_KEYS.items() if name not in OUTPUT_OPTIONS}
PROBLEM_KEYS = [key for key in FLOW_KEYS if key not in ("circuit", "version")]


class SweepAxis(NamedTuple):
    """This is one key that a sweep varies, and its `values` as they were typed."""

    key: str
    values: list[str]


def varied(texts: Sequence[str], has_file: bool) -> list[SweepAxis]:
    """Parse the texts of `--vary`, such as KEY=A,B. A comma within brackets or quotes does not
    separate values.
    """
    found: dict[str, list[str]] = {}
    known = [*(PROBLEM_KEYS if has_file else OVERRIDABLE), *OPTIONS, PROJECT, BLOCKS]
    for text in texts:
        if len(text) > MAX_FORMULA_LENGTH:
            raise LimitError(
                f"--vary has {len(text):,} characters, past the limit of {MAX_FORMULA_LENGTH:,}; "
                "split it over several sweeps"
            )
        key, _, listed = (part.strip() for part in text.partition("="))
        key = key.removeprefix("--")
        values = _split(listed)
        if not all(values):
            raise InputError(f"--vary cannot be {shown(text)}; write it like --vary nx=3,4,5")
        head = key.split(".")[0] if has_file and key.split(".")[0] in PROBLEM_KEYS else key
        if head not in known and head.replace("_", "-") not in OPTIONS:
            hint = "name a problem file" if head in PROBLEM_KEYS else nearest(head, known)
            raise InputError(f"--vary cannot change {shown(key)}; {hint}")
        if key in found:
            raise InputError(f"--vary names {key} twice; list all its values at once")
        found[key] = values
    check_rows(math.prod(map(len, found.values())))
    return [SweepAxis(*pair) for pair in found.items()]


def check_rows(rows: int) -> None:
    """Refuse a sweep of too many `rows`."""
    if rows > MAX_SWEPT_ROWS:
        raise LimitError(
            f"that makes {rows:,} rows, past the limit of {MAX_SWEPT_ROWS:,}; split it"
        )


def _split(listed: str) -> list[str]:
    values = [""]
    depth = 0
    for token in re.findall(r'"[^"]*"|.', listed, re.DOTALL):
        depth += (token in tuple("([{")) - (token in tuple(")]}"))
        if token == "," and depth <= 0:
            values.append("")
        else:
            values[-1] += token
    return [value.strip() for value in values]


def value_of(text: str) -> Any:
    """Parse a value as in a problem file, except that a word or a formula needs no quotes."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text
