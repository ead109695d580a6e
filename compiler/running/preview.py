"""This module holds the input as it was read, and its classical solution. No circuit is built."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import LimitError
from stokesc.models.base import Flow
from stokesc.models.problem import Problem, as_problem
from stokesc.options import FORMATION_FACTOR, PERMEABILITY, Options, resolve_options
from stokesc.problem.fields import Field
from stokesc.results.arrays import FieldArrays
from stokesc.results.dye import Dye
from stokesc.results.fields import Fields
from stokesc.results.measurement import as_json
from stokesc.results.setting import Label
from stokesc.results.slices import with_slice

VERSION = 1
_OPTIONS = ("measure", "component", "body")


@dataclass(frozen=True)
class Preview:
    """This is the classical answer to a problem.

    A number that does not apply to the flow is None.

    Attributes:
        fields: Velocity and pressure, or a dye. Of a scan that is too large to solve, those of one
            block.
        porosity: The share of the box that is fluid.
        permeability: Along a uniform force or a pressure drop, if that alone drives a steady flow.
            For `measure="permeability"` it is the tensor, as a list of rows.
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
        hydraulic_resistance: The pressure drop over the flow rate, where there is one inlet.
        formation_factor: The bulk fluid's conductivity over the sample's, if it is asked for.
        tortuosity: The formation factor times the porosity.
        grid_errors: The relative grid error of each number, under its name and in its shape. One
            that cannot be estimated is None.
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
    hydraulic_resistance: Any = None
    formation_factor: float | None = None
    tortuosity: float | None = None
    grid_errors: dict[str, Any] | None = None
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


def preview(
    problem: Problem | None = None,
    *,
    measure: str | None = None,
    component: int | str | None = None,
    body: int | None = None,
) -> Preview:
    """Solve a flow classically. No circuit is built.

    Args:
        problem: The flow. By default it is the paper's vortex.
        measure: "permeability" adds the tensor, and "formation-factor" that and the tortuosity. By
            default it is the problem file's.
        component: The axis of the formation factor.
        body: The one body that a picture labels.

    Returns:
        The fields, and the numbers that follow from them.

    Raises:
        InputError: The flow has no solution, or the solver does not converge.
    """
    problem = as_problem(problem)
    written = {name: problem.options[name] for name in _OPTIONS if name in problem.options}
    options = resolve_options(written, {"measure": measure, "component": component})
    flow = problem.flow
    with flow.grid_advice.in_refusals():
        if options.measure in (PERMEABILITY, FORMATION_FACTOR):
            return _with_property(flow, options, body)
        return _preview_of(flow, options.body if body is None else body)


def _with_property(flow: Flow, options: Options, body: int | None) -> Preview:
    """Return the preview with the tensor or the formation factor, which need no drive of
    their own.
    """
    added, shown = flow.property_figures(options.measure, options.component)
    found = _preview_of(shown, body)
    errors = (found.grid_errors or {}) | added.values.get("grid_errors", {})
    return replace(
        found,
        **added.values | {"grid_errors": errors},
        warnings=(*found.warnings, *added.warnings),
        _lines=(*found._lines, *added.lines),
    )


def _preview_of(flow: Flow, body: int | None) -> Preview:
    solution = flow.solver.glimpse()
    lines = [flow.description(), *(f"read {' '.join(note.split())}" for note in flow.inputs.notes)]
    setting = (solution.start if isinstance(solution, Dye) else solution).setting
    if isinstance(solution, Fields) and solution.p.shape != flow.grid.shape:
        lines.append(f"drawn and solved on {' x '.join(map(str, solution.p.shape))} cells")
    lines += str(solution).splitlines()[1:]
    figures = flow.solver.figures(body)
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


def picture(flow: Flow, found: Preview, path: Path, plane: str | None = None) -> bytes:
    """Draw the inputs as they were read beside the solution, in the format of the path's suffix.

    `plane` is the slice of a volume, as for `Fields.plot`.
    """
    from stokesc.results.plots import figure_bytes, preview_figure, resolving_dpi

    solution = found.fields
    if isinstance(solution, Dye):
        return figure_bytes(solution.figure("Classical solution", plane), path)
    solution = with_slice(solution, plane)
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
