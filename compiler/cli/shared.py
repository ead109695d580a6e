"""This module holds options and output that several commands have in common."""

from collections.abc import Callable, Iterable
from fnmatch import fnmatch
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from stokesc.errors import InputError
from stokesc.files import check_outputs, write_files
from stokesc.options import picture_format, result_format

if TYPE_CHECKING:
    from stokesc.readout.decoder import Result
    from stokesc.readout.manifest import Manifest

F = TypeVar("F", bound=Callable[..., Any])
FILE = click.Path(path_type=Path, readable=False)


def together(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    """Return one decorator that applies all of these, in the order in which they are listed."""
    return lambda command: reduce(lambda done, next_: next_(done), reversed(decorators), command)


def _checked_slice(context: click.Context, _option: object, text: str | None) -> str | None:
    if text is not None:
        from stokesc.results.slices import parsed_slice

        parsed_slice(text)
        if not isinstance(context.params.get("plot"), Path):
            raise InputError("--slice chooses the plane of a picture; add --plot")
    return text


plot_option = together(
    click.option(
        "--plot",
        type=FILE,
        metavar="PNG",
        is_eager=True,
        help="Draw the fields (.png, .svg, .pdf).",
    ),
    click.option(
        "--slice",
        "plane",
        metavar="AXIS[=AT]",
        callback=_checked_slice,
        help="The plane of a volume to draw, such as z=0.25.",
    ),
)


twin_option = click.option(
    "--twin/--no-twin",
    default=True,
    help="Measure the device's bias with as many shots again.  [on]",
)


def fields_options(command: F) -> F:
    """Add the flags -o, --plot and --raw to a command that gives a result."""
    return together(
        click.option(
            "-o",
            "--output",
            type=FILE,
            metavar="FILE",
            help="Fields as .npz, .csv or .vti; a number as .json.",
        ),
        plot_option,
        click.option("--raw", is_flag=True, help="Do not correct for a device's noise."),
    )(command)


def warn(warnings: Iterable[str], kind: str = "warning") -> None:
    """Print each message to standard error, after its `kind`."""
    for warning in warnings:
        click.echo(f"{kind}: {warning}", err=True)


def check_field_outputs(output: Path | None, plot: Path | None, *inputs: Path | None) -> None:
    """Refuse an output or a picture that has an unknown suffix, or that would overwrite
    an input.
    """
    if output:
        result_format(output)
    if plot:
        picture_format(plot)
    check_outputs([output, plot], list(inputs))


def check_data_is_kept(outputs: Iterable[Path | None], manifest: Callable[[], "Manifest"]) -> None:
    """Refuse to overwrite a data file that the circuit was made from.

    A manifest has no folders, so any file with such a name is kept.
    """
    for path in filter(None, outputs):
        if path.is_file() and _is_named(path, manifest().problem.file_names()):
            raise InputError(f"{path} is an input that the circuit was made from; use another name")


def _is_named(path: Path, sources: set[str]) -> bool:
    """Return whether the path is one of the sources, which may be patterns of slices or their
    folder.
    """
    names = {path.name, path.resolve().name, path.resolve().parent.name}
    return bool(names & sources) or any(fnmatch(path.name, source) for source in sources)


def deliver(fields: "Result", output: Path | None, plot: Path | None, plane: str | None) -> None:
    """Say what was found, and write all the files or none."""
    from stokesc.results.measurement import Measurement

    contents = {output: fields.file_bytes(output)} if output else {}
    if plot:
        if isinstance(fields, Measurement):
            raise InputError("a single number has no picture; drop --plot")
        from stokesc.results.plots import figure_bytes

        contents[plot] = figure_bytes(fields.figure(slice=plane), plot)
    write_files(contents)
    warn([note for note in fields.notes if note not in fields.warnings], "note")
    warn(fields.warnings)
    click.echo(str(fields))
    for path in contents:
        click.echo(f"wrote {path}")
