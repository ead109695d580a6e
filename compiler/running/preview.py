"""The input as it was read, and its classical solution. No circuit is built."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from stokesc.files import write_files
from stokesc.models.base import Flow
from stokesc.problem.fields import Field
from stokesc.progress import working
from stokesc.results.arrays import FieldArrays


def preview(flow: Flow, plot: Path | None, output: Path | None = None) -> list[str]:
    """Writes the picture and the fields, and gives the lines to print."""
    solution = flow.solver.glimpse()
    contents = {output: solution.file_bytes(output)} if output else {}
    if plot:
        contents[plot] = _picture(flow, solution, plot)
    lines = [flow.description(), *(f"read {' '.join(note.split())}" for note in flow.inputs.notes)]
    if solution.p.shape != flow.grid.shape:
        lines.append(f"drawn and solved on {' x '.join(map(str, solution.p.shape))} cells")
    lines += str(solution).splitlines()[1:]
    with working("solving on a finer grid"):
        lines += flow.solver.grid_error()
    write_files(contents)
    return lines + [f"wrote {path}" for path in contents]


def _picture(flow: Flow, solution: FieldArrays, path: Path) -> bytes:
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
