"""The input as it was read, and its classical solution. No circuit is built."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from stokesc.errors import LimitError
from stokesc.models.base import Flow
from stokesc.models.problem import Problem, as_problem
from stokesc.problem.fields import Field
from stokesc.results.arrays import FieldArrays
from stokesc.results.fields import Fields

VERSION = 1


@dataclass(frozen=True)
class Preview:
    """The classical answer. A number that does not apply to the flow is None.

    Attributes:
        fields: Velocity and pressure. Of a scan that is too large to solve, those of one block.
        porosity: The share of the box that is fluid.
        permeability: Along a uniform force or a pressure drop, if that alone drives a steady flow.
        darcy: The same in darcy, if the units are known.
        grid_error: An estimate of the permeability's relative error from the grid.
        estimated: For figures from sampled blocks: each one's values on those, and their spread.
        warnings: What is legal but probably unmeant, each with a fix.
    """

    fields: Fields
    porosity: float | None = None
    permeability: float | None = None
    darcy: float | None = None
    grid_error: float | None = None
    estimated: dict[str, Any] | None = None
    warnings: tuple[str, ...] = ()
    _lines: tuple[str, ...] = field(default=(), repr=False)

    def as_dict(self) -> dict[str, Any]:
        """What `preview --json` prints."""
        numbers = {
            name: value for name, value in vars(self).items() if name not in ("fields", "_lines")
        }
        given = {name: value for name, value in numbers.items() if value is not None}
        return {"version": VERSION, "grid_error": None} | given

    def __str__(self) -> str:
        return "\n".join(self._lines)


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
    solution = flow.solver.glimpse()
    lines = [flow.description(), *(f"read {' '.join(note.split())}" for note in flow.inputs.notes)]
    if solution.p.shape != flow.grid.shape:
        lines.append(f"drawn and solved on {' x '.join(map(str, solution.p.shape))} cells")
    lines += str(solution).splitlines()[1:]
    figures = flow.solver.figures()
    warnings = list(figures.warnings)
    # A grid that is too large for the checks is too large to compile, which then says so.
    with suppress(LimitError):
        warnings += flow.warnings()
    return Preview(
        solution, **figures.values, warnings=tuple(warnings), _lines=(*lines, *figures.lines)
    )


def picture(flow: Flow, solution: FieldArrays, path: Path) -> bytes:
    from stokesc.results.plots import figure_bytes, preview_figure, resolving_dpi

    given = {
        "force": _as_read(flow.force, solution),
        "initial velocity": _as_read(flow.velocity, solution),
    }
    inputs = {name: vector for name, vector in given.items() if vector.u.any()}
    figure = preview_figure(inputs or {"geometry": given["force"]}, solution)
    return figure_bytes(figure, path, resolving_dpi(solution))


def _as_read(vector: tuple[Field, ...], like: FieldArrays) -> FieldArrays:
    """On the solution's grid, which may have only every so many cells."""
    sizes = zip(vector[0].grid.shape, like.p.shape, strict=True)
    cells = np.ix_(*(np.arange(shown) * own // shown for own, shown in sizes))
    values = np.array([field.at(cells) * (not field.misses_the_grid) for field in vector])
    return replace(like, u=values, p=np.full_like(like.p, np.nan))
