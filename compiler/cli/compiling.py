"""This module defines the commands `compile`, `estimate` and `preview`."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from stokesc import options as known
from stokesc.cli.shared import FILE, F, check_field_outputs, plot_option, together, warn
from stokesc.errors import InputError, nearest, shown
from stokesc.files import check_outputs, json_bytes, write_files

if TYPE_CHECKING:
    from stokesc.models.problem import Problem


def _one_of(choices: tuple[str, ...]) -> str:
    return "|".join(choices)


def _number_or_formula(_context: object, _option: object, text: str | None) -> object:
    """Split a flag's list, such as 5,4, at its commas. Formulas are worked out with the problem."""
    if text is None or "," not in text or "(" in text:
        return text
    return text.strip("[] ").split(",")


def _number_or_text(text: str) -> float | str:
    """Return a flag's number. Any other text may be a number with its unit."""
    try:
        return float(text)
    except ValueError:
        return text


def flow_options(command: F) -> F:
    """Add the argument PROBLEM and the flags that describe the flow to a command."""
    option = click.option
    per_axis = partial(click.option, metavar="N[,N…]", callback=_number_or_formula)
    number = partial(click.option, metavar="NUMBER")
    return together(
        click.argument("problem", type=FILE, required=False),
        option("--model", metavar=_one_of(known.MODELS), help="The equations.  [relaxed]"),
        option("--d", type=int, help="Dimensions.  [2]"),
        per_axis("--nx", help="Qubits an axis: 2^nx cells a side.  [4]"),
        per_axis("--cells", help="Any number of cells a side, or scan, in place of --nx."),
        option("--corners", metavar=_one_of(known.CORNERS), help="Of a solid.  [by the solid]"),
        per_axis("--length", help="The side L of the box.  [2^nx; an incompressible file: 1]"),
        number("--viscosity", help="The viscosity a.  [1]"),
        number("--eps", help="The relaxed model's compressibility.  [0.1]"),
        number("--time", "--T", "time", help="The final time, or steady.  [0.4]"),
        number("--decay", help="The force's rate of decay.  [1; an incompressible file: 0]"),
    )(command)


def problem_options(command: F) -> F:
    """Add the flags of the flow, and those of the compilation, to a command."""
    option = click.option
    return together(
        flow_options,
        option("--tol", type=float, help="The relative error to stay within.  [0.01]"),
        option("--method", metavar=_one_of(known.METHODS), help="auto takes the cheapest."),
        option("--measure", metavar="NAME", help=f"{', '.join(known.MEASURES)}.  [fields]"),
        option("--side", metavar="SIDE", help="Of a flow rate or a pressure drop, such as x+."),
        option("--opening", type=int, help="One opening of that side, from 0.  [all]"),
        option("--body", type=int, help="The one solid that a force acts on, from 0.  [all]"),
        option("--readout", metavar=_one_of(known.READOUTS), help="band suits devices.  [grid]"),
        option("--minimize", metavar=_one_of(known.OBJECTIVES), help="t is the T cost.  [cnots]"),
        option("--qubits", type=int, help="The most that may be used.  [few; 200 for t]"),
        option("--amplify", is_flag=True, default=None, help="A number by amplitude estimation."),
        option("--most-calls", type=int, help="Bounds the longest run of --amplify."),
        option(
            "--phase-estimation", is_flag=True, default=None, help="A number from one looped step."
        ),
        option(
            "--uncompute",
            metavar=_one_of(known.UNCOMPUTATIONS),
            help="How ANDs are uncomputed.  [gates]",
        ),
        option("--error-budget", type=float, help="The chance of a fault in a whole run.  [0.01]"),
        option("--nq", type=int, help="Qubits of the eta register.  [planned]"),
        option("--radius", "--R", "radius", type=float, help="1/R is eta's spacing.  [planned]"),
        option("--steps", type=int, help="Steps of the product formula.  [planned]"),
        option(
            "--dt",
            type=_number_or_text,
            metavar="NUMBER",
            help="The longest step, in place of --steps.",
        ),
        option(
            "--order", type=int, metavar="1|2|4", help="Of a published product formula.  [planned]"
        ),
        option(
            "--profile",
            metavar=_one_of(known.PROFILES),
            help="The eta register's state.  [planned]",
        ),
        option("--band", metavar="auto|full|N", help="Qubits of wavenumber an axis.  [auto]"),
        option("--component", metavar="all|AXIS", help="The velocity components.  [all]"),
        option("--min-kept", type=float, help="The share of shots to keep if possible.  [0.05]"),
        option("--evolution-only", is_flag=True, default=None, help="Just exp(iTH), on any state."),
        option("--basis", metavar=_one_of(known.BASES), help="Use IBM's basis gates."),
        option(
            "--backend", metavar="NAME", help="Route for a device, or a snapshot like fake_boston."
        ),
        option("--disable-pass", metavar="NAME", multiple=True, help="Skip an optional pass."),
    )(command)


def taken_parameters(options: dict[str, Any]) -> dict[str, Any]:
    """Take the flow's parameters out of the flags, which leaves the `options`."""
    options["disable_pass"] = options.get("disable_pass") or None
    return {name: options.pop(name) for name in ("model", "corners", *known.PARAMETERS)}


