"""The command `sweep`."""

from pathlib import Path
from typing import Any

import click

from stokesc import options as known
from stokesc.cli.compiling import problem_options, taken_parameters
from stokesc.cli.shared import FILE, warn
from stokesc.errors import InputError
from stokesc.files import check_outputs, write_files
from stokesc.ir.words import counted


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
    from stokesc.circuit.sweeping import Sweep, varied
    from stokesc.emit.sweep_table import as_csv, sweep_figure

    axes = varied(vary, has_file=problem is not None)
    if physical:
        require_estimator()
    rows, files = Sweep(problem, parameters, options, physical).rows(axes)
    reasons = [row["reason"] for row in rows if "reason" in row]
    if len(reasons) == len(rows):
        raise InputError(f"every row is refused: {reasons[0]}")
    check_outputs([output, plot], list(files))
    contents = {output: as_csv(rows).encode()} if output else {}
    if plot:
        from stokesc.results.plots import figure_bytes

        contents[plot] = figure_bytes(sweep_figure(rows, [axis.key for axis in axes]), plot)
    write_files(contents)
    if output is None:
        click.echo(as_csv(rows), nl=False)
    for path in contents:
        click.echo(f"wrote {path}", err=output is None)
    if reasons:
        warn([f"{counted(len(reasons), 'row is', 'rows are')} refused; the column reason says why"])
