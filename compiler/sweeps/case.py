"""This module computes one row of a sweep: the figures of `estimate` for one case."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from stokesc.circuit.estimate import estimate_of
from stokesc.errors import InputError
from stokesc.grid import Grid
from stokesc.models.problem import Problem
from stokesc.sweeps.varied_keys import PROJECT

_PHYSICAL = ("qubits", "hours", "error")


@dataclass(frozen=True)
class SweepCase:
    """This holds all that one row needs, so that another process can compute it.

    Attributes:
        chosen: The row's first cells: the varied keys as they were typed, and its block.
        folder: That of the problem file, or None for the paper's vortex.
        written: The keys of the problem file.
        from_file: The options in its table [circuit].
        parameters: The keys that beat the file's.
        options: The options that beat the file's.
        physical: Whether the row has physical qubits and hours.
        voxels: Those of the scan's block, if the row is one.
        notes: What there is to say once of the whole sweep.
        refusal: Why the case could not be made, if so.
    """

    chosen: dict[str, str]
    folder: Path | None
    written: dict[str, Any]
    from_file: dict[str, Any]
    parameters: dict[str, Any]
    options: dict[str, Any]
    physical: bool
    voxels: int = 0
    notes: tuple[str, ...] = ()
    refusal: str = ""

    def problem(self) -> Problem:
        """Read the case's problem, or raise `InputError`."""
        if self.refusal:
            raise InputError(self.refusal)
        if self.folder is None:
            return Problem.vortex(**self.parameters)
        return Problem._from_keys(dict(self.written), self.from_file, self.folder, self.parameters)


class SweepRow(NamedTuple):
    """This holds the `cells` of one row by their columns.

    If its problem could be read, it also has that problem's `grid`, `files` and `unit` of length.
    """

    cells: dict[str, Any]
    grid: Grid | None = None
    files: Sequence[Path] = ()
    unit: str | None = None


def row_of(case: SweepCase) -> SweepRow:
    """Return the row of a case. One that is refused or fails has its `reason`."""
    flow = None
    try:
        problem = case.problem()
        flow = problem.flow
        with flow.grid_advice.in_refusals():
            figures = _figures(problem, dict(case.options), case.physical)
    except InputError as refusal:
        figures = {"reason": str(refusal)}
    # One row's unforeseen fault must not cost the others.
    except Exception as fault:
        figures = {"reason": f"it failed with {type(fault).__name__}: {fault}"}
    if flow is None:
        return SweepRow(case.chosen | figures)
    with suppress(InputError):
        figures = flow.solver.known_figures() | figures
    named = {f"report_{key}" if key in case.chosen else key: x for key, x in figures.items()}
    unit = getattr(flow.parameters, "unit", None)
    return SweepRow(case.chosen | named, flow.grid, flow.inputs.files, unit)


def _figures(problem: Problem, options: dict[str, Any], physical: bool) -> dict[str, Any]:
    """Return the figures of the method with the fewest CNOTs among those that meet the
    tolerance.
    """
    project = options.pop(PROJECT, None)
    found = estimate_of(problem, options, physical, project, compares_estimators=False)
    row = min(
        (row for row in found["methods"] if ("projected" in row) == (project is not None)),
        key=lambda row: (max(row["predicted_error"], found["tolerance"]), row["cx"]),
    )
    figures = {key: value for key, value in row.items() if isinstance(value, str | int | float)}
    figures |= row["logical"] | {"tolerance": found["tolerance"]}
    figures["rotations"], figures["logical_rotations"] = row["rotations"], figures["rotations"]
    figures.setdefault("classical_operations", found["classical_operations"])
    if physical:
        figures |= {f"physical_{key}": row["physical"][key] for key in _PHYSICAL}
    return figures | {"warnings": "; ".join(found["warnings"])}
