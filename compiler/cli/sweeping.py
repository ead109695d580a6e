"""This module defines the command `sweep`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from stokesc import options as known
from stokesc.cli.compiling import problem_options, taken_parameters
from stokesc.cli.shared import FILE, warn
from stokesc.errors import InputError
from stokesc.files import check_outputs, write_files
from stokesc.ir.words import counted

if TYPE_CHECKING:
    from stokesc.grid import Grid

_SAVE_SECONDS = 2.0


@click.command()
@problem_options
@click.option("--vary", metavar="KEY=A,B,…", multiple=True, help="May be repeated.")
@click.option("--blocks", type=int, metavar="N", help="A row for each block of N voxels a side.")
@click.option("--jobs", type=click.IntRange(1), help="Processes for the blocks.  [the cores]")
@click.option("-o", "--output", type=FILE, metavar="CSV", help="The table.  [standard output]")
@click.option("--plot", type=FILE, metavar="PNG", help="Draw the rows (.png, .svg, .pdf).")
@click.option("--physical", is_flag=True, help="Add an error-corrected machine's qubits and hours.")
def sweep(
    problem: Path | None,
    vary: tuple[str, ...],
    jobs: int | None,
    output: Path | None,
    plot: Path | None,
    physical: bool,
    **options: Any,
) -> None:
    """Tabulate the figures of estimate over keys, options or the blocks of a scan.

    For example: stokesc sweep flow.toml --vary nx=3,4,5 --vary tol=0.01,0.001 -o costs.csv
    """
    parameters = taken_parameters(options)
    if not vary and options["blocks"] is None:
        raise InputError("a sweep needs something to vary; add --vary nx=3,4 or --blocks 64")
    if output and output.suffix.lower() != ".csv":
        raise InputError(f"cannot write a table to {output}; end its name with .csv")
    if plot:
        known.picture_format(plot)
    check_outputs([output, plot], [problem])
    from stokesc.circuit.physical import require_estimator
    from stokesc.emit.reports.sweep_table import as_csv
    from stokesc.sweeps.sweep import Sweep
    from stokesc.sweeps.varied_keys import varied

    axes = varied(vary, has_file=problem is not None)
    if physical:
        require_estimator()
    whole = Sweep(problem, parameters, options, physical, jobs)
    cases = whole.cases(axes)
    warn(dict.fromkeys(note for case in cases for note in case.notes), "note")
    rows: list[dict[str, Any]] = []
    grids = set()
    unit = None
    saved_at = time.monotonic()
    finishing = whole.rows(cases)
    try:
        for cells, grid, files, own_unit in finishing:
            if grid:
                check_outputs([output, plot], list(files))
                grids.add(grid)
                unit = own_unit
            rows.append(cells)
            # Saved on the way, since a process that is killed gets no last word.
            if output and "reason" not in cells and time.monotonic() - saved_at > _SAVE_SECONDS:
                write_files({output: as_csv(rows).encode()})
                saved_at = time.monotonic()
    except InputError:
        raise
    except BaseException:
        _keep_finished(rows, output)
        raise
    finally:
        finishing.close()
    reasons = [row["reason"] for row in rows if "reason" in row]
    if len(reasons) == len(rows) and not any(row.get("permeability") == 0 for row in rows):
        raise InputError(f"every row is refused: {reasons[0]}")
    contents = {output: as_csv(rows).encode()} if output else {}
    if plot:
        from stokesc.results.plots import figure_bytes
        from stokesc.sweeps.plots import sweep_figure

        contents[plot] = figure_bytes(sweep_figure(rows, [axis.key for axis in axes], unit), plot)
    write_files(contents)
    if output is None:
        click.echo(as_csv(rows), nl=False)
    for path in contents:
        click.echo(f"wrote {path}", err=output is None)
    warn(_size_notes({axis.key for axis in axes}, grids), "note")
    if reasons:
        warn([f"{counted(len(reasons), 'row is', 'rows are')} refused; the column reason says why"])


def _size_notes(keys: set[str], grids: set["Grid"]) -> list[str]:
    """Say if a default length changes with the varied `keys`, so that the rows do not compare."""
    if "length" in keys or len(grids) < 2:
        return []
    if keys & {"nx", "cells"} and all(grid.shape == grid.lengths for grid in grids):
        return [
            "the box grows with the cells, as length is 2^nx by default; give --length to fix it"
        ]
    if "blocks" in keys and all(grid.lengths[0] == 1 for grid in grids):
        return ["every block is 1 long, as the scan states no size; give pixel to compare them"]
    return []


def _keep_finished(rows: list[dict[str, Any]], output: Path | None) -> None:
    """Write the rows of an interrupted sweep, if any of them has figures."""
    from stokesc.emit.reports.sweep_table import as_csv

    if all("reason" in row for row in rows):
        return
    if output:
        write_files({output: as_csv(rows).encode()})
        click.echo(f"wrote the first {counted(len(rows), 'row')} to {output}", err=True)
    else:
        click.echo(as_csv(rows), nl=False)
