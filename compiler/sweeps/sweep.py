"""This module computes the figures of `estimate` for every combination of some keys' values."""

import copy
import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from stokesc.circuit.estimate import estimate_of
from stokesc.errors import InputError, LimitError, nearest, shown
from stokesc.limits import MAX_FORMULA_LENGTH, MAX_SWEPT_ROWS
from stokesc.models.problem import OVERRIDABLE, Problem
from stokesc.options import FILE_KEYS, OUTPUT_OPTIONS
from stokesc.problem.problem_file import FLOW_KEYS, read_problem_file
from stokesc.progress import progress

_PROJECT = "project"
_OPTIONS = {flag: name for flag, name in FILE_KEYS.items() if name not in OUTPUT_OPTIONS}
_FILE_KEYS = [key for key in FLOW_KEYS if key not in ("circuit", "version")]
_PHYSICAL = ("qubits", "hours", "error")


class SweepAxis(NamedTuple):
    """This is one key that a sweep varies, and its `values` as they were typed."""

    key: str
    values: list[str]


class SweepRow(NamedTuple):
    """This holds the `cells` of one row by their columns, and its `problem` if that
    could be read.
    """

    cells: dict[str, Any]
    problem: Problem | None


def varied(texts: Sequence[str], has_file: bool) -> list[SweepAxis]:
    """Parse the texts of `--vary`, such as KEY=A,B. A comma within brackets or quotes does not
    separate values.
    """
    found: dict[str, list[str]] = {}
    known = [*(_FILE_KEYS if has_file else OVERRIDABLE), *_OPTIONS, _PROJECT]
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
        head = key.split(".")[0] if has_file and key.split(".")[0] in _FILE_KEYS else key
        if head not in known and head.replace("_", "-") not in _OPTIONS:
            hint = "name a problem file" if head in _FILE_KEYS else nearest(head, known)
            raise InputError(f"--vary cannot change {shown(key)}; {hint}")
        if key in found:
            raise InputError(f"--vary names {key} twice; list all its values at once")
        found[key] = values
    if (rows := math.prod(map(len, found.values()))) > MAX_SWEPT_ROWS:
        raise LimitError(
            f"that makes {rows:,} rows, past the limit of {MAX_SWEPT_ROWS:,}; split it"
        )
    return [SweepAxis(*pair) for pair in found.items()]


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


def _value(text: str) -> Any:
    """Parse a value as in a problem file, except that a word or a formula needs no quotes."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text


@dataclass(frozen=True)
class Sweep:
    """This is a sweep over the problem at `path`, or over the vortex if there is none.

    Its `parameters` and `options` are those of the flags.
    """

    path: Path | None
    parameters: Mapping[str, Any]
    options: Mapping[str, Any]
    physical: bool

    def rows(self, axes: Sequence[SweepAxis]) -> Iterator[SweepRow]:
        """Yield each row as soon as it is finished. The last axis runs fastest."""
        keys = read_problem_file(self.path) if self.path else ({}, {})
        combinations = list(product(*(axis.values for axis in axes)))
        for texts in progress(combinations, "estimating"):
            chosen = {axis.key: text for axis, text in zip(axes, texts, strict=True)}
            problem = None
            try:
                problem, options = self._changed(*copy.deepcopy(keys), chosen)
                with problem.flow.grid_advice.in_refusals():
                    figures = self._figures(problem, options)
            except InputError as refusal:
                figures = {"reason": str(refusal)}
            # One row's unforeseen fault must not cost the others.
            except Exception as fault:
                figures = {"reason": f"it failed with {type(fault).__name__}: {fault}"}
            named = {f"report_{k}" if k in chosen else k: value for k, value in figures.items()}
            yield SweepRow(chosen | named, problem)

    def _changed(
        self, written: dict[str, Any], from_file: dict[str, Any], chosen: Mapping[str, str]
    ) -> tuple[Problem, dict[str, Any]]:
        parameters = dict(self.parameters)
        options = dict(self.options)
        for key, text in chosen.items():
            if key in OVERRIDABLE:
                parameters[key] = _value(text)
            elif key.split(".")[0] in _FILE_KEYS:
                _set(written, key, _value(text))
            else:
                options[_OPTIONS.get(key.replace("_", "-"), key)] = _value(text)
        if self.path is None:
            return Problem.vortex(**parameters), options
        return Problem._from_keys(written, from_file, self.path.parent, parameters), options

    def _figures(self, problem: Problem, options: dict[str, Any]) -> dict[str, Any]:
        """Return the figures of the method with the fewest CNOTs among those that meet the
        tolerance.
        """
        project = options.pop(_PROJECT, None)
        found = estimate_of(problem, options, self.physical, project, compares_estimators=False)
        row = min(
            (row for row in found["methods"] if ("projected" in row) == (project is not None)),
            key=lambda row: (max(row["predicted_error"], found["tolerance"]), row["cx"]),
        )
        figures = {key: value for key, value in row.items() if isinstance(value, str | int | float)}
        figures |= row["logical"] | {"tolerance": found["tolerance"]}
        figures["rotations"], figures["logical_rotations"] = row["rotations"], figures["rotations"]
        figures.setdefault("classical_operations", found["classical_operations"])
        if self.physical:
            figures |= {f"physical_{key}": row["physical"][key] for key in _PHYSICAL}
        return figures | {"warnings": "; ".join(found["warnings"])}


def _set(table: dict[str, Any], key: str, value: object) -> None:
    """Set a key of the problem.

    A dotted key, such as solid.threshold, names an entry of a table.
    """
    *outer, last = key.split(".")
    for name in outer:
        table = table.setdefault(name, {})
        if not isinstance(table, dict):
            raise InputError(
                f"{name} is no table in the problem file, so it has no {last}; vary {name}"
            )
    table[last] = value