def _problem(path: Path | None, options: dict[str, Any]) -> "Problem":
    """Read the problem, after checking the options, so that bad ones need not wait for
    the imports.
    """
    given = taken_parameters(options)
    # What is measured may be named in the file, so those flags wait for it.
    known.resolve_options({}, options | dict.fromkeys(known.PLACES if path else ()))
    from stokesc.models.problem import Problem

    return Problem.from_file(path, **given) if path else Problem.vortex(**given)


@click.command("compile")
@problem_options
@click.option("-o", "--output", type=FILE, metavar="FILE", help="The circuit.  [standard output]")
@click.option("--format", metavar=_one_of(known.FORMATS), help="[from the suffix]")
@click.option(
    "--report", type=FILE, metavar="FILE", multiple=True, help="A .json, .md or .html report."
)
@click.option("--print-after", metavar="NAME", multiple=True, help="Print the IR after a pass.")
def compile_command(
    problem: Path | None,
    output: Path | None,
    format: str | None,
    report: tuple[Path, ...],
    print_after: tuple[str, ...],
    **options: Any,
) -> None:
    """Write the circuit for a flow.

    PROBLEM is a TOML file; without one the flow is the paper's vortex. A flag beats the file.
    """
    given = _problem(problem, options)
    output = None if output == Path("-") else output
    format = known.output_format(output, format or given.options.get("format"))
    report = report or tuple(map(Path, known.names("report", given.options.get("report", ()))))
    print_after = print_after or known.names("print-after", given.options.get("print_after", ()))
    kinds = [known.report_format(path) for path in report]
    check_outputs([output, *report], [problem, *given.flow.inputs.files])
    if format == "qpy" and output is None and sys.stdout.isatty():
        raise InputError("QPY is binary; name a file with -o")
    passes = (*known.REQUIRED_PASSES, *known.OPTIONAL_PASSES, *known.RELEASED_PASS_NAMES)
    if unknown := [name for name in print_after if name not in passes]:
        raise InputError(f"there is no pass {shown(unknown[0])}; {nearest(unknown[0], passes)}")
    from stokesc.compiling import check_format, compile

    check_format(given, options, format)
    result = compile(given, **options)
    listings = [f"--- IR after {name} ---\n{result.ir_after(name)}\n" for name in print_after]
    circuit = result._circuit_bytes(format)
    contents = {path: result._report_bytes(kind) for path, kind in zip(report, kinds, strict=True)}
    contents = ({output: circuit} if output else {}) | contents
    text = "\n".join([*listings, str(result)])
    if contents:
        text += f"\n\nwrote {', '.join(map(str, contents))}"
    write_files(contents)
    if output is None:
        click.echo(circuit, nl=False)
    click.echo(text, err=output is None)
    warn(result.warnings)


@click.command()
@problem_options
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of the table.")
@click.option("--physical", is_flag=True, help="Add an error-corrected machine's qubits and hours.")
@click.option("--project", type=int, metavar="N", help="Add a sample with N cells a side.")
def estimate(
    problem: Path | None, as_json: bool, physical: bool, project: int | None, **options: Any
) -> None:
    """Count qubits, gates and shots, also of circuits too large to write.

    The counts are of the portable circuit; for a device's, use compile with --backend.
    """
    if physical:
        from stokesc.circuit.physical import require_estimator

        require_estimator()
    given = _problem(problem, options)
    from stokesc.circuit.estimate import estimate as estimated
    from stokesc.emit.reports.rendering import estimate_table

    found = estimated(given, physical=physical, project=project, **options)
    warn(found["warnings"])
    if options["basis"] or options["backend"]:
        warn(
            ["estimate counts the portable circuit; compile gives the counts for a basis or device"]
        )
    click.echo(json_bytes(found).decode() if as_json else estimate_table(found) + "\n", nl=False)


@click.command()
@flow_options
@click.option(
    "--measure", metavar="NAME", help="Add the permeability tensor, or the formation-factor."
)
@click.option("--component", metavar="AXIS", help="The axis of the formation factor.")
@click.option("--body", type=int, help="The one body to label in the picture.")
@plot_option
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="The classical fields (.npz, .csv, .vti)."
)
@click.option("--json", "as_json", is_flag=True, help="Print the numbers as JSON.")
def preview(
    problem: Path | None,
    as_json: bool,
    plot: Path | None,
    plane: str | None,
    output: Path | None,
    **parameters: Any,
) -> None:
    """Show a flow as it was read, its classical solution, and the grid's error.

    It builds no circuit.
    """
    asked = {name: parameters.pop(name) for name in ("measure", "component", "body")}
    given = _problem(problem, parameters)
    check_field_outputs(output, plot, problem, *given.flow.inputs.files)

    from stokesc.running.preview import picture
    from stokesc.running.preview import preview as previewed

    found = previewed(given, **asked)
    contents = {output: found.fields.file_bytes(output)} if output else {}
    if plot:
        contents[plot] = picture(given.flow, found, plot, plane)
    write_files(contents)
    click.echo(json_bytes(found.as_dict()).decode().rstrip() if as_json else str(found))
    for path in contents:
        click.echo(f"wrote {path}", err=as_json)
    warn(found.warnings)
