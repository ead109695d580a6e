"""This module defines the command `study`."""

from pathlib import Path

import click

from stokesc.cli.shared import FILE
from stokesc.studies import NAMES
from stokesc.validation import choice


@click.command(epilog=f"NAME is one of {', '.join(NAMES)}, or all.")
@click.argument("name")
@click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="DIR",
    default="studies",
    help="Made if it is missing.  [studies]",
)
@click.option("--quick", is_flag=True, help="A small version, which runs in seconds.")
def study(name: str, output: Path, quick: bool) -> None:
    """Reproduce a result of the paper, or published flows with walls.

    Writes NAME.json, a table in NAME.md, and figures.
    """
    chosen = NAMES if choice("the study", name, (*NAMES, "all")) == "all" else (name,)
    from stokesc.studies.running import run_study

    for study_name in chosen:
        click.echo(f"running {study_name} ...", err=True)
        click.echo(run_study(study_name, output, quick))
