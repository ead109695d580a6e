"""This module defines the command `sweep`."""

import time
from pathlib import Path
from typing import Any

import click

from stokesc import options as known
from stokesc.cli.compiling import problem_options, taken_parameters
from stokesc.cli.shared import FILE, warn
from stokesc.errors import InputError
from stokesc.files import check_outputs, write_files
from stokesc.ir.words import counted

_SAVE_SECONDS = 2.0


@click.command()
@problem_options
@click.option("--vary", metavar="KEY=A,B,…", multiple=True, required=True, help="May be repeated.")
@click.option("-o", "--output", type=FILE, metavar="CSV", help="The table.  [standard output]")
@click.option("--plot", type=FILE, metavar="PNG", help="Draw the costs (.png, .svg, .pdf).")
@click.option("--physical", is_flag=True, help="Add an error-corrected machine's qubits and hours.")
def sweep(
    problem: Path | None,
    vary: tuple[str, ...],
    output: Path | None,
    plot: Path | None,
    physical: bool,
    **options: Any,
) -> None:
    """Tabulate the figures of estimate over any keys of the problem, or options.

    For example: stokesc sweep flow.toml --vary nx=3,4,5 --vary tol=0.01,0.001 -o costs.csv
    """
    parameters = taken_parameters(options)
    if output and output.suffix.lower() != ".csv":
        raise InputError(f"cannot write a table to {output}; end its name with .csv")
    if plot:
        known.picture_format(plot)
    check_outputs([output, plot], [problem])
    from stokesc.circuit.physical import require_estimator
    from stokesc.emit.reports.sweep_table import as_csv, sweep_figure
    from stokesc.sweeps.sweep import Sweep, varied

    axes = varied(vary, has_file=problem is not None)
    if physical:
        require_estimator()
    rows: list[dict[str, Any]] = []
    boxes = set()
    saved_at = time.monotonic()
    try:
        for cells, read in Sweep(problem, parameters, options, physical).rows(axes):
            if read:
                check_outputs([output, plot], list(read.flow.inputs.files))
                boxes.add((read.flow.grid.shape, read.flow.grid.lengths))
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
    reasons = [row["reason"] for row in rows if "reason" in row]
    if len(reasons) == len(rows):
        raise InputError(f"every row is refused: {reasons[0]}")
    contents = {output: as_csv(rows).encode()} if output else {}
    if plot:
        from stokesc.results.plots import figure_bytes

        contents[plot] = figure_bytes(sweep_figure(rows, [axis.key for axis in axes]), plot)
    write_files(contents)
    if output is None:
        click.echo(as_csv(rows), nl=False)
    for path in contents:
        click.echo(f"wrote {path}", err=output is None)
    keys = {axis.key for axis in axes}
    is_default_length = all(shape == lengths for shape, lengths in boxes)
    if keys & {"nx", "cells"} and "length" not in keys and len(boxes) > 1 and is_default_length:
        growth = (
            "the box grows with the cells, as length is 2^nx by default; give --length to fix it"
        )
        warn([growth], "note")
    if reasons:
        warn([f"{counted(len(reasons), 'row is', 'rows are')} refused; the column reason says why"])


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
