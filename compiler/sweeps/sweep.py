"""This module lists the cases of a sweep, and computes the row of each."""

import copy
from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from stokesc.errors import InputError
from stokesc.models.problem import OVERRIDABLE
from stokesc.problem.problem_file import read_problem_file
from stokesc.progress import progress
from stokesc.sweeps.case import SweepCase, SweepRow, row_of
from stokesc.sweeps.scan_blocks import block_cases
from stokesc.sweeps.varied_keys import (
    BLOCKS,
    OPTIONS,
    PROBLEM_KEYS,
    SweepAxis,
    check_rows,
    value_of,
)
from stokesc.sweeps.workers import rows_in_parallel


@dataclass(frozen=True)
class Sweep:
    """This is a sweep over the problem at `path`, or over the vortex if there is none.

    Its `parameters` and `options` are those of the flags, and the latter may hold `blocks`. Blocks
    are shared among so many `jobs`, or by default among as many as the machine has room for.
    """

    path: Path | None
    parameters: Mapping[str, Any]
    options: Mapping[str, Any]
    physical: bool
    jobs: int | None = None

    def cases(self, axes: Sequence[SweepAxis]) -> list[SweepCase]:
        """Return the case of each row. The last axis runs fastest, and the blocks faster still."""
        keys = read_problem_file(self.path) if self.path else ({}, {})
        found: list[SweepCase] = []
        for texts in product(*(axis.values for axis in axes)):
            chosen = {axis.key: text for axis, text in zip(axes, texts, strict=True)}
            folder = self.path.parent if self.path else None
            case = SweepCase(chosen, folder, *copy.deepcopy(keys), {}, {}, self.physical)
            try:
                case = self._changed(case)
                side = case.options.pop(BLOCKS, None)
                found += [case] if side is None else block_cases(case, side)
            except InputError as refusal:
                found.append(replace(case, refusal=str(refusal)))
            check_rows(len(found))
        return found

    def rows(self, cases: Sequence[SweepCase]) -> Generator[SweepRow, None, None]:
        """Yield the row of each case, as soon as it and those before it are finished."""
        if any(case.voxels for case in cases):
            yield from rows_in_parallel(cases, self.jobs)
        else:
            yield from map(row_of, progress(cases, "estimating"))

    def _changed(self, case: SweepCase) -> SweepCase:
        """Return the case with the flags, and with the values that its row has chosen."""
        parameters = {key: value for key, value in self.parameters.items() if value is not None}
        options = {key: value for key, value in self.options.items() if value is not None}
        for key, text in case.chosen.items():
            if key in OVERRIDABLE:
                parameters[key] = value_of(text)
            elif key.split(".")[0] in PROBLEM_KEYS:
                _set(case.written, key, value_of(text))
            else:
                options[OPTIONS.get(key.replace("_", "-"), key)] = value_of(text)
        return replace(case, parameters=parameters, options=options)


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
