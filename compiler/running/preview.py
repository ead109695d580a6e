"""This module holds the input as it was read, and its classical solution. No circuit is built."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import LimitError
from stokesc.models.base import Flow
from stokesc.models.problem import Problem, as_problem
from stokesc.options import Options
from stokesc.problem.fields import Field
from stokesc.results.arrays import FieldArrays
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import as_json
from stokesc.results.setting import Label

VERSION = 1


@dataclass(frozen=True)
class Preview:
    """This is the classical answer to a problem.

    A number that does not apply to the flow is None.

    Attributes:
        fields: Velocity and pressure, or a dye. Of a scan that is too large to solve, those of one
            block.
        porosity: The share of the box that is fluid.
        permeability: Along a uniform force or a pressure drop, if that alone drives a steady flow.
        darcy: The same in darcy, if the units are known.
        grid_error: An estimate of the permeability's relative error from the grid.
        flow_rates: For each side that fluid may pass, that of each opening. Outwards is positive.
        pressure_drop: From the side of the highest mean pressure to the open side of the lowest.
        forces: That of the fluid on each body, as a vector.
        side_forces: The same on each wall, inlet and slip side.
        reynolds: The largest speed times the passages' width, over the viscosity. With a `depth`,
            it goes by the hydraulic diameter.
        units: Those of each kind of number, as far as they are known.
        sampling_error: For a random medium, the permeability's relative spread over the seeds.
        variance: A dye's, over the fluid cells at the final time.
        estimated: For figures from sampled blocks: each one's values on those, and their spread.
        warnings: What is legal but probably unmeant, each with a fix.
    """

    fields: Fields | Dye
    porosity: float | None = None
    permeability: Any = None
    darcy: Any = None
    grid_error: float | None = None
    flow_rates: dict[str, list[Any]] | None = None
    pressure_drop: Any = None
    forces: list[list[Any]] | None = None
    side_forces: dict[str, list[Any]] | None = None
    reynolds: float | None = None
    units: dict[str, str] | None = None
    estimated: dict[str, Any] | None = None
    warnings: tuple[str, ...] = ()
    sampling_error: float | None = None
    variance: float | None = None
    _lines: tuple[str, ...] = field(default=(), repr=False)
    _labels: tuple[Label, ...] = field(default=(), repr=False)

    def as_dict(self) -> dict[str, Any]:
        """Return the numbers without the fields.

        Returns:
            What `preview --json` prints.
        """
        given = {
            name: _as_json(value)
            for name, value in vars(self).items()
            if value is not None and name != "fields" and not name.startswith("_")
        }
        return {"version": VERSION, "grid_error": None} | given

    def __str__(self) -> str:
        return "\n".join(self._lines)


def _as_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_json(part) for key, part in value.items()}
    if isinstance(value, list):
        return list(map(_as_json, value))
    return as_json(value) if isinstance(value, complex) else value


def preview(problem: Problem | None = None) -> Preview:
    """Solve a flow classically. No circuit is built.

    Args:
        problem: The flow. By default it is the paper's vortex.

    Returns:
        The fields, and the numbers that follow from them.

    Raises:
        InputError: The flow has no solution, or the solver does not converge.
    """
    flow = as_problem(problem).flow
    with flow.grid_advice.in_refusals():
        return _preview_of(flow)


def _preview_of(flow: Flow) -> Preview:
    solution = flow.solver.glimpse()
    lines = [flow.description(), *(f"read {' '.join(note.split())}" for note in flow.inputs.notes)]
    setting = (solution.start if isinstance(solution, Dye) else solution).setting
    if isinstance(solution, Fields) and solution.p.shape != flow.grid.shape:
        lines.append(f"drawn and solved on {' x '.join(map(str, solution.p.shape))} cells")
    lines += str(solution).splitlines()[1:]
    figures = flow.solver.figures()
    if "permeability" in figures.values and (scatter := flow.sampling_error()):
        figures.values["sampling_error"] = scatter.share
        figures.lines.append(f"sampling      {scatter.text(Options.tol)}")
    warnings = list(figures.warnings)
    # A grid that is too large for the checks is too large to compile, which then says so.
    with suppress(LimitError):
        warnings += flow.warnings()
    return Preview(
        solution,
        **figures.values,
        units=dict(setting.units if setting else {}) or None,
        warnings=tuple(flow.grid_advice.in_each(warnings)),
        _lines=(*lines, *flow.grid_advice.in_each(figures.lines)),
        _labels=tuple(figures.labels),
    )


def picture(flow: Flow, found: Preview, path: Path) -> bytes:
    """Draw the inputs as they were read beside the solution, in the format of the path's suffix."""
    from stokesc.results.plots import figure_bytes, preview_figure, resolving_dpi

    solution = found.fields
    if isinstance(solution, Dye):
        return figure_bytes(solution.figure("Classical solution"), path)
    given = {
        "force": _as_read(flow.force, solution),
        "initial velocity": _as_read(flow.velocity, solution),
    }
    inputs = {name: vector for name, vector in given.items() if vector.u.any()}
    figure = preview_figure(inputs or {"geometry": given["force"]}, solution, found._labels)
    return figure_bytes(figure, path, resolving_dpi(solution))


def _as_read(vector: tuple[Field, ...], like: FieldArrays) -> FieldArrays:
    """Return an input vector on the solution's grid, which may have only every so many cells."""
    sizes = zip(vector[0].grid.shape, like.p.shape, strict=True)
    cells = np.ix_(*(np.arange(shown) * own // shown for own, shown in sizes))
    values = np.array([field.at(cells) * (not field.misses_the_grid) for field in vector])
    return replace(like, u=values, p=np.full(like.p.shape, np.nan))
