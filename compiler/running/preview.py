"""A picture of the input as it was read, beside the classical solution. No circuit is built."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from stokesc.files import write_files
from stokesc.models.base import Flow
from stokesc.problem.fields import Field
from stokesc.results.arrays import FieldArrays
from stokesc.results.plots import figure_bytes, preview_figure


def preview(flow: Flow, path: Path) -> list[str]:
    """Writes the picture, and gives the lines to print."""
    solution = flow.glimpse()
    given = {
        "force": _as_read(flow.force, solution),
        "initial velocity": _as_read(flow.velocity, solution),
    }
    inputs = {name: one for name, one in given.items() if one.u.any()} or {
        "geometry": given["force"]
    }
    write_files({path: figure_bytes(preview_figure(inputs, solution), path)})
    lines = [flow.description(), *(f"read {' '.join(note.split())}" for note in flow.inputs.notes)]
    if solution.p.shape != flow.grid.shape:
        lines.append(f"drawn and solved on {' x '.join(map(str, solution.p.shape))} cells")
    return [*lines, *str(solution).splitlines()[1:]]


def _as_read(vector: tuple[Field, ...], like: FieldArrays) -> FieldArrays:
    """On the solution's grid, which may have only every so many cells."""
    sizes = zip(vector[0].grid.shape, like.p.shape, strict=True)
    cells = np.ix_(*(np.arange(0, own, own // shown) for own, shown in sizes))
    values = np.array([field.at(cells) * (not field.misses_the_grid) for field in vector])
    return replace(like, u=values, p=np.full_like(like.p, np.nan))
